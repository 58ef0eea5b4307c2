//! A formula in Rust tokens, as the compiler's lexemes. This decides only where each Rust operand
//! ends. Whether the sequence makes sense is for the shunting-yard to say.

use super::brackets::{Task, bracketed, choice};
use super::cursor::{Cursor, name_of};
use super::operand::{self, Form};
use expr_compiler::limit::MAX_TOKENS;
use expr_compiler::read::{Kind, Notation};
use expr_runtime::operator::Operator;
use proc_macro2::{Delimiter, Group, Literal, Span, TokenStream, TokenTree};
use syn::{Error, Lit, Result};

/// One lexeme, with the tokens that it was made from.
pub struct Piece {
    pub kind: Kind,
    pub text: String,
    /// The tokens of an operand or a suffix.
    pub tokens: Vec<TokenTree>,
    pub form: Form,
    pub first: Span,
    pub last: Span,
}

struct Splitter {
    pieces: Vec<Piece>,
    /// Whether operands and operators alternate. They do in a `where` clause too.
    is_infix: bool,
    wants_operand: bool,
}

/// Splits the rest of the tokens. It stops early at more than the compiler will take.
pub fn split(cursor: Cursor, notation: Notation) -> Result<Vec<Piece>> {
    let mut splitter = Splitter { pieces: Vec::new(), is_infix: notation == Notation::Infix, wants_operand: true };
    let mut tasks = vec![Task::Tokens(cursor)];
    while let Some(task) = tasks.pop().filter(|_| splitter.pieces.len() <= MAX_TOKENS) {
        match task {
            Task::Mark(kind, text, span) => splitter.mark(kind, text, span),
            Task::AfterBracket(mut cursor) => {
                splitter.suffix(&mut cursor)?;
                tasks.push(Task::Tokens(cursor));
            }
            Task::Tokens(cursor) if cursor.peek(0).is_none() => {}
            Task::Tokens(mut cursor) => {
                let inside = if splitter.is_infix && splitter.wants_operand && cursor.is_word(0, "if") {
                    choice(&mut cursor)?
                } else {
                    splitter.piece(&mut cursor)?.map_or_else(Vec::new, |group| bracketed(&group).into())
                };
                tasks.push(if inside.is_empty() { Task::Tokens(cursor) } else { Task::AfterBracket(cursor) });
                tasks.extend(inside.into_iter().rev());
            }
        }
    }
    Ok(splitter.pieces)
}

impl Splitter {
    /// Takes the next piece, or gives the group of tokens to enter.
    fn piece(&mut self, cursor: &mut Cursor) -> Result<Option<Group>> {
        let start = cursor.at;
        match cursor.unwrapped(0) {
            // Parentheses inside another macro's `$e:expr` hold Rust, and no formula.
            Some(TokenTree::Group(group))
                if cursor.group(0, Delimiter::Parenthesis).is_some()
                    || (self.is_infix && is_negative_number(&group)) =>
            {
                cursor.at += 1;
                return Ok(Some(group));
            }
            Some(TokenTree::Literal(literal)) => return self.literal(cursor, &literal),
            Some(TokenTree::Ident(word)) if self.is_keyword(&word.to_string(), cursor)? => {
                cursor.at += 1;
                self.is_infix |= word == "where";
                self.mark(Kind::Name, &word.to_string(), word.span());
                self.wants_operand = true;
            }
            Some(TokenTree::Punct(mark)) if matches!(mark.as_char(), '$' | '@') && cursor.is_ident(1) => {
                cursor.at += 2;
                self.push(
                    if mark.as_char() == '$' { Kind::Escaped } else { Kind::Let },
                    Form::Path,
                    cursor.since(start + 1),
                )?;
            }
            Some(TokenTree::Punct(_)) if !cursor.joined().is_empty() && !self.starts_operand(cursor)? => {
                self.symbol(cursor)
            }
            _ => self.operand(cursor)?,
        }
        Ok(None)
    }

    fn is_keyword(&self, word: &str, cursor: &Cursor) -> Result<bool> {
        match word {
            "if" | "match" | "loop" | "while" | "for" | "move" if self.wants_operand => {
                let message =
                    format!("expected an operand, found `{word}`: write `c ? a : b`, or put Rust code in `{{ }}`");
                Err(Error::new(cursor.span(), message))
            }
            _ => Ok(matches!(word, "if" | "else" | "where" | "in" | "let")),
        }
    }

