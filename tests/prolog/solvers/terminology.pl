% library(chr/terminology).
% gc-stress: off

:- use_module(library(chr)).
:- use_module(library(chr/terminology)).
:- use_module(brute_force).

:- chr_constraint when_parent/2.
when_parent(X, Seen) <=> is_a(X, parent) | Seen = true.

family :-
    define_concept(parent, and(person, some(child, person))),
    define_concept(grandparent, and(person, some(child, parent))).

% Roles is 1 where a role may still be used.
random_concept(Depth, Roles, Concept) :-
    (   Depth =:= 0
    ->  random_member(Concept, [a, b, not(a), not(b), a, b, top, bottom])
    ;   Next is Depth - 1,
        random_member(Form, [not, and, and, or, some, all]),
        (   Form == not
        ->  Concept = not(C), random_concept(Next, Roles, C)
        ;   memberchk(Form, [some, all]), Roles =:= 1
        ->  Concept =.. [Form, r, C], random_concept(Next, 0, C)
        ;   ( Form == or -> Concept = or(C, D) ; Concept = and(C, D) ),
            maplist(random_concept(Next, Roles), [C, D])
        )
    ).

% With roles one deep, a model is the atoms of an individual and those of each of its fillers.
model(Atoms-Fillers) :-
    Kinds = [[], [a], [b], [a, b]],
    member(Atoms, Kinds),
    subseq(Kinds, Fillers, _).

is_in(_, top).
is_in(Atoms-_, Name) :- memberchk(Name, Atoms).
is_in(X, not(C)) :- \+ is_in(X, C).
is_in(X, and(C, D)) :- once(is_in(X, C)), is_in(X, D).
is_in(X, or(C, D)) :- is_in(X, C) ; is_in(X, D).
is_in(_-Fillers, some(r, C)) :- member(Atoms, Fillers), is_in(Atoms-[], C).
is_in(X, all(r, C)) :- \+ is_in(X, some(r, not(C))).

random_subsumption :-
    maplist(random_concept(3, 1), [C, D]),
    same_solutions(yes, ( define_concept(c, C), concept_subsumes(c, D) ),
                   forall(( model(X), is_in(X, D) ), is_in(X, C)), C-D).

:- begin_tests(terminology).

test(subsumes) :- family, concept_subsumes(parent, grandparent).
test(does_not_subsume, fail) :- family, concept_subsumes(grandparent, parent).
test(unsatisfiable, fail) :- family, concept_satisfiable(and(parent, all(child, not(person)))).
test(fillers, fail) :- is_a(ann, all(child, tall)), has_role(ann, child, bob), is_a(bob, not(tall)).
test(defined_later, fail) :- is_a(x, c), is_a(x, not(a)), define_concept(c, and(a, b)).
test(guard, Seen == true) :-
    family, when_parent(X, Seen), is_a(X, person), has_role(X, child, Y), var(Seen), is_a(Y, person).
test(cyclic, error(domain_error(acyclic_definition, b))) :- define_concept(a, some(r, b)), define_concept(b, not(a)).
test(wrong_concept, error(type_error(concept, nand(a, b)))) :- is_a(x, nand(a, b)).
test(brute_force) :- for_seeds(300, random_subsumption).

:- end_tests(terminology).
