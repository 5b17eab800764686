% Tabling. The outcomes are SWI-Prolog 9's, which gives answers in another order.

:- use_module('../cases').
:- style_check(-singleton).

:- begin_tests(tabling).
test(case, forall(( member(Way, [called, compiled]), (Goal gives Outcome) ))) :- has_outcome(Way, Goal, Outcome).
:- end_tests(tabling).

:- table left/2, right/2, double/2, fib/2, even/1, odd/1, sum//1, general/1, risky/1, unreached/1.
:- table distance(_, _, min), route(_, _, lattice(shorter/3)), longest(_, max).
:- dynamic armed/0.

arc(a, b, 1).
arc(b, c, 1).
arc(c, a, 1).
arc(a, c, 5).
arc(c, d, 2).
arc(e, a, 1).

left(X, Z) :- left(X, Y), arc(Y, Z, _).
left(X, Y) :- arc(X, Y, _).

right(X, Z) :- arc(X, Y, _), right(Y, Z).
right(X, Y) :- arc(X, Y, _).

double(X, Z) :- double(X, Y), double(Y, Z).
double(X, Y) :- arc(X, Y, _).

unreached(X) :- member(X, [a, d, e]), \+ right(a, X).

fib(N, N) :- N < 2, !.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.

even(0).
even(N) :- odd(M), M < 6, N is M + 1.
odd(N) :- even(M), N is M + 1.

sum(S) --> sum(A), [-], [B], { S is A - B }.
sum(N) --> [N].

general(f(_)).
general(f(_)).
general(f(a)).

risky(1).
risky(N) :- risky(M), M < 3, ( retract(armed) -> throw(stop) ; N is M + 1 ).

distance(X, Y, D) :- arc(X, Y, D).
distance(X, Z, D) :- distance(X, Y, A), arc(Y, Z, B), D is A + B.

route(X, Y, [X, Y]) :- arc(X, Y, _).
route(X, Z, [X|Route]) :- arc(X, Y, _), route(Y, Z, Route).

shorter(A, B, Shorter) :-
    length(A, LA),
    length(B, LB),
    (   LA < LB -> Shorter = A ; Shorter = B ).

longest(Key, N) :- member(Key-N, [a-1, b-5, a-3]).

% The limit strikes while this goal's own table is being filled, so the other tables stay in use.
:- table after_limit/2.
after_limit(Limit, Reached) :-
    call_with_inference_limit(forall(double(a, _), true), Limit, _),
    sorted(Y, double(a, Y), Reached).

sorted(Template, Goal, Sorted) :-
    findall(Template, Goal, Found),
    msort(Found, Sorted).

member(P, [left, right, double]), sorted(Y, call(P, a, Y), L) gives L-[[a, b, c, d], [a, b, c, d], [a, b, c, d]].
member(P, [left, right, double]), aggregate_all(count, call(P, _, _), N) gives N-[16, 16, 16].
forall(between(1, 600, Limit), ( abolish_all_tables, after_limit(Limit, [a, b, c, d]) )) gives true.
right(b, e) gives false.
unreached(X) gives X-[e].
fib(80, F) gives F-[23416728348467685].
sorted(N, odd(N), L) gives L-[[1, 3, 5, 7]].
phrase(sum(S), [9, -, 2, -, 3]) gives S-[4].
sorted(X, general(X), L) gives L-[[f(_), f(a)]].
abolish_all_tables, assertz(armed), catch(risky(_), stop, true), sorted(N, risky(N), L) gives L-[[1, 2, 3]].
sorted(Y-D, distance(a, Y, D), L) gives L-[[a-3, b-1, c-2, d-4]].
route(e, d, R) gives R-[[e, a, c, d]].
sorted(K-N, longest(K, N), L) gives L-[[a-3, b-5]].
