% Finds a timetable for each of Size sets of 40 exams, in which no student has two in one period.
%
% size: 50
% test: run(1) prints 3252

:- use_module(library(chr)).

:- if(getenv('BENCH_DECLARED', _)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_type list(T) ---> [] ; [T|list(T)].
:- chr_constraint pending(+int, +list(int), +list(int)), fixed(+int, +list(int), +int), choose(+int).
:- else.
:- chr_constraint pending/3, fixed/3, choose/1.
:- endif.

% pending(Exam, Students, Periods) may be in any of Periods, and fixed(Exam, Students, Period) is in that one.
% choose(N) fixes an exam that has N periods left, or else one that has more.
stuck  @ pending(_, _, []) <=> fail.
clash  @ fixed(_, Sitting, Period) \ pending(Exam, Students, Periods) <=>
             select(Period, Periods, Others), share_a_student(Sitting, Students) | pending(Exam, Students, Others).
try    @ choose(N), pending(Exam, Students, Periods) <=> length(Periods, N) |
             member(Period, Periods), fixed(Exam, Students, Period), choose(1).
widen  @ choose(N) <=> N < 9 | More is N + 1, choose(More).
solved @ choose(_) <=> true.

share_a_student(These, Those) :-
    member(Student, These),
    memberchk(Student, Those).

run(Size) :-
    aggregate_all(sum(Checksum), (between(1, Size, Seed), timetable(Seed, Checksum)), Total),
    writeln(Total).

timetable(Seed, Checksum) :-
    numlist(1, 40, Exams),
    foldl(enrol, Exams, Seed, _),
    choose(1),
    !,
    aggregate_all(sum(Exam * Period), find_chr_constraint(fixed(Exam, _, Period)), Checksum).

enrol(Exam) -->
    { length(Students, 7), numlist(1, 9, Periods) },
    foldl(draw(110), Students),
    { pending(Exam, Students, Periods) }.

% A number in 1..Max from the Park-Miller generator, the same on every system.
draw(Max, Number, Seed0, Seed) :-
    Seed is Seed0 * 48271 mod 2147483647,
    Number is Seed mod Max + 1.
