% Atoms, strings and characters. SWI-Prolog 9.0.4 passes all but the last unit.

:- encoding(utf8).

:- begin_tests(text).

% Since a test may leave no choice point, this also shows that each of these modes is deterministic.
test(one_answer, [forall(gives(Goal, Result, Expected)), Result == Expected]) :- Goal.
test(answers, [forall(enumerates(Goal, Result, Expected)), Results == Expected]) :- findall(Result, Goal, Results).
test(no_answer, [forall(fails(Goal)), fail]) :- Goal.
test(errors, [forall(raises(Goal, Expected)), Error =@= Expected]) :- catch(Goal, error(Error, _), true).

gives(atom_length(größe, N), N, 5).
gives(atom_length(-12, N), N, 3).
gives(string_length("→", N), N, 1).
gives(atom_chars(A, ['4', '2']), A, '42').
gives(atom_chars(né, [n|T]), T, [é]).
gives(atom_codes(A, "xy"), A, xy).
gives(atom_codes(1.5, L), L, `1.5`).
gives(string_chars(S, [a, b]), S, "ab").
gives(string_codes(ab, L), L, `ab`).
gives(char_code(C, 955), C, λ).
gives(char_code(a, C), C, 97).
gives(number_codes(N, ` 0x1f`), N, 31).
gives(number_chars(N, [-, '2', '.', '5']), N, -2.5).
gives(number_chars(10, [A, B]), A-B, '1'-'0').
gives(atom_number('1r3', N), N, 1r3).
gives(atom_number(A, 7), A, '7').
gives(number_string(N, "-3"), N, -3).
gives(name(X, `12`), X, 12).
gives(name(X, `12b`), X, '12b').
gives(atom_string(A, "5"), A, '5').
gives(atom_string(5, S), S, "5").
gives(text_to_string([h, i], S), S, "hi").
gives(upcase_atom('élan 1', A), A, 'ÉLAN 1').
gives(downcase_atom('ÀB', A), A, àb).
gives(string_upper(ab, S), S, "AB").
gives(string_lower("AB", S), S, "ab").
gives(string_code(2, "aéb", C), C, 233).
gives(atom_concat(a, 1, A), A, a1).
gives(atom_concat(A, é, café), A, caf).
gives(atom_concat(ca, A, café), A, fé).
gives(string_concat("a", b, S), S, "ab").
gives(atomic_concat(a, 1, A), A, a1).
gives(sub_atom(héllo, 1, 2, A, S), A-S, 2-él).
gives(sub_atom(héllo, B, 2, 0, S), B-S, 3-lo).
gives(sub_atom(héllo, 1, L, 1, S), L-S, 3-éll).
gives(sub_atom(héllo, B, _, 0, lo), B, 3).
gives(sub_string("hello", 0, 1, _, S), S, "h").
gives(sub_atom_icasechk('xABab', B, ab), B, 1).
gives(atomic_list_concat([a, "b", 1.0], A), A, 'ab1.0').
gives(atomic_list_concat([a, b], ', ', A), A, 'a, b').
gives(atomic_list_concat(L, --, 'a--1----'), L, [a, '1', '', '']).
gives(atomic_list_concat([a, X], :, 'a:b'), X, b).
gives(atomics_to_string([a, 1], S), S, "a1").
gives(split_string("k=v;;w", "=;", "", L), L, ["k", "v", "", "w"]).
gives(split_string("x,  ,y ", ",", " ", L), L, ["x", "", "y"]).
gives(split_string(" x   y ", " ", " ", L), L, ["x", "y"]).
gives(split_string("\tx y\n", "", "\t\n", L), L, ["x y"]).
gives(normalize_space(atom(A), " x \n y "), A, 'x y').
gives(char_type(b, lower(U)), U, 'B').
gives(char_type(U, upper(é)), U, 'É').
gives(char_type(L, to_lower('A')), L, a).
gives(char_type(a, to_lower(U)), U, 'A').
gives(char_type(f, xdigit(W)), W, 15).
gives(code_type(C, digit(3)), C, 0'3).
gives(code_type(0'[, paren(C)), C, 0']).
gives(char_type(C, end_of_file), C, end_of_file).

enumerates(atom_concat(A, B, xé), A+B, [''+xé, x+é, xé+'']).
enumerates(atom_concat(A, A, abab), A, [ab]).
enumerates(string_concat(A, _, ab), A, ["", "a", "ab"]).
enumerates(sub_atom(ab, B, L, A, S), B/L/A/S, [0/0/2/'', 0/1/1/a, 0/2/0/ab, 1/0/1/'', 1/1/0/b, 2/0/0/'']).
enumerates(sub_atom(ééaéé, B, _, A, é), B-A, [0-4, 1-3, 3-1, 4-0]).
enumerates(sub_atom(aaa, B, _, _, aa), B, [0, 1]).
enumerates(sub_atom(ab, B, _, _, ''), B, [0, 1, 2]).
enumerates(sub_atom(abc, _, 2, _, S), S, [ab, bc]).
enumerates(sub_atom(abc, 1, _, _, S), S, ['', b, bc]).
enumerates(sub_string(abc, _, _, 1, S), S, ["ab", "b", ""]).
enumerates(( member(I, [3, 1, 4, 4, 2]), string_code(I, 'é→aλ', C) ), C, `aéλλ→`).
enumerates(char_type(C, white), C, ['\t', ' ']).
enumerates(char_type(C, paren(_)), C, ['(', '[', '{']).
enumerates(char_type(' ', T), T, [ascii, white, print, space, to_lower(' '), to_upper(' ')]).
enumerates(( member(C, [é, '7', '_', +, ' ']), char_type(C, Type) ), C, Chars) :-
    member(Type-Chars, [ alpha-[é], alnum-[é, '7'], csym-[é, '7', '_'], csymf-[é, '_'], digit-['7'],
                         punct-['_', +], graph-[é, '7', '_', +], lower-[é], upper-[], cntrl-[],
                         prolog_var_start-['_'], prolog_atom_start-[é], prolog_symbol-[+] ]).

fails(atom_length(abc, 2)).
fails(atom_number('1a', _)).
fails(atom_number(' 1', _)).
fails(number_string(_, "one")).
fails(atom_concat(b, _, abc)).
fails(sub_atom(abc, 2, 2, _, _)).
fails(sub_atom(abc, _, 1, _, ab)).
fails(sub_atom(abc, 4, _, _, _)).
fails(string_code(0, "a", _)).
fails(string_code(2, "a", _)).
fails(char_type(a, digit(_))).

raises(Goal, instantiation_error) :-
    member(Goal, [ atom_length(_, _), atom_chars(_, [a|_]), atom_codes(_, [_]), char_code(_, _),
                   number_codes(_, _), atom_number(_, _), name(_, _), atom_string(_, _), atom_concat(a, _, _),
                   atom_concat(_, _, _), sub_atom(_, _, _, _, _), atomic_list_concat([_], _),
                   atomic_list_concat(_, a, _), upcase_atom(_, _), char_type(_, _) ]).
raises(atom_length(f(a), _), type_error(text, f(a))).
raises(atom_length(a, b), type_error(integer, b)).
raises(atom_chars(f(a), _), type_error(atom, f(a))).
raises(atom_chars(_, [a, f(b)]), type_error(character, f(b))).
raises(atom_chars(_, a), type_error(list, a)).
raises(atom_codes(_, [-1]), type_error(character_code, -1)).
raises(char_code(ab, _), type_error(character, ab)).
raises(char_code(_, a), type_error(integer, a)).
raises(number_codes(_, `3 `), syntax_error(illegal_number)).
raises(number_chars(a, _), type_error(number, a)).
raises(atom_number(1, _), type_error(atom, 1)).
raises(atom_concat(f(a), b, _), type_error(atomic, f(a))).
raises(sub_atom(f(a), _, _, _, _), type_error(atom, f(a))).
raises(sub_atom(a, b, _, _, _), type_error(integer, b)).
raises(sub_atom(a, _, -1, _, _), domain_error(not_less_than_zero, -1)).
raises(atomic_list_concat([f(a)], _), type_error(text, f(a))).
raises(atomic_list_concat(_, '', a), domain_error(non_empty_atom, '')).
raises(get_string_code(3, "ab", _), domain_error(range(1, 2), 3)).
raises(char_type(ab, alpha), type_error(character, ab)).
raises(char_type(a, vowel), type_error(char_type, vowel)).

:- end_tests(text).

:- begin_tests(text_beyond_swi).

test(text_concat, [A, B, C] == [ab, "ab", `a`]) :-
    text_concat(a, b, A), text_concat(a, "b", B), text_concat(C, b, `ab`).

test(iso_errors, [ forall(member(Goal-Expected, [ atom_length(1, _)-type_error(atom, 1),
                                                  char_code(_, -1)-representation_error(character_code) ])),
                   setup(set_prolog_flag(iso, true)), cleanup(set_prolog_flag(iso, false)),
                   Error == Expected ]) :-
    catch(Goal, error(Error, _), true).

:- end_tests(text_beyond_swi).
