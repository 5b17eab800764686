% Audits the season's outcomes in plain Prolog, and tries the rules that the season does not reach.
% gc-stress: off

:- ensure_loaded('../../../examples/car_rental').

:- dynamic asked/5, came_back/2, result/2.

run_season :-
    season(Events),
    outcomes(Events, Outcomes),
    forall(member(request(Id, Who, Choice, Branch, Period), Events),
           ( ( Choice == any -> Group = a ; Group = Choice ), assertz(asked(Id, Who, Group, Branch, Period)) )),
    forall(member(return(Id, Incidents), Events), assertz(came_back(Id, Incidents))),
    forall(member(Id-Outcome, Outcomes), assertz(result(Id, Outcome))).

rented(Id, Who, Car, Period) :-
    asked(Id, Who, _, _, Period),
    result(Id, paid(Car, _)).

% Record has the incidents of each rental that ended before Day.
record(Who, Day, Record) :-
    findall(Incidents, ( rented(Id, Who, _, _-Last), Last < Day, came_back(Id, Incidents) ), Record).

strikes(Who, Day, Strikes) :-
    record(Who, Day, Record),
    aggregate_all(count, member([_|_], Record), Strikes).

% Adds the price up day by day.
due(Id, Cents) :-
    asked(Id, Who, Group, _, First-Last),
    memberchk(Group-Rate, [a-3900, b-5400, c-8900]),
    record(Who, First, Record),
    (   Record = [_, _|_], maplist(==([]), Record) -> Daily is Rate * 9 // 10 ; Daily = Rate ),
    age(Who, Age),
    Days is Last - First + 1,
    aggregate_all(sum(Daily), ( between(1, Days, Day), Day mod 7 =\= 0 ), Rent),
    aggregate_all(sum(900), ( Age < 25, between(1, Days, Day), Day =< 10 ), Surcharge),
    came_back(Id, Incidents),
    aggregate_all(sum(Fee), ( member(Incident, Incidents), fee(Incident, Rate, Fee) ), Fees),
    Cents is Rent + Surcharge + Fees.

fee(late(1), _, 1200).
fee(late(2), _, 2400).
fee(late(5), Rate, Fee) :- Fee is min(6000, Rate).
fee(fuel(12), _, 3000).
fee(fuel(30), _, 7500).
fee(damage(18000), _, 18000).
fee(damage(240000), _, 50000).

is_allowed(Id) :-
    rented(Id, Who, Car, First-_),
    asked(Id, _, Group, Branch, _),
    fleet(Car, Branch, Given),
    memberchk(Group-Given, [a-a, a-b, b-b, b-c, c-c]),
    age(Who, Age),
    (   Given == c -> Age >= 25 ; Age >= 21 ),
    strikes(Who, First, Strikes),
    Strikes < 3.

% An earlier request was accepted for one of the days of request Id.
rival(Id, Rival) :-
    asked(Id, _, _, _, First-Last),
    asked(Rival, _, _, _, From-To),
    Rival < Id,
    max(First, From) =< min(Last, To),
    \+ result(Rival, refused(_)).

is_justified(Id, refused(too_young)) :-
    asked(Id, Who, Group, _, _),
    age(Who, Age),
    (   Group == c -> Age < 25 ; Age < 21 ).
is_justified(Id, refused(has_a_car)) :-
    asked(Id, Who, _, _, _),
    asked(Rival, Who, _, _, _),
    rival(Id, Rival).
is_justified(Id, refused(sold_out)) :-
    asked(Id, _, Group, Branch, _),
    forall(fleet(Car, Branch, Group),
           ( ( result(Rival, paid(Car, _)) ; result(Rival, cancelled) ), rival(Id, Rival) )).
is_justified(Id, Outcome) :-
    memberchk(Outcome, [refused(blacklisted), cancelled]),
    asked(Id, Who, _, _, First-_),
    strikes(Who, First, 3).

:- begin_tests(car_rental, [setup(run_season)]).

test(each_request_has_one_outcome, Settled == Asked) :-
    findall(Id, result(Id, _), Settled),
    numlist(1, 1350, Asked).
test(prices, Wrong == []) :-
    findall(Id, ( result(Id, paid(_, Bill)), pairs_values(Bill, Lines), sum_list(Lines, Cents), \+ due(Id, Cents) ),
            Wrong).
test(rentals_are_allowed, Wrong == []) :-
    findall(Id, ( result(Id, paid(_, _)), \+ is_allowed(Id) ), Wrong).
test(no_car_or_customer_is_booked_twice, Distinct == Sorted) :-
    findall(Day-Thing, ( rented(_, Who, Car, First-Last), between(First, Last, Day),
                         member(Thing, [car(Car), customer(Who)]) ), Uses),
    msort(Uses, Sorted),
    sort(Uses, Distinct).
test(refusals_are_justified, Wrong == []) :-
    findall(Id, ( result(Id, Outcome), Outcome \= paid(_, _), \+ is_justified(Id, Outcome) ), Wrong).
test(upgrade_when_sold_out, Groups == [b, b, b, b, b, b, b, c, c, c]) :-
    findall(request(Who, Who, b, harbour, 1-2), between(10, 20, Who), Requests),
    findall(return(Who, []), between(10, 20, Who), Returns),
    append(Requests, Returns, Events),
    outcomes(Events, Outcomes),
    findall(Group, ( member(_-paid(Car, _), Outcomes), fleet(Car, _, Group) ), Groups).
test(bad_requests, Outcomes == [1-refused(bad_period), 2-refused(unknown_customer)]) :-
    outcomes([request(1, 10, a, airport, 5-4), request(2, 999, a, airport, 4-5)], Outcomes).
test(unknown_group, error(domain_error(car_group, z))) :-
    outcomes([request(1, 10, z, airport, 4-5)], _).

:- end_tests(car_rental).
