:- module(probes, [events/3, seen/2, met/1, showing_situations/1, apart/2,
                   count/1, count/2, counted/2]).

/** <module> What generated programs call, and the record of what they did

The record survives backtracking, so it covers the branches that fail as well.
*/

:- meta_predicate events(+, 0, -), showing_situations(0).
:- dynamic event/1, shows_situations/0.

%!  events(+Variables, :Goal, -Events) is det.
%
%   Events has what Goal showed to seen/2 on the way to all its answers, and then how it ended.
%   The Variables of the query keep their identity from one event to the next.

events(Variables, Goal, Events) :-
    catch(( b_setval(query_variables, Variables), call(Goal), fail ; End = exhausted ), Ball, ending(Ball, End)),
    findall(Event, retract(event(Event)), Events, [End]).

% Which operand an error blames is no concern of the rules.

ending(Ball, raised(What)) :-
    (   Ball = error(Formal, _) -> functor(Formal, What, _) ; What = Ball ).

%!  seen(+Label, +Term) is det.
%
%   Records Term as it is now.

seen(Label, Term) :-
    (   ground(Term)
    ->  Copy = Term
    ;   b_getval(query_variables, Variables),
        copy_term_nat(Variables-Term, Named-Copy),
        numbervars(Named-Copy, 0, _)
    ),
    assertz(event(Label-Copy)).

%!  met(+Situation) is det.
%!  showing_situations(:Goal) is semidet.
%
%   Within Goal, it is an event that the reference meets a Situation which SWI-Prolog handles otherwise.

met(Situation) :-
    (   shows_situations -> assertz(event(met(Situation))) ; true ).

showing_situations(Goal) :-
    setup_call_cleanup(assertz(shows_situations), once(Goal), retractall(shows_situations)).

%!  apart(@X, @Y) is semidet.
%
%   X and Y share no variable.

apart(X, Y) :-
    term_variables(X, Variables),
    \+ ( member(Variable, Variables), sub_var(Variable, Y) ).

%!  count(+Counter) is det.
%!  count(+Counter, +Amount) is det.
%!  counted(+Counter, -Count) is det.
%
%   Statistics on the run.

count(Counter) :-
    count(Counter, 1).

count(Counter, Amount) :-
    counted(Counter, Old),
    New is Old + Amount,
    nb_setval(Counter, New).

counted(Counter, Count) :-
    (   nb_current(Counter, Known) -> Count = Known ; Count = 0 ).
