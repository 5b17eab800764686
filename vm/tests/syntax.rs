//! What the writer prints, the reader reads back the same; and neither minds a term's shape.

use chrpl_vm::Machine;
use chrpl_vm::syntax::{Operator, Specifier, WriteOptions, parse_number};
use chrpl_vm::term::{Atom, Cell, Number};
use fastrand::Rng;

const OPERATOR_NAMES: &[&str] =
    &["-", "+", "*", "=", "\\+", "mod", "op", "!", ";", "⇔", "é", "A b", "r", "e", ":-", "$"];
const OTHER_NAMES: &[&str] = &[
    "a",
    "",
    ",",
    "|",
    ".",
    "..",
    "[]",
    "{}",
    "[|]",
    "/*",
    "%",
    "'",
    "\\",
    "X",
    "_",
    "0",
    "a\n\0\u{a0}",
    "日本",
    "Inf",
];
const NUMBERS: &[&str] = &[
    "0",
    "1",
    "-1",
    "16",
    "100",
    "-0.0",
    "1.0e22",
    "1.0Inf",
    "-1.0Inf",
    "1.5NaN",
    "1r3",
    "-2r7",
    "1152921504606846976",
    "-9223372036854775808",
    "123456789012345678901234567890",
];
const SPECIFIERS: &[&str] = &["xfx", "xfy", "yfx", "fy", "fx", "xf", "yf"];
const PRIORITIES: &[u16] = &[0, 1, 199, 200, 201, 500, 700, 999, 1000, 1100, 1200];

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

fn random_name(rng: &mut Rng) -> Atom {
    match rng.u8(..16) {
        0 => Atom::NIL,
        1 => Atom::COMMA,
        2..6 => Atom::new(pick(rng, OTHER_NAMES)),
        _ => Atom::new(pick(rng, OPERATOR_NAMES)),
    }
}

fn random_term(m: &mut Machine, rng: &mut Rng, vars: &[Cell], depth: usize) -> Cell {
    match rng.u8(..if depth == 0 { 8 } else { 28 }) {
        0..3 => random_name(rng).into(),
        3 => pick(rng, vars),
        4 | 5 => m.heap.new_number(&parse_number(pick(rng, NUMBERS)).unwrap()),
        6 => m.heap.new_float(Some(f64::from_bits(rng.u64(..))).filter(|value| !value.is_nan()).unwrap_or(0.1)),
        7 => m.heap.new_string(&[rng.char(..'\u{100}'), rng.char(..)].iter().collect::<String>()),
        _ => {
            let arity = pick(rng, &[0, 1, 1, 1, 2, 2, 2, 2, 3]);
            let args: Vec<Cell> = (0..arity).map(|_| random_term(m, rng, vars, depth - 1)).collect();
            m.heap.new_compound(random_name(rng), &args)
        }
    }
}

fn read(m: &mut Machine, text: &str) -> Cell {
    m.read_text(text, &mut 0, Atom::USER).unwrap().unwrap().term
}

#[test]
fn quoted_output_reads_back_under_any_operators() {
    for seed in 0..400 {
        let (m, rng) = (&mut Machine::default(), &mut Rng::with_seed(seed));
        let mut declared = Vec::new();
        for _ in 0..seed % 16 {
            let (name, specifier, priority) = (pick(rng, OPERATOR_NAMES), pick(rng, SPECIFIERS), pick(rng, PRIORITIES));
            let operator = Operator { priority, specifier: Specifier::named(specifier).unwrap() };
            m.operators.define(Atom::USER, Atom::new(name), operator);
            declared.push((priority, specifier, name));
        }
        let vars = [m.heap.new_var(), m.heap.new_var()];
        let mut options = WriteOptions::quoted(Atom::USER);
        options.variable_names = vars.into_iter().zip(["X", "_y"].map(Atom::new)).collect();
        for round in 0..200 {
            (options.spacing, options.fullstop, options.ignore_ops) = (rng.bool(), rng.bool(), round % 10 == 0);
            let term = random_term(m, rng, &vars, 1 + round % 4);
            let text = m.term_text(term, &options).unwrap();
            let read = m.read_text(&text, &mut 0, Atom::USER);
            let read = read.unwrap_or_else(|error| panic!("{text}\n{error} under {declared:?}")).unwrap();
            for (name, var) in read.variable_names {
                assert!(m.unify(var, vars[usize::from(name.as_str() == "_y")]));
            }
            assert!(m.heap.identical(term, read.term), "{text} read as {} under {declared:?}", m.show(read.term));
        }
    }
}

