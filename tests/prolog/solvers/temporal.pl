% library(chr/temporal) and library(chr/path).
% gc-stress: off

:- use_module(library(chr)).
:- use_module(library(chr/temporal)).
:- use_module(library(chr/path)).
:- use_module(brute_force).

:- chr_constraint when_later/3.
when_later(X, Y, Seen) <=> distance(X, Y, 1, inf) | Seen = true.

shapes([X, Y|_], [distance(X, Y, Low, High), distance(X, Y, Low, High), distance(X, Y, Low, inf), X = Y]) :-
    random_between(-3, 1, Low),
    random_between(0, 3, Width),
    High is Low + Width.

holds(distance(X, Y, Low, High)) :- Low =< Y - X, Y - X =< High.
holds(X = X).

% The bounds between two points are exactly those of the solutions.
random_distances :-
    Vars = [X, Y, Z],
    random_goals(5, [1, X, Y, Z, X, Y, Z], shapes, Some),
    Goals = [distance(0, X, 0, 3), distance(0, Y, 0, 3), distance(0, Z, 0, 3)|Some],
    Grid = maplist(one_of([0, 1, 2, 3])),
    agrees(Vars, Goals, Grid, holds),
    same_solutions(Gap, ( maplist(call, Goals), distance_bounds(X, Y, Low, High), between(Low, High, Gap) ),
                   ( call(Grid, Vars), maplist(holds, Goals), Gap is Y - X ), Goals).

relation(A-B, C-D, Relation) :-
    (   B < C -> Relation = before
    ;   D < A -> Relation = after
    ;   B =:= C -> Relation = meets
    ;   D =:= A -> Relation = met_by
    ;   compare(Starts, A, C),
        compare(Ends, B, D),
        memberchk(Starts/Ends-Relation,
                  [ (<)/(<)-overlaps, (<)/(=)-finished_by, (<)/(>)-contains, (=)/(<)-starts, (=)/(=)-equals,
                    (=)/(>)-started_by, (>)/(<)-during, (>)/(=)-finishes, (>)/(>)-overlapped_by ])
    ).

interval(A-B) :- between(1, 6, A), between(A, 6, B), A < B.

scenarios(Scenarios) :-
    setof([XY, YZ, XZ],
          X^Y^Z^( maplist(interval, [X, Y, Z]), relation(X, Y, XY), relation(Y, Z, YZ), relation(X, Z, XZ) ),
          Scenarios).

random_intervals(Scenarios) :-
    allen_relations(_, _, All),
    length(Sets, 3),
    maplist(random_list(1, 5, [R]>>random_member(R, All)), Sets),
    Sets = [AB, BC, AC],
    same_solutions([XY, YZ, XZ],
                   ( allen(a, AB, b), allen(b, BC, c), allen(a, AC, c), allen_labeling([a, b, c]),
                     allen_relations(a, b, [XY]), allen_relations(b, c, [YZ]), allen_relations(a, c, [XZ]) ),
                   ( member([XY, YZ, XZ], Scenarios), maplist(memberchk, [XY, YZ, XZ], Sets) ), Sets).

parity(identity(0)).
parity(converse(Label, Label)).
parity(compose(A, B, Label)) :- Label is A xor B.
parity(meet(Label, Label, Label)).

:- begin_tests(temporal).

test(chain, Low-High == 40-60) :- distance(a, b, 10, 20), distance(b, c, 30, 40), distance_bounds(a, c, Low, High).
test(fixed, Y == 15) :- distance(X, Y, 5, 5), X = 10.
test(decimals) :- distance(a, b, 0.1, 0.1), distance(b, c, 0.2, 0.2), distance(a, c, 0.3, 0.3).
test(cycle_closed_at_once, fail) :-
    distance(A, B, 1, inf), distance(C, D, 1, inf), distance(E, F, 1, inf), distance(0, A, 0, inf),
    [B, D, F] = [C, E, A].
test(earliest, X-Y == 2-5) :- distance(0, X, 2, 9), distance(X, Y, 3, inf), time_labeling([X, Y]).
test(guard, Seen == true) :- when_later(X, Z, Seen), distance(X, Y, 1, 2), var(Seen), distance(Y, Z, 0, 2).
test(wrong_point, error(type_error(time_point, f(1)))) :- distance(f(1), _, 0, 1).
test(composition, Relations == [before]) :-
    allen(a, [meets], b), allen(b, [meets], c), allen_relations(a, c, Relations).
test(wrong_relation, error(type_error(allen_relation, near))) :- allen(a, [near], b).
test(own_algebra, Label == 0) :- path_arc(parity, a, b, 1), path_arc(parity, c, b, 1), path_label(parity, a, c, Label).
test(odd_cycle, fail) :- path_arc(parity, a, b, 1), path_arc(parity, b, c, 1), path_arc(parity, c, a, 1).
test(distances) :- for_seeds(60, random_distances).
test(intervals) :- scenarios(Scenarios), for_seeds(60, random_intervals(Scenarios)).

:- end_tests(temporal).
