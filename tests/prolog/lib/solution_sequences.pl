% library(solution_sequences).

:- begin_tests(solution_sequences).

test(distinct, all(X == [a, b])) :- distinct(member(X, [a, b, a])).
test(distinct_witness, all(V == [1, 3])) :- distinct(K, member(K-V, [a-1, a-2, b-3])).
test(distinct_is_lazy, all(X == [1, 2])) :- limit(2, distinct(X, between(1, inf, X))).
test(reduced_forgets, all(X == [a, b, a])) :-
    reduced(X, member(X, [a, a, b, a]), [size_limit(1)]).
test(limit_cuts, X == 1) :- limit(1, between(1, inf, X)).
test(limit_zero, fail) :- limit(0, true).
test(offset, all(X == [c])) :- offset(2, member(X, [a, b, c])).
test(call_nth_counts, all(N == [1, 3])) :- call_nth(member(X, [a, b, a]), N), X == a.
test(call_nth_picks, X == b) :- call_nth(member(X, [a, b, c]), 2).
test(call_nth_zero, error(domain_error(not_less_than_one, 0))) :- call_nth(true, 0).
test(order_by, all(X-Y == [2-a, 1-a, 1-a, 1-b])) :-
    order_by([desc(X), asc(Y)], member(X-Y, [1-b, 1-a, 2-a, 1-a])).
test(bad_order, error(domain_error(order_specifier, up))) :- order_by([up], true).
test(group_by, all(K-Vs == [a-[1, 3], b-[2]])) :-
    group_by(K, V, member(K-V-_, [a-1-x, b-2-y, a-3-z]), Vs).
test(chunks, all(L == [[1, 2], [3, 4], [5]])) :- findnsols(2, X, between(1, 5, X), L).
test(last_chunk_is_empty, all(L == [[a], []])) :- findnsols(1, X, ( X = a ; fail ), L).
test(chunk_of_endless_goal, L-X =@= [f(1), f(2), end]-_) :-
    once(findnsols(2, f(X), between(1, inf, X), L, [end])).

:- end_tests(solution_sequences).
