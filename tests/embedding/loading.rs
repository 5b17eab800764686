//! Consulting.

use std::fs;

use chrpl::{Capture, Diagnostic, Engine, Error, Goal, Severity};

use crate::{RULES, answers, ball, engine_with, store};

fn places(diagnostics: &[Diagnostic]) -> Vec<(Severity, Option<usize>)> {
    diagnostics.iter().map(|diagnostic| (diagnostic.severity(), diagnostic.line())).collect()
}

#[test]
fn errors_and_warnings_are_values_and_the_rest_is_loaded() {
    let (engine, errors) = (&mut Engine::new(), Capture::new());
    engine.set_error_output(errors.clone());
    let program = "a(X).\nb( .\n:- fail.\n:- throw(up).\n:- use_module(library(chr)).\nc(1) <=> true.\nlast.";
    let Err(Error::Load(diagnostics)) = engine.consult_text("mixed", program) else { panic!() };
    let (warning, error) = (Severity::Warning, Severity::Error);
    let expected = [(warning, 1), (error, 2), (warning, 3), (error, 4), (error, 6)];
    assert_eq!(places(&diagnostics), expected.map(|(severity, line)| (severity, Some(line))));
    assert!(diagnostics.iter().all(|diagnostic| diagnostic.file() == Some("mixed")));
    assert!(diagnostics[4].message().contains("c/1"), "{}", diagnostics[4]);
    assert_eq!((answers(engine, "last").len(), errors.take()), (1, String::new()));

    engine.post("print_message(error, format('later', []))").unwrap();
    assert_eq!(errors.take(), "ERROR: later\n");
}

#[test]
fn a_file_and_what_it_loads_are_named_in_diagnostics() {
    let (engine, folder) = (&mut Engine::new(), tempfile::tempdir().unwrap());
    fs::write(folder.path().join("main.pl"), ":- ensure_loaded(part).\n:- initialization(fail).").unwrap();
    fs::write(folder.path().join("part.pl"), "\np(X).").unwrap();
    let warnings = engine.consult_file(folder.path().join("main")).unwrap();
    let found: Vec<_> = warnings.iter().map(|warning| (warning.file().map(Into::into), warning.line())).collect();
    assert_eq!(found, ["part.pl", "main.pl"].map(|name| (Some(folder.path().join(name)), Some(2))));
    for missing in ["no such file", "user"] {
        assert!(ball(engine.consult_file(missing).unwrap_err()).starts_with("error(existence_error(source_sink"));
    }
}

#[test]
fn a_text_replaces_only_the_one_of_its_name() {
    let engine = &mut engine_with("p(1). q(1).");
    engine.consult_text("other", "r(1).").unwrap();
    engine.consult_text("program", "p(2).").unwrap();
    assert_eq!(answers(engine, "p(X), r(Y), \\+ catch(q(_), _, fail)"), ["X=2,Y=1"]);
}

#[test]
fn consulting_empties_the_store() {
    let engine = &mut engine_with(RULES);
    engine.keep_variable("X");
    engine.post("item(1), X = 1, assertz(fact)").unwrap();
    let checkpoint = engine.checkpoint();
    engine.consult_text("more", ":- \\+ find_chr_constraint(_), item(2).").unwrap();
    assert_eq!(answers(engine, "var(X), fact"), ["true"]);
    assert!(matches!(engine.rollback(checkpoint), Err(Error::StaleCheckpoint)));

    engine.post("item(X), use_module(library(clpfd))").unwrap();
    engine.post("X #= 1 + 2").unwrap();
    assert_eq!(store(engine), "item(3)");
}

#[test]
fn a_post_that_replaces_the_rules_drops_their_constraints() {
    let (engine, folder) = (&mut Engine::new(), tempfile::tempdir().unwrap());
    let file = folder.path().join("rules.pl");
    fs::write(&file, RULES).unwrap();
    engine.consult_file(&file).unwrap();
    engine.keep_variable("X");
    engine.post("item(X), leq(X, 1)").unwrap();
    let before = engine.checkpoint();
    fs::write(&file, ":- use_module(library(chr)).\n:- chr_constraint item/1.\nitem(1) <=> fail.").unwrap();
    engine.post(Goal::new("consult(File), item(2)").bind("File", file.to_str().unwrap())).unwrap();
    assert_eq!(answers(engine, "garbage_collect, X = 1"), ["X=1,item(2)"]);
    engine.rollback(before).unwrap();
    assert_eq!(answers(engine, "garbage_collect, X = 1"), ["X=1"]);
}

#[test]
fn a_load_that_halts_can_be_done_again() {
    let (engine, folder) = (&mut Engine::new(), tempfile::tempdir().unwrap());
    let file = folder.path().join("halts.pl");
    fs::write(&file, ":- module(m, []).\nx(X).\n:- halt(4).").unwrap();
    assert!(matches!(engine.consult_file(&file), Err(Error::Halt(4))));
    fs::write(&file, "p(1).").unwrap();
    assert_eq!(engine.consult_file(&file).unwrap(), []);
    assert_eq!(answers(engine, "p(X), prolog_load_context(module, M)"), ["X=1,M=user"]);
}
