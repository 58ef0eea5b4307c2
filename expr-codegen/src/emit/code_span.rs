//! Paths and literals for generated code.

use super::expression::Expression;
use crate::code::Code;
use crate::editor;
use expr_compiler::check::{Adaptable, NoInteger};
use expr_compiler::value::{NumberType, Value};
use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};
use std::cell::Cell;
use std::fmt::Debug;
use std::rc::Rc;

/// The way from generated code to the facade's `__private` module.
#[derive(Clone)]
pub struct Root {
    krate: TokenTree,
    /// In a block that imports the module as `__rpn`, this records whether any path has used that name.
    import: Option<Rc<Cell<bool>>>,
}

impl Root {
    pub fn new(krate: TokenTree) -> Self {
        Self { krate, import: None }
    }

    /// The root for a block that imports the module, unless an outer block has done so.
    pub fn imported(&self) -> Option<Self> {
        self.import.is_none().then(|| Self { krate: self.krate.clone(), import: Some(Rc::default()) })
    }

    pub fn is_used(&self) -> bool {
        self.import.as_ref().is_some_and(|is_used: &Rc<Cell<bool>>| is_used.get())
    }
}

/// A place that generated code is blamed on. Put into code, it writes the path to the facade's `__private` module.
///
/// Its span has the location of the user's token, so that rustc's errors point there. It has the macro's own hygiene, so
/// that the macro's variables and lints stay out of the user's code. Hygiene does not hide the user's constants, which a
/// `let` would take for a pattern, so every variable starts with `__`.
#[derive(Clone)]
pub struct CodeSpan {
    root: Root,
    pub span: Span,
}

/// `quote!` at a [`CodeSpan`].
macro_rules! code {
    ($at:expr, $($tokens:tt)*) => { $crate::code::Code::from(::quote::quote_spanned!($at.span=> $($tokens)*)) };
}
pub(super) use code;

impl ToTokens for CodeSpan {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match &self.root.import {
            Some(is_used) => {
                is_used.set(true);
                tokens.append(self.ident("__rpn"));
            }
            None => {
                let mut krate = self.root.krate.clone();
                krate.set_span(krate.span().located_at(self.span));
                tokens.append(krate);
                tokens.append_all(self.marks("::"));
                tokens.append(self.ident("__private"));
            }
        }
    }
}

impl CodeSpan {
    pub fn new(root: Root, user: Span) -> Self {
        Self { root, span: Span::mixed_site().located_at(editor::generated_at(user)) }
    }

    /// The same place, with a path that starts at the crate. A `use` needs that, as it may not start with an import that a
    /// macro has made if an outer formula has made one too.
    pub fn full_path(&self) -> Self {
        Self { root: Root::new(self.root.krate.clone()), span: self.span }
    }

    pub fn ident(&self, name: &str) -> Ident {
        Ident::new(name, self.span)
    }

    /// The tokens of a symbol such as `<=`.
    pub fn marks(&self, symbol: &'static str) -> impl Iterator<Item = Punct> {
        symbol.bytes().zip(1..).map(move |(mark, length)| {
            let mut mark = Punct::new(mark.into(), if length < symbol.len() { Spacing::Joint } else { Spacing::Alone });
            mark.set_span(self.span);
            mark
        })
    }

    /// The name of a variant without fields.
    pub fn variant(&self, variant: impl Debug) -> Ident {
        self.ident(&format!("{variant:?}"))
    }

