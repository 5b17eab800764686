% The business rules of a car-rental firm: which requests to accept, which car to give, and what to charge.
% The rules for acceptance are those of the EU-Rent case study, as Gerda Janssens presents it in her
% lecture on CHR. The tariff, the fleet and the customers are made up.
%
% Customer 4 is under 25, leaves the choice of car open, and brings it back two hours late:
%
%   ?- print_outcomes([request(1, 4, any, airport, 10-18), request(2, 4, b, harbour, 18-19), return(1, [late(2)])]).
%   Request 1: car 110
%     days(9)               351.00
%     seventh_day_free      -39.00
%     young_driver           81.00
%     late(2)                24.00
%     total                 417.00
%   Request 2: refused(has_a_car)
%   true.
%
% A season of 90 days, with 60 cars and 400 customers:
%
%   ?- print_season.
%   cancelled                      2
%   paid                         907
%   refused(blacklisted)           3
%   refused(has_a_car)           161
%   refused(sold_out)            212
%   refused(too_young)            65
%   takings               223,816.10
%   true.

:- use_module(library(chr)).

% The events. A period is FirstDay-LastDay, and money is in cents.
% request(Id, Customer, Group, Branch, Period): Group is a, b, c or `any`.
% return(Id, Incidents): the car is back. An incident is late(Hours), fuel(Litres) or damage(Cents).
:- chr_constraint request/5, return/2.

% What the firm knows.
% customer(Customer, Age, Rentals, Strikes): the rentals so far, and those with an incident.
% car(Car, Branch, Group, Periods): when it is spoken for. booking(Id, Customer, Group, Car, Period).
% outcome(Id, Outcome): refused(Reason), cancelled or paid(Car, Bill), where Bill is a list of Item-Cents.
:- chr_constraint customer/4, blacklisted/1, car/4, booking/5, outcome/2.

% Work in hand. seek(Group, Request): look for a car in Group.
% price(Customer, Group, Days, Incidents): draw up a bill. charge(Item, Cents): a line of it.
:- chr_constraint seek/2, price/4, charge/2, collect/1.

% Acceptance. The first rule that applies decides.
default_group @ request(Id, Who, any, Branch, Period) <=> request(Id, Who, a, Branch, Period).
bad_period    @ request(Id, _, _, _, First-Last) <=> First > Last | outcome(Id, refused(bad_period)).
blacklist     @ blacklisted(Who) \ request(Id, Who, _, _, _) <=> outcome(Id, refused(blacklisted)).
too_young     @ customer(Who, Age, _, _) \ request(Id, Who, Group, _, _) <=> \+ may_drive(Age, Group) |
                    outcome(Id, refused(too_young)).
one_car       @ booking(_, Who, _, _, Held) \ request(Id, Who, _, _, Period) <=> overlap(Held, Period) |
                    outcome(Id, refused(has_a_car)).
eligible      @ customer(Who, _, _, _) \ request(Id, Who, Group, Branch, Period) <=>
                    seek(Group, request(Id, Who, Group, Branch, Period)).
stranger      @ request(Id, _, _, _, _) <=> outcome(Id, refused(unknown_customer)).

% Capacity. When a group is sold out, a car from the next one up is given at the same price.
reserve       @ seek(Group, request(Id, Who, Asked, Branch, Period)), car(Car, Branch, Group, Periods) <=>
                    \+ ( member(Taken, Periods), overlap(Taken, Period) ) |
                    car(Car, Branch, Group, [Period|Periods]), booking(Id, Who, Asked, Car, Period).
upgrade       @ customer(Who, Age, _, _) \ seek(Group, request(Id, Who, Group, Branch, Period)) <=>
                    next_group(Group, Better), may_drive(Age, Better) |
                    seek(Better, request(Id, Who, Group, Branch, Period)).
sold_out      @ seek(_, request(Id, _, _, _, _)) <=> outcome(Id, refused(sold_out)).

% Returns. The bill is drawn up before the customer's record changes.
check_in      @ return(Id, Incidents), booking(Id, Who, Group, Car, First-Last) <=>
                    Days is Last - First + 1, price(Who, Group, Days, Incidents),
                    collect(Bill), outcome(Id, paid(Car, Bill)).
never_left    @ return(_, _) <=> true.

