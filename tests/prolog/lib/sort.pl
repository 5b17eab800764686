% library(sort).

by_key(Order, A-_, B-_) :- compare(Order, A, B).

:- begin_tests(sort).

test(keeps_the_first_of_equals,
     [setup(set_random(seed(1))), forall(between(0, 30, Size)), L == Expected]) :-
    findall(Key-N, ( between(1, Size, N), random_between(1, 9, Key) ), Pairs),
    predsort(by_key, Pairs, L),
    sort(1, @<, Pairs, Expected).
test(incomparable, fail) :- predsort(by_key, [a, b], _).
test(partial_list, error(instantiation_error)) :- predsort(compare, [a|_], _).

:- end_tests(sort).
