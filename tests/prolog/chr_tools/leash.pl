% The arguments of chr_leash/1 and chr_nospy/1.

:- begin_tests(leash).

test(succeeds_once, [forall(member(Ports, [none, off, all, full, wake, [call, exit], default])), all(X == [x])]) :-
    chr_leash(Ports),
    X = x.
test(unknown_port, error(domain_error(chr_port, cal))) :- chr_leash([exit, cal]).
test(unbound_port, error(instantiation_error)) :- chr_leash([_]).
test(no_such_spy_point, error(existence_error(spy_point, absent))) :- chr_nospy(absent).

:- end_tests(leash).
