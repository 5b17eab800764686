:- chr_constraint from_included/0.

turn(X) ==> log(included(X)).
