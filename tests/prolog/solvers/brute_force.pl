:- module(brute_force, [for_seeds/2, same_solutions/4, agrees/4, agrees/5, random_goals/4, random_list/4, one_of/2]).

% Comparing a solver with generate-and-test on seeded random problems.
% SOLVER_ROUNDS=100 in the environment tries a hundred times as many.

:- meta_predicate for_seeds(+, 0), same_solutions(?, 0, 0, +), agrees(+, :, 1, 1), agrees(+, :, 1, 1, 1),
                  random_goals(+, +, 2, -), random_list(+, +, 1, -).

% Goal succeeds with each of Count seeds.
for_seeds(Count, Goal) :-
    (   getenv('SOLVER_ROUNDS', Text) -> atom_number(Text, Rounds) ; Rounds = 1 ),
    Last is Count * Rounds,
    forall(between(1, Last, Seed),
           (   set_random(seed(Seed)),
               (   call(Goal) -> true ; throw(failed_with_seed(Seed)) )
           )).

% No solution is lost, invented or found twice.
same_solutions(Template, Solver, BruteForce, Problem) :-
    findall(Template, Solver, Found0),
    findall(Template, BruteForce, Expected0),
    msort(Found0, Found),
    sort(Expected0, Expected),
    (   Found == Expected -> true ; throw(mismatch(Problem, found(Found), expected(Expected))) ).

% Posting Goals and calling Label on Vars finds what Generate and Holds do. So does a copy that is
% made from the residual goals.
agrees(Vars, Goals, Generate, Holds) :-
    agrees(Vars, Goals, Generate, Generate, Holds).

agrees(Vars, Module:Goals, Label, Generate, Holds) :-
    BruteForce = ( call(Generate, Vars), maplist(Holds, Goals) ),
    same_solutions(Vars, ( call_all(Module, Goals), call(Label, Vars) ), BruteForce, Goals),
    same_solutions(Copy, ( findall(C-Shown, ( call_all(Module, Goals), copy_term(Vars, C, Shown) ), [Copy-Residuals]),
                           call_all(Module, Residuals), call(Label, Copy) ),
                   ( BruteForce, Copy = Vars ), residuals(Goals)).

call_all(Module, Goals) :-
    maplist(Module:call, Goals).

% Up to Most goals, each made by call(Shapes, Pick, Goals) and chosen from Goals. Each variable of
% Pick stands for one of Terms.
random_goals(Most, Terms, Shapes, Goals) :-
    random_list(1, Most, random_goal(Terms, Shapes), Goals).

random_goal(Terms, Shapes, Goal) :-
    length(Pick, 4),
    maplist(random_term(Terms), Pick),
    call(Shapes, Pick, Goals),
    random_member(Goal, Goals).

random_term(Terms, Term) :-
    random_member(Term, Terms).

random_list(Least, Most, Make, List) :-
    random_between(Least, Most, Length),
    length(List, Length),
    maplist(Make, List).

one_of(Values, X) :-
    member(X, Values).
