% Moves a star and four planets through Size steps of time, and prints their energy.
%
% size: 70000
% test: run(20) prints -0.000600223023

% body(Mass, Position, Velocity), in units that make the constant of gravity 1.
bodies([body(1.0,    v(0.0, 0.0, 0.0),   v(0.0, 0.0, 0.0)),
        body(0.001,  v(1.0, 0.0, 0.02),  v(0.0, 1.0, 0.0)),
        body(0.0003, v(0.0, 2.1, -0.05), v(-0.69, 0.0, 0.01)),
        body(0.0001, v(-3.9, 0.0, 0.1),  v(0.0, -0.5, 0.0)),
        body(0.0002, v(0.0, -6.3, 0.0),  v(0.4, 0.0, -0.02))]).

run(Size) :-
    bodies(Start),
    simulate(Size, 0.01, Start, End),
    energy(End, Energy),
    format("~12f~n", [Energy]).

simulate(0, _, Bodies, Bodies) :- !.
simulate(Steps, Dt, Bodies0, Bodies) :-
    attract(Bodies0, Dt, Bodies1),
    maplist(drift(Dt), Bodies1, Bodies2),
    Left is Steps - 1,
    simulate(Left, Dt, Bodies2, Bodies).

attract([], _, []).
attract([Body0|Others0], Dt, [Body|Others]) :-
    foldl(pull(Dt), Others0, Others1, Body0, Body),
    attract(Others1, Dt, Others).

pull(Dt, body(M2, P2, V2), body(M2, P2, W2), body(M1, P1, V1), body(M1, P1, W1)) :-
    add_scaled(P2, -1.0, P1, Gap),
    square(Gap, Square),
    Strength is Dt / (Square * sqrt(Square)),
    K1 is M2 * Strength,
    K2 is -M1 * Strength,
    add_scaled(V1, K1, Gap, W1),
    add_scaled(V2, K2, Gap, W2).

drift(Dt, body(M, P0, V), body(M, P, V)) :-
    add_scaled(P0, Dt, V, P).

energy([], 0.0).
energy([body(M, P, V)|Others], Energy) :-
    energy(Others, Rest),
    foldl(potential(P), Others, 0.0, Potential),
    square(V, Square),
    Energy is Rest + M * (Square / 2 - Potential).

potential(P1, body(M, P2, _), Sum0, Sum) :-
    add_scaled(P2, -1.0, P1, Gap),
    square(Gap, Square),
    Sum is Sum0 + M / sqrt(Square).

add_scaled(v(X1, Y1, Z1), K, v(X2, Y2, Z2), v(X, Y, Z)) :-
    X is X1 + K * X2,
    Y is Y1 + K * Y2,
    Z is Z1 + K * Z2.

square(v(X, Y, Z), Square) :-
    Square is X * X + Y * Y + Z * Z.
