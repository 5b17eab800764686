% Shortest paths in a random graph of Size towns: Dijkstra's algorithm with a Fibonacci heap,
% as Sneyers, Schrijvers and Demoen (2006) showed that CHR can do it.
%
% size: 8000
% test: run(30) prints 3215

:- use_module(library(chr)).

:- if(getenv('BENCH_DECLARED', _)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_type mark ---> whole ; cut.
:- chr_constraint road(+dense_int, +int, +int), reached(+dense_int, +int), offer(+int, +int),
                  entry(+dense_int, +int, +int, +int, +mark), least(+int, +int), pop(?int, ?int),
                  orphan(+int), scan_roots, lowered(+int, +int, +int, +int, +mark), lost_child(+int).
:- else.
:- chr_constraint road/3, reached/2, offer/2, entry/5, least/2, pop/2,
                  orphan/1, scan_roots/0, lowered/5, lost_child/1.
:- endif.

% reached(Town, Distance) is final; offer(Town, Distance) is a way there that may be beaten.
relax    @ reached(From, D), road(From, To, Length) ==> D1 is D + Length, offer(To, D1).
too_late @ reached(Town, _) \ offer(Town, _) <=> true.
shorter  @ offer(Town, D), entry(Town, Old, Rank, Parent, Mark) <=> D < Old |
               least(Town, D), lowered(Town, D, Rank, Parent, Mark).
longer   @ entry(Town, _, _, _, _) \ offer(Town, _) <=> true.
first    @ offer(Town, D) <=> least(Town, D), entry(Town, D, 0, 0, whole).

% entry(Item, Key, Rank, Parent, Mark): a node of the heap. A root has the parent 0.
keep_least @ least(A, KeyA) \ least(B, KeyB) <=> before(A, KeyA, B, KeyB) | true.
link       @ entry(A, KeyA, Rank, 0, _), entry(B, KeyB, Rank, 0, _) <=> before(A, KeyA, B, KeyB) |
                 Rank1 is Rank + 1, entry(B, KeyB, Rank, A, whole), entry(A, KeyA, Rank1, 0, whole).

take    @ pop(Item, Key), least(I, K), entry(I, _, _, _, _) <=> orphan(I), scan_roots, Item = I, Key = K.
empty   @ pop(_, _) <=> fail.
promote @ orphan(Parent) \ entry(I, Key, Rank, Parent, _) <=> entry(I, Key, Rank, 0, whole).
no_more @ orphan(_) <=> true.
scan    @ scan_roots, entry(I, Key, _, 0, _) ==> least(I, Key).
scanned @ scan_roots <=> true.

% An entry whose key falls below its parent's is cut off, and so is a parent that loses two children.
root_lowered @ lowered(I, Key, Rank, 0, _) <=> entry(I, Key, Rank, 0, whole).
in_order     @ entry(P, Above, _, _, _) \ lowered(I, Key, Rank, P, Mark) <=> before(P, Above, I, Key) |
                   entry(I, Key, Rank, P, Mark).
cut_off      @ lowered(I, Key, Rank, P, _) <=> entry(I, Key, Rank, 0, whole), lost_child(P).
root_loss    @ lost_child(I), entry(I, Key, Rank, 0, _) <=> R is Rank - 1, entry(I, Key, R, 0, whole).
first_loss   @ lost_child(I), entry(I, Key, Rank, P, whole) <=> R is Rank - 1, entry(I, Key, R, P, cut).
second_loss  @ lost_child(I), entry(I, Key, Rank, P, cut) <=>
                   R is Rank - 1, entry(I, Key, R, 0, whole), lost_child(P).

before(A, KeyA, B, KeyB) :-
    (   KeyA =:= KeyB
    ->  A =< B
    ;   KeyA < KeyB
    ).

run(Size) :-
    numlist(1, Size, Towns),
    foldl(roads(Size), Towns, 42, _),
    offer(1, 0),
    visit(0, Total),
    writeln(Total).

visit(Total0, Total) :-
    (   pop(Town, Distance)
    ->  reached(Town, Distance),
        Total1 is Total0 + Distance,
        visit(Total1, Total)
    ;   Total = Total0
    ).

% A ring road keeps every town within reach.
roads(Size, Town) -->
    { Next is Town mod Size + 1, road(Town, Next, 100) },
    random_road(Size, Town),
    random_road(Size, Town),
    random_road(Size, Town).

random_road(Size, From) -->
    draw(Size, To),
    draw(100, Length),
    { road(From, To, Length) }.

% A number in 1..Max from the Park-Miller generator, the same on every system.
draw(Max, Number, Seed0, Seed) :-
    Seed is Seed0 * 48271 mod 2147483647,
    Number is Seed mod Max + 1.
