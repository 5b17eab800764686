:- module(linear_problems, [random_problem/2, random_comparison/2, random_sum/2, is_feasible/1]).

% Random linear constraints, and Fourier-Motzkin elimination to decide them.

:- use_module(brute_force).

random_problem(Vars, Comparisons) :-
    length(Vars, 3),
    random_list(1, 6, random_comparison(Vars), Comparisons).

random_comparison(Vars, Comparison) :-
    random_member(Relation, [=<, =<, =<, >=, >=, >=, <, >, =:=, =\=]),
    random_sum(Vars, Sum),
    random_member(Limit, [0, 0, 0, 1, -1, 2, 1r2]),
    Comparison =.. [Relation, Sum, Limit].

random_sum(Vars, Sum) :-
    foldl(add_random_term, Vars, 0, Sum).

add_random_term(X, Sum, Sum + A * X) :-
    random_member(A, [0, 0, 0, 1, 1, -1, -1, 2, -3]).

is_feasible(Comparisons) :-
    term_variables(Comparisons, Vars),
    \+ \+ ( foldl(positives(Vars), Comparisons, Vectors, []), foldl(eliminate, Vars, Vectors, Constants),
            forall(member(Relation-[Constant], Constants), call(Relation, Constant, 0))
          ).

% Each is Relation-Vector: the coefficients of Vars and a constant, of a sum that is `>` or `>=` zero.
positives(Vars, A >= B) --> vector(Vars, >=, A - B).
positives(Vars, A > B) --> vector(Vars, >, A - B).
positives(Vars, A =< B) --> positives(Vars, B >= A).
positives(Vars, A < B) --> positives(Vars, B > A).
positives(Vars, A =:= B) --> positives(Vars, A >= B), positives(Vars, B >= A).
positives(Vars, A = B) --> positives(Vars, A =:= B).
positives(Vars, A =\= B) --> positives(Vars, A > B) ; positives(Vars, B > A).

vector(Vars, Relation, Sum) -->
    { findall(Value, ( maplist(=(0), Vars), Value is Sum ), [Constant]),
      findall(A, ( select(1, Vars, Others), maplist(=(0), Others), A is Sum - Constant ), Coefficients),
      append(Coefficients, [Constant], Vector)
    },
    [Relation-Vector].

eliminate(_, Vectors, Reduced) :-
    findall(Vector, without_first(Vectors, Vector), All),
    sort(All, Reduced).

without_first(Vectors, Relation-Rest) :-
    member(Relation-[0|Rest], Vectors).
without_first(Vectors, Relation-Rest) :-
    member(Relation1-[A|As], Vectors), A > 0,
    member(Relation2-[B|Bs], Vectors), B < 0,
    maplist(cancel(A, B), As, Bs, Rest),
    (   Relation1 == (>) -> Relation = (>) ; Relation = Relation2 ).

cancel(A, B, X, Y, Z) :-
    Z is A * Y - B * X.
