% library(chr/set).
% gc-stress: off

:- use_module(library(chr)).
:- use_module(library(chr/set)).
:- use_module(brute_force).

:- chr_constraint when_has_a/2.
when_has_a(Set, Seen) <=> set_in(a, Set) | Seen = true.

shapes([A, B, C, _], [ set_in(X, A), set_notin(X, A), set_subset(A, B), set_disjoint(A, B), set_union(A, B, C),
                       set_intersection(A, B, C), set_difference(A, B, C), set_size(A, X), A = B ]) :-
    random_between(1, 3, X).

holds(set_in(X, A)) :- memberchk(X, A).
holds(set_notin(X, A)) :- \+ memberchk(X, A).
holds(set_subset(A, B)) :- ord_subset(A, B).
holds(set_disjoint(A, B)) :- ord_disjoint(A, B).
holds(set_union(A, B, C)) :- ord_union(A, B, Set), Set == C.
holds(set_intersection(A, B, C)) :- ord_intersection(A, B, Set), Set == C.
holds(set_difference(A, B, C)) :- ord_subtract(A, B, Set), Set == C.
holds(set_size(A, Size)) :- length(A, Size).
holds(A = A).

label(Sets) :-
    maplist([Set]>>set_bounds(Set, [], [1, 2, 3]), Sets),
    set_labeling(Sets).

random_sets :-
    length(Vars, 3),
    append(Vars, [[1, 3]|Vars], Terms),
    random_goals(5, Terms, shapes, Goals),
    agrees(Vars, Goals, label, maplist([Set]>>subseq([1, 2, 3], Set, _)), holds).

:- begin_tests(set).

test(union, Must-May == [a, c]-[a, b, c]) :-
    set_bounds(A, [a], [a, b]), set_union(A, [c], C), set_range(C, Must, May).
test(union_backwards, A == [a, b]) :- set_bounds(A, [a], [a, b]), set_union(A, [c], C), set_in(b, C).
test(size, Set == [a]) :- set_bounds(Set, [a], [a, b, c]), set_size(Set, 1).
test(size_found, Size == 2) :- set_size(Set, Size), Set = [a, b].
test(element_later, fail) :- set_in(X, [f(1), f(2)]), X = f(Y), Y = 3.
test(guard, Seen == true) :- set_bounds(S, [], [a, b, c]), when_has_a(S, Seen), var(Seen), set_subset([a], S).
test(unordered, error(type_error(ordered_set, [b, a]))) :- set_subset([b, a], _).
test(no_bounds, error(instantiation_error)) :- set_labeling([_]).
test(brute_force) :- for_seeds(40, random_sets).

:- end_tests(set).
