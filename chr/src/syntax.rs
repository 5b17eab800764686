//! Building goals, taking them apart, and matching one term against another.

use chrpl_vm::term::{Atom, Term, Var};
use rustc_hash::FxHashMap;

pub fn truth() -> Term {
    Term::Atom(Atom::TRUE)
}

pub fn failure() -> Term {
    Term::Atom(Atom::FAIL)
}

pub fn negation(goal: Term) -> Term {
    Term::call("\\+", [goal])
}

/// The goals one after the other, without those that are `true`.
pub fn conjunction(goals: impl IntoIterator<Item = Term>) -> Term {
    let goals: Vec<Term> = goals.into_iter().collect();
    let flat = goals.iter().flat_map(conjuncts).filter(|goal| **goal != truth()).cloned();
    flat.rev().reduce(|rest, goal| Term::Compound(Atom::COMMA, vec![goal, rest])).unwrap_or_else(truth)
}

/// `( Condition -> Then ; ... ; Last )`. An arm that always applies is the last.
pub fn if_then_else(arms: impl IntoIterator<Item = (Term, Term), IntoIter: DoubleEndedIterator>, last: Term) -> Term {
    arms.into_iter().rfold(last, |rest, (condition, then)| {
        if condition == truth() { then } else { Term::call(";", [Term::call("->", [condition, then]), rest]) }
    })
}

/// The terms between the commas of `term`.
pub fn conjuncts(term: &Term) -> Vec<&Term> {
    let (mut goals, mut pending) = (Vec::new(), vec![term]);
    while let Some(goal) = pending.pop() {
        match goal.parts() {
            (",", [first, rest]) => pending.extend([rest, first]),
            _ => goals.push(goal),
        }
    }
    goals
}

/// The arguments that are goals, if this is a control construct or a common meta-predicate.
pub fn inner_goals(goal: &Term) -> Option<&[Term]> {
    match goal.parts() {
        ("," | ";" | "|" | "->" | "*->" | "forall", goals @ [_, _]) => Some(goals),
        ("\\+" | "not" | "once" | "ignore" | "call", goals @ [_]) => Some(goals),
        ("findall" | "aggregate_all", args @ [_, _, _]) => Some(&args[1..2]),
        _ => None,
    }
}

/// The goals in `body` that have no goals inside them.
pub fn leaves(body: &Term) -> Vec<&Term> {
    inner_goals(body).map_or_else(|| vec![body], |goals| goals.iter().flat_map(leaves).collect())
}

/// Every term in `term`, itself included, parents first.
pub fn subterms(term: &Term) -> impl Iterator<Item = &Term> {
    let mut pending = vec![term];
    std::iter::from_fn(move || pending.pop().inspect(|term| pending.extend(term.args().iter().rev())))
}

/// Whether this is a compound too large to have been unpacked.
pub fn is_packed_compound(term: &Term) -> bool {
    matches!(term, Term::Packed(record, _) if record.is_compound())
}

/// Whether it is one with variables.
pub fn is_packed_open(term: &Term) -> bool {
    matches!(term, Term::Packed(_, vars) if !vars.is_empty())
}

/// The term with each variable replaced.
pub fn map_vars(term: &Term, replace: &mut impl FnMut(Var) -> Var) -> Term {
    match term {
        Term::Var(var) => Term::Var(replace(*var)),
        Term::Compound(name, args) => Term::Compound(*name, args.iter().map(|arg| map_vars(arg, replace)).collect()),
        Term::Packed(record, vars) => Term::Packed(record.clone(), vars.iter().copied().map(replace).collect()),
        _ => term.clone(),
    }
}

/// Extends `bindings` so that `pattern` is `term`. The variables of `term` are taken as constants.
pub fn matches<'a>(pattern: &Term, term: &'a Term, bindings: &mut FxHashMap<Var, &'a Term>) -> bool {
    match (pattern, term) {
        (Term::Var(var), _) => *bindings.entry(*var).or_insert(term) == term,
        (Term::Compound(_, own), Term::Compound(_, args)) => {
            pattern.functor() == term.functor() && own.iter().zip(args).all(|(own, arg)| matches(own, arg, bindings))
        }
        _ => pattern == term && !is_packed_open(pattern),
    }
}

/// Whether the two are the same but for the numbers of their variables.
pub fn are_variants(left: &Term, right: &Term) -> bool {
    matches(left, right, &mut FxHashMap::default()) && matches(right, left, &mut FxHashMap::default())
}

/// Whether the arguments of `head` are variables, all different, so that it matches any constraint.
pub fn is_most_general(head: &Term) -> bool {
    let args = head.args();
    args.iter().enumerate().all(|(position, arg)| arg.as_var().is_some() && !args[..position].contains(arg))
}

/// A constant, or a functor with placeholders for its arguments.
pub fn principal(pattern: &Term) -> Option<Term> {
    match pattern {
        Term::Atom(_) | Term::Int(_) => Some(pattern.clone()),
        Term::Compound(name, args) => Some(Term::Compound(*name, vec![Term::Int(0); args.len()])),
        _ => None,
    }
}

/// Whether one constraint could match both patterns, judging by their functors and constants.
pub fn may_coincide(left: &Term, right: &Term) -> bool {
    match (left, right) {
        (Term::Var(_) | Term::Packed(..), _) | (_, Term::Var(_) | Term::Packed(..)) => true,
        (Term::Compound(_, a), Term::Compound(_, b)) => {
            left.functor() == right.functor() && a.iter().zip(b).all(|(a, b)| may_coincide(a, b))
        }
        _ => left == right,
    }
}
