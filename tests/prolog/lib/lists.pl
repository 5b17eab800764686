% library(lists): answers, their order, determinism and errors.

:- begin_tests(lists).

test(member, all(X == [a, b])) :- member(X, [a, b]).
test(member_ends_without_a_choice) :- member(b, [a, b]).
test(append_splits, all(A-B == [[]-[1], [1]-[]])) :- append(A, B, [1]).
test(append_many, L == [1, 2, 3]) :- append([[1], [], [2, 3]], L).
test(append_partial, error(instantiation_error)) :- append([[1]|_], _).
test(prefix, all(P == [[], [a]])) :- prefix(P, [a]).
test(nextto, all(X-Y == [a-b, b-c])) :- nextto(X, Y, [a, b, c]).
test(last, X == c) :- last([a, b, c], X).
test(select, all(X-R == [a-[b], b-[a]])) :- select(X, [a, b], R).
test(select_inserts, all(L == [[x, a], [a, x]])) :- select(x, L, [a]).
test(selectchk, R == [b, a]) :- selectchk(a, [a, b, a], R).
test(selectchk_commits_first, fail) :- selectchk(a, [a, b, a], [a, b]).
test(replace, all(L == [[x, a], [a, x]])) :- select(a, [a, a], x, L).
test(replace_first, L == [x, a]) :- selectchk(a, [a, a], x, L).
test(delete_binds_nothing, L-X =@= [b]-_) :- delete([f(1), b, f(2)], f(X), L).
test(nth0, [forall(between(0, 11, I)), X == I]) :- numlist(0, 11, L), nth0(I, L, X).
test(nth1_outside, [forall(member(I, [-1, 0, 3])), fail]) :- nth1(I, [a, b], _).
test(nth1_searches, all(I == [1, 3])) :- nth1(I, [a, b, a], a).
test(nth1_extends, L =@= [_, x|_]) :- nth1(2, L, x).
test(nth0_type, error(type_error(integer, a))) :- nth0(a, [a], _).
test(nth0_selects, X-R == b-[a, c]) :- nth0(1, [a, b, c], X, R).
test(nth1_inserts, all(I-L == [1-[x, a], 2-[a, x]])) :- nth1(I, L, x, [a]).
test(nth1_zero, error(type_error(positive_integer, 0))) :- nth1(0, [a], _, _).
test(same_length_backwards, L =@= [_, _]) :- same_length(L, [a, b]).
test(proper_length, N == 2) :- proper_length([a, b], N).
test(proper_length_partial, fail) :- proper_length([a|_], _).
test(reverse, L == [b, a]) :- reverse([a, b], L).
test(reverse_backwards, L == [b, a]) :- reverse(L, [a, b]).
test(permutation, all(P == [[1,2,3], [1,3,2], [2,1,3], [2,3,1], [3,1,2], [3,2,1]])) :-
    permutation([1, 2, 3], P).
test(permutation_backwards, all(L == [[a, b], [b, a]])) :- permutation(L, [a, b]).
test(permutation_type, error(type_error(list, a))) :- permutation(a, _).
test(flatten, L == [a, X, f([]), b]) :- flatten([a, [[X], []], f([]), [b]], L).
test(clumped, C == [a-2, b-1, a-1]) :- clumped([a, a, b, a], C).
test(subseq, set(S == [[], [a], [b], [a, b]])) :- subseq([a, b], S, _).
test(extreme_members, Min-Max == 1-f(x)) :-
    min_member(Min, [a, 1, f(x)]),
    max_member(Max, [a, f(x), 1]).
test(extremes_by_order, Min-Max == 3-1) :-
    min_member(>=, Min, [1, 3, 2]),
    max_member(>=, Max, [1, 3, 2]).
test(numbers, [Sum, Min, Max] == [6.5, 1, 3]) :-
    sum_list([3, 1, 2.5], Sum),
    min_list([3, 1, 2.5], Min),
    max_list([3, 1, 2.5], Max).
test(no_maximum, fail) :- max_list([], _).
test(numlist, L == [-1, 0, 1]) :- numlist(-1, 1, L).
test(numlist_empty, fail) :- numlist(2, 1, _).
test(numlist_type, error(type_error(integer, a))) :- numlist(1, a, _).
test(is_set, all(L == [[a, 1, 1.0]])) :- member(L, [[a, 1, 1.0], [a, a], [a|_]]), is_set(L).
test(list_to_set, S == [b, X, a, Y]) :- list_to_set([b, X, a, b, Y, X], S).
test(sets, [I, U, D] == [[b], [a, b, c], [a]]) :-
    intersection([a, b], [b, c], I),
    union([a, b], [b, c], U),
    subtract([a, b], [b, c], D).
test(subset, all(S == [[b, a]])) :- member(S, [[b, a], [a, c]]), subset(S, [a, b]).

:- end_tests(lists).
