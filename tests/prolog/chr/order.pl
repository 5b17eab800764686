% Matching, and the order of occurrences, partners and loops.

:- use_module(library(chr)).
:- use_module(support).

:- chr_constraint equal/2, boxed/1, twin/1.

equal(X, X) <=> log(equal).
boxed(box(X)) <=> log(X).
twin(X), twin(X) <=> log(twins).

:- begin_tests(chr_matching).

test(binds_nothing, Log-Store =@= []-[equal(_, 1), boxed(_)]) :-
    logged(( equal(X, 1), boxed(Y) ), Log), var(X), var(Y), store(Store).
test(differ, [forall(member(X-Y, [1-1.0, 0.0-(-0.0), "a"-a, []-'[]', f(_)-f(_)])), Log == []]) :-
    logged(( equal(X, Y), twin(X), twin(Y) ), Log).
test(by_value, [forall(member(Make, [[X]>>(X is 7**40), [X]>>string_concat("a", "b", X), [X]>>(X is 5/2.0)])),
                Log == [equal, twins]]) :-
    call(Make, A), call(Make, B), logged(( equal(A, B), twin(A), twin(B) ), Log).
test(one_constraint_fills_one_head, Store == [twin(1)]) :- twin(1), store(Store).
test(multiset, Store == [boxed(1), boxed(1)]) :- boxed(1), boxed(1), store(Store).
test(cyclic_key, Log == [twins]) :- X = f(X), Y = f(f(Y)), logged(( twin(X), twin(Y) ), Log).

:- end_tests(chr_matching).

:- chr_constraint both/1, older/1, pair/1, ranked/1, outer/0, inner/1, a/0, b/1, q/1.

both(X), both(Y) <=> log(X-Y).
older(_) \ older(_) <=> true.
pair(X), pair(Y) ==> log(X-Y).
ranked(X) <=> X > 1 | log(first).
ranked(X) <=> X > 0 | log(second).
outer <=> store(Store), log(Store), inner(1), log(between), inner(2).
inner(X) <=> log(X).
a, b(1) <=> log(first).
a, b(2) <=> log(second).
q(X), q(Y) <=> X =:= Y + 1 | log(X-Y).

:- begin_tests(chr_occurrences).

test(left_to_right, Log == [2-1]) :- logged(( both(1), both(2) ), Log).
test(removed_first, Store == [older(1)]) :- older(1), older(2), store(Store).
test(both_ways, Log == [2-1, 1-2]) :- logged(( pair(1), pair(2) ), Log).
test(top_down, Log == [first, second]) :- logged(( ranked(2), ranked(1) ), Log).
test(depth_first_after_removal, Log == [[], 1, between, 2]) :- logged(outer, Log).
test(rule_before_partner, Log == [first]) :- logged(( b(1), b(2), a ), Log).
test(head_before_partner, Log == [2-1]) :- logged(( q(1), q(3), q(2) ), Log).

:- end_tests(chr_occurrences).

:- chr_constraint item/2, list/1, moded(+, +), list_moded(+).

list(Key), item(Key, Value) ==> log(Value).
list_moded(Key), moded(Key, Value) ==> log(Value).

items(Key, Count) :-
    numlist(1, Count, Values),
    maplist(item_among_others(Key), Values).

item_among_others(Key, Value) :-
    item(Key, Value),
    item(other(Value), wrong).

downwards(Count, Values) :-
    numlist(1, Count, Upwards),
    reverse(Upwards, Values).

:- begin_tests(chr_partners).

test(newest_first, [forall(( member(Key, [k, _, f(_, "s")]), member(N, [3, 40]) )), Log == Expected]) :-
    downwards(N, Expected), items(Key, N), logged(list(Key), Log).
test(with_modes, Log == [3, 2, 1]) :- maplist(moded(k), [1, 2, 3]), logged(list_moded(k), Log).
test(key_bound_later, [forall(( member(Value, [k, f(_)]), member(N, [3, 40]) )), Log == Expected]) :-
    downwards(N, Expected), items(Key, N), Key = Value, logged(list(Value), Log).
test(aliased_keys_merge_by_age, [forall(member(N, [1, 40])), Log == [4, 3, 2, 1]]) :-
    items(k, N), item(X, 1), item(Y, 2), item(X, 3), item(Y, 4), X = Y, logged(list(X), Log).
test(waking_does_not_renew, Log == [2, 1]) :- item(X, 1), item(k, 2), X = k, logged(list(k), Log).

:- end_tests(chr_partners).

:- chr_constraint cross/0, row/1, column/1, take/0, grow/0, cell/1, drop/1, skip/0, again/0, quit/0, stop/0,
                  lose/0, drop_row/1.

cross, row(R), column(C) ==> log(R-C).
row(R) \ take, column(C) <=> R + C =\= 4 | log(R-C).
drop(X), cell(X) <=> true.
grow, cell(X) # passive ==> X < 10 | log(X), Y is X + 2, cell(Y).
skip, cell(X) ==> log(X), Y is X - 1, drop(Y).
again, row(R), column(C) # passive ==> log(R-C), ( C == 1 -> column(R) ; true ).
stop, quit <=> true.
quit, cell(X) ==> log(X), stop, log(finished).
quit ==> log(later_rule).
drop_row(R), row(R) <=> true.
lose, row(R), column(C) ==> log(R-C), drop_row(R).

:- begin_tests(chr_loops).

test(nested_as_written, Log == [2-2, 2-1, 1-2, 1-1]) :- row(1), row(2), column(1), column(2), logged(cross, Log).
test(removed_heads_outermost, Log == [1-2]) :- row(1), row(2), column(1), column(2), logged(take, Log).
test(additions_unseen, Log == [2, 1]) :- cell(1), cell(2), logged(grow, Log).
test(removals_skipped, Log == [4, 2]) :- maplist(cell, [1, 2, 3, 4]), logged(skip, Log).
test(inner_loop_starts_afresh, Log == [b-1, a-b, a-1]) :- row(a), row(b), column(1), logged(again, Log).
test(ends_with_the_active, Log == [2, finished]) :- cell(1), cell(2), logged(quit, Log).
test(removed_outer_partner_never_fires, Log == [2-2, 1-2]) :-
    row(1), row(2), column(1), column(2), logged(lose, Log).

:- end_tests(chr_loops).

:- chr_constraint once_only/1, renew/0, link/2, ask/1, answer/1, relay/1.

once_only(X) ==> X \== never | log(fired).
renew, once_only(X) <=> once_only(X).
link(X, Y), link(Y, _) ==> log(X).
ask(X) ==> relay(X).
relay(X) <=> call(answer, X).
ask(X) # passive \ answer(X) <=> log(met).

:- begin_tests(chr_history).

test(whatever_is_bound_later, Log == [fired]) :- logged(( once_only(X), X = f(Y), Y = 1 ), Log).
test(new_instance, Log == [fired, fired]) :- logged(( once_only(1), renew ), Log).
test(per_ordered_tuple, Log == [a, b]) :- logged(( link(a, b), link(b, X), X = a ), Log).
test(undone_by_backtracking, Log == [a, a]) :- link(a, X), link(b, c), logged(( X = b, fail ; X = b ), Log).
test(active_is_a_partner_for_its_body, Log == [met]) :- logged(ask(1), Log).

:- end_tests(chr_history).
