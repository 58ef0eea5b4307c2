//! The words before the `:`, and the list of variables after it.

use super::cursor::{Cursor, name_of, visibly_grouped};
use super::operand::{refuse_caret, skip_type};
use super::source::Source;
use expr_compiler::check::{Typed, Unambiguous};
use expr_compiler::names::Names;
use expr_compiler::read::Notation;
use expr_compiler::suggest::closest;
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::Mode;
use expr_runtime::token::Token;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::{Error, Result};

const MODES: [(&str, Mode); 3] =
    [("checked", Mode::Checked), ("wrapping", Mode::Wrapping), ("saturating", Mode::Saturating)];
const NOTATIONS: [(&str, Notation); 2] = [("postfix", Notation::Postfix), ("prefix", Notation::Prefix)];

/// Each thing that a header can say, with the place where it does.
#[derive(Default)]
pub struct Header {
    /// The word `const`.
    pub constant: Option<((), Span)>,
    /// The overflow mode.
    pub mode: Option<(Mode, Span)>,
    /// `postfix` or `prefix`.
    pub notation: Option<(Notation, Span)>,
    /// The number type, or that of a table's entries.
    pub number_type: Option<(NumberType, Span)>,
    /// The type that it computes in, if that is no primitive.
    pub any_type: Option<AnyType>,
    /// The type after `->`.
    pub result: Option<(NumberType, Span)>,
    /// A table's lengths, from the outside in.
    pub lengths: Vec<Length>,
}

/// A type that is no primitive, or not visibly one.
pub struct AnyType {
    /// The type as it was written.
    pub tokens: TokenStream,
    /// Its first token.
    pub span: Span,
}

impl AnyType {
    /// The error for a form that only primitives have.
    pub fn refuse(&self, form: &str, advice: &str) -> Error {
        let message = format!("{form} needs a primitive number type by its own name, not `{}`: {advice}", self.name());
        Error::new_spanned(&self.tokens, message)
    }

    /// The type as a message shows it.
    pub fn name(&self) -> String {
        self.tokens.to_string().replace(' ', "").replace(',', ", ")
    }
}

/// One length of a table.
pub struct Length {
    /// The length as it was written.
    pub tokens: TokenStream,
    /// Its value, unless it names a Rust constant.
    pub value: Option<usize>,
}

impl Header {
    /// Reads the header, if the input starts with words and a `:`.
    pub fn read(cursor: &mut Cursor) -> Result<Self> {
        let mut header = Self::default();
        let Some(end) = header_length(cursor).map(|length| cursor.at + length) else { return Ok(header) };
        while cursor.at < end {
            let start = cursor.at;
            match cursor.unwrapped(0) {
                Some(arrow) if cursor.is_arrow(0) => {
                    header.result(arrow.span(), cursor.unwrapped(2).filter(|_| start + 2 < end))?;
                    cursor.at += 3;
                }
                Some(TokenTree::Group(array)) if array.delimiter() == Delimiter::Bracket => {
                    header.array(array)?;
                    cursor.at += 1;
                }
                Some(TokenTree::Ident(word)) if is_word(cursor, &word) => {
                    header.word(&word)?;
                    cursor.at += 1;
                }
                _ if skip_type(cursor) => header.any_type(cursor.since(start))?,
                _ => return Err(not_a_type(cursor.span())),
            }
        }
        cursor.at = end + 1;
        if let (Some(any_type), Some(_)) = (&header.any_type, header.number_type) {
            return Err(twice(any_type.span, "a type"));
        }
        Ok(header)
    }

    fn any_type(&mut self, tokens: &[TokenTree]) -> Result<()> {
        let span = tokens[0].span();
        match self.any_type.replace(AnyType { tokens: tokens.iter().cloned().collect(), span }) {
            Some(_) => Err(twice(span, "a type")),
            None => Ok(()),
        }
    }

