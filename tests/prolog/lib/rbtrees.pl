% library(rbtrees).

letters(Tree) :- list_to_rbtree([b-2, d-4, a-1, c-3], Tree).

:- begin_tests(rbtrees).

test(insert, V-Size == 2-1) :-
    rb_new(T0), rb_insert(T0, k, 1, T1), rb_insert(T1, k, 2, T),
    is_rbtree(T), rb_lookup(k, V, T), rb_size(T, Size).
test(insert_new, all(K == [e])) :- letters(T), member(K, [a, e]), rb_insert_new(T, K, 0, _).
test(update, all(K == [a])) :- letters(T), member(K, [a, e]), rb_update(T, K, 0, _).
test(next, all(K-N == [a-b, b-c, c-d])) :- letters(T), rb_in(K, _, T), rb_next(T, K, N, _).
test(previous, all(V == [1, 2, 3])) :- letters(T), rb_in(K, _, T), rb_previous(T, K, _, V).
test(ends, Min-Max == a-d) :- letters(T), rb_min(T, Min, _), rb_max(T, Max, _).
test(delete, Keys == [c]) :-
    letters(T0), rb_delete(T0, b, T1), rb_del_min(T1, _, _, T2), rb_del_max(T2, _, _, T),
    rb_keys(T, Keys).
test(map, Pairs == [a-3, b-3, c-4, d-5]) :-
    letters(T0), rb_map(T0, succ, T1), rb_partial_map(T1, [a], succ, T), rb_visit(T, Pairs).
test(fold, Keys == [d, c, b, a]) :- letters(T), rb_fold([K-_, Ks, [K|Ks]]>>true, T, [], Keys).
test(clone, V == x) :- letters(T), rb_clone(T, Clone, [_-x|_]), rb_lookup(a, V, Clone).

:- end_tests(rbtrees).
