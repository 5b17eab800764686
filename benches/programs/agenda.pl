% The fewest steps from 1 to each number below Size, where a step doubles, triples or subtracts 7.
% The whole state is in two constraints, whose arguments are large.
%
% size: 60000
% test: run(50) prints 186

:- use_module(library(chr)).
:- use_module(library(assoc)).

:- if(getenv('BENCH_DECLARED', _)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint limit(+int), current(+any, +int), upcoming(+any), seen(+any), reach(+int, +int), step.
:- else.
:- chr_constraint limit/1, current/2, upcoming/1, seen/1, reach/2, step/0.
:- endif.

% current(Numbers, Steps) are yet to be left, and upcoming(Numbers) are a step further.
% seen(Tree) has the steps to each number that has been reached.
outside @ limit(Size) \ reach(N, _) <=> ( N < 1 ; N >= Size ) | true.
again   @ seen(Tree) \ reach(N, _) <=> get_assoc(N, Tree, _) | true.
first   @ reach(N, Steps), seen(Tree), upcoming(Numbers) <=>
              put_assoc(N, Tree, Steps, Larger), seen(Larger), upcoming([N|Numbers]).

leave   @ step, current([N|Numbers], Steps) <=>
              current(Numbers, Steps), More is Steps + 1, Double is 2 * N, Triple is 3 * N, Less is N - 7,
              reach(Double, More), reach(Triple, More), reach(Less, More), step.
done    @ upcoming([]) \ step <=> true.
onward  @ step, current([], Steps), upcoming(Numbers) <=>
              More is Steps + 1, current(Numbers, More), upcoming([]), step.

run(Size) :-
    empty_assoc(Empty),
    limit(Size), seen(Empty), upcoming([]), current([], -1),
    reach(1, 0),
    step,
    find_chr_constraint(seen(Tree)),
    assoc_to_values(Tree, Steps),
    sum_list(Steps, Total),
    writeln(Total).
