//! The third pass: which variables are still needed after each step, and where they are wanted.

use fixedbitset::FixedBitSet;

use super::step::{Action, FlatClause, Step};
use crate::code::{Instr, Out, Reg, Use};

/// What the emitter should know when it picks a register.
pub(super) struct Hints {
    /// For each variable, the argument register of the first call that passes it.
    pub(super) wanted_in: Vec<Option<Reg>>,
    /// The registers below this one pass arguments.
    pub(super) widest_call: usize,
}

/// Fills in the live sets, and drops the steps whose results are not used.
pub(super) fn analyse(clause: &mut FlatClause) -> Hints {
    let hints = Hints { wanted_in: vec![None; clause.var_count], widest_call: clause.arity };
    let mut analysis = Analysis { hints, arity: clause.arity };
    analysis.steps(&mut clause.steps, FixedBitSet::with_capacity(clause.var_count));
    analysis.hints
}

struct Analysis {
    hints: Hints,
    arity: usize,
}

impl Analysis {
    /// The variables live before `steps`, given those live after them.
    fn steps(&mut self, steps: &mut Vec<Step>, mut live: FixedBitSet) -> FixedBitSet {
        let mut kept = Vec::with_capacity(steps.len());
        while let Some(mut step) = steps.pop() {
            step.live_after = live.clone();
            if self.action(&mut step.action, &mut live) {
                kept.push(step);
            }
        }
        kept.reverse();
        *steps = kept;
        live
    }

    /// Moves `live` from after the action to before it. False if the action is not needed.
    fn action(&mut self, action: &mut Action, live: &mut FixedBitSet) -> bool {
        match action {
            Action::Do(instr) | Action::Test(instr) | Action::Search(instr) => return self.instr(instr, live),
            Action::Call(_, args) => {
                self.hints.widest_call = self.hints.widest_call.max(args.len());
                for (position, arg) in args.iter().enumerate().rev().filter(|(_, arg)| !arg.is_constant()) {
                    live.insert(arg.index());
                    self.hints.wanted_in[arg.index()] = Some(Reg(position as u16));
                }
            }
            Action::Try { level } => live.remove(level.index()),
            Action::Fail => live.clear(),
            Action::NextClause => live.insert_range(..self.arity),
            Action::Branch(arms, last) => {
                let after = live.clone();
                *live = self.steps(last, after.clone());
                for arm in arms.iter_mut().rev() {
                    arm.live_otherwise = live.clone();
                    let before_then = self.steps(&mut arm.then, after.clone());
                    live.union_with(&self.steps(&mut arm.test, before_then));
                }
            }
            Action::Wake | Action::Origin(_) => {}
        }
        true
    }

    fn instr(&mut self, instr: &mut Instr, live: &mut FixedBitSet) -> bool {
        let mut is_needed = !instr.only_yields();
        instr.visit(|operand| {
            if let Use::Write(var) = operand {
                is_needed |= live.contains(var.index());
                live.remove(var.index());
            }
        });
        instr.visit(|operand| match operand {
            Use::Read(var) if is_needed && !var.is_constant() => live.insert(var.index()),
            _ => {}
        });
        if let Instr::Move { to: Out(to), from } = *instr
            && !from.is_constant()
        {
            let wanted_in = &mut self.hints.wanted_in;
            wanted_in[from.index()] = wanted_in[to.index()].or(wanted_in[from.index()]);
        }
        is_needed
    }
}
