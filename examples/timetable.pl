% A department's week: 90 courses get a time and a room. Hard constraints must hold, and the cost is the
% weight of the wishes that are broken. This follows Abdennadher and Marte's timetabler for computer
% science at the University of Munich, but the department here is made up.
%
% A subject has two courses: a lecture (L), and a tutorial (T) or a practical (P). The search is cut
% short, so the cost is the lowest that it found, and perhaps not the lowest there is.
%
%   ?- print_timetable.
%           monday            tuesday           wednesday         thursday          friday
%   8:00 -------------------------------------------------------------------------------------------
%   hall    L databases       .                 .                 .                 .
%   room1   L learning        L optimisation    L data_mining     .                 T retrieval
%   room2   L verification    L requirements    .                 .                 .
%   room3   .                 .                 .                 .                 .
%   lab     P parallelism     .                 .                 .                 .
%   10:00 ------------------------------------------------------------------------------------------
%   hall    L discrete_maths  L functional      L compilers       L calculus        L networks
%   room1   L model_checking  T discrete_maths  L constraints     L statistics      L parallelism
%   room2   T cloud           T graph_theory    T linear_algebra  L mobile_apps     T automata
%   room3   T data_mining     T requirements    T probability     T semantics       T type_theory
%   lab     P functional      P vision          P learning        P graphics        P digital_logic
%   12:00 ------------------------------------------------------------------------------------------
%   hall    L os_design       L graphics        L ethics          L numerics        L architecture
%   room1   L embedded        T model_checking  L security        T optimisation    L storage
%   room2   L linguistics     T linguistics     T cryptography    .                 T calculus
%   room3   .                 T verification    T management      .                 T numerics
%   lab     P web_basics      P embedded        P programming     P security        P mobile_apps
%   14:00 ------------------------------------------------------------------------------------------
%   hall    L algorithms      L programming     .                 L web_basics      .
%   room1   L cryptography    L complexity      .                 L retrieval       .
%   room2   T distributed     L real_time       .                 T ethics          .
%   room3   T statistics      T usability       .                 T real_time       .
%   lab     P testing         P architecture    .                 P constraints     .
%   16:00 ------------------------------------------------------------------------------------------
%   hall    L probability     L linear_algebra  L digital_logic   L automata        .
%   room1   L graph_theory    L type_theory     L semantics       L vision          .
%   room2   L management      L cloud           L distributed     L testing         .
%   room3   T storage         L usability       T algorithms      T complexity      .
%   lab     P networks        P databases       P os_design       P compilers       .
%   90 courses, at a cost of 71.
%   true.

:- use_module(library(chr)).
:- use_module(library(chr/soft)).

% A slot is Day-Hour, and lasts two hours. A course is Subject-Form.
% course(Course, Cohort, Teacher, RoomKind, Slot): Slot is a variable until the search binds it.
% apart(Slot1, Slot2, Weight): they are to differ. later_day(Slot1, Slot2, Weight): Slot2 is to be on one.
% vacant(RoomKind, Slot, Rooms): these are still to be had. booked(Course, Slot, Room): this one is taken.
:- chr_constraint course/5, apart/3, later_day/3, vacant/3, book/3, booked/3.

% Hard constraints. @< takes each pair of courses once.
available   @ course(_, _, Teacher, _, Slot) ==> slots(may_teach(Teacher), Slots), domain(Slot, Slots).
one_cohort  @ course(A, Cohort, _, _, S), course(B, Cohort, _, _, T) ==> A @< B | apart(S, T, infinite).
one_teacher @ course(A, _, Teacher, _, S), course(B, _, Teacher, _, T) ==> A @< B | apart(S, T, infinite).

% take_room comes before no_room, which is for when it cannot fire.
need_room   @ course(Course, _, _, Kind, Slot) ==> ground(Slot) | book(Course, Kind, Slot).
take_room   @ book(Course, Kind, Slot), vacant(Kind, Slot, [Room|Rooms]) <=>
                  booked(Course, Slot, Room), vacant(Kind, Slot, Rooms).
no_room     @ book(_, _, _) <=> fail.
rooms_full  @ vacant(Kind, Full, []), course(_, _, _, Kind, Slot) ==> var(Slot) | notin(Slot, [Full], infinite).

