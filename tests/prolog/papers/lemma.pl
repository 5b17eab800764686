% Frühwirth 1992, section 1.2, and 1995, section 2: a rule as a lemma for append/3.

:- use_module(library(chr)).
:- use_module(answer).

constraints append/3, list/1.

label with append(Front, Back, Whole) if true.

append([], Back, Back).
append([Item|Front], Back, [Item|Whole]) :- append(Front, Back, Whole).

deterministic list(Items) if bound(Items).

list([]).
list([_|Items]) :- list(Items).

nothing_added @ append(Front, [], Whole) <=> Front = Whole, list(Whole).

:- begin_tests(lemma).

test(needs_no_search, Front == Whole) :- append(Front, [], Whole), chr_labeling, leaves([list(Whole)]).
test(checks_the_type, fail) :- append([a|b], [], _).
test(known_list, Whole == [a, b]) :- append([a, b], [], Whole), leaves([]).
test(clauses_do_the_rest, all(Front-Back == [[]-[a], [a]-[]])) :- append(Front, Back, [a]), chr_labeling.

:- end_tests(lemma).
