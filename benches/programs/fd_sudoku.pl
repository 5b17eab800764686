% Solves two hard Sudoku puzzles Size times with library(clpfd), and proves each solution unique:
% once with all_different/1, and once with all_distinct/1.
%
% size: 2
% test: run(1) prints 2197388

:- use_module(library(clpfd)).

% Arto Inkala's puzzles of 2006 and 2012.
puzzle([[1,_,_, _,_,7, _,9,_], [_,3,_, _,2,_, _,_,8], [_,_,9, 6,_,_, 5,_,_],
        [_,_,5, 3,_,_, 9,_,_], [_,1,_, _,8,_, _,_,2], [6,_,_, _,_,4, _,_,_],
        [3,_,_, _,_,_, _,1,_], [_,4,_, _,_,_, _,_,7], [_,_,7, _,_,_, 3,_,_]]).
puzzle([[8,_,_, _,_,_, _,_,_], [_,_,3, 6,_,_, _,_,_], [_,7,_, _,9,_, 2,_,_],
        [_,5,_, _,_,7, _,_,_], [_,_,_, _,4,5, 7,_,_], [_,_,_, 1,_,_, _,3,_],
        [_,_,1, _,_,_, _,6,8], [_,_,8, 5,_,_, _,1,_], [_,9,_, _,_,_, 4,_,_]]).

run(Size) :-
    aggregate_all(sum(Checksum),
                  ( between(1, Size, _),
                    member(Different, [all_different, all_distinct]),
                    puzzle(Rows),
                    solve(Different, Rows, Cells),
                    foldl(mix, Cells, 0, Checksum)
                  ),
                  Total),
    writeln(Total).

mix(Cell, Sum0, Sum) :-
    Sum is (Sum0 * 10 + Cell) mod 1000003.

solve(Different, Rows, Cells) :-
    append(Rows, Cells),
    Cells ins 1..9,
    transpose(Rows, Columns),
    boxes(Rows, Boxes),
    maplist(maplist(Different), [Rows, Columns, Boxes]),
    labeling([ff], Cells).

boxes([], []).
boxes([[], [], []|Rows], Boxes) :-
    boxes(Rows, Boxes).
boxes([[A,B,C|Top], [D,E,F|Middle], [G,H,I|Bottom]|Rows], [[A,B,C,D,E,F,G,H,I]|Boxes]) :-
    boxes([Top, Middle, Bottom|Rows], Boxes).
