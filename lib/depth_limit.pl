:- module(depth_limit, [call_with_depth_limit/3]).

/** <module> Search to a bounded depth

The machine keeps no count of depth, so this is an interpreter.
*/

:- meta_predicate call_with_depth_limit(0, +, -).

%!  call_with_depth_limit(:Goal, +Limit, -Result) is nondet.
%
%   Calls Goal, and makes calls nested deeper than Limit fail. Result is the deepest level reached
%   since the last solution, or finally `depth_limit_exceeded` if some call was cut off. A built-in,
%   a library predicate or a constraint is one level.

call_with_depth_limit(M:Goal, Limit, Result) :-
    must_be(integer, Limit),
    Search = search(Limit, Deepest),
    Deepest = deepest(_),
    nb_setarg(1, Deepest, 1),
    (   opaque(Goal, M, 1, Search),
        arg(1, Deepest, Reached),
        nb_setarg(1, Deepest, 1),
        Result = Reached
    ;   arg(1, Deepest, Reached),
        Reached > Limit,
        Result = depth_limit_exceeded
    ).

opaque(Goal, M, Depth, Search) :-
    '$level'(Level),
    solve(Goal, M, Level, Depth, Search).

% A cut goes back to Level.
solve(Goal, M, Level, Depth, Search) :-
    (   var(Goal) -> instantiation_error(Goal)
    ;   Goal = Inner:Plain -> solve(Plain, Inner, Level, Depth, Search)
    ;   Goal == ! -> '$cut'(Level)
    ;   control(Goal, in(M, Level, Depth, Search), Interpreted) -> call(Interpreted)
    ;   Search = search(Limit, Deepest),
        (   arg(1, Deepest, Reached), Depth > Reached -> nb_setarg(1, Deepest, Depth) ; true ),
        Depth =< Limit,
        resolve(Goal, M, Depth, Search)
    ).

control((A, B), In, (part(A, In), part(B, In))).
control((If -> Then ; Else), In, (closed(If, In) -> part(Then, In) ; part(Else, In))).
control((If *-> Then ; Else), In, (closed(If, In) *-> part(Then, In) ; part(Else, In))).
control((A ; B), In, (part(A, In) ; part(B, In))).
control((If -> Then), In, (closed(If, In) -> part(Then, In))).
control((If *-> Then), In, (closed(If, In) *-> part(Then, In))).
control(\+ A, In, \+ closed(A, In)).
control(call(A), In, closed(A, In)).
control(once(A), In, once(closed(A, In))).

part(Goal, in(M, Level, Depth, Search)) :-
    solve(Goal, M, Level, Depth, Search).

closed(Goal, in(M, _, Depth, Search)) :-
    opaque(Goal, M, Depth, Search).

resolve(Goal, M, Depth, Search) :-
    (   is_programs(M:Goal, Owner)
    ->  Deeper is Depth + 1,
        '$level'(Level),
        clause(Owner:Goal, Body),
        (   Body == true -> true ; solve(Body, Owner, Level, Deeper, Search) )
    ;   call(M:Goal)
    ).

is_programs(M:Goal, Owner) :-
    predicate_property(M:Goal, implementation_module(Owner)),
    (   Owner == M -> true ; \+ predicate_property(M:Goal, meta_predicate(_)) ),
    functor(Goal, Name, Arity),
    (   '$defines'(Name, Arity, Owner, _, _:_) -> true ; predicate_property(M:Goal, dynamic) ).