% Wishes. Each lowers the assessment of the slots that would break it, and the search tries those last.
bad_times   @ course(_, _, Teacher, _, Slot) ==> findall(When-Weight, dislikes(Teacher, When, Weight), Dislikes),
                  maplist(avoid(Slot), Dislikes).
electives   @ course(_-lecture, A, _, _, S), course(_-lecture, B, _, _, T) ==> share_students(A, B, Weight) |
                  apart(S, T, Weight).
preparation @ course(Subject-lecture, _, _, _, S), course(Subject-Form, _, _, _, T) ==> Form \== lecture |
                  later_day(S, T, 2).

% A constraint on two slots waits until one is known, and then becomes a constraint on the other.
apart_left  @ apart(S, T, Weight) <=> ground(S) | notin(T, [S], Weight).
apart_right @ apart(S, T, Weight) <=> ground(T) | notin(S, [T], Weight).
later_left  @ later_day(Day-_, T, Weight) <=> avoid(T, until(Day)-Weight).
later_right @ later_day(S, Day-_, Weight) <=> avoid(S, from(Day)-Weight).

avoid(Slot, When-Weight) :-
    slots(during(When), Slots),
    notin(Slot, Slots, Weight).

slots(Test, Slots) :-
    findall(Slot, ( slot(Slot), call(Test, Slot) ), Slots).

slot(Day-Hour) :-
    day(Day, _),
    hour(Hour).

may_teach(Teacher, Slot) :-
    \+ ( absent(Teacher, When), during(When, Slot) ).

during(day(Name), Day-_) :- day(Day, Name).
during(hour(Hour), _-Hour).
during(morning, _-Hour) :- Hour < 12.
during(afternoon, _-Hour) :- Hour >= 14.
during(until(Last), Day-_) :- Day =< Last.
during(from(First), Day-_) :- Day >= First.
during(both(A, B), Slot) :- during(A, Slot), during(B, Slot).

% Bookings has a booked(Course, Slot, Room) for each course. Leaving findall/3 empties the store again.
timetable(Bookings, Cost) :-
    findall(Found-Score, schedule(Found, Score), [Bookings-Best]),
    Cost is -Best.

schedule(Bookings, Score) :-
    foreach(( rooms(Kind, Rooms), slot(Slot) ), vacant(Kind, Slot, Rooms)),
    findall(course(Course, Cohort, Teacher, Kind, _), offered(Course, Cohort, Teacher, Kind), Courses),
    maplist(call, Courses),
    term_variables(Courses, Slots),
    soft_best(Slots, 300, Score),
    findall(booked(Course, Slot, Room), find_chr_constraint(booked(Course, Slot, Room)), Bookings).

offered(Subject-lecture, Cohort, Lecturer, Kind) :-
    subject(Subject, Cohort, Lecturer, _, _),
    (   Cohort = year(_) -> Kind = large ; Kind = small ).
offered(Subject-Form, Cohort, Assistant, Kind) :-
    subject(Subject, Cohort, _, Form, Assistant),
    (   Form == practical -> Kind = computers ; Kind = small ).

print_timetable :-
    timetable(Bookings, Cost),
    findall(Name, day(_, Name), Days),
    print_row('', Days),
    forall(hour(Hour), print_period(Bookings, Hour)),
    length(Bookings, Count),
    format("~d courses, at a cost of ~d.~n", [Count, Cost]).

print_period(Bookings, Hour) :-
    format("~d:00 ~`-t~96|~n", [Hour]),
    forall(( rooms(_, Rooms), member(Room, Rooms) ),
           ( findall(Text, ( day(Day, _), entry(Bookings, Day-Hour, Room, Text) ), Texts),
             print_row(Room, Texts) )).

entry(Bookings, Slot, Room, Text) :-
    (   memberchk(booked(Subject-Form, Slot, Room), Bookings)
    ->  sub_atom(Form, 0, 1, _, Initial),
        upcase_atom(Initial, Letter),
        atomic_list_concat([Letter, Subject], ' ', Text)
    ;   Text = '.'
    ).

print_row(Heading, Texts) :-
    format("~w~8|~w~18+~w~18+~w~18+~w~18+~w~n", [Heading|Texts]).

% The made-up department. Lecturers are l1 to l15, and assistants a1 to a12.

day(1, monday).
day(2, tuesday).
day(3, wednesday).
day(4, thursday).
day(5, friday).

