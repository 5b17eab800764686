//! Collects the doc comments of the built-ins, for `help/1`.

use std::path::PathBuf;
use std::{env, fs};

/// Writes them to `builtins.txt`, as Prolog's `%!` comments.
fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src");
    let mut comments = String::new();
    for path in glob::glob("src/**/*.rs")? {
        let source = fs::read_to_string(path?)?;
        let mut entries = documented_functions(&source);
        table_rows(&source).for_each(|row| row.add_to(&mut entries));
        comments.extend(entries.iter().map(Entry::to_comment));
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("builtins.txt"), comments)?)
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
