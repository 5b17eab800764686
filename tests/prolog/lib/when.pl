% library(when).

residue(Term, Goals) :- copy_term(Term, Copy, Goals), Copy = Term.

:- begin_tests(when).

test(at_once, R == ran) :- when(ground(a), R = ran).
test(nonvar, R == ran) :- when(nonvar(X), R = ran), freeze(Y, true), X = Y, var(R), Y = f(_).
test(ground, Z == 6) :- when(ground(X + Y), Z is X + Y), X = A + 1, Y = 2, var(Z), A = 3.
test(both, R == ran) :- when((nonvar(X), nonvar(Y)), R = ran), Y = 1, var(R), X = 1.
test(either_runs_once, Text == "a") :-
    with_output_to(string(Text), ( when((nonvar(X) ; nonvar(Y)), write(a)), X-Y = 1-2 )).
test(identical, R == ran) :- when(?=(f(X, Y), f(Y, Z)), R = ran), X = Y, var(R), Z = X.
test(different, R == ran) :- when(?=(f(_, Y), f(1, 2)), R = ran), Y = 3.
test(vetoes, all(X == [2])) :- when(ground(X), X > 1), member(X, [1, 2]).
test(residue_once, Goals == [when((nonvar(X) ; nonvar(Y)), m:g)]) :-
    when((nonvar(X) ; nonvar(Y)), m:g), residue(X-Y, Goals).
test(residue_shrinks, Goals == [when(nonvar(Y), m:g)]) :-
    when((nonvar(X), nonvar(Y)), m:g), X = 1, residue(Y, Goals).
test(unbound_condition, error(instantiation_error)) :- when(_, true).
test(bad_condition, error(domain_error(when_condition, var(a)))) :- when(var(a), true).

:- end_tests(when).
