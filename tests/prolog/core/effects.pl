% Clean-up, limits on time and work, assignment and attributes. The outcomes are SWI-Prolog 9's.

:- use_module('../cases').
:- style_check(-singleton).

:- begin_tests(effects).
test(case, forall(( member(Way, [called, compiled]), (Goal gives Outcome) ))) :- has_outcome(Way, Goal, Outcome).
:- end_tests(effects).

digit(1).
digit(2).

spin :- spin.

:- dynamic resource/0.

acquire :- assertz(resource), digit(_).
release :- digit(_), retract(resource).

guarded(Name, Goal) :-
    setup_call_catcher_cleanup(true, Goal, How, format("~w:~w ", [Name, How])).

is_deterministic(Goal) :-
    call_cleanup(Goal, Done = true),
    Done == true.

% Makes garbage, so that what was made before it moves.
collect :-
    numlist(1, 100, _),
    garbage_collect.

even:attr_unify_hook(_, Other) :-
    (   var(Other) -> put_attr(Other, even, true) ; Other mod 2 =:= 0 ).

logged:attr_unify_hook(Name, Other) :-
    (   var(Other) -> format("~w=var ", [Name]) ; format("~w=~w ", [Name, Other]) ).

% Clean-up
guarded(a, true), write(next) gives prints("a:exit next").
guarded(a, fail) gives prints("a:fail ").
guarded(a, digit(X)), write(X) gives prints("1a:exit 2").
guarded(a, digit(X)), write(X), !, write(next) gives prints("1a:! next").
guarded(a, digit(_)) -> write(then) gives prints("a:! then").
\+ guarded(a, digit(_)) gives prints("a:! ").
catch(guarded(a, throw(x)), x, write(caught)) gives prints("a:exception(x) caught").
catch(( call_cleanup(digit(_), write(a)), throw(x) ), x, write(b)) gives prints("ab").
guarded(a, digit(_)), guarded(b, digit(_)), ! gives prints("b:! a:! ").
guarded(a, guarded(b, digit(_))), ! gives prints("b:! a:! ").
catch(guarded(a, guarded(b, throw(x))), x, true) gives prints("b:exception(x) a:exception(x) ").
setup_call_cleanup(digit(X), true, write(X)) gives prints("1").
setup_call_cleanup(fail, true, write(no)) gives prints("").
setup_call_cleanup(throw(x), true, throw(y)) gives throws(x).
setup_call_cleanup(true, true, fail) gives true.
setup_call_cleanup(true, true, digit(X)) gives X-[1].
setup_call_cleanup(true, X = 1, write(X)) gives prints("1").
setup_call_cleanup(true, digit(X), write(X)), ! gives prints("1").
setup_call_cleanup(true, true, throw(y)) gives throws(y).
setup_call_cleanup(true, fail, throw(y)) gives throws(y).
setup_call_cleanup(true, digit(_), throw(y)), ! gives throws(y).
setup_call_cleanup(true, throw(x), throw(y)) gives throws(x).
setup_call_cleanup(true, throw(x), catch(throw(y), y, true)) gives throws(x).
setup_call_cleanup(true, true, _) gives error(instantiation_error).
X = f(Y), guarded(a, digit(Y)), collect, !, write(X) gives prints("a:! f(1)").
is_deterministic(catch(true, _, true)) gives true.
is_deterministic(( true -> true ; true )) gives true.
is_deterministic(between(1, 1, _)) gives true.
is_deterministic(bagof(X, digit(X), _)) gives true.

% Limits
call_with_time_limit(0.01, spin) gives throws(time_limit_exceeded).
call_with_time_limit(0.01, ( repeat, fail )) gives throws(time_limit_exceeded).
call_with_time_limit(0.01, sleep(1000)) gives throws(time_limit_exceeded).
call_with_time_limit(1000, digit(X)) gives X-[1].
call_with_time_limit(1000, fail) gives false.
call_with_time_limit(1000, catch(call_with_time_limit(0.01, spin), E, true)) gives E-[time_limit_exceeded].
call_with_inference_limit(spin, 1000, R) gives R-[inference_limit_exceeded].
call_with_inference_limit(digit(X), 1000, R) gives (X-R)-[1-true, 2-(!)].
call_with_inference_limit(fail, 1000, _) gives false.
call_with_inference_limit(throw(x), 1000, _) gives throws(x).
call_with_inference_limit(call_with_inference_limit(spin, 100, I), 100000, O) gives (I-O)-[inference_limit_exceeded-(!)].

