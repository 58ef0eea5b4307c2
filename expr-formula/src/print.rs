//! Infix and prefix text from a postfix array.

use crate::formula::Formula;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use expr_compiler::check::needs_parentheses;
use expr_runtime::number::Number;
use expr_runtime::operator::{Operator, Precedence};
use expr_runtime::program::{Speller, Spelling};
use expr_runtime::token::Token;

/// Where the subformulas of a postfix array lie.
pub(crate) struct Shape<'a, T> {
    tokens: &'a [Token<T>],
    /// The first token of the subformula that each token ends.
    pub(crate) starts: Vec<usize>,
    /// For each token, the position of the latest variable, call or step up to it.
    last_non_literal: Vec<Option<usize>>,
    /// Whether each token gives true or false.
    is_condition: Vec<bool>,
    /// Whether an operator takes each token's value as a number.
    is_used_as_number: Vec<bool>,
    /// The choices to write as `a if c else b`, in order.
    reversed: &'a [usize],
}

impl<'a, T: Number> Shape<'a, T> {
    pub(crate) fn new(formula: &'a Formula<T>) -> Self {
        let tokens = &formula.code.tokens[..];
        let mut starts: Vec<usize> = Vec::new();
        let mut last_non_literal: Vec<Option<usize>> = Vec::new();
        for (index, token) in tokens.iter().enumerate() {
            starts.push((0..token.arity()).fold(index, |end, _| starts[end - 1]));
            let is_non_literal =
                matches!(token, Token::Variable(_) | Token::Call { .. } | Token::Step { .. } | Token::Let { .. });
            last_non_literal.push(if is_non_literal {
                Some(index)
            } else {
                last_non_literal.last().copied().flatten()
            });
        }
        let is_condition: Vec<bool> = Vec::new();
        let is_used_as_number: Vec<bool> = vec![false; tokens.len()];
        let mut shape =
            Self { tokens, starts, last_non_literal, is_condition, is_used_as_number, reversed: &formula.reversed };
        let mut step_is_condition = vec![false; formula.steps.len()];
        for (index, token) in tokens.iter().enumerate() {
            let Token::Operator(operator) = *token else {
                if let Token::Let { step, .. } = *token {
                    step_is_condition[usize::from(step)] = shape.is_condition[index - 1];
                }
                shape
                    .is_condition
                    .push(matches!(*token, Token::Step { step, .. } if step_is_condition[usize::from(step)]));
                continue;
            };
            let operands = shape.operands(index);
            let is_condition = operator.gives_condition(|branch| shape.is_condition[operands[branch]]);
            shape.is_condition.push(is_condition);
            for (position, operand) in operands.into_iter().enumerate() {
                shape.is_used_as_number[operand] = !operator.tests(position, is_condition);
            }
        }
        shape
    }

    /// Whether a subformula is printed with nothing but literals.
    pub(crate) fn is_literal(&self, index: usize) -> bool {
        self.last_non_literal[index].is_none_or(|last| last < self.starts[index])
    }

    /// The last token of each operand, in order.
    pub(crate) fn operands(&self, index: usize) -> Vec<usize> {
        let mut operands = vec![0; self.tokens[index].arity()];
        let mut end = index;
        for operand in operands.iter_mut().rev() {
            (*operand, end) = (end - 1, self.starts[end - 1]);
        }
        operands
    }
}

/// Something that is yet to be written.
#[derive(Clone, Copy)]
enum Piece<'a, T> {
    Subformula(usize),
    Text(&'static str),
    Token(Spelling<'a, T>),
}

impl<T: Number> Formula<T> {
    /// The formula in prefix, which [`from_prefix`](Self::from_prefix) reads back.
    ///
    /// ```
    /// assert_eq!("b * (a + 2)".parse::<rpn_expr::Formula>()?.to_prefix(), "* b + a 2");
    /// # Ok::<(), rpn_expr::ParseError>(())
    /// ```
    pub fn to_prefix(&self) -> String {
        self.write(|shape, index, spelling| {
            let operands =
                shape.operands(index).into_iter().flat_map(|operand| [Piece::Text(" "), Piece::Subformula(operand)]);
            let words = match shape.tokens[index] {
                Token::Operator(operator) => {
                    operator.rounded().map(|(rounding, inner)| vec![word(rounding), Piece::Text(" "), word(inner)])
                }
                _ => None,
            };
            words.unwrap_or_else(|| vec![Piece::Token(spelling)]).into_iter().chain(operands).collect()
        })
    }

    /// The formula in infix, with the fewest parentheses that read back as the same formula.
    ///
    /// ```
    /// assert_eq!(rpn_expr::Formula::<f64>::from_postfix("a b - c d - -")?.to_infix(), "a - b - (c - d)");
    /// # Ok::<(), rpn_expr::ParseError>(())
    /// ```
    pub fn to_infix(&self) -> String {
        self.write(infix)
    }

    /// Writes the pieces that `expand` gives for the whole formula, and for each subformula in turn.
    fn write(&self, expand: impl for<'a> Fn(&Shape<T>, usize, Spelling<'a, T>) -> Vec<Piece<'a, T>>) -> String {
        self.with_parts(|parts| {
            let speller = Speller::new(parts);
            let shape = Shape::new(self);
            let mut text = String::new();
            let mut pending = vec![Piece::Subformula(parts.tokens.len() - 1)];
            while let Some(piece) = pending.pop() {
                match piece {
                    Piece::Subformula(index) => {
                        pending.extend(expand(&shape, index, speller.spell(parts.tokens[index])).into_iter().rev());
                    }
                    Piece::Text(words) => text.push_str(words),
                    Piece::Token(spelling) => text.push_str(&spelling.to_string()),
                }
            }
            text
        })
    }
}

