% library(ineq), by examples and against brute force.
% gc-stress: off

:- use_module(library(chr)).
:- use_module(library(ineq)).
:- use_module('../papers/answer').

% watch(Relation, X, Y, Seen) binds Seen once its guard is entailed.
:- chr_constraint watch/4.

watch(<, X, Y, Seen) <=> X < Y | Seen = true.
watch(=<, X, Y, Seen) <=> X =< Y | Seen = true.
watch(=:=, X, Y, Seen) <=> X =:= Y | Seen = true.
watch(=\=, X, Y, Seen) <=> X =\= Y | Seen = true.

% A system is over three variables and the numbers 0 and 4. The grid has room for all three in each gap.

random_system(Variables, Goals) :-
    length(Variables, 3),
    random_between(1, 6, Count),
    length(Goals, Count),
    maplist(random_goal(Variables), Goals).

random_goal(Variables, Goal) :-
    random_member(Relation, [<, =<, =<, =<, >=, >=, >=, >, =\=, =\=, =:=, =]),
    random_select(X, Variables, Others),
    random_member(Y, [0, 4|Others]),
    Goal =.. [Relation, X, Y].

solutions(Variables, Goals, Solutions) :-
    findall(Variables, ( maplist(between(-3, 7), Variables), maplist(holds, Goals) ), Solutions).

holds(Goal) :-
    strip_module(Goal, _, Plain),
    system:Plain.

questions([A, B, C], Watches) :-
    findall(Relation-I-J, ( member(Relation, [<, =<, =:=, =\=]), between(1, 5, I), between(1, 5, J) ), Specs),
    maplist(question(terms(A, B, C, 0, 4)), Specs, Watches).

question(Terms, Relation-I-J, watch(Relation, X, Y, _)) :-
    arg(I, Terms, X),
    arg(J, Terms, Y).

is_seen_if_entailed(Variables, Solutions, watch(Relation, X, Y, _), watch(_, _, _, Seen)) :-
    (   forall(member(Variables, Solutions), system:call(Relation, X, Y)) -> Seen == true ; var(Seen) ).

agrees_with_brute_force(Seed) :-
    set_random(seed(Seed)),
    random_system(Variables, Goals),
    solutions(Variables, Goals, Solutions),
    questions(Variables, Questions),
    copy_term(Variables-Goals-Questions, Constrained-Told-Watches),
    maplist(call, Watches),
    (   maplist(call, Told)
    ->  Solutions \== [],
        maplist(is_seen_if_entailed(Variables, Solutions), Questions, Watches),
        '$attribute_goals'(Constrained, Shown),
        copy_term_nat(Constrained-Shown, Plain-Residue),
        solutions(Plain, Residue, Solutions)
    ;   Solutions == []
    ).

rising([First|Rest]) :-
    foldl(step, Rest, First, _).

step(Next, Last, Next) :-
    Last =< Next.

:- begin_tests(ineq).

test(brute_force, forall(between(1, 400, Seed))) :- agrees_with_brute_force(Seed).
test(ground, X == 7) :- 1 + 1 < 3, 2 =:= 2.0, X is 3 + 4.
test(error, error(type_error(evaluable, foo/0))) :- X < 1, X = foo.
test(error_at_once, error(type_error(evaluable, foo/0))) :- _ < foo.
test(is_waits, Sum == 3) :- Sum is A + B, A = 1, leaves([Sum is 1 + B]), B = 2.
test(expression_waits) :- X + 1 < Y, leaves([X + 1 < Y]), X = 1, leaves([2 < Y]).
test(bound_to_an_expression, fail) :- X < 3, X = Y + 1, Y = 2.
test(neighbour_bound_to_an_expression) :- X < Z, Z = Y + 1, leaves([X < Y + 1]).
test(dense) :- 0 < X, X < 1, X = 0.5.
test(point, X == 3) :- X >= 3, X =< 1 + 2.
test(nan, fail) :- _ < nan.
test(passed_bounds_are_not_shown) :- 0 =< X, X < Y, Y =< 9, leaves([0 =< X, X < Y, Y =< 9]).
test(diamond, Seen == true) :- watch(<, A, D, Seen), rising([A, B, D]), rising([A, C, D]), var(Seen), B =\= C.
test(cycle_by_one_unification, X == B) :- X =< A, C =< B, B =< X, [A, C] = [B, X].
test(values_by_one_unification, fail) :- X < Y, Y < Z, [X, Z] = [1, 1].
test(long_cycle, Distinct = [_]) :-
    length(Xs, 20000), rising(Xs), Xs = [First|_], last(Xs, Last), Last =< First, sort(Xs, Distinct).
test(undone_by_backtracking) :- X =< Y, \+ \+ Y =< 0, X = 5, leaves([5 =< Y]).
test(libraries_keep_the_built_ins, error(instantiation_error)) :- sum_list([_], _).

:- end_tests(ineq).
