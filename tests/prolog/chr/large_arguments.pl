% Large arguments, of which the store remembers the parts that are ground.

:- use_module(library(chr)).
:- use_module(support).

:- chr_constraint known/1, watched/1.

known(Term) <=> Term == never | true.
watched(Term) <=> log(tried), Term == never | true.

long_list(Last, List) :-
    numlist(1, 200, Front),
    append(Front, [Last], List).

% Stores Term often enough for what is ground in it to be remembered.
learn(Term) :-
    length(Copies, 12),
    maplist(=(Term), Copies),
    maplist(known, Copies).

% A constraint on Term wakes when Variable is bound. The store takes turns between two ways to find it.
wakes(Term, Variable) :-
    forall(between(1, 6, _), ( watched(Term), logged(Variable = 1, [tried]) )).

:- begin_tests(large_arguments).

test(variable_beside_what_is_known) :- long_list(0, List), learn(List), wakes([X|List], X).
test(variable_at_the_far_end) :- long_list(X, List), learn(List), wakes(List, X).
test(binding_that_is_undone) :- long_list(X, List), \+ \+ ( X = 0, learn(List) ), wakes(List, X).
test(place_that_is_used_again) :- \+ \+ ( long_list(0, Ground), learn(Ground) ), long_list(X, List), wakes(List, X).
test(terms_that_have_moved) :-
    long_list(0, Ground), learn(Ground), long_list(X, List), garbage_collect, wakes([Ground|List], X).
test(argument_that_is_replaced) :-
    duplicate_term(f(0), Last), long_list(Last, List), learn(List), setarg(1, Last, g(X)), wakes(List, X).
test(cyclic) :- numlist(1, 200, Front), append(Front, [X|List], List), learn(List), wakes(List, X).

:- end_tests(large_arguments).
