% Frühwirth 2005, section 8.3: the lexicographic order, at the four stages of its development.
% The stage is the first argument. Each keeps the rules before it, but for those that it replaces.

:- use_module(library(chr)).
:- use_module(library(ineq)).
:- use_module(answer).

:- chr_constraint lex/3.

empty    @ lex(_, [], []) <=> true.
smaller  @ lex(_, [P|_], [Q|_]) <=> P < Q | true.
equal    @ lex(Stage, [P|Ps], [Q|Qs]) <=> P = Q | lex(Stage, Ps, Qs).
at_most  @ lex(Stage, [P|_], [Q|_]) ==> Stage \== first | P =< Q.
decided  @ lex(Stage, [P, U|_], [Q, V|_]) <=> Stage \== first, U > V | P < Q.
skip     @ lex(skipping, [P, U|Ps], [Q, V|Qs]) <=> U = V | lex(skipping, [P|Ps], [Q|Qs]).
look_on  @ lex(complete, [P, U|Ps], [Q, V|Qs]) ==> U >= V | lex(complete, [P|Ps], [Q|Qs]).
split    @ lex(linear, [P, U|Ps], [Q, V|Qs]) <=> U >= V, Ps = [_|_] |
           lex(linear, [P, U], [Q, V]), lex(linear, [P|Ps], [Q|Qs]).

propagating(Stage) :-
    member(Stage, [skipping, complete, linear]).

:- begin_tests(lexicographic).

test(numbers) :- lex(first, [1], [2]), leaves([]).
test(same) :- lex(first, [X], [X]), leaves([]).
test(smaller) :- lex(first, [X], [Y]), X < Y, leaves([X < Y]).
test(unknown) :- lex(first, [X], [Y]), leaves([lex(first, [X], [Y])]).
test(not_smaller) :- lex(first, [X], [Y]), X >= Y, leaves([lex(first, [X], [Y]), Y =< X]).
test(greater) :- lex(first, [X], [Y]), X > Y, leaves([lex(first, [X], [Y]), Y < X]).
test(different, forall(propagating(Stage))) :- lex(Stage, [R|_], [T|_]), R =\= T, leaves([R < T]).
test(looks_ahead, forall(propagating(Stage))) :-
    lex(Stage, [R1, R2, R3], [T1, T2, T3]), R2 = T2, R3 > T3, leaves([R1 < T1, T3 < R3]).
test(skipping_is_too_strict) :-
    lex(skipping, [R1, R2, R3], [T1, T2, T3]), R2 >= T2, R3 > T3,
    leaves([lex(skipping, [R1, R2, R3], [T1, T2, T3]), R1 =< T1, T2 =< R2, T3 < R3]).
test(looks_past_a_weak_order, forall(member(Stage, [complete, linear]))) :-
    lex(Stage, [R1, R2, R3], [T1, T2, T3]), R2 >= T2, R3 > T3, leaves([R1 < T1, T2 =< R2, T3 < R3]).

:- end_tests(lexicographic).
