% Type inference for a small functional language with overloading. A class constraint that cannot be
% decided yet stays in the store, where it is the context of the type, as in Haskell.
%
%   ?- type_of(fun(f, fun(x, app(f, app(f, x)))), Type).
%   Type = ((_A->_A)->_A->_A).
%
%   ?- type_of(fun(x, fun(y, if([x] == [y], x < y, true))), Type).
%   Type = (_A->_A->bool),
%   ord(_A).
%
% Functions cannot be compared, and no type is its own argument:
%
%   ?- type_of(fun(x, x) == fun(y, y), Type).
%   false.
%
%   ?- type_of(fun(x, app(x, x)), Type).
%   false.

:- use_module(library(chr)).

% typed(Scope, Expression, Type): Scope has a pair Name-Type for each variable, the innermost first.
% eq(Type), ord(Type): its values can be compared with ==, or with <.
:- chr_constraint typed/3, eq/1, ord/1.

% boolean comes before variable, since true and false are atoms too.
integer  @ typed(_, N, T) <=> integer(N) | same(T, int).
boolean  @ typed(_, B, T) <=> memberchk(B, [true, false]) | same(T, bool).
nil      @ typed(_, [], T) <=> same(T, list(_)).
variable @ typed(S, X, T) <=> atom(X) | memberchk(X-Declared, S), same(T, Declared).
cons     @ typed(S, [X|Xs], T) <=> same(T, list(A)), typed(S, X, A), typed(S, Xs, T).
function @ typed(S, fun(X, Body), T) <=> same(T, (A -> B)), typed([X-A|S], Body, B).
apply    @ typed(S, app(F, X), T) <=> typed(S, F, (A -> T)), typed(S, X, A).
choice   @ typed(S, if(If, Then, Else), T) <=> typed(S, If, bool), typed(S, Then, T), typed(S, Else, T).
plus     @ typed(S, X + Y, T) <=> same(T, int), typed(S, X, int), typed(S, Y, int).
equal    @ typed(S, X == Y, T) <=> same(T, bool), typed(S, X, A), typed(S, Y, A), eq(A).
less     @ typed(S, X < Y, T) <=> same(T, bool), typed(S, X, A), typed(S, Y, A), ord(A).
unknown  @ typed(_, Expression, _) <=> type_error(expression, Expression).

% The instances. These wake as unification fills a type in.
eq_list    @ eq(list(A)) <=> eq(A).
eq_base    @ eq(T) <=> nonvar(T) | memberchk(T, [int, bool]).
ord_list   @ ord(list(A)) <=> ord(A).
ord_base   @ ord(T) <=> nonvar(T) | T = int.

% The context is kept as short as it can be.
eq_once    @ eq(T) \ eq(T) <=> true.
ord_once   @ ord(T) \ ord(T) <=> true.
superclass @ ord(T) \ eq(T) <=> true.

same(A, B) :-
    unify_with_occurs_check(A, B).

type_of(Expression, Type) :-
    typed([], Expression, Type).
