% Tables of goals and their outcomes. The compiler has instructions for many built-ins, so each
% goal is tried twice: through call/1, and as the body of a clause.

:- module(cases, [has_outcome/3, op(1150, xfx, gives)]).

:- meta_predicate has_outcome(?, :, +).

%!  has_outcome(?Way, :Goal, +Expected) is semidet.
%
%   Run in this Way, `called` or `compiled`, Goal gives `true` (one answer), `false`,
%   Template-Answers, error(Formal), throws(Ball) or prints(Text) on the way through all its answers.

has_outcome(Way, M:Goal, Expected) :-
    catch(outcome(Expected, run(Way, M, Goal), Found), Ball, raised(Ball, Found)),
    (   matches(Expected, Found)
    ->  true
    ;   throw(unexpected(Found))
    ).

run(called, M, Goal) :-
    call(M:Goal).
run(compiled, M, Goal) :-
    term_variables(Goal, Vars),
    setup_call_cleanup(assertz(M:(compiled_case(Vars) :- Goal), Clause), M:compiled_case(Vars), erase(Clause)).

outcome(Template-_, Goal, Template-Answers) :-
    !,
    findall(Template, Goal, Answers).
outcome(prints(_), Goal, prints(Text)) :-
    !,
    with_output_to(string(Text), forall(Goal, true)).
outcome(_, Goal, Outcome) :-
    aggregate_all(count, Goal, Count),
    (   nth0(Count, [false, true], Outcome) -> true ; Outcome = answers(Count) ).

raised(Ball, Outcome) :-
    (   Ball = error(Formal, _) -> Outcome = error(Formal) ; Outcome = throws(Ball) ).

matches(_-Expected, _-Found) :-
    !,
    Expected =@= Found.
matches(Expected, Found) :-
    subsumes_term(Expected, Found).
