//! Warnings about rules that load, but probably do not do what was meant.

use chrpl_vm::term::{Term, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::{Diagnostics, Problem};
use crate::guard::{is_arithmetic, is_term_test};
use crate::occurrences::is_idle;
use crate::program::{Head, History, Program, Role, Rule};
use crate::syntax::{conjuncts, is_most_general, leaves, matches, principal, truth};

/// So that loading stays linear, a head is compared with at most this many earlier rules of a kind.
const MOST_COMPARED: usize = 32;

/// A constraint, and perhaps an argument with the constant or functor that it must have.
type Shape = (usize, Option<(usize, Term)>);

/// The shapes that a head has, the most general last.
fn shapes(head: &Head) -> impl Iterator<Item = Shape> {
    let keyed = head.pattern.args().iter().enumerate().filter_map(|(position, arg)| Some((position, principal(arg)?)));
    keyed.map(Some).chain([None]).map(|key| (head.constraint, key))
}

pub fn check(program: &Program, diagnostics: &mut Diagnostics) {
    // The rules that remove a head and have no guard, by a shape of their first head.
    let mut certain: FxHashMap<Shape, Vec<&Rule>> = FxHashMap::default();
    let mut is_always_removed = vec![false; program.constraints.len()];
    let mut has_lingered = vec![false; program.constraints.len()];
    for rule in &program.rules {
        let alike = rule.heads.iter().flat_map(shapes).filter_map(|shape| certain.get(&shape));
        let mut earlier = alike.flat_map(|rules| rules.iter().take(MOST_COMPARED)).copied();
        let shadow = earlier.find(|earlier| shadows(earlier, rule, &has_lingered));
        let problems =
            [never_fires(program, rule, shadow), posting_guard(program, rule), unbound_guard_variable(program, rule)];
        problems.into_iter().flatten().for_each(|problem| diagnostics.warning(rule.item, problem));
        let is_certain = rule.guard == truth() && rule.history == History::Unchecked;
        if is_certain && rule.heads.iter().any(|head| head.is_removed) && rule.heads.iter().all(|head| !head.is_passive)
        {
            shapes(&rule.heads[0]).take(1).for_each(|shape| certain.entry(shape).or_default().push(rule));
            is_always_removed[rule.heads[0].constraint] |= removes_all(rule);
        }
        for head in rule.heads.iter().filter(|head| !head.is_removed || rule.guard != truth() && !is_plain(&rule.guard))
        {
            has_lingered[head.constraint] |= !is_always_removed[head.constraint];
        }
    }
}

fn is_plain(guard: &Term) -> bool {
    leaves(guard).into_iter().all(|goal| is_term_test(goal) || is_arithmetic(goal))
}

/// Whether a rule with no guard removes every instance of a constraint.
fn removes_all(rule: &Rule) -> bool {
    matches!(&rule.heads[..], [only] if is_most_general(&only.pattern))
}

/// Whether `earlier`, which has no guard, takes away a constraint wherever `later` could fire.
fn shadows(earlier: &Rule, later: &Rule, has_lingered: &[bool]) -> bool {
    /// Rules with many like heads have too many pairings to try.
    const MOST_HEADS: usize = 5;
    fn covers<'a>(patterns: &[&Term], heads: &[&'a Term], bindings: &FxHashMap<Var, &'a Term>) -> bool {
        let Some((first, rest)) = patterns.split_first() else { return true };
        (0..heads.len()).any(|position| {
            let mut bindings = bindings.clone();
            matches(first, heads[position], &mut bindings)
                && covers(rest, &[&heads[..position], &heads[position + 1..]].concat(), &bindings)
        })
    }
    let [patterns, heads] =
        [earlier, later].map(|rule| rule.heads.iter().map(|head| &head.pattern).collect::<Vec<_>>());
    // A constraint that is still active in a rule above can be a partner for a while.
    let is_prompt = patterns.len() == heads.len() || removes_all(earlier) && !has_lingered[earlier.heads[0].constraint];
    is_prompt && patterns.len() <= MOST_HEADS && covers(&patterns, &heads, &FxHashMap::default())
}

fn never_fires(program: &Program, rule: &Rule, shadow: Option<&Rule>) -> Option<Problem> {
    if rule.role != Role::Written {
        return None;
    }
    let head = &rule.heads[0].pattern;
    if is_idle(rule) {
        let problem = Problem::new(head, "This rule is ignored: it removes nothing, and its body is `true'", []);
        return Some(problem.and("Write <=> to remove its heads.", []));
    }
    if rule.heads.iter().all(|head| head.is_passive) {
        return Some(Problem::new(head, "This rule can never fire: all its heads are passive", []));
    }
    if let Some(goal) = conjuncts(&rule.guard).first().filter(|goal| matches!(goal.parts(), ("fail" | "false", []))) {
        return Some(Problem::new(goal, "This rule can never fire: its guard fails", []));
    }
    let line = Term::Int(program.items[shadow?.item].line.into());
    let problem = Problem::new(
        head,
        "This rule can never fire: the rule on line ~d always fires first, and removes a head",
        [line],
    );
    Some(problem.and("Move this rule above that one, or give that one a guard.", []))
}

fn posting_guard(program: &Program, rule: &Rule) -> Option<Problem> {
    let goal = leaves(&rule.guard).into_iter().find(|goal| program.constraint_of(goal).is_some())?;
    let problem = Problem::with(goal, "The guard calls the constraint ~p, which adds it to the store");
    Some(problem.and("To ask whether it is there, make it a head of the rule.", []))
}

fn unbound_guard_variable(program: &Program, rule: &Rule) -> Option<Problem> {
    let mut bound: FxHashSet<Var> = rule.head_vars().collect();
    let names = &program.items[rule.item].names;
    for goal in leaves(&rule.guard) {
        let inputs = match goal.parts() {
            ("is", [_, expression]) => expression.vars(),
            _ if is_arithmetic(goal) || is_term_test(goal) && !goal.parts().0.ends_with("=@=") => goal.vars(),
            _ => Vec::new(),
        };
        if let Some(var) = inputs.into_iter().find(|var| !bound.contains(var)) {
            let candidates = rule.head_vars().filter_map(|own| Some((names.get(&own)?.as_str(), Term::Var(own))));
            let problem =
                Problem::new(goal, "Nothing binds ~p before the guard tests it: it is in no head", [Term::Var(var)]);
            return Some(problem.or_did_you_mean(names.get(&var).map_or("", |name| name.as_str()), candidates));
        }
        bound.extend(goal.vars());
    }
    None
}
