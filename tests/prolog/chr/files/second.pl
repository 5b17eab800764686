:- use_module(library(chr)).
:- chr_constraint from_second/1.

from_second(X), shared(X) <=> log(joined(X)).
