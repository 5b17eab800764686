% Places wireless base stations so that they reach every part of an office floor. This follows Frühwirth
% and Brisset's method for indoor networks, but the floor and the radio figures here are made up.
%
% The floor is laid with tiles, and the middle of each is a test point. Its radio cell is the region
% from which a station would reach it. Each cell gets a station of its own. Unifying two stations
% intersects their cells, and fails if nothing is left. The search allows one station, then two, and
% so on, so no fewer on the middles of tiles would do.
%
%   ?- stations(Stations).
%   Stations = [point(9, 13), point(21, 5), point(39, 13), point(39, 23)].
%
% To draw the plan: chrpl examples/base_stations.pl -g draw -t halt > plan.svg

:- use_module(library(chr)).
:- use_module(library(chr/geometry)).

% cell(Size, Sites): a station is needed at one of Sites, an ordered set of Size points.
:- chr_constraint cell/2.

% A station that serves the smaller cell serves the larger one too.
implied @ cell(Small, Few) \ cell(Large, Many) <=> Small =< Large, ord_subset(Few, Many) | true.

% Stations is a list of point(X, Y), in metres.
stations(Stations) :-
    findall(Size-Sites, ( foreach(test_point(Point), add_cell(Point)), find_chr_constraint(cell(Size, Sites)) ), Cells),
    keysort(Cells, Sorted),
    maplist(own_station, Sorted, Senders),
    once(( length(Senders, Most), between(1, Most, Limit), share(Senders, Limit, [], Shared) )),
    maplist(mount, Shared),
    sort(Shared, Stations).

add_cell(Point) :-
    setof(Site, Margin^( test_point(Site), margin(Site, Point, Margin) ), Sites),
    length(Sites, Size),
    cell(Size, Sites).

% The region is a union of strips, each down a column of tiles.
own_station(_-Sites, Station) :-
    foldl(add_site, Sites, [], Strips),
    inside(Station, Strips).

add_site(point(X, Y), Strips0, Strips) :-
    (   Strips0 = [rect(X, Top, X, Bottom)|Others], Y =:= Bottom + 2
    ->  Strips = [rect(X, Top, X, Y)|Others]
    ;   Strips = [rect(X, Y, X, Y)|Strips0]
    ).

% Each station becomes one of Shared0, or else one more. That with the fewest to join goes first.
share([], _, Shared, Shared).
share([First|Others], Limit, Shared0, Shared) :-
    map_list_to_pairs(ways_to_join(Shared0), [First|Others], Counted),
    keysort(Counted, [_-Station|Later]),
    (   member(Station, Shared0),
        Shared1 = Shared0
    ;   length(Shared0, Count),
        Count < Limit,
        Shared1 = [Station|Shared0]
    ),
    pairs_values(Later, Stations),
    share(Stations, Limit, Shared1, Shared).

ways_to_join(Shared, Station, Count) :-
    aggregate_all(count, member(Station, Shared), Count).

% Only the middles of tiles have been tried, so a station goes on one: halfway down its longest strip.
mount(Station) :-
    region_of(Station, Strips),
    aggregate_all(max(Length, X-Top), ( member(rect(X, Top, X, Bottom), Strips), Length is Bottom - Top ),
                  max(Longest, Column-Start)),
    Y is Start + Longest // 4 * 2,
    Station = point(Column, Y).

% Tiles are two metres square, so their middles are at odd coordinates.
test_point(point(X, Y)) :-
    floor_size(Width, Depth),
    odd_below(Depth, Y),
    odd_below(Width, X).

odd_below(Limit, N) :-
    Count is Limit // 2,
    between(1, Count, I),
    N is 2 * I - 1.

% A signal from one point reaches the other, with Margin decibels to spare. It fades with the logarithm
% of the distance, and loses more at each wall that the straight line meets.
margin(point(X1, Y1), point(X2, Y2), Margin) :-
    radio(Budget, PerDecade),
    InTheOpen is Budget - PerDecade * log10(max(1, (X2 - X1)^2 + (Y2 - Y1)^2)) / 2,
    InTheOpen >= 0,
    aggregate_all(sum(Loss), ( wall_between(X1, Y1, X2, Y2, Material), material(Material, Loss) ), Lost),
    Margin is InTheOpen - Lost,
    Margin >= 0.

