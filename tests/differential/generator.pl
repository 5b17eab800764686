:- module(generator, [generated/4, conjunction/2]).

/** <module> Random CHR programs and queries

A program is `program(Declarations, Rules)`, a rule `rule(Name, Kept, Removed, Guard, Body)` with
heads `active(Head)` or `passive(Head)`, and a query a list of goals.
*/

:- use_module(chance).
:- use_module(vocabulary).

%!  generated(+Seed, +Without, -Program, -Queries) is det.
%
%   Program and Queries depend on Seed alone, and use none of the features in Without.

generated(Seed, Without, program(Declarations, Rules), Queries) :-
    seed(Seed),
    draw_vocabulary(Without, Declarations),
    (   has(large) -> some(1, 4, rule_group, Groups) ; some(2, 5, rule_group, Groups) ),
    findall(Rule, ( symbol(_, Name, Sorts), chance(12), catch_all(Name, Sorts, Rule) ), Last),
    append(Groups, First),
    append(First, Last, Drafts),
    foldl(finished_rule, Drafts, Rules, 1, _),
    (   has(large) -> some(1, 1, query(Drafts), Queries) ; some(2, 2, query(Drafts), Queries) ).

% Heads. Sharing is the chance that an argument repeats a variable.

head(Sharing, Head) -->
    { any_symbol(Name, Sorts) },
    head(Sharing, Name, Sorts, Head).

head(Sharing, Name, Sorts, Head, Outer, Scope) :-
    foldl(pattern(Sharing, Outer), Sorts, Patterns, Outer, Scope),
    Head =.. [Name|Patterns].

pattern(Sharing, Outer, Sort, Pattern, Scope0, Scope) :-
    (   (   chance(Sharing), in_scope(Outer, Sort, Pattern) ; chance(5), in_scope(Scope0, Sort, Pattern) )
    ->  Scope = Scope0
    ;   Sort == term, chance(40)
    ->  shape(Pattern, Parts, Sorts),
        foldl(pattern(Sharing, Outer), Sorts, Parts, Scope0, Scope)
    ;   Sharing > 0, chance(8)
    ->  constant(Sort, Pattern),
        Scope = Scope0
    ;   Scope = [Pattern-Sort|Scope0]
    ).

heads(Count, Sharing, Heads, Scope) :-
    length(Heads, Count),
    foldl(head(Sharing), Heads, [], Scope).

any_heads(Heads, Scope) :-
    weighted([5-1, 10-2, 4-3, 1-4], Count),
    pick([20, 50, 50, 90], Sharing),
    heads(Count, Sharing, Heads, Scope).

% Groups of rules, each of a form that some optimisation looks for.

rule_group(Rules) :-
    weighted([10-single, 3-same_heads, 2-opposites, 1-switch, 3-chain, 3-symmetric, 2-countdown, 1-wide,
              12-churn-has(large), 3-spoiler-has(variables), 3-latecomer-has(impure)], Form),
    (   group(Form, Drafts) -> maplist(copy_term, Drafts, Rules) ; rule_group(Rules) ).

group(single, [Rule]) :-
    any_heads(Heads, Scope),
    rule(Heads, Scope, [], Rule).
group(same_heads, Rules) :-
    any_heads(Heads, Scope),
    (   chance(50)
    ->  some(2, 4, rule(Heads, Scope, []), Rules)
    ;   split(Heads, Kept, Removed),
        some(2, 4, guarded_rule(Kept, Removed, Scope), Rules)
    ).
group(opposites, [First, Second]) :-
    any_heads(Heads, Scope),
    in_scope(Scope, int, X),
    value(Scope, int, Y),
    pick([(X < Y)/(X >= Y), (X =< Y)/(Y < X), (X > Y)/(X < Y), (X =:= Y)/(X =\= Y), (X == Y)/(X \== Y),
          var(X)/nonvar(X), (X = Y)/(X \= Y), (X < Y)/(\+ X < Y), (X >= Y)/(X >= Y)], Test/Opposite),
    split(Heads, Kept, Removed),
    rule(Kept, Removed, Scope, [Test], First),
    rule(Kept, Removed, Scope, [Opposite], Second).
