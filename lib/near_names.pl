:- module('$near_names', ['$near_names'/3]).

% Guessing the name that was meant.

% Nearest are those of Candidates, at most five, that Name/Arity is most likely
% a slip for: the same name with another arity, or else the fewest typing errors.
'$near_names'(Name/Arity, Candidates, Nearest) :-
    findall(Distance-Candidate,
            ( member(Candidate, Candidates),
              Candidate \== Name/Arity,
              distance(Name/Arity, Candidate, Distance)
            ),
            Scored),
    sort(Scored, Sorted),
    findall(Candidate, limit(5, ( Sorted = [Least-_|_], member(Least-Candidate, Sorted) )), Nearest).

distance(Name/Arity, Other/OtherArity, Distance) :-
    (   Name == Other
    ->  Distance = 0
    ;   atom_length(Name, Length),
        atom_length(Other, OtherLength),
        Allowed is min(2, Length // 3),
        abs(Length - OtherLength) =< Allowed,
        maplist(lower_case_chars, [Name, Other], [Chars, OtherChars]),
        between(0, Allowed, Slips),
        within_slips(Chars, OtherChars, Slips)
    ->  Distance is 1 + 2 * Slips + min(1, abs(Arity - OtherArity))
    ).

lower_case_chars(Name, Chars) :-
    downcase_atom(Name, Lower),
    atom_chars(Lower, Chars).

% A slip changes, drops or adds a character, or swaps two.
within_slips([], [], _) :-
    !.
within_slips([Same|Left], [Same|Right], Slips) :-
    !,
    within_slips(Left, Right, Slips).
within_slips(Left, Right, Slips) :-
    Slips > 0,
    Fewer is Slips - 1,
    slip(Left, Right, LeftRest, RightRest),
    within_slips(LeftRest, RightRest, Fewer).

slip([_|Left], [_|Right], Left, Right).
slip([_|Left], Right, Left, Right).
slip(Left, [_|Right], Left, Right).
slip([A, B|Left], [B, A|Right], Left, Right).
