% library(quintus).

:- begin_tests(quintus).

test(exceptions, X == 1) :- on_exception(ball(X), raise_exception(ball(1)), otherwise).
test(simple, all(N == [1, 2, 3])) :- nth1(N, [_, a, 1, f(a), [a]], T), simple(T).
test(genarg, all(N == [1, 3])) :- genarg(N, f(a, b, a), a).
test(functions, [A, R, P] == [2, 2, 8]) :- abs(-2, A), round(1.5, R), pow(2, 3, P).
test(display, Text == "+(1,'A')") :-
    with_output_to(string(Text), ( current_output(Out), display(Out, 1 + 'A') )).
test(skip_line, [cleanup(close(In)), C == b]) :-
    open_string("a\nb", In), skip_line(In), get_char(In, C).

:- end_tests(quintus).
