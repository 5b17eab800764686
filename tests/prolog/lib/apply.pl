% library(apply).

weigh(A, B, V0, V) :- V is V0 + A * B.
weigh(A, B, C, V0, V) :- V is V0 + A * B * C.
weigh(A, B, C, D, V0, V) :- V is V0 + A * B * C * D.

:- begin_tests(apply).

test(maplist_fails, fail) :- maplist(atom, [a, 1]).
test(maplist_backtracks, all(L == [[0, 0], [0, 1], [1, 0], [1, 1]])) :-
    length(L, 2),
    maplist(between(0, 1), L).
test(maplist_two_lists, L == [2, 3]) :- maplist(succ, [1, 2], L).
test(maplist_three_lists, L == [4, 6]) :- maplist(plus, [1, 2], [3, 4], L).
test(maplist_four_lists, L == [7]) :- maplist(weigh, [2], [3], [1], L).
test(maplist_five_lists, L == [25]) :- maplist(weigh, [2], [3], [4], [1], L).
test(maplist_six_lists, L == [121]) :- maplist(weigh, [2], [3], [4], [5], [1], L).
test(unequal_lengths, fail) :- maplist(succ, [1], [2, 3]).
test(include, L == [a, b]) :- include(atom, [a, 1, b], L).
test(exclude, L == [1]) :- exclude(atom, [a, 1, b], L).
test(partition, I-E == [a, b]-[1]) :- partition(atom, [a, 1, b], I, E).
test(partition_by_order, [L, E, G] == [[1], [2], [3]]) :-
    partition([X, Order]>>compare(Order, X, 2), [3, 2, 1], L, E, G).
test(partition_bad_order, error(type_error(_, a))) :- partition(=, [a], _, _, _).
test(convlist, L == [0, 4]) :- convlist([X, Y]>>succ(Y, X), [1, 0, 5], L).
test(foldl_goes_left_to_right, A == cba) :- foldl(atom_concat, [a, b, c], '', A).
test(foldl_more_lists, [A, B, C] == [7, 25, 121]) :-
    foldl(weigh, [2], [3], 1, A),
    foldl(weigh, [2], [3], [4], 1, B),
    foldl(weigh, [2], [3], [4], [5], 1, C).
test(scanl, L == [0, 1, 3]) :- scanl(plus, [1, 2], 0, L).
test(scanl_more_lists, [A, B, C] == [[1, 7], [1, 25], [1, 121]]) :-
    scanl(weigh, [2], [3], 1, A),
    scanl(weigh, [2], [3], [4], 1, B),
    scanl(weigh, [2], [3], [4], [5], 1, C).

:- end_tests(apply).