group(switch, Rules) :-
    roll(1, 2, Count),
    heads(Count, 50, Heads, Scope),
    pick(Scope, Selector),
    some(8, 12, case(Heads, Scope, Selector), Rules).
group(chain, [Rule]) :-
    roll(3, 4, Count),
    links(Count, [], Links, Scope),
    foldl(insert_anywhere, Links, [], Heads),
    rule(Heads, Scope, [], Rule).
group(symmetric, [Rule]) :-
    any_symbol(Name, Sorts),
    head(0, Name, Sorts, First, [], Scope0),
    First =.. [Name|Patterns],
    (   chance(25) -> Second = First, Scope = Scope0
    ;   chance(50), reverse(Sorts, Sorts) -> reverse(Patterns, Reversed), Second =.. [Name|Reversed], Scope = Scope0
    ;   foldl(same_or_new, Sorts, Patterns, Others, Scope0, Scope), Second =.. [Name|Others]
    ),
    rule([First, Second], Scope, [], Rule).
group(countdown, [draft(Kept, Removed, [N > 0, M is N - 1], Body)]) :-
    roll(1, 2, Count),
    heads(Count, 50, Heads, Scope),
    in_scope(Scope, int, N),
    split(Heads, Kept, Removed),
    pick(Heads, Head),
    Head =.. [Name|Patterns],
    once(( select(Old, Patterns, M, Values), Old == N )),
    Next =.. [Name|Values],
    body(Kept, Removed, Scope, Others),
    insert_anywhere(Next, Others, Body).
group(wide, [Rule]) :-
    chance(50),
    \+ has(large),
    roll(5, 12, Count),
    heads(Count, 15, Heads, Scope),
    rule(Heads, Scope, [], Rule).

% The body adds to the candidates of the running loop, and binds their keys.
group(churn, [draft([Active], [Partner], [], Body)]) :-
    heads(2, 0, [Active, Partner], _),
    \+ same_symbol(Active, Partner),
    argument(Active, int, Key),
    argument(Partner, int, Key),
    !,
    some(0, 4, newcomer(Key, Partner), Posts),
    (   has(variables) -> some(0, 6, rekeying(Key, Partner), Bindings) ; Bindings = [] ),
    append(Bindings, Posts, Body).
% The body makes its own guard false.
group(spoiler, [draft(Kept, Removed, [Test], [ignore(X = Y)])]) :-
    roll(2, 3, Count),
    heads(Count, 20, [First|Heads], Scope),
    split(Heads, Others, Removed),
    Kept = [First|Others],
    operands(Scope, X, Y),
    pick([var(X), X \== Y, \+ ground(X)], Test).
% The guard holds only after the younger head has had its turn.
group(latecomer, [draft([Older], [], [], [Posted, Sign]),
                  draft([Older, Younger], [], [find_chr_constraint(Any)], Body)]) :-
    heads(2, 0, [Older, Younger], Scope),
    open_constraint(Any, _),
    \+ ( member(Head, [Older, Younger]), same_symbol(Head, Any) ),
    maplist(random_instance, [Younger, Any], [Posted, Sign]),
    body([Older, Younger], [], Scope, Body).

newcomer(Key, Partner, Constraint) :-
    copy_term(Key-Partner, New-Constraint),
    roll(20, 99, New),
    instantiate([Constraint], []).

rekeying(Key, Partner, (find_chr_constraint(Constraint), var(Old) -> Old = New ; true)) :-
    copy_term(Key-Partner, Old-Constraint),
    roll(0, 30, New).

same_symbol(A, B) :-
    functor(A, Name, _),
    functor(B, Name, _).

random_instance(Pattern, Instance) :-
    copy_term(Pattern, Instance),
    instantiate([Instance], []).

