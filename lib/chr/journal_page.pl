:- module(chr_journal_page, []).

/** <module> Writing the page of `chrpl trace`

The run goes into the page as JSON, which `page/run.js` describes. It has no `<`, so nothing in it
can end the element that holds it.
*/

:- use_module(library(chr/rules), []).
:- use_module(library(excerpts), []).

must_be_writable(Page) :-
    (   access_file(Page, write), \+ exists_directory(Page) -> true ; permission_error(open, source_sink, Page) ).

% Steps is a closure that yields each step. A page that cannot be written ends the session.

write_page(Page, Rules, Steps, Ending) :-
    catch(( must_not_be_source(Page),
            setup_call_cleanup(open(Page, write, Out, [encoding(utf8)]),
                               put_page(Out, Rules, Steps, Ending),
                               close(Out))
          ),
          error(Formal, Context),
          ( print_message(error, error(Formal, Context)), '$halt'(2) )).

must_not_be_source(Page) :-
    (   source_file(File), same_file(File, Page) -> permission_error(overwrite, source_file, Page) ; true ).

put_page(Out, Rules, Steps, Ending) :-
    '$trace_page'(Before, After),
    shown_files(Rules, Files),
    maplist(file_row, Files, FileRows),
    maplist(rule_row(Files), Rules, RuleRows),
    write(Out, Before),
    forall(member(Opening-Value, ['{"files":'-FileRows, ',\n"rules":'-RuleRows, ',\n"ending":'-Ending]),
           ( write(Out, Opening), put_json(Out, Value) )),
    write(Out, ',\n"steps":[\n'),
    forall(call_nth(call(Steps, Step), Nth), ( ( Nth > 1 -> write(Out, ',\n') ; true ), put_json(Out, Step) )),
    write(Out, ']}'),
    write(Out, After).

% The program's files with rules, and the libraries whose rules have fired.

shown_files(Rules, Files) :-
    findall(File,
            (   chr_rules:loaded_rule(rule(M, _, _, File, _)), \+ '$is_library_module'(M)
            ;   member(rule(_, _, _, File, _), Rules)
            ),
            All),
    list_to_set(All, Files).

file_row(File, [Name, Lines]) :-
    (   '$excerpts':file_lines(File, Compound)
    ->  file_base_name(File, Name),
        Compound =.. [_|Lines]
    ;   atom_concat('library(', Rest, File), atom_concat(Library, ')', Rest), '$library_text'(Library, Text)
    ->  Name = File,
        split_string(Text, "\n", "", Lines)
    ;   Name = File,
        Lines = []
    ).

rule_row(Files, rule(_, _, Label, File, Line), [Name, Index, Line]) :-
    (   Label == [] -> Name = "" ; Name = Label ),
    once(nth0(Index, Files, File)).

% Value is an integer, a text or a list of such values.

put_json(Out, Value) :-
    (   integer(Value)
    ->  write(Out, Value)
    ;   Value == []
    ->  write(Out, '[]')
    ;   Value = [First|Others]
    ->  put_char(Out, '['),
        put_json(Out, First),
        put_others(Others, Out)
    ;   atom_codes(Value, Codes),
        escaped(Codes, Safe),
        format(Out, '"~s"', [Safe])
    ).

put_others([], Out) :-
    put_char(Out, ']').
put_others([Value|Values], Out) :-
    put_char(Out, ','),
    put_json(Out, Value),
    put_others(Values, Out).

escaped([], []).
escaped([Code|Codes], Safe) :-
    (   Code >= 0'\s, Code =\= 0'", Code =\= 0'<, Code =\= 0'\\
    ->  Safe = [Code|Rest]
    ;   format(codes(Safe, Rest), '\\u~|~`0t~16r~4+', [Code])
    ),
    escaped(Codes, Rest).
