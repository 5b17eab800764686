% Wide rules, long programs and long runs.
% gc-stress: off

:- use_module(library(chr)).
:- use_module(support).

:- chr_constraint edge/2, close_ring/1, ring/1, down/1, best/1.

edge(A, B), edge(B, C), edge(C, D), edge(D, E), edge(E, F), edge(F, G), edge(G, H), edge(H, I), edge(I, J), edge(J, K),
    edge(K, L), edge(L, A) ==> A =:= 0 | ring([A, B, C, D, E, F, G, H, I, J, K, L]).
close_ring(A), edge(A, B), edge(B, C), edge(C, D), edge(D, E), edge(E, F), edge(F, G), edge(G, H), edge(H, I),
    edge(I, J), edge(J, K), edge(K, L), edge(L, A) <=> true.
best(X) \ best(Y) <=> X =< Y | true.
down(N) <=> N > 0 | best(N), M is N - 1, down(M).

ring_edge(From) :-
    To is (From + 1) mod 12,
    edge(From, To).

many_rules(Module, Format) :-
    with_output_to(string(Text),
                   ( writeln(":- chr_constraint a/2, b/1."), forall(between(1, 2000, N), format(Format, [N, N])) )),
    load_rules(Module, Text).

:- chr_constraint queue/1, take/1.

take(Item), queue([First|Rest]) <=> Item = First, queue(Rest).

:- begin_tests(chr_scale).

test(twelve_heads, [forall(between(0, 11, Last)), Rings == [All]]) :-
    numlist(0, 11, All), selectchk(Last, All, Others), maplist(ring_edge, Others), ring_edge(Last),
    findall(Ring, find_chr_constraint(ring(Ring)), Rings).
test(thirteen_removed, Store == [edge(5, 99), ring(All)]) :-
    numlist(0, 11, All), maplist(ring_edge, All), edge(5, 99), close_ring(3), store(Store).
test(two_thousand_rules, [forall(member(Format, ["a(~d, R) <=> R = ~d.~n", "a(X, R) <=> X =< ~d | R = ~d.~n",
                                                 "a(X, R), b(X) ==> X == ~d | R = ~d.~n",
                                                 "b(~d) \\ a(_, R) <=> R = ~d.~n"])),
                          Results == [1, 777, 2000]]) :-
    many_rules(many, Format),
    findall(R, ( member(N, [1, 777, 2000]), many:(b(N), a(N, R)) ), Results).
% Looking for variables in each tail would take 10^11 steps.
test(long_queue, Taken == Items) :- numlist(1, 500000, Items), queue(Items), same_length(Items, Taken), maplist(take, Taken).
test(a_million_firings, Store == [down(0), best(1)]) :- down(500000), store(Store).

:- end_tests(chr_scale).

:- chr_constraint sweep/1, entry/2.

sweep(Key) \ entry(Key, Goal) <=> call(Goal).

% Each entry for the key k runs Goal. Many others lie between them, and share their hash chain.

entries(Numbers, Goal, Keys) :-
    maplist(entry_among_others(Goal), Numbers, Keys).

entry_among_others(Goal, Number, Keys) :-
    length(Keys, 30),
    entry(k, (log(Number), Goal)),
    maplist(idle_entry, Keys).

idle_entry(Key) :- entry(Key, fail).

bind_keys :- b_getval(keys, Keys), term_variables(Keys, Variables), maplist(gensym(key), Variables).

open_entry(Number-Key, Unbound = Key) :- entry(Unbound, log(Number)).

add_entries :- numlist(1, 600, Keys), maplist(idle_entry, Keys).

:- begin_tests(chr_moving_candidates).

test(during_a_loop, [forall(( member(Goal, [bind_keys, add_entries]), between(2, 9, Count) )), Log == Expected]) :-
    numlist(1, Count, Numbers), reverse(Numbers, Expected),
    entries(Numbers, Goal, Keys), b_setval(keys, Keys), logged(sweep(k), Log).
test(keys_bound_in_any_order, [forall(member(Order, [=, reverse, random_permutation])), Log == Expected]) :-
    set_random(seed(1)),
    findall(N-Key, ( between(1, 3000, N), random_member(Key, [j, k, k, N]) ), Pairs),
    findall(N, member(N-k, Pairs), Numbers), reverse(Numbers, Expected),
    maplist(open_entry, Pairs, Bindings), call(Order, Bindings, Ordered), maplist(call, Ordered),
    logged(sweep(k), Log).

:- end_tests(chr_moving_candidates).