wall_between(X1, Y1, X2, Y2, Material) :-
    wall(Line, From, To, Material),
    (   Line = x(X)
    ->  meets(X1, Y1, X2, Y2, X, From, To)
    ;   Line = y(Y),
        meets(Y1, X1, Y2, X2, Y, From, To)
    ).

% The line from (A1, B1) to (A2, B2) passes A with its other coordinate in From..To.
meets(A1, B1, A2, B2, A, From, To) :-
    (A1 - A) * (A2 - A) < 0,
    B is B1 + (B2 - B1) * (A - A1) / (A2 - A1),
    From =< B, B =< To.

% Writes the plan as SVG, in which a metre is one unit.
draw :-
    stations(Stations),
    draw(Stations).

draw(Stations) :-
    phrase(plan(Stations), Elements),
    floor_size(Width, Depth),
    Across is Width + 4,
    Down is Depth + 9,
    format('<svg xmlns="http://www.w3.org/2000/svg" viewBox="-2 -5 ~d ~d" width="1040" ', [Across, Down]),
    format('font-family="DejaVu Sans, Verdana, sans-serif" font-size="0.7" fill="#1f2933">~n'),
    maplist(write_element, [rect([x= -2, y= -5, width=Across, height=Down, fill=white])|Elements]),
    format('</svg>~n').

plan(Stations) -->
    { findall(Point, test_point(Point), Points),
      findall(wall(Line, From, To, Material), wall(Line, From, To, Material), Walls),
      findall(Name-At, room(Name, At), Rooms) },
    heading(Stations, Points),
    foldl(tile(Stations), Points),
    foldl(wall_line, Walls),
    foldl(room_name, Rooms),
    foldl(station(Stations), Stations),
    legend.

heading(Stations, Points) -->
    { length(Stations, Count),
      length(Points, Tested),
      format(string(Title), "~d base stations reach all ~d test points", [Count, Tested]) },
    [ text([x=0, y= -2.7, 'font-size'=1.25, 'font-weight'=bold], Title),
      text([x=0, y= -1.2, fill='#52606d'],
           "A made-up office floor. Each tile has the colour of its best station, paler as the signal fades.") ].

tile(Stations, point(X, Y)) -->
    { aggregate_all(max(Margin, N), ( nth1(N, Stations, Station), margin(Station, point(X, Y), Margin) ),
                    max(Best, Number)),
      colour(Number, Colour),
      format(atom(Opacity), "~2f", [0.14 + min(Best, 30) / 70]),
      Left is X - 1,
      Top is Y - 1 },
    [rect([x=Left, y=Top, width=2, height=2, fill=Colour, 'fill-opacity'=Opacity, stroke=white, 'stroke-width'=0.05])].

wall_line(wall(Line, From, To, Material)) -->
    { (   Line = x(X) -> Ends = [x1=X, y1=From, x2=X, y2=To] ; Line = y(Y), Ends = [x1=From, y1=Y, x2=To, y2=Y] ),
      pen(Material, Colour, Width) },
    [line([stroke=Colour, 'stroke-width'=Width, 'stroke-linecap'=square|Ends])].

room_name(Name-point(X, Y)) -->
    [text([x=X, y=Y, dy=0.25, 'text-anchor'=middle], Name)].

station(Stations, point(X, Y)) -->
    { once(nth1(Number, Stations, point(X, Y))), colour(Number, Colour) },
    [ circle([cx=X, cy=Y, r=0.8, fill=Colour, stroke=white, 'stroke-width'=0.16]),
      text([x=X, y=Y, dy=0.3, fill=white, 'font-size'=0.85, 'font-weight'=bold, 'text-anchor'=middle], Number) ].