    /// Whether punctuation begins `*x`, `&x`, `::x` or `<T>::X`.
    fn starts_operand(&self, cursor: &mut Cursor) -> Result<bool> {
        if cursor.is_double(0, ':') {
            return Ok(cursor.is_ident(2));
        }
        if !self.is_infix || !self.wants_operand {
            return Ok(false);
        }
        if cursor.is_punct(0, '*') && self.pieces.last().is_some_and(|last| last.kind == Kind::Symbol(Operator::Mul)) {
            let message = "ambiguous `* *`: write `a * (*b)` to dereference, or `a^b` or `pow(a, b)` for a power";
            return Err(Error::new(cursor.span(), message));
        }
        let prefixes = (0..8).take_while(|&ahead| cursor.is_punct(ahead, '*') || cursor.is_punct(ahead, '&')).count();
        let start = cursor.at;
        let is_path = prefixes == 0 && operand::path(cursor);
        cursor.at = start;
        Ok(is_path
            || (prefixes > 0 && matches!(cursor.peek(prefixes), Some(TokenTree::Ident(_) | TokenTree::Group(_)))))
    }

    fn symbol(&mut self, cursor: &mut Cursor) {
        let (start, joined) = (cursor.at, cursor.joined());
        let unknown = (Kind::Unknown, 1);
        let (mut kind, length) = Kind::symbol(joined.as_bytes()).unwrap_or(unknown);
        cursor.at += length;
        if let Some(or_equal) = kind.or_equal()
            && cursor.skip_if(matches!(Kind::symbol(cursor.joined().as_bytes()), Some((Kind::Assign, _))), 1)
        {
            kind = or_equal;
        }
        let tokens = cursor.since(start);
        self.mark(kind, &joined[..length], tokens[0].span());
        if let Some(piece) = self.pieces.last_mut() {
            piece.last = tokens[tokens.len() - 1].span();
        }
    }

