% library(chr/union_find).
% gc-stress: off

:- use_module(library(chr)).
:- use_module(library(chr/union_find)).
:- use_module(brute_force).

:- chr_constraint joined/3.
joined(A, B, Answer) <=> same_set(A, B) | Answer = yes.
joined(_, _, Answer) <=> Answer = no.

random_edge(A-B) :-
    maplist(random_between(1, 8), [A, B]).

% Unifying variables is the oracle.
unify_places(Sets, A, B) :-
    arg(A, Sets, Set),
    arg(B, Sets, Set).

random_unions :-
    random_list(1, 9, random_edge, Edges),
    pairs_keys_values(Edges, As, Bs),
    functor(Sets, sets, 8),
    maplist(unify_places(Sets), As, Bs),
    same_solutions(X-Y, ( maplist(same_set, As, Bs), between(1, 8, X), between(1, 8, Y), joined(X, Y, yes) ),
                   ( arg(X, Sets, One), arg(Y, Sets, Other), One == Other ), Edges).

chain_inferences(Length, Count) :-
    numlist(1, Length, Elements),
    maplist(succ, Elements, Nexts),
    statistics(inferences, Before),
    \+ \+ ( maplist(same_set, Nexts, Elements), maplist(representative, Elements, _) ),
    statistics(inferences, After),
    Count is After - Before.

:- begin_tests(union_find).

test(joins, A == C) :- same_set(a, b), same_set(f(c), b), representative(a, A), representative(f(c), C).
test(alone, Root == z) :- representative(z, Root).
test(is_linear, true(Long < 5 * Short)) :- chain_inferences(500, Short), chain_inferences(2000, Long).
test(unbound, error(instantiation_error)) :- same_set(_, a).
test(brute_force) :- for_seeds(100, random_unions).

:- end_tests(union_find).
