% SEND + MORE = MONEY, where each letter is a different digit, with library(clpfd).
%
%   ?- puzzle(Letters), label(Letters).
%   Letters = [9, 5, 6, 7, 1, 0, 8, 2] ;
%   false.
%
% Before any search, propagation has found three of the letters:
%
%   ?- forall(puzzle(Letters), ( maplist(fd_dom, Letters, Domains), writeln(Domains) )).
%   [9..9,4..7,5..8,2..8,1..1,0..0,2..8,2..8]
%   true.

:- use_module(library(clpfd)).

puzzle(Letters) :-
    Letters = [S, E, N, D, M, O, R, Y],
    Letters ins 0..9,
    all_different(Letters),
    S #\= 0,
    M #\= 0,
              1000*S + 100*E + 10*N + D +
              1000*M + 100*O + 10*R + E #=
    10000*M + 1000*O + 100*N + 10*E + Y.
