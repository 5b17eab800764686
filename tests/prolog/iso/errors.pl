% ISO 8.11 to 8.14, 8.16 and 8.17: the errors of each built-in. What they do otherwise is tested in
% host/ and syntax/. The outcomes are SWI-Prolog 9's.

:- use_module('../cases').
:- style_check(-singleton).

:- begin_tests(errors).
test(case, forall(( member(Way, [called, compiled]), (Goal gives Outcome) ))) :- has_outcome(Way, Goal, Outcome).
:- end_tests(errors).

% Each of these has a stream as its first argument.
reads(get_char(_, _)).
reads(peek_char(_, _)).
reads(get_code(_, _)).
reads(peek_code(_, _)).
reads(get_byte(_, _)).
reads(peek_byte(_, _)).
reads(read(_, _)).
reads(read_term(_, _, [])).
reads(set_input(_)).
reads(at_end_of_stream(_)).

writes(put_char(_, a)).
writes(put_code(_, 97)).
writes(put_byte(_, 97)).
writes(nl(_)).
writes(write(_, a)).
writes(writeq(_, a)).
writes(write_canonical(_, a)).
writes(write_term(_, a, [])).
writes(flush_output(_)).
writes(set_output(_)).

on_stream(Goal) :-
    (   reads(Goal) ; writes(Goal) ; member(Goal, [close(_), close(_, []), set_stream_position(_, '$stream_position'(0, 1, 0, 0))]) ).

from(Text, In, Goal) :-
    setup_call_cleanup(open_string(Text, In), Goal, close(In)).

Goal gives error(instantiation_error) :- on_stream(Goal).
Goal gives error(domain_error(stream_or_alias, 1.5)) :- on_stream(Goal), arg(1, Goal, 1.5).
Goal gives error(existence_error(stream, nowhere)) :- on_stream(Goal), arg(1, Goal, nowhere).
Goal gives error(permission_error(input, stream, _)) :- reads(Goal), arg(1, Goal, user_output).
Goal gives error(permission_error(output, stream, _)) :- writes(Goal), arg(1, Goal, user_input).

% 8.11
current_input(f(x)) gives error(domain_error(stream_or_alias, f(x))).
current_output(f(x)) gives error(domain_error(stream_or_alias, f(x))).
open(_, read, _) gives error(instantiation_error).
open(f, _, _) gives error(instantiation_error).
open(f, 1, _) gives error(type_error(atom, 1)).
open(f, red, _) gives error(domain_error(io_mode, red)).
open(f, read, _, [_|_]) gives error(instantiation_error).
open(f, read, _, a) gives error(type_error(list, a)).
open('/no/such/file', read, _) gives error(existence_error(source_sink, '/no/such/file')).
close(user_output, [_]) gives error(instantiation_error).
stream_property(f(x), _) gives error(domain_error(_, f(x))).
stream_property(_, colour(_)) gives false.
from("a", In, set_stream_position(In, here)) gives error(domain_error(stream_position, here)).

% 8.12, 8.13
from("a", In, get_char(In, 1.5)) gives error(type_error(character, 1.5)).
from("a", In, get_code(In, f(x))) gives error(type_error(_, f(x))).
from("", In, ( peek_char(In, C), peek_code(In, D), get_char(In, E) )) gives [C, D, E]-[[end_of_file, -1, end_of_file]].
put_char(_) gives error(instantiation_error).
put_char(ab) gives error(type_error(character, ab)).
put_code(_) gives error(instantiation_error).
put_byte(_) gives error(instantiation_error).

% 8.14
from("a b.", In, read(In, _)) gives error(syntax_error(_)).
from("a", In, read(In, _)) gives error(syntax_error(_)).
from("a.", In, read_term(In, _, [_])) gives error(instantiation_error).
from("a.", In, read_term(In, _, a)) gives error(type_error(list, a)).
write_term(a, [quoted(true)|_]) gives error(instantiation_error).
write_term(a, a) gives error(type_error(list, a)).
op(_, xfx, a) gives error(instantiation_error).
op(1201, xfx, a) gives error(domain_error(operator_priority, 1201)).
op(200, yfy, a) gives error(domain_error(operator_specifier, yfy)).
op(200, xfx, ',') gives error(permission_error(modify, operator, ',')).
current_op(1201, _, _) gives error(domain_error(operator_priority, 1201)).
current_op(_, yfy, _) gives error(domain_error(operator_specifier, yfy)).
char_conversion(_, a) gives error(instantiation_error).
current_char_conversion(ab, _) gives error(type_error(character, ab)).

% 8.16
atom_length(_, _) gives error(instantiation_error).
atom_length(f(x), _) gives error(type_error(_, f(x))).
atom_length(a, b) gives error(type_error(integer, b)).
atom_concat(_, b, _) gives error(instantiation_error).
atom_concat(f(x), b, _) gives error(type_error(_, f(x))).
sub_atom(_, _, _, _, _) gives error(instantiation_error).
sub_atom(f(x), _, _, _, _) gives error(type_error(_, f(x))).
sub_atom(a, b, _, _, _) gives error(type_error(integer, b)).
atom_chars(_, [a|_]) gives error(instantiation_error).
atom_chars(_, [a, f(x)]) gives error(type_error(character, f(x))).
atom_codes(_, _) gives error(instantiation_error).
atom_codes(_, [-1]) gives error(type_error(character_code, -1)).
char_code(_, _) gives error(instantiation_error).
char_code(ab, _) gives error(type_error(character, ab)).
char_code(_, a) gives error(type_error(integer, a)).
number_chars(_, ['1'|_]) gives error(instantiation_error).
number_chars(_, ['1', ' ']) gives error(syntax_error(_)).
number_chars(_, [a]) gives error(syntax_error(_)).
number_codes(_, _) gives error(instantiation_error).
number_codes(_, `1a`) gives error(syntax_error(_)).

% 8.17
set_prolog_flag(_, on) gives error(instantiation_error).
set_prolog_flag(5, on) gives error(type_error(atom, 5)).
set_prolog_flag(unknown, perhaps) gives error(domain_error(_, perhaps)).
set_prolog_flag(bounded, true) gives error(permission_error(modify, flag, bounded)).
current_prolog_flag(5, _) gives error(type_error(atom, 5)).
current_prolog_flag(no_such_flag, _) gives false.
