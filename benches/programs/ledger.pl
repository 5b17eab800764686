% Makes Size transfers between bank accounts in the dynamic database, with an audit now and then.
%
% size: 200000
% test: run(200) prints 21175

:- dynamic account/3, transfer/3.

% account(Id, Branch, Balance); transfer(From, To, Amount) is kept until the next audit.
run(Size) :-
    forall(between(1, 1000, Id), (Branch is Id mod 25, assertz(account(Id, Branch, 500)))),
    business(Size, 0, Checksum, 3, _),
    writeln(Checksum).

business(0, Checksum, Checksum) --> !.
business(N, Checksum0, Checksum) -->
    draw(1000, From),
    draw(1000, To),
    draw(300, Amount),
    {   pay(From, To, Amount),
        (   N mod 2000 =:= 1
        ->  audit(Figure),
            Checksum1 is (31 * Checksum0 + Figure) mod 1000003
        ;   Checksum1 = Checksum0
        ),
        N1 is N - 1
    },
    business(N1, Checksum1, Checksum).

pay(From, To, Amount) :-
    (   account(From, _, Balance),
        Balance >= Amount
    ->  adjust(From, -Amount),
        adjust(To, Amount),
        assertz(transfer(From, To, Amount))
    ;   true
    ).

adjust(Id, Change) :-
    retract(account(Id, Branch, Balance0)),
    !,
    Balance is Balance0 + Change,
    assertz(account(Id, Branch, Balance)).

audit(Figure) :-
    findall(Sum, (bagof(Balance, Id^account(Id, _, Balance), Balances), sum_list(Balances, Sum)), Sums),
    max_list(Sums, Richest),
    findall(Count, (setof(Payer, pays_into(_, Payer), Payers), length(Payers, Count)), Counts),
    max_list(Counts, Busiest),
    aggregate_all(count, (transfer(A, B, _), transfer(B, A, _)), Mutual),
    retractall(transfer(_, _, _)),
    Figure is Richest + Busiest + Mutual.

pays_into(Branch, Payer) :-
    transfer(Payer, To, _),
    account(To, Branch, _).

% A number in 1..Max from the Park-Miller generator, the same on every system.
draw(Max, Number, Seed0, Seed) :-
    Seed is Seed0 * 48271 mod 2147483647,
    Number is Seed mod Max + 1.
