% Rules that ask library(clpfd), and a program that has its own use for some of its names.

:- use_module(library(chr)).
:- use_module(library(clpfd)).

:- chr_constraint larger/3, digit/2, apart/3, either/2.

larger(X, Y, Z) <=> X #=< Y | Z #= Y.
larger(X, Y, Z) <=> Y #=< X | Z #= X.

digit(X, Answer) <=> X in 0..9 | Answer = yes.
digit(X, Answer) <=> #\ X in 0..9 | Answer = no.

apart(X, Y, Answer) <=> X #\= Y | Answer = yes.

either(X, Answer) <=> X * X #< 10 #\/ X #> 100 | Answer = yes.

label(own).

:- begin_tests(clpfd_guards).

test(asks_without_telling) :- larger(X, Y, Z), \+ fd_var(X), \+ fd_var(Y), Z \== X, Z \== Y.
test(by_values, Z == 4) :- larger(3, 4, Z).
test(by_bounds, Z == Y) :- larger(X, Y, Z), X in 1..3, Y #> 5.
test(by_a_constraint, Z == X) :- larger(X, Y, Z), X #> Y.
test(by_a_chain, Z == Y) :- larger(X, Y, Z), X #< W, W #= Y + 1.
test(by_propagation, Answer == yes) :- digit(X, Answer), X #= 2 * Y, Y in 0..4.
test(negated, Answer == no) :- digit(X, Answer), X in -5 .. -1 \/ 10..20.
test(undecided) :- digit(X, Answer), X in 5..10, var(Answer).
test(by_a_disequality, Answer == yes) :- apart(X, Y, Answer), Y #\= X.
test(by_gaps, Answer == yes) :- apart(X, Y, Answer), X in 1 \/ 3, Y in 2 \/ 4.
test(not_linear, Answer == yes) :- either(X, Answer), X in -4..3, var(Answer), X #> -4.
test(own_definition_wins, X == own) :- label(X).

:- end_tests(clpfd_guards).
