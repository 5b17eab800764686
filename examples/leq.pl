% A solver for partial orders: leq(X, Y) says that X is at most Y.
%
%   ?- leq(A, B), leq(B, C), leq(C, A).
%   A = B, B = C.

:- use_module(library(chr)).
:- chr_constraint leq/2.

% idempotence comes before transitivity, so a duplicate is gone before it can derive anything.
reflexivity  @ leq(X, X) <=> true.
antisymmetry @ leq(X, Y), leq(Y, X) <=> X = Y.
idempotence  @ leq(X, Y) \ leq(X, Y) <=> true.
transitivity @ leq(X, Y), leq(Y, Z) ==> leq(X, Z).
