% The solvers in one program.

:- use_module(library(chr/bool)).
:- use_module(library(chr/domain)).
:- use_module(library(chr/geometry)).
:- use_module(library(chr/list)).
:- use_module(library(chr/order)).
:- use_module(library(chr/path)).
:- use_module(library(chr/set)).
:- use_module(library(chr/soft)).
:- use_module(library(chr/temporal)).
:- use_module(library(chr/term)).
:- use_module(library(chr/terminology)).
:- use_module(library(chr/tree)).
:- use_module(library(chr/union_find)).
:- use_module(library(clpfd)).
:- use_module(library(clpq)).

solver_export(Export) :-
    member(Module, [ chr_bool, chr_domain, chr_geometry, chr_list, chr_order, chr_path, chr_set, chr_soft,
                     chr_temporal, chr_term, chr_terminology, chr_tree, chr_union_find, clpfd, clpq ]),
    module_property(Module, exports(Exports)),
    member(Export, Exports).

:- begin_tests(together).

test(no_name_twice, Distinct == All) :-
    findall(Export, solver_export(Export), Exports),
    Exports = [_|_],
    msort(Exports, All),
    sort(Exports, Distinct).
test(not_autoloaded, error(existence_error(procedure, _))) :-
    lists:leq(_, _).
test(one_query, all(Answer == [[1, 2, point(1, 3), [x, y]]])) :-
    and(Bit, Bit, Flag), N :: [0, 1, 2], N #> Bit, less(Flag, N), {Y = N + Flag}, distance(0, Y, 3, 9),
    inside(Point, rect(0, 0, 5, 5)), univ(Point, [point, Bit, Y]), set_size(Set, N), concatenation([x], [y], Set),
    bool_labeling([Bit]),
    Answer = [Bit, N, Point, Set].

:- end_tests(together).