case(Heads0, Scope0, Selector, Rule) :-
    copy_term(Heads0-Scope0-Selector, Heads-Scope1-(Value-Sort)),
    (   chance(10) -> true ; Sort == int -> roll(0, 8, Value) ; constant(Sort, Value) ),
    include(is_open, Scope1, Scope),
    rule(Heads, Scope, [], Rule).

is_open(Variable-_) :-
    var(Variable).

% Each link shares variables with the one before it only.

links(0, _, [], []) :-
    !.
links(Count, Previous, [Head|Heads], Scope) :-
    head(60, Head, Previous, Both),
    once(( append(New, Rest, Both), Rest == Previous )),
    Left is Count - 1,
    links(Left, New, Heads, Later),
    append(New, Later, Scope).

same_or_new(Sort, Pattern, Other, Scope0, Scope) :-
    (   chance(50) -> Other = Pattern, Scope = Scope0 ; Scope = [Other-Sort|Scope0] ).

insert_anywhere(Item, Items, All) :-
    length(Items, Length),
    roll(0, Length, Index),
    nth0(Index, All, Item, Items).

catch_all(Name, Sorts, draft([], [Head], [], Body)) :-
    foldl(new_variable, Sorts, Variables, [], Scope),
    Head =.. [Name|Variables],
    body([], [Head], Scope, Body).

% Rules

split(Heads, Kept, Removed) :-
    length(Heads, Count),
    weighted([3-Count, 2-0, 4-Some-(Count > 1, roll(1, Count - 1, Some))], Keep),
    length(Kept, Keep),
    append(Kept, Removed, Heads).

rule(Heads, Scope, Tests, Rule) :-
    split(Heads, Kept, Removed),
    (   (   Kept == [], Removed = [_] ; chance(50) )
    ->  guarded_rule(Kept, Removed, Scope, Rule)
    ;   rule(Kept, Removed, Scope, Tests, Rule)
    ).

guarded_rule(Kept, Removed, Scope0, Rule) :-
    weighted([6-[_], 3-[_, _], 1-[_, _, _]], Tests),
    foldl(guard_goal, Tests, Scope0, Scope),
    rule(Kept, Removed, Scope, Tests, Rule).

rule(Kept, Removed, Scope, Tests, draft(Kept, Removed, Tests, Body)) :-
    body(Kept, Removed, Scope, Body).

% A call of seen/2 makes a body opaque to the compiler. The constraint note/2, which has no rules,
% does not, and leaves the order of firings in the store.

finished_rule(draft(Kept0, Removed0, Tests0, Goals0), rule(Name, Kept, Removed, Guard, Body), Number, Next) :-
    Next is Number + 1,
    atom_concat(r, Number, Name),
    maplist(marked, Kept0, Kept),
    maplist(marked, Removed0, Removed),
    (   has(waiting) -> Tests = Tests0 ; maplist(never_waiting, Tests0, Tests) ),
    conjunction(Tests, Guard),
    term_variables(Kept-Removed, Values),
    (   has(logged), chance(75) -> Goals = [seen(Name, Values)|Goals0]
    ;   has(logged), chance(40) -> append(Goals0, [seen(Name, Values)], Goals)
    ;   has(noted), chance(80) -> Goals = [note(Name, Values)|Goals0]
    ;   Goals = Goals0
    ),
    conjunction(Goals, Body).

marked(Head, Marked) :-
    (   has(passive), chance(20) -> Marked = passive(Head) ; Marked = active(Head) ).

never_waiting(Test0, Test) :-
    (   Test0 = (_ is Expression)
    ->  Test = (ground(Expression), Test0)
    ;   Test0 =.. [Name, X, Y], memberchk(Name, [<, =<, >, >=, =:=, =\=])
    ->  Test = (ground(X-Y), Test0)
    ;   Test0 =.. [Name|Parts0], memberchk(Name, [',', ;, ->, \+])
    ->  maplist(never_waiting, Parts0, Parts),
        Test =.. [Name|Parts]
    ;   Test = Test0
    ).

