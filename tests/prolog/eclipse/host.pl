% The built-ins and the kinds of clause that ECLiPSe's handlers rely on.

:- use_module(library(plunit)).
:- expects_dialect(eclipse).

printed(Goal, Text) :-
    with_output_to(string(Text), Goal).

double(X, Y) :- Y is 2 * X.
quoted(Term, Size) :- functor(Term, _, Size).

shape(point(X, X), Shape) ?- !, Shape = diagonal.
shape([_|_], Shape) :- -?-> !, Shape = list.
shape(_, other).

delay halved(X, _) if var(X).
halved(X, Y) :- integer(X), Y is X // 2.

delay total(List, _) if nonground(List).
total(List, Sum) :- sum_list(List, Sum).

last(_, mine).
length(_, mine).

:- local atom_length/2.
atom_length(Atom, long(Length)) :- call_explicit(atom_length(Atom, Length), sepia_kernel).

:- local variable(level, 4), macro(twice/1, repeated/2, [goal]), macro(both/2, separated/2, [clause]).

repeated(Twice, (Goal, Goal)) :- arg(1, Twice, Goal).
separated(both(First, Second), [First, Second]).

both(colour(red), colour(blue)).

:- begin_tests(syntax).

test(goal_macro, Text == "aa") :- with_output_to(string(Text), twice(write(a))).
test(clause_macro, all(X == [red, blue])) :- colour(X).
test(declared_variable, X == 3) :- decval(level), getval(level, X).
test(operators,
     Found == [1200-xfx, 1190-fx, 1170-xfy, 1150-xfx, 1000-fy, 900-fy, 700-xfx, 600-xfx, 1200-fy, 1190-xfx]) :-
    Names = [@, delay, else, then, local, ~, ::, .., label_with, ==>],
    findall(P-T, ( member(Name, Names), current_op(P, T, Name) ), Found).
test(if_then_else, Term == else(if(then(a, b)), c)) :- Term = (if a then b else c).
test(argument_priority, Arity == 1) :- functor(f(a :- b), _, Arity).
test(rational, X == 3) :- X is 1_2 + 5_2.
test(dialect, Dialect == eclipse) :- prolog_load_context(dialect, Dialect).

:- end_tests(syntax).

:- begin_tests(arithmetic).

test(division, L == [2.0, 3.5, 1_4]) :- A is 4 / 2, B is 7 / 2, C is 1_2 / 2, L = [A, B, C].
test(prefer_rationals, [X == 1_3, cleanup(set_flag(prefer_rationals, off))]) :-
    set_flag(prefer_rationals, on), X is 1 / 3.
test(rounding, L == [-2, 3.0, 3, 2.0, 3]) :-
    A is fix(-2.7), B is round(2.6), C is round(3), D is floor(2.5), fix(3.9, E), L = [A, B, C, D, E].
test(own_function, X == 7) :- X is double(3) + 1.
test(own_function_gets_the_term, X == 2) :- X is quoted(1 + 1).
test(own_function_waits, X == 9) :- X is double(Y) + 1, Y = 4.
test(unknown_function, error(type_error(evaluable, nothing/1))) :- _ is nothing(1).
test(is_waits, X == 6) :- X is Y * Z, Y = 2, var(X), Z = 3.
test(bound_to_an_expression, X == 8) :- X is Y * 2, Y = Z + 1, var(X), Z = 3.
test(comparison_is_checked_later, all(X == [1, 2])) :- X < 3, member(X, [1, 2, 3]).
test(called_comparison, fail) :- Goal = (X >= 3), call(Goal), X = 2.
test(negation, fail) :- \+ _ < 3.
test(other_errors, error(evaluation_error(zero_divisor))) :- _ is 1 // Y, Y = 0.
test(plus, L == [5, 3, 2.5]) :- plus(2, 3, A), plus(2, B, 5), plus(C, D, 4), D = 1.5, L = [A, B, C].
test(times, X == 4) :- times(3, X, Y), Y = 12, \+ times(5, _, 12).
test(result_last, A-B == 2-1) :- min(X, 5, A), mod(X, 2, _), mod(7, X, B), X = 2.
test(float_precision, P == double) :- get_flag(float_precision, P).

:- end_tests(arithmetic).

:- begin_tests(coroutining).

test(delay, Text == "before woken") :- printed(( delay(f(_, X), write(woken)), write('before '), X = 1 ), Text).
test(delay_runs_once, Text == "x") :- printed(( delay(X-Y, write(x)), X = 1, Y = 2 ), Text).
test(inst_ignores_aliasing, Text == "bound;inst") :-
    printed(( suspend(write(inst), 2, X->inst), suspend(write(bound), 2, Y->bound), X = Y, write(;), X = 1 ), Text).
