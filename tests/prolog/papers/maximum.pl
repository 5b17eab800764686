% Frühwirth 1992, sections 1.2 and 2.1, and 1995, section 4.2: the maximum over a built-in order.

:- use_module(library(chr)).
:- use_module(library(ineq)).
:- use_module(answer).

% max/3 is the incomplete solver. ruled/3 and labeled/3 are the two ways to mend it.
constraints max/3, ruled/3, labeled/3, ordered/3.

rising      @ max(P, Q, Max) <=> P =< Q | Q = Max.
falling     @ max(P, Q, Max) <=> Q =< P | P = Max.
is_first    @ max(P, Q, P) <=> Q =< P.
is_second   @ max(P, Q, Q) <=> P =< Q.
upper_bound @ max(P, Q, Max) ==> P =< Max, Q =< Max.
function    @ max(P, Q, Max), max(P, Q, Other) ==> Max = Other.

ruled(P, Q, Max) <=> Q < Max | P = Max.
ruled(P, Q, Max) ==> max(P, Q, Max).

label with labeled(P, Q, Max) if ground(P), ground(Q).
label with labeled(P, Q, Max) if ground(P), ground(Max).
label with labeled(P, Q, Max) if ground(Q), ground(Max).

labeled(P, Q, Q) :- P =< Q.
labeled(P, Q, P) :- Q =< P.

callable ordered(P, Q, Max) if P =< Q.
callable ordered(P, Q, Max) if P >= Q.

ordered(P, Q, Max) :- chr_resolve(labeled(P, Q, Max)).

:- begin_tests(maximum).

test(incomplete) :- max(X, 7, 9), leaves([max(X, 7, 9), X =< 9]).
test(mended_by_a_rule, X == 9) :- ruled(X, 7, 9), leaves([]).
test(mended_by_labeling, all(X == [9])) :- labeled(X, 7, 9), chr_labeling.
test(equal_arguments, Max == X) :- max(X, X, Max), leaves([]).
test(two_maxima, C == D) :- max(A, B, C), max(A, C, D), leaves([max(A, B, C), A =< C, B =< C]).
test(callable_once_the_order_is_known, nondet) :-
    ordered(A, B, Max), chr_labeling, leaves([ordered(A, B, Max)]),
    A < B, chr_labeling, Max == B.

:- end_tests(maximum).
