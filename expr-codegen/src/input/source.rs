//! A formula as the user wrote it, and the way back to that from the compiler's spans.
//!
//! A span counts bytes in a string, or pieces among Rust tokens. If a string is followed by a
//! `where` clause in tokens, the pieces count on from past the string's end.

use super::cursor::{Cursor, is_spaced, name_of, visibly_grouped};
use super::operand::Form;
use super::shape::{Effects, Operand, Shape};
use super::tokens::{self, Piece};
use crate::code::Code;
use crate::report::compile_error;
use expr_compiler::definition::is_unusable_name;
use expr_compiler::error::{Error, Mistake};
use expr_compiler::limit::MAX_TOKENS;
use expr_compiler::names::Names;
use expr_compiler::place::without_casts;
use expr_compiler::postfix::{Postfix, Term};
use expr_compiler::read::{Clause, Kind, Lexeme, Lexer, Notation, Origin, ReadOptions, check_length};
use expr_runtime::operator::Operator;
use proc_macro2::{Ident, Span, TokenTree};
use quote::quote_spanned;
use std::collections::{HashMap, HashSet};
use std::fmt::Display;

type Place = expr_compiler::span::Span;

/// The words that Rust reserves in any edition, and so needs an `r#` for.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern final fn for gen \
    if impl in let loop macro match mod move mut override priv pub ref return static struct trait try type typeof \
    unsafe unsized use virtual where while yield";

/// A formula's string, its Rust tokens, or a string followed by a `where` clause in tokens.
pub struct Source {
    text: Option<(String, Span)>,
    pieces: Vec<Piece>,
}

impl Source {
    /// Takes the rest of the input: one string or Rust tokens, and perhaps a `where` clause.
    pub fn new(mut cursor: Cursor, notation: Notation) -> syn::Result<Self> {
        let text = cursor.string().filter(|_| cursor.peek(1).is_none() || cursor.is_word(1, "where"));
        cursor.skip_if(text.is_some(), 1);
        Ok(Self { text, pieces: tokens::split(cursor, notation)? })
    }

    /// Text that stands for a file, whose names resolve where its path is written.
    pub fn of_file(text: String, span: Span) -> Self {
        Self { text: Some((text, span)), pieces: Vec::new() }
    }

    /// Runs the compiler's first stage.
    pub fn read(&self, notation: Notation, variables: Names) -> Result<(Postfix, Option<Clause>), Error> {
        let text = self.text.as_ref().map_or("", |(text, _)| text);
        check_length(text)?;
        let is_in_digits = |three: &[Piece]| {
            matches!((three[0].kind, three[1].kind, three[2].kind), (Kind::Number, Kind::Comma, Kind::Number))
        };
        let has_comma_in_digits = self.pieces.windows(3).any(is_in_digits);
        let depends_on_spaces =
            |kind: Kind| matches!(kind, Kind::Symbol(Operator::Rem)) || (has_comma_in_digits && kind == Kind::Comma);
        let pieces = self.pieces.iter().enumerate().map(|(index, piece)| {
            let at = self.offset() + index;
            Lexeme {
                kind: piece.kind,
                text: &piece.text,
                span: Place::new(at..at + 1),
                is_spaced: self.is_spaced(index, depends_on_spaces),
            }
        });
        let origin = if self.text.is_some() { Origin::Text } else { Origin::Tokens };
        let options = ReadOptions { notation, origin, variables, ..ReadOptions::default() };
        let lexemes: Vec<Lexeme> = Lexer::new(text).chain(pieces).take(MAX_TOKENS + 1).collect();
        let (mut formula, clause) = options.read(lexemes[..].into())?;
        if !formula.steps.is_empty() {
            let rust_code = self.pieces.iter().filter(|piece| piece.form > Form::Path);
            let seen: HashSet<String> = rust_code.flat_map(bare_names).collect();
            formula
                .steps_mut()
                .iter_mut()
                .for_each(|step| step.is_seen_by_rust = seen.contains(step.name.trim_end_matches('′')));
        }
        Ok((formula, clause))
    }

    /// Whether it has a step, in any notation.
    pub fn has_steps(&self) -> bool {
        self.pieces.iter().any(|piece| piece.kind == Kind::Semicolon)
    }

    /// Whether a space comes before a piece. rustc takes time in the length of the line to say, so it is asked
    /// only near a symbol whose meaning depends on spaces. A suffix is part of its number's token.
    fn is_spaced(&self, index: usize, depends_on_spaces: impl Fn(Kind) -> bool) -> bool {
        let nearby = &self.pieces[index.saturating_sub(2)..=index];
        let [.., previous, piece] = nearby else { return true };
        if nearby.iter().any(|near| depends_on_spaces(near.kind)) {
            // Where nothing is known, a sign is taken to touch its operand, as rustfmt writes it.
            return is_spaced(previous.last, piece.first).unwrap_or(previous.kind != Kind::Symbol(Operator::Sub));
        }
        piece.kind != Kind::Operand || !piece.tokens.is_empty()
    }

