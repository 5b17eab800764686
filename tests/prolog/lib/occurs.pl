% library(occurs).

:- begin_tests(occurs).

test(order, all(S == [f(g(a), b), g(a), a, b])) :- sub_term(S, f(g(a), b)).
test(contains_binds, X == a) :- contains_term(g(X), f(g(a), g(b))).
test(by_identity) :- contains_var(X, f(X)), free_of_var(X, f(_)).
test(by_unification, fail) :- free_of_term(a, f(_)).
test(counts, Terms-Vars == 3-2) :-
    occurrences_of_term(a, f(a, g(a), _), Terms),
    occurrences_of_var(a, f(a, g(a), _), Vars).

:- end_tests(occurs).
