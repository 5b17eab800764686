% chr_why_not/1.

:- use_module(library(chr)).
:- chr_constraint a/1, b/1, c/1, d/1, e/1, f/1, g/1, h/1, i/1, j/1, k/1, l/1, m/1.
:- dynamic allowed/1.

pair    @ a(X), b(X) <=> true.
sum     @ c(X), d(Y) <=> Z is X + Y, Z > 10 | true.
echo    @ e(X) ==> write(''), X = X.
lazy    @ f(X) # passive, g(X) <=> true.
greedy  @ h(X) <=> X > 0 | true.
starved @ h(X), i(X) <=> true.
listed  @ j(X) <=> allowed(X) | true.
costly  @ k(X) <=> flag(costly, N, N + 1), X == never | true.
match(1) @ l(X) <=> write(noise), member(Y, [1, 2]), X = f(Y) | true.
m(X), m(X) <=> true.

:- use_module(library(clpfd)).
:- use_module(library(chr/order)).
:- chr_constraint n/2.

asking @ n(X, Y) <=> X #> 3, leq(Y, b) | true.

report(Rule, Text) :-
    with_output_to(string(Text), chr_why_not(Rule)).

says(Rule, Expected) :-
    report(Rule, Text),
    (   sub_string(Text, _, _, _, Expected) -> true ; throw(said(Text)) ).

:- begin_tests(why_not).

test(empty_store) :-
    says(pair, "has not fired.\n  Nothing in the store matches the head a(X).\n  Nothing in").
test(no_partner) :-
    a(1), b(2),
    says(pair, "With a(1) # <1>, the head b(X) has no partner: it needs b(1).").
test(unbound_partner) :-
    a(1), b(_),
    says(pair, "b(_G1) # <2> would match if a variable were bound").
test(one_for_two_heads) :-
    m(1),
    says(16, "one constraint cannot fill two heads").
test(guard_fails) :-
    c(1), d(2),
    says(sum, "With c(1) # <1>, d(2) # <2>, the guard Z>10 fails: 3>10.").
test(arithmetic_waits) :-
    c(_), d(2),
    says(sum, "the guard Z is X+Y waits for _G1 to be bound: _G2 is _G1+2.").
test(unification_waits, true(var(X))) :-
    with_output_to(string(_), l(X)),
    says(match(_), "the guard X=f(Y) waits for _G1 to be bound").
test(guard_prints_nothing, fail) :-
    with_output_to(string(_), l(3)),
    report(match(1), Text),
    sub_string(Text, _, _, _, noise).
test(guard_with_effects_is_not_run, Count == 1) :-
    k(1),
    says(costly, "may have side effects and was not run"),
    flag(costly, Count, 0).
test(guard_asks_a_solver) :-
    n(X, _),
    says(asking, "the guard X#>3 does not follow from what is known"),
    X #> 5,
    says(asking, "the guard leq(Y,b) does not follow from what is known").
test(guard_has_come_true, cleanup(retractall(allowed(_)))) :-
    j(1),
    assertz(allowed(1)),
    says(listed, "the guard holds now, but did not when they were last active").
test(fired_already) :-
    e(1),
    says(echo, "has fired once.\n  With e(1) # <1>, it has fired already").
test(fired_already_with_no_record) :-
    setup_call_cleanup(chr_norecord, ( e(1), says(echo, "it has fired already") ), chr_record).
test(passive) :-
    g(1), f(1),
    says(lazy, "f(1) # <2> came last, and its head f(X) is passive").
test(taken_by_an_earlier_rule) :-
    i(1), h(1),
    says(starved, "h(1) # <2> matches it, but was removed by rule greedy (why_not.pl:11)"),
    says(starved, "rule greedy (why_not.pl:11) comes first and removes a head, if its own guard holds").
test(few_examples) :-
    maplist(a, [1, 2, 3, 4, 5]), b(0),
    says(pair, "And 2 more like that.").
test(store_stays, Store == [a(X), b(Y)]) :-
    a(X), b(Y),
    report(pair, _),
    find_chr_constraint(a(A)), find_chr_constraint(b(B)),
    Store = [a(A), b(B)].
test(unknown_name, Text == "No rule is named gredy\n    Did you mean greedy?") :-
    catch(chr_why_not(gredy), Error, message_to_string(Error, Text)).
test(unknown_line, error(existence_error(chr_rule, 2))) :-
    chr_why_not(2).
test(unbound, error(instantiation_error)) :-
    chr_why_not(_).

:- end_tests(why_not).
