% Files and modules, and looking into their stores.

:- use_module(library(chr)).
:- use_module(support).

:- chr_constraint turn/1, shared/1, count/1, posted/0.

turn(X) ==> log(before(X)).
:- include(files/included).
turn(X) ==> log(after(X)).
shared(0) <=> log(zero).
posted ==> assertz(initialised).

:- dynamic initialised/0, too_early/0.
:- catch(posted, error(existence_error(procedure, _), _), assertz(too_early)).
:- initialization(posted).

% It does not import library(chr) itself.
:- use_module(files/counter).

:- prolog_load_context(directory, Directory), assertz(directory(Directory)).

load_second :-
    directory(Directory),
    directory_file_path(Directory, 'files/second.pl', File),
    load_files(user:File, []).

% The versions differ in their tables and indexes.
load_version(Version) :-
    Extra is Version mod 3,
    format(string(Text), ":- chr_constraint spare/~d, a/1, b/2. a(X), b(X, _) <=> X == ~d | user:log(X).", [Extra, Version]),
    load_rules(often, Text).

load_running(Version) :-
    format(string(Text), ":- chr_constraint a/0, b/1. a, b(N) ==> forall(between(~d, N, V), user:load_running(V)).", Version),
    load_rules(running, Text).

portray(count(secret)) :- write(hidden).

:- begin_tests(chr_files).

test(compiled_at_the_end) :- too_early.
test(initialization_keeps_nothing, Store == []) :- initialised, store(Store).
test(included_in_place, Log == [before(1), included(1), after(1)]) :- from_included, logged(turn(1), Log).
test(two_files_in_a_module, [setup(load_second), Log == [joined(1), zero]]) :-
    logged(( from_second(X), shared(1), X = 1, shared(Y), Y = 0 ), Log).
test(reconsulting, Store-Log == []-[new]) :-
    load_rules(again, ":- chr_constraint a/1. a(1) <=> user:log(old)."),
    again:a(2),
    load_rules(again, ":- chr_constraint a/1. a(1) <=> user:log(new)."),
    store(Store), logged(again:a(1), Log).
test(reconsulting_often_under_old_constraints, Store-Log == [a(y)]-[40]) :-
    load_version(0),
    often:( a(X), b(X, 1) ),
    forall(between(1, 40, Version), ( load_version(Version), often:a(Version) )),
    logged(often:( a(y), X = 1, a(40), b(40, 1) ), Log),
    store(Store).
test(a_replaced_rule_never_runs_on_in_newer_ones, error(existence_error(procedure, running:_))) :-
    load_running(0),
    running:( b(41), a ).
test(reconsulting_drops_constraints, error(existence_error(procedure, _))) :-
    load_rules(fewer, ":- chr_constraint a/0, b/0."), load_rules(fewer, ":- chr_constraint a/0."), fewer:b.
test(a_fault_spares_the_rest, X-Y == fired-plain) :-
    load_rules(faulty, ":- chr_constraint a/1. b <=> true. a(X) <=> X = fired. p(plain).", [error]),
    faulty:(a(X), p(Y)).
test(clauses_come_before_rules, all(X == [clause, rule])) :-
    load_rules(mixed, ":- chr_constraint a/1. a(X) <=> X = rule. a(clause).", [warning]), mixed:a(X).
test(no_assert, error(permission_error(_, _, _))) :- assertz(user:count(1)).

:- end_tests(chr_files).

:- begin_tests(chr_modules).

test(own_store_and_predicates, N == 2) :- count(10), tick, tick, ticks(N).
test(imported_is_no_head) :- load_rules(importer, ":- import(counter:tick/0). tick <=> true.", [error]).

:- end_tests(chr_modules).

:- begin_tests(chr_inspection).

test(order, Store == [count(1), shared(2), shared(1), count(b), count(a)]) :-
    count(a), shared(1), tick, count(b), shared(2), store(Store).
test(not_copies, X == 5) :- count(X), find_chr_constraint(count(Y)), Y = 5.
test(unifies, all(X == [b, a])) :- count(f(a)), count(g(c)), count(f(b)), find_chr_constraint(count(f(X))).
test(of_a_module, all(C == [count(1)])) :- tick, count(a), current_chr_constraint(counter:C).
test(of_the_caller, all(C == [count(a)])) :- tick, count(a), user:current_chr_constraint(C).
test(of_any_module, all(M == [counter, user])) :- count(a), tick, current_chr_constraint(M:count(_)).
test(shown, Text == "shared('A')\nhidden\n") :-
    tick, count(secret), shared('A'), with_output_to(string(Text), chr_show_store(user)).
test(unknown_module, Text == "") :- tick, with_output_to(string(Text), chr_show_store(nowhere)).

:- end_tests(chr_inspection).
