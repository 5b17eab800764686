% library(clpr), mostly by comparison with library(clpq).
% gc-stress: off

:- use_module(library(clpr)).
:- use_module(library(clpq), []).
:- use_module(brute_force).
:- use_module(linear_problems).

outcome(Solver, Problem, Outcome) :-
    copy_term(Problem, problem(Vars, Comparisons, Cost, Asked)),
    comma_list(Conjunction, Comparisons),
    (   Solver:{Conjunction}
    ->  (   Solver:inf(Cost, Least) -> true ; Least = unbounded ),
        (   Solver:entailed(Asked) -> Entailed = true ; Entailed = false ),
        Outcome = [Least, Entailed|Vars]
    ;   Outcome = [infeasible]
    ).

is_close(A, B) :-
    (   number(A) -> float(B), abs(A - B) < 1.0e-9 ; var(A) -> var(B) ; A == B ).

random_system :-
    random_problem(Vars, Comparisons),
    random_sum(Vars, Cost),
    random_comparison(Vars, Asked),
    Problem = problem(Vars, Comparisons, Cost, Asked),
    outcome(clpq, Problem, Exact),
    outcome(clpr, Problem, Rounded),
    maplist(is_close, Exact, Rounded).

:- begin_tests(clpr).

test(equations, X-Y == 3.5-1.5) :- {X + Y = 5, X - Y = 2}.
test(zero_has_no_sign, X == 0.0) :- {-X = 0}.
test(rounding_is_forgiven) :- {X = 0.1 + 0.2}, {X = 0.3}.
test(integer_value, Y == 4.0) :- {Y = 2 * X}, X = 2.
test(both_bound_at_once) :- {Y = 2 * X}, X-Y = 2-4.
test(dump, Shown == [x = 3.0 + 2.0 * y]) :- {X = 2 * Y + 3}, dump([X, Y], [x, y], Shown).
test(inverse, true(abs(X - pi / 6) < 1.0e-12)) :- {0.5 = sin(X)}.
test(integers, Least-Vertex == 4.0-[2]) :- {X >= 1.5, Y >= X}, bb_inf([X], X + Y, Least, Vertex, 0.001).
test(wrong_expression, error(type_error(clpr_expression, foo))) :- {_ = foo}.
test(like_clpq) :- for_seeds(200, random_system).

:- end_tests(clpr).
