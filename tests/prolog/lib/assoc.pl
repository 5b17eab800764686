% library(assoc), by example and against a sorted list of pairs.

letters(Assoc) :- list_to_assoc([b-2, c-3, a-1], Assoc).

random_change(Value, Assoc0-Pairs0, Assoc-Pairs) :-
    random_between(1, 40, Key),
    (   selectchk(Key-Old, Pairs0, Pairs)
    ->  del_assoc(Key, Assoc0, Old, Assoc)
    ;   put_assoc(Key, Assoc0, Value, Assoc),
        keysort([Key-Value|Pairs0], Pairs)
    ),
    is_assoc(Assoc),
    assoc_to_list(Assoc, Pairs).

:- begin_tests(assoc).

test(stays_balanced, setup(set_random(seed(1)))) :-
    numlist(1, 600, Values),
    empty_assoc(Empty),
    foldl(random_change, Values, Empty-[], _).
test(built_balanced, forall(between(0, 20, Size))) :-
    findall(N-N, between(1, Size, N), Pairs),
    ord_list_to_assoc(Pairs, A),
    is_assoc(A).
test(invalid, fail) :-
    member(T, [_, a, t(a, 1, <, t, t), t(a, 1, <, t(b, 1, -, t, t), t)]),
    is_assoc(T).
test(get, V == 3) :- letters(A), get_assoc(c, A, V).
test(get_missing, fail) :- letters(A), get_assoc(d, A, _).
test(get_unbound, error(instantiation_error)) :- get_assoc(a, _, _).
test(put_not_assoc, error(type_error(assoc, []))) :- put_assoc(a, [], 1, _).
test(replace, Old-Vs == 2-[1, x, 3]) :-
    letters(A), get_assoc(b, A, Old, B, x), assoc_to_values(B, Vs).
test(enumerate, all(K-V == [a-1, b-2, c-3])) :- letters(A), gen_assoc(K, A, V).
test(ends, [Min, Max, Keys] == [a-1, c-3, [b]]) :-
    letters(A),
    del_min_assoc(A, K1, V1, B),
    del_max_assoc(B, K2, V2, C),
    Min-Max = (K1-V1)-(K2-V2),
    assoc_to_keys(C, Keys).
test(repeated_key, error(domain_error(unique_key_pairs, _))) :- list_to_assoc([a-1, a-2], _).
test(unsorted, error(domain_error(key_ordered_pairs, _))) :- ord_list_to_assoc([b-1, a-2], _).
test(map, Vs == [2, 3, 4]) :- letters(A), map_assoc(succ, A, B), assoc_to_values(B, Vs).
test(map_tests, fail) :- letters(A), map_assoc(>(3), A).

:- end_tests(assoc).
