% Counts the models of Size random 3-SAT formulas by unit propagation and search.
%
% size: 60
% test: run(1) prints 7

:- use_module(library(chr)).

:- if(getenv('BENCH_DECLARED', _)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_type bit ---> 0 ; 1.
:- chr_constraint opposite(?bit, ?bit), either(?bit, ?bit), any_of(?bit, ?bit, ?bit).
:- else.
:- chr_constraint opposite/2, either/2, any_of/3.
:- endif.

% opposite(X, Y): Y is the negation of X.
x_false @ opposite(0, Y) <=> Y = 1.
x_true  @ opposite(1, Y) <=> Y = 0.
y_false @ opposite(X, 0) <=> X = 1.
y_true  @ opposite(X, 1) <=> X = 0.

% any_of(X, Y, Z) and either(X, Y): clauses of three and two literals.
first_holds  @ any_of(1, _, _) <=> true.
second_holds @ any_of(_, 1, _) <=> true.
third_holds  @ any_of(_, _, 1) <=> true.
first_fails  @ any_of(0, Y, Z) <=> either(Y, Z).
second_fails @ any_of(X, 0, Z) <=> either(X, Z).
third_fails  @ any_of(X, Y, 0) <=> either(X, Y).

left_holds  @ either(1, _) <=> true.
right_holds @ either(_, 1) <=> true.
left_fails  @ either(0, Y) <=> Y = 1.
right_fails @ either(X, 0) <=> X = 1.
same        @ either(X, X) <=> X = 1.
duplicate   @ either(X, Y) \ either(X, Y) <=> true.
resolve     @ opposite(X, NotX) \ either(X, Y), either(NotX, Y) <=> Y = 1.

run(Size) :-
    aggregate_all(count, (between(1, Size, Seed), model(Seed)), Models),
    writeln(Models).

% Formulas are hardest at about 4.2 clauses to a variable.
model(Seed) :-
    length(Variables, 40),
    maplist(opposite, Variables, Negations),
    append(Variables, Negations, Literals),
    length(Clauses, 168),
    foldl(random_clause(Literals), Clauses, Seed, _),
    maplist(call, Clauses),
    maplist(decide, Variables).

random_clause(Literals, any_of(X, Y, Z)) -->
    literal(Literals, X),
    literal(Literals, Y),
    literal(Literals, Z).

literal(Literals, Literal) -->
    { length(Literals, Count) },
    draw(Count, Index),
    { nth1(Index, Literals, Literal) }.

decide(0).
decide(1).

% A number in 1..Max from the Park-Miller generator, the same on every system.
draw(Max, Number, Seed0, Seed) :-
    Seed is Seed0 * 48271 mod 2147483647,
    Number is Seed mod Max + 1.
