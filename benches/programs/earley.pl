% Earley's parser, on an ambiguous sentence that ends in Size prepositional phrases.
%
% size: 100
% test: run(3) prints 188

:- use_module(library(chr)).

:- if(getenv('BENCH_DECLARED', _)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_type list(T) ---> [] ; [T|list(T)].
:- chr_constraint production(+any, +list(any)), word(+int, +any), item(+any, +list(any), +int, +int).
:- else.
:- chr_constraint production/2, word/2, item/4.
:- endif.

% item(Category, Needed, From, To): the words between From and To begin a Category,
% which the symbols in Needed would complete.
seen     @ item(C, Needed, I, J) \ item(C, Needed, I, J) <=> true.
predict  @ item(_, [C|_], _, J), production(C, Body) ==> item(C, Body, J, J).
scan     @ item(C, [Word|Needed], I, J), word(J, Word) ==> K is J + 1, item(C, Needed, I, K).
complete @ item(C, [Part|Needed], I, J), item(Part, [], J, K) ==> item(C, Needed, I, K).

grammar :-
    production(s, [np, vp]),
    production(np, [det, nominal]),
    production(np, [np, pp]),
    production(nominal, [noun]),
    production(nominal, [adjective, nominal]),
    production(vp, [verb, np]),
    production(vp, [vp, pp]),
    production(pp, [preposition, np]),
    maplist(lexeme(det), [the, a]),
    maplist(lexeme(noun), [girl, fox, hill, telescope, river]),
    maplist(lexeme(adjective), [old, red]),
    maplist(lexeme(verb), [saw, followed]),
    maplist(lexeme(preposition), [on, with, near]).

lexeme(Category, Word) :-
    production(Category, [Word]).

run(Size) :-
    grammar,
    findall(Word, (between(1, Size, I), ending(I, Words), member(Word, Words)), Tail),
    foldl(hear, [the, girl, saw, a, red, fox|Tail], 0, End),
    item(start, [s], 0, 0),
    once(find_chr_constraint(item(start, [], 0, End))),
    aggregate_all(count, find_chr_constraint(item(_, _, _, _)), Items),
    writeln(Items).

ending(I, Words) :-
    Choice is I mod 3,
    nth0(Choice, [[on, the, hill], [with, a, telescope], [near, the, old, river]], Words).

hear(Word, Position, Next) :-
    word(Position, Word),
    Next is Position + 1.
