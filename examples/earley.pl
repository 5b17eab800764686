% Earley's parser, with the store as its chart. The grammar may be ambiguous and left-recursive.
%
%   ?- forall(parse(sum, [1, +, 2, +, 3], Tree), writeln(Tree)).
%   sum(sum(sum(1),+,sum(2)),+,sum(3))
%   sum(sum(1),+,sum(sum(2),+,sum(3)))
%   true.
%
%   ?- parse(sum, [1, +, +], Tree).
%   false.

:- use_module(library(chr)).

% Positions lie between the tokens, from 0.
% wanted(Symbol, From): a Symbol could start here. found(Symbol, From, To): one does, and ends at To.
% item(Symbol, Rest, From, To): a production for Symbol has got from From to To, and still needs Rest.
:- chr_constraint wanted/2, found/3, item/4.

% The chart is a set. These come first, so nothing is worked on twice and left recursion ends.
wanted_once @ wanted(Symbol, From) \ wanted(Symbol, From) <=> true.
found_once  @ found(Symbol, From, To) \ found(Symbol, From, To) <=> true.
item_once   @ item(Symbol, Rest, From, To) \ item(Symbol, Rest, From, To) <=> true.

predict  @ wanted(Symbol, From) ==> foreach(production(Symbol, Body), item(Symbol, Body, From, From)).
expect   @ item(_, [Next|_], _, To) ==> wanted(Next, To).
advance  @ item(Symbol, [Next|Rest], From, Middle), found(Next, Middle, To) ==> item(Symbol, Rest, From, To).
complete @ item(Symbol, [], From, To) <=> found(Symbol, From, To).

production(sum, [sum, +, sum]).
production(sum, ['(', sum, ')']).
production(sum, [Digit]) :-
    between(0, 9, Digit).

% Tree is a way to read Tokens as a Symbol. Leaving findall/3 empties the chart again.
parse(Symbol, Tokens, Tree) :-
    findall(Found, ( fill_chart(Symbol, Tokens, End), tree(Symbol, Found, 0, End) ), Trees),
    member(Tree, Trees).

% A token is a symbol that has been found already, so advance does the scanning too.
fill_chart(Symbol, Tokens, End) :-
    foldl(add_token, Tokens, 0, End),
    wanted(Symbol, 0).

add_token(Token, From, To) :-
    To is From + 1,
    found(Token, From, To).

% Reads a tree off the chart. All the parts are placed before any is entered, so it meets no dead end.
tree(Symbol, Tree, From, To) :-
    (   production(Symbol, _)
    ->  production(Symbol, Body),
        foldl(span, Body, Spans, From, To),
        maplist(subtree, Spans, Children),
        Tree =.. [Symbol|Children]
    ;   Tree = Symbol
    ).

span(Symbol, found(Symbol, From, To), From, To) :-
    find_chr_constraint(found(Symbol, From, To)).

subtree(found(Symbol, From, To), Tree) :-
    tree(Symbol, Tree, From, To).
