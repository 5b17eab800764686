% Writing: spaces, parentheses, quotes and the options.

user:portray(secret(_)) :-
    write('<hidden>').

quoted([-(1), -(-1), -(-(a)), -(a+b), -(-), +(1)], "[- 1,- -1,- -a,- (a+b),- (-),+1]").
quoted([1-(-2), 1-(2-3), (1-2)-3, (-1)^2, -(1)^2], "[1- -2,1-(2-3),1-2-3,-1^2,(- 1)^2]").
quoted([a mod b, a mod (b+c), (a+b) mod c, [a] is [b]], "[a mod b,a mod (b+c),(a+b)mod c,[a]is[b]]").
quoted(f(:-, (a:-b), (a,b), (-)=(-), \+ (a,b)), "f(:-,(a:-b),(a,b),(-)=(-),\\+ (a,b))").
quoted((a :- b, c ; d -> e), "a:-b,c;d->e").
quoted(['A', 'a b', '', ',', '|', '.', '/*', '[]', [], {}, !, ;, é], "['A','a b','',',','|','.','/*','[]',[],{},!,;,é]").
quoted(['\n\\\'', "\"'", '\0\', '\u00a0'], "['\\n\\\\\\'',\"\\\"'\",'\\x0\\','\\xA0\\']").
quoted([1.0, 0.0001, 1.0e-5, 1.0e14, 1.0e15, -0.0, 1r3], "[1.0,0.0001,1.0e-5,100000000000000.0,1.0e+15,-0.0,1r3]").
quoted(['$VAR'(1), '$VAR'(27), '$VAR'('Name'), '$VAR'(a)], "[B,B1,Name,'$VAR'(a)]").
quoted([{a,b}, [a|b], -({a})], "[{a,b},[a|b],- {a}]").

optioned('A'+'$VAR'(0), [], "A+ $VAR(0)").
optioned([1+2], [ignore_ops(true)], "[+(1,2)]").
optioned(f(a, [b,c], (d,e)), [spacing(next_argument)], "f(a, [b, c], (d, e))").
optioned(f(g(h(i)), [1,2,3]), [max_depth(3)], "f(g(h(...)),[1|...])").
optioned([1,2,3,4,5], [max_depth(4)], "[1,2,3|...]").
optioned(a=b, [priority(699)], "(a=b)").
optioned([a|b], [dotlists(true)], ".(a,b)").
optioned([a|b], [no_lists(true), quoted(true)], "'[|]'(a,b)").
optioned(a, [fullstop(true)], "a. ").
optioned(+, [fullstop(true), nl(true)], "+ .\n").
optioned(f(X, Y), [variable_names(['X'=X, 'Also'=X, 'Y'=Y])], "f(X,Y)").
optioned([secret(1), f(secret(2))], [portray(true)], "[<hidden>,f(<hidden>)]").
optioned(secret(1), [], "secret(1)").

:- begin_tests(write).

test(writeq, [forall(quoted(Term, Expected)), Text == Expected]) :-
    with_output_to(string(Text), writeq(Term)).
test(write_term, [forall(optioned(Term, Options, Expected)), Text == Expected]) :-
    with_output_to(string(Text), write_term(Term, Options)).
test(writeln, Text == "a b-c\n") :-
    with_output_to(string(Text), writeln('a b'-"c")).
test(print, Text == "'A'-<hidden>") :-
    with_output_to(string(Text), print('A'-secret(_))).
test(write_canonical, Text == "f(A,_,[A],+(1,'$VAR'(0)))") :-
    with_output_to(string(Text), write_canonical(f(X, _, [X], 1+'$VAR'(0)))).
test(shared_variables_repeat, Text == "f(g(A),g(A))") :-
    Shared = g(_),
    with_output_to(string(Text), write_canonical(f(Shared, Shared))).
test(cyclic_to_a_depth, Text == "f(f(...))") :-
    Term = f(Term),
    with_output_to(string(Text), write_term(Term, [max_depth(2)])).
test(stopped_by_a_time_limit, throws(time_limit_exceeded)) :-
    numlist(1, 100, Levels),
    foldl([_, Half, Half+Half]>>true, Levels, a, Endless),
    call_with_time_limit(0.01, term_to_atom(Endless, _)).
test(term_to_atom, Atom == '\'a b\'+"c"') :-
    term_to_atom('a b'+"c", Atom).

test(errors, [forall(raises(Goal, Error)), error(Error)]) :-
    Goal.

raises(write(_, a), instantiation_error).
raises(writeq(1, a), domain_error(stream_or_alias, 1)).
raises(write_canonical(nowhere, a), existence_error(stream, nowhere)).
raises(print(user_input, a), permission_error(output, stream, user_input)).
raises(write_term(a, _), instantiation_error).
raises(write_term(a, [quoted(_)]), instantiation_error).
raises(write_term(a, [quoted(true)|_]), instantiation_error).
raises(write_term(a, options), type_error(list, options)).
raises(write_term(a, [1]), domain_error(write_option, 1)).
raises(write_term(a, [quoted(maybe)]), type_error(bool, maybe)).
raises(write_term(a, [spacing(wide)]), domain_error(spacing, wide)).
raises(write_term(a, [priority(1201)]), domain_error(operator_priority, 1201)).
raises(write_term(a, [variable_names([x])]), type_error(variable_assignment, x)).
raises(write_term(a, [variable_names([x=_])]), domain_error(variable_name, x)).

:- end_tests(write).
