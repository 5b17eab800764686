% Frühwirth 2005, section 8.2: linear equations. A polynomial is a number, or Factor*Variable + Polynomial.

:- use_module(library(chr)).
:- use_module(answer).

:- op(700, xfx, eq).
:- chr_constraint (eq)/2, solve/0.

eliminate @ A*X+Rest eq 0, Other eq 0 <=> without(X, Other, B, Remainder) |
            Factor is -B rdiv A, add_scaled(Factor, Rest, Remainder, Reduced),
            A*X+Rest eq 0, Reduced eq 0.
constant  @ Number eq 0 <=> number(Number) | Number =:= 0.
determine @ solve \ A*X+Number eq 0 <=> number(Number) | X is -Number rdiv A.

without(X, A*Y+Rest, Factor, Remainder) :-
    (   X == Y
    ->  Factor = A, Remainder = Rest
    ;   Remainder = A*Y+Later, without(X, Rest, Factor, Later)
    ).

add_scaled(Factor, A*X+Rest, Other, Sum) :-
    !,
    (   without(X, Other, B, Remainder) -> true ; B = 0, Remainder = Other ),
    C is Factor * A + B,
    (   C =:= 0 -> Sum = Later ; Sum = C*X+Later ),
    add_scaled(Factor, Rest, Remainder, Later).
add_scaled(Factor, Number, A*X+Rest, A*X+Later) :-
    !,
    add_scaled(Factor, Number, Rest, Later).
add_scaled(Factor, Number, Other, Sum) :-
    Sum is Factor * Number + Other.

:- begin_tests(equations).

% The newer equation is the active one, and eliminates from the older.
test(solved_form) :- 3*X+(2*Y+8) eq 0, 1*X+(3*Y+5) eq 0, leaves([1*X+2 eq 0, -7*Y+ -7 eq 0]).
test(determined, X-Y == -2- -1) :- 1*X+(3*Y+5) eq 0, 3*X+(2*Y+8) eq 0, solve.
test(inconsistent, fail) :- 1*X+1 eq 0, 1*X+2 eq 0.

:- end_tests(equations).
