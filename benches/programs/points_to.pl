% Andersen's points-to analysis, with fields, of a random program that has Size variables.
%
% size: 1400
% test: run(30) prints 12-1

:- use_module(library(chr)).

:- if(getenv('BENCH_DECLARED', _)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint new(+int, +int), assign(+int, +int), load(+int, +int, +int), store(+int, +int, +int),
                  points_to(+int, +int), field_points_to(+int, +int, +int).
:- else.
:- chr_constraint new/2, assign/2, load/3, store/3, points_to/2, field_points_to/3.
:- endif.

% The statements: new(V, Object) is V = new Object, assign(V, W) is V = W,
% load(V, Base, F) is V = Base.F, and store(Base, F, V) is Base.F = V.
known_variable @ points_to(V, O) \ points_to(V, O) <=> true.
known_field    @ field_points_to(B, F, O) \ field_points_to(B, F, O) <=> true.

allocate @ new(V, O) ==> points_to(V, O).
copy     @ assign(V, W), points_to(W, O) ==> points_to(V, O).
write    @ store(Base, F, V), points_to(Base, B), points_to(V, O) ==> field_points_to(B, F, O).
read     @ load(V, Base, F), points_to(Base, B), field_points_to(B, F, O) ==> points_to(V, O).

run(Size) :-
    numlist(1, Size, Variables),
    foldl(statements(Size), Variables, 7, _),
    aggregate_all(count, find_chr_constraint(points_to(_, _)), Pointers),
    aggregate_all(count, find_chr_constraint(field_points_to(_, _, _)), Fields),
    writeln(Pointers-Fields).

statements(Size, V) -->
    { V mod 4 =:= 0 -> new(V, V) ; true },
    nearby(Size, V, W),
    { assign(V, W) },
    nearby(Size, V, Base),
    draw(3, Field),
    { V mod 2 =:= 0 -> load(V, Base, Field) ; store(Base, Field, V) }.

% As in real code, a statement names variables that are declared close together.
nearby(Size, V, W) -->
    draw(20, Offset),
    { W is min(Size, V // 20 * 20 + Offset) }.

% A number in 1..Max from the Park-Miller generator, the same on every system.
draw(Max, Number, Seed0, Seed) :-
    Seed is Seed0 * 48271 mod 2147483647,
    Number is Seed mod Max + 1.
