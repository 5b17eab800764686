% ISO 8.2 to 8.7: unifying, testing, comparing and building terms. The outcomes are SWI-Prolog 9's.

:- use_module('../cases').
:- style_check(-singleton).

:- begin_tests(terms).
test(case, forall(( member(Way, [called, compiled]), (Goal gives Outcome) ))) :- has_outcome(Way, Goal, Outcome).
:- end_tests(terms).

% 8.2.1 =/2
1 = 1 gives true.
X = 1 gives X-[1].
X = Y gives (X-Y)-[A-A].
X = Y, X = abc gives Y-[abc].
f(X, def) = f(def, Y) gives (X-Y)-[def-def].
1 = 2 gives false.
1 = 1.0 gives false.
0.0 = -0.0 gives false.
"a" = a gives false.
123456789012345678901234567890 = 123456789012345678901234567890 gives true.
g(X) = f(f(X)) gives false.
f(X, 1) = f(a(X)) gives false.
f(X, Y, X) = f(a(X), a(Y), Y, 2) gives false.
f(X, X) = f(1, 2) gives false.
X = a(X), cyclic_term(X) gives true.
f(X, Y, X) = f(a(X), a(Y), Y) gives true.

% 8.2.2 unify_with_occurs_check/2
unify_with_occurs_check(f(X, def), f(def, Y)) gives (X-Y)-[def-def].
unify_with_occurs_check(X, X) gives true.
unify_with_occurs_check(1, 1.0) gives false.
unify_with_occurs_check(X, a(X)) gives false.
unify_with_occurs_check(f(X, Y), f(a(Y), a(X))) gives false.
unify_with_occurs_check(f(X, Y, X, 1), f(a(X), a(Y), Y, 2)) gives false.
X = f(X), unify_with_occurs_check(X, Y) gives true.

% 8.2.3 \=/2
1 \= 1 gives false.
X \= 1 gives false.
_ \= _ gives false.
1 \= 1.0 gives true.
f(X, 1) \= f(2, X) gives X-[_].
X \= a(X) gives false.

% 8.2.4 subsumes_term/2
subsumes_term(a, a) gives true.
subsumes_term(f(X, Y), f(Z, Z)) gives (X-Y)-[_-_].
subsumes_term(f(Z, Z), f(X, Y)) gives false.
subsumes_term(g(X), X) gives false.
subsumes_term(X, f(X)) gives false.
subsumes_term(X, Y), subsumes_term(Y, f(X)) gives true.
subsumes_term(a, _) gives false.

% 8.3.1 to 8.3.11: each type test on each kind of term
member(T, [_, a, [], 1, 1.5, f(_)]), var(T) gives T-[_].
member(T, [_, a, [], {}, '[]', "s", 1, f(a)]), atom(T) gives T-[a, {}, '[]'].
member(T, [_, a, -3, 3.0, 1r2, 99999999999999999999]), integer(T) gives T-[-3, 99999999999999999999].
member(T, [_, a, 3, -3.3, 1r2]), float(T) gives T-[-3.3].
member(T, [_, a, [], "s", 1, 2.3, f(a)]), atomic(T) gives T-[a, [], "s", 1, 2.3].
member(T, [_, a, [], -1, -(1), [a], f(), "s"]), compound(T) gives T-[-(1), [a], f()].
member(T, [_, a, 1, f(_)]), nonvar(T) gives T-[a, 1, f(_)].
member(T, [_, a, 3, 3.3, 1r2, "3"]), number(T) gives T-[3, 3.3, 1r2].
member(T, [_, a, [], 3, "s", f(_), (1, 2)]), callable(T) gives T-[a, f(_), (1, 2)].
member(T, [_, 3, a(1, _), a(1, [b])]), ground(T) gives T-[3, a(1, [b])].
acyclic_term(a(1, _)) gives true.
X = f(X), acyclic_term(g(X)) gives false.
X = f(a), acyclic_term(g(X, X)) gives true.

% 8.4.1 @=</2, ==/2, \==/2, @</2, @>/2, @>=/2
1.0 @< 1 gives true.
1 @< 1.5 gives true.
1 \== 1 gives false.
aardvark @=< zebra gives true.
short @=< short gives true.
short @>= shorter gives false.
foo(a, b) @< north(a) gives false.
foo(b) @> foo(a) gives true.
foo(a, X) @< foo(b, Y) gives true.
X @=< X gives true.
X == X gives true.
X == Y gives false.
_ \== _ gives true.
f(1.5, "s") == f(1.5, "s") gives true.

% 8.4.2 compare/3
compare(O, 3, 5) gives O-[<].
compare(O, d, d) gives O-[=].
compare(O, O, <) gives O-[<].
compare(O, f(a), z) gives O-[>].
compare(<, <, <) gives false.
compare(1 + 2, 3, 3.0) gives error(type_error(atom, 1 + 2)).
compare(>=, 3, 3.0) gives error(domain_error(order, >=)).

% 8.4.3 sort/2
sort([1, 1], L) gives L-[[1]].
sort([g(a), f(a, b), z, "s", a, 2, 1.5, V, [x], 1, 1.0], L) gives L-[[_, 1.0, 1, 1.5, 2, "s", a, z, g(a), [x], f(a, b)]].
sort([X, 1], [1, 1]) gives X-[1].
sort([1, 1], [1, 1]) gives false.
sort([], L) gives L-[[]].
sort(_, _) gives error(instantiation_error).
sort([a|_], _) gives error(instantiation_error).
sort([a|b], _) gives error(type_error(list, [a|b])).
sort([a], b) gives false.

