//! File names as text: their parts, and wildcards.

use std::path::{Component, Path, PathBuf};

use super::files::file_error;
use crate::flags::Quotes;
use crate::term::{Atom, Cell};
use crate::{Builtin, Exception, Machine};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::pure("file_directory_name", 2, |m| part(m, |name| split(name).0)),
    Builtin::pure("file_base_name", 2, |m| part(m, |name| split(name).1)),
    Builtin::pure("file_name_extension", 3, file_name_extension),
    Builtin::test("is_absolute_file_name", 1, is_absolute_file_name),
    Builtin::det("$absolute_file_name", 3, absolute_file_name),
    Builtin::det("expand_file_name", 2, expand_file_name),
    Builtin::test("wildcard_match", 2, wildcard_match),
];

/// In bytes, like the longest path on Linux.
const LONGEST_PATTERN: usize = 4096;

/// The directory and the base name, as POSIX's `dirname` and `basename` give them.
fn split(name: &str) -> (&str, &str) {
    match name.trim_end_matches('/').rsplit_once('/') {
        Some((directory, base)) if directory.trim_end_matches('/').is_empty() => ("/", base),
        Some((directory, base)) => (directory.trim_end_matches('/'), base),
        None if name.starts_with('/') => ("/", "/"),
        None => (".", name.trim_end_matches('/')),
    }
}

/// `is_absolute_file_name(+File)`: the path starts at the root.
fn is_absolute_file_name(m: &mut Machine) -> Result<bool, Exception> {
    let [file] = m.args();
    Ok(m.expect_path(file)?.is_absolute())
}

/// `file_directory_name(+File, -Directory)` and `file_base_name(+File, -Name)`:
/// the path before its last slash, or after it.
fn part(m: &mut Machine, select: fn(&str) -> &str) -> Result<bool, Exception> {
    let [file, part] = m.args();
    m.match_text(part, Quotes::Atom, select(&m.expect_text(file)?))
}

/// `file_name_extension(?Base, ?Extension, ?File)`: adds the extension unless Base has it.
fn file_name_extension(m: &mut Machine) -> Result<bool, Exception> {
    let [base, extension, file] = m.args();
    let suffix = |m: &Machine| {
        let text = m.expect_text(extension)?;
        Ok(if text.is_empty() || text.starts_with('.') { text.into_owned() } else { format!(".{text}") })
    };
    if file.is_var() {
        let (base, suffix) = (m.expect_text(base)?, suffix(m)?);
        return m.unify_text(file, Quotes::Atom, &[base.strip_suffix(&suffix).unwrap_or(&base), &suffix].concat());
    }
    let name = m.expect_text(file)?;
    let (stem, found) = name.rsplit_once('.').filter(|(_, found)| !found.contains('/')).unwrap_or((&name, ""));
    let has_extension =
        if extension.is_var() { m.unify(extension, Atom::new(found)) } else { suffix(m)? == name[stem.len()..] };
    Ok(has_extension && m.match_text(base, Quotes::Atom, stem)?)
}

/// `'$absolute_file_name'(+Name, +Directory, -Absolute)`: with no `.` or `..`, and links kept.
fn absolute_file_name(m: &mut Machine) -> Result<bool, Exception> {
    let [name, directory, absolute] = m.args();
    let joined = m.expect_path(directory)?.join(&*m.expect_text(name)?);
    let joined = std::path::absolute(joined).map_err(|error| file_error(&error, "read", "directory", directory))?;
    let mut path = PathBuf::new();
    for component in joined.components() {
        match component {
            Component::ParentDir => drop(path.pop()),
            other => path.push(other),
        }
    }
    m.unify_path(absolute, &path)
}

/// Replaces a leading `~`, and each `$NAME`.
fn expand_variables(m: &Machine, pattern: &str) -> Result<String, Exception> {
    let value =
        |name: &str| m.environment.get(name).ok_or_else(|| Exception::existence("variable", Atom::new(name).into()));
    let (mut expanded, rest) = match pattern.strip_prefix('~') {
        Some(rest) if rest.is_empty() || rest.starts_with('/') => (value("HOME")?, rest),
        _ => (String::new(), pattern),
    };
    let mut pieces = rest.split('$');
    expanded.extend(pieces.next());
    for piece in pieces {
        let after = piece.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let name = &piece[..piece.len() - after.len()];
        expanded += &if name.is_empty() { "$".into() } else { value(name)? };
        expanded += after;
    }
    Ok(expanded)
}

/// The patterns that each choice in `{a,b}` makes.
fn alternatives(m: &Machine, pattern: &str) -> Result<Vec<String>, Exception> {
    // The matcher recurses at each `*`.
    if pattern.len() > LONGEST_PATTERN {
        return Err(Exception::representation("max_path_length"));
    }
    let (mut pending, mut done) = (vec![pattern.to_owned()], Vec::new());
    while let Some(pattern) = pending.pop() {
        match pattern.split_once('}').and_then(|(front, back)| Some((front.rsplit_once('{')?, back))) {
            Some(((front, choices), back)) => {
                pending.extend(choices.split(',').map(|choice| [front, choice, back].concat()))
            }
            None => done.push(pattern),
        }
        m.ensure_room((done.len() + pending.len()) * LONGEST_PATTERN)?;
    }
    Ok(done)
}

fn bad_pattern(error: glob::PatternError, pattern: Cell) -> Exception {
    Exception::domain("pattern", pattern).with_message(error.msg)
}

/// `expand_file_name(+Pattern, -Files)`: in order. A name with no wildcard need not exist.
fn expand_file_name(m: &mut Machine) -> Result<bool, Exception> {
    let [pattern, files] = m.args();
    let text = expand_variables(m, &m.expect_file_name(pattern)?)?;
    let mut paths = Vec::new();
    if text.contains(['*', '?', '[', '{']) {
        let options = glob::MatchOptions { require_literal_leading_dot: true, ..glob::MatchOptions::new() };
        for choice in alternatives(m, &text)? {
            let prefix = Path::new(if choice.starts_with("./") { "." } else { "" });
            let found = glob::glob_with(&choice, options).map_err(|error| bad_pattern(error, pattern))?;
            paths.extend(found.flatten().map(|path| prefix.join(path.strip_prefix(".").unwrap_or(&path))));
        }
        paths.sort();
        paths.dedup();
    } else {
        paths.push(text.into());
    }
    let list = m.heap.new_list(paths.iter().map(|path| Atom::new(&path.to_string_lossy()).into()));
    Ok(m.unify(files, list))
}

/// `wildcard_match(+Pattern, +Text)`: with `*`, `?`, `[a-z]` and `{a,b}`.
fn wildcard_match(m: &mut Machine) -> Result<bool, Exception> {
    let [pattern, text] = m.args();
    let text = m.expect_text(text)?;
    for choice in alternatives(m, &m.expect_text(pattern)?)? {
        if glob::Pattern::new(&choice).map_err(|error| bad_pattern(error, pattern))?.matches(&text) {
            return Ok(true);
        }
    }
    Ok(false)
}
