:- module(chr,
          [ op(1200, xfx, @), op(1190, xfx, pragma), op(1180, xfx, <=>), op(1180, xfx, ==>),
            op(1150, fx, chr_constraint), op(1150, fx, chr_type), op(1150, fx, chr_declaration),
            op(1150, fx, chr_preprocessor), op(1150, fx, constraints), op(1150, fx, handler),
            op(1150, fx, rules), op(1150, fx, ?), op(1130, xfx, --->), op(1100, xfx, \), op(500, yfx, #),
            chr_listing/0
          ]).

/** <module> Constraint Handling Rules

This collects the declarations and rules of each file that is loaded. At the end of the file, all
those of its module are compiled together.
*/

% item(Module, Source, item(Term, VariableNames, Source, File, Line), Place): in order of reading.
% compiled(Module, Version, Contents): the version changes when the contents do.
% replaced(Module, Version): an earlier version, whose code may still be running.
% stale(Module, Source): the module is to be compiled when Source ends.
% declared(Name, Arity, Module, Source): a declaration names it, perhaps one that is not compiled yet.
% routine(Name, Arity, Module, Routine): the clauses of this constraint have gone to Routine.
% label(Name, Arity, Module, automatic|manual, pure|impure): a label declaration, and its kind of guard.
:- dynamic item/4, compiled/3, replaced/2, stale/2, modes/1, declared/4, routine/4, label/5.

:- create_prolog_flag(chr_toplevel_show_store, true, [type(boolean), keep(true)]).

% The current mode, then the others that have been used: their code may still be running.
modes([plain]).

%!  chr_constraint(+Constraints) is det.
%!  chr_type(+Definition) is det.
%!  chr_option(+Name, +Value) is det.
%
%   The directives of a file of rules. Each of Constraints is `Name/Arity`, or has a mode and perhaps
%   a type for each argument. docs/chr.md lists the types and the options.
%
%       :- chr_constraint leq/2, paint(+int, ?colour).
%       :- chr_type colour ---> red ; blue.
%       :- chr_option(debug, off).

% A term that belongs to the rule compiler.
is_item(_ @ _).
is_item(_ pragma _).
is_item(_ <=> _).
is_item(_ ==> _).
is_item((:- Directive)) :-
    nonvar(Directive),
    is_directive(Directive).
is_item(chr_type(_)).
is_item(chr_constraint(_)).
is_item(constraints(_)).
is_item(handler(_)).
is_item(rules(_)).
is_item(option(Name, _)) :-
    '$chr_is_option'(Name).
is_item(label_with(Rest)) :-
    label_item(label_with(Rest), _).
is_item(label(Rest)) :-
    label_item(label(Rest), _).
is_item(callable(Rest)) :-
    label_item(callable(Rest), _).
is_item(deterministic(Rest)) :-
    label_item(deterministic(Rest), _).
is_item(if(Opening, Guard)) :-
    label_item(if(Opening, Guard), _).

% A label declaration, however the program's own operators have grouped its words.

label_item(Term, '$label'(Spelling, Head, Guard)) :-
    (   is_form(if(Opening, Guard), Term)
    ->  opening(Opening, Spelling, Head)
    ;   opening(Term, Spelling, Rest),
        is_form(if(Head, Guard), Rest)
    ).

opening(Term, Spelling, Rest) :-
    spelling(Form, Spelling, Rest),
    is_form(Form, Term),
    !.

spelling(label_with(Rest), label_with, Rest).
spelling(label(with(Rest)), 'label with', Rest).
spelling(with(label, Rest), 'label with', Rest).
spelling(callable(Rest), callable, Rest).
spelling(deterministic(Rest), deterministic, Rest).

is_form(Form, Term) :-
    subsumes_term(Form, Term),
    Form = Term.

is_directive(chr_option(_, _)).
is_directive(chr_declaration(_)).
is_directive(chr_preprocessor(_)).
is_directive(Directive) :-
    Directive \= (:- _),
    is_item(Directive).

collect(Term) :-
    '$current_source_module'(M),
    current_op(1150, fx, M:chr_constraint),
    prolog_load_context(source, Source),
    prolog_load_context(variable_names, Names),
    source_location(File, Line),
    '$term_source'(Place),
    (   '$is_library_module'(M) -> Expanded = Term
    ;   shallow(Term, Expanded) -> true
    ;   expanded(Term, Expanded)
    ),
    forall(declares(Expanded, Name, Arity), prepare_for_clauses(Name, Arity, M, Source)),
    assertz(item(M, Source, item(Expanded, Names, Source, File, Line), Place)),
    mark_stale(M, Source).

declares((:- Directive), Name, Arity) :-
    declares(Directive, Name, Arity).
declares(chr_constraint(Specs), Name, Arity) :-
    specifies(Specs, Name, Arity).
declares(constraints(Specs), Name, Arity) :-
    specifies(Specs, Name, Arity).
declares('$label'(_, Head, _), Name, Arity) :-
    callable(Head),
    functor(Head, Name, Arity).

specifies(Specs, Name, Arity) :-
    callable(Specs),
    (   ( Specs = (First, Rest) ; Specs = [First|Rest] )
    ->  ( specifies(First, Name, Arity) ; specifies(Rest, Name, Arity) )
    ;   Specs = Name/Arity, atom(Name), integer(Arity)
    ->  between(0, 1024, Arity)
    ;   functor(Specs, Name, Arity)
    ).

% A constraint's clauses are loaded before it is compiled, even if it has the name of a built-in.
% The compiler reports a name that cannot be taken.

prepare_for_clauses(Name, Arity, M, Source) :-
    assertz(declared(Name, Arity, M, Source)),
    functor(Head, Name, Arity),
    catch(redefine_system_predicate(M:Head), error(permission_error(_, _, _), _), true).

% The loader asks, since rules and other clauses may stand between those of a constraint.

is_declared(M:Name/Arity) :-
    declared(Name, Arity, M, _).

mark_stale(M, Source) :-
    (   stale(M, Source) -> true ; assertz(stale(M, Source)) ).

% shallow(+Declaration, -Shallow): the compiler unpacks terms only so deep. So a long declaration
% gets its parts in a balanced tree. Fails for any other term.

shallow((:- Directive), (:- Shallow)) :-
    shallow(Directive, Shallow).
shallow(chr_constraint(Specs), chr_constraint(Tree)) :-
    regrouped(',', Specs, Tree).
shallow(constraints(Specs), constraints(Tree)) :-
    regrouped(',', Specs, Tree).
shallow(chr_type(Definition), chr_type(Type ---> Tree)) :-
    is_form((Type ---> Constructors), Definition),
    regrouped(;, Constructors, Tree).

regrouped(Joint, Chain, Tree) :-
    (   Joint == ',', is_list(Chain) -> Parts = Chain ; links(Joint, Chain, Parts) ),
    length(Parts, Count),
    Count > 200,
    balanced(Count, Joint, Tree, Parts, []).

links(Joint, Chain, [First|Others]) :-
    (   compound(Chain),
        compound_name_arguments(Chain, Name, [First, Rest]),
        memberchk(Joint-Name, [Name-Name, (;)-'|'])
    ->  links(Joint, Rest, Others)
    ;   [First|Others] = [Chain]
    ).

balanced(Count, Joint, Tree, Parts, Rest) :-
    (   Count =:= 1
    ->  Parts = [Tree|Rest]
    ;   Half is Count // 2,
        Others is Count - Half,
        Tree =.. [Joint, Left, Right],
        balanced(Half, Joint, Left, Parts, Middle),
        balanced(Others, Joint, Right, Middle, Rest)
    ).

% Goal expansion applies to guards and bodies.

expanded(Term, Expanded) :-
    (   var(Term) -> Expanded = Term
    ;   Term = (Name @ Rule) -> Expanded = (Name @ Rest), expanded(Rule, Rest)
    ;   Term = (Rule pragma Pragmas) -> Expanded = (Rest pragma Pragmas), expanded(Rule, Rest)
    ;   Term = (Heads <=> Goals) -> Expanded = (Heads <=> Rest), expanded_goals(Goals, Rest)
    ;   Term = (Heads ==> Goals) -> Expanded = (Heads ==> Rest), expanded_goals(Goals, Rest)
    ;   ( Term = (:- Declaration) -> true ; Declaration = Term ),
        label_item(Declaration, '$label'(Spelling, Head, Guard))
    ->  Expanded = '$label'(Spelling, Head, Rest), expand_goal(Guard, Rest)
    ;   Expanded = Term
    ).

expanded_goals(Goals, Expanded) :-
    (   nonvar(Goals), Goals = '|'(Guard0, Body0)
    ->  expand_goal(Guard0, Guard),
        expand_goal(Body0, Body),
        Expanded = '|'(Guard, Body)
    ;   expand_goal(Goals, Expanded)
    ).

forget(Source) :-
    retractall(declared(_, _, _, Source)),
    forall(retract(item(M, Source, _, _)), mark_stale(M, Source)).

compile_source(Source) :-
    forall(retract(stale(M, Source)), compile(M, Source)).

% Compiles a module after Source has changed it, and reports what is wrong in Source.

compile(M, Source) :-
    findall(Item-Place, item(M, _, Item, Place), Pairs),
    findall(Term-File, item(M, File, item(Term, _, _, _, _), _), Terms),
    defaults(Defaults),
    (   retract(compiled(M, Last, Contents))
    ->  (   Contents =@= Defaults-Terms -> Version = Last ; next_version(M, Last, Version) )
    ;   Version = 0
    ),
    assertz(compiled(M, Version, Defaults-Terms)),
    '$empty_store'(M),
    modes(Modes),
    run_compiler(M, install(Version, Modes), Results),
    (   memberchk(counted, Modes) -> '$chr_start_counting'(M) ; true ),
    retractall('$chr_hidden'(M)),
    retractall('$chr_labels_by_itself'(M)),
    retractall(routine(_, _, M, _)),
    retractall(label(_, _, M, _, _)),
    Placed =.. [items|Pairs],
    forall('$one_of'(Results, Result), take_result(Result, M, Source, Placed)).

% Freeing takes a collection, so it waits for a few versions.

next_version(M, Last, Version) :-
    (   findall(Old, replaced(M, Old), [_, _, _, _, _, _, _, _|_]), '$free_replaced_rules'(M)
    ->  retractall(replaced(M, _))
    ;   true
    ),
    assertz(replaced(M, Last)),
    once(( between(1, inf, Version), \+ replaced(M, Version) )).

defaults(Defaults) :-
    (   current_prolog_flag(generate_debug_info, false) -> Defaults = [debug-off] ; Defaults = [] ).

run_compiler(M, Task, Result) :-
    findall(Item, item(M, _, Item, _), Items),
    compiled(M, _, Defaults-_),
    '$chr_compile'(M, Items, Defaults, Task, Result).

take_result(hidden, M, _, _) :-
    assertz(system:'$chr_hidden'(M)).
take_result(routine(Name, Arity, Routine), M, _, _) :-
    assertz(routine(Name, Arity, M, Routine)).
take_result(label(Name, Arity, Start, Guard), M, _, _) :-
    assertz(label(Name, Arity, M, Start, Guard)),
    (   Start == automatic -> assertz(system:'$chr_labels_by_itself'(M)) ; true ).
take_result(diagnostic(Kind, Number, Path, Format, Args), _, Source, Placed) :-
    (   arg(Number, Placed, item(_, _, Source, _, _)-Place)
    ->  '$report'(Kind, Place, Path, format(Format, Args))
    ;   true
    ).

% set_mode(+Mode): compiles all rules again, now and from now on, as `plain`, `counted` or `traced`.
% The store stays as it is.

set_mode(Mode) :-
    modes(Before),
    (   Before = [Mode|_]
    ->  true
    ;   delete(Before, Mode, Others),
        retractall(modes(_)),
        assertz(modes([Mode|Others])),
        forall(compiled(M, Version, _), run_compiler(M, install(Version, [Mode|Others]), _))
    ).

% description(?Module, -Description): each rule that has been compiled, as the compiler describes it.

description(M, Description) :-
    compiled(M, _, _),
    run_compiler(M, describe, Descriptions),
    '$one_of'(Descriptions, Description).

% Generated type checks call these. A variable's attribute lists the checks that its value must pass.

check_later(Variable, Check) :-
    (   get_attr(Variable, chr, Checks)
    ->  (   memberchk(Check, Checks) -> true ; put_attr(Variable, chr, [Check|Checks]) )
    ;   put_attr(Variable, chr, [Check])
    ).

attr_unify_hook([], _).
attr_unify_hook([Check|Checks], Value) :-
    call(Check, Value),
    attr_unify_hook(Checks, Value).

attribute_goals(_) --> [].

is_enumerated(Value, Values) :-
    \+ \+ memberchk(Value, Values).

%!  chr_listing is det.
%
%   Prints the clauses that the loaded rules have been compiled to.

chr_listing :-
    forall(( compiled(M, Version, _), \+ '$is_library_module'(M) ), list_module(M, Version)).

list_module(M, Version) :-
    run_compiler(M, list(Version), Clauses),
    format("% The rules of module ~q~n", [M]),
    forall(member(Clause-Names, Clauses),
           ( nl, portray_clause(current_output, Clause, [variable_names(Names), module(M)]) )).

:- multifile system:term_expansion/2.

system:term_expansion(begin_of_file, _) :-
    prolog_load_context(source, Source),
    forget(Source),
    fail.
system:term_expansion(end_of_file, _) :-
    prolog_load_context(source, Source),
    forall(( routine(Name, Arity, M, _), '$defines'(Name, Arity, M, Source, _) ), mark_stale(M, Source)),
    compile_source(Source),
    fail.
system:term_expansion(Term, []) :-
    is_item(Term),
    collect(Term).
