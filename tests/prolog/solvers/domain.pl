% library(chr/domain).
% gc-stress: off

:- use_module(library(chr)).
:- use_module(library(chr/domain)).
:- use_module(brute_force).

:- chr_constraint when_small/2.
when_small(X, Seen) <=> X :: 0..5 | Seen = true.

values([1, 2, 3, 4]).

random_pair(A-B) :-
    maplist(random_between(1, 4), [A, B]).

shapes([X, Y, Z, W], [X :: Some, X :: Low..High, X-Y :: Pairs, le(X, Y), lt(X, Y), ne(X, Y), ne(X-Y, Z-W), X = Y]) :-
    random_list(1, 4, random_between(1, 4), Some),
    random_list(3, 9, random_pair, Pairs),
    random_member(Low..High, [1..3, 1.5..4, 2..2, 0..2.5]).

holds(X :: Low..High) :- Low =< X, X =< High.
holds(X :: [A|B]) :- memberchk(X, [A|B]).
holds(le(X, Y)) :- X =< Y.
holds(lt(X, Y)) :- X < Y.
holds(ne(X, Y)) :- X \== Y.
holds(X = X).

label(Vars) :-
    values(Values),
    maplist([X]>>(X :: Values), Vars),
    domain_labeling(Vars).

random_domains :-
    length(Vars, 3),
    values(Values),
    append(Vars, [2|Vars], Terms),
    random_goals(5, Terms, shapes, Goals),
    agrees(Vars, Goals, label, maplist(one_of(Values)), holds).

:- begin_tests(domain).

test(terms, X == f(b)) :- X :: [f(a), f(b), c], X :: [f(b), c, d], ne(X, c).
test(pairs, Colours == [green, red]) :-
    Kind-Colour :: [apple-red, apple-green, plum-blue], ne(Kind, plum), domain_of(Colour, Colours).
test(pairs_backwards, Kind == plum) :- Kind-Colour :: [apple-red, apple-green, plum-blue], Colour :: [blue, black].
test(intervals, Domain == 1.5..4) :- X :: 1.5..10, Y :: 0..4, le(X, Y), domain_of(Y, Domain).
test(open_interval, Domain == 0..3) :- X :: 0..inf, le(X, 3), domain_of(X, Domain).
test(split, all(Domain == [0..2, 2..4])) :- X :: 0..4, domain_split(X, 2), domain_of(X, Domain).
test(guard, Seen == true) :- X :: 1..9, when_small(X, Seen), var(Seen), lt(X, 4).
test(wrong_domain, error(type_error(domain, red))) :- _ :: red.
test(wrong_value, error(type_error(number, a))) :- X :: 1..2, X = a.
test(brute_force) :- for_seeds(200, random_domains).

:- end_tests(domain).
