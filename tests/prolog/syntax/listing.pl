% portray_clause/1,3 and listing/1.

:- dynamic stock/2.

stock(apple, 1).
stock(pear, Count) :-
    stock(apple, Count).

portrays(f(X, _, X, 'A', "s", [1,2]), ["f(A, _, A, 'A', \"s\", [1, 2])."]).
portrays(f(X, X, '$VAR'('A')), ["f(B, B, A)."]).
portrays((a :- true), ["a."]).
portrays(+, ["+ ."]).
portrays((:- a, b), [":- a,", "   b."]).
portrays((a --> [b], {c}), ["a -->", "    [b],", "    { c", "    }."]).
portrays((a :- ( b -> c, d ; e *-> f ; \+ g )),
         [ "a :-",
           "    (   b",
           "    ->  c,",
           "        d",
           "    ;   e",
           "    *-> f",
           "    ;   \\+ g",
           "    )."
         ]).
portrays((a :- forall(b, (c, d))),
         [ "a :-",
           "    forall(b,",
           "           ( c,",
           "             d",
           "           ))."
         ]).
portrays((a :- f([a_name_that_takes_up_half_of_a_whole_line, another_name_that_is_about_as_long|b], c)),
         [ "a :-",
           "    f([ a_name_that_takes_up_half_of_a_whole_line,",
           "        another_name_that_is_about_as_long",
           "      | b",
           "      ],",
           "      c)."
         ]).

lines(Goal, Lines) :-
    with_output_to(string(Text), Goal),
    split_string(Text, "\n", "", Pieces),
    once(append(Lines, [""], Pieces)).

:- begin_tests(listing).

test(layout, [forall(portrays(Clause, Expected)), Lines == Expected]) :-
    lines(portray_clause(Clause), Lines).
test(given_names, Lines == ["f(A, B, B)."]) :-
    lines(portray_clause(current_output, f(X, Y, Y), [variable_names(['A'=X])]), Lines).
test(binds_and_wakes_nothing, Lines == ["f(_)."]) :-
    freeze(X, fail),
    lines(portray_clause(f(X)), Lines),
    var(X).
test(predicate, [forall(member(What, [stock, stock/2, stock//0, [stock]])),
                 Lines == [":- dynamic stock/2.", "", "stock(apple, 1).", "stock(pear, A) :-", "    stock(apple, A).", ""]]) :-
    lines(listing(What), Lines).
test(matching_clauses, Lines == [":- dynamic stock/2.", "", "stock(apple, 1).", ""]) :-
    lines(listing(stock(apple, _)), Lines).
test(unknown, error(existence_error(procedure, nothing/1))) :-
    listing(nothing/1).

:- end_tests(listing).
