% Reading terms, and asking about the syntax.

:- meta_predicate current_op(?, ?, :).

%!  read_term(-Term, +Options) is det.
%!  read_term(+Stream, -Term, +Options) is det.
%
%   Reads the next clause, or `end_of_file`. The options variable_names/1,
%   variables/1, singletons/1, term_position/1, subterm_positions/1 and
%   comments/1 report on it; module/1, double_quotes/1, back_quotes/1 and
%   syntax_errors/1 say how to read it.

read_term(Term, Options) :-
    read_term(current_input, Term, Options).

read_term(Stream, Term, Options) :-
    '$read_term'(Stream, Term, Options, Error),
    (   Error == []
    ->  true
    ;   Error = faulty(Mode, Ball, _, _),
        print_message(error, Ball),
        Mode == dec10,
        read_term(Stream, Term, Options)
    ).

%!  current_op(?Priority, ?Specifier, :Name) is nondet.
%
%   Name is an operator in the calling module.

current_op(Priority, Specifier, Qualified) :-
    '$operators'(Priority, Specifier, Qualified, Operators),
    strip_module(Qualified, _, Name),
    '$one_of'(Operators, op(Priority, Specifier, Name)).

%!  current_char_conversion(?From, ?To) is nondet.
%
%   Under the flag `char_conversion`, an unquoted From is read as To.

current_char_conversion(From, To) :-
    '$char_conversions'(From, To, Pairs),
    '$one_of'(Pairs, From-To).
