//! The Prolog sources embedded in the program, and the built-ins through which Prolog reads them.

use chrpl_vm::term::{Atom, Cell};
use chrpl_vm::{BUILTIN_COMMENTS, Builtin, Exception, Machine};

/// The name and the text of every `lib/**/*.pl`.
const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::det("$library_text", 2, library_text),
    Builtin::det("$library_header", 2, library_header),
    Builtin::det("$libraries_mentioning", 2, libraries_mentioning),
    Builtin::det("$system_texts", 1, system_texts),
];

/// The sources that make up module `system`.
pub(super) fn system() -> impl Iterator<Item = (&'static str, &'static str)> {
    SOURCES.iter().copied().filter(|(name, _)| name.starts_with("system/"))
}

fn libraries() -> impl Iterator<Item = (&'static str, &'static str)> {
    SOURCES.iter().copied().filter(|(name, _)| !name.starts_with("system/"))
}

/// A library's `:- module(Name, Exports)`, with which it starts.
fn header(text: &str) -> &str {
    text.find("]).").map_or("", |end| &text[..end + "])".len()])
}

/// Unifies the second argument with a part of the library that the first one names.
fn unify_part(m: &mut Machine, part: fn(&str) -> &str) -> Result<bool, Exception> {
    let [name, result] = m.args();
    let name = m.expect_atom(name)?.as_str();
    let Some((_, text)) = libraries().find(|&(library, _)| library == name) else { return Ok(false) };
    let text = m.heap.new_string(part(text));
    Ok(m.unify(result, text))
}

/// `'$library_text'(+Library, -Text)`: fails if there is no such library.
fn library_text(m: &mut Machine) -> Result<bool, Exception> {
    unify_part(m, |text| text)
}

/// `'$library_header'(+Library, -Text)`: the text of its module declaration.
fn library_header(m: &mut Machine) -> Result<bool, Exception> {
    unify_part(m, header)
}

/// `'$libraries_mentioning'(+Name, -Libraries)`: those that may export a predicate of this name.
/// Only their headers then need parsing. A dialect's names are only for programs that ask for it,
/// and those of the analyses are for no program.
fn libraries_mentioning(m: &mut Machine) -> Result<bool, Exception> {
    let [name, result] = m.args();
    let name = m.expect_atom(name)?.as_str();
    let is_private = |library: &str| ["dialect/", "chr/analysis"].iter().any(|start| library.starts_with(start));
    let found = libraries().filter(|(library, text)| !is_private(library) && header(text).contains(name));
    let list = m.heap.new_list(found.map(|(library, _)| Atom::new(library).into()));
    Ok(m.unify(result, list))
}

/// `'$system_texts'(-Texts)`: the texts that hold the comments on built-in predicates.
fn system_texts(m: &mut Machine) -> Result<bool, Exception> {
    let [result] = m.args();
    let texts = system().map(|(_, text)| text).chain([BUILTIN_COMMENTS]);
    let strings: Vec<Cell> = texts.map(|text| m.heap.new_string(text)).collect();
    let list = m.heap.new_list(strings);
    Ok(m.unify(result, list))
}
