% Counts the Golomb rulers of six marks and length Size, by propagating bounds.
%
% size: 34
% test: run(17) prints 8

:- use_module(library(chr)).

:- if(getenv('BENCH_DECLARED', _)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint within(?int, +int, +int), less(?int, ?int), differ(?int, ?int), sum(?int, ?int, ?int).
:- else.
:- chr_constraint within/3, less/2, differ/2, sum/3.
:- endif.

% within(X, Low, High): Low =< X =< High.
empty     @ within(_, L, H) <=> L > H | fail.
narrower  @ within(X, L1, H1) \ within(X, L2, H2) <=> var(X), L2 =< L1, H1 =< H2 | true.
intersect @ within(X, L1, H1), within(X, L2, H2) <=> var(X) | L is max(L1, L2), H is min(H1, H2), within(X, L, H).
known     @ within(X, L, H) <=> nonvar(X) | L =< X, X =< H.
single    @ within(X, L, L) <=> X = L.

% less(X, Y): X < Y.
above @ less(X, Y) <=> nonvar(X) | L is X + 1, within(Y, L, 1000).
below @ less(X, Y) <=> nonvar(Y) | H is Y - 1, within(X, 0, H).
raise @ less(X, Y), within(X, LX, _) \ within(Y, LY, HY) <=> LY =< LX | L is LX + 1, within(Y, L, HY).
lower @ less(X, Y), within(Y, _, HY) \ within(X, LX, HX) <=> HX >= HY | H is HY - 1, within(X, LX, H).

% differ(X, Y): X =\= Y.
both_known @ differ(X, Y) <=> nonvar(X), nonvar(Y) | X =\= Y.
turn       @ differ(X, Y) <=> nonvar(X) | differ(Y, X).
trim_low   @ differ(X, L), within(X, L, H) <=> L1 is L + 1, within(X, L1, H).
trim_high  @ differ(X, H), within(X, L, H) <=> H1 is H - 1, within(X, L, H1).

% sum(X, Y, Z): X + Y = Z.
add        @ sum(X, Y, Z) <=> nonvar(X), nonvar(Y) | Z is X + Y.
subtract_x @ sum(X, Y, Z) <=> nonvar(X), nonvar(Z) | Y is Z - X.
subtract_y @ sum(X, Y, Z) <=> nonvar(Y), nonvar(Z) | X is Z - Y.
shift      @ sum(X, Y, Z), within(Y, LY, HY) ==> nonvar(X) | L is X + LY, H is X + HY, within(Z, L, H).
shift_back @ sum(X, Y, Z), within(Z, LZ, HZ) ==> nonvar(X) | L is LZ - X, H is HZ - X, within(Y, L, H).
bounds     @ sum(X, Y, Z), within(X, LX, HX), within(Z, LZ, HZ) ==>
                 L is LZ - HX, H is HZ - LX, within(Y, L, H).

run(Size) :-
    aggregate_all(count, ruler(Size), Count),
    writeln(Count).

ruler(Length) :-
    length(Inner, 4),
    maplist(positive(Length), Inner),
    append([0|Inner], [Length], Marks),
    phrase(distances(Marks, Length), Distances),
    all_differ(Distances),
    maplist(between(1, Length), Inner).

positive(Length, X) :-
    within(X, 1, Length).

distances([], _) --> [].
distances([Mark|Marks], Length) -->
    foldl(distance(Length, Mark), Marks),
    distances(Marks, Length).

distance(Length, From, To) -->
    [Distance],
    { positive(Length, Distance), less(From, To), sum(From, Distance, To) }.

all_differ([]).
all_differ([X|Xs]) :-
    maplist(differ(X), Xs),
    all_differ(Xs).
