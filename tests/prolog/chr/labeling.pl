% Label declarations, their run-time predicates, and the options that treat the store as a set.

:- use_module(library(chr)).
:- use_module(support).

:- chr_constraint coin/1, die/1, copy/2, when_open/1, opener/0, note/2, sign/2, go/0, bare/1.
:- dynamic is_open/0.

coin(heads).
label_with coin(_) if true.

label_with die(X) if var(X).
die(1).
die(2).

coin(tails).

:- label_with copy(X, _) if bound(X).
:- label_with copy(_, Y) if bound(Y).
copy(X, Y) :- log(copied), X = Y.

label_with when_open(_) if is_open.
when_open(labeled).

label_with opener if true.
opener :- assertz(is_open).

deterministic sign(X, _) if number(X).
sign(X, Sign) :- Sign is sign(X).

note(X, _) ==> nonvar(X) | log(woken).
go ==> chr_labeling.

% Each link can be labeled only after the younger one that follows it.
link(Y, X, Y) :- copy(X, Y).

% The store that Goal leaves in a module with these options and rules. Nothing of it stays.
store_after(Text, Goal, Store) :-
    load_rules(sets, Text),
    findall(Found, ( sets:Goal, store(Found) ), [Store]).

:- begin_tests(chr_labeling).

test(oldest_first, all(A-B == [1-heads, 1-tails, 2-heads, 2-tails])) :- die(A), coin(B), chr_labeling.
test(a_call_runs_no_clause, Store =@= [coin(_)]) :- coin(_), store(Store).
test(does_not_stay_on, all(Store = [[coin(_)], [coin(_)]])) :- coin(_), chr_labeling, coin(_), store(Store).
test(guard_is_tried_when_labeling, Store == [die(7)]) :- die(X), X = 7, chr_labeling, store(Store).
test(commits_to_one_declaration, Log == [copied]) :- copy(a, a), logged(( chr_labeling, fail ; true ), Log).
test(woken_one_keeps_its_age, all(X-Y = [1-heads, 1-tails, 2-heads, 2-tails])) :-
    copy(Z, _), chr_labeling, die(X), coin(Y), Z = a, chr_labeling.
test(impure_guard, [X == labeled, cleanup(retractall(is_open))]) :- when_open(X), opener, chr_labeling.
test(from_a_body, all(X == [1, 2])) :- die(X), go.
test(chain_against_the_order, First == end) :-
    length(Xs, 300), foldl(link, Xs, First, end), chr_labeling.
test(after_the_agenda_is_given_up, Store == []) :-
    chr_labeling, numlist(1, 1100, Ns), maplist(copy, Ns, _), chr_labeling, store(Store).
test(deterministic_at_once, Sign == -1) :- sign(X, Sign), var(Sign), X = -5.

test(label_with, all(X == [a, a])) :- X = a, chr_label_with(copy(X, b)).
test(label_with_matches_one_way, fail) :- chr_label_with(copy(_, _)) ; chr_label_with(_) ; chr_label_with(bare(1)).
test(resolve, all(X-Store == [1-[die(9)], 2-[die(9)]])) :- die(9), chr_resolve(die(X)), store(Store).
test(resolve_variable, error(instantiation_error)) :- chr_resolve(_).
test(resolve_without_clauses, error(domain_error(constraint_with_clauses, bare(1)))) :- chr_resolve(bare(1)).
test(get, all(X-Store == [1-[bare(2)], 2-[bare(1)]])) :- bare(1), bare(2), chr_get_constraint(bare(X)), store(Store).
test(get_any, all(C == [bare(1), die(7)])) :- bare(1), die(7), chr_get_constraint(C).
test(get_does_not_wake, Log == []) :- note(_, a), logged(chr_get_constraint(note(1, _)), Log).
test(get_on_a_variable, all(Name == [bare, note])) :-
    note(X, a), note(_, b), bare(f(X)), chr_get_constraint(X, C), functor(C, Name, _).
test(get_on_a_value, fail) :- bare(1), chr_get_constraint(1, _).

test(words_are_not_operators, fail) :- member(Word, [label, with, label_with, callable, if]), current_op(_, _, Word).
test(programs_own_operators, all(X == [1])) :-
    load_rules(own, ":- op(800, xfx, if), op(700, xfx, in). constraints (in)/2.
                     label_with X in L if is_list(L), var(X). X in [X]."),
    own:in(X, [1]), chr_labeling.
test(programs_own_predicates, Store == [chr_labeling]) :-
    store_after(":- chr_constraint chr_labeling/0, c/1. label_with c(X) if bound(X). c(_). bound(_) :- fail.",
                ( c(1), \+ chr_label_with(c(1)), chr_get_constraint(c(_)), chr_labeling ), Store).
test(reloading_replaces_the_clauses, all(X == [2])) :-
    forall(member(N, [1, 2]), ( format(string(Text), "callable c(_) if true. c(~d).", [N]), load_rules(again, Text) )),
    again:c(X), chr_labeling.
test(clauses_without_a_declaration, Store == [c(1)]) :-
    store_after(":- chr_option(constraint_clauses, labeling). :- chr_constraint c/1. c(1).", ( c(X), chr_resolve(c(X)) ), Store).
test(option_facts_stay_facts) :- load_rules(facts, "option(labeling, ff)."), facts:option(labeling, ff).
test(faults, [forall(member(Text-Wanted, [ "label_with c(_) if true."-[error],
                                           "label_with 3 if true."-[error],
                                           ":- chr_constraint c/1. label_with c(_) if true."-[warning],
                                           ":- chr_constraint c/1. label_with c(_) if 3. c(1)."-[error],
                                           ":- chr_constraint c/1. label_with c(_)."-[error],
                                           ":- chr_option(labeling, on)."-[error]
                                         ])),
              Kinds == Wanted]) :-
    load_rules(faulty, Text, Kinds).

test(already_in_store, [forall(member(Value-Count, [off-3, new-2, on-1])), Length == Count]) :-
    format(string(Text), ":- chr_option(already_in_store, ~w). :- chr_constraint c/1.", [Value]),
    store_after(Text, ( c(1), c(1), c(X), X = 1 ), Store),
    length(Store, Length).
test(already_in_heads, [forall(member(Value-Wanted, [off-[5, 5, 5, 3], on-[5, 3]])), Log-Store == Wanted-[cap(3)]]) :-
    format(string(Text), ":- chr_option(already_in_heads, ~w). :- chr_constraint cap/1, lim/1.
                          cap(A), lim(B) <=> M is min(A, B) | cap(M). cap(A) ==> log(A).", [Value]),
    logged(store_after(Text, ( cap(5), lim(7), lim(5), lim(3) ), Store), Log).
test(either_head_may_stay, Log-Store == [5, 3]-[cap(3)]) :-
    logged(store_after("constraints cap/1. label_with cap(_) if true. cap(_).
                        cap(A), cap(B) <=> M is min(A, B) | cap(M). cap(A) ==> log(A).",
                       ( cap(5), cap(7), cap(3), cap(3) ), Store), Log).
test(already_in_heads_holds_for_later_rules, Log == [a, a]) :-
    logged(store_after(":- chr_constraint a/0, b/0, c/0. a ==> log(a). a, b <=> a.
                        :- chr_option(already_in_heads, on). a, c <=> a.", ( a, b, c ), _), Log).

:- end_tests(chr_labeling).
