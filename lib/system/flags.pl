% Enumerating Prolog flags.

%!  current_prolog_flag(?Flag, ?Value) is nondet.
%
%   Flag has Value. There is no choice point if Flag is given.

current_prolog_flag(Flag, Value) :-
    (   var(Flag)
    ->  '$flag_names'(Flags),
        '$one_of'(Flags, Flag),
        '$flag_value'(Flag, Value)
    ;   Flag = _:Name
    ->  current_prolog_flag(Name, Value)
    ;   '$flag_value'(Flag, Value)
    ).
