% Arguments that no sensible program gives. Each of these once meant a crash or a hang.
% gc-stress: off

:- use_module(library(chr)).
:- use_module(library(time)).

:- chr_constraint held/1.

held(X) <=> nonvar(X) | true.

shared(0, Term, Term) :- !.
shared(Depth, Inner, Term) :-
    Left is Depth - 1,
    shared(Left, (Inner, Inner), Term).

repeated(Count, Piece, Text) :-
    length(Pieces, Count),
    maplist(=(Piece), Pieces),
    atomics_to_string(Pieces, Text).

suspension(Suspension) :-
    held(Var),
    '$suspensions_on'(Var, [Suspension]).

imitation(Copy) :-
    suspension(Real),
    copy_term(Real, Copy).
imitation(Empty) :-
    suspension(Real),
    functor(Real, Name, Arity),
    member(Size, [1, Arity]),
    functor(Empty, Name, Size).

raises(Goal, Formal) :-
    catch(( Goal, fail ), error(Formal, _), true).

:- begin_tests(misuse).

test(shared_declaration, forall(member(Declare, [dynamic, discontiguous, multifile, meta_predicate]))) :-
    shared(80, [], Items),
    raises(call(Declare, Items), representation_error(acyclic_term)).
test(mentions) :-
    shared(80, Cyclic, Term),
    Cyclic = f(Cyclic),
    \+ '$mentions'(Term, [g]),
    '$mentions'(Term, [f]).
test(imitated_suspension) :-
    forall(( imitation(Term), member(Use, ['$remove_stored'(Term), '$suspension'(Term, _, _, _), '$wake_held'(Term)]) ),
           raises(Use, type_error(suspension, _))),
    forall(imitation(Term), \+ '$next_stored'(user:held/1, _, Term, _, _)).
test(changed_suspension, error(permission_error(modify, suspension, _))) :-
    suspension(Suspension),
    setarg(2, Suspension, 1).
test(long_pattern, error(representation_error(max_path_length))) :-
    repeated(100000, "*a", Pattern),
    wildcard_match(Pattern, Pattern).
test(longest_pattern) :-
    repeated(2048, "*a", Pattern),
    wildcard_match(Pattern, Pattern).
test(many_fills, Length == 2000000) :-
    repeated(1000000, "~ta", Fills),
    string_concat(Fills, "~2000000|", Format),
    format(string(Text), Format, []),
    string_length(Text, Length).
test(too_many_digits, forall(member(Goal, [atom_length(Big, _), term_to_atom(Big, _), format(atom(_), "~2f", Big)]))) :-
    Big is 1 << (1 << 27),
    raises(Goal, resource_error(integer_size)).
test(interrupted_digits, [forall(member(Format, ["~D", "~e", "~7r"])), throws(time_limit_exceeded)]) :-
    Big is 1 << (1 << 23),
    call_with_time_limit(0.001, format(atom(_), Format, Big)).

test(widest_head_with_many_variables) :-
    length(Arguments, 1024),
    maplist([f(X, _, _, X)]>>true, Arguments),
    Head =.. [wide|Arguments],
    assertz((Head :- ground(Arguments))),
    length(Given, 1024),
    maplist([f(a, b, c, _)]>>true, Given),
    Goal =.. [wide|Given],
    call(Goal),
    last(Given, f(a, b, c, Last)),
    Last == a.

:- end_tests(misuse).
