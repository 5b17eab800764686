% library(ordsets), on all pairs of small sets against library(lists).

small(Set) :- subseq([1, a, b, f(x)], Set, _).

both(A, B) :- small(A), small(B).

truth(Goal, Truth) :- ( call(Goal) -> Truth = true ; Truth = false ).

:- begin_tests(ordsets).

test(union, [forall(both(A, B)), U-New == Sorted-OnlyB]) :-
    ord_union(A, B, U, New), union(A, B, Plain), sort(Plain, Sorted), subtract(B, A, OnlyB).
test(intersection, [forall(both(A, B)), I == Plain]) :-
    ord_intersection(A, B, I), intersection(A, B, Plain).
test(subset, [forall(both(A, B)), T1 == T2]) :-
    truth(ord_subset(A, B), T1), truth(subset(A, B), T2).
test(disjoint, [forall(both(A, B)), T1 == T2]) :-
    truth(ord_disjoint(A, B), T1), truth(intersection(A, B, []), T2).
test(symdiff, D == [a, c]) :- ord_symdiff([a, b], [b, c], D).
test(many, U-I == [a, b, c]-[b]) :-
    ord_union([[a, b], [b, c]], U), ord_intersection([[a, b], [b, c]], I).
test(elements, S == [b, c]) :- ord_add_element([a, c], b, S0), ord_del_element(S0, a, S).
test(member_by_identity, all(X == [b])) :- member(X, [_, b, c]), ord_memberchk(X, [a, b]).
test(selectchk_inserts, S == [a, b, c]) :- ord_selectchk(b, S, [a, c]).
test(is_ordset, all(S == [[a, b]])) :- member(S, [[a, b], [b, a], [a, a], _]), is_ordset(S).

:- end_tests(ordsets).
