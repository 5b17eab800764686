//! The little that the toplevel, which is Prolog, needs from Rust.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use chrpl_vm::term::{Atom, Cell, Heap};
use chrpl_vm::{Builtin, Exception, Machine};

pub(crate) const BUILTINS: &[Builtin] = &[
    Builtin::det("$trap_interrupts", 0, trap_interrupts),
    Builtin::det("$set_completions", 1, set_completions),
    Builtin::det("$factor_cycles", 3, factor_cycles),
];

/// The predicate names as of the last prompt. Like the terminal, they belong to the process.
static COMPLETIONS: Mutex<Vec<Atom>> = Mutex::new(Vec::new());

/// The names that start with `prefix`, of the predicates that the query being typed can call.
pub fn completions(prefix: &str) -> Vec<&'static str> {
    let names = COMPLETIONS.lock().unwrap_or_else(PoisonError::into_inner);
    names.iter().map(|name| name.as_str()).filter(|name| name.starts_with(prefix)).collect()
}

/// `'$set_completions'(+Names)`
fn set_completions(m: &mut Machine) -> Result<bool, Exception> {
    let [list] = m.args();
    let names = m.expect_list(list)?.into_iter().filter_map(Cell::as_atom).collect();
    *COMPLETIONS.lock().unwrap_or_else(PoisonError::into_inner) = names;
    Ok(true)
}

/// `'$trap_interrupts'`: from now on Ctrl-C aborts the query, where it used to end the process.
fn trap_interrupts(m: &mut Machine) -> Result<bool, Exception> {
    let interrupter = m.interrupter();
    // This fails only if the embedding program handles Ctrl-C itself, which it may.
    ctrlc::set_handler(move || interrupter.interrupt()).ok();
    Ok(true)
}

/// `'$factor_cycles'(+Term, -Acyclic, -Equations)`: `Acyclic` has a new variable wherever `Term`
/// enters a cycle, and is `Term` again once all the `Variable = Value` of `Equations` hold.
fn factor_cycles(m: &mut Machine) -> Result<bool, Exception> {
    let [term, acyclic, equations] = m.args();
    let entries = m.heap.cycle_entries(term);
    if entries.is_empty() {
        return Ok(m.unify(acyclic, term) && m.unify(equations, Cell::NIL));
    }
    let heap = &mut m.heap;
    let mut copier = Copier { copies: entries.iter().map(|&entry| (entry, heap.new_var())).collect(), empty: vec![] };
    let mut pairs = Vec::new();
    for entry in entries {
        let sides = [copier.copies[&entry], copier.start(heap, entry)];
        pairs.push(heap.new_compound(Atom::EQUALS, &sides));
    }
    let root = copier.copy_of(heap, term);
    while let Some((original, copy)) = copier.empty.pop() {
        for position in 0..heap.args(original).len() {
            let argument = copier.copy_of(heap, heap.args(original)[position]);
            heap.unify(heap.args(copy)[position], argument);
        }
    }
    let list = heap.new_list(pairs);
    Ok(m.unify(acyclic, root) && m.unify(equations, list))
}

/// Copies compounds once each, and shares all else with the original.
struct Copier {
    copies: HashMap<Cell, Cell>,
    /// Originals, with copies whose arguments are yet to be filled in.
    empty: Vec<(Cell, Cell)>,
}

impl Copier {
    fn copy_of(&mut self, heap: &mut Heap, term: Cell) -> Cell {
        let term = heap.deref(term);
        if let Some(&copy) = self.copies.get(&term) {
            return copy;
        }
        let copy = self.start(heap, term);
        self.copies.insert(term, copy);
        copy
    }

    fn start(&mut self, heap: &mut Heap, term: Cell) -> Cell {
        let Some(compound) = heap.compound(term) else { return term };
        let copy = heap.new_skeleton(compound.functor);
        self.empty.push((term, copy));
        copy
    }
}
