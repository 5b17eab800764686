% Frühwirth 1995, sections 1, 2 and 4.2: order and maximum over numbers in successor notation.

:- use_module(library(chr)).
:- use_module(answer).

constraints (>)/2, (=<)/2, max/3.

asymmetry @ P > Q, Q > P <=> false.
chain     @ P > Q, Q > R ==> P > R.

label with Low =< High if ground(Low).
label with Low =< High if ground(High).

Low =< High :- at_most(Low, High).

at_most(0, _).
at_most(s(Low), s(High)) :- at_most(Low, High).

reflexivity  @ P =< Q <=> P = Q | true.
antisymmetry @ P =< Q, Q =< P <=> P = Q.
transitivity @ P =< Q, Q =< R ==> P =< R.

label with max(P, Q, Max) if ground(P), ground(Q).

max(P, Q, Q) :- P =< Q.
max(P, Q, P) :- Q =< P.

same        @ max(P, P, Max) <=> P = Max.
is_first    @ max(P, Q, P) <=> Q =< P.
is_second   @ max(P, Q, Q) <=> P =< Q.
rising      @ max(P, Q, Max), P =< Q <=> Q = Max, P =< Q.
falling     @ max(P, Q, Max), Q =< P <=> P = Max, Q =< P.
upper_bound @ max(P, Q, Max) ==> P =< Max, Q =< Max.
function    @ max(P, Q, Max), max(P, Q, Other) ==> Max = Other.

:- begin_tests(order_1995).

test(strict_cycle, fail) :- A > B, B > C, C > A.
test(strict_pair, fail) :- A > B, B > A.
test(cycle, [A, A] == [B, C]) :- A =< B, C =< A, B =< C, leaves([]).
% The paper says in passing that this gives A = B = C. It does not follow: take C, A, B as 1, 2, 3.
test(no_cycle) :- A =< B, C =< A, C =< B, leaves([A =< B, C =< A, C =< B]).
test(empty_range, fail) :- 4 =< A, A =< 3, chr_labeling.
test(range, all(A == [s(s(0)), s(s(s(0)))])) :- s(s(0)) =< A, A =< s(s(s(0))), chr_labeling, leaves([]).
test(two_maxima, C == D) :- max(A, B, C), max(A, C, D), chr_labeling, leaves([max(A, B, C), A =< C, B =< C]).
test(known_maximum, all(Max == [s(0)])) :- max(0, s(0), Max), chr_labeling.

:- end_tests(order_1995).
