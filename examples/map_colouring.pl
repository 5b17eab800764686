% Colours the mainland of South America so that neighbours differ. It takes four colours.
%
%   ?- colour_map([red, green, blue, yellow]).
%   blue: [colombia,paraguay,suriname,uruguay]
%   green: [brazil,chile,ecuador]
%   red: [argentina,french_guiana,peru,venezuela]
%   yellow: [bolivia,guyana]
%   true.
%
%   ?- colour_map([red, green, blue]).
%   false.

:- use_module(library(chr)).

% border(A, B): A and B must differ. options(A, Colours): A may still have these.
% painted(A, Colour): it has been decided. paint: decide the rest.
:- chr_constraint border/2, options/2, painted/2, paint/0.

stuck   @ options(_, []) <=> fail.
forced  @ options(A, [Colour]) <=> painted(A, Colour).
exclude @ painted(A, Colour), border(A, B) \ options(B, Colours) <=> selectchk(Colour, Colours, Rest) |
              options(B, Rest).
clash   @ painted(A, Colour), border(A, B), painted(B, Colour) ==> fail.

% paint is posted last, so it guesses only when nothing more follows.
guess   @ paint, options(A, Colours) <=> member(Colour, Colours), painted(A, Colour), paint.
done    @ paint <=> true.

% Each border is listed once.
neighbours(argentina, [bolivia, brazil, chile, paraguay, uruguay]).
neighbours(bolivia, [brazil, chile, paraguay, peru]).
neighbours(brazil, [colombia, french_guiana, guyana, paraguay, peru, suriname, uruguay, venezuela]).
neighbours(colombia, [ecuador, peru, venezuela]).
neighbours(guyana, [suriname, venezuela]).
neighbours(peru, [chile, ecuador]).
neighbours(suriname, [french_guiana]).

adjacent(A, B) :-
    neighbours(Country, Others),
    member(Other, Others),
    ( A-B = Country-Other ; A-B = Other-Country ).

% Prints the first colouring. The double negation empties the store again.
colour_map(Colours) :-
    \+ \+ ( colour_countries(Colours), print_colours ).

colour_countries(Colours) :-
    setof(A, B^adjacent(A, B), Countries),
    foreach(adjacent(A, B), border(A, B)),
    foreach(member(Country, Countries), options(Country, Colours)),
    paint.

print_colours :-
    forall(setof(Country, find_chr_constraint(painted(Country, Colour)), Countries),
           format("~w: ~w~n", [Colour, Countries])).
