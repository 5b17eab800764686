% library(strings).

:- begin_tests(strings).

test(split, [forall(member(S, ["a\n\nb", "a\n\nb\n"])), L == ["a", "", "b"]]) :- string_lines(S, L).
test(join, S == "a\nb\n") :- string_lines(S, [a, "b"]).

:- end_tests(strings).
