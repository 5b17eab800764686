% Indexes a random text of Size words and ranks them: assoc, sorting, maplist, foldl and lambdas.
%
% size: 80000
% test: run(200) prints 139-403384

:- use_module(library(apply)).
:- use_module(library(assoc)).
:- use_module(library(yall)).

run(Size) :-
    numlist(1, Size, Positions),
    foldl(random_word, Positions, Words, 1, _),
    empty_assoc(Empty),
    foldl(note, Words, Positions, Empty, Index),
    assoc_to_list(Index, Entries),
    maplist([Word-Places, Count-Word]>>length(Places, Count), Entries, Counts),
    include([N-_]>>(N > 1), Counts, Repeated),
    predsort(commoner, Repeated, Ranking),
    foldl([C-W, Sum0, Sum]>>(atom_length(W, L), Sum is (31 * Sum0 + C * L) mod 1000003), Ranking, 0, Checksum),
    msort(Words, Sorted),
    clumped(Sorted, Runs),
    length(Runs, Distinct),
    writeln(Distinct-Checksum).

note(Word, Position, Index0, Index) :-
    (   get_assoc(Word, Index0, Places)
    ->  true
    ;   Places = []
    ),
    put_assoc(Word, Index0, [Position|Places], Index).

commoner(Order, CountA-WordA, CountB-WordB) :-
    compare(Order, CountB-WordA, CountA-WordB).

random_word(_, Word) -->
    draw(4, Length),
    { length(Syllables, Length) },
    foldl(syllable, Syllables),
    { atomic_list_concat(Syllables, Word) }.

syllable(Syllable) -->
    draw(10, Index),
    { nth1(Index, [a, ben, cor, di, el, fa, gum, ho, is, jan], Syllable) }.

% A number in 1..Max from the Park-Miller generator, the same on every system.
draw(Max, Number, Seed0, Seed) :-
    Seed is Seed0 * 48271 mod 2147483647,
    Number is Seed mod Max + 1.
