:- module(chr_support, [log/1, logged/2, store/1, load_rules/2, load_rules/3]).

/** <module> What the tests of CHR share
*/

:- meta_predicate logged(0, -).
:- dynamic entry/1, collecting/0, message/1.

%!  log(+Term) is det.
%!  logged(:Goal, -Terms) is semidet.
%
%   Terms has a copy of all that was logged on the way to the first answer of Goal.

log(Term) :-
    copy_term_nat(Term, Copy),
    assertz(entry(Copy)).

logged(Goal, Terms) :-
    retractall(entry(_)),
    once(Goal),
    findall(Term, entry(Term), Terms).

%!  store(-Constraints) is det.
%
%   Constraints are copies of those in the store, in its order.

store(Constraints) :-
    findall(Copy, ( find_chr_constraint(Constraint), copy_term_nat(Constraint, Copy) ), Constraints).

%!  load_rules(+Module, +Text) is semidet.
%!  load_rules(+Module, +Text, -Kinds) is det.
%
%   Loads Text as the file of Module. Kinds has `warning` or `error` for each message, and none is
%   printed. Without Kinds, there must be none.

load_rules(Module, Text) :-
    load_rules(Module, Text, []).

load_rules(Module, Text, Kinds) :-
    format(string(Source), ":- module(~q, []). :- use_module(library(chr)).~n~s~n", [Module, Text]),
    setup_call_cleanup(( open_string(Source, Stream), assertz(collecting) ),
                       load_files(Module, [stream(Stream)]),
                       ( close(Stream), retractall(collecting) )),
    findall(Kind, retract(message(Kind)), Found),
    Kinds = Found.

:- multifile user:message_hook/3.

user:message_hook(_, Kind, _) :-
    collecting,
    memberchk(Kind, [warning, error]),
    assertz(message(Kind)).
