% library(chr/order).
% gc-stress: off

:- use_module(library(chr)).
:- use_module(library(chr/order)).
:- use_module(brute_force).

:- chr_constraint when_less/3.
when_less(X, Y, Seen) <=> less(X, Y) | Seen = true.

shapes([X, Y, Z, W], [ leq(X, Y), less(X, Y), neq(X, Y), minimum(X, Y, Z), maximum(X, Y, Z), X = Y,
                       lex_leq([X, Y], [Z, W]), lex_leq([X, Z, Y, W], [Y, W, Z, X])
                     ]).

holds(leq(X, Y)) :- X =< Y.
holds(less(X, Y)) :- X < Y.
holds(neq(X, Y)) :- X =\= Y.
holds(minimum(X, Y, Z)) :- Z =:= min(X, Y).
holds(maximum(X, Y, Z)) :- Z =:= max(X, Y).
holds(X = X).
holds(lex_leq(Xs, Ys)) :- Xs @=< Ys.

random_orders :-
    length(Vars, 4),
    append(Vars, [1, 2|Vars], Terms),
    random_goals(5, Terms, shapes, Goals),
    agrees(Vars, Goals, maplist(one_of([1, 2, 3])), holds).

lex_inferences(Length, Count) :-
    length(Same, Length),
    append([_|Same], [2], Xs),
    append([_|Same], [1], Ys),
    statistics(inferences, Before),
    lex_leq(Xs, Ys),
    statistics(inferences, After),
    Count is After - Before.

:- begin_tests(order).

test(cycle, X-Y == Z-Z) :- leq(X, Y), leq(Y, Z), leq(Z, X).
test(strict_cycle, fail) :- leq(X, Y), less(Y, Z), leq(Z, X).
test(atoms, fail) :- leq(pear, X), leq(X, apple).
test(maximum, Z == Y) :- maximum(X, Y, Z), leq(X, Y).
test(maximum_by_bounds, Z == Y) :- maximum(X, Y, Z), leq(X, 3), leq(5, Y).
test(minimum_excluded, Z == Y) :- minimum(X, Y, Z), neq(X, Z).
test(lex_looks_ahead, Seen == true) :- when_less(X, Y, Seen), lex_leq([X, A, 2], [Y, A, 1]).
test(lex_is_linear, true(Long < 5 * Short)) :- lex_inferences(100, Short), lex_inferences(400, Long).
test(residuals, Sorted == Expected) :-
    leq(X, Y), less(Y, Z), copy_term([X, Y, Z], [A, B, C], Goals),
    msort(Goals, Sorted), msort([leq(A, B), less(B, C)], Expected).
test(compound, error(type_error(atomic, f(1)))) :- leq(_, f(1)).
test(brute_force) :- for_seeds(200, random_orders).

:- end_tests(order).
