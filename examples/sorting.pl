% Two ways to sort: by exchanges, in one rule, and by merging chains, in O(n log n) firings.
%
%   ?- cell(1, pear), cell(2, fig), cell(3, lime).
%   cell(3, pear),
%   cell(2, lime),
%   cell(1, fig).
%
%   ?- merge_sort([31, 4, 15, 9, 26, 5, 4], Sorted).
%   Sorted = [4, 4, 5, 9, 15, 26, 31].

:- use_module(library(chr)).

% cell(Index, Value): an array.
:- chr_constraint cell/2.

exchange @ cell(I, A), cell(J, B) <=> I < J, A @> B | cell(I, B), cell(J, A).

% chain(Rank, First): a sorted chain of 2^Rank items starts with First. before(A, B): B follows A.
% read_out(List): List is all the chains, merged.
:- chr_constraint chain/2, before/2, read_out/1, read_from/2.

% An item with two successors keeps the nearer, and hands the other on to it.
zip     @ before(A, B) \ before(A, C) <=> B @< C | before(B, C).
pair_up @ chain(Rank, A), chain(Rank, B) <=> A @< B | before(A, B), Next is Rank + 1, chain(Next, A).

% Each rule here is for when those above it have no more to do.
join_up @ read_out(_) \ chain(Rank, A), chain(_, B) <=> A @< B | before(A, B), chain(Rank, A).
first   @ read_out(List), chain(_, First) <=> read_from(First, List).
empty   @ read_out(List) <=> List = [].
follow  @ read_from(A, List), before(A, B) <=> A = Value-_, List = [Value|Rest], read_from(B, Rest).
last    @ read_from(Value-_, List) <=> List = [Value].

% An item is Value-Position, which tells equal values apart.
merge_sort(Values, Sorted) :-
    foldl(add_item, Values, 1, _),
    read_out(Sorted).

add_item(Value, Position, Next) :-
    chain(0, Value-Position),
    Next is Position + 1.
