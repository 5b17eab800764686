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

% As member/2, with no choice point after the last item and no library to load.
'$one_of'([First|Items], Item) :-
    '$one_of'(Items, First, Item).

'$one_of'([], Item, Item).
'$one_of'([Next|Items], First, Item) :-
    (   Item = First
    ;   '$one_of'(Items, Next, Item)
    ).