legend -->
    { floor_size(Width, Depth), Y is Depth + 2, Start is Width - 10, findall(M, material(M, _), Materials) },
    foldl(wall_sample(Materials, Y), Materials),
    [ line([x1=Start, y1=Y, x2=Width, y2=Y, stroke='#52606d', 'stroke-width'=0.08]),
      text([x=Start, y=Y, dx= -0.5, dy=0.25, 'text-anchor'=end], "10 m") ].

wall_sample(Materials, Y, Material) -->
    { once(nth0(N, Materials, Material)),
      From is 11 * N,
      To is From + 2,
      material(Material, Loss),
      format(string(Text), "~w, ~d dB", [Material, Loss]) },
    wall_line(wall(y(Y), From, To, Material)),
    [text([x=To, y=Y, dx=0.7, dy=0.25], Text)].

colour(Number, Colour) :-
    Colours = ['#0072b2', '#d55e00', '#009e73', '#8e5bb5', '#c99700', '#cc4f8b', '#1aa3b8', '#6b7a2a'],
    length(Colours, Count),
    Index is (Number - 1) mod Count,
    nth0(Index, Colours, Colour).

pen(concrete, '#1f2933', 0.4).
pen(plaster, '#52606d', 0.16).
pen(glass, '#2f9bd6', 0.12).

% An element is Name(Attributes) or Name(Attributes, Text).
write_element(Element) :-
    Element =.. [Name, Attributes|Content],
    format("<~w", [Name]),
    forall(member(Key=Value, Attributes), format(' ~w="~@"', [Key, write_escaped(Value)])),
    (   Content = [Text] -> format(">~@</~w>~n", [write_escaped(Text), Name]) ; format("/>~n") ).

write_escaped(Text) :-
    forall(sub_atom(Text, _, 1, _, Char),
           (   entity(Char, Entity) -> format("&~w;", [Entity]) ; write(Char) )).

entity(&, amp).
entity(<, lt).
entity(>, gt).
entity('"', quot).

% The made-up floor, in metres from its top left corner. A door counts as part of its wall.

floor_size(48, 28).

% radio(Budget, PerDecade): the decibels that a signal may lose after its first metre, and those that it
% loses each time the distance grows tenfold.
radio(42, 28).

% material(Material, Loss), in decibels.
material(concrete, 14).
material(plaster, 4).
material(glass, 2).

% wall(Line, From, To, Material): the stretch From..To of the line x(X) or y(Y). Those are even.
wall(x(12), 0, 12, glass).
wall(y(12), 0, 12, glass).
wall(y(12), 12, 20, plaster).
wall(y(6), 12, 20, plaster).
wall(y(12), 28, 48, plaster).
wall(x(34), 0, 12, plaster).
wall(x(40), 0, 12, plaster).
wall(y(16), 0, 18, plaster).
wall(x(6), 16, 28, plaster).
wall(x(12), 16, 28, plaster).
wall(x(18), 16, 28, plaster).
wall(y(20), 18, 30, glass).
wall(x(30), 16, 28, plaster).
wall(y(16), 30, 40, plaster).
wall(x(20), 0, 12, concrete).
wall(x(28), 0, 12, concrete).
wall(y(12), 20, 28, concrete).
wall(x(40), 16, 28, concrete).
wall(y(16), 40, 48, concrete).
wall(x(0), 0, 28, concrete).
wall(x(48), 0, 28, concrete).
wall(y(0), 0, 48, concrete).
wall(y(28), 0, 48, concrete).

% room(Name, Where): a label for the drawing.
room("Open office", point(6, 6)).
room("Kitchen", point(16, 2)).
room("Copy room", point(16, 8)).
room("Stairs & lifts", point(24, 6)).
room("Sales", point(31, 6)).
room("Accounts", point(37, 6)).
room("Board room", point(44, 6)).
room("Corridor", point(6, 14)).
room("Reception", point(24, 18)).
room("Support", point(3, 22)).
room("Design", point(9, 22)).
room("Library", point(15, 22)).
room("Canteen", point(24, 24)).
room("R&D", point(35, 22)).
room("Servers", point(44, 22)).
