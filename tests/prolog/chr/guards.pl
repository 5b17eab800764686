% Guards: commitment, binding, waiting and errors.

:- use_module(library(chr)).
:- use_module(support).

:- chr_constraint pick/1, zero/1, two/1, hidden/1, alias/2, differs/1, part/1, positive/1, not_positive/1, sign/1,
                  stocked/1, stock/0, called/1, cut/1, alone/0, choice/2, offer/2,
                  whole/1, parts/1, unknown_or_positive/1, noisy/1.

unknown_or_positive(X) ==> ( var(X) ; X > 0 ) | log(held).
noisy(X) ==> X == 1 | throw(woken_too_early).

pick(List) <=> member(X, List), X > 1 | log(X).
zero(X) <=> X = 0 | log(zero).
two(X) <=> X is 1 + 1 | log(two).
hidden(X) <=> is_one(X) | log(one).
alias(X, Y) <=> X = Y | log(alias).
differs(X) <=> X \= 1 | log(differs).
part(X) <=> X = f(Y) | log(Y).
positive(X) <=> X > 0 | log(positive).
not_positive(X) <=> \+ X > 0 | log(not_positive).
sign(X) <=> ( X < 0 -> Sign = minus ; Sign = plus ) | log(Sign).
stocked(X) <=> ( find_chr_constraint(stock), X > 0 -> Answer = yes ; Answer = no ) | log(Answer).
called(X) <=> is_positive(X) | true.
cut(X) <=> member(Y, [1, 2]), !, X == Y | log(first).
cut(_) <=> log(second).
alone <=> find_chr_constraint(alone) | log(seen).
choice(Key, Wanted), offer(Key, Offers) ==>
    ( atom(Wanted) ; var(Wanted) ), member(X, Offers), X == Wanted | log(Offers).
whole(X), parts(f(Y)) ==> X == f(Y) | log(Y).

is_one(1).

is_positive(X) :- X > 0.

binding_rules(Setting, Module) :-
    atom_concat(bindings_, Setting, Module),
    format(string(Text), ":- chr_option(check_guard_bindings, ~w). :- chr_constraint c/1. c(X) <=> X = 1 | true.",
           [Setting]),
    load_rules(Module, Text).

:- begin_tests(chr_guards).

test(first_solution_commits, all(Log == [[2]])) :- logged(( pick([1, 2, 3]), fail ; true ), Log).
test(waits_instead_of_binding,
     [forall(member(C-Value-Name, [zero-0-zero, two-2-two, hidden-1-one, part-f(a)-a])), Before-After == []-[Name]]) :-
    logged(call(C, X), Before), var(X), logged(X = Value, After).
test(waits_instead_of_aliasing, Before-After == []-[alias]) :-
    logged(alias(X, Y), Before), X \== Y, logged(X = Y, After).
test(not_unifiable_holds_when_unbound, Log == [differs]) :- logged(differs(_), Log).
test(refused_binding_wakes_nothing, Log == []) :- freeze(X, log(thawed)), logged(( hidden(X), hidden(X) ), Log).
test(bindings_on) :- binding_rules(on, M), M:c(X), var(X).
test(bindings_off, X-Store == 1-[]) :- binding_rules(off, M), M:c(X), store(Store).
test(bindings_error, throws(error(_, _))) :- binding_rules(error, M), M:c(1), M:c(_).
test(arithmetic_waits,
     [forall(member(C-Value-Name, [positive-1-positive, not_positive-0-not_positive, sign-(-1)-minus])),
                        Before-After == []-[Name]]) :-
    logged(call(C, X), Before), logged(X = Value, After).
test(waits_for_part_of_an_expression, Log == [positive]) :- positive(X + 1), logged(X = 1, Log).
test(waits_in_an_impure_condition, Before-After == []-[yes]) :- stock, logged(stocked(X), Before), logged(X = 1, After).
test(does_not_wait_where_it_is_not_reached, Log == [no]) :- logged(stocked(_), Log).
test(called_arithmetic_raises, error(instantiation_error)) :- called(_).
test(errors_propagate, error(type_error(evaluable, a/0))) :- positive(a).
test(cut_is_local, Log == [second]) :- logged(cut(2), Log).
test(sees_the_active_constraint, Log == [seen]) :- logged(alone, Log).
test(equal_to_a_part_of_a_head, Log == [1]) :- parts(f(1)), parts(f(2)), logged(whole(f(1)), Log).
test(search_after_a_disjunction, Log == [[b, a], [a]]) :-
    offer(k, [a]), offer(k, [b]), offer(k, [b, a]), offer(k, []), logged(choice(k, a), Log).

test(history_is_asked_first, X == a) :- unknown_or_positive(X), X = a.
test(aliasing_keeps_dif_first, fail) :- freeze(A, true), dif(C, 1), noisy(C), C = A, A = 1.

:- end_tests(chr_guards).
