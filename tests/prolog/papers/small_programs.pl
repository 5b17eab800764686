% Frühwirth 2005, section 7: minimum, Fibonacci numbers and primes. The sieve with <=> alone is that of
% the 1992 report and the 1995 paper.

:- use_module(library(chr)).
:- use_module(library(ineq)).
:- use_module(answer).

:- chr_constraint min/3, strict_first/3, strict_second/3, fib/2, memo/2, candidates/1, prime/1, primes/1, early/1.

first      @ min(P, Q, Min) <=> P =< Q | Min = P.
second     @ min(P, Q, Min) <=> Q =< P | Min = Q.
not_first  @ min(P, Q, Min) <=> Min < P | Q = Min.
not_second @ min(P, Q, Min) <=> Min < Q | P = Min.
at_most    @ min(P, Q, Min) ==> Min =< P, Min =< Q.

strict_first(P, Q, Min) <=> P < Q | Min = P.
strict_first(P, Q, Min) <=> P >= Q | Min = Q.

strict_second(P, Q, Min) <=> P =< Q | Min = P.
strict_second(P, Q, Min) <=> P > Q | Min = Q.

fib(0, F) <=> F = 1.
fib(1, F) <=> F = 1.
fib(N, F) <=> N > 1 | Last is N - 1, fib(Last, F1), Before is N - 2, fib(Before, F2), F is F1 + F2.

memo(N, F) \ memo(N, Other) <=> F = Other.
memo(0, F) ==> F = 1.
memo(1, F) ==> F = 1.
memo(N, F) ==> N > 1 | Last is N - 1, memo(Last, F1), Before is N - 2, memo(Before, F2), F is F1 + F2.

candidates(N) <=> N > 1 | Next is N - 1, prime(N), candidates(Next).
candidates(1) <=> true.
sift @ prime(Factor) \ prime(Multiple) <=> Multiple mod Factor =:= 0 | true.

primes(1) <=> true.
primes(N) <=> N > 1 | Next is N - 1, early(N), primes(Next).
early(Factor), early(Multiple) <=> 0 is Multiple mod Factor | early(Factor).

:- begin_tests(small_programs).

test(numbers, M == 1) :- min(1, 2, M), leaves([]).
test(known_order, M == B) :- min(A, B, M), A >= B, leaves([B =< A]).
test(same_arguments, M == A) :- min(A, A, M), leaves([]).
test(backwards, A == 1) :- min(A, 2, 1), leaves([]).
test(too_large, fail) :- min(_, 2, 3).
test(propagation_helps) :- min(A, 2, 2), leaves([2 =< A]).
test(result_is_the_first) :- min(A, B, M), A = M, leaves([M =< B]).
% The paper gives X < Y as the state that tells the two programs apart, but both reduce that.
test(not_equivalent, Z == X) :- X =< Y, strict_first(X, Y, M), strict_second(X, Y, Z), leaves([strict_first(X, Y, M), X =< Y]).

test(fibonacci, F == 89) :- fib(10, F), leaves([]).
test(memoised, F == 573147844013817084101) :- memo(100, F).
test(sieve) :- candidates(12), leaves([prime(2), prime(3), prime(5), prime(7), prime(11)]).
test(early_sieve) :- primes(12), leaves([early(2), early(3), early(5), early(7), early(11)]).

:- end_tests(small_programs).
