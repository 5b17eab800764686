% Checks the stations with a radio model of its own, and the picture that is checked in.
% gc-stress: off

:- ensure_loaded('../../../examples/base_stations').

:- dynamic picture_file/1, placed/1.
:- prolog_load_context(directory, Here),
   directory_file_path(Here, '../../../examples/base_stations.svg', File),
   assertz(picture_file(File)).

reaches(point(X1, Y1), point(X2, Y2)) :-
    findall(Loss, ( wall(Line, From, To, Material), ends(Line, From, To, P, Q), crosses(X1-Y1, X2-Y2, P, Q),
                    material(Material, Loss) ), Losses),
    sum_list(Losses, InWalls),
    radio(Budget, PerDecade),
    Metres is max(1, sqrt((X1 - X2)^2 + (Y1 - Y2)^2)),
    PerDecade * log(Metres) / log(10) + InWalls =< Budget + 1.0e-9.

ends(x(X), From, To, X-From, X-To).
ends(y(Y), From, To, From-Y, To-Y).

% Two segments meet if neither has both its ends on one side of the other.
crosses(A, B, P, Q) :-
    straddles(A, B, P, Q),
    straddles(P, Q, A, B).

straddles(A, B, P, Q) :-
    side(P, Q, A, SideA),
    side(P, Q, B, SideB),
    SideA * SideB =< 0.

side(X1-Y1, X2-Y2, X-Y, Side) :-
    Side is sign((X2 - X1) * (Y - Y1) - (Y2 - Y1) * (X - X1)).

unreached(Stations, point(X, Y)) :-
    floor_size(Width, Depth),
    between(0, Width, X), X mod 2 =:= 1,
    between(0, Depth, Y), Y mod 2 =:= 1,
    \+ ( member(Station, Stations), reaches(Station, point(X, Y)) ).

reaches_two(Points, Site) :-
    test_point(Site),
    include(reaches(Site), Points, [_, _|_]).

:- begin_tests(base_stations, [setup(( stations(Stations), assertz(placed(Stations)) ))]).

test(every_point_is_reached, Unreached == []) :-
    placed(Stations),
    findall(Point, unreached(Stations, Point), Unreached).
% No site reaches two of these points, so each needs a station.
test(no_fewer_would_do, Sites == []) :-
    Points = [point(21, 1), point(47, 5), point(1, 27), point(47, 27)],
    findall(Site, reaches_two(Points, Site), Sites),
    placed(Stations),
    same_length(Points, Stations).
test(picture_is_up_to_date) :-
    placed(Stations),
    with_output_to(string(Drawn), draw(Stations)),
    picture_file(File),
    read_file_to_string(File, Kept, []),
    Drawn == Kept.
test(text_is_escaped, Written == "<text id=\"&quot;a&quot;\">R&amp;D &lt;2&gt;</text>\n") :-
    with_output_to(string(Written), write_element(text([id='"a"'], "R&D <2>"))).

:- end_tests(base_stations).
