% library(ugraphs).

chain([a-[b], b-[c], c-[]]).

:- begin_tests(ugraphs).

test(build, G == [a-[b, c], b-[], c-[], z-[]]) :-
    vertices_edges_to_ugraph([z, a], [a-c, a-b, a-b], G).
test(parts, [Vs, Es, Ns] == [[a, b, c], [a-b, b-c], [c]]) :-
    chain(G), vertices(G, Vs), edges(G, Es), neighbours(b, G, Ns).
test(add, G == [a-[b, d], b-[c], c-[], d-[], e-[]]) :-
    chain(G0), add_edges(G0, [a-d, a-b], G1), add_vertices(G1, [e, a], G).
test(del_vertices, G == [a-[], c-[]]) :- chain(G0), del_vertices(G0, [b], G).
test(del_edges, G == [a-[], b-[c], c-[]]) :- chain(G0), del_edges(G0, [a-b, x-y], G).
test(transpose, G == [a-[], b-[a], c-[b]]) :- chain(G0), transpose_ugraph(G0, G).
test(complement, G == [a-[c], b-[a], c-[a, b]]) :- chain(G0), complement(G0, G).
test(compose, G == [a-[c], b-[], c-[]]) :- chain(G0), compose(G0, G0, G).
test(reachable, Vs == [b, c]) :- chain(G), reachable(b, G, Vs).
test(closure, G == [a-[a, b], b-[a, b], c-[a, b]]) :- transitive_closure([a-[b], b-[a], c-[a]], G).
test(top_sort, L == [d, c, b, a]) :- top_sort([a-[], b-[a], c-[a], d-[b, c]], L).
test(top_sort_cycle, fail) :- top_sort([a-[b], b-[c], c-[b]], _).
test(connect, G == [0-[1, 2], 1-[], 2-[]]) :- connect_ugraph([1-[], 2-[]], _, G).

:- end_tests(ugraphs).
