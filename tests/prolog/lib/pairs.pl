% library(pairs).

:- begin_tests(pairs).

test(unzip, K-V == [a, b]-[1, 2]) :- pairs_keys_values([a-1, b-2], K, V).
test(zip, P == [a-1]) :- pairs_keys_values(P, [a], [1]).
test(from_keys, P =@= [a-_]) :- pairs_keys(P, [a]).
test(from_values, P =@= [_-1]) :- pairs_values(P, [1]).
test(groups_neighbours, G == [a-[1, 2], b-[3], a-[4]]) :-
    group_pairs_by_key([a-1, a-2, b-3, a-4], G).
test(transpose_is_stable, T == [1-c, 2-b, 2-a]) :- transpose_pairs([b-2, a-2, c-1], T).
test(computed_keys, P == [2-ab, 1-c]) :- map_list_to_pairs(atom_length, [ab, c], P).

:- end_tests(pairs).
