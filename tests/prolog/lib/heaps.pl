% library(heaps).

tasks(Heap) :- list_to_heap([2-b, 3-c, 1-a], Heap).

:- begin_tests(heaps).

test(sorts, [setup(set_random(seed(1))), Found == Sorted]) :-
    findall(P-x, ( between(1, 300, _), random_between(1, 50, P) ), Pairs),
    list_to_heap(Pairs, H), is_heap(H), heap_to_list(H, Found),
    msort(Pairs, Sorted).
test(get, K-Size == a-2) :- tasks(H0), get_from_heap(H0, _, K, H), heap_size(H, Size).
test(get_empty, fail) :- empty_heap(H), get_from_heap(H, _, _, _).
test(two_least, K1-K2 == a-b) :- tasks(H), min_of_heap(H, _, K1, _, K2).
test(delete, P-L == 2-[1-a, 3-c]) :- tasks(H0), delete_from_heap(H0, P, b, H), heap_to_list(H, L).
test(merge, K-Size == z-4) :-
    tasks(H1), singleton_heap(H2, 0, z), merge_heaps(H1, H2, H),
    min_of_heap(H, _, K), heap_size(H, Size).
test(invalid, [forall(member(H, [_, heap(nil, 1), heap(t(a, 2, [t(b, 1, [])]), 2)])), fail]) :-
    is_heap(H).

:- end_tests(heaps).
