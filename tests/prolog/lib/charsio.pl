% library(charsio).

:- begin_tests(charsio).

test(output, Codes == `ab`) :- with_output_to_chars(write(a), Codes, `b`).
test(format, Codes == `a-1`) :- format_to_chars("~w-~d", [a, 1], Codes).
test(write, Codes == `f(a b)`) :- write_to_chars(f('a b'), Codes).
test(read, Term =@= f(X, X)) :- read_from_chars(`f(A, A).`, Term).
test(stream, [cleanup(close(In)), Term == a]) :- open_chars_stream(`a. b.`, In), read(In, Term).

:- end_tests(charsio).
