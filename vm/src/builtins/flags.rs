//! Reading and setting Prolog flags.

use crate::flags::FlagType;
use crate::term::Cell;
use crate::{Builtin, Exception, Machine};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::det("set_prolog_flag", 2, set_prolog_flag).in_module(),
    Builtin::det("create_prolog_flag", 3, create_prolog_flag),
    Builtin::det("$flag_value", 2, flag_value),
    Builtin::det("$flag_names", 1, flag_names),
];

/// `set_prolog_flag(+Flag, +Value)`: creates an unknown flag, except under `iso` (ISO 8.17.1).
fn set_prolog_flag(m: &mut Machine) -> Result<bool, Exception> {
    let [flag, value] = m.args();
    let name = m.expect_atom(m.strip_module(flag).1)?;
    if m.flags.iso && m.flag(name).is_none() {
        return Err(Exception::domain("prolog_flag", flag));
    }
    m.set_flag(name, value).map(|()| true)
}

/// `create_prolog_flag(+Flag, +Value, +Options)`: with `type(T)`, `access(A)` and `keep(Bool)`.
fn create_prolog_flag(m: &mut Machine) -> Result<bool, Exception> {
    let [flag, value, options] = m.args();
    let name = m.expect_atom(flag)?;
    let (mut kind, mut read_only) = (FlagType::of(&m.heap, value), false);
    for (option, setting) in m.expect_options(options, "prolog_flag_option")? {
        match option {
            "keep" if m.expect_bool(setting)? && m.flag(name).is_some() => return Ok(true),
            "access" => read_only = m.expect_atom(setting)?.as_str() == "read_only",
            "type" => {
                kind = match m.expect_callable(setting)?.name().as_str() {
                    "boolean" => FlagType::Boolean,
                    "atom" | "oneof" => FlagType::Atom,
                    "integer" => FlagType::Integer,
                    "float" => FlagType::Float,
                    "term" => FlagType::Term,
                    _ => return Err(Exception::domain("prolog_flag_type", setting)),
                }
            }
            _ => {}
        }
    }
    m.create_flag(name, value, if read_only { FlagType::ReadOnly } else { kind }).map(|()| true)
}

/// `'$flag_value'(+Flag, ?Value)`: fails for an unknown flag, except under `iso`.
fn flag_value(m: &mut Machine) -> Result<bool, Exception> {
    let [flag, value] = m.args();
    match m.flag(m.expect_atom(flag)?) {
        Some(current) => Ok(m.unify(value, current)),
        None if m.flags.iso => Err(Exception::domain("prolog_flag", flag)),
        None => Ok(false),
    }
}

/// `'$flag_names'(-Flags)`
fn flag_names(m: &mut Machine) -> Result<bool, Exception> {
    let [flags] = m.args();
    let names = m.flag_names();
    let list = m.heap.new_list(names.into_iter().map(Cell::from));
    Ok(m.unify(flags, list))
}
