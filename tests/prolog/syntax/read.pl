% Reading: the tokens, the grammar, the options and the errors.

% reads(Text, Term): Term is spelled without the syntax under test.
reads("0'a + 0''' + 0'\\n + 0' ", 97 + 39 + 10 + 32).
reads("[0xfF, 0o17, 0b101, 36'z]", [255, 15, 5, 35]).
reads("[1_000, 1 000 000, 1_\n 0]", [1000, 1000000, 10]).
reads("[1e3, 1.5E-1, 2r4]", [1000.0, 0.15, 1r2]).
reads("[-1, - 1, -(1), +1, a-1]", [-1, -(1), -(1), +(1), -(a, 1)]).
reads("-1^2 + - 1^2", +(^(-1, 2), -(^(1, 2)))).
reads("'\\x41\\\\101\\\\u0041\\s'''", 'AAA \'').
reads("'a\\\r\nb\r\nc\\c \n d'", 'ab\ncd').
reads("`ab`", [97, 98]).
reads("f( [ ], { /* */ } )", f([], {})).
reads("'[|]'(a, [])", [a]).
reads("{a, b}", {}(','(a, b))).
reads("a :- b | c, d", :-(a, '|'(b, ','(c, d)))).
reads("f(a :- b, :-)", f(:-(a, b), :-)).
reads("[a = b|c :- d]", '[|]'(=(a, b), :-(c, d))).
reads("- = * ", =(-, *)).
reads("\\+ (a, b)", \+(','(a, b))).
reads("'dynamic' - 1", -(dynamic, 1)).
reads("dynamic mod/2, xor/3", dynamic((/(mod, 2), /(xor, 3)))).
reads("\\+ mod = a", \+(=(mod, a))).
reads("a- - -1", -(a, -(-1))).
reads("1-2-3^4^5", -(-(1, 2), ^(3, ^(4, 5)))).
reads("a\u00a0=\u2003b", a = b).
reads("é(日本, →→)", 'é'('日本', '→→')).
reads("/* a /* b */ c */ d /**/", d).
reads("a. b", a).
reads("% nothing", end_of_file).

rejects("a b", operator_expected).
rejects("X(a)", operator_expected).
rejects("a = b = c", operator_clash).
rejects("a :-", operator_balance).
rejects("[a, ]", cannot_start_term).
rejects("f(a))", cannot_start_term).
rejects("f(, a)", quoted_punctuation).
rejects("[a|b|c]", list_rest).
rejects("1r0", illegal_number).
rejects("1e999", float_overflow).
rejects("'\\z'", undefined_char_escape(z)).
rejects("'\\xD800\\'", illegal_character_code).
rejects("\"a", end_of_file_in_quoted('"')).
rejects("/* a", end_of_file_in_block_comment).
rejects("write(“a”)", 'Unexpected character “ (U+201C): did you mean " ?').

from(Text, Stream, Goal) :-
    setup_call_cleanup(open_string(Text, Stream), Goal, close(Stream)).

:- begin_tests(read).

test(accepted, [forall(reads(Text, Expected)), Term == Expected]) :-
    term_string(Term, Text).
test(rejected, [forall(rejects(Text, Problem)), error(syntax_error(Problem))]) :-
    term_string(_, Text).
test(nil_is_not_its_name, fail) :-
    term_to_atom([], '\'[]\'').
test(no_arguments, Arity == 0) :-
    term_to_atom(Term, 'f()'),
    compound_name_arity(Term, f, Arity).
test(variables, Names-Singletons-Variables == ['X'=X, 'É'=E]-['É'=E]-[X, Anonymous, E]) :-
    term_string(f(X, Anonymous, E, _), "f(X, _, É, X)",
                [variable_names(Names), singletons(Singletons), variables(Variables)]).
test(bindings, Bindings == ['X'=X, 'Y'=Y]) :-
    atom_to_term('X+Y', X+Y, Bindings).
test(double_quotes, [forall(member(Form-Expected, [codes-[0'a], chars-[a], atom-a, string-"a"])), Term == Expected]) :-
    read_term_from_atom('"a"', Term, [double_quotes(Form)]).
test(subterm_positions,
     Positions == term_position(0, 23, 5, 6,
                                [ term_position(0, 4, 0, 1, [2-3]),
                                  list_position(7, 23, [string_position(8, 11), brace_term_position(13, 16, 14-15)],
                                                parentheses_term_position(17, 22, 18-21))
                                ])) :-
    term_string(_, "é(1) = [\"s\", {x}|(-12)]", [subterm_positions(Positions)]).
test(term_position, Position == '$stream_position'(13, 3, 1, 14)) :-
    from("a.\n/* é */ \n\sb.", In, (read(In, a), read_term(In, b, [term_position(Position)]))).
test(comments, Texts == ["% one", "/* two */"]) :-
    term_string(_, "% one\na /* two */", [comments([_-First, _-Second])]),
    Texts = [First, Second].
test(stops_at_the_full_stop, Next == '\n') :-
    from("f('. ', 0'., \"%\", 16'f, =..).\nb.", In, (read(In, f(_, _, _, _, _)), get_char(In, Next))).
test(nested_comment, Term == c) :-
    from("/* /* a. */ b. */ c.", In, read(In, Term)).
test(flat_comment_under_iso, [cleanup(set_prolog_flag(iso, false)), Term == b]) :-
    set_prolog_flag(iso, true),
    from("/* /* a. */ b. */ c.", In, read(In, Term)).
test(skips_a_script_line, Term == a) :-
    from("#!/bin/sh\na.", In, read(In, Term)).
test(ends, Term == end_of_file) :-
    from("a. % more", In, (read(In, a), read(In, Term))).
test(needs_a_full_stop, error(syntax_error(end_of_file))) :-
    from("a", In, read(In, _)).
test(error_place, Line-Column-Offset-Next == 2-4-7-d) :-
    from("a.\n  b c. d.", In,
         ( read(In, a),
           catch(read(In, _), error(syntax_error(_), stream(In, Line, Column, Offset)), true),
           read(In, Next)
         )).
test(quiet_errors, fail) :-
    from("a b.", In, read_term(In, _, [syntax_errors(quiet)])).
test(char_conversion, [cleanup(set_prolog_flag(char_conversion, false)), Term == f(a, &)]) :-
    char_conversion(&, a),
    set_prolog_flag(char_conversion, true),
    from("f(&, '&').", In, read(In, Term)),
    findall(From, current_char_conversion(From, a), [&, a]),
    char_conversion(&, &).
test(no_escapes, Term == 'a\\') :-
    from("'a\\'. b.", In, read_term(In, Term, [character_escapes(false)])).

test(errors, [forall(raises(Goal, Error)), error(Error)]) :-
    Goal.

raises(read(_, _), instantiation_error).
raises(read(1, _), domain_error(stream_or_alias, 1)).
raises(read(nowhere, _), existence_error(stream, nowhere)).
raises(read(user_output, _), permission_error(input, stream, user_output)).
raises(read_term(_, [_]), instantiation_error).
raises(read_term(_, [variables(_)|_]), instantiation_error).
raises(read_term(_, options), type_error(list, options)).
raises(read_term(_, [1]), domain_error(read_option, 1)).
raises(read_term(_, [double_quotes(x)]), domain_error(double_quotes, x)).
raises(atom_to_term(_, _, _), instantiation_error).
raises(term_to_atom(_, f(a)), type_error(text, f(a))).
raises(char_conversion(_, a), instantiation_error).
raises(char_conversion(a, bc), type_error(character, bc)).
raises(current_char_conversion(bc, _), type_error(character, bc)).

:- end_tests(read).
