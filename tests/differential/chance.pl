:- module(chance, [seed/1, roll/3, chance/1, pick/2, weighted/2, some/4]).

/** <module> Random choices that come out the same on every Prolog

This is the "minimal standard" generator of Park and Miller.
*/

:- meta_predicate weighted(:, -), some(+, +, 1, -).

%!  seed(+Seed) is det.
%
%   Starts the sequence of Seed. Cubing keeps those of neighbouring seeds unrelated.

seed(Seed) :-
    State is (Seed * 7919 + 104729) ^ 3 mod 2147483646 + 1,
    nb_setval(chance, State).

%!  roll(+Low, +High, -Integer) is det.

roll(Low, High, Integer) :-
    nb_getval(chance, Last),
    State is Last * 48271 mod 2147483647,
    nb_setval(chance, State),
    Integer is Low + (State >> 8) mod (High - Low + 1).

%!  chance(+Percent) is semidet.

chance(Percent) :-
    roll(1, 100, Roll),
    Roll =< Percent.

%!  pick(+Items, -Item) is semidet.

pick(Items, Item) :-
    length(Items, Length),
    Length > 0,
    roll(1, Length, Index),
    nth1(Index, Items, Picked),
    Item = Picked.

%!  weighted(:Choices, -Item) is det.
%
%   Picks from a list of Weight-Item, and of Weight-Item-Condition for those that count only if
%   Condition holds.

weighted(M:Choices, Item) :-
    running_totals(Choices, M, 0, Total, Totals),
    roll(1, Total, Roll),
    once(( member(Limit-Picked, Totals), Roll =< Limit )),
    Item = Picked.

running_totals([], _, Total, Total, []).
running_totals([Choice|Choices], M, Total0, Total, Totals) :-
    (   (   Choice = Weight-Item-Condition -> M:Condition ; Choice = Weight-Item )
    ->  Total1 is Total0 + Weight,
        Totals = [Total1-Item|More]
    ;   Total1 = Total0,
        Totals = More
    ),
    running_totals(Choices, M, Total1, Total, More).

%!  some(+Low, +High, :Generator, -Items) is det.
%
%   Items has from Low to High results of Generator.

some(Low, High, Generator, Items) :-
    roll(Low, High, Length),
    length(Items, Length),
    maplist(Generator, Items).