hour(Hour) :-
    member(Hour, [8, 10, 12, 14, 16]).

rooms(large, [hall]).
rooms(small, [room1, room2, room3]).
rooms(computers, [lab]).

% absent(Teacher, When) is hard. The first is the staff meeting.
absent(_, both(day(wednesday), hour(14))).
absent(l1, day(monday)).
absent(l4, from(4)).
absent(l7, morning).
absent(l9, day(tuesday)).
absent(l12, until(2)).
absent(a3, day(thursday)).
absent(a8, afternoon).

% dislikes(Teacher, When, Weight) is soft.
dislikes(_, hour(8), 2).
dislikes(_, hour(12), 1).
dislikes(_, both(day(friday), afternoon), 3).
dislikes(l2, afternoon, 4).
dislikes(l3, day(friday), 5).
dislikes(l5, morning, 3).
dislikes(l6, day(monday), 4).
dislikes(l8, hour(16), 5).
dislikes(l10, day(wednesday), 3).
dislikes(l11, afternoon, 2).
dislikes(l13, until(2), 3).
dislikes(l15, hour(8), 6).
dislikes(a1, morning, 2).
dislikes(a5, day(friday), 3).
dislikes(a10, hour(16), 4).

% share_students(Cohort1, Cohort2, Weight): some of one would like to hear the lectures of the other.
share_students(year(1), year(2), 1).
share_students(year(3), software, 3).
share_students(year(3), data, 2).
share_students(theory, data, 3).
share_students(systems, software, 3).

% subject(Subject, Cohort, Lecturer, SecondForm, Assistant)
subject(programming,    year(1),  l1,  practical, a1).
subject(calculus,       year(1),  l2,  tutorial,  a6).
subject(linear_algebra, year(1),  l3,  tutorial,  a11).
subject(discrete_maths, year(1),  l4,  tutorial,  a4).
subject(digital_logic,  year(1),  l5,  practical, a9).
subject(web_basics,     year(1),  l6,  practical, a2).
subject(algorithms,     year(2),  l7,  tutorial,  a7).
subject(databases,      year(2),  l8,  practical, a12).
subject(probability,    year(2),  l9,  tutorial,  a5).
subject(automata,       year(2),  l10, tutorial,  a10).
subject(architecture,   year(2),  l11, practical, a3).
subject(functional,     year(2),  l1,  practical, a8).
subject(compilers,      year(3),  l12, practical, a1).
subject(networks,       year(3),  l13, practical, a6).
subject(os_design,      year(3),  l11, practical, a11).
subject(graphics,       year(3),  l14, practical, a4).
subject(ethics,         year(3),  l15, tutorial,  a9).
subject(numerics,       year(3),  l2,  tutorial,  a2).
subject(complexity,     theory,   l7,  tutorial,  a7).
subject(type_theory,    theory,   l1,  tutorial,  a12).
subject(model_checking, theory,   l10, tutorial,  a5).
subject(cryptography,   theory,   l4,  tutorial,  a10).
subject(graph_theory,   theory,   l4,  tutorial,  a3).
subject(semantics,      theory,   l12, tutorial,  a8).
subject(constraints,    theory,   l3,  practical, a1).
subject(distributed,    systems,  l13, tutorial,  a6).
subject(real_time,      systems,  l5,  tutorial,  a11).
subject(embedded,       systems,  l5,  practical, a4).
subject(security,       systems,  l13, practical, a9).
subject(parallelism,    systems,  l11, practical, a2).
subject(storage,        systems,  l8,  tutorial,  a7).
subject(cloud,          systems,  l6,  tutorial,  a12).
subject(statistics,     data,     l9,  tutorial,  a5).
subject(learning,       data,     l14, practical, a10).
subject(data_mining,    data,     l8,  tutorial,  a3).
subject(vision,         data,     l14, practical, a8).
subject(linguistics,    data,     l3,  tutorial,  a1).
subject(retrieval,      data,     l9,  tutorial,  a6).
subject(optimisation,   data,     l2,  tutorial,  a11).
subject(testing,        software, l15, practical, a4).
subject(requirements,   software, l6,  tutorial,  a9).
subject(usability,      software, l15, tutorial,  a2).
subject(verification,   software, l10, tutorial,  a7).
subject(mobile_apps,    software, l12, practical, a12).
subject(management,     software, l7,  tutorial,  a5).
