% Disjoint sets, with union by rank and path compression.
%
%   ?- make(a), make(b), make(c), union(a, b), find(b, Root).
%   Root = a,
%   root(a, 1),
%   root(c, 0),
%   parent(b, a).

:- use_module(library(chr)).

% root(A, Rank): A stands for its set. parent(A, B): A is in the set of B.
:- chr_constraint make/1, union/2, find/2, link/2, root/2, parent/2.

make     @ make(A) <=> root(A, 0).
union    @ union(A, B) <=> find(A, RootA), find(B, RootB), link(RootA, RootB).

compress @ parent(A, B), find(A, Root) <=> find(B, Root), parent(A, Root).
found    @ root(A, _) \ find(A, Root) <=> Root = A.

same     @ link(A, A) <=> true.
attach   @ link(A, B), root(A, RankA), root(B, RankB) <=> RankA >= RankB |
               Rank is max(RankA, RankB + 1), parent(B, A), root(A, Rank).
swap     @ root(A, _), root(B, _) \ link(A, B) <=> link(B, A).
