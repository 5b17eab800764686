//! The registers. There is one for every value of an operand, so no access needs a check.

use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;

use crate::code::{Out, Reg};
use crate::term::Cell;

pub(crate) struct Registers {
    cells: Box<[Cell; Reg::COUNT]>,
    constants: FxHashMap<Cell, Reg>,
}

impl Default for Registers {
    fn default() -> Registers {
        Registers { cells: bytemuck::zeroed_box(), constants: FxHashMap::from_iter([(Cell::ZERO, Reg::ZERO)]) }
    }
}

impl Registers {
    /// The register that always holds this atom or small integer, unless they have run out.
    pub(crate) fn constant(&mut self, value: Cell) -> Option<Reg> {
        if let Some(&reg) = self.constants.get(&value) {
            return Some(reg);
        }
        let reg = Reg(u16::try_from(Reg::ZERO.index() + self.constants.len()).ok()?);
        self.cells[reg.index()] = value;
        self.constants.insert(value, reg);
        Some(reg)
    }

    /// The first registers, which pass arguments.
    #[inline(always)]
    pub(crate) fn args(&mut self, count: usize) -> &mut [Cell] {
        &mut self.cells[..count]
    }

    /// Puts `cells` in the first registers.
    #[inline(always)]
    pub(crate) fn fill_from(&mut self, cells: &[Cell]) {
        // Registers wrap round, which keeps this short loop from becoming a call to `memcpy`.
        for (position, &cell) in cells.iter().enumerate() {
            self[Reg(position as u16)] = cell;
        }
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, to: Out, value: Cell) {
        self[to.0] = value;
    }
}

impl Index<Reg> for Registers {
    type Output = Cell;

    #[inline(always)]
    fn index(&self, reg: Reg) -> &Cell {
        &self.cells[reg.index()]
    }
}

impl IndexMut<Reg> for Registers {
    #[inline(always)]
    fn index_mut(&mut self, reg: Reg) -> &mut Cell {
        &mut self.cells[reg.index()]
    }
}
