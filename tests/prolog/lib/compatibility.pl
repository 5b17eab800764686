% The small libraries that stand in for parts of SWI-Prolog. The outcomes are its own.

:- use_module('../cases').
:- style_check(-singleton).

:- begin_tests(compatibility).
test(case, forall(( member(Way, [called, compiled]), (Goal gives Outcome) ))) :- has_outcome(Way, Goal, Outcome).
:- end_tests(compatibility).

:- thread_local seen/1.
:- det(step/2).

count(0).
count(s(N)) :- count(N).

first(X) :- member(X, [1, 2]), !.
first(3).

as(N) --> "a", !, as(M), { N is M + 1 }.
as(0) --> [].

step(N, M) :- M is N + 1.

term_expansion(to_expand, Place, expanded, Place).
to_expand.

% depth_limit
call_with_depth_limit(true, 5, R) gives R-[1].
call_with_depth_limit(fail, 5, _) gives false.
call_with_depth_limit(count(s(s(0))), 5, R) gives R-[3].
call_with_depth_limit(count(s(s(0))), 2, R) gives R-[depth_limit_exceeded].
call_with_depth_limit(count(N), 2, R), integer(R) gives N-[0, s(0)].
call_with_depth_limit(first(X), 9, _) gives X-[1].

% calls
prolog_current_choice(C), member(X, [1, 2]), prolog_cut_to(C) gives X-[1].
call_cleanup(fail, How, write(How)) gives prints("fail").
call_dcg((step, step), 0, N) gives N-[2].
@(assertz(here), elsewhere), retract(elsewhere:here) gives true.
notrace(member(X, [1, 2])) gives X-[1].

% thread
thread_self(T) gives T-[main].
seen(_) gives false.
mutex_create(M), with_mutex(M, member(X, [1, 2])), mutex_destroy(M) gives X-[1].
concurrent_maplist(succ, [1, 2], L) gives L-[[2, 3]].

% hints
set_prolog_stack(global, limit(2 * 10 ** 9)), current_prolog_flag(stack_limit, L), L >= 2 * 10 ** 9 gives true.

% pure_input, ansi_term, writef
open_string("aaa", In), phrase_from_stream(as(N), In), close(In) gives N-[3].
ansi_format([bold, fg(red)], "~w!", [a]) gives prints("a!").
writef('%w%3r|%3l|%s\\n', [a, b, c, `d`]) gives prints("a  b|c  |d\n").
swritef(S, '%w and %w', [a]) gives S-["a and %w"].

% terms
nonground(f(a, X, _), V), V == X gives true.
var_number('$VAR'(3), N) gives N-[3].
member(T, [a, 1, f(_, _), f(X, X), [_], f(a)]), is_most_general_term(T) gives T-[a, f(_, _), [_]].
member(Type, [atom, compound]), functor(T, a, 0, Type) gives T-[a, a()].
member(T, [a, [], 1, f(x)]), blob(T, Type) gives Type-[text, reserved_symbol].

% The loader and messages
expanded gives true.
print_message_lines(current_output, '> ', [a, nl, b, nl]) gives prints("> a\n> b\n").
