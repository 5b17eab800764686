% library(option).

:- begin_tests(option).

test(both_forms, A-B == 1-2) :- option(a(A), [b=2, a(1)]), option(b(B), [b=2, a(1)]).
test(first_decides, fail) :- option(a(1), [a(2), a(1)], 1).
test(default, X == 3) :- option(a(X), [], 3).
test(select, X-Rest == 1-[b(2)]) :- select_option(a(X), [b(2), a(1)], Rest).
test(merge, M == [a(1), b(1), c(3)]) :- merge_options([b=1, a(1)], [c(3), a(2)], M).
test(meta, O == [a(m:x), b(y), a(n:z)]) :- meta_options(==(a), m:[a(x), b(y), a(n:z)], O).
test(not_a_list, error(type_error(list, a))) :- option(a(_), a).

:- end_tests(option).
