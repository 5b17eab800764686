% Frühwirth 1992, section 1.2: order and maximum, declared by their call declarations alone.

:- use_module(library(chr)).
:- use_module(answer).

callable Low =< High if bound(Low), bound(High).

Low =< High :- system:(Low =< High).

reflexivity  @ P =< P <=> true.
antisymmetry @ P =< Q, Q =< P <=> P = Q.
transitivity @ P =< Q, Q =< R ==> P =< R.

callable max(P, Q, Max) if bound(P), bound(Q).

max(P, Q, Q) :- P =< Q.
max(P, Q, P) :- Q =< P.

same        @ max(P, P, Max) <=> P = Max.
is_first    @ max(P, Q, P) <=> Q =< P.
is_second   @ max(P, Q, Q) <=> P =< Q.
rising      @ max(P, Q, Max), P =< Q <=> Q = Max, P =< Q.
falling     @ max(P, Q, Max), Q =< P <=> P = Max, Q =< P.
upper_bound @ max(P, Q, Max) ==> P =< Max, Q =< Max.
function    @ max(P, Q, Max), max(P, Q, Other) <=> Max = Other, max(P, Q, Max).

:- begin_tests(order_1992).

test(cycle, [A, A] == [B, C]) :- A =< B, C =< A, B =< C, leaves([]).
test(rules_alone_miss_it) :- 4 =< A, A =< 3, leaves([4 =< A, A =< 3, 4 =< 3]).
test(empty_range, fail) :- 4 =< A, A =< 3, chr_labeling.
test(two_maxima, C == D) :- max(A, B, C), max(A, C, D), chr_labeling, leaves([max(A, B, C), A =< C, B =< C]).
test(known_maximum, all(Max == [5])) :- max(3, 5, Max), chr_labeling.

:- end_tests(order_1992).
