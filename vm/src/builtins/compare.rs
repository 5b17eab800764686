//! Comparing and unifying terms, beyond what the compiler does in line.

use rustc_hash::FxHashMap;

use crate::flags::OccursCheck;
use crate::term::{Atom, Attributes, Cell, Heap, Tag};
use crate::{Builtin, Exception, Machine};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::pure("$compare", 3, compare),
    Builtin::test("=@=", 2, is_variant),
    Builtin::test("\\=@=", 2, is_not_variant),
    Builtin::test("?=", 2, is_decided),
    Builtin::test("same_term", 2, same_term),
    Builtin::test("subsumes_term", 2, subsumes_term),
    Builtin::pure("unifiable", 3, unifiable),
    Builtin::pure("unify_with_occurs_check", 2, unify_with_occurs_check),
    Builtin::pure("$unify_as_flagged", 2, unify_as_flagged),
    Builtin::pure("term_hash", 2, term_hash),
];

/// `'$compare'(?Order, @Left, @Right)`: `compare/3` where the order may be given.
fn compare(m: &mut Machine) -> Result<bool, Exception> {
    let [order, left, right] = m.args();
    if !order.is_var() && !matches!(m.expect_atom(order)?, Atom::LESS | Atom::EQUALS | Atom::GREATER) {
        return Err(Exception::domain("order", order));
    }
    let found = Atom::of_order(m.heap.compare(left, right));
    Ok(m.unify(order, found))
}

/// `@Left =@= @Right`: the two are the same but for the names of their variables.
fn is_variant(m: &mut Machine) -> Result<bool, Exception> {
    let [left, right] = m.args();
    // A copy shares no structure with the original, which the walk would take for equal.
    let right = m.copy(right, Attributes::Drop)?;
    let mut partners = FxHashMap::default();
    Ok(m.heap.all_pairs(left, right, |heap, a, b| match a.is_var() && b.is_var() {
        true => *partners.entry(a).or_insert(b) == b && *partners.entry(b).or_insert(a) == a,
        false => heap.equal_blobs(a, b),
    }))
}

/// `@Left \=@= @Right`: the two are not variants.
fn is_not_variant(m: &mut Machine) -> Result<bool, Exception> {
    is_variant(m).map(|is_variant| !is_variant)
}

/// The bindings that unifying the two would make, oldest first, or `None` if it would fail.
fn unifier(heap: &mut Heap, left: Cell, right: Cell) -> Option<Vec<[Cell; 2]>> {
    let mark = heap.mark();
    let bindings = heap
        .unify(left, right)
        .then(|| heap.changes_since(&mark).iter().map(|change| [change.old, heap.get(change.addr)]).collect());
    heap.rewind(mark);
    bindings
}

/// `?=(@Left, @Right)`: the two are identical or cannot unify.
fn is_decided(m: &mut Machine) -> Result<bool, Exception> {
    let [left, right] = m.args();
    Ok(unifier(&mut m.heap, left, right).is_none_or(|bindings| bindings.is_empty()))
}

/// `same_term(@Left, @Right)`: the two are one variable or compound, or equal constants.
fn same_term(m: &mut Machine) -> Result<bool, Exception> {
    let [left, right] = m.args();
    Ok(left == right || m.heap.equal_blobs(left, right))
}

/// `subsumes_term(@General, @Specific)`: binding only the first can make the two identical.
fn subsumes_term(m: &mut Machine) -> Result<bool, Exception> {
    let [general, specific] = m.args();
    let before = m.heap.variables(specific);
    let mark = m.heap.mark();
    let subsumes = m.heap.unify(general, specific) && {
        let mut after = rustc_hash::FxHashSet::default();
        before.iter().map(|&var| m.heap.deref(var)).all(|var| var.is_var() && after.insert(var))
    };
    m.heap.rewind(mark);
    Ok(subsumes)
}

/// `unifiable(@Left, @Right, -Bindings)`: the list of `Var = Value` that would make them equal.
fn unifiable(m: &mut Machine) -> Result<bool, Exception> {
    let [left, right, result] = m.args();
    let Some(bindings) = unifier(&mut m.heap, left, right) else { return Ok(false) };
    let equations: Vec<Cell> = bindings.iter().rev().map(|sides| m.heap.new_compound(Atom::EQUALS, sides)).collect();
    let list = m.heap.new_list(equations);
    Ok(m.unify(result, list))
}

/// `unify_with_occurs_check(?Left, ?Right)`: unifies, unless that would make a cyclic term.
fn unify_with_occurs_check(m: &mut Machine) -> Result<bool, Exception> {
    let [left, right] = m.args();
    let both = m.heap.new_cons(left, right);
    // One look at the result is linear, which a look at each binding is not.
    if m.heap.cycle_entries(both).is_empty() {
        return Ok(m.unify(left, right) && m.heap.cycle_entries(left).is_empty());
    }
    Ok(unify_binding_by_binding(&mut m.heap, left, right).unwrap_or(false))
}

/// The error is a variable, and the term that it occurs in and would have to be bound to.
fn unify_binding_by_binding(heap: &mut Heap, left: Cell, right: Cell) -> Result<bool, [Cell; 2]> {
    let Some(bindings) = unifier(heap, left, right) else { return Ok(false) };
    for [var, value] in bindings {
        if !heap.all_vars(value, |inner| inner != var) {
            return Err([var, value]);
        }
        heap.unify(var, value);
    }
    Ok(true)
}

/// `'$unify_as_flagged'(?Left, ?Right)`: what clauses unify with while the flag `occurs_check` is set.
fn unify_as_flagged(m: &mut Machine) -> Result<bool, Exception> {
    let [left, right] = m.args();
    match unify_binding_by_binding(&mut m.heap, left, right) {
        Err(culprits) if m.flags.occurs_check == OccursCheck::Error => Err(Exception::error("occurs_check", &culprits)),
        outcome => Ok(outcome.unwrap_or(false)),
    }
}

/// `term_hash(@Term, -Hash)`: a hash that is the same in every run. It stays unbound unless the term is ground.
fn term_hash(m: &mut Machine) -> Result<bool, Exception> {
    use std::hash::{Hash, Hasher};
    /// Cyclic terms have no end.
    const MOST_CELLS: usize = 1 << 16;
    let [term, hash] = m.args();
    if !m.heap.is_ground(term) {
        return Ok(true);
    }
    let mut hasher = rustc_hash::FxHasher::default();
    let mut pending = vec![term];
    for _ in 0..MOST_CELLS {
        let Some(cell) = pending.pop().map(|cell| m.heap.deref(cell)) else { break };
        match m.heap.functor(cell) {
            Some(functor) => (functor.name().as_str(), functor.arity()).hash(&mut hasher),
            None if cell.tag() == Tag::Blob => m.heap.blob(cell.addr()).hash(&mut hasher),
            None => cell.hash(&mut hasher),
        }
        pending.extend(m.heap.args(cell).iter().take(MOST_CELLS - pending.len().min(MOST_CELLS)).rev());
    }
    Ok(m.unify(hash, Cell::int((hasher.finish() & 0xff_ffff) as i64)))
}
