//! The clauses through which `lib/chr/labeling.pl` tries the label declarations.
//!
//! ```text
//! '$chr label'(coin(A), S, Done) :- ( Guard -> Done = true, '$remove'(S), 'coin/1 clauses'(A) ; Done = false ).
//! '$chr can label'(coin(A)) :- ( Guard -> true ).
//! ```

use chrpl_vm::term::Term;

use super::matching::Scope;
use super::{Active, Generator};
use crate::syntax::{conjunction, failure, if_then_else, truth};

impl<'a> Generator<'a> {
    pub(super) fn can_be_labeled(&self) -> bool {
        !self.analysis.labelings[self.current].is_empty()
    }

    /// Tells labeling that a stored constraint is new or has changed.
    pub(super) fn labeling_notice(&self, stored: &Active) -> Term {
        if self.can_be_labeled() { Term::call("$chr_may_label", [stored.suspension.clone()]) } else { truth() }
    }

    pub(super) fn labeling_clauses(&mut self) {
        if !self.can_be_labeled() {
            return;
        }
        let (active, done) = (self.new_active(true), self.fresh("Done"));
        let constraint = Term::with_args(self.constraint().symbol.name(), active.args.clone());
        let outcome = |value| Term::call("=", [done.clone(), Term::atom(value)]);
        let mut arms = Vec::new();
        for join in &self.analysis.labelings[self.current] {
            let mut scope = Scope::new(self.rule_of(join), join, &active);
            let matching = self.match_active(&mut scope, &active, &Term::Int(0));
            let condition = conjunction([matching, self.pure_guard(&mut scope), self.last_checks(&mut scope)]);
            let test = if_then_else([(condition.clone(), truth())], failure());
            self.add_clause(self.clauses.len(), Term::call("$chr can label", [constraint.clone()]), test);
            arms.push((condition, conjunction([outcome("true"), self.firing(&mut scope)])));
        }
        let body = if_then_else(arms, outcome("false"));
        self.add_clause(self.clauses.len(), Term::call("$chr label", [constraint, active.suspension, done]), body);
    }
}
