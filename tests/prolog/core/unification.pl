% The occurs check as a flag, and the arithmetic and text that have paths of their own.

:- dynamic twice/2.

twice(X, X).
wraps(X, f(X)).

with_check(Value, Goal) :-
    setup_call_cleanup(set_prolog_flag(occurs_check, Value), Goal, set_prolog_flag(occurs_check, false)).

:- begin_tests(occurs_check_flag).

test(static_head, fail) :- \+ \+ wraps(Y, Y), with_check(true, wraps(X, X)).
test(dynamic_fact, fail) :- with_check(true, twice(X, g(X))).
test(goal, fail) :- with_check(true, X = f(X)).
test(difference) :- with_check(true, X \= f(X)).
test(finite, X == f(a)) :- with_check(true, wraps(a, X)).
test(error, error(occurs_check(_, _))) :- with_check(error, wraps(X, X)).
test(off_again) :- \+ with_check(true, wraps(Y, Y)), wraps(X, X), cyclic_term(X).

:- end_tests(occurs_check_flag).

% Kept out of line, so that the operands are found at run time.
value(Expression, Value) :- Value is Expression.
sum(A, B, Sum) :- Sum is A + B.
product(A, B, Product) :- Product is A * B.
quotient(A, B, Quotient) :- Quotient is A / B.
is_less(A, B) :- A < B.

:- begin_tests(compiled_arithmetic).

test(past_a_cell, Sum == 1152921504606846976) :- sum(1152921504606846975, 1, Sum).
test(past_a_word, Product == 18446744073709551616) :- product(4294967296, 4294967296, Product).
test(mixed, Sum == 2.5) :- sum(1, 1.5, Sum).
test(float_overflow, error(evaluation_error(float_overflow))) :- product(1.0e300, 1.0e300, _).
test(float_by_zero, error(evaluation_error(zero_divisor))) :- quotient(1.0, 0, _).
test(integers_stay_exact, Quotient == 3) :- quotient(6, 2, Quotient).
test(compares_exactly) :- is_less(9007199254740992.0, 9007199254740993).

test(fractions, forall(( member(A, [1r2, -3r4, 5r6, 7, 0]), member(B, [1r2, -1r2, 2r9, -4]) ))) :-
    Huge is 6**70 + 1,
    forall(member(Scale, [1, Huge]), has_lowest_terms(A, B, Scale)).

test(large_divisors, forall(between(1, 60, Size))) :-
    A is (7**(9*Size) + Size) * (3**(5*Size) + 2),
    B is -(5**(11*Size) - Size) * (3**(5*Size) + 2),
    euclid(A, B, Divisor),
    gcd(A, B) =:= abs(Divisor).

euclid(A, B, Divisor) :-
    (   B =:= 0 -> Divisor = A ; Rest is A mod B, euclid(B, Rest, Divisor) ).

has_lowest_terms(A0, B0, Scale) :-
    value(A0 rdiv Scale, A),
    value(B0 rdiv Scale, B),
    rational(A, N1, D1),
    rational(B, N2, D2),
    forall(member(Result-(N/D), [A+B-((N1*D2+N2*D1)/(D1*D2)), A-B-((N1*D2-N2*D1)/(D1*D2)), A*B-((N1*N2)/(D1*D2))]),
           ( value(Result, Fraction),
             rational(Fraction, Numerator, Denominator),
             Numerator * D =:= N * Denominator,
             gcd(Numerator, Denominator) =:= 1
           )).

:- end_tests(compiled_arithmetic).

:- begin_tests(string_positions).

test(ascii, Parts == [0'c, "bc", 4]) :- parts("abcd", Parts).
test(not_ascii, Parts == [0'c, "βc", 4]) :- parts("αβcδ", Parts).
test(search, all(Before == [1, 3])) :- sub_string("abab", Before, _, _, "b").

parts(String, [Code, Middle, Length]) :-
    string_code(3, String, Code),
    sub_string(String, 1, 2, _, Middle),
    string_length(String, Length).

:- end_tests(string_positions).