% Prices. Every rule that applies adds its line, and record comes last because it ends the pricing.
daily_rate    @ price(_, Group, Days, _) ==> group(Group, Rate, _), Cents is Days * Rate, charge(days(Days), Cents).
weekly_rate   @ price(_, Group, Days, _) ==> Days >= 7 |
                    group(Group, Rate, _), Cents is -(Days // 7) * Rate, charge(seventh_day_free, Cents).
loyalty       @ price(Who, Group, Days, _), customer(Who, _, Rentals, 0) ==> Rentals >= 2 |
                    group(Group, Rate, _), Cents is -(Days - Days // 7) * Rate // 10, charge(loyalty, Cents).
young_driver  @ price(Who, _, Days, _), customer(Who, Age, _, _) ==> Age < 25 |
                    Cents is 900 * min(Days, 10), charge(young_driver, Cents).
incidents     @ price(_, Group, _, Incidents) ==> maplist(charge_for(Group), Incidents).
record        @ price(Who, _, _, Incidents), customer(Who, Age, Rentals0, Strikes0) <=>
                    Rentals is Rentals0 + 1, ( Incidents == [] -> Strikes = Strikes0 ; Strikes is Strikes0 + 1 ),
                    customer(Who, Age, Rentals, Strikes).
next_line     @ collect(Bill), charge(Item, Cents) <=> collect(Earlier), append(Earlier, [Item-Cents], Bill).
no_more_lines @ collect(Bill) <=> Bill = [].

% The blacklist. It frees the cars that the customer had booked.
third_strike  @ customer(Who, _, _, 3) ==> blacklisted(Who).
cancel        @ blacklisted(Who) \ booking(Id, Who, _, Car, Period), car(Car, Branch, Group, Periods0) <=>
                    selectchk(Period, Periods0, Periods), car(Car, Branch, Group, Periods), outcome(Id, cancelled).

overlap(First1-Last1, First2-Last2) :-
    First1 =< Last2,
    First2 =< Last1.

may_drive(Age, Group) :-
    (   group(Group, _, Youngest) -> Age >= Youngest ; domain_error(car_group, Group) ).

charge_for(Group, Incident) :-
    (   penalty(Incident, Group, Cents) -> charge(Incident, Cents) ; domain_error(incident, Incident) ).

% The made-up tariff. group(Group, DailyRate, Youngest)
group(a, 3900, 21).
group(b, 5400, 21).
group(c, 8900, 25).

next_group(a, b).
next_group(b, c).

% Lateness never costs more than another day, and insurance pays for damage beyond the excess.
penalty(late(Hours), Group, Cents) :-
    group(Group, Rate, _),
    Cents is min(1200 * Hours, Rate).
penalty(fuel(Litres), _, Cents) :-
    Cents is 250 * Litres.
penalty(damage(Repair), _, Cents) :-
    Cents is min(Repair, 50000).

% Outcomes has a pair Id-Outcome for each request that Events settle. Leaving findall/3 empties the store.
outcomes(Events, Outcomes) :-
    findall(Id-Outcome, ( open_firm, maplist(call, Events), find_chr_constraint(outcome(Id, Outcome)) ), Pairs),
    keysort(Pairs, Outcomes).

open_firm :-
    foreach(fleet(Car, Branch, Group), car(Car, Branch, Group, [])),
    foreach(age(Who, Age), customer(Who, Age, 0, 0)).

print_outcomes(Events) :-
    outcomes(Events, Outcomes),
    forall(member(Id-Outcome, Outcomes), print_outcome(Id, Outcome)).

print_outcome(Id, Outcome) :-
    (   Outcome = paid(Car, Bill)
    ->  format("Request ~w: car ~w~n", [Id, Car]),
        total(Bill, Total),
        forall(( member(Item-Cents, Bill) ; Item-Cents = total-Total ), format("  ~w~t~2d~30|~n", [Item, Cents]))
    ;   format("Request ~w: ~w~n", [Id, Outcome])
    ).

total(Bill, Total) :-
    aggregate_all(sum(Cents), member(_-Cents, Bill), Total).

print_season :-
    season(Events),
    outcomes(Events, Outcomes),
    forall(aggregate(count, Id^Outcome^( member(Id-Outcome, Outcomes), kind(Outcome, Kind) ), Count),
           format("~w~t~D~32|~n", [Kind, Count])),
    aggregate_all(sum(Total), ( member(_-paid(_, Bill), Outcomes), total(Bill, Total) ), Takings),
    format("takings~t~2D~32|~n", [Takings]).

kind(Outcome, Kind) :-
    (   Outcome = paid(_, _) -> Kind = paid ; Kind = Outcome ).

% The made-up firm and its season. Cars and customers are known by their numbers.

fleet(Car, Branch, Group) :-
    nth0(B, [airport, harbour, station], Branch),
    member(Group-From-To, [a-1-10, b-11-17, c-18-20]),
    between(From, To, N),
    Car is 100 * (B + 1) + N.

age(Who, Age) :-
    between(1, 400, Who),
    Age is 19 + Who mod 53.

% Events are in order of time. On each day the requests come before the returns.
season(Events) :-
    findall(Time-Event, ( between(1, 1350, Id), timed_event(Id, Time, Event) ), Timed),
    keysort(Timed, Sorted),
    pairs_values(Sorted, Events).

timed_event(Id, Time, Event) :-
    Day is (Id - 1) // 15 + 1,
    draw(Id, 1, 400, Pick),
    Who is Pick + 1,
    one_of(Id, 2, [any, any, a, a, b, b, b, c], Group),
    one_of(Id, 3, [airport, airport, harbour, station, station], Branch),
    draw(Id, 4, 14, Notice),
    one_of(Id, 5, [1, 2, 2, 3, 3, 4, 5, 7, 9, 14], Days),
    First is Day + 1 + Notice,
    Last is First + Days - 1,
    incidents(Id, Incidents),
    member(Time-Event, [(Day-1)-request(Id, Who, Group, Branch, First-Last), (Last-2)-return(Id, Incidents)]).

incidents(Id, Incidents) :-
    (   draw(Id, 6, 4, 0)
    ->  one_of(Id, 7, [[late(1)], [late(5)], [fuel(12)], [late(2), fuel(30)], [damage(18000)], [damage(240000)]],
               Incidents)
    ;   Incidents = []
    ).

one_of(Id, Question, Choices, Choice) :-
    length(Choices, Count),
    draw(Id, Question, Count, Index),
    nth0(Index, Choices, Choice).

% A number below Limit that looks random, and is the same on every run.
draw(Id, Question, Limit, Number) :-
    Number is powm(7919 * Id + 104729 * Question, 65537, 2147483647) mod Limit.
