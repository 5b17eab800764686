//! The evaluable functions and their names.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::term::{Atom, Functor};

macro_rules! functions {
    ($(#[$doc:meta])* $family:ident / $arity:literal { $($variant:ident = $name:literal $(| $alias:literal)*,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, Debug)]
        pub(crate) enum $family {
            $($variant,)*
        }

        impl $family {
            fn rows() -> impl Iterator<Item = (Functor, Function)> {
                let names = [$(($name, $family::$variant), $(($alias, $family::$variant),)*)*];
                names.into_iter().map(|(name, op)| (Functor::new(Atom::new(name), $arity), Function::$family(op)))
            }
        }
    };
}

functions! {
    /// A function of no arguments.
    Nullary / 0 {
        CpuTime = "cputime",
        E = "e",
        Epsilon = "epsilon",
        Infinity = "inf" | "infinite",
        MaxInteger = "max_integer",
        MaxTaggedInteger = "max_tagged_integer",
        MinInteger = "min_integer",
        MinTaggedInteger = "min_tagged_integer",
        Nan = "nan",
        Pi = "pi",
        RandomFloat = "random_float",
        RealTime = "realtime",
    }
}

functions! {
    /// A function of one argument.
    Unary / 1 {
        Negate = "-",
        Plus = "+" | "eval",
        Abs = "abs",
        Sign = "sign",
        BitNot = "\\",
        Successor = "succ",
        Msb = "msb",
        Lsb = "lsb",
        Popcount = "popcount",
        Random = "random",
        Numerator = "numerator",
        Denominator = "denominator",
        Rational = "rational",
        Rationalize = "rationalize",
        Round = "round" | "integer",
        Truncate = "truncate" | "trunc",
        Floor = "floor",
        Ceiling = "ceiling" | "ceil",
        IntegerPart = "float_integer_part",
        FractionalPart = "float_fractional_part",
        Float = "float",
        Sqrt = "sqrt",
        Exp = "exp",
        Log = "log",
        Log2 = "log2",
        Log10 = "log10",
        Sin = "sin",
        Cos = "cos",
        Tan = "tan",
        Cot = "cot",
        Asin = "asin",
        Acos = "acos",
        Atan = "atan",
        Acot = "acot",
        Sinh = "sinh",
        Cosh = "cosh",
        Tanh = "tanh",
        Asinh = "asinh",
        Acosh = "acosh",
        Atanh = "atanh",
        Acoth = "acoth",
        LogGamma = "lgamma",
        Erf = "erf",
        Erfc = "erfc",
    }
}

functions! {
    /// A function of two arguments.
    Binary / 2 {
        Add = "+" | "plus",
        Subtract = "-",
        Multiply = "*",
        Divide = "/",
        IntDivide = "//",
        FloorDivide = "div",
        ExactDivide = "rdiv",
        Mod = "mod",
        Rem = "rem",
        Min = "min",
        Max = "max",
        BitAnd = "/\\",
        BitOr = "\\/",
        Xor = "xor",
        ShiftLeft = "<<",
        ShiftRight = ">>",
        GetBit = "getbit",
        Gcd = "gcd",
        Lcm = "lcm",
        Power = "**",
        IntPower = "^",
        Atan2 = "atan2" | "atan",
        Log = "log",
        CopySign = "copysign",
        NextToward = "nexttoward",
    }
}

/// Any evaluable function.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Function {
    Nullary(Nullary),
    Unary(Unary),
    Binary(Binary),
    /// `powm/3`, the only one of three arguments.
    ModularPower,
}

static FUNCTIONS: LazyLock<FxHashMap<Functor, Function>> = LazyLock::new(|| rows().collect());

fn rows() -> impl Iterator<Item = (Functor, Function)> {
    let powm = (Functor::new(Atom::new("powm"), 3), Function::ModularPower);
    Nullary::rows().chain(Unary::rows()).chain(Binary::rows()).chain([powm])
}

/// The name and arity of every evaluable function.
pub(crate) fn evaluables() -> impl Iterator<Item = Functor> {
    rows().map(|row| row.0)
}

/// Whether a functor in an expression does not make its value vary, as `random/1` does.
pub fn is_pure_evaluable(functor: Functor) -> bool {
    Function::from_functor(functor).is_none_or(Function::is_pure)
}

impl Function {
    pub(super) fn from_functor(functor: Functor) -> Option<Function> {
        FUNCTIONS.get(&functor).copied()
    }

    fn functor(self) -> Functor {
        rows().find(|row| row.1 == self).expect("every function has a name").0
    }

    /// Whether equal arguments always give the same value.
    pub(super) fn is_pure(self) -> bool {
        use Nullary::{CpuTime, RandomFloat, RealTime};
        !matches!(self, Function::Nullary(CpuTime | RandomFloat | RealTime) | Function::Unary(Unary::Random))
    }
}

macro_rules! instruction_operand {
    ($family:ident / $arity:literal) => {
        impl $family {
            pub(crate) fn from_name(name: Atom) -> Option<$family> {
                match Function::from_functor(Functor::new(name, $arity))? {
                    Function::$family(op) => Some(op),
                    _ => None,
                }
            }

            pub(crate) fn name(self) -> Atom {
                Function::$family(self).functor().name()
            }
        }
    };
}

instruction_operand!(Unary / 1);
instruction_operand!(Binary / 2);