fn infix<'a, T: Number>(shape: &Shape<T>, index: usize, spelling: Spelling<'a, T>) -> Vec<Piece<'a, T>> {
    use Piece::Text;
    let token = shape.tokens[index];
    if let Token::Operator(operator) = token
        && let Some((rounding, inner)) = operator.rounded()
    {
        let inside = written_as(shape, index, Token::Operator(inner), Spelling::Word(inner.row().spelling));
        return [vec![word(rounding), Text("(")], inside, vec![Text(")")]].concat();
    }
    // Infix needs no count after a function's name, because the commas show it.
    let spelling = match (token, spelling) {
        (Token::Operator(Operator::RoundTo), _) => Spelling::Word("round"),
        (_, Spelling::Counted(name, _)) => Spelling::Word(name),
        _ => spelling,
    };
    written_as(shape, index, token, spelling)
}

fn word<'a, T>(operator: Operator) -> Piece<'a, T> {
    Piece::Text(operator.row().spelling)
}

/// The infix of a token on the operands at `index`.
fn written_as<'a, T: Number>(
    shape: &Shape<T>,
    index: usize,
    token: Token<T>,
    spelling: Spelling<'a, T>,
) -> Vec<Piece<'a, T>> {
    use Piece::{Subformula, Text};
    let mut operands = shape.operands(index);
    match (token, spelling) {
        // Infix tells a variable from a function by the bracket, so only constants' names need a `$`.
        (_, Spelling::Escaped(name)) if Operator::constant(name).is_none() => {
            vec![Piece::Token(Spelling::Word(name))]
        }
        (_, Spelling::Let(name)) => {
            let keyword = Text(if ["if", "else", "where"].contains(&name) { "let $" } else { "let " });
            let value = in_brackets(index - 1, shape.tokens[index - 1] == Token::Operator(Operator::Then));
            [vec![keyword, Piece::Token(Spelling::Word(name)), Text(" = ")], value].concat()
        }
        (Token::Operator(Operator::Then), _) => {
            let rest = in_brackets(operands[1], shape.tokens[operands[1]] == token);
            [vec![Subformula(operands[0]), Text("; ")], rest].concat()
        }
        (Token::Operator(operator), _) if operator.row().precedence != Precedence::Atom => {
            let operand = |position: usize| {
                in_brackets(operands[position], needs_brackets(shape.tokens[operands[position]], operator, position))
            };
            match operands.len() {
                1 if operator == Operator::Neg => [vec![Text("-")], operand(0)].concat(),
                // Infix refuses `m == !0` and `(a > 0) ^ (b > 0)`, which postfix can say.
                1 if operator == Operator::Not
                    && shape.is_used_as_number[index]
                    && shape.is_literal(index)
                    && !shape.is_condition[index - 1] =>
                {
                    vec![Text("(("), Subformula(index - 1), Text(") == 0)")]
                }
                2 if operator == Operator::Power && operands.iter().all(|&side| shape.is_condition[side]) => {
                    [operand(0), vec![Text(" ** ")], operand(1)].concat()
                }
                3 if shape.reversed.binary_search(&index).is_ok() => {
                    let first = in_brackets(operands[1], needs_brackets(shape.tokens[operands[1]], operator, 0));
                    [first, vec![Text(" if ")], operand(0), vec![Text(" else ")], operand(2)].concat()
                }
                1 => [vec![Piece::Token(spelling)], operand(0)].concat(),
                2 => [operand(0), vec![Text(" "), Piece::Token(spelling), Text(" ")], operand(1)].concat(),
                _ => [operand(0), vec![Text(" ? "), Subformula(operands[1]), Text(" : ")], operand(2)].concat(),
            }
        }
        _ if operands.is_empty() && !matches!(token, Token::Call { .. }) => vec![Piece::Token(spelling)],
        _ => {
            // `min(a, b, c)` is stored as `min(min(a, b), c)`, so flatten it again.
            operands.reverse();
            while let Some(first) = operands.pop_if(|first| {
                matches!(token, Token::Operator(Operator::Min | Operator::Max)) && shape.tokens[*first] == token
            }) {
                operands.extend(shape.operands(first).into_iter().rev());
            }
            let arguments = operands.into_iter().rev().flat_map(|operand| [Text(", "), Subformula(operand)]).skip(1);
            [Piece::Token(spelling), Text("(")].into_iter().chain(arguments).chain([Text(")")]).collect()
        }
    }
}

fn in_brackets<'a, T>(subformula: usize, are_needed: bool) -> Vec<Piece<'a, T>> {
    let inside = Piece::Subformula(subformula);
    if are_needed { vec![Piece::Text("("), inside, Piece::Text(")")] } else { vec![inside] }
}

fn needs_brackets<T: Number>(operand: Token<T>, outer: Operator, position: usize) -> bool {
    let inner = match operand {
        Token::Operator(inner) => inner,
        Token::Number(value) | Token::Constant(value) if value.as_real().is_sign_negative() => Operator::Neg,
        _ => return false,
    };
    let (own, other) = (inner.row().precedence, outer.row().precedence);
    let is_last = position + 1 == outer.arity();
    match own.cmp(&other) {
        _ if needs_parentheses(inner, outer) => true,
        // A prefix operator in the last operand is unambiguous without brackets, as in `a ^ -b`.
        _ if own == Precedence::Unary && is_last => false,
        core::cmp::Ordering::Equal => other.groups_right() != is_last,
        order => order.is_lt(),
    }
}
