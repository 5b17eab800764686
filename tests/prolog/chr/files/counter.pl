:- module(counter, [tick/0, ticks/1]).

:- chr_constraint tick/0, ticks/1, count/1.

tick, count(N) <=> next(N, M) | count(M).
tick <=> next(0, N), count(N).
count(N) \ ticks(Ticks) <=> Ticks = N.

next(N, M) :- M is N + 1.
