//! Moves the targets of jumps past the instructions that would have nothing to do there.

use crate::code::{Instr, Label, Reg, Use};
use crate::machine::Registers;
use crate::term::{Atom, Cell};

pub(super) fn shorten_jumps(code: &mut [Instr], registers: &Registers) {
    for position in 0..code.len() {
        let mut instr = code[position];
        instr.visit(|operand| {
            if let Use::Jump(label) = operand {
                while let Instr::Jump { to } = code[label.target(position)] {
                    *label = Label::between(position, to.target(label.target(position)));
                }
            }
        });
        code[position] = instr;
    }
    let mut switched = Reg::SCRATCH;
    for position in 0..code.len() {
        let past = |label: Label| Label::between(position, label.target(position) + 1);
        let knowing = |label: Label, known: Reg, value: Cell| match code[label.target(position)] {
            Instr::UnifyAtomic { term, constant } | Instr::IsConstant { term, constant, .. }
                if term == known && constant.is_constant() && registers[constant] == value =>
            {
                past(label)
            }
            _ => label,
        };
        code[position] = match code[position] {
            Instr::Switch { term, .. } => {
                switched = term;
                continue;
            }
            Instr::Case { to, key } => Instr::Case { to: knowing(to, switched, key), key },
            Instr::SwitchOnList { term, cons, nil } => {
                let nil = knowing(nil, term, Cell::NIL);
                match code[cons.target(position)] {
                    Instr::UnifyPair { term: same, to, name: Atom::CONS } if same == term => {
                        // Nothing has been bound, so nothing can have woken.
                        let is_idle = matches!(code[past(cons).target(position)], Instr::Wake { .. });
                        Instr::SplitList { term, to, cons: if is_idle { past(past(cons)) } else { past(cons) }, nil }
                    }
                    _ => Instr::SwitchOnList { term, cons, nil },
                }
            }
            other => other,
        };
    }
}
