% N queens, by propagation and search. Rows has the row of the queen in each column.
%
%   ?- queens(4, Rows).
%   Rows = [2, 4, 1, 3] ;
%   Rows = [3, 1, 4, 2] ;
%   false.

:- use_module(library(chr)).

% queen(Column, Row, Free): Row is one of Free. placed(Column, Row): it has been chosen.
:- chr_constraint queen/3, placed/2, label/1.

stuck  @ queen(_, _, []) <=> fail.
attack @ placed(Column, Row) \ queen(Other, Choice, Free) <=>
             select(Taken, Free, Rest), attacks(Column, Row, Other, Taken) | queen(Other, Choice, Rest).

choose @ label(Column), queen(Column, Row, Free) <=>
             member(Row, Free), placed(Column, Row), Next is Column + 1, label(Next).
tidy   @ label(_) \ placed(_, _) <=> true.
finish @ label(_) <=> true.

attacks(Column, Row, Other, Taken) :-
    Taken =:= Row ; abs(Taken - Row) =:= abs(Other - Column).

queens(N, Rows) :-
    numlist(1, N, Numbers),
    maplist(column(Numbers), Numbers, Rows),
    label(1).

column(Free, Column, Row) :-
    queen(Column, Row, Free).
