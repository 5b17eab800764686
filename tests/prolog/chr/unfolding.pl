% Guards that call predicates of the program, which the compiler unfolds where it can.

:- use_module(library(chr)).
:- use_module(support).

:- chr_constraint cells/2, gap/2, stranger/1, size/1, kind/1, choosy/1, counted/1, once_only/1.

cells(P, Q) <=> sees(P, Q) | log(sees).
gap(A, B) <=> distance(A, B, D), D > 2 | log(D).
stranger(X) <=> \+ known(X) | log(X).
size(N) <=> sign(N, Sign) | log(Sign).
kind(X) <=> is_open(X) | log(X).
choosy(Wanted) <=> colour(Colour), Colour == Wanted | log(Colour).
counted(List) <=> is_even(List) | log(even).
once_only(X) ==> unknown_or_positive(X) | log(held).

sees(Row-_, Row-_).
sees(_-Column, _-Column).
sees(R1-C1, R2-C2) :- R1 // 3 =:= R2 // 3, C1 // 3 =:= C2 // 3.

distance(A, B, D) :- D is abs(A - B).

known(a).
known(f(X)) :- atom(X).

sign(N, Sign) :- ( N < 0 -> Sign = minus ; Sign = plus ).

is_open(shut) :- !, fail.
is_open(_).

colour(red).
colour(green).

is_even([]).
is_even([_, _|Rest]) :- is_even(Rest).

unknown_or_positive(X) :- ( var(X) ; X > 0 ).

fires(Goal) :-
    \+ \+ ( call(Goal), store([]) ).

load_limit(Module) :-
    load_rules(Module, ":- chr_constraint c/1. c(X) <=> low(X) | true. low(X) :- below(X, 3). below(X, Y) :- X < Y.").

% Rules whose guards would unfold to more than a clause can hold.
load_graph(Module, RuleCount, Guard) :-
    with_output_to(string(Text),
                   ( writeln(":- chr_constraint c/2."),
                     forall(between(1, 20, I), format("edge(p(~d, ~d), p(0, ~d)).~n", [I, I, I])),
                     forall(between(1, RuleCount, K), format("c(X, Y) <=> ~s, X == p(~d, ~d) | true.~n", [Guard, K, K]))
                   )),
    load_rules(Module, Text).

:- begin_tests(chr_unfolding).

test(any_clause, [forall(member(Q-Expected, [(0-8)-[sees], (8-0)-[sees], (2-2)-[sees], (3-3)-[]])), Log == Expected]) :-
    logged(cells(0-0, Q), Log).
test(head_does_not_bind, Before-After == []-[sees]) :- logged(cells(0-0, Q), Before), var(Q), logged(Q = 0-5, After).
test(arithmetic_raises, error(instantiation_error)) :- cells(0-0, _-_).
test(output, Log == [4]) :- logged(( gap(1, 2), gap(1, 5) ), Log).
test(negated, Log == [b, f(1)]) :- logged(maplist(stranger, [a, b, f(b), f(1)]), Log).
test(output_of_a_branch, Log == [minus, plus]) :- logged(( size(-1), size(1) ), Log).
test(cut, Log == [ajar]) :- logged(( kind(shut), kind(ajar) ), Log).
test(second_solution, Log == [green]) :- logged(choosy(green), Log).
test(recursive, Log == [even]) :- numlist(1, 100, Even), logged(( counted([0|Even]), counted(Even) ), Log).
test(history_comes_first, Log == [held]) :- logged(( once_only(X), X = a ), Log).
test(many_rules, forall(member(Guard, ["( edge(X, Y) ; edge(Y, X) )", "\\+ edge(Y, X)"]))) :-
    load_graph(graph, 20, Guard),
    fires(graph:c(p(20, 20), p(0, 20))),
    \+ fires(graph:c(a, b)).
test(many_calls) :-
    length(Calls, 12), maplist(=("edge(X, Y)"), Calls), atomic_list_concat(Calls, ', ', Guard),
    load_graph(graph, 1, Guard),
    fires(graph:c(p(1, 1), p(0, 1))).
test(follows_a_new_definition) :-
    load_limit(redefined),
    fires(redefined:c(2)),
    abolish(redefined:below/2),
    assertz(redefined:(below(X, Y) :- X > Y)),
    \+ fires(redefined:c(2)),
    fires(redefined:c(4)).
test(new_definition_does_not_bind, true(var(X))) :-
    load_limit(binding),
    abolish(binding:low/1),
    assertz(binding:low(0)),
    binding:c(X).
test(follows_clauses_that_are_added) :-
    load_limit(extended),
    \+ fires(extended:c(7)),
    dynamic(extended:low/1),
    assertz(extended:low(7)),
    fires(extended:c(7)).

:- end_tests(chr_unfolding).
