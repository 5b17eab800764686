% Finite choices in ech's style, with a labeling constraint that stays on.

:- lib(ech).
:- handler choices.
:- option(single_symmetric_simpagation, off).
:- op(700, xfx, [among, unlike]).

:- constraints (among)/2, (unlike)/2, trio/1.
:- constraints chr_labeling/0:at_lower(1).

none   ::= _ among [] <=> fail.
one    ::= X among [Value] <=> X = Value.
known  ::= X among Values <=> nonvar(X) | memberchk(X, Values).
merge  ::= X among As, X among Bs <=> intersection(As, Bs, Values), X among Values.

apart  ::= X unlike Y <=> X ~= Y | true.
same   ::= X unlike X <=> fail.
strike ::= X unlike Y, X among Values <=> nonvar(Y), delete(Y, Values, Rest) | X among Rest.

trio(X), trio(Y), trio(Z) <=> X + Y + Z =:= 6 | true.

label  ::= chr_labeling, X among Values <=> member(X, Values), chr_labeling.
