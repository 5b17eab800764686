:- module(beside, [record/2, compare_with/1]).

/** <module> Compares chrpl with SWI-Prolog, and names the cause of each difference

    swipl -g "record(1, 300)" -t halt tests/differential/beside.pl > outcomes.pl
    chrpl tests/differential/beside.pl -g "compare_with('outcomes.pl')" -t halt

Here every rule shows its firings, so two runs part at the first firing that differs. The cause is
judged from that firing, and from the situations that the reference met on the way to it.
*/

:- use_module(library(chr), []).
:- use_module(generator).
:- use_module(probes).
:- use_module(runner).
:- use_module(subject).

%!  record(+First, +Count) is det.
%
%   Prints `outcome(Seed, Runs)` for Count seeds from First on, with the events of each query.

record(First, Count) :-
    Last is First + Count - 1,
    forall(between(First, Last, Seed),
           ( atom_concat(generated, Seed, Module),
             runs(Seed, Module, _, _, Runs),
             write_canonical(outcome(Seed, Runs)),
             write('.\n') )).

runs(Seed, Module, program(Declarations, Rules), Queries, Runs) :-
    generated(Seed, [waiting, ill_typed, logged, noted], program(Declarations, Silent), Drawn),
    maplist(showing, Silent, Rules),
    load_program(Module, program(Declarations, Rules), off([])),
    maplist(run(Module, program(Declarations, Rules)), Drawn, Queries, Runs).

showing(rule(Name, Kept, Removed, Guard, Body), rule(Name, Kept, Removed, Guard, (seen(Name, Values), Body))) :-
    term_variables(Kept-Removed, Values).

% A run that has gone its own way may never end, and only its start is of use.

run(Module, Program, Goals, Query, Events) :-
    expected(Program, Goals, Query, Expected),
    actual(Module, Query, 2, Actual),
    length(Expected, Length),
    Most is 10 * Length + 100,
    (   length(Events, Most), append(Events, _, Actual) -> true ; Events = Actual ).

%!  compare_with(+File) is semidet.
%
%   Prints how many of the queries in File ran alike, and how many differed for each cause. It fails
%   if a difference has no known cause.

compare_with(File) :-
    read_file_to_terms(File, Outcomes, []),
    findall(Verdict, ( member(Outcome, Outcomes), verdict(Outcome, Verdict) ), Verdicts),
    msort(Verdicts, Sorted),
    clumped(Sorted, Counts),
    forall(member(Verdict-Count, Counts), format("~w ~d~n", [Verdict, Count])),
    \+ memberchk(unexplained(_), Verdicts).

verdict(outcome(Seed, Theirs), Verdict) :-
    runs(Seed, generated, Program, Queries, Ours),
    nth1(N, Queries, Query),
    nth1(N, Ours, Our),
    nth1(N, Theirs, Their),
    (   Our == Their
    ->  Verdict = alike
    ;   showing_situations(expected(Program, Query, _, Expected)),
        shared_front(Expected, Our, _, [], []),
        shared_front(Expected, Their, Front, Wanted, Got),
        reverse(Front, Past),
        cause(Cause, Past, Wanted, Got, Program)
    ->  Verdict = Cause
    ;   Verdict = unexplained(Seed)
    ).

% cause(-Cause, +Past, +Wanted, +Got, +Program): Past has the events before the runs part, last first.
% Wanted and Got have those after it.

cause(guard_binding_wakes, Past, _, _, _) :-
    just_met(Past, refused_binding).
cause(guard_binding_wakes, Past, Wanted, Got, _) :-
    memberchk(met(refused_binding), Past),
    (   is_within(Wanted, Got) ; Got = [raised(type_error)] ).
cause(removed_partner_fires, Past, _, [Name-_|_], Program) :-
    just_met(Past, loop_ended(Name)),
    heads(Program, Name, Heads, Removed),
    Heads = [_, _, _|_],
    append([_, _|_], Removed, Heads).
cause(idle_alias_wakes, Past, _, _, _) :-
    just_met(Past, idle_alias).
cause(oldest_first_after_binding, Past, [Name-_|_], [Name-_|_], Program) :-
    member(Situation, [alias, idle_alias, open_value]),
    memberchk(met(Situation), Past),
    heads(Program, Name, [_, _|_], _).
cause(partner_before_rule, _, [Earlier-_|_], [Got|_], Program) :-
    (   Got = Later-_
    ;   % The later rule's guard was tried, and its binding had an effect.
        memberchk(Got, [thawed-_, raised(type_error)]),
        Program = program(_, Rules),
        append(_, [rule(Earlier, _, _, _, _), rule(Later, _, _, Guard, _)|_], Rules),
        Guard \== true
    ),
    heads(Program, Earlier, Heads, Removed),
    heads(Program, Later, OtherHeads, OtherRemoved),
    member(Active, Removed),
    memberchk(Active, OtherRemoved),
    (   Earlier == Later -> selectchk(Active, Removed, Partners), memberchk(Active, Partners) ; true ),
    selectchk(Active, Heads, Rest),
    selectchk(Active, OtherHeads, OtherRest),
    member(Partner, Rest),
    memberchk(Partner, OtherRest).
cause(repeated_variable_is_lost, _, [Name-_|_], _, program(_, Rules)) :-
    memberchk(rule(Name, Kept, Removed, _, _), Rules),
    append(Kept, Removed, Heads),
    member(active(Head), Heads),
    Head =.. [_|Arguments],
    append(_, [Argument|Later], Arguments),
    compound(Argument),
    term_variables(Argument, Variables),
    member(Variable, Variables),
    sub_var(Variable, Later).
cause(alias_wakes_one_side, Past, _, _, _) :-
    memberchk(met(alias), Past).

just_met([met(Met)|Past], Situation) :-
    (   Met == Situation -> true ; just_met(Past, Situation) ).

% Whether the second list is the first with events added.

is_within([], _).
is_within([Event|Events], Others) :-
    (   Event = met(_) -> Rest = Others ; once(append(_, [Event|Rest], Others)) ),
    is_within(Events, Rest).

heads(program(_, Rules), Name, Symbols, RemovedSymbols) :-
    memberchk(rule(Name, Kept, Removed, _, _), Rules),
    maplist(symbol, Kept, KeptSymbols),
    maplist(symbol, Removed, RemovedSymbols),
    append(KeptSymbols, RemovedSymbols, Symbols).

symbol(Marked, Name) :-
    arg(1, Marked, Head),
    functor(Head, Name, _).
