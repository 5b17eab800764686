//! The last pass: lays blocks out, fuses neighbouring instructions and resolves labels.

use super::jumps::shorten_jumps;
use crate::code::{Code, Instr, Label, Origin, Use};
use crate::database::PredId;
use crate::machine::Registers;

#[derive(Default)]
struct Block {
    instrs: Vec<(Instr, Origin)>,
}

/// Code under construction. A block falls through to the one begun after it.
pub(super) struct Assembly {
    blocks: Vec<Block>,
    order: Vec<Label>,
    /// Blocks of one instruction that nothing falls into.
    asides: Vec<Label>,
    origin: Origin,
}

impl Default for Assembly {
    fn default() -> Assembly {
        let mut assembly =
            Assembly { blocks: Vec::new(), order: Vec::new(), asides: Vec::new(), origin: Origin::default() };
        assembly.aside(Instr::Fail);
        assembly
    }
}

impl Assembly {
    pub(super) const BACKTRACK: Label = Label(0);

    pub(super) fn new_label(&mut self) -> Label {
        self.blocks.push(Block::default());
        Label(self.blocks.len() as i32 - 1)
    }

    pub(super) fn begin(&mut self, label: Label) {
        self.order.push(label);
    }

    /// Begins a block, and returns its position for [`Assembly::set_frame_size`].
    pub(super) fn begin_clause(&mut self, label: Label, origin: Origin) -> usize {
        self.origin = origin;
        self.begin(label);
        self.order.len() - 1
    }

    pub(super) fn current(&self) -> Label {
        self.order[self.order.len() - 1]
    }

    pub(super) fn origin(&self) -> Origin {
        self.origin
    }

    pub(super) fn set_origin(&mut self, origin: Origin) {
        self.origin = origin;
    }

    pub(super) fn push(&mut self, instr: Instr) {
        self.extend([instr]);
    }

    pub(super) fn extend(&mut self, instrs: impl IntoIterator<Item = Instr>) {
        self.append_to(self.current(), instrs);
    }

    pub(super) fn append_to(&mut self, block: Label, instrs: impl IntoIterator<Item = Instr>) {
        let block = &mut self.blocks[block.0 as usize].instrs;
        for instr in instrs {
            match block.last_mut().and_then(|(last, _)| Some((fuse(*last, instr)?, last))) {
                Some((fused, last)) => *last = fused,
                None => block.push((instr, self.origin)),
            }
        }
    }

    pub(super) fn aside(&mut self, instr: Instr) -> Label {
        let label = self.new_label();
        self.append_to(label, [instr]);
        self.asides.push(label);
        label
    }

    /// Sets the size of the frames pushed from the block at position `first` on.
    pub(super) fn set_frame_size(&mut self, first: usize, slots: u16) {
        for label in &self.order[first..] {
            for (instr, _) in &mut self.blocks[label.0 as usize].instrs {
                if let Instr::Allocate { size, .. } = instr {
                    *size = slots;
                }
            }
        }
    }

    /// The first block begun is the entry.
    pub(super) fn finish(mut self, owner: PredId, registers: &Registers) -> Code {
        self.order.append(&mut self.asides);
        let mut starts = vec![0; self.blocks.len()];
        let (mut instrs, mut origins) = (Vec::new(), Vec::<(u32, Origin)>::new());
        for (position, label) in self.order.iter().enumerate() {
            starts[label.0 as usize] = instrs.len();
            let following = self.order.get(position + 1).map(|&to| Instr::Jump { to });
            for &(instr, origin) in self.blocks[label.0 as usize].instrs.iter().filter(|item| Some(item.0) != following)
            {
                if origins.last().is_none_or(|last| last.1 != origin) {
                    origins.push((instrs.len() as u32, origin));
                }
                instrs.push(instr);
            }
        }
        for (position, instr) in instrs.iter_mut().enumerate() {
            instr.visit(|operand| {
                if let Use::Jump(label) = operand {
                    *label = Label::between(position, starts[label.0 as usize]);
                }
            });
        }
        shorten_jumps(&mut instrs, registers);
        Code { instrs: instrs.into(), owner, origins: origins.into() }
    }
}

/// One instruction that does the work of two in a row.
fn fuse(first: Instr, second: Instr) -> Option<Instr> {
    use Instr::*;
    Some(match (first, second) {
        (Move { to: a, from: x }, Move { to: b, from: y }) => Move3 { to: [a, b, b], from: [x, y, y] },
        (Move3 { to: [a, b, c], from: [x, y, _] }, Move { to, from }) if b == c => {
            Move3 { to: [a, b, to], from: [x, y, from] }
        }
        (Load3 { to: [a, b, c], from: [x, y, _] }, Load3 { to: [to, ..], from: [from, ..] }) if b == c => {
            if a == b {
                Load3 { to: [a, to, to], from: [x, from, from] }
            } else {
                Load3 { to: [a, b, to], from: [x, y, from] }
            }
        }
        (Fetch { from, to: a, offset: x }, Fetch { from: same, to: b, offset: y }) if from == same && a.0 != from => {
            Fetch3 { from, to: [a, b, b], offsets: [x, y, y] }
        }
        (Fetch3 { from, to: [a, b, c], offsets: [x, y, _] }, Fetch { from: same, to, offset })
            if from == same && b == c && b.0 != from =>
        {
            Fetch3 { from, to: [a, b, to], offsets: [x, y, offset] }
        }
        _ => return None,
    })
}
