% Every built-in written in Rust, called with seeded random arguments. It may succeed, fail or raise
% an error; a panic or a hang fails the run. `-g 'survives(1000)'` tries harder.
% gc-stress: off

:- use_module('../../differential/chance').

:- begin_tests(any_arguments).
test(built_ins) :- survives(25).
:- end_tests(any_arguments).

survives(Rounds) :-
    set_prolog_flag(stack_limit, 8 000 000),
    setof(Name/Arity, harmless(Name, Arity), Predicates),
    seed(1),
    forall(( member(Name/Arity, Predicates), between(1, Rounds, _) ), try(Name, Arity)).

harmless(Name, Arity) :-
    predicate_property(system:Head, foreign),
    functor(Head, Name, Arity),
    \+ ( member(Part, [ $, file, director, open, close, set_, shell, env, sleep, tab, op, conversion, prompt, get_single,
                        abolish, assert, retract, dynamic, meta_predicate, discontiguous, throw
                      ]),
         sub_atom(Name, _, _, _, Part)
       ).

try(Name, Arity) :-
    length(Vars, 3),
    some(Arity, Arity, argument(Vars), Arguments),
    Goal =.. [Name|Arguments],
    with_output_to(string(_), catch(ignore(Goal), error(_, _), true)).

argument(Vars, Term) :-
    weighted([3-variable, 12-constant, 1-cyclic, 3-compound], Kind),
    argument(Kind, Vars, Term).

argument(variable, Vars, Var) :-
    pick(Vars, Var),
    (   chance(10) -> freeze(Var, true) ; true ).
argument(constant, _, Term) :-
    pick([ 0, 1, 2, -1, 0xd800, 0x110000, 1000000000000, 9223372036854775807, -9223372036854775808,
           100000000000000000000, 1r3, 1.5, -0.0, 1.0Inf, 1.5NaN, a, '', '\0\', 日本, [], true, <, current_output, "", "é1",
           "0'", '%Y%', f(), [a, b], [1, 2], `ab`, [a-1], [a|b], [a|_], a/1, atom(_), to_lower(_), '$VAR'(-1),
           date(99999999999, 13, 40, 0, 0, 0, 0, -, -)
         ], Term).
argument(cyclic, _, Term) :-
    pick([f(Term), [a|Term], (Term, Term), a:Term, 1 + Term], Term).
argument(compound, Vars, Term) :-
    some(2, 2, argument(Vars), [A, B]),
    pick([[A, B], f(A), A - B, A:B, A / B, (A, B), A = B], Term).
