% Checks the timetable against the department's data, with no help from the solver.
% gc-stress: off

:- ensure_loaded('../../../examples/timetable').

:- dynamic held/5, reported_cost/1.

% held(Course, Cohort, Teacher, Slot, Room)
solve_once :-
    timetable(Bookings, Cost),
    assertz(reported_cost(Cost)),
    forall(( member(booked(Course, Slot, Room), Bookings), required(Course, Cohort, Teacher) ),
           assertz(held(Course, Cohort, Teacher, Slot, Room))).

required(Subject-Form, Cohort, Teacher) :-
    subject(Subject, Cohort, Lecturer, Second, Assistant),
    member(Form-Teacher, [lecture-Lecturer, Second-Assistant]).

clash(A, B) :-
    held(A, CohortA, TeacherA, Slot, RoomA),
    held(B, CohortB, TeacherB, Slot, RoomB),
    A @< B,
    once(( CohortA == CohortB ; TeacherA == TeacherB ; RoomA == RoomB )).

suits(_-Form, Cohort, Room) :-
    (   Form == practical -> Room == lab
    ;   Form == lecture, Cohort = year(_) -> Room == hall
    ;   memberchk(Room, [room1, room2, room3])
    ).

broken_wish(Weight) :-
    held(_, _, Teacher, Slot, _),
    dislikes(Teacher, When, Weight),
    during(When, Slot).
broken_wish(Weight) :-
    share_students(A, B, Weight),
    held(_-lecture, A, _, Slot, _),
    held(_-lecture, B, _, Slot, _).
broken_wish(2) :-
    held(Subject-lecture, _, _, LectureDay-_, _),
    held(Subject-Form, _, _, Day-_, _),
    Form \== lecture,
    Day =< LectureDay.

:- begin_tests(timetable, [setup(solve_once)]).

test(each_course_is_held_once, Count-Held == 90-Required) :-
    setof(Course, Cohort^Teacher^required(Course, Cohort, Teacher), Required),
    findall(Course, held(Course, _, _, _, _), Courses),
    msort(Courses, Held),
    length(Held, Count).
test(no_clash, Clashes == []) :-
    findall(A-B, clash(A, B), Clashes).
test(within_the_week, Outside == []) :-
    findall(Slot, ( held(_, _, _, Slot, _), \+ slot(Slot) ), Outside).
test(rooms_suit, Misplaced == []) :-
    findall(Course, ( held(Course, Cohort, _, _, Room), \+ suits(Course, Cohort, Room) ), Misplaced).
test(teachers_are_present, Missed == []) :-
    findall(Course, ( held(Course, _, Teacher, Slot, _), absent(Teacher, When), during(When, Slot) ), Missed).
test(cost_is_the_weight_of_the_broken_wishes, Cost == Sum) :-
    reported_cost(Cost),
    aggregate_all(sum(Weight), broken_wish(Weight), Sum).

:- end_tests(timetable).
