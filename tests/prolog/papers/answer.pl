:- module(papers_answer, [leaves/1]).

/** <module> Comparing an answer with a paper's

The programs and queries in this folder follow three papers by Thom Frühwirth: the report "Constraint
Simplification Rules" (1992), "Constraint Handling Rules" (1995) and "Programming in CHR" (2005).
*/

%!  leaves(+Expected) is semidet.
%
%   The store, and the other constraints on its variables and on those of Expected, are exactly
%   Expected, in any order.

leaves(Expected) :-
    '$store_goals'(shown, Stored),
    '$attribute_goals'(Expected-Stored, Others),
    append(Stored, Others, Qualified),
    maplist(arg(2), Qualified, Goals),
    msort(Goals, Sorted),
    msort(Expected, Wanted),
    Sorted == Wanted.
