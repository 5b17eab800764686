% library(date).

:- begin_tests(date).

test(field, T == time(4, 5, 6)) :- date_time_value(time, date(1, 2, 3, 4, 5, 6, 0, -, -), T).
test(absent_field, fail) :- date_time_value(time_zone, date(1, 2, 3, 4, 5, 6, 0, -, -), _).
test(weekday, all(D == [4, 7])) :-
    member(Date, [date(2024, 2, 29), date(1969, 12, 28)]),
    day_of_the_week(Date, D).
test(leap_year, N == 61) :- day_of_the_year(date(2024, 3, 1), N).
test(parse,
     [ forall(member(Text-Seconds,
                     [ '1970-01-02'-86400, '19700102T000001Z'-86401,
                       '1970-01-02T01:00:00.5+01:00'-86400.5,
                       'Fri, 02 Jan 1970 00:01:00 GMT'-86460
                     ])),
       Stamp =:= Seconds
     ]) :-
    parse_time(Text, Stamp).
test(not_a_date, fail) :- parse_time(tomorrow, _).

:- end_tests(date).
