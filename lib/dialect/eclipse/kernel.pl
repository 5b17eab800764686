:- module(sepia_kernel, []).

% All the built-ins that a module in ECLiPSe's dialect imports, under the name that
% ECLiPSe gives their module.

:- reexport(library(dialect/eclipse/arithmetic)).
:- reexport(library(dialect/eclipse/loading)).
:- reexport(library(dialect/eclipse/macros), [define_macro/3, erase_macro/1]).
:- reexport(library(dialect/eclipse/missing), except([note_missing/1, report_missing/0])).
:- reexport(library(dialect/eclipse/output), except([write_shown/4])).
:- reexport(library(dialect/eclipse/priorities), [wake/0]).
:- reexport(library(dialect/eclipse/state)).
:- reexport(library(dialect/eclipse/store), except([stored/3])).
:- reexport(library(dialect/eclipse/suspend),
            except([wait_until_ground/2, guard_begins/2, guard_ends/1, guard_released/1])).
:- reexport(library(dialect/eclipse/terms)).
:- reexport(library(dialect/eclipse/modules)).
