% A program that goes through its own predicates can call those that rules compile to, with anything.

:- use_module(library(chr)).
:- use_module(support).

load_sample :-
    load_rules(sample, ":- chr_constraint a/1, b/2, c/1.
                        label_with c(X) if var(X).
                        c(1).
                        a(X) \\ b(X, X) <=> true.
                        a(X), b(X, Y), b(Y, _) ==> Y \\== X | once(c(Y)).
                        c(X), a(Y), b(_, _) ==> X == Y | once(true).").

generated(Goal, Argument) :-
    current_predicate(sample:Name/Arity),
    sub_atom(Name, _, _, _, /),
    length(Arguments, Arity),
    ( Arguments = [1|Others] ; Others = Arguments ),
    maplist(=(Argument), Others),
    Goal =.. [Name|Arguments].

:- begin_tests(chr_generated).

test(any_arguments, Derived == [2]) :-
    load_sample,
    \+ \+ generated(_, 0),
    forall(( member(Argument, [_, 1, 1000000000000, atom, 1.5, f(x), "text"]), generated(Goal, Argument) ),
           \+ \+ ( sample:(a(1), b(1, 2), b(2, 1), c(_)), ignore(catch(sample:Goal, _, true)), garbage_collect )),
    sample:(a(1), b(1, 2), b(2, 3)),
    findall(X, find_chr_constraint(c(X)), Derived).

:- end_tests(chr_generated).
