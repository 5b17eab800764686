% Writes a JSON document of Size records and parses it back, with grammars on codes.
%
% size: 20000
% test: run(5) prints 236.25

value(Value) --> blanks, bare_value(Value), blanks.

bare_value(object(Members)) --> "{", !, separated(pair, Members), "}".
bare_value(Values) --> "[", !, separated(value, Values), "]".
bare_value(text(Text)) --> quoted(Text), !.
bare_value(true) --> "true", !.
bare_value(false) --> "false", !.
bare_value(null) --> "null", !.
bare_value(Number) --> digit(D), digits(Ds), fraction(Fs), { append([D|Ds], Fs, Cs), number_codes(Number, Cs) }.

pair(Key-Value) --> blanks, quoted(Key), blanks, ":", value(Value).

separated(Item, [X|Xs]) --> call(Item, X), !, ( "," -> separated(Item, Xs) ; { Xs = [] } ).
separated(_, []) --> blanks.

quoted(Atom) --> "\"", characters(Codes), { atom_codes(Atom, Codes) }.

characters([]) --> "\"", !.
characters([C|Cs]) --> "\\", !, [Letter], { escape(Letter, C) }, characters(Cs).
characters([C|Cs]) --> [C], characters(Cs).

escape(0'n, 0'\n).
escape(0'", 0'").
escape(0'\\, 0'\\).

fraction([0'., D|Ds]) --> ".", digit(D), !, digits(Ds).
fraction([]) --> [].

digits([D|Ds]) --> digit(D), !, digits(Ds).
digits([]) --> [].

digit(D) --> [D], { code_type(D, digit) }.

blanks --> [C], { C =< 32 }, !, blanks.
blanks --> [].

document(Size) --> "[", records(Size), "]".

records(1) --> !, record(1).
records(N) --> record(N), ",\n", { N1 is N - 1 }, records(N1).

record(N) -->
    "{\"id\": ", numeral(N), ", \"name\": \"part \\\"", numeral(N), "\\\"\\n\", \"price\": ", numeral(N),
    ".25, \"stocked\": true, \"maker\": null, \"tags\": [\"steel\", {\"sizes\": [4, 8, 15]}, []]}".

numeral(N, Codes, Rest) :-
    number_codes(N, Digits),
    append(Digits, Rest, Codes).

% The numbers and the lengths of the texts, added up.
weigh(object(Members), Sum0, Sum) :- !, pairs_values(Members, Values), weigh(Values, Sum0, Sum).
weigh(text(Text), Sum0, Sum) :- !, atom_length(Text, Length), Sum is Sum0 + Length.
weigh(Values, Sum0, Sum) :- is_list(Values), !, foldl(weigh, Values, Sum0, Sum).
weigh(Number, Sum0, Sum) :- number(Number), !, Sum is Sum0 + Number.
weigh(_, Sum, Sum).

run(Size) :-
    phrase(document(Size), Codes),
    phrase(value(Value), Codes),
    weigh(Value, 0, Sum),
    format("~2f~n", [Sum]).