% 8.4.4 keysort/2
keysort([2-b, 1-z, 2-a, 1-z], L) gives L-[[1-z, 1-z, 2-b, 2-a]].
keysort([X-1, 1-1], [2-1, 1-1]) gives X-[2].
keysort([a-1|_], _) gives error(instantiation_error).
keysort([_], _) gives error(instantiation_error).
keysort([a], _) gives error(type_error(pair, a)).
keysort(a, _) gives error(type_error(list, a)).

% 8.5.1 functor/3
functor(foo(a, b, c), N, A) gives (N/A)-[foo/3].
functor(T, foo, 3) gives T-[foo(_, _, _)].
functor(T, foo, 0) gives T-[foo].
functor(foo(a), foo, 2) gives false.
functor(1, N, A) gives (N/A)-[1/0].
functor(T, 1.1, 0) gives T-[1.1].
functor([_|_], N, A) gives (N/A)-['[|]'/2].
functor([], N, A) gives (N/A)-[[]/0].
functor(_, _, 3) gives error(instantiation_error).
functor(_, foo, _) gives error(instantiation_error).
functor(_, foo, a) gives error(type_error(integer, a)).
functor(_, 1.5, 1) gives error(type_error(atom, 1.5)).
functor(_, foo(a), 1) gives error(type_error(atomic, foo(a))).
functor(_, foo, -1) gives error(domain_error(not_less_than_zero, -1)).
functor(_, foo, 1000000000000) gives error(resource_error(_)).

% 8.5.2 arg/3
arg(1, foo(a, b), X) gives X-[a].
arg(1, foo(X, b), a) gives X-[a].
arg(1, foo(a, b), b) gives false.
arg(0, foo(a, b), _) gives false.
arg(3, foo(a, b), _) gives false.
arg(-1, foo(a, b), _) gives error(domain_error(not_less_than_zero, -1)).
arg(N, foo(a, b, a), a) gives N-[1, 3].
arg(1, _, a) gives error(instantiation_error).
arg(0, atom, _) gives error(type_error(compound, atom)).
arg(a, foo(a), _) gives error(type_error(integer, a)).

% 8.5.3 =../2
foo(a, b) =.. L gives L-[[foo, a, b]].
T =.. [foo, a, b] gives T-[foo(a, b)].
foo(X, b) =.. [foo, a, Y] gives (X-Y)-[a-b].
1 =.. L gives L-[[1]].
T =.. [1.5] gives T-[1.5].
foo(a, b) =.. [foo, b, a] gives false.
_ =.. _ gives error(instantiation_error).
_ =.. [foo, a|_] gives error(instantiation_error).
_ =.. [_, bar] gives error(instantiation_error).
_ =.. [foo|bar] gives error(type_error(list, _)).
_ =.. [3, 1] gives error(type_error(atom, 3)).
_ =.. [a(b), 1] gives error(type_error(atom, a(b))).
_ =.. [f(a)] gives error(type_error(atomic, f(a))).
_ =.. 4 gives error(type_error(list, 4)).
_ =.. [] gives error(domain_error(non_empty_list, [])).

% 8.5.4 copy_term/2
copy_term(X, 3) gives X-[_].
copy_term(a + X, X + b) gives X-[a].
copy_term(X + X + Y, C) gives (X-Y-C)-[_-_-(A + A + _)].
copy_term(a, b) gives false.
copy_term(a + X, X + b), copy_term(a + X, X + b) gives false.

% 8.5.5 term_variables/2
term_variables(t, L) gives L-[[]].
term_variables(A + B / A - C, L) gives (L-[A, B, C])-[[X, Y, Z]-[X, Y, Z]].
term_variables(A + B + B, [B|L]) gives (L-A-B)-[[X]-X-X].
term_variables(t, [_, _|a]) gives false.

% 8.6.1 is/2. The functions are in host/arithmetic.pl.
X is 3 + 11.0 gives X-[14.0].
X = 1 + 2, Y is X * 3 gives Y-[9].
3 is 3 gives true.
3 is 3.0 gives false.
foo is 77 gives false.
X is N + 1, N = 1 gives error(instantiation_error).
E = foo, _ is E gives error(type_error(evaluable, foo/0)).
_ is 1 // 0 gives error(evaluation_error(zero_divisor)).

% 8.7.1 =:=/2, =\=/2, </2, =</2, >/2, >=/2
member(X, [0, 1.0, 2]), X =:= 1 gives X-[1.0].
member(X, [0, 1.0, 2]), X =\= 1 gives X-[0, 2].
member(X, [0, 1.0, 2]), X < 1 gives X-[0].
member(X, [0, 1.0, 2]), X =< 1 gives X-[0, 1.0].
member(X, [0, 1.0, 2]), X > 1 gives X-[2].
member(X, [0, 1.0, 2]), X >= 1 gives X-[1.0, 2].
3 * 2 =:= 7 - 1 gives true.
X < 5, X = 1 gives error(instantiation_error).
E = a, 1 =< E gives error(type_error(evaluable, a/0)).
