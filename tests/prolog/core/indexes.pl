% Indexes that look inside arguments. A scan for each look-up would not end here.
% gc-stress: off

:- dynamic fact/2.

forget :- retractall(fact(_, _)).

% Stored is found by Sought, and by no other number's.
keys(ground, N, at(X, Y), at(X, Y)) :- X is N mod 500, Y is N // 500.
keys(list, N, Codes, Codes) :- number_codes(N, Codes).
keys(open_call, N, pair(a, N), pair(_, N)).
keys(open_fact, N, [N|_], [N, more]).

random_term(Depth, Term) :-
    (   Depth > 0
    ->  random_member(Term, [_, a, f(_), f(_), g(_, _), g(_, _), g(_, _), h(_, _, _, _)]),
        Below is Depth - 1,
        ( compound(Term) -> Term =.. [_|Args], maplist(random_term(Below), Args) ; true )
    ;   random_member(Term, [_, a, b, 1, 1.5, "text"])
    ).

% Changes the facts at random, and holds a look-up to what a scan finds.
agrees_with_scan(Number) :-
    maplist(random_term(2), [Added, Removed, Sought]),
    ( maybe -> asserta(fact(Added, Number)) ; assertz(fact(Added, Number)) ),
    ( maybe(0.5), retract(fact(Removed, _)) -> true ; true ),
    findall(N, ( fact(Key, N), Key = Sought ), Scanned),
    findall(N, fact(Sought, N), Scanned).

:- begin_tests(clause_indexes).

test(many_keys_with_one_functor, [forall(member(Kind, [ground, list, open_call, open_fact])), cleanup(forget)]) :-
    forall(( between(1, 50000, N), keys(Kind, N, Stored, Sought) ), ( \+ fact(Sought, _), assertz(fact(Stored, N)) )),
    forall(( between(1, 50000, N), keys(Kind, N, _, Sought) ), ( retract(fact(Sought, Found)), Found == N )).
test(same_answers_as_a_scan, cleanup(forget)) :-
    set_random(seed(1)),
    forall(between(1, 1000, Number), agrees_with_scan(Number)).
test(cyclic_key, [cleanup(forget), Found == [open, cyclic]]) :-
    forall(between(1, 20, N), assertz(fact(f(N), N))),
    assertz(fact(f(_), open)),
    Key = f(Key),
    assertz(fact(Key, cyclic)),
    findall(Value, fact(f(f(Key)), Value), Found).

:- end_tests(clause_indexes).
