% All the solutions of a goal.

:- meta_predicate findall(?, 0, -), findall(?, 0, -, ?), bagof(?, ^, -), setof(?, ^, -).

%!  findall(?Template, :Goal, -Bag) is det.
%!  findall(?Template, :Goal, -Bag, ?Tail) is det.
%
%   Bag has a copy of Template for each solution of Goal, and goes on with Tail.

findall(Template, Goal, Bag) :-
    findall(Template, Goal, Bag, []).

findall(Template, Goal, Bag, Tail) :-
    '$bag_open',
    (   call(Goal),
        '$bag_add'(Template),
        fail
    ;   '$bag_close'(Bag, Tail)
    ).

%!  bagof(?Template, :Goal, -Bag) is nondet.
%
%   Like findall/3, for each binding of the free variables of Goal that has a solution. They are
%   those that are neither in Template nor before a `^`.

bagof(Template, Goal, Bag) :-
    '$quantified'(Goal, user, Template, Bound, Inner),
    term_variables(Bound, BoundVars),
    term_variables(BoundVars-Inner, AllVars),
    '$append'(BoundVars, Free, AllVars),
    (   Free == []
    ->  findall(Template, Inner, Found),
        Found \== [],
        Bag = Found
    ;   Witness =.. [v|Free],
        findall(Witness-Template, Inner, Pairs),
        '$share_witnesses'(Pairs, _),
        keysort(Pairs, Sorted),
        '$groups'(Sorted, Groups),
        '$one_of'(Groups, Witness-Bag)
    ).

'$quantified'(Goal, M0, Bound0, Bound, Inner) :-
    strip_module(M0:Goal, M, Plain),
    (   nonvar(Plain), Plain = Vars^Rest
    ->  '$quantified'(Rest, M, Vars-Bound0, Bound, Inner)
    ;   Bound = Bound0,
        Inner = M:Plain
    ).

% Witnesses that are variants become identical, by taking their variables from one list.

'$share_witnesses'([], _).
'$share_witnesses'([Witness-_|Pairs], Shared) :-
    term_variables(Witness, Shared, _),
    '$share_witnesses'(Pairs, Shared).

'$groups'([], []).
'$groups'([Witness-Item|Pairs], [Witness-[Item|Items]|Groups]) :-
    '$same_witness'(Pairs, Witness, Items, Rest),
    '$groups'(Rest, Groups).

'$same_witness'(Pairs, Witness, Items, Rest) :-
    (   Pairs = [Other-Item|More], Other == Witness
    ->  Items = [Item|Others],
        '$same_witness'(More, Witness, Others, Rest)
    ;   Items = [],
        Rest = Pairs
    ).

%!  setof(?Template, :Goal, -Set) is nondet.
%
%   Like bagof/3, with each list sorted and free of duplicates.

setof(Template, Goal, Set) :-
    bagof(Template, Goal, Bag),
    sort(Bag, Set).
