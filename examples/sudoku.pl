% Sudoku: a digit is struck from its row, column and box, and the tightest cell is guessed.
%
%   ?- forall(puzzle(Rows), solve(Rows)).
%   2 5 4  3 6 1  8 7 9
%   3 7 1  9 5 8  2 4 6
%   9 8 6  7 2 4  1 3 5
%   6 4 5  1 8 2  3 9 7
%   8 1 3  6 9 7  4 5 2
%   7 2 9  4 3 5  6 1 8
%   4 6 8  5 1 9  7 2 3
%   5 3 7  2 4 6  9 8 1
%   1 9 2  8 7 3  5 6 4
%   true.

:- use_module(library(chr)).

% A cell is at(Row, Column, Box). filled(Cell, Digit): it has been decided.
% blank(Cell, Count, Digits): it is one of Digits, of which there are Count.
% guess(Count): fill the grid, given that no blank has fewer than Count digits.
:- chr_constraint filled/2, blank/3, guess/1.

stuck  @ blank(_, 0, _) <=> fail.
strike @ filled(Cell, Digit) \ blank(Other, Count, Digits) <=> sees(Cell, Other), selectchk(Digit, Digits, Rest) |
             Fewer is Count - 1, blank(Other, Fewer, Rest).

% choose comes first, so widen is for when no blank has as few as Count digits.
choose @ guess(Count), blank(Cell, Count, Digits) <=> member(Digit, Digits), filled(Cell, Digit), guess(1).
widen  @ guess(Count) <=> Count < 9 | More is Count + 1, guess(More).
full   @ guess(_) <=> true.

sees(at(Row, _, _), at(Row, _, _)).
sees(at(_, Column, _), at(_, Column, _)).
sees(at(_, _, Box), at(_, _, Box)).

puzzle([".....1.79",
        ".7..5.2.6",
        "..6....35",
        ".4..8....",
        "...6.7...",
        "....3..1.",
        "46....7..",
        "5.7.4..8.",
        "19.8....."]).

% Prints every solution. A clue is a blank with one digit, so clues that clash are found out.
solve(Rows) :-
    forall(( foreach(cell(Rows, Cell, Count, Digits), blank(Cell, Count, Digits)), guess(1) ),
           print_grid).

cell(Rows, at(Row, Column, Box), Count, Digits) :-
    nth0(Row, Rows, Text),
    sub_atom(Text, Column, 1, _, Char),
    Box is Row // 3 * 3 + Column // 3,
    (   atom_number(Char, Digit) -> Digits = [Digit] ; numlist(1, 9, Digits) ),
    length(Digits, Count).

print_grid :-
    forall(between(0, 8, Row),
           ( findall(Digit, ( between(0, 8, Column), find_chr_constraint(filled(at(Row, Column, _), Digit)) ), Digits),
             format("~d ~d ~d  ~d ~d ~d  ~d ~d ~d~n", Digits) )).
