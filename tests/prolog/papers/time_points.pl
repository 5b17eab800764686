% Frühwirth 1992, section 5, and 1995, section 4.3: least distances between time points.

:- use_module(library(chr)).
:- use_module(answer).

constraints (=<)/2.

label with Earliest =< Point if ground(Earliest), ground(Point).

Earliest =< Point :- system:(Earliest =< Point).

itself  @ P+Gap =< P <=> Gap = 0.
longer  @ P+Gap =< Q, P+Other =< Q <=> Longest is max(Gap, Other) | P+Longest =< Q.
opposed @ P+Gap =< Q, Q+Back =< P <=> Gap = 0, Back = 0, P = Q.
onward  @ P+Gap =< Q, Q+Next =< R ==> Total is Gap + Next | P+Total =< R.

:- begin_tests(time_points).

test(distances_add_up) :- A+2 =< B, B+3 =< C, A+4 =< C, leaves([A+2 =< B, B+3 =< C, A+5 =< C]).
test(cycle, fail) :- A+1 =< B, B+0 =< C, C+0 =< A.
test(simultaneous, A == B) :- A+0 =< B, B+0 =< A, leaves([]).
test(too_close, fail) :- A+2 =< B, A = 1, B = 2, chr_labeling.
test(far_enough) :- A+2 =< B, A = 1, B = 3, chr_labeling, leaves([]).

:- end_tests(time_points).