%!  conjunction(+Goals, -Conjunction) is det.

conjunction([], true).
conjunction([Goal|Goals], Conjunction) :-
    (   Goals == [] -> Conjunction = Goal ; Conjunction = (Goal, Rest), conjunction(Goals, Rest) ).

% Guards

guard_goal(Goal, Scope0, Scope) :-
    weighted([14-test, 2-computed, 1-searched, 1-doubted, 1-unpacked, 6-found-has(impure)], Kind),
    (   local(Kind, Scope0, Goal, Local) -> Scope = [Local|Scope0] ; test(Scope0, Goal), Scope = Scope0 ).

local(computed, Scope, Goal, New-int) :-
    in_scope(Scope, int, X),
    value(Scope, int, Y),
    pick([New is (X + Y) mod 3, New is (X + Y) mod 3, successor(X, New)], Goal).
local(searched, Scope, (member(New, Values), Test), New-int) :-
    some(2, 3, value(Scope, int), Values),
    value(Scope, int, Y),
    pick([New \== Y, New > Y, New = Y], Test).
local(doubted, Scope, ((A ; B), Search), Local) :-
    maplist(test(Scope), [A, B]),
    local(searched, Scope, Search, Local).
local(unpacked, Scope, Goal, New-int) :-
    in_scope(Scope, term, X),
    pick([X = f(New), f(New) = X, (nonvar(X), X = g(New, _)), same(X, f(New))], Goal).
local(found, Scope, (find_chr_constraint(Constraint), New \== Y), New-Sort) :-
    open_constraint(Constraint, Inner),
    pick(Inner, New-Sort),
    value(Scope, Sort, Y).

test(Scope, Test) :-
    weighted([8-compared, 6-identity, 3-typed, 2-unified, 4-helper, 2-negated, 2-either, 1-conditional,
              4-absent-has(impure)], Kind),
    (   test(Kind, Scope, Drawn) -> Test = Drawn ; Scope == [] -> Test = true ; test(Scope, Test) ).

