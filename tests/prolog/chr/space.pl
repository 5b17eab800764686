% Long runs whose store stays small have to stay within a small stack limit.
% gc-stress: off

:- use_module(library(chr)).
:- set_prolog_flag(stack_limit, 4_000_000).

:- chr_constraint gcd/1, cell/2, write_cell/2, bound/2, source/1, sample/2, seen/1, link/2, token/2.

gcd(0) <=> true.
gcd(N) \ gcd(M) <=> N =< M | L is M - N, gcd(L).

write_cell(Key, Value), cell(Key, _) <=> cell(Key, Value).

bound(X, A) \ bound(X, B) <=> B =< A | true.

source(X), sample(X, N) ==> seen(N).
seen(N), sample(_, N) <=> true.

link(A, B) \ token(A, N) <=> N > 0 | M is N - 1, token(B, M).

% Calls Step on Count down to 1, without backtracking.
times(Count, Step) :-
    (   Count =:= 0 -> true ; call(Step, Count), Left is Count - 1, times(Left, Step) ).

empty_cell(Key) :- cell(Key, empty).
overwrite(Count) :- Key is Count mod 100 + 1, write_cell(Key, Count).
raise(X, Y, Count) :- Bound is -Count, bound(X, Bound), bound(Y, Bound).

:- begin_tests(space).

test(tail_calls, G == 1) :- gcd(7), gcd(3_500_003), find_chr_constraint(gcd(G)).

test(indexed_store, Value == 1) :- times(100, empty_cell), times(200_000, overwrite), find_chr_constraint(cell(2, Value)).

test(under_an_old_choice_point, Value == 1) :-
    times(100, empty_cell),
    member(_, [a, b]),
    times(200_000, overwrite),
    find_chr_constraint(cell(2, Value)),
    !.

test(suspensions_on_variables, Bounds == [-1, -1]) :-
    times(200_000, raise(_, _)),
    findall(Bound, find_chr_constraint(bound(_, Bound)), Bounds).

test(history, fail) :- source(X), times(200_000, sample(X)), find_chr_constraint(sample(_, _)).

test(round_a_ring) :- link(A, B), link(B, A), token(A, 500_000), find_chr_constraint(token(At, 0)), At == A.

:- end_tests(space).
