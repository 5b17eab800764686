% The dynamic database, modules and overriding. The outcomes are SWI-Prolog 9's.

:- use_module('../cases').
:- style_check(-singleton).

:- begin_tests(predicates).
test(case, forall(( member(Way, [called, compiled]), (Goal gives Outcome) ))) :- has_outcome(Way, Goal, Outcome).
:- end_tests(predicates).

:- dynamic item/1, edge/3.

items(Items) :-
    retractall(item(_)),
    forall(member(Item, Items), assertz(item(Item))).

% Enough clauses for indexes to be built, with keys of every kind.
edges :-
    retractall(edge(_, _, _)),
    forall(between(1, 20, N), ( Parity is N mod 2, assertz(edge(N, f(N), Parity)) )),
    forall(member(Key, [_, 1.5, "s", 100000000000000000000, [], [a], a]), assertz(edge(odd, Key, Key))).

is_deterministic(Goal) :-
    call_cleanup(Goal, Done = true),
    Done == true.

:- meta_predicate twice(0), tools:qualified(:, -), tools:mapped(2, ?, ?).
twice(Goal) :- Goal, Goal.
tools:qualified(Term, Term).
tools:mapped(Goal, X, Y) :- call(Goal, X, Y).
tools:name(tools).
client:name(client).
client:(asks(Name) :- twice(name(Name))).
client:(inherits(X) :- shared(X)).
shared(user).

% A program's own definitions, of a library predicate and of a built-in outside ISO.
own:last(_, mine).
own:succ(_, mine).
own:(uses(X, Y) :- last([a], X), succ(1, Y)).
own:append(_, _, mine).

% The logical update view
items([1, 2]), item(X), assertz(item(3)) gives X-[1, 2].
items([1, 2]), item(X), asserta(item(0)) gives X-[1, 2].
items([1, 2, 3]), item(X), retractall(item(_)) gives X-[1, 2, 3].
items([1, 2, 3]), item(X), retractall(item(_)), garbage_collect, assertz(item(4)) gives X-[1, 2, 3].
items([1, 2]), clause(item(X), true), assertz(item(3)) gives X-[1, 2].
items([1, 2]), item(_), assertz(item(3)), findall(X, item(X), L) gives L-[[1, 2, 3], [1, 2, 3, 3]].
items([]), assertz((item(X) :- retractall(item(_)), garbage_collect, X = f(Y), member(Y, [1, 2]))), item(Z) gives Z-[f(1), f(2)].

% Indexing
edges, edge(N, f(7), _) gives N-[7, odd].
edges, edge(N, _, 0), \+ number(N) gives N-[odd].
edges, member(K, [1.5, "s", 100000000000000000000, [], [a], a, b]), aggregate_all(count, edge(_, K, _), C) gives C-[2, 2, 2, 2, 2, 2, 1].
edges, edge(_, _, a), !, asserta(edge(first, x, a)), assertz(edge(last, x, a)), edge(N, _, a) gives N-[first, odd, odd, last].
edges, edge(_, _, a), !, retract(edge(_, a, a)), !, edge(_, K, a) gives K-[a].
edges, edge(N, _, 1), N == 1, retractall(edge(_, _, 1)), edge(M, _, 1) gives false.
edges, is_deterministic(edge(7, _, _)) gives true.
numlist(1, 30, L), retractall(edge(_, _, _)), forall(member(N, L), assertz(edge(a, b, N))), is_deterministic(edge(a, b, 9)) gives true.

% References and properties
items([]), assertz(item(1), R), clause(H, B, R), erase(R), \+ item(_) gives (H-B)-[item(1)-true].
items([a, b]), nth_clause(item(_), 2, R), clause(H, _, R) gives H-[item(b)].
items([a, b]), predicate_property(item(_), number_of_clauses(N)) gives N-[2].
member(H, [item(_), shared(_), atom(_), nothing(_)]), predicate_property(H, dynamic) gives H-[item(_)].
member(H, [item(_), atom(_), nothing(_)]), predicate_property(H, built_in) gives H-[atom(_)].
current_predicate(client:shared/1) gives true.
current_predicate(M:asks/1) gives M-[client].

% Modules
client:asks(N) gives N-[client].
client:inherits(X) gives X-[user].
tools:qualified(a, Q) gives Q-[tools:a].
tools:qualified(m:n:a, Q) gives Q-[n:a].
M = client, M:( name(A), tools:name(B) ) gives (A-B)-[client-tools].
G = client:name, call(G, N) gives N-[client].
tools:mapped(own:last, [a], X) gives X-[mine].
client:findall(N, name(N), L) gives L-[[client]].
client:setof(N, X^name(N), L) gives L-[[client]].
client:assertz(kept(1)), \+ current_predicate(user:kept/1), retract(client:kept(X)) gives X-[1].
items([1]), stranger:retractall(item(_)), stranger:assertz(item(2)), item(X) gives X-[1].
items([1]), onlooker:retract(item(_)) gives false.
items([1]), caller:item(_), caller:retract(item(1)), caller:assertz(item(2)), item(X) gives X-[2].
client:nothing gives error(existence_error(procedure, client:nothing/0)).
M:name(_), M = client gives error(instantiation_error).
client:source_file(asks(_), File), file_base_name(File, Name) gives Name-['predicates.pl'].

% Overriding
own:uses(X, Y) gives (X-Y)-[mine-mine].
last([a], X), succ(1, Y) gives (X-Y)-[a-2].
own:append([[a], [b]], L) gives L-[[a, b]].
assertz(own:atom_length(_, _)) gives error(permission_error(modify, static_procedure, _)).
