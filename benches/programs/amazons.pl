% Counts the ways to place Size amazons, which move as queens and as knights, so that none attacks another.
%
% size: 13
% test: run(10) prints 4

:- use_module(library(chr)).

:- if(getenv('BENCH_DECLARED', _)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_type square ---> int - int.
:- chr_constraint amazon(+square), free(+square), fill(+int, +int), offer(+int, ?any).
:- else.
:- chr_constraint amazon/1, free/1, fill/2, offer/2.
:- endif.

% amazon(Row-Column) is placed, and free(Row-Column) is not attacked. The heads share no variable,
% so all the work is in the guard.
attacked @ amazon(P) \ free(Q) <=> attacks(P, Q) | true.

% fill(Row, Size) places an amazon in each row from Row on. offer(Row, Squares) lists its free squares.
full     @ fill(Row, Size) <=> Row > Size | true.
place    @ fill(Row, Size) <=>
               offer(Row, Squares), member(Square, Squares), amazon(Square), Next is Row + 1, fill(Next, Size).
collect  @ offer(Row, Squares), free(Row-Column) <=> Squares = [Row-Column|Rest], offer(Row, Rest).
done     @ offer(_, Squares) <=> Squares = [].

attacks(_-Column, _-Column).
attacks(P, Q) :-
    apart(P, Q, Down, Across),
    (   Down =:= Across ; Down * Across =:= 2 ).

apart(R1-C1, R2-C2, Down, Across) :-
    Down is abs(R1 - R2),
    Across is abs(C1 - C2).

run(Size) :-
    findall(Row-Column, (between(1, Size, Row), between(1, Size, Column)), Squares),
    maplist(free, Squares),
    aggregate_all(count, fill(1, Size), Count),
    writeln(Count).
