% The loop check stops what cannot end, and nothing else.

:- use_module(library(chr)).
:- chr_constraint ping/0, pong/0, start/0, dial/1, edge/2, path/2, fresh/1, down/1, natural/1, eat/0, food/0,
                  flagged/0, lucky/0, hoard/0, coin/0, thaw/1, pile/0, stone/0, weigh/0, weight/1.

start @ start <=> ping.
ping  @ ping <=> pong.
pong  @ pong <=> ping.
dial  @ dial(N) <=> M is (N + 1) mod 7, dial(M).
edge(X, Y) ==> path(X, Y).
extend @ edge(X, Y), path(Y, Z) ==> path(X, Z).
fresh @ fresh(_) <=> again.

again :- write(''), fresh(_).

down(N) <=> N > 0 | M is N - 1, down(M).
natural(X) <=> ( X = 0 ; X = s(Y), natural(Y) ).
eat, food <=> eat.
flagged <=> flag(rounds, N, N + 1), ( N < 70 -> flagged ; true ).
lucky <=> flag(draws, N, N + 1), N > 70 | true.
lucky <=> lucky.
hoard, coin, coin, coin, coin, coin, coin <=> true.
hoard <=> coin, hoard.
thaw(X) <=> X = next(Y) -> thaw(Y) ; true.

% The store differs only in its stones, but they are counted.
pile <=> stone, weight(0), weigh.
weigh, stone ==> weight(1).
weight(A), weight(B) <=> C is A + B, weight(C).
weigh, weight(N) # passive <=> ( N < 25 -> pile ; true ).

fuse(N, X) :-
    freeze(X, ( N > 0, X = next(Y), M is N - 1, fuse(M, Y) )).

peano(0, 0).
peano(s(X), N) :- N > 0, M is N - 1, peano(X, M).

cycle(Goal, Names) :-
    catch(Goal, error(chr_loop(Rules), _), true),
    nonvar(Rules),
    pairs_keys(Rules, Names).

:- begin_tests(loop_check, [setup(chr_loop_check), cleanup(chr_no_loop_check)]).

test(only_the_rules_that_cycle, Rules = [ping-(_:8), pong-(_:9)]) :-
    catch(start, error(chr_loop(Rules), _), true),
    nonvar(Rules).
test(long_period, Names == [dial]) :- cycle(dial(0), Names).
test(duplicates_pile_up, Names == [extend]) :- cycle(( edge(a, b), edge(b, a) ), Names).
test(new_variables_by_way_of_a_clause, Names == [fresh]) :- cycle(fresh(_), Names).

test(counting_down) :- down(70).
test(backtracking_from_outside) :- natural(X), peano(X, 70), !.
test(duplicates_run_out) :- length(Meals, 40), maplist([_]>>food, Meals), eat.
test(duplicates_become_enough) :- hoard.
test(duplicates_are_counted) :- pile.
test(body_changes_a_flag) :- flagged.
test(guard_changes_a_flag) :- lucky.
test(frozen_goal_counts) :- fuse(70, X), thaw(X).

:- end_tests(loop_check).
