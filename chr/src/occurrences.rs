//! Occurrences: the heads that an active constraint tries, in order, without those that cannot fire.

use chrpl_vm::term::Term;

use crate::guard::Guard;
use crate::options::Optimisation;
use crate::program::{History, Program, Role, Rule};
use crate::syntax::{are_variants, failure, is_most_general, truth};

/// A head of a rule.
#[derive(Clone, Copy, PartialEq)]
pub struct Occurrence {
    pub rule: usize,
    pub head: usize,
}

/// Whether a rule does nothing when it fires.
pub fn is_idle(rule: &Rule) -> bool {
    rule.body == truth() && rule.heads.iter().all(|head| !head.is_removed)
}

/// The occurrences of each constraint.
pub fn find(program: &Program, guards: &[Guard]) -> Vec<Vec<Occurrence>> {
    let mut all = vec![Vec::new(); program.constraints.len()];
    for (position, rule) in program.rules.iter().enumerate().filter(|(_, rule)| !is_idle(rule)) {
        for head in rule.heads_in_order().filter(|&head| !rule.heads[head].is_passive) {
            all[rule.heads[head].constraint].push(Occurrence { rule: position, head });
        }
    }
    let eliminates = |rule: &Rule| rule.options.uses(Optimisation::OccurrenceElimination);
    let mut is_never_stored = vec![false; all.len()];
    for (occurrences, is_never_stored) in all.iter_mut().zip(&mut is_never_stored) {
        let always_removes = |occurrence: &Occurrence| {
            let (rule, guard) = (&program.rules[occurrence.rule], &guards[occurrence.rule]);
            let is_certain = guard.tests.is_empty() && guard.rest.is_none() && rule.history == History::Unchecked;
            eliminates(rule)
                && is_certain
                && matches!(&rule.heads[..], [only] if only.is_removed && is_most_general(&only.pattern))
        };
        if let Some(last) = occurrences.iter().position(always_removes) {
            occurrences.truncate(last + 1);
            *is_never_stored = occurrences.iter().all(|occurrence| {
                program.rules[occurrence.rule].heads[occurrence.head].is_removed
                    && guards[occurrence.rule].rest.is_none()
            });
        }
    }
    for occurrences in &mut all {
        occurrences.retain(|occurrence| {
            let (rule, guard) = (&program.rules[occurrence.rule], &guards[occurrence.rule]);
            let mut partners = rule.heads.iter().enumerate().filter(|&(head, _)| head != occurrence.head);
            let is_hopeless = partners.any(|(_, head)| is_never_stored[head.constraint])
                || guard.tests.first() == Some(&failure())
                || mirrors_earlier(rule, guard, occurrence.head);
            !(eliminates(rule) && is_hopeless)
        });
    }
    all
}

/// The heads of each constraint's label declarations.
pub fn labelings(program: &Program) -> Vec<Vec<Occurrence>> {
    let mut all = vec![Vec::new(); program.constraints.len()];
    for (position, rule) in program.rules.iter().enumerate().filter(|(_, rule)| rule.role == Role::Labeling) {
        all[rule.heads[0].constraint].push(Occurrence { rule: position, head: 0 });
    }
    all
}

/// Whether this is the second occurrence of a rule such as `p(X) \ p(X) <=> true`. If the first
/// has found no partner then nothing has changed, and this one would look for the same.
fn mirrors_earlier(rule: &Rule, guard: &Guard, head: usize) -> bool {
    let [first, second] = rule.heads_in_order().collect::<Vec<_>>()[..] else { return false };
    let view = |active: usize, partner: usize| {
        Term::list([rule.heads[active].pattern.clone(), rule.heads[partner].pattern.clone(), rule.guard.clone()])
    };
    let first_commits =
        rule.heads[first].is_removed && !rule.heads[first].is_passive && rule.history == History::Unchecked;
    head == second && first_commits && guard.rest.is_none() && are_variants(&view(first, second), &view(second, first))
}
