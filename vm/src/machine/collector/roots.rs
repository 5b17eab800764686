//! The roots: the places off the heap that hold live terms.

use fixedbitset::FixedBitSet;

use crate::Machine;
use crate::code::{Instr, Ip, SiteId};
use crate::machine::frames::Frames;
use crate::term::Cell;

pub(super) struct Roots {
    arity: usize,
    /// Positions in the stack of frames. A frame may be reached from several choice points,
    /// each needing other slots.
    slots: FixedBitSet,
    /// Positions among the registers that choice points have saved.
    saved: FixedBitSet,
}

/// What is live in the frame that a continuation returns to.
fn site_before(continuation: Ip) -> SiteId {
    match *continuation.previous().instr() {
        Instr::Call { site, .. } | Instr::Wake { site } | Instr::Anchor { site } => site,
        _ => unreachable!("a continuation follows a call"),
    }
}

impl Machine {
    pub(super) fn find_roots(&self, arity: usize) -> Roots {
        let mut slots = FixedBitSet::with_capacity(self.frames.top());
        let mut saved = FixedBitSet::with_capacity(self.choices.saved_top);
        let mut walked = FixedBitSet::with_capacity(self.frames.top());
        let mut walk = |mut frame: usize, mut site: SiteId| {
            while frame != Frames::ROOT {
                let all = self.frames.slots(frame);
                match &self.code.site(site).slots {
                    Some(live) => live.iter().for_each(|slot| slots.insert(all.start + usize::from(slot.0))),
                    None => slots.insert_range(all),
                }
                if walked.put(frame) {
                    break;
                }
                let (caller, continuation) = self.frames.caller(frame);
                (frame, site) = (caller, site_before(continuation));
            }
        };
        walk(self.frames.current, site_before(self.continuation));
        for (position, choice) in self.choices.stack.iter().enumerate() {
            let (site, first) = (self.code.site(choice.site), choice.saved_from as usize);
            match choice.site {
                SiteId::EVERYTHING => saved.insert_range(first..first + self.choices.saved_by(position).len()),
                _ => site.regs.iter().for_each(|reg| saved.insert(first + reg.index())),
            }
            walk(
                choice.frame as usize,
                if site.slots.is_some() { choice.site } else { site_before(choice.continuation) },
            );
        }
        Roots { arity, slots, saved }
    }

    /// Shows each root to `visit` once.
    pub(super) fn visit_roots(&mut self, roots: &Roots, mut visit: impl FnMut(&mut Cell)) {
        self.registers.args(roots.arity).iter_mut().for_each(&mut visit);
        for position in roots.slots.ones() {
            let mut root = self.frames.get(position);
            visit(&mut root);
            self.frames.set(position, root);
        }
        roots.saved.ones().for_each(|position| visit(&mut self.choices.saved[position]));
        self.store.roots().for_each(&mut visit);
        self.host.pinned.iter_mut().for_each(|(_, root)| visit(root));
        for addr in self.globals.values_mut() {
            let mut root = Cell::var(*addr);
            visit(&mut root);
            *addr = root.addr();
        }
    }
}
