//! Answers as lines of JSON, in the encoding that `docs/command-line.md` describes.

use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::io::{self, Write};
use std::os::fd::AsFd;

use chrpl_vm::term::{Atom, Cell, Number, View};
use chrpl_vm::{Builtin, Exception, Machine, atom};

const BUILTINS: &[Builtin] = &[Builtin::det("$print_json", 2, print_json)];

/// The largest integer that is safe with a reader which keeps numbers as doubles.
const LARGEST_PLAIN_INTEGER: u64 = (1 << 53) - 1;

/// Where the answers go.
pub struct Output(File);

impl Output {
    /// Takes the process's standard output for the answers, and leaves standard error in its place.
    /// So nothing else can write among them, not even a child process.
    pub fn take_standard_output() -> io::Result<Output> {
        let original = io::stdout().as_fd().try_clone_to_owned()?;
        rustix::stdio::dup2_stdout(io::stderr())?;
        Ok(Output(original.into()))
    }

    /// Lets the machine's toplevel print answers here.
    pub fn attach(self, machine: &mut Machine) {
        machine.define(BUILTINS);
        *machine.host_data() = Some(Box::new(self));
    }
}

/// `'$print_json'(+Answer, +Cycles)`: prints `answer(Bindings, Store, Goals)`, which has no cycle.
/// Bindings is a list of `Name = Value`, and Cycles one of `Variable = Value`.
fn print_json(m: &mut Machine) -> Result<bool, Exception> {
    let [answer, cycles] = m.args();
    let Some([bindings, store, goals]) = m.heap.args_of(atom!("answer"), answer) else { return Ok(false) };
    let equations = |list| -> Result<Vec<[Cell; 2]>, Exception> {
        Ok(m.expect_list(list)?.into_iter().filter_map(|item| m.heap.args_of(Atom::EQUALS, item)).collect())
    };
    let (bindings, cycles) = (equations(bindings)?, equations(cycles)?);

    let mut line = Line::default();
    for &[name, value] in &bindings {
        let name = m.expect_atom(name)?.as_str();
        line.taken.insert(name);
        // A cycle does not take the query's name, which would make that variable look unbound.
        if value.is_var() && cycles.iter().all(|&[start, _]| start != value) {
            line.names.entry(value).or_insert_with(|| quoted(name));
        }
    }
    line.object(m, "{\"bindings\":", &bindings)?;
    line.term(m, ",\"store\":", store)?;
    line.term(m, ",\"residual_goals\":", goals)?;
    if !cycles.is_empty() {
        line.object(m, ",\"cycles\":", &cycles)?;
    }
    line.text += "}\n";

    // What the program has written comes first, in case both streams lead to one place.
    m.flush_standard_output().ok();
    let Some(Output(file)) = m.host_data().as_mut().and_then(|data| data.downcast_mut()) else { return Ok(false) };
    file.write_all(line.text.as_bytes()).map_err(|error| Exception::halt(crate::report(&error)))?;
    Ok(true)
}

/// One answer's text so far, and the names of its variables.
#[derive(Default)]
struct Line {
    text: String,
    names: HashMap<Cell, String>,
    taken: HashSet<&'static str>,
    last_number: usize,
}

/// What remains to be written.
enum Task {
    Term(Cell),
    Text(&'static str),
}

impl Line {
    /// The name of a variable, as a JSON string.
    fn name_of(&mut self, variable: Cell) -> String {
        let name = self.names.entry(variable).or_insert_with(|| {
            loop {
                self.last_number += 1;
                let name = format!("_{}", self.last_number);
                if !self.taken.contains(name.as_str()) {
                    break quoted(&name);
                }
            }
        });
        name.clone()
    }

    /// Writes `prefix`, then an object. Each key is an atom or a variable.
    fn object(&mut self, m: &mut Machine, prefix: &str, members: &[[Cell; 2]]) -> Result<(), Exception> {
        self.text.extend([prefix, "{"]);
        for (position, &[key, value]) in members.iter().enumerate() {
            let key = key.as_atom().map_or_else(|| self.name_of(key), |name| quoted(name.as_str()));
            self.term(m, &format!("{}{key}:", if position == 0 { "" } else { "," }), value)?;
        }
        self.text += "}";
        Ok(())
    }

    /// Writes `prefix`, then a term. Sharing can make its text huge, so that is held to a part of the stack limit.
    fn term(&mut self, m: &mut Machine, prefix: &str, term: Cell) -> Result<(), Exception> {
        self.text += prefix;
        let mut tasks = vec![Task::Term(term)];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Text(text) => self.text += text,
                Task::Term(term) => {
                    let opening = self.open(m, term, &mut tasks);
                    self.text += &opening;
                    m.ensure_text_room(self.text.len() + tasks.len())?;
                }
            }
        }
        Ok(())
    }

    /// Returns a term's text up to its first part, and leaves the rest as tasks.
    fn open(&mut self, m: &Machine, term: Cell, tasks: &mut Vec<Task>) -> String {
        let (opening, parts) = match m.heap.view(term) {
            View::Var(variable) => return format!("{{\"variable\":{}}}", self.name_of(variable)),
            View::Atom(Atom::NIL) => return "[]".into(),
            View::Atom(atom) => return quoted(atom.as_str()),
            View::String(text) => return format!("{{\"string\":{}}}", quoted(text)),
            View::Number(value) => return number(value),
            View::Compound(compound) => match m.heap.list_items(term) {
                (items, Cell::NIL) => {
                    tasks.push(Task::Text("]"));
                    ("[".into(), items)
                }
                (items, tail) if !items.is_empty() => {
                    tasks.extend([Task::Text("}"), Task::Term(tail), Task::Text("],\"tail\":")]);
                    ("{\"list\":[".into(), items)
                }
                _ => {
                    tasks.push(Task::Text("]}"));
                    let name =
                        if compound.name() == Atom::NIL { "[]".into() } else { quoted(compound.name().as_str()) };
                    (format!("{{\"functor\":{name},\"args\":["), m.heap.args(term).to_vec())
                }
            },
        };
        tasks.extend(parts.into_iter().rev().flat_map(|part| [Task::Text(","), Task::Term(part)]).skip(1));
        opening
    }
}

fn number(value: Number) -> String {
    match value {
        Number::Int(value) if value.unsigned_abs() <= LARGEST_PLAIN_INTEGER => value.to_string(),
        Number::Int(value) => format!("{{\"integer\":\"{value}\"}}"),
        Number::Big(value) => format!("{{\"integer\":\"{value}\"}}"),
        Number::Rational(value) => {
            let [above, below] = [value.numer(), value.denom()].map(|part| number(part.clone().into()));
            format!("{{\"rational\":[{above},{below}]}}")
        }
        Number::Float(value) if value.is_finite() => format!("{{\"float\":{value:?}}}"),
        Number::Float(value) if value.is_nan() => "{\"float\":\"NaN\"}".into(),
        Number::Float(value) => format!("{{\"float\":\"{}Infinity\"}}", if value < 0.0 { "-" } else { "" }),
    }
}

fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
