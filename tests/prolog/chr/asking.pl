% Guards that ask another module's solver, and constraints that take a built-in's name.

:- use_module(library(chr)).
:- use_module(files/parity).

:- chr_constraint remainder/2, odd_or_not/2, (==)/2, same/2.

remainder(X, R) <=> even(X) | R = 0.
odd_or_not(X, R) <=> \+ even(X) | R = odd.
X == X <=> true.
same(X, Y) <=> \+ \+ X == Y.

elsewhere:identical(X, Y) :- call(elsewhere:(X == Y)).

:- begin_tests(asking).

test(told_before, R =:= 0) :- even(X), remainder(X, R).
test(told_after, R =:= 0) :- remainder(X, R), var(R), even(X).
test(bound, R =:= 0) :- remainder(X, R), X = 4.
test(asking_tells_nothing) :- remainder(X, R), X = 3, var(R).
test(negation_waits) :- odd_or_not(X, R), var(R), X = 3, nonvar(R).
test(residuals, Goals =@= [parity:all_even([_])]) :- even(X), copy_term(X, _, Goals).

:- end_tests(asking).

:- begin_tests(built_in_names).

test(is_a_constraint) :- a == b, find_chr_constraint(a == b).
test(rules_still_match) :- a == a, \+ find_chr_constraint(_).
test(in_a_body) :- same(a, b).
test(original, fail) :- system:(a == b).
test(not_inherited, fail) :- elsewhere:identical(a, b).
test(control_construct, error(permission_error(modify, static_procedure, _))) :- redefine_system_predicate((_, _)).

:- end_tests(built_in_names).
