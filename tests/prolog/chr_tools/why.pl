% chr_why/1 and chr_why/2.

:- use_module(library(chr)).
:- chr_constraint leq/2, level/1, twin/2, spent/1, late/1, trigger/1.

transitive @ leq(X, Y), leq(Y, Z) ==> leq(X, Z).
split @ level(N) <=> N > 0 | twin(left, N), twin(right, N).
merge @ twin(left, N), twin(right, N) <=> M is N - 1, level(M).
spent(_) <=> true.
woken @ trigger(go) ==> late(1).

explanation(Constraint, Lines) :-
    with_output_to(string(Text), ignore(chr_why(Constraint))),
    split_string(Text, "\n", "", Parts),
    once(append(Lines, [""], Parts)).

:- begin_tests(why).

test(tree, Tree == derived(leq(A, C), transitive, File:6, [given(leq(A, B)), given(leq(B, C))])) :-
    leq(A, B), leq(B, C),
    chr_why(leq(A, C), Tree),
    arg(3, Tree, File:_).
test(only_other_variables_match_anything, all(Constraint == [leq(1, 3), leq(1, 2)])) :-
    leq(1, 2), leq(2, 3),
    chr_why(leq(1, _), Tree),
    arg(1, Tree, Constraint).
test(variables_of_the_store_stand_for_themselves, fail) :-
    leq(A, B),
    chr_why(leq(B, A), _).
test(binds_nothing, Any-A-B =@= _-_-_) :-
    leq(A, B),
    explanation(leq(Any, B), [_]).
test(shared_once, Lines == [ "level(0) # <4> came by rule merge (why.pl:8) from",
                             "  twin(left,1) # <2> came by rule split (why.pl:7) from",
                             "    level(1) # <1> was given",
                             "  twin(right,1) # <3> came by rule split (why.pl:7) from",
                             "    level(1) # <1> was given"
                           ]) :-
    level(1),
    explanation(level(0), Lines).
test(sharing_keeps_the_text_linear, Count == 161) :-
    level(40),
    explanation(level(0), Lines),
    length(Lines, Count),
    last(Lines, Last),
    assertion(sub_string(Last, _, _, 0, "is explained above")).
test(sharing_keeps_the_term_linear) :-
    level(40),
    chr_why(level(0), Tree),
    term_size(Tree, Size),
    Size < 10_000.
test(removed, Lines == ["spent(1) # <1> was removed by the rule at why.pl:9. It was given"]) :-
    spent(1),
    explanation(spent(_), Lines).
test(after_waking, Tree = derived(late(1), woken, _, [given(trigger(go))])) :-
    trigger(X),
    X = go,
    chr_why(late(_), Tree).
test(backtracking_forgets, Lines == ["No constraint in the store matches spent(1)."]) :-
    \+ \+ spent(1),
    catch(( spent(1), throw(undo) ), undo, true),
    explanation(spent(1), Lines).
test(unrecorded, Tree == unrecorded(late(2))) :-
    setup_call_cleanup(chr_norecord, late(2), chr_record),
    chr_why(late(_), Tree).
test(module, all(Module == [user])) :-
    late(1),
    member(Module, [user, lists]),
    catch(chr_why(Module:late(_), _), error(existence_error(_, _), _), fail).
test(not_a_constraint, error(existence_error(chr_constraint, leq/1))) :-
    chr_why(leq(_)).
test(not_callable, error(type_error(callable, 1))) :-
    chr_why(1).

:- end_tests(why).
