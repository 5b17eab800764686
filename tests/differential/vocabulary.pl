:- module(vocabulary,
          [ draw_vocabulary/2, has/1, symbol/3, any_sort/1, any_symbol/2, constant/2, value/3, shape/3, in_scope/3,
            constraint/3, operands/3, other_value/4, open_constraint/2, new_variable/4, instantiate/2, argument/3
          ]).

/** <module> The features, symbols and values of a random program

Each argument has a sort: `int`, `key` (a constant of any type) or `term` (a compound of those two).
Sorts and small domains make heads match often, and keep terms acyclic. A scope is a list of
Variable-Sort. Each program draws its own set of features, as in the swarm testing of Groce et al.,
so that no feature masks another for long.
*/

:- use_module(chance).

% symbol(Rank, Name, Sorts). domain(Sort, Constants).
:- dynamic has/1, symbol/3, domain/2.

feature(variables, 65).
feature(large, 25).
feature(passive, 25).
feature(impure, 25).
feature(search, 25).
feature(exceptions, 12).
feature(coroutines, 20).
feature(modes, 30).
feature(waiting, 70).
feature(ill_typed, 8).
feature(feedback, 50).
feature(logged, 65).
feature(noted, 50).

%!  draw_vocabulary(+Without, -Declarations) is det.
%
%   Draws what the other predicates answer from, with none of the features in Without.

draw_vocabulary(Without, Declarations) :-
    retractall(has(_)),
    forall(( feature(Feature, Percent), chance(Percent), \+ memberchk(Feature, Without) ), assertz(has(Feature))),
    draw_domains,
    draw_symbols,
    findall(Declaration, ( symbol(_, Name, Sorts), declaration(Name, Sorts, Declaration) ), Declared),
    append(Declared, [note(?, ?)], Declarations).

draw_domains :-
    retractall(domain(_, _)),
    (   has(large) -> roll(2, 11, Top) ; roll(1, 3, Top) ),
    numlist(0, Top, Integers),
    assertz(domain(int, Integers)),
    Constants = [a, b, c, [], '[]', 0, 1, -1, 1.0, 0.0, -0.0, 2.5, "a", "",
                 1152921504606846976, 99999999999999999999999],
    some(2, Top + 1, pick(Constants), Keys),
    assertz(domain(key, Keys)).

draw_symbols :-
    retractall(symbol(_, _, _)),
    roll(2, 5, Count),
    forall(( nth1(Rank, [p, q, r, s, t], Name), Rank =< Count ),
           ( weighted([2-0, 8-1, 10-2, 3-3, 1-4, 1-5, 1-6], Arity),
             some(Arity, Arity, any_sort, Sorts),
             assertz(symbol(Rank, Name, Sorts)) )).

any_sort(Sort) :-
    weighted([6-int, 2-key, 2-term], Sort).

any_symbol(Name, Sorts) :-
    findall(N-S, symbol(_, N, S), Symbols),
    pick(Symbols, Name-Sorts).

declaration(Name, Sorts, Declaration) :-
    maplist(mode, Sorts, Modes),
    Declaration =.. [Name|Modes].

mode(Sort, Mode) :-
    (   has(modes)
    ->  weighted([1-(?), 3-(+)-(\+ has(variables))], Sign),
        (   Sort == int, chance(50) -> Mode =.. [Sign, int] ; Mode = Sign )
    ;   Mode = (?)
    ).

% Values

constant(Sort, Constant) :-
    value([], Sort, Constant).

value(Scope, Sort, Value) :-
    (   Scope \== [], chance(70), in_scope(Scope, Sort, Variable)
    ->  Value = Variable
    ;   nonvariable(Scope, Sort, Value)
    ).

nonvariable(Scope, Sort, Value) :-
    (   domain(Sort, Constants)
    ->  pick(Constants, Value)
    ;   shape(Value, Parts, Sorts),
        maplist(value(Scope), Sorts, Parts)
    ).

shape(Term, Parts, Sorts) :-
    weighted([6-s(f(A), [A], [int]), 2-s(g(A, B), [A, B], [int, key]),
              1-s([f(A)|B], [A, B], [int, key]), 1-s(nil, [], [])],
             s(Term, Parts, Sorts)).

in_scope(Scope, Sort, Variable) :-
    of_sort(Scope, Sort, Variables),
    pick(Variables, Variable).

of_sort([], _, []).
of_sort([Variable-Its|Scope], Sort, Variables) :-
    (   Its == Sort -> Variables = [Variable|More] ; Variables = More ),
    of_sort(Scope, Sort, More).

constraint(Scope, Name-Sorts, Constraint) :-
    maplist(value(Scope), Sorts, Values),
    Constraint =.. [Name|Values].

operands(Scope, X, Y) :-
    pick(Scope, X-Sort),
    other_value(Scope, X, Sort, Y).

other_value(Scope, X, Sort, Y) :-
    value(Scope, Sort, Value),
    (   Value == X -> constant(Sort, Y) ; Y = Value ).

open_constraint(Constraint, Scope) :-
    any_symbol(Name, Sorts),
    foldl(new_variable, Sorts, Variables, [], Scope),
    Constraint =.. [Name|Variables].

new_variable(Sort, Variable, Scope, [Variable-Sort|Scope]).

% Gives each variable of Heads a value of its sort.

instantiate(Heads, Scope) :-
    term_variables(Heads, Variables),
    maplist(instance(Heads, Scope), Variables, Values),
    Variables = Values.

instance(Heads, Scope, Variable, Value) :-
    once(( member(Head, Heads), argument(Head, Sort, Pattern), sort_within(Pattern, Sort, Variable, Its) )),
    (   chance(40) -> value(Scope, Its, Value) ; constant(Its, Value) ).

argument(Head, Sort, Argument) :-
    Head =.. [Name|Arguments],
    symbol(_, Name, Sorts),
    nth1(N, Sorts, Sort),
    nth1(N, Arguments, Argument).

% Within a term, the first argument of each compound is an int or holds one, and the second is a key.

sort_within(Pattern, Sort, Variable, Its) :-
    (   Pattern == Variable
    ->  Its = Sort
    ;   compound(Pattern),
        nth1(N, [int, key], Inner),
        arg(N, Pattern, Part),
        sort_within(Part, Inner, Variable, Its)
    ).
