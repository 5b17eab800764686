:- module(reference, [interpret/3]).

/** <module> The refined operational semantics of CHR, done naively

The store is one list, newest first, of `stored(Id, Constraint, State)`. A constraint enters it as
soon as it is called. There is no index and no analysis: each partner is sought by walking the list.
The semantics is that of Duck, Stuckey, García de la Banda and Holzbaur (2004), with the orders
that it leaves open settled as in SWI-Prolog.
*/

:- use_module(probes).
:- include(helpers).

% occurrence(Constraint, Position-Head, Partners, Rule), in the order of trying.
% examined(Constraint, Argument). symbol(Constraint, Rank), in the order of declaration.
:- dynamic occurrence/4, examined/2, symbol/2.

%!  interpret(+Program, +Query, -Goal) is det.
%
%   Goal runs Query under the rules of Program. It throws `undecided` if that runs too long or too deep,
%   or if a guard of several goals raises an error: a later test may be made first, and fail.

interpret(program(Symbols, Rules), Query, reference:(start, Goal)) :-
    retractall(occurrence(_, _, _, _)),
    retractall(examined(_, _)),
    retractall(symbol(_, _)),
    forall(nth1(Rank, Symbols, Symbol), ( skeleton(Symbol, Any), assertz(symbol(Any, Rank)) )),
    forall(( member(Rule, Rules), Rule \= rule(_, _, [], _, true) ), add_rule(Rule)),
    goal(Query, Goal).

skeleton(Term, Any) :-
    functor(Term, Name, Arity),
    functor(Any, Name, Arity).

add_rule(rule(Name, Kept, Removed, Guard0, Body0)) :-
    append(Removed, Kept, Marked),
    foldl(numbered, Marked, Heads, 1, _),
    length(Removed, Removals),
    guard(Guard0, _, Tests),
    (   Guard0 = (_, _) -> Guard = catch(Tests, error(_, _), throw(undecided)) ; Guard = Tests ),
    goal(Body0, Body),
    forall(( select(Position-Head, Heads, Partners), nth1(Position, Marked, active(_)), skeleton(Head, Any) ),
           assertz(occurrence(Any, Position-Head, Partners, rule(Name, Removals, Guard, Body)))),
    forall(( member(_-Head, Heads), examines(Head, Heads-Guard0, Argument), skeleton(Head, Any) ),
           (   examined(Any, Argument) -> true ; assertz(examined(Any, Argument)) )).

numbered(Marked, Position-Head, Position, Next) :-
    arg(1, Marked, Head),
    Next is Position + 1.

examines(Head, Condition, Argument) :-
    compound(Head),
    term_singletons(Condition, Singletons),
    arg(Argument, Head, Pattern),
    \+ ( member(Singleton, Singletons), Singleton == Pattern ).

% Goals become plain Prolog that uses this store.

goal(Goal, post(Goal)) :-
    symbol(Goal, _),
    !.
goal(find_chr_constraint(Constraint), find(Constraint)) :-
    !.
goal(Goal0, Goal) :-
    control(Goal0, Goal, Parts0, Parts),
    !,
    maplist(goal, Parts0, Parts).
goal(Goal, Goal).

control((A, B), (C, D), [A, B], [C, D]).
control((A ; B), (C ; D), [A, B], [C, D]).
control((A -> B), (C -> D), [A, B], [C, D]).
control(forall(A, B), forall(C, D), [A, B], [C, D]).
control(catch(A, Ball, B), catch(C, Ball, D), [A, B], [C, D]).
control(\+ A, \+ B, [A], [B]).
control(ignore(A), ignore(B), [A], [B]).
% A binding that a guard may not make runs no frozen goal either.
control(freeze(Variable, A), freeze(Variable, (may_bind, B)), [A], [B]).

% Arithmetic on an unbound variable is neither true nor false. It fails, and notes in Doubt that
% the condition around it must not count as false.

guard((A0, B0), Doubt, (A, B)) :-
    !,
    guard(A0, Doubt, A),
    guard(B0, Doubt, B).
guard((If0 -> Then0 ; Else0), Doubt, (functor(Inner, doubt, 1), (If -> Then ; settled(Inner, Doubt), Else))) :-
    !,
    guard(If0, Inner, If),
    guard(Then0, Doubt, Then),
    guard(Else0, Doubt, Else).
