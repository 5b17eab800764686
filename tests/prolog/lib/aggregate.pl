% library(aggregate).

age(ann, 30).
age(bob, 20).
age(cat, 30).

:- begin_tests(aggregate).

test(summaries,
     [ forall(member(Summary-Expected,
                     [ count-3, sum(A)-80, max(A + 1)-31, min(A)-20,
                       max(A, N)-max(30, ann), min(A, N)-min(20, bob),
                       bag(A)-[30, 20, 30], set(A)-[20, 30],
                       r(count, max(A), set(A))-r(3, 30, [20, 30])
                     ])),
       Result == Expected
     ]) :-
    aggregate_all(Summary, age(N, A), Result).
test(nothing, R == r(0, 0, [])) :- aggregate_all(r(count, sum(X), bag(X)), fail, R).
test(no_maximum, fail) :- aggregate_all(max(_), fail, _).
test(nested, N == 5) :-
    aggregate_all(sum(C), ( age(_, A), aggregate_all(count, age(_, A), C) ), N).
test(discriminator, N == 2) :- aggregate_all(count, A, age(_, A), N).
test(groups, all(A-C == [20-1, 30-2])) :- aggregate(count, N^age(N, A), C).
test(groups_distinct, S == 50) :- aggregate(sum(A), A, N^age(N, A), S).
test(no_group, fail) :- aggregate(count, fail, _).
test(bad_summary, error(domain_error(aggregate_template, mean))) :- aggregate_all(mean, true, _).
test(foreach_keeps_constraints, all(Y == [3])) :-
    foreach(member(X, [1, 2]), dif(X, Y)),
    between(1, 3, Y).
test(foreach_fills_a_term, T == f(1, 2)) :- T = f(_, _), foreach(between(1, 2, I), arg(I, T, I)).
test(foreach_on_a_cyclic_term) :- T = f(X, T), foreach(member(X, [a, b]), arg(1, T, X)).
test(foreach_shares, fail) :- foreach(member(X, [1, 2]), _ = X).
test(free_variables, Free == [W, X]) :- free_variables(Y^f(X, Y, Z, W), Z, [], Free).

:- end_tests(aggregate).
