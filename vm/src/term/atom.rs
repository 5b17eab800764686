//! Atoms: interned text, shared by all machines of the process and never freed.

use std::fmt;
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

/// Interned text. Two atoms are equal if their texts are.
///
/// [`Atom::NIL`] is the exception: as in SWI-Prolog, `[]` differs from `'[]'`. No text gives
/// [`Atom::SUSPENSION`] either, so that no program can forge one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Atom(u32);

/// The atom for a string literal, interned once per use in the source.
#[macro_export]
macro_rules! atom {
    ($text:literal) => {{
        static ATOM: std::sync::LazyLock<$crate::term::Atom> =
            std::sync::LazyLock::new(|| $crate::term::Atom::new($text));
        *ATOM
    }};
}

macro_rules! constant_atoms {
    ($($name:ident = $text:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($name,)* }

        impl Atom {
            $(
                #[doc = concat!("`", $text, "`")]
                pub const $name: Atom = Atom(Position::$name as u32);
            )*
        }

        const CONSTANT_TEXTS: &[&str] = &[$($text,)*];
    };
}

constant_atoms! {
    NIL = "[]",
    CONS = "[|]",
    CURLY = "{}",
    COMMA = ",",
    SEMICOLON = ";",
    BAR = "|",
    IF_THEN = "->",
    SOFT_IF_THEN = "*->",
    NECK = ":-",
    COLON = ":",
    CUT = "!",
    EQUALS = "=",
    LESS = "<",
    GREATER = ">",
    MINUS = "-",
    PLUS = "+",
    SLASH = "/",
    TRUE = "true",
    FALSE = "false",
    FAIL = "fail",
    CALL = "call",
    ATT = "att",
    USER = "user",
    SYSTEM = "system",
    SUSPENSION = "<suspension>",
}

struct Table {
    texts: boxcar::Vec<&'static str>,
    atoms: Mutex<FxHashMap<&'static str, Atom>>,
}

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let numbered = CONSTANT_TEXTS.iter().copied().zip((0..).map(Atom));
    Table {
        texts: CONSTANT_TEXTS.iter().copied().collect(),
        atoms: Mutex::new(numbered.filter(|&(_, atom)| !matches!(atom, Atom::NIL | Atom::SUSPENSION)).collect()),
    }
});

/// What the table spends on an atom besides its text, roughly.
const OVERHEAD: usize = 80;
/// Half of the numbers are a reserve, for the atoms that are made without asking.
const MOST_ATOMS: usize = 1 << 31;
/// The operating system is asked for memory on trial whenever new atoms have taken this much.
const PROBE_BYTES: usize = 1 << 20;
/// What it must be able to give besides a larger table, for the program to go on after an error.
const HEADROOM_BYTES: usize = 32 << 20;

thread_local! {
    static BYTES_MADE: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
    static BYTES_AT_PROBE: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

impl Atom {
    /// Whether there are numbers and memory for atoms with this many bytes of text.
    #[inline]
    pub(crate) fn has_room_for(bytes: usize) -> bool {
        if BYTES_MADE.get() - BYTES_AT_PROBE.get() + bytes < PROBE_BYTES {
            return true;
        }
        BYTES_AT_PROBE.set(BYTES_MADE.get());
        let mut trial = Vec::<u8>::new();
        let is_granted = trial.try_reserve_exact(Atom::count() * OVERHEAD + bytes + HEADROOM_BYTES).is_ok();
        // Or else the allocation might be optimised away.
        std::hint::black_box(&trial);
        is_granted && Atom::count() < MOST_ATOMS
    }

    /// The atom with this text.
    pub fn new(text: &str) -> Atom {
        let mut atoms = TABLE.atoms.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&atom) = atoms.get(text) {
            return atom;
        }
        BYTES_MADE.set(BYTES_MADE.get() + OVERHEAD + text.len());
        let text: &'static str = Box::leak(text.into());
        let atom = Atom(u32::try_from(TABLE.texts.push(text)).expect("fewer than 2^32 atoms"));
        atoms.insert(text, atom);
        atom
    }

    /// The atom's text.
    pub fn as_str(self) -> &'static str {
        TABLE.texts[self.0 as usize]
    }

    /// `<`, `=` or `>`.
    pub fn of_order(order: std::cmp::Ordering) -> Atom {
        [Atom::LESS, Atom::EQUALS, Atom::GREATER][(order as i8 + 1) as usize]
    }

    /// How many atoms the process has interned.
    pub fn count() -> usize {
        TABLE.texts.count()
    }

    /// The memory of the atoms that this thread was the first to ask for.
    pub(crate) fn bytes_made_by_thread() -> usize {
        BYTES_MADE.get()
    }

    pub(crate) const fn index(self) -> u32 {
        self.0
    }

    pub(crate) const fn from_index(index: u32) -> Atom {
        Atom(index)
    }
}

impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