% Assignment
T = f(a), setarg(1, T, b), collect gives T-[f(b)].
T = f(a), ( setarg(1, T, b), collect, fail ; true ) gives T-[f(a)].
T = f(a), ( setarg(1, T, b), setarg(1, T, g(X)), collect, X = 1 ; true ) gives T-[f(g(1)), f(a)].
duplicate_term(f(a), T), ( digit(X), nb_setarg(1, T, g(X, "s", 1.5)), collect, fail ; collect ) gives T-[f(g(2, "s", 1.5))].
duplicate_term(f(0), T), forall(between(1, 5, N), ( arg(1, T, S0), S is S0 + N, nb_setarg(1, T, S) )) gives T-[f(15)].
T = f(a), duplicate_term(T, C), setarg(1, C, b) gives T-[f(a)].
setarg(2, f(a), b) gives false.
setarg(-1, f(a), b) gives error(domain_error(not_less_than_zero, -1)).
b_setval(v, f(X)), collect, X = 1, b_getval(v, V) gives V-[f(1)].
b_setval(v, 1), ( b_setval(v, 2), collect ; true ), b_getval(v, V) gives V-[2, 1].
( digit(X), nb_setval(w, f(X, _)), fail ; collect ), nb_getval(w, V) gives V-[f(2, _)].
nb_setval(w, 1), ( b_setval(w, 2), collect, fail ; nb_getval(w, V) ) gives V-[1].
nb_setval(w, f(a)), ( nb_getval(w, T), nb_setarg(1, T, g(b)), fail ; collect ), nb_getval(w, V) gives V-[f(g(b))].
nb_setval(w, 1), nb_delete(w), nb_current(w, _) gives false.
nb_getval(never_set, _) gives error(existence_error(variable, never_set)).
flag(f, _, 1), flag(f, A, A + 2), flag(f, B, B) gives (A-B)-[1-3].
recordz(k, 2), recorda(k, 1), findall(X, ( recorded(k, X, R), erase(R) ), L), \+ recorded(k, _) gives L-[[1, 2]].

% Attributes
put_attr(X, even, true), collect, digit(X) gives X-[2].
put_attr(X, even, true), X = Y, digit(Y) gives Y-[2].
put_attr(X, even, true), X \= 1 gives true.
put_attr(X, even, true), ( X = 1 -> R = then ; R = else ) gives R-[else].
put_attr(X, even, true), atom_length(a, X) gives false.
put_attr(X, even, true), del_attr(X, even), \+ attvar(X), digit(X) gives X-[1, 2].
put_attr(X, a, 1), ( put_attr(X, a, 2) ; true ), get_attr(X, a, V) gives V-[2, 1].
put_attr(X, a, 1), put_attr(X, b, 2), get_attrs(X, As) gives As-[att(a, 1, att(b, 2, []))].
put_attr(X, logged, x), put_attr(Y, logged, y), f(X, Y) = f(1, 2) gives prints("x=1 y=2 ").
put_attr(X, logged, x), put_attr(Y, logged, y), X = Y gives prints("y=var ").
put_attr(X, logged, x), X = Y, write(plain) gives prints("plain").
put_attr(X, even, true), copy_term(X, Y), digit(Y) gives Y-[2].
put_attr(X, even, true), findall(X, true, [Y]), digit(Y) gives Y-[2].
put_attr(X, even, true), copy_term_nat(X, Y), digit(Y) gives Y-[1, 2].
put_attr(X, a, 1), copy_term(f(X), C, Gs) gives (C-Gs)-[f(V)-[put_attr(V, a, 1)]].
put_attr(X, a, f(Y)), put_attr(Y, a, 1), term_attvars(g(X, _), Vs), Vs == [X, Y] gives true.
call_residue_vars(( freeze(X, true), freeze(Y, true), Y = 1 ), Vs), Vs == [X] gives true.
freeze(X, digit(Y)), X = a gives Y-[1, 2].
freeze(X, digit(Y)), X = a, ! gives Y-[1].
freeze(X, throw(woken)), catch(X = 1, E, true) gives E-[woken].
put_attr(a, even, true) gives error(uninstantiation_error(a)).

% A limit may strike at any call, but not within a short set-up or clean-up.
forall(( between(1, 40, Limit), member(Goal, [true, fail, throw(ball)]) ),
       ( ignore(catch(call_with_inference_limit(setup_call_cleanup(acquire, Goal, release), Limit, _), ball, true)),
         \+ resource )) gives true.
call_with_inference_limit(( repeat, setup_call_cleanup(( repeat, fail ), true, true) ), 10, R) gives R-[inference_limit_exceeded].
call_with_inference_limit(( repeat, catch(setup_call_cleanup(throw(ball), true, true), ball, fail) ), 10, R) gives R-[inference_limit_exceeded].
