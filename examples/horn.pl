% One Horn program, run top-down and bottom-up, with disjunction in the bodies of rules as Abdennadher
% and Schütz proposed. The program says what goes into a bicycle:
%
% part(wheel, bicycle).  part(spoke, wheel).  part(frame, bicycle).
% within(X, Z) :- part(X, Z).
% within(X, Z) :- part(X, Y), within(Y, Z).
%
% Top-down, a goal is replaced by the disjunction of its clauses, and answers come by backtracking:
%
%   ?- within(spoke, Whole).
%   Whole = wheel ;
%   Whole = bicycle ;
%   false.
%
% Bottom-up, facts give more facts, and the store ends as the least model:
%
%   ?- facts.
%   fact(within(frame, bicycle)),
%   fact(part(frame, bicycle)),
%   fact(within(spoke, bicycle)),
%   fact(within(spoke, wheel)),
%   fact(part(spoke, wheel)),
%   fact(within(wheel, bicycle)),
%   fact(part(wheel, bicycle)).
%
% The two mix. Here each answer is a model that explains a rattle:
%
%   ?- fact(sound(wheel)), fact(rattles(bicycle)).
%   fact(broken(frame)),
%   fact(rattles(bicycle)),
%   fact(sound(wheel)) ;
%   fact(broken(spoke)),
%   fact(rattles(bicycle)),
%   fact(sound(wheel)) ;
%   false.

:- use_module(library(chr)).

% part/2 and within/2 are goals to be proved. fact(Atom): Atom has been derived.
:- chr_constraint part/2, within/2, facts/0, fact/1.

% Top-down. Heads only match, so the unifications of the clauses move to the body.
part_goal   @ part(X, Y) <=> X = wheel, Y = bicycle ; X = spoke, Y = wheel ; X = frame, Y = bicycle.
within_goal @ within(X, Z) <=> part(X, Z) ; part(X, Y), within(Y, Z).

% Bottom-up. Each clause is turned round. known comes first, so no fact is used twice.
known       @ fact(Atom) \ fact(Atom) <=> true.
part_facts  @ facts <=> fact(part(wheel, bicycle)), fact(part(spoke, wheel)), fact(part(frame, bicycle)).
within_base @ fact(part(X, Z)) ==> fact(within(X, Z)).
within_step @ fact(part(X, Y)), fact(within(Y, Z)) ==> fact(within(X, Z)).

% Both at once: a fact sets off a top-down search for its cause, and a denial prunes it.
denial      @ fact(broken(X)), fact(sound(X)) ==> fail.
diagnosis   @ fact(rattles(Whole)) ==> within(X, Whole), fact(broken(X)).
