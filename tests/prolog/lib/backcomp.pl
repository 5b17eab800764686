% library(backcomp).

:- begin_tests(backcomp).

test(merge_keeps_duplicates, L == [1, 1, 2, 3]) :- merge([1, 3], [1, 2], L).
test(merge_set, L == [1, 2, 3]) :- merge_set([1, 3], [1, 2], L).
test(lists, Sum == 3) :- sublist(integer, [1, a, 2], L), checklist(number, L), sumlist(L, Sum).
test(concat_atom_splits, L == [a, b]) :- concat_atom(L, -, 'a-b').
test(substring, S == "el") :- substring("hello", 2, 2, S).
test(strings, A == 'x=1') :- sformat(S, "x=~w", [1]), string_to_atom(S, A).

:- end_tests(backcomp).
