% Takes the sixth derivative of Size formulas, simplifying after each step.
%
% size: 30
% test: run(1) prints 21157

derivative(X, X, 1) :- !.
derivative(C, _, 0) :- atomic(C), !.
derivative(U + V, X, DU + DV) :- derivative(U, X, DU), derivative(V, X, DV).
derivative(U - V, X, DU - DV) :- derivative(U, X, DU), derivative(V, X, DV).
derivative(U * V, X, DU * V + U * DV) :- derivative(U, X, DU), derivative(V, X, DV).
derivative(U / V, X, (DU * V - U * DV) / V ^ 2) :- derivative(U, X, DU), derivative(V, X, DV).
derivative(U ^ N, X, N * U ^ M * DU) :- integer(N), M is N - 1, derivative(U, X, DU).
derivative(sin(U), X, cos(U) * DU) :- derivative(U, X, DU).
derivative(cos(U), X, -1 * sin(U) * DU) :- derivative(U, X, DU).
derivative(exp(U), X, exp(U) * DU) :- derivative(U, X, DU).
derivative(log(U), X, DU / U) :- derivative(U, X, DU).

simplify(Formula, Simple) :-
    (   compound(Formula)
    ->  Formula =.. [Operator|Operands0],
        maplist(simplify, Operands0, Operands),
        Formula1 =.. [Operator|Operands],
        (   reduce(Formula1, Reduced)
        ->  Simple = Reduced
        ;   Simple = Formula1
        )
    ;   Simple = Formula
    ).

reduce(A + B, C) :- number(A), number(B), C is A + B.
reduce(0 + A, A).
reduce(A + 0, A).
reduce(A + B, 2 * A) :- A == B.
reduce(A - 0, A).
reduce(A - B, 0) :- A == B.
reduce(A * B, C) :- number(A), number(B), C is A * B.
reduce(0 * _, 0).
reduce(_ * 0, 0).
reduce(1 * A, A).
reduce(A * 1, A).
reduce(0 / _, 0).
reduce(_ ^ 0, 1).
reduce(A ^ 1, A).

leaves(Formula, Count0, Count) :-
    (   compound(Formula)
    ->  Formula =.. [_|Operands],
        foldl(leaves, Operands, Count0, Count)
    ;   Count is Count0 + 1
    ).

run(Size) :-
    aggregate_all(sum(Leaves), (between(1, Size, K), sixth(K, Formula), leaves(Formula, 0, Leaves)), Total),
    writeln(Total).

sixth(K, Formula) :-
    foldl(step, [x, x, x, x, x, x], sin(K * x) * exp(x ^ 2) + log(x) / (x + K), Formula).

step(X, Formula, Simple) :-
    derivative(Formula, X, Derivative),
    simplify(Derivative, Simple).
