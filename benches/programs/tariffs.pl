% Prices Size orders by some 200 business rules, which term_expansion/2 makes from tables.
%
% size: 150000
% test: run(100) prints 759255

:- use_module(library(chr)).

:- if(getenv('BENCH_DECLARED', _)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
% SWI-Prolog is very slow to simplify the guards of so many rules.
:- chr_option(guard_simplification, off).
:- chr_constraint customer(+int, +any, +any), order(+int, +any, +int), priced(+int, +int, +int),
                  shipped(+int, +int), account(+int, +int).
:- else.
:- chr_constraint customer/3, order/3, priced/3, shipped/2, account/2.
:- endif.

products([apples, barley, cocoa, dates, eggs, flour, ginger, honey, indigo, jute,
          kale, lentils, maize, nutmeg, oats, pepper, quince, rice, salt, tea]).
tiers([retail, trade, partner, staff]).
regions([north, south, east, west, centre, coast, hills, islands]).

term_expansion(price_rules, Rules) :-
    findall(Rule, price_rule(Rule), Rules).
term_expansion(freight_rules, Rules) :-
    findall(Rule, freight_rule(Rule), Rules).

% Each product has a bulk price and a list price for each tier, the bulk rule first.
price_rule((customer(C, Tier, _) \ order(C, Product, Quantity) <=> Quantity >= Least |
                Amount is Quantity * Price, priced(C, Quantity, Amount))) :-
    products(Products), nth1(P, Products, Product),
    tiers(Tiers), nth1(T, Tiers, Tier),
    Bulk is 20 + 2 * P,
    member(Least-Discount, [Bulk-15, 1-0]),
    Price is 100 + 7 * P - 5 * T - Discount.

% Each region has five bands of weight.
freight_rule((customer(C, _, Region) \ priced(C, Weight, Amount) <=> Weight > Low, Weight =< High |
                  Due is Amount + Fee, shipped(C, Due))) :-
    regions(Regions), nth1(R, Regions, Region),
    between(1, 5, Band),
    High is 20 * Band,
    Low is High - 20,
    Fee is 30 * R + 45 * Band.

% customer(Id, Tier, Region) places order(Id, Product, Quantity), which is priced, shipped and charged.
price_rules.
freight_rules.
charge @ shipped(C, Due), account(C, Balance0) <=> Balance is Balance0 + Due, account(C, Balance).

run(Size) :-
    numlist(1, 200, Customers),
    foldl(enrol, Customers, 5, Seed),
    orders(Size, Seed, _),
    aggregate_all(sum(Balance), find_chr_constraint(account(_, Balance)), Total),
    writeln(Total).

enrol(C) -->
    pick(tiers, Tier),
    pick(regions, Region),
    { customer(C, Tier, Region), account(C, 0) }.

orders(0) --> !.
orders(N) -->
    draw(200, C),
    pick(products, Product),
    draw(100, Quantity),
    { order(C, Product, Quantity), N1 is N - 1 },
    orders(N1).

pick(Table, Item) -->
    { call(Table, Items), length(Items, Count) },
    draw(Count, Index),
    { nth1(Index, Items, Item) }.

% A number in 1..Max from the Park-Miller generator, the same on every system.
draw(Max, Number, Seed0, Seed) :-
    Seed is Seed0 * 48271 mod 2147483647,
    Number is Seed mod Max + 1.
