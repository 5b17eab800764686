% Types, checked when rules are loaded and when they run.

:- use_module(library(chr)).
:- use_module(support).

:- chr_type colour ---> red ; green.
chr_type list(T) ---> [] ; [T|list(T)].
:- chr_type colours == list(colour).

:- chr_constraint i(?int), f(?float), n(?number), nat(?natural), dense(?dense_int), enum(?chr_enum([a, 1])),
                  anything(?any), palette(?colours), consumed(?int), moded(+, -).

consumed(_) <=> true.

static(Text, Kinds) :-
    string_concat(":- chr_type c ---> r ; g(int).
                   :- chr_constraint c(?c), i(?int), f(?float), n(?number), nat(?natural). ",
                  Text, Program),
    load_rules(static, Program, Kinds).

unchecked(Option) :-
    format(string(Program), "~s :- chr_constraint a(?int).", [Option]),
    load_rules(unchecked, Program),
    unchecked:a(not_an_integer).

:- begin_tests(chr_static_types).

test(faulty, forall(member(Text, [":- chr_constraint a(?list).", ":- chr_constraint a(?atom).", "c(b) <=> true.",
                                  "i(_) <=> c(g(x)).", "nat(-1) <=> true.", "i(X), f(X) <=> true.",
                                  "c(g(X)) <=> c(X)."]))) :-
    static(Text, [error]).
test(sound, forall(member(Text, ["i(X), n(X) <=> nat(X).", "c(g(X)) <=> i(X), c(r).", "f(X) <=> n(X), f(1.5)."]))) :-
    static(Text, []).

:- end_tests(chr_static_types).

:- begin_tests(chr_run_time_types).

test(fit, forall(member(Goal, [i(-1), i(99999999999999999999), f(1.0), n(1), n(1.0), nat(0), dense(7), enum(a), enum(1),
                               anything("x"), palette([red, green]), palette([_|_])]))) :-
    Goal.
test(misfit, [forall(member(Goal-Type-Culprit, [i(1.0)-int-1.0, f(1)-float-1, n(a)-number-a, nat(-1)-natural-(-1),
                                                dense(-1)-dense_int-(-1), enum(b)-chr_enum([a, 1])-b,
                                                palette([red, blue])-colour-blue, palette([red|x])-list(colour)-x])),
              Error-Message == type_error(Type, Culprit)-'CHR Runtime Type Error']) :-
    catch(Goal, error(Error, context(_, Message)), true).
test(as_parts_are_bound, error(type_error(colour, blue))) :- palette(X), X = [red|Y], Y = [Z], Z = blue.
test(through_aliasing, error(type_error(int, 1.0))) :- i(X), f(Y), X = Y, Y = 1.0.
test(after_removal, error(type_error(int, a))) :- consumed(X), X = a.
test(checks_are_no_goals, Goals == []) :- consumed(X), copy_term(X, _, Goals).
test(modes_are_not_checked, Store =@= [moded(_, 1)]) :- moded(_, 1), store(Store).
test(off, forall(member(Option, [":- chr_option(debug, off).", ":- chr_option(optimize, full)."]))) :-
    unchecked(Option).
test(off_by_flag,
     [setup(set_prolog_flag(generate_debug_info, false)), cleanup(set_prolog_flag(generate_debug_info, true))]) :-
    unchecked("").

:- end_tests(chr_run_time_types).
