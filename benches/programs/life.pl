% Size generations of Conway's Game of Life on a torus of 20 by 20 cells.
%
% size: 150
% test: run(2) prints 22180

:- use_module(library(chr)).

:- if(getenv('BENCH_DECLARED', _)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint cell(+int, +int, +int), next(+int, +int, +int), columns(+int, +int, +int),
                  rows(+int, +int, +int), look, clear, update.
:- else.
:- chr_constraint cell/3, next/3, columns/3, rows/3, look/0, clear/0, update/0.
:- endif.

% cell(X, Y, State): State is 1 for a live cell, else 0.
% columns(West, X, East) and rows(North, Y, South): the coordinates on either side.
% A generation has three phases: look, clear and update.
fate    @ look, cell(X, Y, State), columns(W, X, E), rows(N, Y, S),
          cell(W, N, NW), cell(X, N, North), cell(E, N, NE),
          cell(W, Y, West), cell(E, Y, East),
          cell(W, S, SW), cell(X, S, South), cell(E, S, SE)
          ==> Neighbours is NW + North + NE + West + East + SW + South + SE,
              outcome(State, Neighbours, Next),
              next(X, Y, Next).
looked  @ look <=> clear.
forget  @ clear \ cell(_, _, _) <=> true.
cleared @ clear <=> update.
renew   @ update \ next(X, Y, State) <=> cell(X, Y, State).
updated @ update <=> true.

outcome(_, 3, 1) :- !.
outcome(1, 2, 1) :- !.
outcome(_, _, 0).

run(Size) :-
    numlist(0, 19, Coordinates),
    maplist(wrap, Coordinates),
    findall(X-Y, (member(X, Coordinates), member(Y, Coordinates)), Places),
    foldl(sow, Places, 2024, _),
    generations(Size),
    aggregate_all(sum(20 * X + Y), find_chr_constraint(cell(X, Y, 1)), Checksum),
    writeln(Checksum).

wrap(I) :-
    Before is (I - 1) mod 20,
    After is (I + 1) mod 20,
    columns(Before, I, After),
    rows(Before, I, After).

sow(X-Y) -->
    draw(3, Throw),
    { Throw =:= 1 -> cell(X, Y, 1) ; cell(X, Y, 0) }.

generations(0) :- !.
generations(N) :-
    look,
    N1 is N - 1,
    generations(N1).

% A number in 1..Max from the Park-Miller generator, the same on every system.
draw(Max, Number, Seed0, Seed) :-
    Seed is Seed0 * 48271 mod 2147483647,
    Number is Seed mod Max + 1.
