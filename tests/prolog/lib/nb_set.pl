% library(nb_set).

:- begin_tests(nb_set).

test(survives_backtracking_and_growth, Items == Expected) :-
    empty_nb_set(Set),
    forall(( between(1, 1000, N), X is N mod 300 ), add_nb_set(X, Set)),
    nb_set_to_list(Set, Items),
    numlist(0, 299, Expected).
test(variants_are_one, all(New == [true, false, true, true])) :-
    empty_nb_set(Set),
    member(Item, [f(_, _), f(_, _), f(X, X), f('$VAR'(0), '$VAR'(0))]),
    add_nb_set(Item, Set, New).
test(only_testing, Size == 0) :-
    empty_nb_set(Set), \+ add_nb_set(a, Set, false), size_nb_set(Set, Size).
test(enumerates, all(X == [a, b])) :-
    empty_nb_set(Set), add_nb_set(b, Set), add_nb_set(a, Set), gen_nb_set(Set, X).

:- end_tests(nb_set).