    /// Renames variables that are spelt alike but that hygiene keeps apart, such as a macro's own
    /// `x` and its caller's. Otherwise one would be converted, or proven, in place of the other.
    pub fn separate_by_hygiene(&mut self) {
        let (mut seen, mut in_clause) = (HashMap::<String, Vec<String>>::new(), false);
        for index in 0..self.pieces.len() {
            let is_called = self.pieces.get(index + 1).is_some_and(|next| matches!(next.kind, Kind::Open(_)));
            let piece = &mut self.pieces[index];
            in_clause |= piece.tokens.is_empty() && piece.text == "where";
            let is_built_in = piece.kind == Kind::Name && Operator::constant(&piece.text).is_some();
            let is_named = matches!(piece.kind, Kind::Name | Kind::Escaped | Kind::Let | Kind::Operand);
            if !is_named || is_called || is_built_in || piece.tokens.is_empty() {
                continue;
            }
            // A fact about `x` is one about `x as u8` too, so both get the same new name.
            let (place, casts) = without_casts(&piece.text);
            let (context, contexts) = (hygiene(&piece.tokens), seen.entry(place.clone()).or_default());
            let known = contexts.iter().position(|known| *known == context);
            let primes = known.unwrap_or(if in_clause { 0 } else { contexts.len() });
            contexts.extend((known.is_none() && !in_clause).then_some(context));
            if primes > 0 {
                let casts: String = casts.iter().map(|to| format!(" as {to}")).collect();
                piece.text = format!("{place}{}{casts}", "′".repeat(primes));
            }
        }
    }

    /// Refuses a name in text that Rust code cannot refer to.
    pub fn check_names(&self, formula: &Postfix, declared: usize) -> Result<(), Error> {
        for node in formula.nodes().iter().filter(|node| self.piece(node.span.start).is_none()) {
            let name = match node.term {
                Term::Name(name) if usize::from(name) >= declared => &formula.names.list()[usize::from(name)],
                Term::Call { function, .. } => &formula.functions.list()[usize::from(function)],
                _ => continue,
            };
            if name.strip_prefix("self.").unwrap_or(name).replace("::", ".").split('.').any(is_unusable_name) {
                return Err(Mistake::NotAName(name.clone()).at(node.span));
            }
        }
        Ok(())
    }

    /// Whether the Rust code at a place uses a bare name that `is_wanted` picks.
    pub fn mentions(&self, place: Place, is_wanted: impl Fn(&str) -> bool) -> bool {
        self.piece(place.start).into_iter().flat_map(bare_names).any(|name| is_wanted(&name))
    }

    /// Whether a place is inside a string, where an editor sees no separate names.
    pub fn is_in_text(&self, place: Place) -> bool {
        self.piece(place.start).is_none()
    }

    fn offset(&self) -> usize {
        self.text.as_ref().map_or(0, |(text, _)| text.len() + 1)
    }

    fn piece(&self, position: u32) -> Option<&Piece> {
        self.pieces.get((position as usize).checked_sub(self.offset())?)
    }

    /// The text of one token.
    pub fn text(&self, place: Place) -> &str {
        match (self.piece(place.start), &self.text) {
            (Some(piece), _) => &piece.text,
            (None, text) => {
                text.as_ref().and_then(|(text, _)| text.get(place.start as usize..place.end as usize)).unwrap_or("")
            }
        }
    }

    /// The text of a run of tokens, spaced for a message.
    pub fn quote(&self, place: Place) -> String {
        let words: Vec<&str> = match self.piece(place.start) {
            Some(_) => (place.start..place.end).filter_map(|at| Some(self.piece(at)?.text.as_str())).collect(),
            None => self.text(place).split_whitespace().collect(),
        };
        words.join(" ").replace("( ", "(").replace(" )", ")").replace(" ,", ",").replace('′', "")
    }

    /// The user's token at a place. In text, that is the whole string.
    pub fn span(&self, place: Place) -> Span {
        match (self.piece(place.start), &self.text) {
            (Some(piece), _) => piece.first,
            (None, Some((_, span))) => *span,
            (None, None) => Span::call_site(),
        }
    }

