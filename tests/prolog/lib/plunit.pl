% library(plunit). The unit `samples` is skipped, unless a test below runs one
% of its tests to see what is reported.

:- dynamic sampling/0, reported/2, cleaned/0.
:- multifile user:message_hook/3.

user:message_hook(plunit(_, Problem), Kind, _) :-
    sampling,
    assertz(reported(Kind, Problem)).
user:message_hook(plunit(_), _, _) :-
    sampling.

sample(Name, Verdict, Reports) :-
    setup_call_cleanup(assertz(sampling),
                       ( run_tests(samples:Name) -> Verdict = passed ; Verdict = failed ),
                       retractall(sampling)),
    findall(Kind-Problem, retract(reported(Kind, Problem)), Reports).

:- begin_tests(samples, [condition(sampling)]).

test(fails) :- fail.
test(raises, cleanup(assertz(cleaned))) :- throw(ball).
test(wrong, X == 1) :- X = 2.
test(missing_answer, all(X == [1, 2])) :- X = 1.
test(wrong_set, set(X == [2, 1])) :- X = 1.
test(succeeds, fail).
test(no_error, throws(ball)).
test(other_error, error(a)) :- throw(error(b, c)).
test(one_instance, forall(member(X, [1, 2]))) :- X < 2.
test(bad_setup, setup(fail)).
test(choice) :- member(_, [1, 2]).
test(allowed_choice, nondet) :- member(_, [1, 2]).
test(blocked, blocked(unfinished)) :- fail.
test(skipped, condition(fail)) :- fail.

:- end_tests(samples).

:- begin_tests(plunit).

test(failures,
     [ forall(member(Name-Problem,
                     [ fails-failed, raises-raised(ball), wrong-wrong_answer(2 == 1),
                       missing_answer-wrong_answer([1] == [1, 2]),
                       wrong_set-wrong_answer([1] == [1, 2]),
                       succeeds-expected(failed, _), no_error-expected(raised(ball), _),
                       other_error-expected(_, raised(error(b, c))),
                       one_instance-failed, bad_setup-setup
                     ]))
     ]) :-
    sample(Name, failed, [error-Problem]).
test(choice_point_warns, Reports == [warning-choice_point]) :- sample(choice, passed, Reports).
test(silent, [forall(member(Name, [allowed_choice, blocked, skipped])), Reports == []]) :-
    sample(Name, passed, Reports).
test(cleans_up_after_an_error) :- retractall(cleaned), sample(raises, _, _), cleaned.
test(unknown_unit, error(existence_error(unit_test, absent))) :- run_tests(absent).

:- end_tests(plunit).
