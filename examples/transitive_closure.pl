% The transitive closure of a graph. Unlike the same two clauses in Prolog, it ends on a cycle.
%
%   ?- edge(a, b), edge(b, a), edge(b, c).
%   edge(b, c),
%   edge(b, a),
%   edge(a, b),
%   path(a, c),
%   path(b, c),
%   path(b, b),
%   path(a, a),
%   path(b, a),
%   path(a, b).

:- use_module(library(chr)).

% path(A, B): one or more edges lead from A to B.
:- chr_constraint edge/2, path/2.

% known comes first, so a path that is found again is not extended again.
known  @ path(A, B) \ path(A, B) <=> true.
direct @ edge(A, B) ==> path(A, B).
longer @ edge(A, B), path(B, C) ==> path(A, C).
