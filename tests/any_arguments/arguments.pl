:- module(arguments, [arguments/2]).

/** <module> Random arguments of every type

No text here can name a file outside the working directory: none has a slash or is `..`, and the
left side of a `/` is never empty. No term is a goal that does anything outside it.
*/

:- use_module(library(chr)).
:- use_module('../differential/chance').

:- chr_constraint watched/1, pair/2.

bound @ watched(X) <=> nonvar(X) | true.
join  @ pair(X, Y), pair(Y, Z) ==> X \== Z | watched(Z).

:- dynamic user:p/1.

user:p(1).
user:p(X) :- atom(X).

%!  arguments(+Seeds, -Arguments) is det.
%
%   An argument for each seed. They share variables.

arguments(Seeds, Arguments) :-
    length(Vars, 3),
    maplist(seeded_argument(Vars), Seeds, Arguments).

seeded_argument(Vars, Seed, Term) :-
    seed(Seed),
    argument(Vars, 2, Term).

argument(Vars, Depth, Term) :-
    weighted([ 22-variable, 12-small, 8-number, 12-atom, 6-text, 8-structure, 5-stream, 3-handle, 3-cyclic, 2-large,
               12-compound-(Depth > 0), 5-list-(Depth > 0), 5-options-(Depth > 0)
             ], Kind),
    Below is Depth - 1,
    argument(Kind, Vars, argument(Vars, Below), Term).

argument(variable, Vars, _, Var) :-
    pick([_, _|Vars], Var),
    weighted([12-true, 1-freeze(Var, true), 1-dif(Var, a), 1-put_attr(Var, a, Var), 2-watched(Var), 1-pair(Var, _)], Goal),
    catch(Goal, error(_, _), true).
argument(small, _, _, Integer) :-
    roll(-1, 4, Integer).
argument(number, _, _, Number) :-
    pick([ 255, 1025, 1200, 65536, 0xd800, 0x110000, 2^31, 2^32, 10^12, 2^60 - 1, -(2^60), 2^63 - 1, -(2^63), 2^64,
           -(10^20), 7^500, 1r3, -7r2, 1 rdiv 10^30, 0.0, -0.0, 1.5, -2.5, 1.0e308, 5.0e-324, 1.0e18, inf, -inf, nan
         ], Expression),
    Number is Expression.
argument(atom, _, _, Atom) :-
    pick([ a, b, p, '', '\0\', é, 日本, [], '[]', {}, '[|]', true, false, fail, !, <, @>=, -, :, ',', '|', user, system,
           arguments, read, write, append, atom, string, codes, chars, xfx, fy, inf, end_of_file, bof, eof, current, 'X',
           iso, double_quotes, occurs_check, lists, alpha, 'sample.pl', folder
         ], Atom).
argument(text, _, _, Text) :-
    pick([ "", "a", "é1", "0'", "12", " 1.5e10", "f(X, Y). g. ", "'a", '%Y%', '%c %+ %999999f', "~w", "~a~t~*|~n", "~s~e",
           "~p~@", "~*c", "a b\n\tc", "*{a,b}[", `ab`, [a, é], [0, 0x10ffff]
         ], Text).
argument(structure, _, _, Term) :-
    pick([ f(), [a, b], [2, 1], [b-1, a-2], [a|b], [a|_], [_], p/1, a//0, watched/1, arguments:watched/1, p(_), (p(X) :- p(X)),
           atom(_), codes(_, _), to_lower(_), digit(_), '$VAR'(-1), '$VAR'('X'), library(lists), seconds(0.0), inferences(0),
           date(99999999999, 13, 40, 0, 0, 0, 0, -, -), date(2000, 1, 1), '$stream'(0), '$stream'(99), '$clause'(0, 0),
           '$stream_position'(0, 1, 0, 0), '$stream_position'(-1, 9223372036854775807, 9223372036854775807, 9), error(_, _),
           (watched(Y) <=> Y > 0 | true), install(0, [plain]), [item((:- chr_constraint a/1), [], a, a, 1)]
         ], Term).
argument(stream, _, _, Stream) :-
    pick([ open_string("é(X). 12 'a", Stream), open_null_stream(Stream), open('sample.pl', read, Stream),
           open('sample.pl', read, Stream, [type(binary)]), open(out, write, Stream), open(out, update, Stream, [type(binary)]),
           ( open_string("", Stream), close(Stream) ), ( open_null_stream(Stream), close(Stream) ),
           pick([user_input, user_output, current_output], Stream)
         ], Goal),
    catch(Goal, error(_, _), true).
argument(handle, _, _, Handle) :-
    weighted([ 2-assertz(user:p(2), Handle), 1-( assertz(user:p(3), Handle), erase(Handle) ), 3-suspension(Handle),
               1-( suspension(Handle), '$remove_stored'(Handle) ), 1-( suspension(Real), copy_term(Real, Handle) ),
               1-( suspension(Real), functor(Real, Name, Arity), functor(Handle, Name, Arity) )
             ], Goal),
    ignore(catch(Goal, error(_, _), true)).
argument(cyclic, _, _, Term) :-
    pick([f(Term), [a|Term], [0'a|Term], [Term], [a-1|Term], (Term, Term), (true ; Term), a:Term, 1 + Term, a^Term], Term).
argument(large, _, _, Term) :-
    pick([ nested(40000, X-f(X), a, Term), nested(40000, X-(X + 1), 1, Term), nested(40000, X-(true, X), true, Term),
           nested(40000, X-(X, true), true, Term), nested(40000, X-[X], [], Term), nested(40000, X-(a:X), p, Term),
           nested(80, X-(X + X), 1, Term), nested(80, X-(X, X), p/1, Term), nested(80, X-[X|X], [], Term),
           numlist(100, 20000, Term), length(Term, 20000), functor(Term, f, 1024), functor(Term, f, 70000),
           format(atom(Term), "~*c", [50000, 0'é])
         ], Goal),
    call(Goal).
argument(compound, _, Part, Term) :-
    some(2, 2, Part, [A, B]),
    pick([f(A), p(A), -A, {A}, \+ A, A - B, A + B, A ** B, A:B, user:A, p/B, (A, B), (A ; B), (A -> B), (A :- B),
          (A --> B), A = B, A^B, [A|B], f(A, B, A)
         ], Term).
argument(list, _, Part, List) :-
    some(1, 3, Part, List).
argument(options, _, Part, [Option]) :-
    pick([ quoted, max_depth, priority, variable_names, portray, module, spacing, cycles, singletons, syntax_errors,
           subterm_positions, comments, term_position, double_quotes, type, alias, encoding, eof_action, bom, force, access,
           extensions, file_type, relative_to, if, attvar, functor_name
         ], Name),
    call(Part, Value),
    Option =.. [Name, Value].

suspension(Suspension) :-
    pair(Var, _),
    '$suspensions_on'(Var, [Suspension|_]).

% nested(+Depth, +Inner-Outer, +Core, -Term): Term is Core inside Depth copies of Outer.

nested(Depth, Layer, Core, Term) :-
    (   Depth =:= 0
    ->  Term = Core
    ;   copy_term(Layer, Core-Outer),
        Rest is Depth - 1,
        nested(Rest, Layer, Outer, Term)
    ).
