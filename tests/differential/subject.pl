:- module(subject, [variant/1, load_program/3, write_program/2]).

/** <module> Generated programs as source text, and the ways to compile them
*/

optimisation(late_storage).
optimisation(early_guards).
optimisation(guard_analysis).
optimisation(unfolding).
optimisation(history_elimination).
optimisation(occurrence_elimination).
optimisation(indexing).
optimisation(join_guides).
optimisation(switching).

%!  variant(-Variant) is multi.
%
%   Variant is `off(Options)`, or `counted` for the code that the profiler runs.

variant(off([])).
variant(off([Name])) :-
    optimisation(Name).
variant(off(Names)) :-
    findall(Name, optimisation(Name), Names).
variant(off([debug])).
variant(counted).

%!  load_program(+Module, +Program, +Variant) is det.
%
%   Compiles Program into Module, in place of what was there.

load_program(Module, Program, Variant) :-
    with_output_to(string(Text), ( format(":- module(~q, []).~n", [Module]), write_program(Program, Variant) )),
    setup_call_cleanup(open_string(Text, Stream), load_files(Module, [stream(Stream)]), close(Stream)),
    module_property(probes, file(Probes)),
    Module:use_module(Probes).

%!  write_program(+Program, +Variant) is det.

write_program(program(Declarations, Rules), Variant) :-
    format(":- use_module(library(chr)).~n:- style_check(-singleton).~n"),
    module_property(subject, file(Own)),
    absolute_file_name('helpers.pl', Helpers, [relative_to(Own)]),
    format(":- include(~q).~n", [Helpers]),
    forall(( Variant = off(Names), member(Name, Names) ), format(":- chr_option(~q, off).~n", [Name])),
    forall(member(Declaration, Declarations), format(":- chr_constraint ~q.~n", [Declaration])),
    forall(member(Rule, Rules), ( numbervars(Rule, 0, _), write_rule(Rule) )).

write_rule(rule(Name, Kept, Removed, Guard, Body)) :-
    format("~q @ ", [Name]),
    (   Removed == [] -> write_heads(Kept), write(' ==> ')
    ;   Kept == [] -> write_heads(Removed), write(' <=> ')
    ;   write_heads(Kept), write(' \\ '), write_heads(Removed), write(' <=> ')
    ),
    (   Guard == true -> true ; format("(~q) | ", [Guard]) ),
    format("(~q).~n", [Body]).

write_heads([Head|Heads]) :-
    (   Head = passive(Constraint) -> format("~q # passive", [Constraint])
    ;   Head = active(Constraint), writeq(Constraint)
    ),
    (   Heads == [] -> true ; write(', '), write_heads(Heads) ).

% Random rules earn many warnings. Errors are still printed.

:- multifile user:message_hook/3.

user:message_hook(_, warning, _) :-
    prolog_load_context(module, Module),
    sub_atom(Module, 0, _, _, generated).