test(compared, Scope, Test) :-
    weighted([3-int, 1-key-has(ill_typed)], Sort),
    in_scope(Scope, Sort, X),
    other_value(Scope, X, int, Y),
    pick([X < Y, X =< Y, X > Y, X >= Y, Y >= X, X =:= Y, X =\= Y, X + Y > 1, X mod 2 =:= 0], Usual),
    weighted([3-Usual, 1-(2 // X > Y)-has(ill_typed)], Test).
test(identity, Scope, Test) :-
    operands(Scope, X, Y),
    pick([X == Y, Y == X, X \== Y, X \== Y, (ground(X-Y), X @=< Y)], Test).
test(typed, Scope, Test) :-
    pick(Scope, X-_),
    pick([var(X), nonvar(X), nonvar(X), ground(X), number(X), atomic(X), compound(X)], Test).
test(unified, Scope, Test) :-
    operands(Scope, X, Y),
    pick([X = Y, Y = X, X \= Y, X-1 = Y-_], Test).
test(helper, Scope, Test) :-
    operands(Scope, X, Y),
    pick([small(X), same(X, Y), akin(X, Y), akin(X, Y), (integer(X), integer(Y), above(X, Y)),
          member(X, [0, a, Y]), memberchk(X, [Y, 1]), (List = [Y, f(1)], select(X, List, _))], Test).
test(negated, Scope, \+ Test) :-
    test(Scope, Test).
test(either, Scope, (A ; B)) :-
    maplist(test(Scope), [A, B]).
test(conditional, Scope, (If -> Then ; Else)) :-
    maplist(test(Scope), [If, Then, Else]).
test(absent, Scope, \+ (find_chr_constraint(Constraint), Test)) :-
    open_constraint(Constraint, Inner),
    (   pick(Inner, X-Sort) -> value(Scope, Sort, Y), Test = (X == Y) ; Test = true ).

% Bodies. They mostly post symbols that come after those of the heads, so most runs are finite.

body(Kept, Removed, Scope0, Goals) :-
    append(Kept, Removed, Heads),
    aggregate_all(max(Rank), ( member(Head, Heads), functor(Head, Name, _), symbol(Rank, Name, _) ), Top),
    (   has(feedback), chance(30) -> Floor = 0 ; Floor = Top ),
    findall(Name-Sorts, ( symbol(Rank, Name, Sorts), Rank > Floor ), Symbols),
    (   has(variables), chance(15) -> any_sort(Sort), Scope = [_-Sort|Scope0] ; Scope = Scope0 ),
    weighted([2-[], 5-[_], 3-[_, _], 1-[_, _, _]], Drawn),
    maplist(goal(Symbols, Scope), Drawn),
    exclude(==(true), Drawn, Goals).

goal(Symbols, Scope, Goal) :-
    weighted([16-post, 6-bind-has(variables), 1-conditional, 2-look-has(impure), 3-search-has(search),
              2-exception-has(exceptions)], Kind),
    (   goal(Kind, Symbols, Scope, Drawn) -> Goal = Drawn ; Goal = true ).

goal(post, Symbols, Scope, Constraint) :-
    pick(Symbols, Symbol),
    constraint(Scope, Symbol, Constraint).
goal(bind, _, Scope, Goal) :-
    operands(Scope, X, Y),
    operands(Scope, Z, W),
    % If one unification aliases two variables and binds them too, either may wake first.
    weighted([6-(X = Y), 2-(Y = X), 2-(apart(X-Y, Z-W) -> X-Z = Y-W ; X = Y), 1-same(X, Y)], Binding),
    weighted([1-Binding, 4-(Binding -> true ; true), 2-(var(X) -> X = Y ; true), 1-ignore(X \= Y)], Goal).
goal(conditional, Symbols, Scope, (X == Y -> Then ; Else)) :-
    operands(Scope, X, Y),
    maplist(goal(Symbols, Scope), [Then, Else]).
goal(look, _, _, forall(find_chr_constraint(Constraint), seen(look, Constraint))) :-
    open_constraint(Constraint, _).
goal(search, Symbols, Scope, Goal) :-
    maplist(goal(Symbols, Scope), [A, B]),
    (   operands(Scope, X, Y) -> Check = (X \== Y) ; Check = true ),
    pick([(A, true ; B), (A, Check ; B), (A, fail ; B), \+ \+ A, Check, ((A, true ; B), !), (A -> B ; true)], Goal).
goal(exception, Symbols, Scope, Goal) :-
    maplist(goal(Symbols, Scope), [A, B]),
    operands(Scope, X, Y),
    pick([(X == Y -> throw(ball) ; true), catch(A, ball, B), catch((A, throw(ball)), ball, B)], Goal).

% Queries

query(Rules, Goals) :-
    (   has(variables), has(large) -> some(2, 12, query_variable, Scope)
    ;   has(variables) -> some(1, 5, query_variable, Scope)
    ;   Scope = []
    ),
    findall(Name-Sorts, symbol(_, Name, Sorts), Symbols),
    (   has(coroutines), Scope \== [] -> some(1, 4, coroutine(Symbols, Scope), Delayed) ; Delayed = [] ),
    (   has(large) -> some(0, 2, bulk(Symbols, Scope), Bulks) ; Bulks = [] ),
    some(3, 10, step(Symbols, Scope), Random),
    (   has(large) -> some(1, 3, match(Rules, Scope), Matches) ; some(2, 6, match(Rules, Scope), Matches) ),
    foldl(interleaved, Matches, Random, Steps),
    (   has(variables) -> some(0, 4, goal(bind, [], Scope), Bindings) ; Bindings = [] ),
    append([Delayed|Bulks], Opening),
    append([Opening, Steps, Bindings], Goals).

query_variable(_-Sort) :-
    findall(S, ( symbol(_, _, Sorts), member(S, Sorts) ), InUse),
    pick([int|InUse], Sort).

step(Symbols, Scope, Goal) :-
    weighted([20-post, 4-any, 2-undone-has(large), 1-undone], Kind),
    step(Kind, Symbols, Scope, Step),
    protected(Step, Goal).

protected(Step, Goal) :-
    (   has(exceptions), chance(80) -> Caught = catch(Step, ball, seen(caught, [])) ; Caught = Step ),
    (   (   has(variables) ; has(search) ), chance(85) -> Goal = (Caught -> true ; seen(failed, [])) ; Goal = Caught ).

step(post, Symbols, Scope, Goal) :-
    (   chance(50) -> goal(post, Symbols, Scope, Goal) ; goal(post, Symbols, [], Goal) ).
step(any, Symbols, Scope, Goal) :-
    goal(Symbols, Scope, Goal).
step(undone, Symbols, Scope, (Tried, forall(find_chr_constraint(C), seen(undone, C)), fail ; true)) :-
    (   has(large), chance(50) -> bulk(Symbols, Scope, Goals) ; some(1, 4, goal(Symbols, Scope), Goals) ),
    conjunction(Goals, Tried).

% Goals that make the heads of some rule match: at once, or when a variable is bound.

match(Rules, Scope, Goals) :-
    pick(Rules, draft(Kept, Removed, _, _)),
    append(Kept, Removed, Patterns),
    foldl(insert_anywhere, Patterns, [], [Pattern|Partners]),
    (   Partners \== [], has(large), chance(60) -> roll(5, 24, Count)
    ;   Partners \== [], chance(25) -> roll(1, 3, Count)
    ;   Count = 0
    ),
    some(Count, Count, pick(Partners), Extra),
    copy_term(Pattern-Partners, Last-Others),
    maplist(rival(Pattern, Last), Extra, Rivals),
    append([Others, Rivals, [Last]], Heads),
    instantiate([Last|Heads], Scope),
    foldl(hidden, Heads, Posts, Bindings, []),
    append(Posts, Bindings, Steps),
    maplist(protected, Steps, Goals).

% Another candidate for a partner. Half of them agree with the head that is posted last.

rival(Pattern, Last, Partner, Rival) :-
    copy_term(Pattern-Partner, Own-Rival),
    (   chance(50) -> Own = Last ; true ).

interleaved(Xs, Ys, Zs) :-
    (   Xs = [X|Rest], ( Ys == [] ; chance(40) ) -> Zs = [X|More], interleaved(Rest, Ys, More)
    ;   Ys = [Y|Rest] -> Zs = [Y|More], interleaved(Xs, Rest, More)
    ;   Zs = []
    ).

hidden(Term, Hidden, Bindings0, Bindings) :-
    (   has(variables), compound(Term), chance(35)
    ->  Term =.. [Name|Values],
        length(Values, Arity),
        roll(1, Arity, N),
        nth1(N, Values, Value, Others),
        (   compound(Value), chance(50)
        ->  hidden(Value, Part, Bindings0, Bindings)
        ;   Bindings0 = [Part = Value|Bindings]
        ),
        nth1(N, Parts, Part, Others),
        Hidden =.. [Name|Parts]
    ;   Hidden = Term,
        Bindings0 = Bindings
    ).

bulk(Symbols, Scope, Goals) :-
    pick(Symbols, Symbol),
    weighted([12-12, 5-30, 1-100], Most),
    some(7, Most, step(post, [Symbol], Scope), Goals).

coroutine(Symbols, Scope, Goal) :-
    operands(Scope, X, Y),
    goal(Symbols, Scope, Delayed),
    pick([freeze(X, (seen(thawed, X), Delayed)), freeze(X, Delayed), dif(X, Y)], Goal).
