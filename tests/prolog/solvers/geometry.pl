% library(chr/geometry).
% gc-stress: off

:- use_module(library(chr)).
:- use_module(library(chr/geometry)).
:- use_module(brute_force).

:- chr_constraint when_near/2.
when_near(Point, Seen) <=> inside(Point, rect(0, 0, 5, 5)) | Seen = true.

random_rect(rect(A, B, C, D)) :-
    maplist(random_between(0, 3), [A, B, Width, Height]),
    C is A + Width,
    D is B + Height.

grid_point(point(X, Y)) :-
    between(0, 6, X),
    between(0, 6, Y).

is_in(point(X, Y), Rects) :-
    once(( member(rect(A, B, C, D), Rects), between(A, C, X), between(B, D, Y) )).

random_regions :-
    random_list(1, 4, random_list(1, 3, random_rect), Regions),
    BruteForce = ( grid_point(P), maplist(is_in(P), Regions) ),
    same_solutions(P, ( maplist(inside(P), Regions), grid_point(P) ), BruteForce, Regions),
    same_solutions(P, ( maplist(inside, [Q|Qs], Regions), maplist(=(Q), Qs), region_of(Q, Rects),
                        grid_point(P), is_in(P, Rects) ),
                   BruteForce, merged(Regions)).

:- begin_tests(geometry).

test(intersection, Rects == [rect(2, 2, 4, 4)]) :-
    inside(P, rect(0, 0, 4, 4)), inside(P, [rect(2, 2, 6, 6), rect(5, 0, 6, 1)]), region_of(P, Rects).
test(apart, fail) :- inside(P, rect(0, 0, 1, 1)), inside(P, rect(2, 2, 3, 3)).
test(one_coordinate, Rects == [rect(2, 2, 3, 3)]) :-
    inside(P, [rect(0, 0, 1, 1), rect(2, 2, 3, 3)]), P = point(2, _), region_of(P, Rects).
test(cover, Points == [point(3, 3), point(8, 8), point(3, 3)]) :-
    maplist(inside, Points, [rect(0, 0, 4, 4), rect(7, 7, 9, 9), rect(2, 2, 6, 6)]),
    once(( merge_points(Points), point_labeling(Points) )).
test(every_grouping, Count == 5) :- aggregate_all(count, merge_points([_, _, _]), Count).
test(guard, Seen == true) :-
    inside(P, rect(1, 1, 9, 9)), when_near(P, Seen), var(Seen), inside(P, rect(0, 0, 4, 4)).
test(residuals, Goals == [inside(Q, rect(0, 0, 1, 1))]) :- inside(P, [rect(0, 0, 1, 1)]), copy_term(P, Q, Goals).
test(wrong_region, error(type_error(rectangle, circle(1)))) :- inside(_, circle(1)).
test(wrong_point, error(type_error(point, here))) :- inside(P, rect(0, 0, 1, 1)), P = here.
test(brute_force) :- for_seeds(150, random_regions).

:- end_tests(geometry).
