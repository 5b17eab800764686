% Flags, files, the environment and dates. SWI-Prolog 9.0.4 passes every test.

:- begin_tests(flags).

test(read, Value == false) :- current_prolog_flag(bounded, Value).
test(unknown_flag, fail) :- current_prolog_flag(no_such_flag, _).
test(enumerate, all(Flag == [integer_rounding_function])) :- current_prolog_flag(Flag, toward_zero).
test(set, [cleanup(set_prolog_flag(gc, true)), Value == false]) :-
    set_prolog_flag(gc, off),
    current_prolog_flag(gc, Value).
test(create_and_keep, Value == f(1)) :-
    create_prolog_flag(test_term, f(1), []),
    create_prolog_flag(test_term, f(2), [keep(true)]),
    current_prolog_flag(test_term, Value).
test(typed, error(type_error(integer, many))) :-
    create_prolog_flag(test_count, 1, []),
    set_prolog_flag(test_count, many).
test(read_only, error(permission_error(modify, flag, bounded))) :- set_prolog_flag(bounded, true).
test(bad_value, error(domain_error(unknown, shrug))) :- set_prolog_flag(unknown, shrug).
test(bad_name, error(type_error(atom, 1))) :- current_prolog_flag(1, _).
test(unbound_value, error(instantiation_error)) :- set_prolog_flag(test_unbound, _).
test(tiny_stack_limit, error(permission_error(limit, stacks, 10))) :- set_prolog_flag(stack_limit, 10).

:- end_tests(flags).

:- begin_tests(file_names).

test(parts, [forall(parts(File, Expected)), Directory-Base == Expected]) :-
    file_directory_name(File, Directory),
    file_base_name(File, Base).

parts('a/b/c.pl', 'a/b'-'c.pl').
parts('a//b/', a-b).
parts('/a', (/)-a).
parts(a, '.'-a).

test(split_extension, Base-Extension == 'a.tar'-gz) :- file_name_extension(Base, Extension, 'a.tar.gz').
test(no_extension, Extension == '') :- file_name_extension(_, Extension, 'a.d/b').
test(add_extension, [A, B] == ['a.pl', 'a.pl']) :- file_name_extension(a, '.pl', A), file_name_extension(A, pl, B).
test(other_extension, fail) :- file_name_extension(_, pl, 'a.chr').
test(join, [A, B, C] == ['a/b', '/b', b]) :-
    directory_file_path(a, b, A), directory_file_path(a, '/b', B), directory_file_path(a, C, A).
test(absolute) :- is_absolute_file_name('/a'), \+ is_absolute_file_name(a).
test(normalised, File == '/a/c') :- absolute_file_name('/a/./b/../c', File).
test(wildcards) :- wildcard_match("[a-c]?*.{pl,chr}", 'be.chr'), \+ wildcard_match("*.pl", 'a.plx').

:- end_tests(file_names).

:- dynamic user:file_search_path/2.

% Runs Goal in a new directory that holds a.pl, b.txt and the directory sub.
in_directory(Directory, Goal) :-
    tmp_file(files, Directory),
    make_directory(Directory),
    setup_call_cleanup(working_directory(Old, Directory), ( populate, once(Goal) ), clear(Directory, Old)).

populate :-
    make_directory(sub),
    forall(member(File, ['a.pl', 'b.txt']), ( open(File, write, Out), write(Out, four), close(Out) )).

clear(Directory, Old) :-
    expand_file_name('*.*', Files),
    maplist(delete_file, Files),
    delete_directory(sub),
    working_directory(_, Old),
    delete_directory(Directory).

:- begin_tests(files).

test(kinds) :-
    in_directory(_, ( exists_file('a.pl'), \+ exists_file(sub), exists_directory(sub), \+ exists_directory('a.pl') )).
test(access) :-
    in_directory(_, ( access_file('a.pl', read), access_file(new, write), \+ access_file(new, exist) )).
test(rename, Sorted == ['.', .., 'b.txt', 'c.pl', sub]) :-
    in_directory(_, ( rename_file('a.pl', 'c.pl'), directory_files('.', Entries) )),
    msort(Entries, Sorted).
test(copy, Size == 4) :- in_directory(_, ( copy_file('a.pl', 'c.pl'), size_file('c.pl', Size) )).
test(same_file) :- in_directory(_, ( same_file('a.pl', 'sub/../a.pl'), \+ same_file('a.pl', 'b.txt') )).
test(time_file) :- in_directory(_, time_file('a.pl', Stamp)), Stamp > 1.0e9.
test(expand, Files == ['a.pl', 'b.txt']) :- in_directory(_, expand_file_name('?.{txt,pl}', Files)).
test(source_file, Base == 'a.pl') :-
    in_directory(Directory, absolute_file_name(a, File, [relative_to(Directory), file_type(prolog), access(read)])),
    file_base_name(File, Base).
test(search_path, [cleanup(retractall(user:file_search_path(test_alias, _))), Base == 'b.txt']) :-
    in_directory(Directory, ( assertz(user:file_search_path(test_alias, Directory)),
                              absolute_file_name(test_alias(b), File, [extensions([pl, txt]), access(exist)]) )),
    file_base_name(File, Base).
test(all_solutions, all(File == ['/x.a', '/x.b'])) :- absolute_file_name('/x', File, [extensions([a, b]), solutions(all)]).
test(not_found, error(existence_error(source_sink, missing))) :- absolute_file_name(missing, _, [access(read)]).
test(not_found_quietly, fail) :- absolute_file_name(missing, _, [access(read), file_errors(fail)]).
test(temporary, Extension == pl) :-
    tmp_file_stream(File, Out, [extension(pl)]), close(Out), delete_file(File),
    file_name_extension(_, Extension, File).
test(delete_missing, error(existence_error(file, missing))) :- delete_file(missing).
test(enter_missing, error(existence_error(directory, missing))) :- working_directory(_, missing).

:- end_tests(files).

:- begin_tests(process).

test(environment, Value-Status == '3'-3) :-
    setenv('CHRPL_TEST', 3), getenv('CHRPL_TEST', Value), shell('exit $CHRPL_TEST', Status),
    unsetenv('CHRPL_TEST'), \+ getenv('CHRPL_TEST', _).
test(failing_command, fail) :- shell(false).
test(sleep_type, error(type_error(float, long))) :- sleep(long).
test(sleep_is_interrupted, throws(time_limit_exceeded)) :- call_with_time_limit(0.01, sleep(1000)).

:- end_tests(process).

:- begin_tests(dates).

test(now) :- get_time(Stamp), Stamp > 1.0e9.
test(utc, Date == date(2000, 2, 29, 0, 0, 1.5, 0, 'UTC', -)) :- stamp_date_time(951782401.5, Date, 'UTC').
test(offset, Date == date(1969, 12, 31, 23, 0, 0.0, 3600, -, -)) :- stamp_date_time(0, Date, 3600).
test(carry, Stamp == 34214400.0) :- date_time_stamp(date(1970, 13, 32, 0, 0, 0, 0, -, -), Stamp).
test(local_round_trip, Stamp == 1.0e9) :- stamp_date_time(1.0e9, Date, local), date_time_stamp(Date, Stamp).
test(not_a_date, error(type_error(time, today))) :- date_time_stamp(today, _).
test(format, Text == 'Sun 02 Jan 2000 03:04:05.250 +0100 CET 100%') :-
    format_time(atom(Text), '%a %d %b %Y %T.%3f %z %Z 100%%', date(2000, 1, 2, 3, 4, 5.25, -3600, 'CET', false)).

:- end_tests(dates).