#[test]
fn any_text_is_read_to_its_end() {
    let pieces: Vec<&str> =
        "a X 0 16 ' \" ` \\ \\x \\u ( ) [ ] { } , | . - /* */ % 0' e r _ \n \r \u{a0} “ é \0 :-".split(' ').collect();
    let (m, rng) = (&mut Machine::default(), &mut Rng::with_seed(1));
    for _ in 0..50_000 {
        let text: String = (0..rng.usize(..12)).map(|_| pick(rng, &pieces)).collect();
        let (mut offset, mut before) = (0, 0);
        while !matches!(m.read_text(&text, &mut offset, Atom::USER), Ok(None)) {
            assert!(offset > before, "stuck in {text:?}");
            before = offset;
        }
        assert_eq!(offset, text.len(), "{text:?}");
    }
}

#[test]
fn a_million_levels_of_each_kind_of_nesting() {
    const DEPTH: usize = 1_000_000;
    for (open, close) in [("f(", ")"), ("[", "]"), ("{", "}"), ("a,", ""), ("", "+a"), ("a-(", "-a)"), ("\\+ ", "")] {
        let m = &mut Machine::default();
        let text = format!("{}1{}", open.repeat(DEPTH), close.repeat(DEPTH));
        let term = read(m, &text);
        assert!(m.show(term) == text.replace(" 1", "1"), "{open}1{close}");
    }
}

#[test]
fn a_cyclic_term_is_written_with_substitutions() {
    let m = &mut Machine::default();
    for (equation, expected) in [
        ("X = f(X)", "@(S_1,[S_1=f(S_1)])"),
        ("X = [a,b|X]", "@(S_1,[S_1=[a,b|S_1]])"),
        ("k(X,Y) = k(g(X,Y),(a:-Y))", "@(k(S_1,S_2),[S_1=g(S_1,S_2),S_2=(a:-S_2)])"),
    ] {
        let term = read(m, equation);
        let [left, right] = m.heap.args_of(Atom::EQUALS, term).unwrap();
        assert!(m.unify(left, right));
        assert_eq!(m.show(left), expected);
    }
}

#[test]
fn text_that_sharing_makes_endless_is_refused() {
    let m = &mut Machine::default();
    m.set_stack_limit(1 << 22);
    let shared = (0..100).fold(Cell::NIL, |term, _| m.heap.new_compound(Atom::PLUS, &[term, term]));
    assert!(m.term_text(shared, &WriteOptions::plain(Atom::USER)).is_err());
}

#[test]
fn reading_goes_on_after_an_error() {
    let m = &mut Machine::default();
    let text = "#!/usr/bin/env chrpl\na.\r\nb c '. ' 0'. .\né('\\q. ').\nd ⇔ e.\nlast";
    let mut offset = 0;
    let outcomes = std::iter::from_fn(|| match m.read_text(text, &mut offset, Atom::USER) {
        Ok(read) => read.map(|read| format!("{}: {}", read.line(text), m.show(read.term))),
        Err(error) => Some(error.to_string()),
    });
    let expected = [
        "2: a",
        "3:2: syntax error: operator expected",
        "4:3: syntax error: unknown escape \\q",
        "5:2: syntax error: Unexpected character ⇔ (U+21D4): did you mean <=> ?",
        "6: last",
    ];
    assert_eq!(outcomes.collect::<Vec<_>>(), expected);
}

#[test]
fn a_number_is_the_whole_text() {
    assert_eq!(parse_number(" +12"), Some(Number::Int(12)));
    assert_eq!(parse_number("-0'a"), Some(Number::Int(-97)));
    for text in ["", "-", "- 1", "1 ", "1.", "1e", "0x", "1r0", "a", "1e999"] {
        assert_eq!(parse_number(text), None, "{text:?}");
    }
}