    /// A compile error. rustc cannot point inside a string, so for text the message draws a caret.
    pub fn error(&self, error: &Error) -> syn::Error {
        match (self.piece(error.span.start), self.piece(error.span.end.saturating_sub(1)), &self.text) {
            (Some(first), Some(last), _) => {
                let (first, last) = (quote_spanned!(first.first=> _), quote_spanned!(last.last=> _));
                syn::Error::new_spanned(quote::quote!(#first #last), error)
            }
            (.., Some((text, span))) => syn::Error::new(*span, error.with_caret(text)),
            _ => syn::Error::new(Span::call_site(), error),
        }
    }

    /// A warning's message. If the place is inside a string, the message draws a caret under it.
    pub fn message(&self, place: Place, words: &impl Display) -> String {
        match (self.piece(place.start), &self.text) {
            (None, Some((text, _))) => format!("{words}\n{}", place.draw(text)),
            _ => words.to_string(),
        }
    }

    /// The Rust code at a place, where the compiler saw `name`.
    pub fn operand(&self, place: Place, name: &str) -> Operand {
        let Some(piece) = self.piece(place.start) else {
            return Operand {
                tokens: with_fields(name, self.span(place)),
                shape: if name.contains('.') { Shape::Field } else { Shape::of_path(name) },
                effects: Effects::None,
            };
        };
        let mut tokens = piece.tokens.clone();
        let is_prefix = |token: &TokenTree| matches!(token.to_string().as_str(), "&" | "*" | "mut");
        if piece.kind == Kind::Operand
            && let Some(head) =
                tokens.iter_mut().find(|token| matches!(token, TokenTree::Group(_)) || !is_prefix(token))
        {
            *head = visibly_grouped(head);
        }
        Operand { tokens: tokens.into(), shape: Shape::of(piece), effects: Effects::of(piece) }
    }
}

/// A key for the hygiene of the variables in some Rust code. Equal spellings with equal keys are the same variables.
fn hygiene(tokens: &[TokenTree]) -> String {
    let (mut contexts, mut pending) = (String::new(), tokens.iter().rev().cloned().collect::<Vec<TokenTree>>());
    while let Some(token) = pending.pop() {
        match token {
            TokenTree::Group(group) => {
                pending.extend(group.stream().into_iter().collect::<Vec<TokenTree>>().into_iter().rev())
            }
            // What follows these is a field or a type.
            _ if matches!(token.to_string().as_str(), "." | "as") => drop(pending.pop()),
            // Spans cannot be compared, but at one location their `Debug` differs only by hygiene.
            TokenTree::Ident(name) => contexts += &format!("{:?}", Span::call_site().resolved_at(name.span())),
            _ => {}
        }
    }
    contexts
}

/// The names in Rust code that may be variables.
fn bare_names(piece: &Piece) -> Vec<String> {
    let (mut names, mut pending) = (Vec::new(), vec![Cursor::new(piece.tokens.iter().cloned().collect())]);
    while let Some(mut cursor) = pending.pop() {
        while let Some(token) = cursor.peek(0).cloned() {
            let is_range = cursor.is_double(0, '.');
            let is_member = cursor.is_punct(0, '.') || cursor.is_double(0, ':');
            cursor.at += if is_range || cursor.is_double(0, ':') { 2 } else { 1 };
            match token {
                TokenTree::Ident(name) if !cursor.is_double(0, ':') => names.push(name_of(&name)),
                TokenTree::Group(group) => pending.push(Cursor::new(group.stream())),
                _ => drop(cursor.skip_if(is_member && !is_range && cursor.is_ident(0), 1)),
            }
        }
    }
    names
}

/// A name from text, with the fields after its dots.
fn with_fields(name: &str, span: Span) -> Code {
    // The only paths in text are limits that depend on the target, such as `usize::MAX`.
    if let Some((number_type, limit)) = name.split_once("::") {
        let [number_type, limit] = [number_type, limit].map(|part: &str| identifier(part, span));
        return quote_spanned!(span=> #number_type::#limit).into();
    }
    if !name.contains('.') {
        return identifier(name, span);
    }
    let parts = name.split('.').map(|part| identifier(part, span));
    quote_spanned!(span=> #(#parts).*).into()
}

/// A name from text as an identifier.
fn identifier(name: &str, span: Span) -> Code {
    let ident = match name {
        _ if KEYWORDS.split(' ').any(|keyword| keyword == name) => Ident::new_raw(name, span),
        _ if name.is_ascii() => Ident::new(name, span),
        // `Ident::new` would panic on a letter that is newer than rustc's own Unicode tables.
        _ => match syn::parse_str::<Ident>(name) {
            Ok(ident) => Ident::new(&ident.to_string(), span),
            Err(_) => return compile_error(syn::Error::new(span, Mistake::NotAName(name.into()))).into(),
        },
    };
    ident.into()
}
