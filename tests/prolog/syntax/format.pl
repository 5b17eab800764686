% format/2,3: each directive, columns, sinks and errors.

formats("~w ~q ~p ~k", ['A', 'A', 'A', 1+2], "A 'A' 'A' +(1,2)").
formats("~W", ['A'+1, [quoted(true), ignore_ops(true)]], "+('A',1)").
formats("~w", alone, "alone").
formats("~a ~a ~s ~s", [a, 1.5, `bc`, "d"], "a 1.5 bc d").
formats("~c~3c~*c", [0'a, 0'b, 2, 0'c], "abbbcc").
formats("~i~~~2n~N.~N", [skipped], "~\n\n.\n").
formats("~d ~2d ~2d ~d", [-7, 1234, -5, 1+2], "-7 12.34 -0.05 3").
formats("~D ~2D ~D ~I", [1234567, 1234567, -123, 1000000], "1,234,567 12,345.67 -123 1_000_000").
formats("~2r ~16r ~16R ~r", [5, -255, 255, 8], "101 -ff FF 10").
formats("~f ~0f ~2f ~20f", [1, 2.5, 2.675, 0.1], "1.000000 2 2.67 0.10000000000000000555").
formats("~2f ~0f ~1f", [-1r3, 5r2, 100000000000000000001], "-0.33 3 100000000000000000001.0").
formats("~e ~0e ~2e ~e", [1.5, 25.0, 9999, 0], "1.500000e+00 2e+01 1.00e+04 0.000000e+00").
formats("~2e", [5285], "5.28e+03").
formats("~3e ~1e", [123456789012345678901234567890, -1r300], "1.235e+29 -3.3e-03").
formats("~g ~3g ~g ~g", [1.5, 1234.5, 0.00001, 1r3], "1.5 1.23e+03 1e-05 0.333333").
formats("~f ~e ~g", [inf, -inf, nan], "inf -inf nan").
formats("a~4|b", [], "a   b").
formats("~ta~4|~tb~t~4+|", [], "   a b  |").
formats("~`-t~3|~n~48té~3|", [], "---\n00é").
formats("abcde~2|f~3+g~+h", [], "abcdef  g       h").
formats("abcde~2|f~5|g", [], "abcdef  g").
formats("~`at~`bt~`ct~4|", [], "abbc").
formats("a~t~@~4|b", [write(x)], "a  xb").

:- begin_tests(format).

test(directives, [forall(formats(Format, Arguments, Expected)), Text == Expected]) :-
    format(string(Text), Format, Arguments).
test(columns_count_earlier_output, Text == "ab  c") :-
    with_output_to(string(Text), (write(ab), format("~tc~5|"))).
test(sinks, [Atom, Codes, Chars, Open] == [a, `b`, [c], [0'd|Tail]]) :-
    format(atom(Atom), a, []),
    format(codes(Codes), `b`, []),
    format(chars(Chars), [c], []),
    format(codes(Open, Tail), "d", []).
test(many_digits, Length == 70002) :-
    format(atom(Atom), "~70000f", [0.5]),
    atom_length(Atom, Length).
test(output_before_an_error, Text == "a") :-
    with_output_to(string(Text), catch(format("a~w"), error(format(_), _), true)).
test(failing_goal, fail) :-
    format(atom(_), "~@", [fail]).

test(errors, [forall(raises(Format, Arguments, Error)), error(Error)]) :-
    format(atom(_), Format, Arguments).
test(unknown_sink, error(type_error(output, file(x)))) :-
    format(file(x), "", []).

raises(_, [], instantiation_error).
raises(1, [], type_error(text, 1)).
raises("~w", [], format('not enough arguments')).
raises("", [a], format('too many arguments')).
raises("~", [], format('truncated format specification')).
raises("~*c", [-1, 0'a], format(_)).
raises("~z", [a], existence_error(format_character, z)).
raises("~d", [1.0], format_argument_type(d, 1.0)).
raises("~a", [f(x)], format_argument_type(a, f(x))).
raises("~c", [a], format_argument_type(c, a)).
raises("~s", [1], format_argument_type(s, 1)).
raises("~f", [a], type_error(evaluable, a/0)).
raises("~37r", [1], domain_error(radix, 37)).
raises("~1000000000000c", [0'a], resource_error(_)).
raises("~1000000000f", [1r3], resource_error(_)).

:- end_tests(format).
