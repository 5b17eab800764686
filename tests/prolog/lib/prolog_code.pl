% library(prolog_code).

:- begin_tests(prolog_code).

test(flattens, L == [a, X, (b ; c)]) :- comma_list(((a, X), (b ; c)), L).
test(nests, T == (a ; b ; c)) :- semicolon_list(T, [a, b, c]).
test(neutral_goals, C-D == X-(X ; a)) :- mkconj(true, X, C), mkdisj(X, a, D0), mkdisj(D0, fail, D).
test(head, H =@= m:a(_, _, _)) :- pi_head(m:a//1, H).
test(indicator, PI == m:a/1) :- pi_head(PI, m:a(x)).
test(general, G =@= a(_)) :- most_general_goal(a(x), G).
test(extend, G == m:a(1, 2)) :- extend_goal(m:a(1), [2], G).

:- end_tests(prolog_code).
