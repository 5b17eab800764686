% Sifts the primes up to Size, then counts the ways to write Size as the sum of two.
%
% size: 12000
% test: run(50) prints 15-4

:- use_module(library(chr)).

:- if(getenv('BENCH_DECLARED', _)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint candidates(+int, +int), prime(+int), split(+int), ways(+int).
:- else.
:- chr_constraint candidates/2, prime/1, split/1, ways/1.
:- endif.

% candidates(From, To): the numbers that are still to be tried.
exhausted @ candidates(From, To) <=> From > To | true.
propose   @ candidates(From, To) <=> prime(From), Next is From + 1, candidates(Next, To).
sift      @ prime(P) \ prime(N) <=> N mod P =:= 0 | true.

pair  @ split(N), prime(P), prime(Q) ==> P < Q, P + Q =:= N | ways(1).
done  @ split(_) <=> true.
total @ ways(A), ways(B) <=> Sum is A + B, ways(Sum).

run(Size) :-
    candidates(2, Size),
    ways(0),
    split(Size),
    aggregate_all(count, find_chr_constraint(prime(_)), Primes),
    find_chr_constraint(ways(Ways)),
    writeln(Primes-Ways).
