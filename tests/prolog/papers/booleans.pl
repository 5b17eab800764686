% Frühwirth 1995, section 4.1, and 2005, section 8.1: gates. The adder is also in the 1992 report.

:- use_module(library(chr)).
:- use_module(answer).

:- chr_constraint and/3, or/3, xor/3, neg/2.

and(P, _, Out) <=> P = 0 | Out = 0.
and(_, Q, Out) <=> Q = 0 | Out = 0.
and(P, Q, Out) <=> P = 1 | Q = Out.
and(P, Q, Out) <=> Q = 1 | P = Out.
and(P, Q, Out) <=> P = Q | Q = Out.
and(P, Q, Out) <=> Out = 1 | P = 1, Q = 1.
and(P, Q, Out), and(P, Q, Other) ==> Out = Other.

or(0, Q, Out) <=> Q = Out.
or(P, 0, Out) <=> P = Out.
or(1, _, Out) <=> Out = 1.
or(_, 1, Out) <=> Out = 1.
or(P, P, Out) <=> P = Out.
or(P, Q, 0) <=> P = 0, Q = 0.

xor(0, Q, Out) <=> Q = Out.
xor(P, 0, Out) <=> P = Out.
xor(P, Q, 0) <=> P = Q.
xor(1, Q, Out) <=> neg(Q, Out).
xor(P, 1, Out) <=> neg(P, Out).
xor(P, Q, 1) <=> neg(P, Q).
xor(P, P, Out) <=> Out = 0.

neg(P, P) <=> false.
neg(P, Out) <=> nonvar(P) | Out is 1 - P.
neg(P, Out) <=> nonvar(Out) | P is 1 - Out.

add(P, Q, CarryIn, Sum, CarryOut) :-
    xor(P, Q, Half), and(P, Q, Both),
    xor(Half, CarryIn, Sum), and(CarryIn, Half, Carried),
    or(Both, Carried, CarryOut).

% Lowest bit first.
add_bits([], [], Carry, [Carry]).
add_bits([P|Ps], [Q|Qs], Carry, [Sum|Sums]) :- add(P, Q, Carry, Sum, Next), add_bits(Ps, Qs, Next, Sums).

:- begin_tests(booleans).

test(zero_input, Z == 0) :- and(X, _, Z), X = 0, leaves([]).
test(adder_backwards, [I1, I2, O1] == [1, 1, 0]) :- add(I1, I2, 0, O1, 1), leaves([]).
test(equality_propagates, fail) :- and(1, Y, Z), neg(Y, Z).
test(critical_pair, fail) :- and(0, _, 1).
test(doubling_shifts, Sum == [0|Bits]) :- length(Bits, 4), add_bits(Bits, Bits, 0, Sum), leaves([]).

:- end_tests(booleans).
