% library(debug).

:- multifile user:message_hook/3.

user:message_hook(error(assertion_error(_, _), _), error, _).

logged(Topic, Goal, Text) :-
    with_output_to(string(Text),
                   ( current_output(Out),
                     setup_call_cleanup(debug(Topic > Out), Goal, nodebug(Topic))
                   )).

:- begin_tests(debug).

test(prints_its_topic, Text == "% a 1\n") :-
    logged(net(_), ( debug(net(in), 'a ~w', [1]), debug(disk, b, []) ), Text).
test(one_exception, Text == "% out\n") :-
    logged(io(_), ( nodebug(io(in)), debug(io(in), in, []), debug(io(out), out, []) ), Text).
test(switches, On-Off == true-false) :-
    debug(lamp), debugging(lamp, On), nodebug(lamp), debugging(lamp, Off).
test(off_at_first, fail) :- debugging(unheard_of).
test(assertion_binds_nothing, true(var(X))) :- assertion(member(X, [1, 2])).
test(assertion_fails, error(assertion_error(fail, _))) :- assertion(fail).
test(assertion_raises, error(assertion_error(oops, _))) :- assertion(throw(oops)).
test(time_limit_passes, throws(time_limit_exceeded)) :- assertion(throw(time_limit_exceeded)).
test(inference_limit_passes, Result == inference_limit_exceeded) :-
    call_with_inference_limit(assertion(( between(1, inf, X), X < 0 )), 100_000, Result).

:- end_tests(debug).
