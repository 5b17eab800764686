% library(chr/tree).
% gc-stress: off

:- use_module(library(chr)).
:- use_module(library(chr/tree)).
:- use_module(brute_force).

:- chr_constraint when_different/3.
when_different(A, B, Seen) <=> tree_neq(A, B) | Seen = true.

shapes([X, Y, Z, W], [ tree_eq(X, Y), tree_eq(X, f(Y)), tree_neq(X, Y), tree_neq(X, f(Y)), tree_neq(X-Y, Z-W),
                       tree_neq(f(X)-Y, Z-f(W)), tree_distinct([X, Y, Z]) ]).

holds(tree_eq(X, Y)) :- X == Y.
holds(tree_neq(X, Y)) :- X \== Y.
holds(tree_distinct([X, Y, Z])) :- X \== Y, Y \== Z, X \== Z.

random_trees :-
    length(Vars, 3),
    Endless = f(Endless),
    append(Vars, [a|Vars], Terms),
    random_goals(4, Terms, shapes, Goals),
    agrees(Vars, Goals, maplist(one_of([a, b, f(a), Endless])), holds).

:- begin_tests(tree).

test(infinite, fail) :- tree_neq(X, Y), tree_eq(X, f(X)), tree_eq(Y, f(f(Y))).
test(solved_form, Goals == [tree_neq(Copy, b)]) :- tree_neq(f(X, Y), f(a, b)), X = a, copy_term(Y, Copy, Goals).
test(settled, Goals == []) :- tree_neq(f(X, Y), f(a, b)), X = c, copy_term(Y, _, Goals).
test(guard, Seen == true) :- when_different(g(X, _), g(Y, _), Seen), var(Seen), tree_neq(X, Y).
test(not_a_list, error(type_error(list, a))) :- tree_distinct(a).
test(brute_force) :- for_seeds(200, random_trees).

:- end_tests(tree).