guard((A0 ; B0), Doubt, (A ; B)) :-
    !,
    guard(A0, Doubt, A),
    guard(B0, Doubt, B).
guard(\+ Test, Doubt, Goal) :-
    !,
    guard((Test -> fail ; true), Doubt, Goal).
guard(Test, Doubt, (ground(Test) -> Test ; catch(Test, error(Formal, _), waits(Formal, Doubt)))) :-
    is_arithmetic(Test),
    !.
guard(Test, _, Goal) :-
    goal(Test, Goal).

is_arithmetic(Test) :-
    functor(Test, Name, 2),
    memberchk(Name, [is, <, =<, >, >=, =:=, =\=]).

% With a faulty operand beside an unbound one, either may be met first.

waits(Formal, Doubt) :-
    (   Formal == instantiation_error -> doubt(Doubt) ; throw(undecided) ).

doubt(Doubt) :-
    nonvar(Doubt),
    nb_setarg(1, Doubt, raised),
    fail.

settled(doubt(Inner), Outer) :-
    (   Inner == raised -> doubt(Outer) ; true ).

% Running

start :-
    nb_setval(budget, budget(9000)),
    empty_assoc(History),
    b_setval(history, History),
    b_setval(store, []),
    b_setval(last_id, 0),
    b_setval(depth, 0),
    b_setval(in_guard, false).

spend(Steps) :-
    nb_getval(budget, Budget),
    arg(1, Budget, Before),
    Left is Before - Steps,
    (   Left > 0 -> nb_setarg(1, Budget, Left) ; throw(undecided) ).

post(Constraint) :-
    b_getval(last_id, Last),
    Id is Last + 1,
    b_setval(last_id, Id),
    Entry = stored(Id, Constraint, state(alive)),
    b_getval(store, Store),
    b_setval(store, [Entry|Store]),
    watch(Entry),
    activate(Entry).

alive(stored(_, _, state(alive))).

remove(stored(Id, _, State)) :-
    setarg(1, State, removed),
    b_getval(store, Store0),
    without(Store0, Id, Store),
    b_setval(store, Store).

without([Entry|Entries], Id, Rest) :-
    (   arg(1, Entry, Id) -> Rest = Entries ; Rest = [Entry|More], without(Entries, Id, More) ).

find(Constraint) :-
    b_getval(store, Store),
    symbol(Constraint, _),
    length(Store, Size),
    spend(Size),
    member(stored(_, Constraint, _), Store),
    % A guard may not bind what it finds in the store either.
    (   b_getval(in_guard, true) -> term_variables(Constraint, Found), maplist(add_watchers([]), Found) ; true ).

activate(Entry) :-
    arg(2, Entry, Constraint),
    skeleton(Constraint, Any),
    findall(Head-Partners-Rule, occurrence(Any, Head, Partners, Rule), Occurrences),
    maplist(try(Entry), Occurrences).

try(Entry, Head-Partners-Rule) :-
    spend(1),
    walk([Entry], Head, Partners, [], [], Rule).

% walk(+Candidates, +Position-Head, +Partners, +Chosen, +Bindings, +Rule): tries each candidate for
% Head, for as long as those chosen for the outer heads live.

walk([], _, _, _, _, _).
walk([Entry|Entries], Position-Head, Partners, Chosen, Bindings0, Rule) :-
    (   Entry = stored(Id, Constraint, state(alive)),
        match(Head, Constraint, Bindings0, Bindings),
        \+ memberchk(_-stored(Id, _, _), Chosen)
    ->  join(Partners, [Position-Entry|Chosen], Bindings, Rule),
        (   memberchk(_-stored(_, _, state(removed)), Chosen)
        ->  arg(1, Rule, Name),
            met(loop_ended(Name)),
            Rest = []
        ;   Rest = Entries
        )
    ;   Rest = Entries
    ),
    walk(Rest, Position-Head, Partners, Chosen, Bindings0, Rule).

join([Head|Partners], Chosen, Bindings, Rule) :-
    b_getval(store, Store),
    Head = _-Pattern,
    functor(Pattern, Name, _),
    named(Store, Name, Candidates),
    length(Candidates, Size),
    spend(Size),
    walk(Candidates, Head, Partners, Chosen, Bindings, Rule).
