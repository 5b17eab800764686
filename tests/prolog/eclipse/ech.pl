% Programs for lib(ech).

:- use_module(library(plunit)).
:- expects_dialect(eclipse).

:- compile('handlers/choices').

:- option(check_guard_bindings, off).

:- constraints start/0, normal/1, item/1, watch/1, grab/2, fix/3, late/2.
:- constraints lazy/1:at_lower(1), eager/1:at_higher(2), idle/1:at_absolute_priority(11).

:- option(default_chr_priority, 3).
:- constraints urgent/1.

urgent(X) <=> write(X).
start ==> idle(1), lazy(2), eager(3), write(4).
start <=> write(5).
idle(X) <=> write(X).
lazy(X) <=> write(X).
eager(X) <=> normal(n), urgent(u), write(X).
normal(X) <=> write(X).

watch(X) <=> nonvar(X) | item(X).
grab(X, R) <=> X = 1 | R = fired, incval(grabs).
fix(X, Y, R) <=> Y > 0, X = 1 | R = fired.
late(X, R) <=> X > 0, X = 1 | R = fired.

items(Items) :-
    findall(X, find_chr_constraint(item(X)), Items).

:- begin_tests(ech).

test(propagates, X == b) :- X among [a, b], Y among [a, c], X unlike Y, Y = a.
test(labeling_stays_on, all(X-Y == [1-2, 2-1])) :- X among [1, 2], chr_labeling, Y unlike X, Y among [1, 2].
test(three_heads, fail) :- trio(1), trio(2), trio(3), chr_get_constraint(trio(_)).
test(priorities, Text == "u345n21") :- with_output_to(string(Text), start).
test(new_duplicate_goes, Items == [1]) :- item(1), item(1), items(Items).
test(woken_duplicate_stays, Items == [1, 1]) :- item(1), item(X), X = 1, items(Items).
test(newest_first, all(X-Left == [2-[1], 1-[2]])) :- item(1), item(2), chr_get_constraint(item(X)), items(Left).
test(on_a_variable, all(N == [1])) :- item(X-1), item(_-2), chr_get_constraint(X, item(_-N)).
test(in_chrstore) :- item(X), in_chrstore(item(X)), \+ in_chrstore(item(_)).
test(guard_binds, X-R-Items-N == 1-fired-[1]-1) :-
    setval(grabs, 0), watch(X), grab(X, R), items(Items), getval(grabs, N).
test(guard_wakes_a_goal_that_waits_again, R-Z == fired-3) :- plus(X, Y, Z), grab(X, R), nonvar(R), Y = 2.
test(binding_guard_is_undone, R == fired) :- fix(X, Y, R), var(X), Y = 2.
test(binding_ends_a_wait, R == fired) :- late(_, R).

:- end_tests(ech).