    /// A primitive type, by a path that the user's own items cannot shadow.
    pub fn primitive(&self, name: &str) -> Code {
        let name = self.ident(name);
        if self.root.import.is_some() { code!(self, #self::#name) } else { code!(self, ::core::primitive::#name) }
    }

    /// A panic with this message.
    pub fn fail(&self, message: &str) -> Code {
        // The macro takes a format string, in which a brace would be an argument.
        if message.contains(['{', '}']) {
            return code!(self, #self::fail(#message));
        }
        let root = self.full_path();
        code!(self, #root::fail!(#message))
    }

    /// A number with a suffix. A negative one has no brackets.
    fn literal(&self, digits: &str, suffix: &str) -> Code {
        let size = digits.trim_start_matches('-');
        let literal = self.place(format!("{size}_{suffix}").parse().expect("the compiler passes only finite numbers"));
        if digits.starts_with('-') { code!(self, -#literal) } else { literal.into() }
    }

    /// An integer that takes its type from where it stands.
    pub fn integer(&self, value: i128) -> Code {
        let digits = self.place(Literal::u128_unsuffixed(value.unsigned_abs()));
        if value < 0 { code!(self, -#digits) } else { digits.into() }
    }

    /// A plain Rust literal of either kind.
    pub fn sample(&self, is_float: bool) -> Literal {
        self.place(if is_float { Literal::f32_unsuffixed(0.0) } else { Literal::u8_unsuffixed(0) })
    }

    fn place(&self, mut literal: Literal) -> Literal {
        literal.set_span(self.span);
        literal
    }

    /// A value of a type. A negative one has no brackets.
    pub fn number(&self, value: Value, number_type: NumberType) -> Code {
        match value {
            // Only rustc knows whether this fits the target's pointers.
            Value::Int(whole) if number_type.is_pointer_sized() && i16::try_from(whole).is_err() => {
                let (name, class, whole) =
                    (self.primitive(number_type.name()), self.ident(size_class(whole)), self.integer(whole));
                code!(self, const { #self::Type::<#name>::NEW.whole::<{ #whole }, #self::fit::#class>() })
            }
            Value::Float(real) if resembles_constant(real) => {
                let bits: u64 =
                    if number_type == NumberType::F32 { (real as f32).to_bits().into() } else { real.to_bits() };
                let (name, bits) = (self.primitive(number_type.name()), self.hex(format!("{bits:#x}")));
                code!(self, const { #name::from_bits(#bits) })
            }
            _ => self.literal(&number_type.show(value).to_string(), number_type.name()),
        }
    }

    /// A value of a type, which gets brackets where it needs them.
    pub fn number_expression(&self, value: Value, number_type: NumberType) -> Expression {
        match self.number(value, number_type) {
            literal @ Code::Token(_) => Expression::variable(self, literal),
            other => Expression::new(self, other),
        }
    }

    /// The end of a range. The limit of a pointer-sized type stands for that on any target.
    pub fn bound(&self, value: Value, number_type: NumberType) -> Code {
        let (name, (least, greatest)) = (self.primitive(number_type.name()), number_type.limits());
        match number_type.is_pointer_sized() {
            true if value == least => code!(self, #name::MIN),
            true if value == greatest => code!(self, #name::MAX),
            _ => self.number(value, number_type),
        }
    }

    /// The bits of a number as an `f32`, and after them its bits as an `f64`, as one literal in hex.
    pub fn float_bits(&self, single: f32, double: f64) -> Literal {
        self.hex(format!("0x{:08x}_{:016x}", single.to_bits(), double.to_bits()))
    }

    fn hex(&self, digits: String) -> Literal {
        self.place(digits.parse().expect("hex digits are a literal"))
    }

    /// The call on a `Type<T>` that gives a literal part its value in `T`.
    pub fn adaptable(&self, part: Adaptable) -> Code {
        let has_floats = part.single.and(part.double).is_some();
        let single = part.single.unwrap_or(f32::INFINITY);
        let double = part.double.unwrap_or(0.0);
        let floats = || self.float_bits(single, double);
        let (method, arguments): (&str, Code) = match part.integer {
            Ok(Value::Int(whole)) => {
                let integer = self.argument(whole);
                let class = self.ident(size_class(whole));
                // The bits are compared because -0.0 is not the float of any integer.
                let is_same_in_floats =
                    single.to_bits() == (whole as f32).to_bits() && double.to_bits() == (whole as f64).to_bits();
                if !has_floats || is_same_in_floats {
                    (if has_floats { "whole" } else { "integer" }, code!(self, #integer, #self::fit::#class))
                } else {
                    let floats = floats();
                    ("either", code!(self, #integer, #floats, #self::fit::#class))
                }
            }
            Ok(unsigned) => {
                let (integer, floats) = (self.argument(unsigned.to()), floats());
                ("unsigned", code!(self, #integer, #floats))
            }
            Err(_) if !has_floats => ("double", floats().into()),
            Err(NoInteger::Quotient(dividend, divisor)) => {
                let [dividend, divisor] = [dividend, divisor].map(|operand: i128| self.argument(operand));
                let floats = floats();
                ("quotient", code!(self, #floats, #dividend, #divisor))
            }
            Err(NoInteger::Fraction) => ("fraction", floats().into()),
            Err(NoInteger::Reciprocal) => ("reciprocal", floats().into()),
            Err(NoInteger::Huge) => ("huge", floats().into()),
        };
        let method = self.ident(method);
        code!(self, .#method::<#arguments>())
    }

    /// An integer as a const argument.
    fn argument(&self, value: i128) -> Code {
        let literal = self.integer(value);
        if value < 0 { code!(self, { #literal }) } else { literal }
    }

    /// The statement that refuses a shift's literal count if a probe's integer is too narrow for it. It is empty if no
    /// integer is.
    pub fn check_shift(&self, probe: &Code, count: i128) -> Code {
        let needed_bits = u32::try_from(count).ok().filter(|&count: &u32| count >= u8::BITS);
        let Some(needed_bits) = needed_bits.and_then(|count: u32| count.checked_add(1)) else { return Code::Empty };
        let count = self.integer(count);
        let narrowest = self.primitive(&format!("u{}", needed_bits.next_power_of_two()));
        code!(self, #probe.check_shift::<#count, #narrowest>();)
    }

    /// The statement that gives a variable the type of a plain Rust literal, unless something has decided its type.
    pub fn default_type(&self, variable: &Code, is_float: bool) -> Code {
        let method = self.ident(if is_float { "default_to_float" } else { "default_to_integer" });
        let sample = self.sample(is_float);
        code!(self, #self::probe(&#variable).#method(#sample);)
    }
}

/// Whether a float is so close to one of `core::f64::consts` that clippy would refuse its digits, even inside a macro.
pub fn resembles_constant(value: f64) -> bool {
    use std::f64::consts::*;
    const CONSTANTS: [f64; 19] = [
        E,
        FRAC_1_PI,
        FRAC_1_SQRT_2,
        FRAC_2_PI,
        FRAC_2_SQRT_PI,
        FRAC_PI_2,
        FRAC_PI_3,
        FRAC_PI_4,
        FRAC_PI_6,
        FRAC_PI_8,
        LN_2,
        LN_10,
        LOG2_10,
        LOG2_E,
        LOG10_2,
        LOG10_E,
        PI,
        SQRT_2,
        TAU,
    ];
    CONSTANTS.iter().any(|constant: &f64| (value.abs() / constant - 1.0).abs() < 0.003)
}

/// The class in `fit` of the narrowest type that holds a number.
fn size_class(value: i128) -> &'static str {
    const UNSIGNED: [(u32, &str); 8] =
        [(7, "U7"), (8, "U8"), (15, "U15"), (16, "U16"), (31, "U31"), (32, "U32"), (63, "U63"), (64, "U64")];
    const SIGNED: [(u32, &str); 4] = [(7, "I8"), (15, "I16"), (31, "I32"), (63, "I64")];
    let (classes, size, widest) =
        if value < 0 { (&SIGNED[..], !value, "I128") } else { (&UNSIGNED[..], value, "U127") };
    classes.iter().find(|&&(bits, _)| size >> bits == 0).map_or(widest, |&(_, class)| class)
}
