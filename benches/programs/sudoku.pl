% Solves Size Sudoku puzzles by elimination, guessing where a cell has fewest options.
%
% size: 50
% test: run(1) prints 872514

:- use_module(library(chr)).

:- if(getenv('BENCH_DECLARED', _)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_type list(T) ---> [] ; [T|list(T)].
:- chr_constraint digit(+int, +int, +int, +int), options(+int, +int, +int, +list(int)), guess(+int).
:- else.
:- chr_constraint digit/4, options/4, guess/1.
:- endif.

% digit(Row, Column, Box, Digit): a filled cell.
% options(Row, Column, Box, Digits): an open cell.
% guess(N): fill a cell that has N options, or else one that has more.
stuck     @ options(_, _, _, []) <=> fail.
row_clash @ digit(R, _, _, D), digit(R, _, _, D) <=> fail.
col_clash @ digit(_, C, _, D), digit(_, C, _, D) <=> fail.
box_clash @ digit(_, _, B, D), digit(_, _, B, D) <=> fail.
row       @ digit(R, _, _, D) \ options(R, C, B, Ds) <=> select(D, Ds, Rest) | options(R, C, B, Rest).
column    @ digit(_, C, _, D) \ options(R, C, B, Ds) <=> select(D, Ds, Rest) | options(R, C, B, Rest).
box       @ digit(_, _, B, D) \ options(R, C, B, Ds) <=> select(D, Ds, Rest) | options(R, C, B, Rest).
try       @ guess(N), options(R, C, B, Ds) <=> length(Ds, N) | member(D, Ds), digit(R, C, B, D), guess(1).
widen     @ guess(N) <=> N < 9 | N1 is N + 1, guess(N1).
solved    @ guess(_) <=> true.

% Arto Inkala's puzzle of 2006, "AI Escargot".
puzzle([[1,0,0, 0,0,7, 0,9,0],
        [0,3,0, 0,2,0, 0,0,8],
        [0,0,9, 6,0,0, 5,0,0],
        [0,0,5, 3,0,0, 9,0,0],
        [0,1,0, 0,8,0, 0,0,2],
        [6,0,0, 0,0,4, 0,0,0],
        [3,0,0, 0,0,0, 0,1,0],
        [0,4,0, 0,0,0, 0,0,7],
        [0,0,7, 0,0,0, 3,0,0]]).

run(Size) :-
    aggregate_all(sum(Checksum), (between(1, Size, Shift), solve(Shift, Checksum)), Total),
    writeln(Total).

% Shifting the digits makes another puzzle of the same difficulty.
solve(Shift, Checksum) :-
    puzzle(Rows),
    findall(R-C-Given, (nth0(R, Rows, Row), nth0(C, Row, Given)), Cells),
    maplist(post(Shift), Cells),
    guess(1),
    !,
    aggregate_all(sum(D * (9 * R + C) ** 2), find_chr_constraint(digit(R, C, _, D)), Checksum).

post(Shift, R-C-Given) :-
    B is R // 3 * 3 + C // 3,
    (   Given =:= 0
    ->  numlist(1, 9, Digits),
        options(R, C, B, Digits)
    ;   D is (Given + Shift) mod 9 + 1,
        digit(R, C, B, D)
    ).
