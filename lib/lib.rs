//! A compact Prolog system with fast Constraint Handling Rules.
