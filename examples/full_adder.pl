% A full adder made of gates from library(chr/bool). It runs in any direction, and on part of its inputs.
%
%   ?- full_adder(1, 0, 1, Sum, Carry).
%   Sum = 0,
%   Carry = 1.
%
% With no carry coming in, a carry going out settles all the rest:
%
%   ?- full_adder(A, B, 0, Sum, 1).
%   A = B, B = 1,
%   Sum = 0.
%
% A row of adders subtracts too. The lowest bit comes first, so this is 3 + X = 13:
%
%   ?- add([1, 1, 0, 0], X, [1, 0, 1, 1]).
%   X = [0, 1, 0, 1].

:- use_module(library(chr/bool)).

full_adder(A, B, CarryIn, Sum, CarryOut) :-
    xor(A, B, Odd),
    and(A, B, Both),
    xor(Odd, CarryIn, Sum),
    and(Odd, CarryIn, Passed),
    or(Both, Passed, CarryOut).

% The sum is as wide as the terms, and may not overflow.
add(As, Bs, Sums) :-
    foldl(add_bits, As, Bs, Sums, 0, 0).

add_bits(A, B, Sum, CarryIn, CarryOut) :-
    full_adder(A, B, CarryIn, Sum, CarryOut).
