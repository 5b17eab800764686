% Grammar rules.

as --> [].
as --> [a], as.

peek(Item), [Item] --> [Item].

item(Item, [Item|Rest], Rest).

committed --> [a], !.
committed --> [a, b].

twice(Body) --> Body, Body.

words:word(Word) --> [Word].

:- begin_tests(dcg).

test(translation, Clause =@= (p(X, S0, S) :- S0 = [X|S1], q(S1, S))) :-
    dcg_translate_rule((p(Y) --> [Y], q), Clause).
test(rests, all(Rest == [[a,a,b], [a,b], [b]])) :-
    phrase(as, [a,a,b], Rest).
test(pushback, Item-Rest == a-[a,b]) :-
    phrase(peek(Item), [a,b], Rest).
test(call, Item == a) :-
    phrase(call(item, Item), [a]).
test(string_and_variable, Codes == `abab`) :-
    phrase(twice("ab"), Codes).
test(alternatives, all(List == [[a], [b], [c]])) :-
    phrase(([a] ; [b] | [c]), List).
test(conditions, all(List == [[a,b]])) :-
    phrase((([a] ; [c]) -> [b] ; []), List).
test(soft_conditions, all(List == [[a,b], [c,b]])) :-
    phrase((([a] ; [c]) *-> [b] ; []), List).
test(negation_takes_nothing, Rest == [b]) :-
    phrase(\+ [a], [b], Rest).
test(goals, List == [1]) :-
    phrase(({X = 1}, [X], {}), List).
test(cut_is_steadfast, fail) :-
    phrase(committed, [a,b]).
test(modules, First-Second == a-b) :-
    phrase(words:(word(First), word(Second)), [a,b]).

test(errors, [forall(raises(Goal, Error)), error(Error)]) :-
    Goal.

raises(phrase(_, []), instantiation_error).
raises(phrase(1, []), type_error(callable, 1)).
raises(phrase(([a], 1), []), type_error(callable, 1)).
raises(phrase([a|b], []), type_error(list_or_partial_list, [a|b])).
raises(phrase(as, text), type_error(list, text)).
raises(phrase(as, [], text), type_error(list, text)).
raises(dcg_translate_rule((_ --> a), _), instantiation_error).
raises(dcg_translate_rule((1 --> a), _), type_error(callable, 1)).
raises(dcg_translate_rule(([a] --> a), _), permission_error(define, dcg_nonterminal, [a])).

:- end_tests(dcg).
