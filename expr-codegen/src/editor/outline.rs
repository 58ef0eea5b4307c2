//! Code that never runs, and that names everything in a formula. For `|x| x * RATE + s.` it is:
//!
//! ```text
//! if false { let x: f64; { _ = (x); _ = (RATE); _ = (s.); } }
//! ```
//!
//! It is made from the tokens alone, so a formula with a mistake has one too. To complete a name, rust-analyzer compares
//! the expansion with one that has a word typed at the cursor, and the two must agree up to there. So the outline comes
//! first, and its text does not depend on whether the formula is right.

use super::generated_at;
use crate::input::{Cursor, Header, Piece, Variables, split};
use expr_compiler::read::{Kind, Notation};
use expr_compiler::value::NumberType;
use expr_runtime::operator::Operator;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// An `rpn!`'s code, after the outline of its `input`. `is_error` says whether that code only reports a mistake.
pub fn with_outline(input: TokenStream, code: TokenStream, is_error: bool) -> TokenStream {
    let mut cursor = Cursor::new(input.clone());
    // The first token is the path to the crate.
    cursor.take();
    // Input that cannot even be split is left to the editor's own parser, which skips what it cannot read.
    let outline = outline(&mut cursor, is_error).unwrap_or_else(|_| input.into_iter().skip(1).collect());
    // `compile_error` is no meaning of the name that it points at.
    let code: TokenStream = if is_error { code.into_iter().map(hidden).collect() } else { code };
    quote!({ if false { #outline } #code })
}

fn outline(cursor: &mut Cursor, is_error: bool) -> syn::Result<TokenStream> {
    let header = Header::read(cursor)?;
    let lengths = header.lengths.iter().map(|length| &length.tokens);
    let number_type = if header.lengths.is_empty() { header.type_or_default().name() } else { "usize" };
    let number_type = Ident::new(number_type, Span::mixed_site());
    let start = cursor.at;
    // In prefix notation, a bar that opens no list is an operator.
    if Variables::read(cursor).is_err() {
        cursor.at = start;
    }
    let variables: Vec<TokenTree> =
        cursor.since(start).iter().filter(|token| matches!(token, TokenTree::Ident(_))).cloned().collect();
    let pieces = split(cursor.clone(), header.notation())?;
    let (formula, clause) = pieces.split_at(pieces.iter().take_while(|piece| !is_keyword(piece, "where")).count());
    let formula = statements(formula, header.notation(), is_error);
    let clause = statements(clause, Notation::Infix, is_error);
    Ok(quote!(#(_ = #lengths;)* #(let #variables: #number_type;)* { #formula } #clause))
}

/// The part of a formula that is inside one pair of brackets.
#[derive(Default)]
struct Scope<'a> {
    statements: TokenStream,
    steps: Vec<&'a Piece>,
    /// The step whose value is being read. It is in scope from the next `;`.
    next_step: Option<&'a Piece>,
}

/// A statement for each name and each piece of Rust code, with a `let` for each step and a block for each bracket.
fn statements(pieces: &[Piece], notation: Notation, is_error: bool) -> TokenStream {
    // The formula's own code names its steps, and knows their types. The outline stands in only if there is no such code.
    let step = |piece: &Piece| -> TokenStream {
        piece.tokens.iter().cloned().map(|token: TokenTree| if is_error { token } else { hidden(token) }).collect()
    };
    let (mut outer, mut scope) = (Vec::<Scope>::new(), Scope::default());
    for (index, piece) in pieces.iter().enumerate() {
        let next = pieces.get(index + 1);
        let is_step = outer.iter().chain([&scope]).flat_map(|scope| &scope.steps).any(|step| step.text == piece.text);
        let tokens: TokenStream = if is_step { step(piece) } else { piece.tokens.iter().cloned().collect() };
        let dot = next.filter(|next| next.text == ".").map(|dot| quote::quote_spanned!(dot.first=> .));
        match piece.kind {
            Kind::Open(_) => outer.push(std::mem::take(&mut scope)),
            Kind::Close(_) => {
                let inner = std::mem::replace(&mut scope, outer.pop().unwrap_or_default()).statements;
                scope.statements.extend(quote!({ #inner }));
            }
            Kind::Semicolon | Kind::Let => {
                let Some(new) = (piece.kind == Kind::Let).then_some(piece).or(scope.next_step.take()) else { continue };
                let name = step(new);
                scope.statements.extend(quote!(let #name;));
                scope.steps.push(new);
            }
            _ if index > 0 && is_keyword(&pieces[index - 1], "let") => scope.next_step = Some(piece),
            _ if tokens.is_empty() || is_built_in(piece, next, notation) => {}
            Kind::Suffix => scope.statements.extend(quote!(_ = (loop {}) #tokens;)),
            _ => scope.statements.extend(quote!(_ = (#tokens #dot);)),
        }
    }
    scope.statements
}

/// A token in which the editor finds none of the user's names.
fn hidden(mut token: TokenTree) -> TokenTree {
    if let TokenTree::Ident(name) = &mut token {
        name.set_span(generated_at(name.span()));
    }
    token
}

fn is_keyword(piece: &Piece, word: &str) -> bool {
    piece.tokens.is_empty() && piece.text == word
}

/// Whether a name belongs to the formula language, so that it is no use of a Rust variable that is spelt alike.
fn is_built_in(piece: &Piece, next: Option<&Piece>, notation: Notation) -> bool {
    let name = piece.text.as_str();
    let is_applied = notation != Notation::Infix || next.is_some_and(|next| matches!(next.kind, Kind::Open(_)));
    let is_in_fact = matches!(name, "return" | "bool") || NumberType::named(name).is_some();
    piece.kind == Kind::Name
        && (is_in_fact || Operator::constant(name).is_some() || (is_applied && Operator::spelled(name).is_some()))
}
