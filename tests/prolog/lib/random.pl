% library(random): each choice reaches all of its range and nothing else.

often :- set_random(seed(1)), between(1, 200, _).

:- begin_tests(random).

test(between, set(X == [-1, 0, 1])) :- often, random_between(-1, 1, X).
test(empty_range, fail) :- random_between(2, 1, _).
test(not_an_integer, error(type_error(integer, a))) :- random_between(1, a, _).
test(excludes_high, set(X == [1, 2])) :- often, random(1, 3, X).
test(floats, set(N == [2, 3])) :- often, random(2.0, 4.0, X), N is floor(X).
test(unit_interval, set(N == [0, 1])) :- often, random(X), N is floor(2 * X).
test(member, set(X == [a, b, c])) :- often, random_member(X, [a, b, c]).
test(select, set(X-R == [a-[b], b-[a]])) :- often, random_select(X, [a, b], R).
test(insert, set(L == [[a, x], [x, a]])) :- often, random_select(x, L, [a]).
test(permutation, set(P == [[1,2,3], [1,3,2], [2,1,3], [2,3,1], [3,1,2], [3,2,1]])) :-
    often, random_permutation([1, 2, 3], P).
test(subseq, set(S == [[], [a], [b], [a, b]])) :- often, random_subseq([a, b], S, _).
test(randset, set(S == [[1, 2], [1, 3], [2, 3]])) :- often, randset(2, 3, S).
test(randseq, set(S == [[1, 2], [2, 1]])) :- often, randseq(2, 2, S).
test(never, fail) :- often, ( maybe(0.0) ; maybe(0, 3) ).
test(certain, L == [1, 2, 3]) :- random_numlist(1.0, 1, 3, L).

:- end_tests(random).
