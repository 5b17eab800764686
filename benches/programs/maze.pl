% Digs a maze of Size by Size rooms by Kruskal's algorithm, with union-find by rank and path compression.
%
% size: 250
% test: run(5) prints 9138

:- use_module(library(chr)).

:- if(getenv('BENCH_DECLARED', _)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint root(+dense_int, +int), parent(+dense_int, +int), find(+int, ?int), join(+int, +int),
                  wall(+int, +int, +int), dug(+int).
:- else.
:- chr_constraint root/2, parent/2, find/2, join/2, wall/3, dug/1.
:- endif.

% The rooms that are connected form a tree of parent(Room, Above) under a root(Room, Rank).
climb  @ find(Room, Root), parent(Room, Above) <=> find(Above, Root), parent(Room, Root).
arrive @ find(Room, Root) <=> Root = Room.
attach @ join(A, B), root(A, RankA), root(B, RankB) <=> RankA >= RankB |
             Rank is max(RankA, RankB + 1), parent(B, A), root(A, Rank).
swap   @ join(A, B) <=> join(B, A).

% wall(A, B, Thickness) is dug through unless its rooms are connected already.
dig   @ wall(A, B, Thickness) <=> find(A, RootA), find(B, RootB),
            ( RootA == RootB -> true ; join(RootA, RootB), dug(Thickness) ).
total @ dug(A), dug(B) <=> Sum is A + B, dug(Sum).

run(Size) :-
    Count is Size * Size,
    numlist(1, Count, Rooms),
    maplist(room, Rooms),
    findall(A-B, (member(A, Rooms), beside(Size, A, B)), Pairs),
    foldl(thickness, Pairs, Walls, 99, _),
    keysort(Walls, ThinnestFirst),
    maplist(try_wall, ThinnestFirst),
    find_chr_constraint(dug(Total)),
    writeln(Total).

room(Room) :-
    root(Room, 0).

beside(Size, A, B) :- A mod Size =\= 0, B is A + 1.
beside(Size, A, B) :- B is A + Size, B =< Size * Size.

thickness(Pair, Thickness-Pair) -->
    draw(1000, Thickness).

try_wall(Thickness-(A-B)) :-
    wall(A, B, Thickness).

% A number in 1..Max from the Park-Miller generator, the same on every system.
draw(Max, Number, Seed0, Seed) :-
    Seed is Seed0 * 48271 mod 2147483647,
    Number is Seed mod Max + 1.
