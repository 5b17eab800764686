//! Errors and warnings about a program, each with its place.

use chrpl_vm::term::Term;

#[derive(Clone, Copy, PartialEq)]
pub enum Severity {
    Error,
    Warning,
}

pub struct Diagnostic {
    pub severity: Severity,
    pub item: usize,
    /// The part of the item that it is about.
    pub culprit: Term,
    /// For `format/2`.
    pub format: String,
    pub args: Vec<Term>,
}

/// What is wrong, before it is known in which item.
pub struct Problem {
    culprit: Term,
    format: String,
    args: Vec<Term>,
}

impl Problem {
    pub fn new(culprit: &Term, format: &str, args: impl Into<Vec<Term>>) -> Problem {
        Problem { culprit: culprit.clone(), format: format.into(), args: args.into() }
    }

    /// A problem whose message shows the culprit alone.
    pub fn with(culprit: &Term, format: &str) -> Problem {
        Problem::new(culprit, format, [culprit.clone()])
    }

    /// Adds a line, such as the likely fix.
    pub fn and(mut self, format: &str, args: impl Into<Vec<Term>>) -> Problem {
        self.format = format!("{}~n{format}", self.format);
        self.args.extend(args.into());
        self
    }

    /// Adds the candidate whose name is nearest to `name`, if one is near enough to be meant.
    pub fn or_did_you_mean(self, name: &str, candidates: impl IntoIterator<Item = (&'static str, Term)>) -> Problem {
        let scored = candidates.into_iter().map(|(own, shown)| (strsim::osa_distance(name, own), shown));
        match scored.filter(|(distance, _)| *distance <= (name.len() + 1) / 3).min_by_key(|(distance, _)| *distance) {
            Some((_, shown)) => self.and("Did you mean ~p?", [shown]),
            None => self,
        }
    }
}

#[derive(Default)]
pub struct Diagnostics(pub Vec<Diagnostic>);

impl Diagnostics {
    pub fn error(&mut self, item: usize, problem: Problem) {
        self.add(Severity::Error, item, problem);
    }

    pub fn warning(&mut self, item: usize, problem: Problem) {
        self.add(Severity::Warning, item, problem);
    }

    fn add(&mut self, severity: Severity, item: usize, Problem { culprit, format, args }: Problem) {
        self.0.push(Diagnostic { severity, item, culprit, format, args });
    }
}

/// The argument numbers that lead from `root` to the first occurrence of `part`.
pub fn path_to(root: &Term, part: &Term) -> Option<Vec<usize>> {
    if root == part {
        return Some(Vec::new());
    }
    let (number, mut path) = (1..).zip(root.args()).find_map(|(number, arg)| Some((number, path_to(arg, part)?)))?;
    path.insert(0, number);
    Some(path)
}
