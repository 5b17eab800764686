% Goals that build ever more in one built-in. Each has to end in a resource error.

greedy(Number) :-
    findall(Step-Start, step(Step, Start), Steps),
    (   nth0(Number, Steps, Step-Start)
    ->  catch(repeated(Step, Start), error(resource_error(_), _), print(Step))
    ;   write(none)
    ).

repeated(Step, Value) :-
    call(Step, Value, Next),
    repeated(Step, Next).

% step(?Step, -Start): call(Step, Value, Next) makes Next a good deal larger.
step(paired(Copy), f(_)) :-
    member(Copy, [copy_term, found, asserted, thrown, assigned]).
step(paired(flagged), f(a)).
step(paired(copy_term), Var) :-
    put_attr(Var, any, thing).
step(Step, "a") :-
    member(Step, [doubled(atom_concat), doubled(string_concat), joined, formatted, captured]).
step(tried(Use), "a,") :-
    member(Use, [string_codes, fields, parts, places, parsed]).
step(tried(nesting), "(").
step(counted(Use), 1) :-
    member(Use, [shifted, arguments, variables, skeletons, shared_sum]).
step(added, 0).

paired(Copy, Term, Term-Other) :- call(Copy, Term, Other).
found(Term, Copies) :- findall(Term, member(_, [1, 2, 3]), Copies).
asserted(Term, Copy) :- assertz(kept(Term)), retract(kept(Copy)).
thrown(Term, Copy) :- catch(throw(ball(Term)), ball(Copy), true).
assigned(Term, Copy) :- nb_setval(kept, Term), nb_getval(kept, Copy).
flagged(Term, Copy) :- set_prolog_flag(kept, Term), current_prolog_flag(kept, Copy).

doubled(Concat, Text, Longer) :- call(Concat, Text, Text, Longer).
joined(Text, Longer) :- atomics_to_string([Text, Text, Text, Text, Text, Text, Text], Longer).
formatted(Text, Longer) :- format(string(Longer), "~w~s~a~q", [Text, Text, Text, Text]).
captured(Text, Longer) :- with_output_to(string(Longer), forall(between(1, 9, _), write(Text))).

tried(Use, Text, Longer) :- \+ \+ call(Use, Text, _), string_concat(Text, Text, Longer).
fields(Text, Fields) :- split_string(Text, ",", "", Fields).
parts(Text, Parts) :- atomic_list_concat(Parts, ',', Text).
places(Text, Before) :- sub_string(Text, Before, _, _, "a").
parsed(Text, Term) :- string_concat(Text, "a", Whole), term_string(Term, Whole).
nesting(Text, Term) :- catch(term_string(Term, Text), error(syntax_error(_), _), true).

counted(Use, Count, More) :- \+ \+ call(Use, Count, _), More is 2 * Count.
shifted(Count, Number) :- Number is 1 << Count.
arguments(Count, List) :- functor(Term, f, Count), Term =.. List.
variables(Count, Vars) :- functor(Term, f, Count), term_variables(Term, Vars).
skeletons(Count, [A, B, C, D, E]) :-
    functor(A, f, Count), functor(B, f, Count), functor(C, f, Count), functor(D, f, Count), functor(E, f, Count).
shared_sum(Count, Value) :- numlist(1, Count, Steps), foldl(twice, Steps, 1, Sum), Value is Sum.
twice(_, Term, Term + Term).
added(Sum, Big + (Big + (Big + Sum))) :- ( Sum = Big + _ -> _ is Sum ; Big is 1 << 20 000 000 ).
