//! Where a clause's variables are at a point of its code, and the moves that put them elsewhere.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;

use crate::code::{Instr, Out, Reg, Site, Slot};

/// A variable may be in a register and a slot at once, and share them with its aliases.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Place {
    pub(super) reg: Option<Reg>,
    pub(super) slot: Option<Slot>,
}

impl Place {
    /// For a variable that has no value on this path yet.
    pub(super) const NOWHERE: Place = Place { reg: None, slot: None };

    pub(super) fn in_reg(reg: Reg) -> Place {
        Place { reg: Some(reg), slot: None }
    }

    pub(super) fn is_only_in_slot(self) -> bool {
        self.reg.is_none() && self.slot.is_some()
    }
}

#[derive(Clone, Default)]
pub(super) struct Places {
    pub(super) of: BTreeMap<Reg, Place>,
    /// How many slots have been filled, if there is a frame. A slot is filled once on a path,
    /// since a choice point may come back to read it.
    pub(super) frame: Option<u16>,
}

impl Places {
    pub(super) fn place(&self, var: Reg) -> Place {
        if var.is_constant() { Place::in_reg(var) } else { self.of.get(&var).copied().unwrap_or(Place::NOWHERE) }
    }

    pub(super) fn keep(&mut self, live: &FixedBitSet) {
        self.of.retain(|var, _| live.contains(var.index()));
    }

    /// The registers that hold variables.
    pub(super) fn regs(&self) -> impl Iterator<Item = Reg> {
        self.of.values().filter_map(|place| place.reg).filter(|reg| !reg.is_constant())
    }

    /// What the collector must know of these places.
    pub(super) fn site(&self) -> Site {
        let slots = self.frame.map(|_| sorted(self.of.values().filter_map(|place| place.slot)));
        Site { regs: sorted(self.regs()), slots }
    }

    /// Gives a slot to each variable that a call would lose, and returns the copies to make.
    pub(super) fn save(&mut self, live: &FixedBitSet) -> Vec<(Slot, Reg)> {
        let filled = self.frame.get_or_insert(0);
        let mut saved: BTreeMap<Reg, Slot> = self.of.values().filter_map(|place| place.reg.zip(place.slot)).collect();
        let mut copies = Vec::new();
        for (_, place) in self.of.iter_mut().filter(|(var, place)| live.contains(var.index()) && place.slot.is_none()) {
            place.slot = place.reg.filter(|reg| !reg.is_constant()).map(|reg| {
                *saved.entry(reg).or_insert_with(|| {
                    copies.push((Slot(*filled), reg));
                    *filled += 1;
                    Slot(*filled - 1)
                })
            });
        }
        copies
    }

    /// After a call, only constants are still in their registers.
    pub(super) fn lose_regs(&mut self) {
        self.of.values_mut().for_each(|place| place.reg = place.reg.filter(|reg| reg.is_constant()));
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort_unstable();
    items.dedup();
    items
}

/// Instructions that fill each register from its place, as if all at once.
pub(super) fn parallel_move(targets: &[(Reg, Place)]) -> Vec<Instr> {
    let mut instrs = Vec::new();
    let mut moves: Vec<(Reg, Reg)> =
        targets.iter().filter_map(|&(to, from)| Some((to, from.reg?))).filter(|(to, from)| to != from).collect();
    while let Some(&(first, _)) = moves.first() {
        match moves.iter().position(|&(to, _)| moves.iter().all(|&(_, from)| from != to)) {
            Some(ready) => {
                let (to, from) = moves.remove(ready);
                instrs.push(Instr::Move { to: Out(to), from });
            }
            None => {
                instrs.push(Instr::Move { to: Out(Reg::SCRATCH), from: first });
                moves.iter_mut().filter(|(_, from)| *from == first).for_each(|(_, from)| *from = Reg::SCRATCH);
            }
        }
    }
    instrs.extend(targets.iter().filter(|(_, from)| from.reg.is_none()).map(|&(to, from)| match from.slot {
        Some(from) => Instr::Load3 { to: [Out(to); 3], from: [from; 3] },
        None => Instr::NewVar { to: Out(to) },
    }));
    instrs
}
