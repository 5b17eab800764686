% The texts of the standard errors, and the printing of message lines.

text(instantiation_error, "Arguments are not sufficiently instantiated").
text(uninstantiation_error(a), "Expected an unbound variable, found a").
text(type_error(integer, "1"), "Type error: expected integer, found \"1\" (a string)").
text(type_error(evaluable, pie/0), "Arithmetic: pie/0 is not a function").
text(domain_error(order, a), "Domain error: expected order, found a").
text(existence_error(stream, s), "stream s does not exist").
text(permission_error(modify, static_procedure, a/1), "No permission to modify static procedure a/1").
text(representation_error(character_code), "Cannot represent the value: character code").
text(evaluation_error(float_overflow), "Arithmetic: float overflow").
text(resource_error(memory), "Not enough resources: memory").
text(syntax_error(illegal_number), "Syntax error: illegal number").
text(novel(1), "Unknown error: novel(1)").
text(mine(1), "Mine: 1").

prolog:error_message(mine(X)) --> [ 'Mine: ~w'-[X] ].

printed(Prefix, Lines, Text) :-
    with_output_to(string(Text), print_message_lines(current_output, Prefix, Lines)).

:- begin_tests(messages).

test(standard_errors, [forall(text(Formal, Expected)), Text == Expected]) :-
    message_to_string(error(Formal, _), Text).
test(context, Text == "p/1: Domain error: expected a, found b (why)") :-
    message_to_string(error(domain_error(a, b), context(system:p/1, why)), Text).
test(unknown_message, Text == "Unknown message: what") :-
    message_to_string(what, Text).
test(prefix_on_each_line, Text == "> a1\n> b\n") :-
    printed('> ', [a, '~w'-[1], nl, ansi(bold, '~w', [b])], Text).
test(no_prefix_and_no_line_end, Text == "a") :-
    printed('> ', [at_same_line, a, flush], Text).
test(faulty_format_is_shown, true(sub_string(Text, _, _, _, "cannot print"))) :-
    printed('', ['~d'-[a]], Text).

:- end_tests(messages).
