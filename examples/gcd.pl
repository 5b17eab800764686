% Euclid's algorithm: of all the gcd(N) that are posted, their greatest common divisor is left.
%
%   ?- gcd(12), gcd(42), gcd(27).
%   gcd(3).

:- use_module(library(chr)).
:- chr_constraint gcd/1.

% zero comes first, so reduce never divides by 0.
zero   @ gcd(0) <=> true.
reduce @ gcd(N) \ gcd(M) <=> N =< M | R is M mod N, gcd(R).
