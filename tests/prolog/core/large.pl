% Large terms and clauses. Work that is not linear would not end here.
% gc-stress: off

:- dynamic kept/1.

nest(0, _, Term, Term) :- !.
nest(Depth, Shape, Inner, Term) :-
    copy_term(Shape, Inner^Outer),
    Left is Depth - 1,
    nest(Left, Shape, Outer, Term).

large(deep, Term) :- nest(1000000, X^f(X), _, Term).
large(left_deep, Term) :- nest(1000000, X^(X - a), _, Term).
large(shared, Term) :- nest(200, X^f(X, X), _, Term).
large(cyclic, Term) :- Term = f(Term, _, [a|Term]).

% Each is given two variants with one variable.
walk(A, A).
walk(A, B) :- \+ A \= B.
walk(A, B) :- unify_with_occurs_check(A, B).
walk(A, B) :- A \== B, A =@= B, subsumes_term(A, B), unifiable(A, B, [_]).
walk(A, B) :- sort([A, B, A], [_, _]), A = B, compare(=, A, B).
walk(A, B) :- dif(A, B), A \= B.
walk(A, B) :- copy_term(A, Copy), garbage_collect, Copy =@= B.
walk(A, B) :- findall(A, true, [Copy]), Copy =@= B.
walk(A, B) :- catch(throw(A), Copy, true), Copy =@= B.
walk(A, B) :- nb_setval(large, A), nb_getval(large, Copy), nb_delete(large), Copy =@= B.
walk(A, B) :- assertz(kept(A)), kept(Copy), retract(kept(B)), Copy =@= B.
walk(A, B) :- numbervars(A, 0, 1), numbervars(B, 0, 1), ground(A), term_hash(A, Hash), term_hash(B, Hash).

same(X, X).

conjunction([], true).
conjunction([Goal|Goals], (Goal, Rest)) :-
    conjunction(Goals, Rest).

link(same(X, Y), X, Y).

% Body has the one answer `ok`.
body(many_goals, Result, Body) :-
    member(Count, [3000, 100000]),
    length(Goals, Count),
    foldl(link, Goals, ok, Result),
    conjunction(Goals, Body).
body(many_variables, ok, (Body, sum_list(Vars, Sum))) :-
    member(Count, [3000, 10000]),
    numlist(1, Count, Numbers),
    sum_list(Numbers, Sum),
    maplist(link, Goals, Numbers, Vars),
    conjunction(Goals, Body).
body(many_constants, ok, Body) :-
    findall(sum_list(Floats, Sum), ( between(1, 3500, Row), floats(Row, Floats), sum_list(Floats, Sum) ), Goals),
    conjunction(Goals, Body).
body(deep_expression, ok, 10000 is Sum) :-
    nest(10000, X^(X + 1), 0, Sum).
body(nested(Shape), Result, Body) :-
    member(Shape, [G^(true -> G ; fail), G^(G *-> true ; fail), G^(G ; fail), G^(fail ; G), G^(G, true), G^once(G)]),
    nest(10000, Shape, (member(Result, [ok, cut]), !), Body).

floats(Row, Floats) :-
    findall(Float, ( between(1, 20, Column), Float is Row + Column / 32.0 ), Floats).

growth(Key, Goal, Growth) :-
    statistics(Key, Before),
    forall(between(1, 20000, N), call(Goal, N)),
    statistics(Key, After),
    Growth is After - Before.

come_and_go(N) :-
    assertz((kept(X) :- same(N, X), X > 0)),
    kept(N),
    retract((kept(_) :- _)).

:- begin_tests(large).

test(walks, forall(member(Kind, [deep, left_deep, shared, cyclic]))) :-
    large(Kind, A),
    large(Kind, B),
    predicate_property(walk(_, _), number_of_clauses(Count)),
    aggregate_all(count, walk(A, B), Count).
test(text, forall(member(Kind, [deep, left_deep]))) :-
    large(Kind, Term),
    format(string(Text), "~k", [Term]),
    term_string(Read, Text),
    Read =@= Term.
test(shared_expression, Value =:= 2 ** 200) :-
    nest(200, X^(X + X), 1, Sum),
    Value is Sum.
test(cyclic_goal, [forall(member(Shape, [G^(true, G), G^(_, G), G^(a:G)])), error(representation_error(_))]) :-
    Shape = Cycle^Cycle,
    Goal = (_, Cycle),
    call(Goal).
test(clauses, Wrong == []) :-
    findall(Name, ( body(Name, Result, Body), \+ has_only_answer(Result, Body) ), Wrong).
test(erased_clauses_are_freed, [forall(member(Key, [clauses, codes])), Growth < 10000]) :-
    growth(Key, come_and_go, Growth).

:- end_tests(large).

has_only_answer(Result, Body) :-
    setup_call_cleanup(assertz((kept(Result) :- Body)), findall(X, kept(X), [ok]), retractall(kept(_))).
