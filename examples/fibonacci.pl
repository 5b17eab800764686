% Fibonacci numbers with a memo: fib(N, F) stays in the store, and answers later calls for N.
%
%   ?- fibonacci(100, F).
%   F = 354224848179261915075.

:- use_module(library(chr)).
:- chr_constraint fib/2.

% recall comes first, so each number is computed once.
recall  @ fib(N, Known) \ fib(N, F) <=> F = Known.
base    @ fib(N, F) ==> N < 2 | F = N.
compute @ fib(N, F) ==> N >= 2 | N1 is N - 1, N2 is N - 2, fib(N1, F1), fib(N2, F2), F is F1 + F2.

% Leaving findall/3 empties the store again.
fibonacci(N, F) :-
    findall(Value, fib(N, Value), [F]).
