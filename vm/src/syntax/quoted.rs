//! Quoted text and its escapes, both ways.

use std::borrow::Cow;

use super::chars;
use super::error::{Fault, Problem};
use crate::term::Atom;

/// Control characters, and the letters that stand for them after a backslash.
const ESCAPES: [(char, char); 7] =
    [('\x07', 'a'), ('\x08', 'b'), ('\t', 't'), ('\n', 'n'), ('\x0b', 'v'), ('\x0c', 'f'), ('\r', 'r')];

/// The content of the quoted text that opens at byte `start`, and the byte after its end.
pub(super) fn scan(text: &str, start: usize, escapes: bool) -> Result<(Cow<'_, str>, usize), Fault> {
    let quote = char::from(text.as_bytes()[start]);
    let mut content = Cow::Borrowed("");
    let mut rest = &text[start + 1..];
    loop {
        let plain = rest.find([quote, '\\', '\r']).ok_or((Problem::Unclosed(quote), start))?;
        content += &rest[..plain];
        let special = char::from(rest.as_bytes()[plain]);
        rest = &rest[plain + 1..];
        let meant;
        (meant, rest) = match special {
            '\\' if !escapes => (Some(special), rest),
            '\\' if rest.is_empty() => return Err((Problem::Unclosed(quote), start)),
            '\\' => escape(rest).map_err(|problem| (problem, text.len() - rest.len() - 1))?,
            '\r' => ((!rest.starts_with('\n')).then_some('\r'), rest),
            _ if rest.starts_with(quote) => (Some(quote), &rest[1..]),
            _ => return Ok((content, text.len() - rest.len())),
        };
        content.to_mut().extend(meant);
    }
}

/// The character that follows `0'`, and the text after it.
pub(super) fn character_code(text: &str) -> Result<(char, &str), Problem> {
    let mut rest = text.chars();
    match rest.next().ok_or(Problem::END_OF_FILE)? {
        '\\' => escape(rest.as_str()).and_then(|(meant, rest)| Ok((meant.ok_or(Problem::ILLEGAL_NUMBER)?, rest))),
        '\'' => Ok(('\'', text.strip_prefix("''").unwrap_or(rest.as_str()))),
        c => Ok((c, rest.as_str())),
    }
}

/// What the text after a backslash stands for, if anything, and what follows it.
fn escape(text: &str) -> Result<(Option<char>, &str), Problem> {
    let mut rest = text.chars();
    let letter = rest.next().ok_or(Problem::END_OF_FILE)?;
    let rest = rest.as_str();
    let undefined = Problem::UndefinedEscape(letter);
    let coded = |digits: &str, radix| {
        let code = u32::from_str_radix(digits, radix).ok().and_then(char::from_u32);
        code.ok_or(if digits.is_empty() { undefined } else { Problem::Named("illegal_character_code") })
    };
    let (meant, rest) = match letter {
        'c' => return Ok((None, rest.trim_start_matches(chars::is_layout))),
        '\n' | '\r' => {
            let line = text.strip_prefix("\r\n").unwrap_or(rest);
            return Ok((None, line.trim_start_matches([' ', '\t'])));
        }
        '\\' | '\'' | '"' | '`' => (letter, rest),
        'e' => ('\x1b', rest),
        's' => (' ', rest),
        'x' | '0'..='7' => {
            let (text, radix) = if letter == 'x' { (rest, 16) } else { (text, 8) };
            let (digits, rest) = text.split_at(chars::span(text, |c| c.is_digit(radix)));
            (coded(digits, radix)?, rest.strip_prefix('\\').unwrap_or(rest))
        }
        'u' | 'U' => {
            let length = if letter == 'u' { 4 } else { 8 };
            let digits = rest.get(..length).filter(|digits| digits.chars().all(|c| c.is_ascii_hexdigit()));
            (coded(digits.ok_or(undefined)?, 16)?, &rest[length..])
        }
        _ => (ESCAPES.iter().find(|(_, name)| *name == letter).ok_or(undefined)?.0, rest),
    };
    Ok((Some(meant), rest))
}

/// Whether an atom reads back as itself only in quotes.
pub(super) fn needs_quotes(atom: Atom) -> bool {
    match atom.as_str() {
        "[]" => atom != Atom::NIL,
        "!" | ";" | "{}" => false,
        "" | "." => true,
        name if name.starts_with(chars::starts_name) => !name.chars().all(chars::is_alphanumeric),
        name => name.starts_with("/*") || !name.chars().all(chars::is_symbol),
    }
}

/// Appends `text` between quotes, with the escapes that it needs.
pub(super) fn push_quoted(out: &mut String, text: &str, quote: char, unicode_escapes: bool) {
    out.push(quote);
    for c in text.chars() {
        if c == quote || c == '\\' {
            out.extend(['\\', c]);
        } else if !chars::is_invisible(c) {
            out.push(c);
        } else if let Some(&(_, letter)) = ESCAPES.iter().find(|(control, _)| *control == c) {
            out.extend(['\\', letter]);
        } else if unicode_escapes {
            out.push_str(&format!("\\u{:04X}", u32::from(c)));
        } else {
            out.push_str(&format!("\\x{:X}\\", u32::from(c)));
        }
    }
    out.push(quote);
}
