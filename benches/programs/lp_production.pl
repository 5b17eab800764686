% A linear program: the most profitable plan for Size products that share Size scarce resources.
%
% size: 40
% test: run(4) prints 571.0000

:- use_module(library(clpq)).

run(Size) :-
    numlist(1, Size, Numbers),
    maplist(product, Numbers, Amounts),
    maplist(resource(Size, Numbers, Amounts), Numbers),
    foldl(add_profit, Numbers, Amounts, 0, Profit),
    maximize(Profit),
    {Total = Profit},
    format("~4f~n", [Total]).

product(Product, Amount) :-
    made_up(Product, 0, 30, Demand),
    {Amount >= 0, Amount =< 10 + Demand}.

add_profit(Product, Amount, Sum, Sum + Margin * Amount) :-
    made_up(Product, 1000, 20, Margin).

resource(Size, Products, Amounts, Resource) :-
    foldl(add_use(Resource), Products, Amounts, 0, Use),
    made_up(1000, Resource, 10, Stock),
    {Use =< (5 + Stock) * Size}.

% A product needs about one resource in four.
add_use(Resource, Product, Amount, Sum0, Sum) :-
    made_up(Product, Resource, 36, Need),
    (   Need =< 9 -> Sum = Sum0 + Need * Amount ; Sum = Sum0 ).

% A number from 1 to Most that looks random.
made_up(A, B, Most, Number) :-
    Number is (A * 7919 + B * 104729 + 13) ^ 3 mod 1000003 mod Most + 1.
