% A program that does not import library(clpfd) sees none of it.

:- use_module(library(clpfd), []).

:- op(700, xfx, #=).

X #= Y :- X == Y.

same(X, Y) :- X #= Y.

:- begin_tests(clpfd_unasked).

test(no_autoloading, [forall(member(Goal, [label([]), sum([], =, 0), transpose([], _), propagate, element(_, [], _)])),
                      error(existence_error(procedure, _))]) :-
    call(Goal).
test(no_inlining, fail) :- same(_, 1).

:- end_tests(clpfd_unasked).
