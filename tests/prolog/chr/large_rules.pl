% Large declarations, heads and guards, which make large keys and clauses.
% gc-stress: off

:- use_module(library(chr)).
:- use_module(support).

row(Length, Variables, Numbers) :-
    length(Variables, Length),
    numlist(1, Length, Numbers).

cell(Key, Value, c(Key-Value)).

plus_variable(X, Sum, Sum + X).

numbered(Format, Count, Joint, Text) :-
    findall(Part, ( between(1, Count, Number), format(atom(Part), Format, [Number]) ), Parts),
    atomic_list_concat(Parts, Joint, Text).

% After Goals, the rule binds the argument of out/1 to `ok`.
rule(list_as_key, (d(Vars), c(Longer), out(R) ==> R = Last), [c(Stored), d(Numbers)]) :-
    member(Length, [9, 60, 200]),
    row(Length, Vars, Numbers), append(Vars, [Last], Longer), append(Numbers, [ok], Stored).
rule(constant_key, (d(_), c(Numbers), out(R) ==> R = ok), [c(Numbers), d(1)]) :-
    member(Length, [140, 5000]),
    numlist(1, Length, Numbers).
rule(wide_key, (d(Known), c(Sought), out(R) ==> R = Last), [c(Other), c(Stored), d(Given)]) :-
    row(300, Vars, Numbers), Known =.. [f|Vars], Sought =.. [f, Last|Vars],
    Given =.. [f|Numbers], Stored =.. [f, ok|Numbers],
    selectchk(300, Numbers, 0, Changed), Other =.. [f, wrong|Changed].
rule(wide_constraint, (d(_), Head, out(R) ==> R = First), [Goal, d(1)]) :-
    row(299, Vars, Numbers), Head =.. [wide, First|Vars], Goal =.. [wide, ok|Numbers].
rule(long_expression, (d(X), out(R) ==> Sum > 0 | R = ok), [d(1)]) :-
    member(Length, [150, 400]),
    length(Xs, Length), maplist(=(X), Xs), foldl(plus_variable, Xs, 0, Sum).
rule(a_head_for_each_cell, (d(_), out(R), Heads ==> R = ok), Goals) :-
    row(81, Vars, Numbers), maplist(cell, Numbers, Vars, Cells), comma_list(Heads, Cells),
    maplist(cell, Numbers, Numbers, Goals0), append(Goals0, [d(1)], Goals).
rule(many_alike_heads, (out(R), Heads <=> R = ok), Goals) :-
    row(25, Vars, Numbers), maplist(cell(key), Vars, Cells), comma_list(Heads, Cells),
    maplist(cell(key), Numbers, Goals).

:- begin_tests(chr_large_rules).

test(fires, [forall(rule(_, Rule, Goals)), Result == ok]) :-
    copy_term(Rule, Named), numbervars(Named, 0, _, [singletons(true)]),
    format(string(Text), ":- chr_constraint c/1, d/1, out/1, wide/300.~n~q.", [Named]),
    load_rules(large, Text),
    large:(maplist(call, Goals), out(Result)).

test(long_declaration, forall(member(Format, [":- chr_constraint ~w.", ":- chr_constraint [~w]."]))) :-
    numbered("c~d(+int)", 1000, ",", Specs),
    format(string(Text), "~@ c1000(X) <=> c1(X).", [format(Format, [Specs])]),
    load_rules(long, Text),
    long:c1000(7),
    find_chr_constraint(c1(7)).
test(long_type, forall(member(Format-Joint, ["t ---> ~w"-";", "t ---> f(t) | ~w"-"|", "t == chr_enum([~w])"-","]))) :-
    numbered("v~d", 5000, Joint, Values),
    format(string(Text), ":- chr_type ~@. :- chr_constraint c(?t). c(v4999) <=> true.", [format(Format, [Values])]),
    load_rules(typed, Text),
    forall(member(Value, [v1, v129, v5000]), typed:c(Value)),
    catch(( typed:c(v5001), fail ), error(type_error(_, v5001), _), true).
test(many_variables, [forall(member(Arity-Expected, [330-[], 340-[error]])), Kinds == Expected]) :-
    length(Heads, 3),
    maplist([Head]>>functor(Head, c, Arity), Heads),
    Heads = [A, B, C],
    copy_term((A, B, C ==> nb_setval(fired, Heads)), Rule),
    numbervars(Rule),
    format(string(Text), ":- chr_constraint c/~d. ~q.", [Arity, Rule]),
    load_rules(wide, Text, Kinds),
    nb_setval(fired, no),
    wide:(A, B, C),
    nb_getval(fired, Fired),
    (   Kinds == [] -> Fired = [_, _, _] ; Fired == no ).
test(many_heads, Kinds == [error]) :-
    numbered("c(~d)", 101, ",", Heads),
    format(string(Text), ":- chr_constraint c/1. ~w <=> true.", [Heads]),
    load_rules(many, Text, Kinds).

:- end_tests(chr_large_rules).
