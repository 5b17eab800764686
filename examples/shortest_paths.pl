% Shortest paths from one node, in a graph that may have cycles.
%
%   ?- edge(a, b, 5), edge(a, c, 1), edge(c, b, 2), edge(b, a, 1), distance(a, 0).
%   edge(b, a, 1),
%   edge(c, b, 2),
%   edge(a, c, 1),
%   edge(a, b, 5),
%   distance(b, 3),
%   distance(c, 1),
%   distance(a, 0).

:- use_module(library(chr)).

% edge(A, B, W): an arc of weight W >= 0. distance(A, D): some path reaches A at cost D.
:- chr_constraint edge/3, distance/2.

% shorter comes first, so a beaten path is never extended and cycles end.
shorter @ distance(A, Best) \ distance(A, D) <=> Best =< D | true.
extend  @ distance(A, D), edge(A, B, W) ==> Further is D + W, distance(B, Further).
