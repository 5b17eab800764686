% library(ctypes).

:- begin_tests(ctypes).

test(classes, all(Class == [is_alnum, is_alpha, is_lower])) :-
    member(Class, [is_alnum, is_alpha, is_digit, is_lower, is_punct, is_space, is_upper]),
    call(Class, 0'a).
test(underscore_is_no_letter, fail) :- is_alpha(0'_).
test(weight, W == 11) :- is_digit(0'B, 16, W).
test(digits_of_a_base, all(C == `01`)) :- is_digit(C, 2, _).
test(case, [L, U, Same] == `aA1`) :- to_lower(0'A, L), to_upper(0'a, U), to_lower(0'1, Same).
test(upper_lower, U == 0'A) :- upper_lower(U, 0'a).

:- end_tests(ctypes).