test(priorities, Text == "abc") :-
    printed(( suspend(write(b), 5, X->inst), suspend(write(c), 5, X->inst), suspend(write(a), 1, X->inst),
              X = 1
            ), Text).
test(unknown_condition, error(unsupported(_, (x->min)))) :- suspend(true, 1, x->min).
test(differ_at_once) :- f(_, a) ~= f(_, b), \+ X ~= X.
test(differ_later, all(X-Y == [1-2])) :- X ~= Y, X = 1, member(Y, [1, 2]).
test(differ_aliased, fail) :- X ~= Y, X = Y.
test(sound_negation, all(X == [c])) :- ~ memberchk(X, [a, b]), member(X, [a, c]).
test(delayed_goals, Goals == [X > 1, X < Y]) :- X > 1, Y > 0, X < Y, delayed_goals(X, Goals).
test(delayed_goals_end, Goals == []) :- X > Y, Y = 1, X = 2, delayed_goals(Goals).
test(delay_clause, Y == 4) :- halved(X, Y), var(Y), X = 8.
test(delay_clause_again, Sum == 3) :- total([A|T], Sum), A = 1, T = [B], var(Sum), B = 2.
test(functor, T = f(_, _)) :- functor(T, Name, 2), var(T), Name = f.
test(arg, X == b) :- arg(N, T, X), N = 2, T = f(a, b).
test(univ, T == f(1)) :- T =.. [F|Args], F = f, var(T), Args = [1].
test(texts, A-S == ab-"ab") :- concat_atom([a, X], A), atom_string(A, S), X = b.

:- end_tests(coroutining).

:- begin_tests(terms).

test(types) :- nonground(f(_)), \+ nonground(f(a)), real(1.0), \+ real(1), not real(1_2).
test(free_and_meta) :- free(X), \+ meta(X), X > 0, meta(X), \+ free(X), \+ free(a).
test(delete, all(X-Rest == [a-[b], b-[a]])) :- delete(X, [a, b], Rest).
test(sort, A-B == [f(2), f(1)]-[1, 1, 2]) :- sort(1, >, [f(1), f(2), f(1)], A), sort(0, =<, [1, 2, 1], B).
test(copy_is_free) :- X > 0, copy_term(X, Y), Y = -1.
test(variable_order, After == Before) :-
    Vars = [_, _, _], sort(Vars, Before), reverse(Before, Reversed), maplist(<(0), Reversed),
    garbage_collect, sort(Vars, After).
test(matching, Shapes == [diagonal, other, other, list]) :-
    maplist(shape, [point(A, A), point(A, _), _, [a]], Shapes).
test(globals_outlast_backtracking, N == 2) :- setval(n, 0), ( member(_, [a, b]), incval(n), fail ; getval(n, N) ).
test(globals_are_copies) :- setval(t, f(X)), getval(t, f(Y)), X \== Y, Y = 1, getval(t, f(Z)), var(Z).
test(own_library_predicate, X-Y == mine-mine) :- last([a], X), length([a], Y).
test(local, L == long(3)) :- atom_length(abc, L).
test(call_in_module, X-Y == 2-6) :- call(atom_length(ab, X), sepia_kernel), call(double(3), Y).
test(explicit_call_keeps_functions, X == 4) :- call_explicit(X is double(2), sepia_kernel).
test(block, X == caught) :- block(exit_block(out), out, X = caught).
test(missing, error(unsupported(predicate, make_suspension/3))) :-
    Goal = make_suspension(true, 1, _), call(Goal).

:- end_tests(terms).

:- begin_tests(printf).

test(terms, Text == "a b 'a b' 1_2\n") :- printf_text("%w %q %w%n%b", ['a b', 'a b', 1_2], Text).
test(fields, Text == "  7|7  |-07|2.50|ab|100%") :-
    printf_text("%3d|%-3d|%03d|%.2f|%s|100%%", [7, 7, -7, 2.5, "ab"], Text).
test(negative_rational, Text == "1- -1_2") :- printf_text("%w", [1 - -1_2], Text).
test(single_argument, Text == "x") :- printf_text('%a', x, Text).
test(repeat, Text == "---") :- printf_text("%*c", [3, 0'-], Text).
test(too_few, error(format(_))) :- printf_text("%w", [], _).
test(unknown, error(unsupported(_, '%z'))) :- printf_text("%z", [1], _).

printf_text(Format, Arguments, Text) :-
    printed(printf(Format, Arguments), Text).

:- end_tests(printf).
