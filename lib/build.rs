//! Embeds the Prolog sources of `lib/`, and the doc comments of the built-ins written in Rust.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The crates whose built-ins `help/1` describes.
const BUILTIN_SOURCES: [&str; 2] = ["vm/src", "chr/src"];

fn main() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("sources.rs"), source_table()?)?;
    fs::write(out.join("builtins.txt"), builtin_comments()?)?;
    Ok(())
}

/// The files under `directory` with this ending, in order. A change to any reruns this script.
fn files(directory: &str, ending: &str) -> Result<Vec<PathBuf>> {
    if Path::new(directory).exists() {
        println!("cargo::rerun-if-changed={directory}");
    }
    Ok(glob::glob(&format!("{directory}/**/*.{ending}"))?.collect::<std::result::Result<_, _>>()?)
}

/// A slice of `(name, text)`, where the name of `lib/dcg/basics.pl` is `dcg/basics`.
fn source_table() -> Result<String> {
    let mut table = String::from("&[\n");
    for path in files("lib", "pl")? {
        let name = path.strip_prefix("lib")?.with_extension("").to_string_lossy().replace('\\', "/");
        writeln!(table, "({name:?}, include_str!({:?})),", path.canonicalize()?)?;
    }
    Ok(table + "]")
}

/// The comments of the form ``/// `name(+Modes)`: text``, rewritten as Prolog's `%!` comments.
fn builtin_comments() -> Result<String> {
    let mut comments = String::new();
    for directory in BUILTIN_SOURCES {
        for path in files(directory, "rs")? {
            let source = fs::read_to_string(path)?;
            let mut doc = Vec::new();
            for line in source.lines().map(str::trim) {
                if let Some(text) = line.strip_prefix("/// ") {
                    doc.push(text);
                } else if !line.starts_with("#[") {
                    if line.contains(": &mut Machine) -> Result<bool, Exception>") {
                        comments += &prolog_comment(&doc.join("\n"));
                    }
                    doc.clear();
                }
            }
        }
    }
    Ok(comments)
}

fn prolog_comment(doc: &str) -> String {
    let (heads, text) = doc.split_once("`:").unwrap_or((doc, ""));
    let modes = heads.split('`').skip(1).step_by(2).map(|head| format!("%!  {}\n", head.replace('\n', " ")));
    let mut letters = text.trim().chars();
    let sentence: String = letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
    modes.chain(sentence.lines().map(|line| format!("%   {line}\n"))).chain(["\n".into()]).collect()
}
