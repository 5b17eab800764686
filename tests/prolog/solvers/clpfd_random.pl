% library(clpfd) against generate-and-test.
% gc-stress: off

:- use_module(library(clpfd)).
:- use_module(brute_force).
:- use_module(clpfd_problems).

brute_force(problem(Domains, Goals)) :-
    maplist(domain_value, Domains),
    maplist(satisfied, Goals).

% In any order, so that constraints also meet variables with no bounds.
shuffled(problem(Domains, Goals), Shuffled) :-
    append(Domains, Goals, All),
    random_permutation(All, Shuffled).

agrees(Kind) :-
    random_problem(Kind, Vars, Problem),
    shuffled(Problem, Goals),
    random_options(Options),
    same_solutions(Vars, ( maplist(call, Goals), labeling(Options, Vars) ), brute_force(Problem), Goals-Options).

residuals_agree(Kind) :-
    random_problem(Kind, Vars, Problem),
    shuffled(Problem, Goals),
    Restored = ( maplist(call, Goals), copy_term(Vars, Copy, Residuals), maplist(call, Residuals), label(Copy) ),
    same_solutions(Copy, Restored, ( brute_force(Problem), Copy = Vars ), Goals).

% All the values come at once, with no domain to help.
unification_agrees(Kind) :-
    random_problem(Kind, Vars, Problem),
    Problem = problem(Domains, Goals),
    findall(Vars, maplist(domain_value, Domains), Candidates),
    same_solutions(Vars, ( maplist(call, Goals), member(Vars, Candidates) ), brute_force(Problem), Goals).

best_come_first :-
    random_problem(arithmetic, Vars, Problem),
    shuffled(Problem, Goals),
    random_expression(1, Vars, First),
    random_expression(1, Vars, Second),
    random_options(Options),
    Costs = ( value(First, A), value(-Second, B) ),
    findall(A-B, ( maplist(call, Goals), labeling([min(First), max(Second)|Options], Vars), Costs ), Found),
    findall(A-B, ( brute_force(Problem), Costs ), Expected),
    msort(Expected, Found).

entailment_is_sound :-
    random_problem(arithmetic, Vars, Problem),
    shuffled(Problem, Goals),
    random_list(8, 8, random_question(Vars), Questions),
    forall(( member(Question, Questions), \+ \+ ( maplist(call, Goals), clpfd:chr_entailed(Question) ) ),
           forall(brute_force(Problem), satisfied(Question))).

random_question(Vars, Question) :-
    random_between(0, 1, Depth),
    random_formula(Depth, Vars, Question).

% Every value that all_distinct/1 leaves is part of a solution.
distinct_is_complete :-
    random_member(Spread, [1, 20, 5000]),
    random_list(2, 6, random_list(1, 4, random_multiple(Spread)), Choices),
    maplist(member_of, Vars, Choices, Domains),
    findall(Vars, ( maplist(domain_value, Domains), is_set(Vars) ), Solutions),
    same_solutions(I-X,
                   ( maplist(call, Domains), all_distinct(Vars), nth1(I, Vars, Y), fd_dom(Y, D), domain_value(X in D) ),
                   ( member(Solution, Solutions), nth1(I, Solution, X) ),
                   Domains).

random_multiple(Spread, N) :-
    N is Spread * (random(7) - 2).

member_of(X, [First|Others], X in Domain) :-
    foldl([Value, Left, Left \/ Value]>>true, Others, First, Domain).

kind(Kind) :-
    member(Kind, [arithmetic, logic, global]).

:- begin_tests(clpfd_random).

test(labeling, forall(kind(Kind))) :- for_seeds(150, agrees(Kind)).
test(residual_goals, forall(kind(Kind))) :- for_seeds(50, residuals_agree(Kind)).
test(unification, forall(kind(Kind))) :- for_seeds(40, unification_agrees(Kind)).
test(optimisation) :- for_seeds(40, best_come_first).
test(entailment) :- for_seeds(50, entailment_is_sound).
test(all_distinct) :- for_seeds(100, distinct_is_complete).

:- end_tests(clpfd_random).
