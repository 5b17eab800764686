% Asking about streams, and capturing output.

:- meta_predicate with_output_to(?, 0).

%!  stream_property(?Stream, ?Property) is nondet.
%
%   The open Stream has Property, such as alias(Name), file_name(File) or position(Position).

stream_property(Stream, Property) :-
    '$stream_properties'(Stream, Property, Pairs),
    '$one_of'(Pairs, Stream-Property).

%!  stream_position_data(?Field, +Position, -Value) is nondet.
%
%   Value is the char_count, line_count, line_position or byte_count of Position.

stream_position_data(char_count,    '$stream_position'(Chars, _, _, _),  Chars).
stream_position_data(line_count,    '$stream_position'(_, Line, _, _),   Line).
stream_position_data(line_position, '$stream_position'(_, _, Column, _), Column).
stream_position_data(byte_count,    '$stream_position'(_, _, _, Bytes),  Bytes).

%!  with_output_to(+Output, :Goal) is semidet.
%
%   Runs Goal once, and gives what it writes to Output: atom(A), string(S), codes(Cs), chars(Cs),
%   codes(Cs, Tail), chars(Cs, Tail) or a stream.

with_output_to(Output, Goal) :-
    current_output(Old),
    setup_call_cleanup(
        ( '$open_memory'(Output, Stream), set_output(Stream) ),
        ( call(Goal) -> '$memory_text'(Stream, Output) ),
        '$end_capture'(Stream, Old)).

'$end_capture'(Stream, Old) :-
    close(Stream, [force(true)]),
    (   is_stream(Old)
    ->  set_output(Old)
    ;   true
    ).
