% The clause compiler against an interpreter: random programs must give the same answers and side
% effects, as static and as dynamic predicates. `-g 'agree(1, 10000)'` tries more of them.

:- use_module('../../differential/chance').

:- begin_tests(compiler).
test(random_programs) :- agree(1, 60).
:- end_tests(compiler).

:- dynamic noted/1.

agree(First, Last) :-
    forall(between(First, Last, Seed), agree(Seed)).

agree(Seed) :-
    seed(Seed),
    program(Clauses, Queries),
    maplist(observed(interpret(Clauses)), Queries, Expected),
    forall(member(Kind, [static, dynamic]),
           ( install(Kind, Clauses),
             maplist(agrees(Seed-Kind-Clauses), Queries, Expected),
             forall(member(Query, Queries), ( functor(Query, Name, Arity), abolish(Name/Arity) ))
           )).

agrees(Case, Query, Expected) :-
    observed(call, Query, Found),
    (   Found =@= Expected
    ->  true
    ;   throw(mismatch(Case, Query, expected(Expected), found(Found)))
    ).

install(Kind, Clauses) :-
    with_output_to(string(Text),
                   ( writeln(':- style_check(-singleton).'),
                     forall(member(Clause, Clauses), write_clause(Kind, Clause))
                   )),
    setup_call_cleanup(open_string(Text, In), load_files(random_program, [stream(In)]), close(In)).

write_clause(Kind, (Head :- Body)) :-
    functor(Head, Name, Arity),
    (   Kind == (dynamic) -> format(":- dynamic(~q).~n", [Name/Arity]) ; true ),
    format("~k.~n", [(Head :- Body)]).

observed(Runner, Query, Events) :-
    catch(forall(limit(30, call(Runner, Query)), note(answer(Query))), error(_, _), note(error)),
    findall(Event, retract(noted(Event)), Events).

note(Event) :-
    (   cyclic_term(Event) -> Plain = cyclic ; copy_term_nat(Event, Plain) ),
    assertz(noted(Plain)).

digit(1).
digit(2).

% The interpreter. A cut succeeds, and on backtracking throws to the innermost opaque goal.

interpret(Program, Goal) :-
    catch(solve(Goal, Program), cut, fail).

solve(!, _) :- !, ( true ; throw(cut) ).
solve((A, B), P) :- !, solve(A, P), solve(B, P).
solve((If -> Then ; Else), P) :- !, ( interpret(P, If) -> solve(Then, P) ; solve(Else, P) ).
solve((If *-> Then ; Else), P) :- !, ( interpret(P, If) *-> solve(Then, P) ; solve(Else, P) ).
solve((A ; B), P) :- !, ( solve(A, P) ; solve(B, P) ).
solve((If -> Then), P) :- !, solve((If -> Then ; fail), P).
solve((If *-> Then), P) :- !, solve((If *-> Then ; fail), P).
solve(\+ A, P) :- !, solve((A -> fail ; true), P).
solve(call(A), P) :- !, interpret(P, A).
solve(once(A), P) :- !, solve((A -> true), P).
solve(ignore(A), P) :- !, solve((A -> true ; true), P).
solve(forall(A, B), P) :- !, solve(\+ ( call(A), \+ B ), P).
solve(findall(T, A, L), P) :- !, findall(T, interpret(P, A), L).
solve(catch(A, Ball, B), P) :- !, catch(interpret(P, A), Ball, interpret(P, B)).
solve(Goal, P) :-
    functor(Goal, Name, _),
    (   sub_atom(Name, 0, _, _, p_)
    ->  catch(( member(Clause, P), copy_term(Clause, (Goal :- Body)), solve(Body, P) ), cut, fail)
    ;   call(Goal)
    ).

% The generator. A predicate calls only earlier ones, so every program ends.

program(Clauses, Queries) :-
    foldl(predicate, [1, 2, 3], []-[], Predicates-Clauses),
    maplist(query, Predicates, Specific),
    maplist([Name/Arity, Query]>>functor(Query, Name, Arity), Predicates, General),
    append(General, Specific, Queries).

predicate(Number, Earlier-Clauses0, [Name/Arity|Earlier]-Clauses) :-
    atom_concat(p_, Number, Name),
    pick([0, 1, 1, 2, 2, 3, 3, 4, 6, 12], Arity),
    some(1, 4, clause_of(Name/Arity, Earlier), New),
    append(Clauses0, New, Clauses).

