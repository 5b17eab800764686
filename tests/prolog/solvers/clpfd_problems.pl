:- module(clpfd_problems, [random_problem/3, satisfied/1, domain_value/1, random_expression/3, random_formula/3,
                           value/2, random_options/1]).

% Random problems for library(clpfd), and what they mean in plain Prolog.

:- use_module(library(clpfd)).
:- use_module(brute_force).

% A problem is Domains, a list of `X in Domain`, and Goals of one Kind.
random_problem(Kind, Vars, problem(Domains, Goals)) :-
    (   Kind == global -> length(Vars, 4) ; length(Vars, 3) ),
    maplist(random_domain(Kind), Vars, Domains),
    random_list(1, 2, random_goal(Kind, Vars), Goals0),
    (   maybe(0.2) -> random_member(X, Vars), random_operand(Vars, Y), Goals = [X = Y|Goals0] ; Goals = Goals0 ).

% Some domains are too wide for a bit set.
random_domain(Kind, X, X in Domain) :-
    (   Kind == global -> random_between(-1, 2, Low), random_between(1, 3, Width)
    ;   random_between(-5, 2, Low), random_between(1, 6, Width)
    ),
    High is Low + Width,
    (   maybe(0.7) -> Domain = Low..High
    ;   random_member(Far, [-70, -58, -7, 6, 7, 57, 59, 64]), Domain = Low..High \/ Far
    ).

domain_value(X in Domain) :-
    setof(Value, in_domain(Domain, Value), Values),
    member(X, Values).

in_domain(N, N) :- integer(N).
in_domain(Low..High, N) :- between(Low, High, N).
in_domain(A \/ B, N) :- ( in_domain(A, N) ; in_domain(B, N) ).

random_options([Selection, Order, Branching]) :-
    random_member(Selection, [leftmost, ff, ffc, min, max]),
    random_member(Order, [up, down]),
    random_member(Branching, [step, enum, bisect]).

random_operand(Vars, X) :-
    (   maybe(0.75) -> random_member(X, Vars) ; random_between(-3, 4, X) ).

random_expression(Depth, Vars, E) :-
    (   ( Depth =:= 0 ; maybe(0.25) )
    ->  random_operand(Vars, E)
    ;   Lower is Depth - 1,
        random_expression(Lower, Vars, A),
        random_expression(Lower, Vars, B),
        random_operand(Vars, C),
        random_between(-3, 4, N),
        random_member(E, [ A + B, A - B, A + B, A - B, N * A, A * B, A * B, A // B, A div B, A mod B, A rem B,
                           A ^ C, A ^ N, -A, abs(A), abs(A - B), min(A, B), max(A, B), A /\ B, A xor B, msb(A)
                         ])
    ).

