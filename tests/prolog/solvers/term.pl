% library(chr/term).
% gc-stress: off

:- use_module(library(chr/term)).
:- use_module(brute_force).

shapes(T, Name, N, X, _, [ functor_of(T, Name, N), functor_of(T, Name, 2), functor_of(T, f, N), functor_of(T, Name, 0),
                           arg_of(N, T, X), arg_of(1, T, X), arg_of(N, T, b), univ(T, [Name, X]),
                           univ(T, [Name, a, X]), univ(T, [Name]) ]).

holds(functor_of(T, Name, N)) :- functor(T, Name, N).
holds(arg_of(N, T, X)) :- compound(T), arg(N, T, X).
holds(univ(T, List)) :- T =.. Parts, Parts = List.

assign(Order, Vars) :-
    pairs_keys_values(Choices, [[a, 1, f(a), g(b), f(a, b), g(b, b)], [a, f, g, 1], [0, 1, 2], [a, b]], Vars),
    maplist(choose(Choices), Order).

choose(Choices, N) :-
    nth1(N, Choices, Values-X),
    member(X, Values).

random_terms :-
    Vars = [T, Name, N, X],
    random_goals(3, [none], shapes(T, Name, N, X), Goals),
    random_permutation([1, 2, 3, 4], Order),
    agrees(Vars, Goals, assign(Order), holds).

:- begin_tests(term).

test(builds, T =@= f(a, _)) :- arg_of(1, T, a), functor_of(T, Name, 2), Name = f.
test(univ, T == g(1, 2)) :- univ(T, [Name|Arguments]), Arguments = [1, 2], Name = g.
test(univ_of_known_arity, Length == 2) :-
    univ(T, [_|Arguments]), functor_of(T, _, 2), is_list(Arguments), length(Arguments, Length).
test(one_functor, fail) :- functor_of(T, f, _), functor_of(T, g, _).
test(only_place, N == 2) :- arg_of(N, f(a, b), b).
test(labeling, all(N == [1, 3])) :- arg_of(N, f(a, b, a), a), arg_labeling.
test(wrong_position, error(type_error(natural, first))) :- arg_of(first, _, _).
test(brute_force) :- for_seeds(150, random_terms).

:- end_tests(term).
