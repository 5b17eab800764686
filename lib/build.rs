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
    // The command has no use for the engine's Prolog, which the engine includes itself.
    for path in files("lib", "pl")?.into_iter().filter(|path| !path.starts_with("lib/engine")) {
        let name = path.strip_prefix("lib")?.with_extension("").to_string_lossy().replace('\\', "/");
        writeln!(table, "({name:?}, include_str!({:?})),", path.canonicalize()?)?;
    }
    Ok(table + "]")
}

/// The doc comments of all built-ins, rewritten as Prolog's `%!` comments.
fn builtin_comments() -> Result<String> {
    let mut comments = String::new();
    for directory in BUILTIN_SOURCES {
        for path in files(directory, "rs")? {
            let source = fs::read_to_string(path)?;
            let mut entries = documented_functions(&source);
            table_rows(&source).for_each(|row| row.add_to(&mut entries));
            comments.extend(entries.iter().map(Entry::to_comment));
        }
    }
    Ok(comments)
}

/// A function whose comment has the form ``/// `name(+Modes)`: text``.
#[derive(Default)]
struct Entry<'source> {
    function: &'source str,
    modes: Vec<String>,
    text: String,
}

impl Entry<'_> {
    fn to_comment(&self) -> String {
        let mut letters = self.text.trim().chars();
        let sentence: String = letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
        let modes = self.modes.iter().map(|mode| format!("%!  {mode}\n"));
        modes.chain(sentence.lines().map(|line| format!("%   {line}\n"))).chain(["\n".into()]).collect()
    }
}

fn documented_functions(source: &str) -> Vec<Entry<'_>> {
    let (mut entries, mut doc) = (Vec::new(), String::new());
    for line in source.lines().filter(|line| !line.starts_with("#[")) {
        if let Some(text) = line.strip_prefix("/// ") {
            doc = doc + text + "\n";
            continue;
        }
        if let Some((function, _)) = line.strip_prefix("fn ").and_then(|rest| rest.split_once(['(', '<']))
            && doc.starts_with('`')
            && line.contains("Result<bool, Exception>")
        {
            let (heads, text) = doc.split_once(": ").or(doc.split_once(":\n")).unwrap_or((&doc, ""));
            let modes = heads.split('`').skip(1).step_by(2).map(|mode| mode.replace('\n', " ")).collect();
            entries.push(Entry { function, modes, text: text.into() });
        }
        doc.clear();
    }
    entries
}

/// A line of the form `Builtin::kind("name", arity, code),`.
struct Row<'source> {
    name: String,
    arity: usize,
    code: &'source str,
}

fn table_rows(source: &str) -> impl Iterator<Item = Row<'_>> {
    source.lines().filter_map(|line| {
        let (name, rest) = line.split_once("Builtin::")?.1.split_once("(\"")?.1.split_once("\", ")?;
        let (arity, code) = rest.split_once(", ")?;
        Some(Row { name: name.replace("\\\\", "\\"), arity: arity.parse().ok()?, code })
    })
}

impl Row<'_> {
    /// Lists a predicate that no comment spells out beside the others that share its function.
    fn add_to(&self, entries: &mut Vec<Entry>) {
        if self.name.starts_with('$') || entries.iter().flat_map(|entry| &entry.modes).any(|mode| self.fits(mode)) {
            return;
        }
        let indicator = format!("{}/{}", self.name, self.arity);
        let called = self.code.trim_start_matches("|m| ").split(['(', ')', ':']).next();
        match entries.iter_mut().find(|entry| called == Some(entry.function)) {
            Some(entry) => entry.modes.push(indicator),
            None => entries.push(Entry { modes: vec![indicator], ..Entry::default() }),
        }
    }

    fn fits(&self, mode: &str) -> bool {
        match mode.split_once('(') {
            Some((name, arguments)) => name == self.name && arguments.split(',').count() == self.arity,
            None => mode.split(' ').any(|word| word == self.name),
        }
    }
}
