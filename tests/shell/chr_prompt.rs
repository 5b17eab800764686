//! The keys of the CHR tracer, through a pseudo-terminal.

use crate::chr_tools::PROGRAM;
use crate::project::Project;
use crate::terminal::Terminal;

/// Types `query` and has `converse` go on, normally and under constant collection.
fn session(query: &str, converse: impl Fn(&mut Terminal)) {
    let project = Project::new(&[("a.pl", PROGRAM)]);
    for arguments in [&["a.pl"][..], &["--gc-stress", "a.pl"]] {
        let mut terminal = Terminal::start(project.command(arguments), "1");
        terminal.query(&format!("{query}.\r"));
        converse(&mut terminal);
        terminal.leave();
    }
}

#[test]
fn creep_stops_at_leashed_ports_and_skip_hides_what_is_inside() {
    session("gcd(6), chr_trace, gcd(9), gcd(3)", |terminal| {
        terminal.answer("(1) Call: gcd(9) # <1> ? ", "c");
        terminal.expect("[creep]");
        terminal.expect("(1) Try: ");
        terminal.expect("(1) Apply: ");
        terminal.answer(" ? ", "s");
        assert!(!terminal.expect("(1) Exit: gcd(9) # <1>").contains("CHR:   (2)"));
        terminal.answer(" ? ", "\r");
        terminal.answer("(1) Call: gcd(3) # <6> ? ", "s");
        assert!(!terminal.expect("(1) Exit: gcd(3) # <6>").contains("Apply"));
        terminal.answer(" ? ", " ");
        terminal.expect("gcd(3).");
    });
}

#[test]
fn the_store_the_ancestors_and_the_keys_are_shown_in_place() {
    session("chr_spy(seen/1), odd(X), count(0)", |terminal| {
        let prompt = "(2) Call: seen(0) # <3> ? ";
        terminal.answer(prompt, "v");
        terminal.expect("odd(X) # <1>\r\n    count(0) # <2>\r\n    seen(0) # <3>");
        terminal.answer(prompt, "g");
        terminal.expect("(1) count(0) # <2>\r\n    (1) rule last (a.pl:9)\r\n    (2) seen(0) # <3>");
        terminal.answer(prompt, "x");
        terminal.expect("abandon the query");
        terminal.answer(prompt, "n");
        assert!(!terminal.expect("seen(0).").contains("Exit"));
    });
}

#[test]
fn a_break_sees_the_store_and_is_not_traced() {
    session("seen(7), chr_trace, odd(1)", |terminal| {
        terminal.answer("Call: odd(1) # <1> ? ", "b");
        terminal.query("gcd(4), find_chr_constraint(seen(N)).\r");
        assert!(!terminal.expect("N = 7").contains("CHR:"));
        terminal.query("\x04");
        terminal.answer("Call: odd(1) # <1> ? ", "c");
        terminal.answer("Exit: odd(1) # <1> ? ", "c");
        assert!(!terminal.expect("seen(7).").contains("gcd"));
    });
}

#[test]
fn fail_takes_the_next_choice() {
    session("chr_leash([call]), chr_trace, member(X, [1, 3]), odd(X)", |terminal| {
        terminal.answer("Call: odd(1) # <1> ? ", "f");
        terminal.expect("(0) Fail: odd(1) # <1>\r\n");
        terminal.answer("Call: odd(3) # <1> ? ", "c");
        terminal.expect("X = 3,");
    });
}

#[test]
fn leap_goes_from_spy_point_to_spy_point() {
    session("chr_spy(last), count(2), count(1)", |terminal| {
        terminal.answer("(3) Apply: count(0) # <3> ==> seen(0). ? ", "c");
        terminal.answer("(4) Call: seen(0) # <4> ? ", "l");
        assert!(!terminal.expect("(2) Apply: count(0) # <6> ==> seen(0).").contains("Exit"));
        terminal.answer(" ? ", "l");
        terminal.expect("seen(0).");
    });
}

#[test]
fn abort_and_the_end_of_input_end_the_query_and_the_trace() {
    for key in ["a", "\x04"] {
        session("chr_trace, catch(odd(1), _, true)", |terminal| {
            terminal.answer("Call: odd(1) # <1> ? ", key);
            terminal.expect("Execution aborted");
            terminal.query("X is 2 + 3, odd(X).\r");
            assert!(!terminal.expect("X = 5").contains("CHR:"));
        });
    }
}
