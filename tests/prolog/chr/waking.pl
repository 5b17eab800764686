% What a binding wakes, when, and in which order.

:- use_module(library(chr)).
:- use_module(support).

:- chr_constraint first/2, second/2, veto/1, deep/1, two/2, eat/1, food/1, chain/2, restart/1, same/1, mate/1,
                  blind/1, typed(?int), idle/1, trigger/0, gone/1, clear/0.

second(X, Name) <=> nonvar(X) | log(Name).
first(X, Name) <=> nonvar(X) | log(Name).
veto(1) <=> fail.
deep(f(g(1))) <=> log(deep).
two(X, Y), trigger # passive ==> nonvar(X), nonvar(Y) | log(X-Y).
food(1) <=> log(uneaten).
eat(1), food(1) <=> log(eaten).
chain(1, Next) <=> log(before), Next = 1, log(after).
restart(1) <=> log(restarted).
restart(X) ==> log(before), X = 1, log(after).
same(X), mate(X) # passive <=> log(mated).
blind(_), trigger # passive <=> log(woken).
typed(_), trigger # passive <=> log(woken).
idle(X), trigger # passive <=> X \== none | log(woken).
clear, gone(X) <=> X \== none | true.

% With no history, these show every wake-up.
:- load_rules(wakes, "
    :- chr_constraint early/2, late/2.
    late(X, Name) ==> X \\== none | user:log(Name) pragma no_history.
    early(X, Name) ==> X \\== none | user:log(Name) pragma no_history.").

:- load_rules(other, ":- chr_constraint waits/1. waits(1) <=> user:log(other).").

binds_in_head(1, 2) :- log(body).

:- begin_tests(chr_waking).

test(declaration_order_then_age, Log == [a, b, c, d]) :-
    second(X, c), first(X, a), second(X, d), first(X, b), logged(X = 1, Log).
test(before_the_next_goal, Log == [a, next]) :- first(X, a), logged(( X = 1, log(next) ), Log).
test(after_the_whole_unification, Log == [1-2]) :- two(X, Y), trigger, logged(X-Y = 1-2, Log).
test(after_a_clause_head, Log == [1-2, body]) :- two(X, Y), trigger, logged(binds_in_head(X, Y), Log).
test(failure_fails_the_binding, all(X == [2])) :- veto(X), member(X, [1, 2]).
test(inside_built_ins, Found == 2) :-
    veto(X), X \= 1, \+ X is 0 + 1, \+ atom_length(a, X), \+ arg(1, f(1), X), memberchk(X-Found, [1-1, 2-2]).
test(waiting_turn_is_a_partner_and_skipped, Log == [eaten]) :- food(X), eat(X), logged(X = 1, Log).
test(nested, Log == [before, a, after, before, after]) :- chain(X, Y), chain(X, _), first(Y, a), logged(X = 1, Log).
test(new_variables_are_watched, Log == [deep]) :- deep(X), X = f(Y), Y = g(Z), logged(Z = 1, Log).
test(variable_by_variable, Log == [b, a]) :- first(X, a), second(Y, b), logged(f(Y, X) = f(1, 1), Log).
test(twice_for_two_variables, Log == [a, a]) :- wakes:early(X-Y, a), logged(X-Y = 1-2, Log).
test(aliasing_wakes_both, [forall(member(X-Y, [A-B, B-A])), Log == [a, b, c, d]]) :-
    wakes:(late(A, c), early(B, a), early(A, b), late(B, d)), logged(X = Y, Log).
test(aliasing_misses_no_match, [forall(member(Goal, [(same(X), mate(Y)), (mate(Y), same(X))])), Log == [mated]]) :-
    Goal, logged(X = Y, Log).
test(plain_variable_wakes_nothing, Log == []) :- length(L, 1), wakes:early(X, a), logged(L = [X], Log).
test(nor_one_whose_constraints_are_gone, [forall(member(Goal, [(gone(Y), idle(X)), (idle(X), gone(Y))])), Log == []]) :-
    Goal, clear, trigger, logged(X = Y, Log).
test(nor_a_frozen_one, Log == []) :- freeze(Y, true), idle(X), trigger, logged(X = Y, Log).
test(unexamined_argument, Log == []) :- blind(X), trigger, logged(X = 1, Log).
test(a_type_examines_nothing, Log == []) :- typed(X), trigger, logged(X = 1, Log).
test(a_dropped_rule_examines_nothing, Log == []) :-
    load_rules(dropped, ":- chr_constraint a/1, b/0. a(1) ==> true. a(_), b # passive <=> user:log(woken).", [warning]),
    dropped:(a(X), b), logged(X = 1, Log).
test(in_the_order_of_constraining, Log == [frozen, other, a]) :-
    freeze(X, log(frozen)), other:waits(X), first(X, a), logged(X = 1, Log).
test(in_the_opposite_order, Log == [a, b, other, frozen]) :-
    first(X, a), other:waits(X), freeze(X, log(frozen)), first(X, b), logged(X = 1, Log).
test(dif_takes_its_turn, Log == [a]) :- first(X, a), dif(X, 1), other:waits(X), logged(X \= 1, Log).
test(body_restarts_its_own_constraint, Log == [before, restarted, after]) :- logged(restart(_), Log).

:- end_tests(chr_waking).
