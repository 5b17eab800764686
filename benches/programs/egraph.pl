% Three rounds of equality saturation on Size polynomials that share their terms.
% A class of equal expressions is a variable, so merging two classes is unification.
%
% size: 300
% test: run(1) prints 93

:- use_module(library(chr)).

:- if(getenv('BENCH_DECLARED', _)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint node(?, ?), found(?, ?), equal(?, ?), search, rebuild.
:- else.
:- chr_constraint node/2, found/2, equal/2, search/0, rebuild/0.
:- endif.

% node(Operation, Class): Operation, whose operands are classes, belongs to Class.
congruence @ node(Operation, A) \ node(Operation, B) <=> A = B.

% The graph stands still during the search, so that a round ends.
commute_sum     @ search, node(A + B, E) ==> found(B + A, E).
commute_product @ search, node(A * B, E) ==> found(B * A, E).
associate       @ search, node(AB + C, E), node(A + B, AB) ==> found(B + C, BC), found(A + BC, E).
distribute      @ search, node(A * BC, E), node(B + C, BC) ==>
                      found(A * B, AB), found(A * C, AC), found(AB + AC, E).
factor          @ search, node(AB + AC, E), node(A * B, AB), node(A * C, AC) ==>
                      found(B + C, BC), found(A * BC, E).
times_one       @ search, node(A * One, E), node(leaf(1), One) ==> equal(A, E).
searched        @ search <=> true.

add     @ rebuild \ found(Operation, Class) <=> node(Operation, Class).
merge   @ rebuild \ equal(A, B) <=> A = B.
rebuilt @ rebuild <=> true.

class(Expression, Class) :-
    (   Expression =.. [Operator, Left, Right],
        memberchk(Operator, [+, *])
    ->  class(Left, A),
        class(Right, B),
        Operation =.. [Operator, A, B]
    ;   Operation = leaf(Expression)
    ),
    node(Operation, Class).

run(Size) :-
    numlist(1, Size, Indexes),
    maplist(polynomial, Indexes),
    round, round, round,
    aggregate_all(count, find_chr_constraint(node(_, _)), Nodes),
    writeln(Nodes).

polynomial(I) :-
    J is I + 1,
    class(x(I) * y(I) + x(I) * y(J) + y(I) * (x(J) + z(I) * 1) + z(J), _).

round :-
    search,
    rebuild.