    /// A number without a suffix adapts. Any other literal has a type of its own, as an operand does.
    fn literal(&mut self, cursor: &mut Cursor, literal: &Literal) -> Result<Option<Group>> {
        let (start, text) = (cursor.at, literal.to_string());
        cursor.at += 1;
        if let Some(Ok(digits)) = text.strip_prefix('-').filter(|_| self.is_infix).map(str::parse::<Literal>) {
            // Only another procedural macro can make one token of a sign and its digits.
            return Ok(Some(Group::new(Delimiter::None, quote::quote_spanned!(literal.span()=> - #digits))));
        }
        let suffix = match text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
            true => Some(String::new()),
            false => match Lit::new(literal.clone()) {
                Lit::Int(number) => Some(number.suffix().into()),
                Lit::Float(number) => Some(number.suffix().into()),
                _ => None,
            },
        };
        let form = operand::suffixes(cursor, false);
        match suffix.as_deref() {
            Some("") if form == Form::Path => self.mark(Kind::Number, &text, literal.span()),
            Some(name) if !name.is_empty() && expr_compiler::value::NumberType::named(name).is_none() => {
                // `2x` is one token to Rust.
                self.mark(Kind::Number, &text[..text.len() - name.len()], literal.span());
                self.mark(Kind::Operand, name, literal.span());
            }
            _ => self.push(Kind::Operand, form.max(Form::Opaque), cursor.since(start))?,
        }
        Ok(None)
    }

    fn operand(&mut self, cursor: &mut Cursor) -> Result<()> {
        let start = cursor.at;
        while cursor.skip_if(cursor.is_punct(0, '*') || cursor.is_punct(0, '&'), 1) {
            cursor.skip_if(cursor.is_word(0, "mut"), 1);
        }
        let has_prefix = cursor.at > start;
        let is_block =
            (cursor.is_word(0, "unsafe") || cursor.is_word(0, "const")) && cursor.group(1, Delimiter::Brace).is_some();
        let is_path = !cursor.skip_if(is_block, 2) && (operand::path(cursor) || fragment_path(cursor));
        if !is_path && !is_block {
            cursor.skip_if(cursor.peek(0).is_some(), 1);
        }
        let is_macro = is_path && self.is_infix && cursor.skip_if(operand::is_macro_call(cursor), 2);
        let is_name = is_path && !has_prefix && !is_macro;

        // A function's arguments are formulas, and so are no part of this operand.
        let is_built_in = matches!(cursor.since(start), [TokenTree::Ident(only)] if only == "pi" || only == "π");
        if is_name && (is_built_in || cursor.group(0, Delimiter::Parenthesis).is_some()) {
            self.push(Kind::Name, Form::Path, cursor.since(start))?;
            return self.suffix(cursor);
        }
        let form = operand::suffixes(cursor, self.is_infix && (has_prefix || is_macro));
        let form = if is_name { form } else { form.max(Form::Opaque) };
        let kind = match cursor.since(start) {
            _ if form > Form::Fields => Kind::Operand,
            [only] if is_variable_named_like_constant(only) => Kind::Escaped,
            _ => Kind::Name,
        };
        self.push(kind, form, cursor.since(start))
    }

    /// Takes what Rust code follows a parenthesised formula.
    fn suffix(&mut self, cursor: &mut Cursor) -> Result<()> {
        let start = cursor.at;
        match operand::suffixes(cursor, false) {
            Form::Path => Ok(()),
            form => self.push(Kind::Suffix, form, cursor.since(start)),
        }
    }

    fn push(&mut self, kind: Kind, form: Form, tokens: &[TokenTree]) -> Result<()> {
        if form >= Form::Opaque {
            operand::refuse_caret(tokens)?;
        }
        if let (Form::Cast, Kind::Operand, Some(flip)) = (form, kind, self.pieces.last().filter(|_| self.is_infix))
            && matches!(flip.kind, Kind::Symbol(Operator::Not | Operator::BitNot))
        {
            let message =
                format!("ambiguous `{0}` before a cast: add parentheses, as `({0}x) as T` or `{0}(x as T)`", flip.text);
            return Err(Error::new(flip.first, message));
        }
        let text: String = match form {
            Form::Path | Form::Fields => tokens.iter().map(|token| name_of(token).replace(' ', "")).collect(),
            Form::Opaque | Form::Cast => text_of(tokens),
        };
        let (first, last) = (tokens[0].span(), tokens[tokens.len() - 1].span());
        self.pieces.push(Piece { kind, text, tokens: tokens.to_vec(), form, first, last });
        self.wants_operand = false;
        Ok(())
    }

    /// Adds a piece that holds no Rust code.
    fn mark(&mut self, kind: Kind, text: &str, span: Span) {
        self.pieces.push(Piece {
            kind,
            text: text.into(),
            tokens: Vec::new(),
            form: Form::Path,
            first: span,
            last: span,
        });
        self.wants_operand = !matches!(kind, Kind::Number | Kind::Operand | Kind::Close(_));
    }
}

/// Rust code as a message shows it. A `TokenStream` alone would put a space before each index.
fn text_of(tokens: &[TokenTree]) -> String {
    let is_index =
        |token: &TokenTree| matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket);
    let runs = tokens.chunk_by(|_, next: &TokenTree| !is_index(next));
    runs.map(|run: &[TokenTree]| run.iter().cloned().collect::<TokenStream>().to_string()).collect()
}

/// Skips a `$e:expr` or `$p:path` that holds only a path, and says whether there was one.
fn fragment_path(cursor: &mut Cursor) -> bool {
    let is_path = match cursor.unwrapped(0) {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
            let mut inner = Cursor::new(group.stream());
            operand::path(&mut inner) && inner.peek(0).is_none()
        }
        token => matches!(token, Some(TokenTree::Ident(_))),
    };
    cursor.skip_if(is_path, 1)
}

/// Whether a token is `r#pi`, or another macro's `$e` that holds `pi`. Both are Rust, where that is a variable.
fn is_variable_named_like_constant(token: &TokenTree) -> bool {
    Operator::constant(&name_of(token)).is_some() && !matches!(token.to_string().as_str(), "true" | "false")
}

/// Whether a fragment is a number with a minus sign, which adapts as any other literal does.
fn is_negative_number(group: &Group) -> bool {
    let inner = Cursor::new(group.stream());
    let adapts = |literal: Literal| Lit::new(literal).suffix().is_empty();
    let is_number = matches!(inner.unwrapped(1), Some(TokenTree::Literal(digits)) if adapts(digits.clone()))
        && inner.peek(2).is_none();
    group.delimiter() == Delimiter::None && inner.is_punct(0, '-') && is_number
}
