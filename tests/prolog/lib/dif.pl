% library(dif), by example and against a test with \== after the bindings.

residue(Term, Goals) :- copy_term(Term, Copy, Goals), Copy = Term.

random_term(Depth, Variables, Term) :-
    (   Depth > 0,
        maybe(0.6)
    ->  Below is Depth - 1,
        Term = f(Left, Right),
        maplist(random_term(Below, Variables), [Left, Right])
    ;   random_member(Term, [a|Variables])
    ).

% The bindings often make cyclic terms.
random_case(A, B, Lefts, Rights) :-
    set_random(seed(1)),
    between(1, 600, _),
    length(Lefts, 3),
    length(Rights, 3),
    maplist(random_term(2, Lefts), [A, B]),
    maplist(random_term(1, Lefts), Rights).

truth(Goal, Truth) :- ( \+ Goal -> Truth = false ; Truth = true ).

:- begin_tests(dif).

test(one_by_one, [forall(random_case(A, B, Ls, Rs)), Delayed == Tested]) :-
    truth(( dif(A, B), maplist(=, Ls, Rs) ), Delayed),
    truth(( Ls = Rs, A \== B ), Tested).
test(all_at_once, [forall(random_case(A, B, Ls, Rs)), Delayed == Tested]) :-
    truth(( dif(A, B), Ls = Rs ), Delayed),
    truth(( Ls = Rs, A \== B ), Tested).
test(identical, fail) :- dif(f(X), f(X)).
test(constants, all(X == [1.0, f(a)])) :- dif(X, a), dif(1, X), member(X, [a, 1, 1.0, f(a)]).
test(aliasing_keeps_constants, all(X == [c])) :- dif(X, a), dif(Y, b), X = Y, member(X, [a, b, c]).
test(aliasing_through_a_third, fail) :- dif(X, Y), dif(Z, a), X = Z, Y = Z.
test(long_lists, fail) :-
    numlist(1, 2000, Numbers), same_length(Numbers, Xs), dif(Xs, Numbers), maplist(=, Xs, Numbers).
test(residue_once, Goals == [dif(X, Y)]) :- dif(X, Y), residue(X-Y, Goals).
test(residue_shrinks, Goals == [dif(Y, 2)]) :- dif(X-Y, 1-2), X = 1, residue(Y, Goals).
test(no_residue_when_entailed, Goals == []) :- dif(X-Y, 1-2), Y = 3, residue(X, Goals).

:- end_tests(dif).
