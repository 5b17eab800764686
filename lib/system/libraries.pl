% The libraries, which load when they are first needed. Each goes by its path in lib/, as an atom.

:- dynamic
    '$library_source'/2,                % Library that is loaded, Source
    '$indexed'/1,                       % Library
    '$provides'/3.                      % Name, Arity, Library

% The machine calls this for a predicate that it cannot find.
'$autoload'(Module:Name/Arity) :-
    '$providing_module'(Name, Arity, Library),
    (   Library == Module
    ->  true
    ;   '$import'(Library:Name/Arity, Module:Name)
    ),
    functor(Head, Name, Arity),
    '$is_defined'(Module:Head).

'$providing_module'(Name, Arity, Module) :-
    '$libraries_mentioning'(Name, Libraries),
    '$one_of'(Libraries, Library),
    '$index_library'(Library),
    '$provides'(Name, Arity, Library),
    !,
    '$load_library'(Library, Source),
    once('$module_source'(Module, Source)).

% A library with the line `% autoload: off` provides nothing until it is imported.
'$index_library'(Library) :-
    (   '$indexed'(Library)
    ->  true
    ;   '$library_text'(Library, Text),
        sub_string(Text, _, _, _, "\n% autoload: off")
    ->  assertz('$indexed'(Library))
    ;   '$library_exports'(Library, Exports),
        forall(( '$one_of'(Exports, Export),
                 '$module_item'(Export, Name/Arity)
               ),
               assertz('$provides'(Name, Arity, Library))),
        assertz('$indexed'(Library))
    ).

'$library_exports'(Library, Exports) :-
    '$library_header'(Library, Header),
    sub_string(Header, 0, _, _, ":- module("),
    '$with_standard_flags'(term_string((:- module(_, Exports)), Header, [module(system)])).

% A program gets the exports of Library by importing library(Path). Fails for the internals of clpfd.
'$library_path'(Library, Path) :-
    (   sub_atom(Library, 0, _, _, 'clpfd/')
    ->  '$library_text'(clpfd, Text),
        format(string(Directive), 'reexport(library(~w))', [Library]),
        once(sub_string(Text, _, _, _, Directive)),
        Path = clpfd
    ;   term_to_atom(Path, Library)
    ).

% The predicates that a program in Module can call, some more than once.
'$visible_predicate'(Module, Name/Arity) :-
    (   '$one_of'([Module, user, system], Owner),
        '$defined_in'(Owner, Predicates),
        '$one_of'(Predicates, Name/Arity)
    ;   '$libraries_mentioning'('', Libraries),
        forall('$one_of'(Libraries, Library), '$index_library'(Library)),
        '$provides'(Name, Arity, _)
    ;   '$exported'(_, Name/Arity),
        functor(Head, Name, Arity),
        '$is_defined'(Module:Head)
    ),
    \+ sub_atom(Name, 0, _, _, $).

% Fails if there is no such library. One that an exception leaves half loaded
% is removed, so that the next call starts afresh.
'$load_library'(Library, Source) :-
    '$library_source'(Library, Source),
    !.
'$load_library'(Library, Source) :-
    '$library_text'(Library, Text),
    !,
    atomic_list_concat(['library(', Library, ')'], Source),
    \+ \+ ( b_setval('$loads_library', true),       % An embedding program's time limit waits for this.
            setup_call_catcher_cleanup(( open_string(Text, In),
                                         assertz('$library_source'(Library, Source))
                                       ),
                                       '$with_standard_flags'('$consult'(In, Source, system, library)),
                                       Outcome,
                                       '$close_library'(Outcome, In, Source))
          ).
'$load_library'(Library, system) :-
    '$built_in_library'(Library).

% A library means the same whatever flags the program has set.
'$with_standard_flags'(Goal) :-
    (   '$one_of'([ double_quotes-string, back_quotes-codes, character_escapes-true,
                    char_conversion-false, iso-false
                  ], Flag-Standard),
        current_prolog_flag(Flag, Value),
        Value \== Standard
    ->  setup_call_cleanup(set_prolog_flag(Flag, Standard), '$with_standard_flags'(Goal), set_prolog_flag(Flag, Value))
    ;   once(Goal)
    ).

'$close_library'(Outcome, In, Source) :-
    close(In),
    (   Outcome == exit
    ->  true
    ;   (   '$is_defined'(chr:forget(_)) -> chr:forget(Source) ; true ),
        '$unload'(Source),
        retractall('$library_source'(_, Source))
    ).

% Libraries of SWI-Prolog whose predicates need no import here.
'$built_in_library'(Library) :-
    memberchk(Library, [check, 'chr/chr_runtime', make, operators, pio, pldoc, prolog_stack, shell, system, tables]).
