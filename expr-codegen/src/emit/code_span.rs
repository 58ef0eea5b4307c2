//! Paths and literals for generated code.

use crate::code::Code;
use crate::input::Shape;
use expr_compiler::check::{Adaptable, NoInteger};
use expr_compiler::value::{NumberType, Value};
use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};
use std::fmt::Debug;

/// A place that generated code is blamed on. As a token, it is the path to `__private`.
///
/// Its span has the location of the user's token, so that rustc's errors point there, and the
/// macro's own hygiene, so that its variables and lints stay out of the user's code.
/// Hygiene does not hide the user's constants, which a `let` would match, so variables start with `__`.
#[derive(Clone)]
pub struct CodeSpan {
    krate: TokenTree,
    pub span: Span,
}

/// `quote!` at a [`CodeSpan`].
macro_rules! code {
    ($at:expr, $($tokens:tt)*) => { $crate::code::Code::from(::quote::quote_spanned!($at.span=> $($tokens)*)) };
}
pub(super) use code;

impl ToTokens for CodeSpan {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let mut krate = self.krate.clone();
        krate.set_span(krate.span().located_at(self.span));
        tokens.append(krate);
        tokens.append_all(self.marks("::"));
        tokens.append(self.ident("__private"));
    }
}

impl CodeSpan {
    pub fn new(krate: &TokenTree, user: Span) -> Self {
        Self { krate: krate.clone(), span: Span::mixed_site().located_at(user) }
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
        code!(self, ::core::primitive::#name)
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

    /// A value of a type, as an expression or a pattern.
    pub fn number(&self, value: Value, number_type: NumberType) -> Code {
        match value {
            // Only rustc knows whether this fits the target's pointers.
            Value::Int(whole) if number_type.is_pointer_sized() && i16::try_from(whole).is_err() => {
                let (name, class, whole) =
                    (self.primitive(number_type.name()), self.ident(size_class(whole)), self.integer(whole));
                code!(self, const { #self::Type::<#name>::NEW.whole::<{ #whole }, #self::fit::#class>() })
            }
            _ => self.literal(&number_type.show(value).to_string(), number_type.name()),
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
        let digits = format!("0x{:08x}_{:016x}", single.to_bits(), double.to_bits());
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

    /// Code that holds floats, without the two clippy lints that look inside macros. One would refuse
    /// the value of `pi`, and the other a comparison with zero.
    pub fn with_floats(&self, code: &Code) -> Code {
        code!(self, { #[allow(clippy::approx_constant, clippy::float_cmp)] { #code } })
    }

    /// An integer as a const argument.
    fn argument(&self, value: i128) -> Code {
        let literal = self.integer(value);
        if value < 0 { code!(self, { #literal }) } else { literal }
    }

    /// The probe of a path. `&` is refused on a `static mut`, and a `ref` pattern is not.
    pub fn probe(&self, path: &Code, shape: Shape) -> Code {
        match shape {
            Shape::Item => code!(self, (match #path { ref __item => #self::probe(__item) })),
            _ => code!(self, #self::probe(&#path)),
        }
    }

    /// Calls a method that takes an operand on that operand's own probe, evaluating it once.
    pub fn through_probe(&self, operand: &Code, shape: Shape, method: &Code) -> Code {
        if shape.is_path() {
            let probe = self.probe(operand, shape);
            return code!(self, #probe.#method(#operand));
        }
        code!(self, (match (#operand) { __value => #self::probe(&__value).#method(__value) }))
    }

    /// Calls the version of a method that a value's type chooses. `rest` are its further arguments.
    pub fn by_type(&self, value: &Code, method: &Code, rest: &Code) -> Code {
        code!(self, (match #value { __chosen => #self::probe(&__chosen).#method(__chosen, #rest) }))
    }

    /// An operand as the primitive that it is or refers to, which must convert to the type without
    /// loss. `or_integer` lets any integer pass.
    pub fn primitive_operand(&self, operand: &Code, shape: Shape, number_type: NumberType, or_integer: bool) -> Code {
        let name = self.primitive(number_type.name());
        let target = if or_integer { code!(self, #self::OrInteger<#name>) } else { name };
        self.through_probe(operand, shape, &code!(self, widen::<#target>))
    }

    /// An operand converted to a type, without loss.
    pub fn converted(&self, operand: &Code, shape: Shape, number_type: NumberType) -> Code {
        let (operand, name) =
            (self.primitive_operand(operand, shape, number_type, false), self.primitive(number_type.name()));
        code!(self, #operand as #name)
    }

    /// The statement that refuses a literal shift's count if a probe's integer may be too narrow for it.
    pub fn check_count(&self, probe: &Code, count: i128) -> Option<Code> {
        let width = u32::try_from(count).ok().filter(|&count| count >= u8::BITS)?.checked_add(1)?.next_power_of_two();
        let (count, narrowest) = (self.integer(count), self.primitive(&format!("u{width}")));
        Some(code!(self, #probe.check_shift::<#count, #narrowest>();))
    }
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
