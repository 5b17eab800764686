% Traffic lights at a crossing, as a state machine: the store is the state, and a rule is a step.
%
%   ?- light(north, green), light(east, red), ticks(4).
%   north: amber
%   north: red
%   east: green
%   east: amber
%   light(east, amber),
%   light(north, red).
%
%   ?- light(north, green), light(east, green).
%   false.

:- use_module(library(chr)).

% light(Road, Colour): what Road shows. cleared(Road): it has just stopped, so it is the other's turn.
:- chr_constraint light/2, cleared/1, tick/0.

% safety comes first, so it sees every state.
safety  @ light(_, A), light(_, B) ==> A \== red, B \== red | fail.

warn    @ tick, light(Road, green) <=> switch(Road, amber).
stop    @ tick, light(Road, amber) <=> switch(Road, red), cleared(Road).
release @ tick, cleared(Last), light(Road, red) <=> Road \== Last | switch(Road, green).

switch(Road, Colour) :-
    format("~w: ~w~n", [Road, Colour]),
    light(Road, Colour).

ticks(N) :-
    foreach(between(1, N, _), tick).
