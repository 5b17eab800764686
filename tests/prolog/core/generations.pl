% Collections of the young cells alone, which begin once there is much live data.
% gc-stress: off

% Runs Goal while a large term is live and old.
amid_old_cells(Goal) :-
    numlist(1, 100_000, Ballast),
    garbage_collect,
    call(Goal),
    sum_list(Ballast, 5_000_050_000).

% Makes enough garbage for a few collections.
churn :-
    statistics(collections, Before),
    churn_until(Before + 3).

churn_until(Collections) :-
    numlist(1, 1000, _),
    (   statistics(collections, Now), Now >= Collections -> true ; churn_until(Collections) ).

link_box(Holder) :-
    Box = box(Value),
    churn,
    Value = kept,
    nb_linkarg(1, Holder, Box).

:- begin_tests(generations).

test(old_variable_bound_to_young_term, X == f(1.5, "s")) :-
    amid_old_cells(( Y is 3 / 2, X = f(Y, "s"), churn )).
test(old_argument_changed_twice, all(T == [f(h(2)), f(g(1))])) :-
    duplicate_term(f(a), T),
    amid_old_cells(( A is 0 + 1, setarg(1, T, g(A)), ( B is A + 1, setarg(1, T, h(B)) ; true ), churn )).
test(backtracking_past_a_collection, all(X-Y == [1-f(1), 2-f(2)])) :-
    amid_old_cells(( member(X, [1, 2]), churn, Y = f(X), churn )).
test(linked_term_keeps_its_bindings, Holder == holder(box(kept))) :-
    duplicate_term(holder(empty), Holder),
    amid_old_cells(( link_box(Holder), fail ; true )).
test(attributes, Log == [1]) :-
    amid_old_cells(( freeze(X, Log = [X]), churn, X = 1 )).
test(old_garbage_is_collected_too) :-
    current_prolog_flag(stack_limit, Limit),
    setup_call_cleanup(set_prolog_flag(stack_limit, 16_000_000),
                       amid_old_cells(forall(between(1, 30, _), ( numlist(1, 50_000, List), churn, length(List, _) ))),
                       set_prolog_flag(stack_limit, Limit)).

:- end_tests(generations).
