% Classic handlers: their declarations, options, guards and labeling.

:- use_module(library(plunit)).
:- expects_dialect(eclipse).

:- chr('handlers/gates').
:- chr('handlers/ranges').
:- ['handlers/extremes.pl'].

store(Constraints) :-
    findall(C, find_chr_constraint(C), Found),
    msort(Found, Constraints).

positive(N) :- N > 0.
above(X, Y) :- X > Y.
count_down(0) :- !.
count_down(N) :- N > 0, M is N - 1, count_down(M).

constraints small/2, deep/2, counted/2, large/2, first_positive/2, entry/3, settled/2, known/1, asks/2, faulty/1.
constraints cap/2, lim/2, seen/1, lease/1, holder/2, pair/2, alone/2.

small(X, R) <=> X < 3 | R = fired.
deep(X, R) <=> positive(X) | R = fired.
counted(X, R) <=> count_down(X + 0) | R = fired.
large(X, R) <=> \+ X < 3 | R = fired.
first_positive(List, R) <=> member(X, List), X > 0 | R = X.
entry(Key, List, R) <=> member(Key-Value, List) | R = Value.
settled(X, R) <=> above(Y, X), Y = 5 | R = Y.
known(a) <=> true.
asks(X, R) <=> holds_already(X) | R = fired.
alone(X, R) <=> free(X) | R = fired.
faulty(X) <=> X > nothing | true.
pair(X, Y) <=> call_explicit(X ~= Y, sepia_kernel) | true.

holds_already(X) :- known(X).

cap(X, A), lim(X, B) <=> M is min(A, B) | cap(X, M).
cap(_, A) ==> seen(A), incval(caps).

lease(Name) flag Flag, holder(Name, Handle) ==> Handle = Flag.

:- begin_tests(guards).

test(waits, R == fired) :- small(X, R), var(R), delayed_goals([]), X = 1.
test(deep, R == fired) :- deep(X, R), var(R), delayed_goals([]), X = 1.
test(suspending_fails_at_once) :- counted(_, R), var(R).
test(negation, R == fired) :- large(X, R), var(R), X = 3.
test(backtracks, R == 2) :- first_positive([_, -1, 2], R).
test(skips_bindings, R == 2) :- entry(k, [_-1, k-2], R).
test(own_suspension_may_end, R == 5) :- settled(1, R).
test(constraint_must_vanish, R == fired) :- asks(X, R), var(R), X = a.
test(constraint_in_store_holds, R == fired) :- known(b), asks(b, R).
test(free, A == fired) :- alone(_, A), bit(X), alone(X, B), var(B).
test(errors, error(type_error(evaluable, nothing/0))) :- faulty(1).
test(differ, S == []) :- pair(X, Y), store([_]), X = 1, Y = 2, store(S).

:- end_tests(guards).

:- begin_tests(options).

test(already_in_store, S = [bit(_)]) :- bit(X), bit(X), store(S).
test(already_in_store_woken, S = [bit(_)]) :- bit(X), bit(Y), X = Y, store(S).
test(already_in_heads, N-S == 1-[seen(3), cap(x, 3)]) :-
    setval(caps, 0), cap(x, 3), lim(x, 5), getval(caps, N), store(S).
test(flag, S == [holder(a, true)]) :- lease(a), holder(a, H), store([_, _]), H = true, store(S).

:- end_tests(options).

:- begin_tests(labeling).

test(clauses_do_not_run, S = [inverse(_, _)]) :- inverse(_, _), store(S).
test(oldest_first, all(X-Y == [0-0, 0-1, 1-0, 1-1])) :- bit(X), bit(Y), chr_labeling.
test(does_not_stay_on, all(X == [0, 1])) :- bit(X), chr_labeling, bit(Y), var(Y).
test(get, all(C == [seen(1), seen(2)])) :- seen(1), seen(2), chr_get_constraint(C), store([_]).
test(get_on_variable, all(N == [2, 1])) :- cap(X, 1), lim(_, 7), lease(X-2), chr_get_constraint(X, C), number_in(C, N).
test(label_with, all(x == [x, x])) :- chr_label_with(conj(_, _, _)).
test(resolve, all(X-Y == [0-1, 1-0])) :- chr_resolve(inverse(X, Y)).

number_in(cap(_, N), N).
number_in(lease(_-N), N).

:- end_tests(labeling).

:- begin_tests(handlers).

test(gates, X-Y == 1-0) :- conj(X, Z, 1), inverse(Z, Y).
test(gates_keep_a_head, Z == 0) :- inverse(X, Y), conj(X, Y, Z), store([inverse(_, _)]).
test(gates_labeled, all(X-Y == [0-0, 0-1, 1-0])) :- conj(X, Y, 0), bit(X), bit(Y), chr_labeling.
test(order_cycle) :- A upto B, B upto C, C upto A, A == B, B == C.
test(minimum, Z == 2) :- smaller(X, 5, Z), X = 2.
test(ranges, all(X-Y == [3-3, 3-4, 4-4])) :- X :: 3..9, Y :: 1..4, X le Y, chr_labeling.
test(ranges_in_a_cycle, all(X == [2])) :- X le Y, Y le X, X :: 1..2, Y :: 2..5, chr_labeling.

:- end_tests(handlers).
