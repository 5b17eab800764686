% library(chr/list).
% gc-stress: off

:- use_module(library(chr/list)).
:- use_module(brute_force).

shapes([X, Y, Z, _], [concatenation(X, Y, Z), concatenation(X, Y, Z), concatenation([a|X], Y, Z),
                      concatenation(X, [b|Y], [a|Z]), list_length(X, Length)]) :-
    random_between(0, 2, Length).

holds(concatenation(X, Y, Z)) :- append(X, Y, Z).
holds(list_length(X, Length)) :- length(X, Length).

random_words :-
    length(Vars, 3),
    append(Vars, [[], [a], [a, b]|Vars], Terms),
    random_goals(3, Terms, shapes, Goals),
    agrees(Vars, Goals, maplist(one_of([[], [a], [b], [a, a], [a, b], [b, a]])), holds).

:- begin_tests(list).

test(waits, Whole == [a, b, c]) :- concatenation(Front, [c], Whole), var(Whole), Front = [a, b].
test(backwards, Front == [a]) :- concatenation(Front, [b, c], [a, b, c]).
test(by_length, Back == [c]) :- concatenation(Front, Back, [a, b, c]), list_length(Front, N), N = 2.
test(own_tail, fail) :- concatenation([a], X, X).
test(circle_ends) :- concatenation([a|X], _, Z), concatenation([a|Z], _, X).
test(splits, all(Front == [[a, b], [a], []])) :- concatenation(Front, Back, [a, b]), list_labeling([Back]).
test(not_a_list, error(type_error(list, a))) :- concatenation(X, _, _), X = a.
test(not_a_length, error(type_error(natural, -1))) :- list_length(_, -1).
test(brute_force) :- for_seeds(150, random_words).

:- end_tests(list).
