% library(chr/soft).
% gc-stress: off

:- use_module(library(chr)).
:- use_module(library(chr/soft)).
:- use_module(brute_force).

:- chr_constraint when_early/2.
when_early(X, Seen) <=> in(X, [1, 2], infinite) | Seen = true.

values([1, 2, 3, 4]).

shapes([X, Y|_], [in(X, Some, Weight), notin(X, Some, Weight), in(X, Some, 2), dif(X, Y), X = Y]) :-
    random_list(1, 3, random_between(1, 4), Some),
    random_member(Weight, [infinite, 1, 3, 5]).

% Fails if a hard constraint is broken.
score(in(X, Values, Weight), Score) :-
    (   Weight == infinite -> memberchk(X, Values), Score = 0
    ;   memberchk(X, Values) -> Score = Weight
    ;   Score = 0
    ).
score(notin(X, Values, Weight), Score) :-
    (   memberchk(X, Values) -> Weight \== infinite, Score is -Weight ; Score = 0 ).
score(dif(X, Y), 0) :- X \== Y.
score(X = X, 0).

scored(Vars, Goals, Score) :-
    values(Values),
    maplist(one_of(Values), Vars),
    maplist(score, Goals, Scores),
    sum_list(Scores, Score).

random_wishes :-
    Vars = [A, B, C],
    values(Values),
    random_goals(7, Vars, shapes, Goals),
    random_permutation([domain(A, Values), domain(B, Values), domain(C, Values)|Goals], All),
    same_solutions(Vars-Score, ( maplist(call, All), soft_labeling(Vars), soft_score(Score) ),
                   scored(Vars, Goals, Score), All),
    same_solutions(Best, ( maplist(call, All), soft_best(Vars, Best), scored(Vars, Goals, Best) ),
                   aggregate_all(max(Score), scored(Vars, Goals, Score), Best), best(All)).

:- begin_tests(soft).

test(assessments, Pairs == [b-2, a-0, c-(-1)]) :-
    domain(X, [a, b, c, d]), in(X, [b], 2), notin(X, [c], 1), notin(X, [d], infinite),
    assessments(X, Pairs).
test(best_value_first, all(X == [b, a, c])) :- domain(X, [a, b, c]), in(X, [b], 2), soft_labeling([X]).
test(best_beats_greedy, X-Y-Score == b-a-5) :-
    domain(X, [a, b]), domain(Y, [a, b]), dif(X, Y), in(X, [a], 1), in(Y, [a], 5),
    soft_best([X, Y], Score).
test(limited_search_settles, Score == 1) :-
    domain(X, [a, b]), domain(Y, [a, b]), dif(X, Y), in(X, [a], 1), in(Y, [a], 5),
    soft_best([X, Y], 0, Score).
test(residuals, Goals == [domain(Y, [a, b]), in(Y, [b], 2)]) :-
    domain(X, [a, b]), in(X, [b], 2), copy_term(X, Y, Goals).
test(guard, Seen == true) :- domain(X, [1, 2, 3]), when_early(X, Seen), var(Seen), notin(X, [3], infinite).
test(wrong_weight, error(type_error(number, heavy))) :- in(_, [a], heavy).
test(no_domain, error(instantiation_error)) :- soft_labeling([_]).
test(brute_force) :- for_seeds(200, random_wishes).

:- end_tests(soft).