    fn word(&mut self, word: &Ident) -> Result<()> {
        let (text, span) = (word.to_string(), word.span());
        if text == "const" {
            set_once(&mut self.constant, (), span, "`const`")
        } else if let Some(&(_, mode)) = MODES.iter().find(|(name, _)| *name == text) {
            set_once(&mut self.mode, mode, span, "an overflow mode")
        } else if let Some(&(_, notation)) = NOTATIONS.iter().find(|(name, _)| *name == text) {
            set_once(&mut self.notation, notation, span, "a notation")
        } else if let Some(number_type) = NumberType::named(&text) {
            set_once(&mut self.number_type, number_type, span, "a type")
        } else {
            let advice = match closest(&text, known_words()) {
                _ if matches!(text.as_str(), "f16" | "bf16") => format!("write this type by its path, as in `half::{text}:`"),
                _ if text == "f128" => "write this type by its path, or by an alias in upper case".into(),
                Some(near) => format!("did you mean `{near}`?"),
                None => {
                    "write `const`, `checked`, `wrapping`, `saturating`, `postfix`, `prefix` or a type, by its path if it is in lower case"
                        .into()
                }
            };
            Err(Error::new(span, format!("unknown header word `{text}`: {advice}")))
        }
    }

    /// Reads the type after an arrow.
    fn result(&mut self, arrow: Span, token: Option<TokenTree>) -> Result<()> {
        if let Some(any_type) = &self.any_type {
            return Err(any_type.refuse("`->`", "convert the result yourself"));
        }
        let span = token.as_ref().map_or(arrow, TokenTree::span);
        match token.and_then(|token| NumberType::named(&token.to_string())) {
            Some(result) if self.number_type.is_some() => set_once(&mut self.result, result, span, "a result type"),
            _ => {
                Err(Error::new(span, "`->` stands between two primitive number types: write them as in `u128 -> u64:`"))
            }
        }
    }

    /// Reads `[T; N]` or `[[T; C]; R]`.
    fn array(&mut self, mut array: Group) -> Result<()> {
        loop {
            let mut cursor = Cursor::new(array.stream());
            let element = cursor.unwrapped(0).filter(|_| cursor.is_punct(1, ';') && cursor.peek(2).is_some());
            let element = element.ok_or_else(|| not_a_type(array.span()))?;
            cursor.at += 2;
            self.lengths.push(Length::read(cursor)?);
            match element {
                TokenTree::Group(row) if row.delimiter() == Delimiter::Bracket && self.lengths.len() == 1 => {
                    array = row
                }
                TokenTree::Ident(word) if NumberType::named(&word.to_string()).is_some() => return self.word(&word),
                TokenTree::Ident(name) if name.to_string().starts_with(char::is_uppercase) => {
                    let element = AnyType { span: name.span(), tokens: TokenTree::Ident(name).into() };
                    return Err(
                        element.refuse("a table", "fill an array with `core::array::from_fn` and the value form")
                    );
                }
                other => return Err(not_a_type(other.span())),
            }
        }
    }

    /// The overflow mode, or the default.
    pub fn mode(&self) -> Mode {
        self.mode.map_or(Mode::Plain, |(mode, _)| mode)
    }

    /// The notation, or infix.
    pub fn notation(&self) -> Notation {
        self.notation.map_or(Notation::Infix, |(notation, _)| notation)
    }

    /// The header's type, or `f64`.
    pub fn type_or_default(&self) -> NumberType {
        self.number_type.map_or(NumberType::F64, |(number_type, _)| number_type)
    }

    /// Refuses a mode that floats do not have.
    pub fn check_mode(&self, is_float: bool) -> Result<()> {
        match self.mode {
            Some((Mode::Saturating, _)) if self.result.is_some_and(|(result, _)| !result.is_float()) => Ok(()),
            Some((Mode::Wrapping | Mode::Saturating, span)) if is_float => Err(Error::new(
                span,
                "only integers wrap or saturate: name an integer type, or use `checked` for floats",
            )),
            _ => Ok(()),
        }
    }
}

/// The number of tokens before the header's `:`. The `:` of a choice always comes after a `?`, which no type holds.
fn header_length(cursor: &Cursor) -> Option<usize> {
    let (mut ahead, mut depth) = (0, 0_usize);
    loop {
        ahead += match cursor.peek(ahead)? {
            _ if cursor.is_double(ahead, ':') || cursor.is_arrow(ahead) => 2,
            TokenTree::Punct(punct) => match punct.as_char() {
                ':' => return (ahead > 0 && depth == 0).then_some(ahead),
                '<' | '>' => {
                    depth = if punct.as_char() == '<' { depth + 1 } else { depth.checked_sub(1)? };
                    1
                }
                ',' | '-' | '&' | '\'' if depth > 0 => 1,
                _ => return None,
            },
            TokenTree::Ident(word) if word != "where" && word != "let" => 1,
            TokenTree::Group(group) if matches!(group.delimiter(), Delimiter::Bracket | Delimiter::None) => 1,
            TokenTree::Group(_) | TokenTree::Literal(_) if depth > 0 => 1,
            _ => return None,
        };
    }
}

