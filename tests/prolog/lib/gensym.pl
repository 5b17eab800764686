% library(gensym).

:- begin_tests(gensym).

test(counts_per_base, [A, B, C] == [x1, y1, x2]) :-
    reset_gensym, gensym(x, A), gensym(y, B), gensym(x, C).
test(resets_one_base, A-B == x1-y2) :-
    reset_gensym, gensym(x, _), gensym(y, _), reset_gensym(x), gensym(x, A), gensym(y, B).
test(unbound, error(instantiation_error)) :- gensym(_, _).

:- end_tests(gensym).
