% Operators, the spellings of declarations, pragmas and options.

:- use_module(library(chr)).
:- use_module(support).

:- op(700, xfx, lt).

early(X) <=> log(early(X)).

:- chr_constraint early/1, bare, moded(+, ?int, -), (?int) lt (?int).
:- chr_constraint starts/1, serves/1, marked/0.

rule(1, "any term") @ bare <=> log(bare).
moded(X, Y, Z) <=> Z is X + Y.
X lt X <=> fail.
starts(X), serves(X) # Id <=> log(X) pragma passive(Id).
starts(X) \ marked # passive <=> log(marked(X)).

fires(Module, Text, Kinds) :-
    load_rules(Module, Text, Kinds),
    Module:a(X),
    X == fired.

:- begin_tests(chr_syntax).

test(operators, forall(member(op(P, T, Names),
        [ op(1200, xfx, [@]), op(1190, xfx, [pragma]), op(1180, xfx, [<=>, ==>]), op(1130, xfx, [--->]),
          op(1150, fx, [chr_constraint, chr_type, chr_declaration, chr_preprocessor, constraints, handler, rules, ?]),
          op(1100, xfx, [\]), op(500, yfx, [#]) ]))) :-
    forall(member(Name, Names), current_op(P, T, user:Name)).
test(declared_after_its_rule, Log == [early(1)]) :- logged(early(1), Log).
test(bare_name, Log == [bare]) :- logged(bare, Log).
test(modes, Z == 3) :- moded(1, 2, Z).
test(infix, fail) :- X lt Y, X = Y.
test(old_spellings, forall(member(Text, [":- constraints a/1.", "constraints a/1.", "handler h. :- chr_constraint a/1.",
                                         "rules r. :- chr_constraint a/1.",
                                         "option(debug, off). :- chr_constraint a/1."]))) :-
    string_concat(Text, " a(X) <=> X = fired.", Program),
    fires(old, Program, [warning]).
test(bare_type) :- load_rules(bare_type, ":- chr_constraint a(int).", [error]).

:- end_tests(chr_syntax).

:- begin_tests(chr_pragmas).

test(passive_serves, Log == [1, marked(2)]) :- logged(( serves(1), starts(1), marked, starts(2) ), Log).
test(passive_never_starts, Log == []) :- logged(( starts(1), serves(1), marked ), Log).
test(nor_on_waking, Log == []) :- starts(1), serves(X), logged(X = 1, Log).
test(mpassive, Before-After == []-[fired, fired]) :-
    load_rules(mpassive, ":- chr_constraint a/0, b/0, c/0.
                          a, b # B, c # C ==> user:log(fired) pragma mpassive([B, C])."),
    logged(mpassive:(a, b, c, b), Before), logged(mpassive:a, After).
test(no_history, Log == [fired, fired]) :-
    load_rules(no_history, ":- chr_constraint a/1. a(f(_)) ==> user:log(fired) pragma no_history."),
    logged(( no_history:a(f(X)), X = 1 ), Log).
test(shared_history, Log == [1]) :-
    load_rules(history, ":- chr_constraint a/0, b/1.
                         a # A, b(X) ==> user:log(X) pragma history(once, [A]).
                         a # A, b(_) ==> user:log(again) pragma history(once, [A])."),
    logged(history:(a, b(1), b(2)), Log).
test(ignored, forall(member(Rule, ["a(X) <=> X = fired pragma already_in_heads.", "a(X) # label <=> X = fired."]))) :-
    string_concat(":- chr_constraint a/1. ", Rule, Program),
    fires(ignored, Program, [warning]).

:- end_tests(chr_pragmas).

:- begin_tests(chr_options).

test(accepted, forall(member(Name-Value, [debug-on, debug-off, optimize-off, optimize-full, optimize-experimental,
                                          line_numbers-on, toplevel_show_store-off, guard_simplification-off,
                                          late_storage-off, mode-a(?), type_declaration-a(any)]))) :-
    format(string(Program), ":- chr_option(~q, ~q). :- chr_constraint a/1. a(X) <=> X = fired.", [Name, Value]),
    fires(options, Program, []).
test(old_style_types, error(type_error(c, b))) :-
    load_rules(old_types, ":- chr_constraint a/1. :- chr_option(type_definition, type(c, [r, g])).
                           :- chr_option(mode, a(+)). :- chr_option(type_declaration, a(c))."),
    old_types:(a(r), a(g), a(b)).
test(full_optimisation_keeps_unconnected_partners_in_order, Log == [2-2, 2-1, 1-2, 1-1]) :-
    load_rules(full, ":- chr_option(optimize, full). :- chr_constraint go/0, a/1, b/1.
                      go, a(X), b(Y) ==> user:log(X-Y)."),
    logged(full:(a(1), a(2), b(1), b(2), go), Log).
test(full_optimisation_finds_every_match, Sorted == [1, 2]) :-
    load_rules(reordered, ":- chr_option(optimize, full). :- chr_constraint a/1, b/2, c/1.
                           a(X), b(X, Y), c(Y) ==> user:log(X)."),
    logged(reordered:(a(1), a(2), a(3), b(2, k), b(1, k), b(3, j), c(k)), Log), msort(Log, Sorted).

:- end_tests(chr_options).
