% Fibonacci numbers from the bottom up: two neighbours make the next, and the older one goes.
%
%   ?- upto(100).
%   upto(100),
%   fib(100, 354224848179261915075),
%   fib(99, 218922995834555169026).

:- use_module(library(chr)).

% upto(Last): the numbers are wanted as far as Last. fib(N, F): F is number N.
:- chr_constraint upto/1, fib/2.

% With ==> in place of the \ and <=>, next would keep the whole table.
start @ upto(_) ==> fib(0, 0), fib(1, 1).
next  @ upto(Last), fib(N, F) \ fib(Before, E) <=> Before =:= N - 1, N < Last |
            After is N + 1, G is E + F, fib(After, G).
