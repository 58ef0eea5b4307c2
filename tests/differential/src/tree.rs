//! Random formulas as trees, and their text. The build script and the tests grow the same tree
//! from the same seed.

use fastrand::Rng;

pub const TYPES: [&str; 4] = ["f64", "f32", "i32", "u8"];
/// The result type that each is also given.
pub const NARROW: [&str; 4] = ["f32", "f64", "i8", "i8"];
pub const VARIABLES: [&str; 3] = ["a", "b", "c"];

pub const ROUNDINGS: [&str; 4] = ["floor", "ceil", "round", "trunc"];

/// Functions whose last digits differ between `std` and const maths.
const ROUNDED: [&str; 15] = [
    "exp", "ln", "log2", "log10", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "atan2", "hypot",
];
/// Functions that always use const maths, so the reference is only close. They stand only at the root.
const OWN: [&str; 2] = ["cbrt", "log"];

#[derive(Clone, Debug)]
pub enum Tree {
    Number(&'static str),
    Variable(usize),
    Apply(&'static str, Vec<Tree>),
    /// A step's number, its value, and the formula that may use it.
    Let(usize, Vec<Tree>),
    /// The use of a step, with a copy of its value.
    Step(usize, Box<Tree>),
}
use Tree::{Apply, Let, Number, Step, Variable};

pub struct Case {
    pub kind: &'static str,
    pub mode: &'static str,
    pub tree: Tree,
    pub text: String,
    /// The same with what only Rust tokens have.
    pub tokens: String,
}

impl Case {
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let kind = TYPES[seed as usize % TYPES.len()];
        let is_float = kind.starts_with('f');
        let mode = pick(&mut rng, if is_float { &["", "checked"] } else { &["", "checked", "wrapping", "saturating"] });
        let (on_bits, rounds) = (rng.u8(..4) == 0, is_float && rng.u8(..3) == 0);
        let negates = kind != "u8" || !mode.is_empty();
        let mut grower = Grower { rng, is_float, on_bits, rounds, negates, steps: Vec::new() };
        let mut tree = grower.grow(1 + seed / 4 % 4);
        if is_float && !rounds && grower.rng.u8(..4) == 0 {
            let function = pick(&mut grower.rng, &[&ROUNDED[..], &OWN[..]].concat());
            tree = grower.function(function, tree);
        }
        let power = if on_bits || mode == "wrapping" { "**" } else { "^" };
        let [text, tokens] = [false, true].map(|in_tokens| tree.write(power, in_tokens, &mut grower.rng));
        Self { kind, mode, tree, text, tokens }
    }
}

fn pick(rng: &mut Rng, words: &[&'static str]) -> &'static str {
    words[rng.usize(..words.len())]
}

struct Grower {
    rng: Rng,
    is_float: bool,
    on_bits: bool,
    rounds: bool,
    negates: bool,
    /// The values of the steps in scope.
    steps: Vec<Tree>,
}

impl Grower {
    fn leaf(&mut self) -> Tree {
        match self.rng.u8(..16) {
            0..6 if !self.steps.is_empty() => {
                let step = self.rng.usize(..self.steps.len());
                Step(step, Box::new(self.steps[step].clone()))
            }
            0..10 => Variable(self.rng.usize(..VARIABLES.len())),
            10 | 11 if self.is_float => Number(pick(&mut self.rng, &["0.1", "2.5", "1e10", "1.5e-3", "pi"])),
            12 => Number(pick(&mut self.rng, &["true", "false", "0", "100", "255"])),
            _ => Number(pick(&mut self.rng, &["1", "2", "3", "5", "7"])),
        }
    }

    fn function(&mut self, name: &'static str, first: Tree) -> Tree {
        let first = if first.is_literal() { Variable(0) } else { first };
        Apply(name, if matches!(name, "atan2" | "hypot" | "log") { vec![first, self.leaf()] } else { vec![first] })
    }

    fn grow(&mut self, depth: u64) -> Tree {
        if depth == 0 || self.rng.u8(..8) == 0 {
            return self.leaf();
        }
        let (words, arity): (&[&str], usize) = match self.rng.u8(..29) {
            0 | 1 => (&["<", "<=", ">", ">=", "==", "!="], 2),
            2 => (&["&&", "||"], 2),
            3 | 4 => (&["?"], 3),
            5 => (&["!", "abs", "sign"], 1),
            6 if self.negates => (&["neg"], 1),
            7 => (&["min", "max", "mod", "%"], 2),
            8 => (&["clamp", "min", "max"], 3),
            9 | 10 => return self.power(depth),
            11..15 if self.on_bits => (&["&", "|", "xor", "<<", ">>"], 2),
            15 if self.on_bits => (&["~"], 1),
            16 if self.is_float => (&["floor", "ceil", "round", "trunc", "sqrt"], 1),
            16 | 27 if !self.is_float => return self.rounding(depth),
            27 => return Apply("round", vec![self.grow(depth - 1), Number(pick(&mut self.rng, &["0", "1", "3"]))]),
            24..27 => return self.step(depth),
            17..20 if self.rounds => {
                let (name, first) = (pick(&mut self.rng, &ROUNDED), self.grow(depth - 1));
                return self.function(name, first);
            }
            _ => (&["+", "-", "*", "/"], 2),
        };
        Apply(pick(&mut self.rng, words), (0..arity).map(|_| self.grow(depth - 1)).collect())
    }

    fn step(&mut self, depth: u64) -> Tree {
        let value = self.grow(depth - 1);
        self.steps.push(value);
        let formula = self.grow(depth);
        let value = self.steps.pop().unwrap();
        Let(self.steps.len(), vec![value, formula])
    }

    fn rounding(&mut self, depth: u64) -> Tree {
        let inner = pick(&mut self.rng, &["/", "/", "/", "sqrt", "log2", "log10"]);
        let (roundings, arity) = if inner == "/" { (&ROUNDINGS[..], 2) } else { (&ROUNDINGS[..2], 1) };
        Apply(pick(&mut self.rng, roundings), vec![Apply(inner, (0..arity).map(|_| self.grow(depth - 1)).collect())])
    }

    fn power(&mut self, depth: u64) -> Tree {
        let (name, base, other) = (pick(&mut self.rng, &["^", "^", "pow"]), self.grow(depth - 1), self.grow(depth - 1));
        let whole = Number(pick(&mut self.rng, &["0", "1", "2", "2", "3", "4", "5", "11"]));
        let exponent = match self.rng.u8(..6) {
            0 if self.is_float => Apply("neg", vec![whole]),
            1 if self.is_float => Apply("/", vec![Number("1"), Number("2")]),
            2 if self.rounds && !base.is_literal() => Number("2.5"),
            3 | 4 if (self.rounds || !self.is_float) && !other.is_literal() => other,
            _ => whole,
        };
        Apply(name, vec![base, exponent])
    }
}

impl Tree {
    pub fn is_literal(&self) -> bool {
        match self {
            Number(_) => true,
            Variable(_) => false,
            Step(_, value) => value.is_literal(),
            Let(_, parts) => parts.iter().all(Self::is_literal),
            Apply(name, operands) => *name != "~" && operands.iter().all(Self::is_literal),
        }
    }

    /// Whether this very step may round differently in const maths.
    pub fn is_rounded(&self) -> bool {
        match self {
            Apply("^" | "pow", operands) => !operands[1].is_literal() || matches!(operands[1], Number("2.5")),
            Apply(name, _) => ROUNDED.contains(name) || self.has_own_maths(),
            _ => false,
        }
    }

    pub fn has_own_maths(&self) -> bool {
        matches!(self, Apply(name, _) if OWN.contains(name))
    }

    pub fn operands(&self) -> &[Tree] {
        match self {
            Apply(_, operands) | Let(_, operands) => operands,
            Step(_, value) => std::slice::from_ref(value),
            Number(_) | Variable(_) => &[],
        }
    }

    pub fn any(&self, test: &impl Fn(&Tree) -> bool) -> bool {
        test(self) || self.operands().iter().any(|operand| operand.any(test))
    }

    /// Its row in the manual's table of operators.
    pub fn level(&self) -> u8 {
        let Apply(name, _) = self else { return 11 };
        let rows = ["?", "||", "&&", "< <= > >= == !=", "|", "&", "<< >>", "+ -", "* / %", "neg ! ~", "^"];
        rows.iter().position(|row| row.split(' ').any(|word| word == *name)).unwrap_or(11) as u8
    }

    /// Infix, with the parentheses that the manual asks for and a few more.
    fn write(&self, power: &str, in_tokens: bool, rng: &mut Rng) -> String {
        let (name, operands) = match self {
            Number(text) => return (*text).into(),
            Variable(index) => return VARIABLES[*index].into(),
            Step(step, _) => return format!("s{step}"),
            Let(step, parts) => {
                let [value, formula] = [0, 1].map(|part| parts[part].write(power, in_tokens, rng));
                return format!("(let s{step} = {value}; {formula})");
            }
            Apply(name, operands) => (*name, operands),
        };
        let (level, is_python) = (self.level(), rng.bool());
        let mut part = |position: usize, least: u8| {
            let (operand, text) = (&operands[position], operands[position].write(power, in_tokens, rng));
            let is_refused = matches!((operand.level(), level), (3..=5, 3) | (7, 6));
            if operand.level() < least || is_refused || rng.u8(..12) == 0 { format!("({text})") } else { text }
        };
        match (name, level) {
            ("?", _) if is_python && in_tokens => {
                format!("if {} {{ {} }} else {{ {} }}", part(0, 1), part(1, 0), part(2, 0))
            }
            ("?", _) if is_python => format!("{} if {} else {}", part(1, 1), part(0, 1), part(2, 0)),
            ("?", _) => format!("{} ? {} : {}", part(0, 1), part(1, 0), part(2, 0)),
            ("^", _) => format!("{} {power} {}", part(0, 11), part(1, 9)),
            (_, 9) => format!("{}{}", name.replace("neg", "-"), part(0, 9)),
            (_, 11) => format!("{name}({})", (0..operands.len()).map(|at| part(at, 0)).collect::<Vec<_>>().join(", ")),
            _ => format!("{} {name} {}", part(0, level), part(1, level + 1)),
        }
    }
}