join([], Chosen, Bindings, Rule) :-
    spend(5),
    pairs_keys_values(Bindings, Variables, Values),
    copy_term(Variables-Rule, Values-rule(Name, Removals, Guard, Body)),
    keysort(Chosen, InOrder),
    pairs_values(InOrder, Entries),
    (   first_time(Removals, Name, Entries),
        b_setval(in_guard, true),
        call(Guard)
    ->  b_setval(in_guard, false),
        spend(25),
        count(firings),
        length(Removed, Removals),
        append(Removed, _, Entries),
        maplist(remove, Removed),
        run_body(Body)
    ;   true
    ).

run_body(Body) :-
    b_getval(depth, Depth),
    (   Depth < 30 -> Deeper is Depth + 1 ; throw(undecided) ),
    b_setval(depth, Deeper),
    call(Body),
    b_setval(depth, Depth).

named([], _, []).
named([Entry|Entries], Name, Named) :-
    Entry = stored(_, Constraint, _),
    (   functor(Constraint, Name, _) -> Named = [Entry|More] ; Named = More ),
    named(Entries, Name, More).

first_time(Removals, Name, Entries) :-
    (   Removals > 0
    ->  true
    ;   maplist(arg(1), Entries, Ids),
        b_getval(history, History0),
        \+ get_assoc(Name-Ids, History0, _),
        put_assoc(Name-Ids, History0, fired, History),
        b_setval(history, History)
    ).

% Matching binds nothing: it pairs each variable of the heads with its value.

match(Pattern, Term, Bindings0, Bindings) :-
    (   var(Pattern)
    ->  (   bound_to(Bindings0, Pattern, Value)
        ->  Value == Term,
            Bindings = Bindings0
        ;   Bindings = [Pattern-Term|Bindings0]
        )
    ;   atomic(Pattern)
    ->  Pattern == Term,
        Bindings = Bindings0
    ;   compound(Term),
        functor(Pattern, Name, Arity),
        functor(Term, Name, Arity),
        match_arguments(Arity, Pattern, Term, Bindings0, Bindings)
    ).

match_arguments(N, Pattern, Term, Bindings0, Bindings) :-
    (   N =:= 0
    ->  Bindings = Bindings0
    ;   arg(N, Pattern, A),
        arg(N, Term, B),
        match(A, B, Bindings0, Bindings1),
        M is N - 1,
        match_arguments(M, Pattern, Term, Bindings1, Bindings)
    ).

bound_to([Known-Term|Bindings], Variable, Value) :-
    (   Known == Variable -> Value = Term ; bound_to(Bindings, Variable, Value) ).

% Waking. A variable's attribute has a pair (Rank-Id)-Entry for each constraint that watches it.

watch(Entry) :-
    Entry = stored(Id, Constraint, _),
    symbol(Constraint, Rank),
    findall(Argument, examined(Constraint, Argument), Arguments),
    maplist(argument_of(Constraint), Arguments, Values),
    term_variables(Values, Variables),
    maplist(add_watchers([(Rank-Id)-Entry]), Variables).

argument_of(Term, N, Value) :-
    arg(N, Term, Value).

add_watchers(New, Variable) :-
    watchers(Variable, Old),
    append(New, Old, All),
    sort(1, @<, All, Watchers),
    put_attr(Variable, reference, Watchers).

watchers(Variable, Live) :-
    (   get_attr(Variable, reference, Watchers) -> include(is_live, Watchers, Live) ; Live = [] ).

is_live(_-Entry) :-
    alive(Entry).

attr_unify_hook(Watchers, Value) :-
    may_bind,
    include(is_live, Watchers, Live),
    (   Live == []
    ->  (   var(Value) -> met(idle_alias) ; true )
    ;   var(Value), watchers(Value, [])
    ->  met(idle_alias),
        add_watchers(Live, Value)
    ;   term_variables(Value, Variables),
        (   var(Value) -> met(alias) ; Variables = [_|_] -> met(open_value) ; true ),
        maplist(add_watchers(Live), Variables),
        (   var(Value) -> watchers(Value, Woken) ; sort(1, @<, Live, Woken) ),
        maplist(wake, Woken)
    ).

may_bind :-
    (   b_getval(in_guard, true) -> met(refused_binding), fail ; true ).

wake(_-Entry) :-
    count(wakings),
    activate(Entry).