query(Predicate, Query) :-
    length(Vars, 3),
    application(Predicate, argument(Vars), Query).

clause_of(Name/Arity, Callable, (Head :- Body)) :-
    roll(1, 5, Extra),
    Count is Arity + Extra,
    length(Vars, Count),
    application(Name/Arity, argument(Vars), Head),
    roll(0, 4, Depth),
    body(Depth, Vars-Callable, Body).

application(Name/Arity, Argument, Term) :-
    some(Arity, Arity, Argument, Arguments),
    Term =.. [Name|Arguments].

argument(Vars, Term) :-
    (   chance(70) -> pick(Vars, Term) ; term(2, Vars, Term) ).

term(Depth, Vars, Term) :-
    (   ( Depth =:= 0 ; chance(55) )
    ->  (   chance(50) -> pick([_|Vars], Term) ; constant(Term) )
    ;   Deeper is Depth - 1,
        pick([f/1, f/2, g/3, '[|]'/2], Functor),
        application(Functor, term(Deeper, Vars), Term)
    ).

constant(Constant) :-
    pick([0, 1, 1, 2, 2, a, a, b, [], 1.5, "text", 1152921504606846975, 100000000000000000000], Constant).

expression(Depth, Vars, Expression) :-
    (   ( Depth =:= 0 ; chance(60) )
    ->  (   chance(40) -> pick(Vars, Expression) ; pick([0, 1, 2, -3, 1152921504606846975], Expression) )
    ;   Deeper is Depth - 1,
        pick([(+)/2, (-)/2, (*)/2, (//)/2, (mod)/2, min/2, (/\)/2, abs/1], Function),
        application(Function, expression(Deeper, Vars), Expression)
    ).

% Each `g` in a shape becomes a goal.
body(0, Context, Goal) :-
    !,
    simple_goal(Context, Goal).
body(Depth, Context, Goal) :-
    Deeper is Depth - 1,
    Context = Vars-_,
    term(1, Vars, Template),
    pick(Vars, Bag),
    pick([ g, (g, g), (g, g), (g, g), (g, g, g), (g, g, g), (g, !, g), (g ; g), (g ; g ; g), (g -> g ; g),
           (g -> g ; g), (g -> g ; g -> g ; g), (g -> g), (g *-> g ; g), (g *-> g), \+ g, \+ \+ g, call(g), once(g),
           ignore(g), forall(g, g), findall(Template, g, Bag), catch(g, error(_, _), g)
         ], Shape),
    fill(Shape, body(Deeper, Context), Goal).

fill(Shape, Generator, Goal) :-
    (   Shape == g
    ->  call(Generator, Goal)
    ;   compound(Shape), \+ memberchk(Shape, [f(_), f(_, _), g(_, _, _), [_|_], error(_, _)])
    ->  Shape =.. [Name|Parts],
        foldl(fill_part(Generator), Parts, Filled, []),
        Goal =.. [Name|Filled]
    ;   Goal = Shape
    ).

fill_part(Generator, Part, [Filled|Rest], Rest) :-
    fill(Part, Generator, Filled).

simple_goal(Vars-Callable, Goal) :-
    some(2, 2, pick(Vars), [X, Y]),
    some(2, 2, term(2, Vars), [S, T]),
    some(2, 2, expression(2, Vars), [E, F]),
    constant(C),
    pick([var, nonvar, nonvar, atom, integer, number, atomic, compound, callable, is_list, ground], Type),
    pick([<, =<, >, >=, =:=, =\=], Relation),
    Test =.. [Type, X],
    Comparison =.. [Relation, E, F],
    (   Callable \== [], chance(20)
    ->  pick(Callable, Predicate),
        application(Predicate, argument(Vars), Goal)
    ;   pick([ true, fail, !, !, X = Y, X = T, X = T, T = X, S = T, X = C, X \= T, S \= T, X == Y, X \== T, S == T,
               X @< C, compare(X, C, Y), Test, Test, Test, (integer(X), Y is X + 1), X is E, Comparison,
               digit(X), digit(X), digit(X), note(X), note(S), note(Vars), note(Vars), functor(f(S), X, Y),
               arg(1, f(S), X), copy_term_nat(S, X), freeze(X, note(woken)), freeze(X, digit(Y)), freeze(X, fail)
             ], Goal)
    ).