random_comparison(Name) :-
    random_member(Name, [#=, #=, #\=, #<, #>, #=<, #>=]).

random_formula(Depth, Vars, Formula) :-
    (   Depth > 0
    ->  Lower is Depth - 1,
        random_between(0, Lower, Other),
        random_formula(Lower, Vars, P),
        random_formula(Other, Vars, Q),
        random_member(Formula, [#\ P, P #/\ Q, P #\/ Q, P #\ Q, P #==> Q, P #<== Q, P #<==> Q])
    ;   maybe(0.15)
    ->  random_operand(Vars, X),
        random_domain(any, X, Formula)
    ;   random_expression(1, Vars, L),
        random_expression(1, Vars, R),
        random_comparison(Name),
        Formula =.. [Name, L, R]
    ).

random_goal(arithmetic, Vars, Goal) :-
    random_expression(2, Vars, L),
    random_between(0, 1, Depth),
    random_expression(Depth, Vars, R),
    random_comparison(Name),
    Goal =.. [Name, L, R].
random_goal(logic, Vars, Goal) :-
    random_between(1, 2, Depth),
    random_formula(Depth, Vars, Formula),
    random_member(B, Vars),
    (   maybe(0.25) -> Goal = (Formula #<==> T, T = B) ; Goal = Formula ).
random_goal(global, Vars, Goal) :-
    random_permutation(Vars, Shuffled),
    (   maybe(0.6) -> Xs = Shuffled ; random_list(4, 4, random_operand(Vars), Xs) ),
    Xs = [A, B, C, D],
    random_list(4, 4, random_between(-4, 4), Factors),
    random_list(0, 12, random_list(3, 3, random_between(0, 3)), Rows),
    random_list(3, 3, random_between(1, 2), [K, L, M]),
    random_operand(Vars, E),
    random_comparison(Name),
    random_member(Order, [<, =, >]),
    random_member(Goal,
                  [ all_different(Xs), all_distinct(Xs), all_distinct([A, B, C]), sum([A, B, C], Name, D),
                    scalar_product(Factors, Xs, Name, E), element(A, [B, K, C, E], D), element(A, Factors, B),
                    tuples_in([[A, B, C]], Rows), tuples_in([[A, B, C], [B, C, D]], Rows),
                    global_cardinality([A, B, C], [0-E, 1-D, 2-K]), global_cardinality(Xs, [1-K, 2-L, 3-E]),
                    chain(Xs, #=<), lex_chain([[A, B], [C, D]]), lex_chain([[A, K, B], [C, L, D]]),
                    zcompare(Order, A, B), circuit(Xs), serialized([A, B, C], [K, L, M]),
                    disjoint2([r(A, K, B, L), r(C, M, D, 1)]),
                    cumulative([task(A, K, _, 1, a), task(B, 2, _, L, b), task(C, M, _, D, c)], [limit(2)])
                  ]).

% value(+Expression, -N): fails if it has none.
value(E, N) :-
    (   integer(E)
    ->  N = E
    ;   E =.. [Name|Arguments],
        maplist(value, Arguments, Values),
        F =.. [Name|Values],
        \+ ( F = X ^ Y, Y < 0, abs(X) =\= 1 ),
        \+ ( F = msb(X), X < 1 ),
        \+ ( Values = [_, 0], memberchk(Name, [//, div, mod, rem]) ),
        N is F
    ).

% satisfied(+Goal): Goal, whose variables have values, is true.
satisfied(Goal) :-
    (   Goal =.. [Name, L, R], test(Name, Test)
    ->  value(L, A), value(R, B), call(Test, A, B)
    ;   once(means(Goal))
    ).

test(#=, =:=).
test(#\=, =\=).
test(#<, <).
test(#>, >).
test(#=<, =<).
test(#>=, >=).

truth(Formula, T) :-
    (   integer(Formula) -> T = Formula ; satisfied(Formula) -> T = 1 ; T = 0 ).

means(X = X).
means((Formula #<==> _, _ = B)) :- truth(Formula, T), T =:= B.
means(X in Domain) :- in_domain(Domain, X).
means(#\ P) :- \+ satisfied(P).
means(P #/\ Q) :- satisfied(P), satisfied(Q).
means(P #\/ Q) :- ( satisfied(P) ; satisfied(Q) ).
means(P #\ Q) :- truth(P, A), truth(Q, B), A =\= B.
means(P #==> Q) :- truth(P, A), truth(Q, B), A =< B.
means(P #<== Q) :- means(Q #==> P).
means(P #<==> Q) :- truth(P, A), truth(Q, B), A =:= B.
means(all_different(Xs)) :- is_set(Xs).
means(all_distinct(Xs)) :- is_set(Xs).
means(sum(Xs, Name, E)) :- sum_list(Xs, Sum), Goal =.. [Name, Sum, E], satisfied(Goal).
means(scalar_product(As, Xs, Name, E)) :- maplist(times, As, Xs, Products), means(sum(Products, Name, E)).
means(element(Index, List, X)) :- Index > 0, nth1(Index, List, X).
means(tuples_in(Tuples, Rows)) :- subset(Tuples, Rows).
means(global_cardinality(Xs, Pairs)) :-
    forall(member(X, Xs), memberchk(X-_, Pairs)),
    forall(member(Key-Count, Pairs), aggregate_all(count, member(Key, Xs), Count)).
means(chain(Xs, #=<)) :- msort(Xs, Xs).
means(lex_chain(Lists)) :- msort(Lists, Lists).
means(zcompare(Order, X, Y)) :- compare(Order, X, Y).
means(circuit(Xs)) :-
    permutation([2, 3, 4], [A, B, C]),
    maplist(follows(Xs), [1, A, B, C], [A, B, C, 1]).
means(serialized(Starts, Lengths)) :-
    findall(Time, ( nth1(I, Starts, Start), nth1(I, Lengths, Length), covers(Start, Length, Time) ), Times),
    is_set(Times).
means(disjoint2(Rectangles)) :-
    findall(I-J, ( member(r(X, W, Y, H), Rectangles), covers(X, W, I), covers(Y, H, J) ), Cells),
    is_set(Cells).
means(cumulative(Tasks, [limit(Limit)])) :-
    forall(member(task(Time, _, _, Own, _), Tasks),
           ( Own >= 0,
             aggregate_all(sum(Use), ( member(task(S, D, _, Use, _), Tasks), covers(S, D, Time) ), Load),
             Load =< Limit
           )).

times(A, B, Product) :- Product is A * B.

follows(Xs, From, To) :- nth1(From, Xs, To).

covers(Start, Length, Time) :- Last is Start + Length - 1, between(Start, Last, Time).
