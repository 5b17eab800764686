% A solver that guards can ask.
:- module(parity, [even/1]).
:- use_module(library(chr)).
:- chr_constraint even/1.

known  @ even(X) <=> nonvar(X) | X mod 2 =:= 0.
once   @ even(X) \ even(X) <=> true.
notify @ even(X) ==> chr_wake(X).

chr_entailed(even(X)) :-
    (   nonvar(X)
    ->  X mod 2 =:= 0
    ;   current_chr_constraint(even(Y)), Y == X
    ).

chr_residuals(Constraints, [all_even(Vars)]) :-
    term_variables(Constraints, Vars).
