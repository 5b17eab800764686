% The sieve of Eratosthenes: upto(N) makes candidates of 2 to N, and each removes its multiples.
%
%   ?- upto(12).
%   prime(11),
%   prime(7),
%   prime(5),
%   prime(3),
%   prime(2).

:- use_module(library(chr)).
:- chr_constraint upto/1, prime/1.

done  @ upto(N) <=> N < 2 | true.
count @ upto(N) <=> M is N - 1, upto(M), prime(N).
sift  @ prime(P) \ prime(N) <=> N mod P =:= 0 | true.
