% Handlers with a module, macros and overridden built-ins, and one whose constraint is `:`.

:- use_module(library(plunit)).
:- expects_dialect(eclipse).

:- chr('handlers/bags').

:- begin_tests(bags).

test(read_macro, Bag == bag([a, a, b])) :- Bag = {b, a, a}.
test(write_macro, Text == "f([a,b])") :- with_output_to(string(Text), print(f({a, b}))).
test(own_function_in_guard, X == b) :- X within {a, b}, X within {b, c}.
test(overridden_comparison, fail) :- X < Y, Y < X.
test(original_comparison, After =:= Before + 1) :- tally(Before), X < 2, X = 1, tally(After), \+ 3 < 2.
test(private, error(existence_error(procedure, _))) :- items(a, _).
:- import write_bag/2 from bags.
test(import, X == [a]) :- write_bag({a}, X).
test(call_in_module, List == [a, b]) :- call(items((a, b), List), bags).

:- end_tests(bags).

:- chr('handlers/concepts').

:- begin_tests(concepts).

test(clash, fail) :- concepts_of(ann, mother and non woman, _).
test(unfolding, Concepts == [mother, parent, woman]) :- concepts_of(ann, mother, Concepts).
test(labeling, all(Concepts == [[has_son], [has_daughter]])) :- classify(_, parent), chr_labeling, concepts(Concepts).

concepts_of(Individual, Concept, Concepts) :-
    Individual : Concept,
    concepts(Concepts).

concepts(Concepts) :-
    setof(Concept, Individual^chr_get_constraint(Individual : Concept), Concepts).

:- end_tests(concepts).
