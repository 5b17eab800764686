% library(dcg/high_order).

:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).

:- begin_tests(dcg_high_order).

test(longest_first, all(L == [`12`, `1`, ``])) :- phrase(sequence(digit, L), `12`, _).
test(bracketed, L == [1, 22]) :- phrase(sequence(`[`, integer, `,`, `]`, L), `[1,22]`).
test(empty, L == []) :- phrase(sequence(`[`, integer, `,`, `]`, L), `[]`).
test(trailing_separator, fail) :- phrase(sequence(integer, `,`, _), `1,`, _).
test(generates, Codes == `1,2`) :- phrase(sequence(integer, `,`, [1, 2]), Codes).
test(optional, all(X == [1, 0])) :-
    member(Input, [`1`, ``]),
    phrase(optional(integer(X), {X = 0}), Input).
test(foreach, Codes == `1, 2`) :- phrase(foreach(between(1, 2, X), integer(X), `, `), Codes).

:- end_tests(dcg_high_order).
