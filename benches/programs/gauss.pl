% The temperatures in a heated plate of Size by Size points, by Gaussian elimination.
%
% size: 45
% test: run(3) prints 29.50

:- use_module(library(chr)).

:- if(getenv('BENCH_DECLARED', _)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_type list(T) ---> [] ; [T|list(T)].
:- chr_type product ---> float * int.
:- chr_constraint equation(+list(product), +float), pivot(+int, +list(product), +float),
                  value(+int, +float).
:- else.
:- chr_constraint equation/2, pivot/3, value/2.
:- endif.

% equation(Terms, C): the sum of Terms, each Coefficient * Unknown in order of unknowns, is C.
% pivot(X, Terms, C): X plus the sum of Terms is C.
redundant  @ equation([], C) <=> abs(C) < 1.0e-9.
eliminate  @ pivot(X, Ps, PC) \ equation([A * X|Ts], C) <=>
                 Factor is -A, add_scaled(Ts, Factor, Ps, Sum), C1 is C - A * PC, equation(Sum, C1).
normalise  @ equation([A * X|Ts], C) <=>
                 Factor is 1 / A, maplist(scale(Factor), Ts, Ps), PC is C / A, pivot(X, Ps, PC).
solved     @ pivot(X, [], C) <=> value(X, C).
substitute @ value(Y, V) \ pivot(X, [A * Y|Ts], C) <=> C1 is C - A * V, pivot(X, Ts, C1).

scale(Factor, A * X, B * X) :-
    B is Factor * A.

% add_scaled(Terms, Factor, Others, Sum): Sum is Terms + Factor * Others.
add_scaled(Ts, _, [], Ts) :- !.
add_scaled([], Factor, Ps, Sum) :- !,
    maplist(scale(Factor), Ps, Sum).
add_scaled([A * X|Ts], Factor, [B * Y|Ps], [C * Z|Sum]) :-
    (   X < Y
    ->  C = A, Z = X,
        add_scaled(Ts, Factor, [B * Y|Ps], Sum)
    ;   X > Y
    ->  C is Factor * B, Z = Y,
        add_scaled([A * X|Ts], Factor, Ps, Sum)
    ;   C is A + Factor * B, Z = X,
        add_scaled(Ts, Factor, Ps, Sum)
    ).

run(Size) :-
    findall(Row-Column, (between(1, Size, Row), between(1, Size, Column)), Points),
    maplist(balance(Size), Points),
    aggregate_all(sum(V), find_chr_constraint(value(_, V)), Total),
    format("~2f~n", [Total]).

% A point is one degree above the mean of its neighbours. The rim is held at zero.
balance(Size, Row-Column) :-
    findall(A * X,
            ( member(at(Down, Across, A),
                     [at(-1, 0, -1.0), at(0, -1, -1.0), at(0, 0, 4.0), at(0, 1, -1.0), at(1, 0, -1.0)]),
              R is Row + Down, between(1, Size, R),
              C is Column + Across, between(1, Size, C),
              X is R * Size + C
            ),
            Terms),
    equation(Terms, 4.0).
