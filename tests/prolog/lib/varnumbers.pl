% library(varnumbers).

:- begin_tests(varnumbers).

test(round_trip, Copy =@= f(A, _, A)) :- T = f(X, _, X), numbervars(T), varnumbers(T, Copy).
test(from_start, Copy =@= f('$VAR'(0), _)) :- varnumbers(f('$VAR'(0), '$VAR'(1)), 1, Copy).
test(names, Copy-Names =@= f(B, A)-[a=A, b=B]) :-
    varnumbers_names(f('$VAR'(b), '$VAR'(a)), Copy, Names).
test(max, Max == 3) :- max_var_number(f('$VAR'(3), '$VAR'(1)), 0, Max).

:- end_tests(varnumbers).
