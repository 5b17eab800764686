% library(readutil).

reading(Text, In, Goal) :- setup_call_cleanup(open_string(Text, In), Goal, close(In)).

file_with(Text, File) :-
    tmp_file(readutil, File),
    setup_call_cleanup(open(File, write, Out), write(Out, Text), close(Out)).

:- begin_tests(readutil).

test(lines, Lines == ["a", "", "b", end_of_file]) :-
    length(Lines, 4),
    reading("a\r\n\nb", In, maplist(read_line_to_string(In), Lines)).
test(lines_of_codes, Lines == [`a`, end_of_file]) :-
    length(Lines, 2),
    reading("a\n", In, maplist(read_line_to_codes(In), Lines)).
test(chained_lines, Codes == `a\nb`) :-
    reading("a\nb", In, ( read_line_to_codes(In, Codes, T), read_line_to_codes(In, T, _) )).
test(stream, Codes == `abc`) :- reading("ab", In, read_stream_to_codes(In, Codes, `c`)).
test(file, [ setup(file_with('a. f(X, X).', File)), cleanup(delete_file(File)),
             [Text, Codes, Terms] =@= ["a. f(X, X).", `a. f(X, X).`, [a, f(Y, Y), end]]
           ]) :-
    read_file_to_string(File, Text, []),
    read_file_to_codes(File, Codes, []),
    read_file_to_terms(File, Terms, [tail([end])]).
test(no_file, error(existence_error(source_sink, _))) :- read_file_to_string('no such file', _, []).

:- end_tests(readutil).
