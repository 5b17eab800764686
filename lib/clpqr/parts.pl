% The algorithms that clpq and clpr share. Each includes them after its own arithmetic.
% autoload: off

:- include(library(clpqr/forms)).
:- include(library(clpqr/simplex)).
:- include(library(clpqr/linear)).
:- include(library(clpqr/constraints)).
:- include(library(clpqr/optimum)).
:- include(library(clpqr/projection)).
