% Predicates that guards call. Every program has a copy of its own, so that the compiler can unfold them.

same(X, X).

small(X) :-
    integer(X),
    X < 2.

akin(f(X), f(Y)) :-
    !,
    X \== Y.
akin(0, _).
akin(X, Y) :-
    (   small(X) -> \+ same(Y, X) ; Y = g(Z, _), Z \= X ).

above(X, Y) :-
    (   X =:= Y -> fail ; Y < X ).

successor(X, Y) :-
    nonvar(X),
    Y is (X + 1) mod 3.
