% library(chr/bool).
% gc-stress: off

:- use_module(library(chr)).
:- use_module(library(chr/bool)).
:- use_module(brute_force).

:- chr_constraint when_implied/3.
when_implied(X, Y, Seen) <=> imp(X, Y) | Seen = true.

shapes([X, Y, Z, W], [and(X, Y, Z), or(X, Y, Z), xor(X, Y, Z), neg(X, Y), imp(X, Y), X = Y, card(Low, High, Bits)]) :-
    random_between(0, 2, Low),
    random_between(0, 3, High),
    random_member(Bits, [[X, Y], [X, Y, Z, W]]).

holds(and(X, Y, Z)) :- Z =:= X /\ Y.
holds(or(X, Y, Z)) :- Z =:= X \/ Y.
holds(xor(X, Y, Z)) :- Z =:= X xor Y.
holds(neg(X, Y)) :- X =\= Y.
holds(imp(X, Y)) :- X =< Y.
holds(X = X).
holds(card(Low, High, Bits)) :- sum_list(Bits, Ones), Low =< Ones, Ones =< High.

random_circuit :-
    length(Bits, 5),
    random_goals(5, [0, 1|Bits], shapes, Goals),
    agrees(Bits, Goals, bool_labeling, maplist(one_of([0, 1])), holds).

:- begin_tests(bool).

test(values, X-Y == 1-1) :- and(X, Y, Z), neg(Z, 0).
test(equality, Y == Z) :- and(1, Y, Z).
test(shared_inputs, A == B) :- or(X, Y, A), or(Y, X, B).
test(double_negation, X == Z) :- neg(X, Y), neg(Y, Z).
test(cardinality, Y-Z == 0-0) :- card(1, 1, [X, Y, Z]), X = 1.
test(not_a_bit, error(type_error(bit, 2))) :- and(_, 2, _).
test(not_a_bit_later, error(type_error(bit, a))) :- card(1, 2, [X, _, _]), X = a.
test(guard, Seen == true) :- when_implied(X, Y, Seen), var(Seen), imp(X, Y).
test(one_negation_shown, Count == 1) :- neg(X, Y), copy_term(X-Y, _, Goals), length(Goals, Count).
test(brute_force) :- for_seeds(400, random_circuit).

:- end_tests(bool).