/// Whether an identifier is meant as one of the header's own words. An unknown one in lower case is a misspelling.
fn is_word(cursor: &Cursor, word: &Ident) -> bool {
    let text = word.to_string();
    let is_known = known_words().any(|known| known == text);
    let goes_on = cursor.is_punct(1, '<') || cursor.is_double(1, ':');
    let is_bare_lower_case = cursor.is_ident(0) && !goes_on && !text.starts_with(char::is_uppercase);
    is_bare_lower_case || (is_known && (!goes_on || NumberType::named(&text).is_none()))
}

fn known_words() -> impl Iterator<Item = &'static str> {
    let words = MODES.map(|(name, _)| name).into_iter().chain(NOTATIONS.map(|(name, _)| name)).chain(["const"]);
    words.chain(NumberType::ALL.iter().map(|known| known.name()))
}

fn twice(span: Span, what: &str) -> Error {
    Error::new(span, format!("the header gives {what} twice: remove one"))
}

fn set_once<T>(place: &mut Option<(T, Span)>, value: T, span: Span, what: &str) -> Result<()> {
    match place.replace((value, span)) {
        Some(_) => Err(twice(span, what)),
        None => Ok(()),
    }
}

fn not_a_type(span: Span) -> Error {
    Error::new(
        span,
        "unknown type: write a primitive number type such as `u8`, or a table's `[u8; N]` or `[[u8; C]; R]`",
    )
}

impl Length {
    /// A length made of literals is a formula, so `2^8` is 256. Any other is Rust's.
    fn read(cursor: Cursor) -> Result<Self> {
        let tokens: Vec<TokenTree> = (0..).map_while(|ahead| cursor.peek(ahead).cloned()).collect();
        let source = Source::new(cursor, Notation::Infix)?;
        let formula = source.read(Notation::Infix, Names::default()).ok().map(|(formula, _)| formula);
        let Some(formula) = formula.filter(|formula| formula.nodes()[formula.root()].is_literal) else {
            refuse_caret(&tokens)?;
            // A const parameter is a length only if it stands bare.
            let tokens = if tokens.len() == 1 { tokens } else { tokens.iter().map(visibly_grouped).collect() };
            return Ok(Self { tokens: tokens.into_iter().collect(), value: None });
        };
        let typed = Unambiguous::new(formula, Mode::Plain).and_then(|formula| Typed::new(formula, NumberType::U128));
        let value = match typed.map_err(|error| source.error(&error))?.folded().next() {
            Some((_, Token::Number(value))) if NumberType::Usize.holds(value) => Value::to(value),
            _ => usize::MAX,
        };
        Ok(Self { tokens: tokens.into_iter().collect(), value: Some(value) })
    }
}

/// The list between bars.
pub struct Variables {
    /// The variables, in order.
    pub names: Names,
    /// The opening bar.
    pub span: Span,
}

impl Variables {
    /// Reads `|a, b|` or `||`, if the input goes on with a bar.
    pub fn read(cursor: &mut Cursor) -> Result<Option<Self>> {
        let (span, mut names) = (cursor.span(), Names::default());
        if !cursor.skip_if(cursor.is_punct(0, '|'), 1) {
            return Ok(None);
        }
        while !cursor.skip_if(cursor.is_punct(0, '|'), 1) {
            let Some(TokenTree::Ident(name)) = cursor.unwrapped(0) else {
                return Err(Error::new(
                    cursor.span(),
                    "expected a variable's name, or a `|` to end this unclosed list",
                ));
            };
            // Any number of variables may go unused, as in a closure.
            let text = if name == "_" { format!("_{}", names.list().len()) } else { name_of(&name) };
            names.declare(&text, Default::default()).map_err(|error| Error::new(name.span(), error))?;
            cursor.at += 1;
            if cursor.is_punct(0, ':') {
                return Err(Error::new(
                    cursor.span(),
                    "variables take their type from the header: write `rpn!(f32: |x| …)`",
                ));
            }
            if !cursor.skip_if(cursor.is_punct(0, ','), 1) && !cursor.is_punct(0, '|') {
                return Err(Error::new(
                    cursor.span(),
                    "expected a `,`, or a `|` to end this unclosed list of variables: for a size, write `abs(x)`",
                ));
            }
        }
        Ok(Some(Self { names, span }))
    }
}
