% Bodies, backtracking and exceptions, and copies of constrained variables.

:- use_module(library(chr)).
:- use_module(support).

:- chr_constraint colour/1, paint/0, wall/1, doomed/1, cut/1, risky/1, kept/1, run/1, look/0, bound/1.

paint, wall(W) ==> member(C, [red, blue]), colour(W-C).
paint ==> log(later).
doomed(X) <=> X > 0 | fail.
doomed(_) <=> log(other).
cut(X) ==> member(X, [1, 2]), !.
cut(_) ==> ( log(a) ; log(b) ).
risky(X), kept(X) <=> colour(X), throw(oops).
kept(X) ==> nonvar(X) | log(X).
run(Goal) <=> Goal.
look ==> store(Store), log(Store).
bound(1) <=> log(woken).

:- dynamic fact/1.

:- begin_tests(chr_bodies).

test(backtracking_repeats_the_rest,
     all(Colours == [[a-red, b-red], [a-blue, b-red], [a-red, b-blue], [a-blue, b-blue]])) :-
    wall(a), wall(b), paint, findall(C, find_chr_constraint(colour(C)), Colours).
test(and_the_later_rules, Log == [later, later]) :- wall(a), logged(( paint, fail ; true ), Log).
test(failure_tries_no_other_rule, Log == []) :- logged(\+ doomed(1), Log).
test(cut_is_local, Log-Xs == [a, b]-[1, 1]) :- logged(findall(X, cut(X), Xs), Log).
test(exception_restores_the_store, Store == [kept(1)]) :- kept(1), catch(risky(1), oops, true), store(Store).
test(exception_restores_the_history, Log == [1, 1]) :-
    kept(X), logged(( catch(( X = 1, throw(oops) ), oops, true), X = 1 ), Log).
test(variable_body, Log == [ran]) :- logged(run(log(ran)), Log).
test(sees_the_active_constraint, Log == [[look]]) :- logged(look, Log).

:- end_tests(chr_bodies).

:- begin_tests(chr_copying).

test(store_unchanged, [forall(member(Goal, [findall(x, wall(b), _), forall(wall(b), wall(c)), \+ \+ wall(b)])),
                       Store == [wall(a)]]) :-
    wall(a), Goal, store(Store).
test(plain_copies,
     forall(member(Copy, [copy_term_nat(X, Y), copy_term(X, Y, _), ( assertz(fact(X)), retract(fact(Y)) )]))) :-
    bound(X), once(Copy), \+ attvar(Y).
test(copies_disturb_nothing,
     [forall(member(Copy, [copy_term(X, Y), findall(X, true, [Y]), ( nb_setval(copy, X), nb_getval(copy, Y) )])),
      Before-After == []-[woken]]) :-
    bound(X), Copy, logged(Y = 1, Before), store([bound(_)]), logged(X = 1, After).
test(goals_of_a_copy, Goals == [bound(Y)]) :-
    bound(X), wall(a), copy_term(X, Y, Qualified), maplist(plain, Qualified, Goals).

plain(Qualified, Goal) :- strip_module(Qualified, _, Goal).

:- end_tests(chr_copying).
