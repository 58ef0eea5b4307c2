//! Habits from paper, spreadsheets and other languages.
//!
//! The reader knows only that a lexeme is out of place, and "to multiply, write `*`" is the wrong
//! advice for `5!` or `4.7k`. So after an error, the lexemes around it are looked at once more.

use super::{Kind, Lexeme, Origin, Stream};
use crate::error::{Error, Habit, Mistake};
use crate::limit::MAX_TOKENS;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use expr_runtime::operator::Operator;

/// The error, with better advice if its cause is a known habit.
#[cold]
pub(super) fn explain(error: Error, source: Stream, origin: Origin) -> Error {
    use Mistake::{Assignment, Character, MalformedClause, OperandAfter, OperandBefore, OperatorBefore, StrayComma};
    let lexemes = &source.take(MAX_TOKENS + 1).collect::<Vec<Lexeme>>();
    let Some(mut at) = lexemes.iter().position(|lexeme| lexeme.span == error.span) else { return error };
    let habit = match *error.mistake {
        OperandBefore(_)
            if at > 0 && [lexemes[at - 1].text, lexemes[at].text] == ["/"; 2] && !lexemes[at].is_spaced =>
        {
            Some(Habit::DoubleSlash { may_be_comment: origin == Origin::File })
        }
        OperandAfter(_) | OperandBefore(_) | OperatorBefore(_) | Character(_) | Assignment | StrayComma => {
            separated_number(lexemes, at).or_else(|| foreign_notation(&lexemes[..at], &lexemes[at..]))
        }
        // In `x in 0..1,5` the comma ends the fact, so the error is at the digits after it.
        MalformedClause if lexemes[at].kind == Kind::Number => {
            at -= 1;
            separated_number(lexemes, at)
        }
        _ => None,
    };
    habit.map_or(error, |habit| Mistake::Habit(habit).at(lexemes[at].span))
}

/// Refuses a `%` that reads as a percentage in a sum, although it parses: `20% + 7` is `20 % (+7)`.
pub(super) fn refuse_percentage(left: Option<Lexeme>, symbol: &Lexeme, mut rest: Stream) -> Result<(), Error> {
    let (Some(left), Some(sign), Some(right)) = (left, rest.next(), rest.next()) else { return Ok(()) };
    let is_sign = matches!(sign.kind, Kind::Symbol(Operator::Add | Operator::Sub));
    let is_attached_to_left = !symbol.is_spaced && sign.is_spaced;
    let is_sum = left.kind == Kind::Number && (sign.kind == Kind::Symbol(Operator::Add) || right.is_spaced);
    if is_sign && (is_attached_to_left || is_sum) { Err(symbol.refuse(Mistake::OperandAfter)) } else { Ok(()) }
}

/// Whether two numbers could be neighbouring groups of one, as in `12,000`.
pub(super) fn are_groups(before: &str, after: &str) -> bool {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let group = after.split('.').next().unwrap_or(after);
    is_digits(before) && before.len() <= 3 && before != "0" && is_digits(group) && group.len() == 3
}

/// Recognises a number with a decimal comma or thousands separators. It is several lexemes, and one of them is at `at`.
fn separated_number(lexemes: &[Lexeme], at: usize) -> Option<Habit> {
    let is_number = |index: usize| lexemes.get(index).is_some_and(|lexeme| lexeme.kind == Kind::Number);
    let belongs = |&index: &usize| match lexemes[index] {
        Lexeme { kind: Kind::Comma | Kind::Unknown, text: "," | "'" | "’", is_spaced: false, .. } => {
            is_number(index.wrapping_sub(1)) && is_number(index + 1) && !lexemes[index + 1].is_spaced
        }
        _ => is_number(index),
    };
    let first = (0..=at).rev().take_while(belongs).last()?;
    let run = (first..lexemes.len()).take_while(belongs).map(|index| &lexemes[index]);
    let written: String = run.flat_map(|part| [if part.is_spaced { " " } else { "" }, part.text]).collect();
    let written = String::from(written.trim_start());
    if let Some(meant) = without_separators(&written) {
        return Some(Habit::Thousands { written, meant });
    }
    let comma = (at.checked_sub(1)?..=at).find(|index| lexemes[*index].kind == Kind::Comma && belongs(index))?;
    let (whole, fraction) = (lexemes[comma - 1].text, lexemes[comma + 1].text);
    (!whole.contains('.') && !fraction.contains('.')).then(|| Habit::DecimalComma(format!("{whole},{fraction}")))
}

/// A number without its thousands separators: `1234.5` for `1,234.5`, `1.234,5` or `1 234,5`.
fn without_separators(written: &str) -> Option<String> {
    let is_separator = |character: char| !character.is_ascii_digit();
    let separator = written.chars().find(|&character| is_separator(character))?;
    let (whole, fraction) = match written.split_once(|other: char| is_separator(other) && other != separator) {
        Some((whole, fraction)) => (whole, format!(".{fraction}")),
        None => (written, String::new()),
    };
    let lead = whole.split(separator).next()?;
    let last = whole.rsplit(separator).next()?;
    // In India, the groups before the last have two digits.
    let is_regular = whole.split(separator).skip(1).all(|group| matches!(group.len(), 2 | 3));
    let is_whole_number = separator != '.' || whole.matches('.').count() > 1 || !fraction.is_empty();
    (are_groups(lead, last) && is_regular && is_whole_number).then(|| whole.replace(separator, "") + &fraction)
}

/// Recognises a symbol or a word from another notation, at the first lexeme of `rest`.
fn foreign_notation(before: &[Lexeme], rest: &[Lexeme]) -> Option<Habit> {
    let found = &rest[0];
    let previous = before.last().map_or("", |previous| previous.text);
    let next = rest.get(1).map_or("", |next| next.text);
    let respell = |found: &str, write: &str| Some(Habit::Spelling { found: found.into(), write: write.into() });
    // The replacement for `n%` or `n°` is a product, so it needs parentheses after a `/`, `%` or `^`.
    let scaled = |up_to_sign: &[Lexeme], factor: &str| {
        let (operand, earlier) = up_to_sign.split_last()?;
        let amount = if matches!(operand.kind, Kind::Close(_)) { "(…)" } else { operand.text };
        let binds = |last: &Lexeme| matches!(last.kind, Kind::Symbol(Operator::Div | Operator::Rem | Operator::Power));
        let product = format!("{amount} {factor}");
        Some(if earlier.last().is_some_and(binds) { format!("({product})") } else { product })
    };
    match (previous, found.text, next) {
        (_, "%", _) => scaled(before, "/ 100").map(Habit::Percentage),
        ("%", ..) => scaled(&before[..before.len() - 1], "/ 100").map(Habit::Percentage),
        (_, "°", unit) if !matches!(unit, "C" | "F") => scaled(before, "* pi / 180").map(Habit::Degrees),
        (_, "!", _) => Some(Habit::Factorial),
        ("<", ">", _) => respell("<>", "!="),
        (_, "~", "=") => respell("~=", "!="),
        ("!=", "=", _) => respell("!==", "!="),
        ("==", "=", _) => respell("===", "=="),
        (_, "=", "<") => respell("=<", "<="),
        (_, "=", ">") => respell("=>", ">="),
        (name, "=", _) if super::is_name(name) && rest.iter().any(|later| later.kind == Kind::Semicolon) => {
            Some(Habit::Assignment(name.into()))
        }
        (_, "|", _) if rest[1..].iter().any(|later| later.text == "|") => respell("|x|", "abs(x)"),
        (_, "[", _) => Some(Habit::Index),
        (_, "(", _) => power_of_function(before),
        ("if", ..) => respell("if c { a } else { b }", "c ? a : b"),
        ("not" | "NOT", ..) => respell("not a", "!(a)"),
        (_, word, _) if matches!(found.kind, Kind::Name | Kind::Operand) => {
            let number = before.last().filter(|last| last.kind == Kind::Number && !found.is_spaced);
            number.and_then(|number| after_number(number.text, word)).or_else(|| between_operands(word, next))
        }
        _ => None,
    }
}

/// Recognises `sin²(x)` or `sin^2(x)`, from the lexemes before the bracket.
fn power_of_function(before: &[Lexeme]) -> Option<Habit> {
    let (name, exponent) = match before {
        [.., name, raised] if raised.kind == Kind::Superscript => {
            let (is_negative, size) = raised.exponent().ok()?;
            (name, format!("{}{size}", if is_negative { "-" } else { "" }))
        }
        [.., name, power, exponent] if power.kind == Kind::Symbol(Operator::Power) => (name, exponent.text.into()),
        _ => return None,
    };
    let function = Operator::spelled_in_any_case(name.text).filter(|found| found.is_function())?;
    let inverse = Operator::spelled(&format!("a{function}")).filter(|_| exponent == "-1");
    let write = inverse.map_or_else(|| format!("{function}(x)^{exponent}"), |inverse| format!("{inverse}(x)"));
    Some(Habit::Spelling { found: format!("{function}^{exponent}(x)"), write })
}

/// Recognises letters just after a number: a metric prefix, as in `4.7k` or `4k7`, or a type's suffix.
fn after_number(number: &str, letters: &str) -> Option<Habit> {
    let (name, decimals) = letters.split_at(letters.find(|next: char| next.is_ascii_digit()).unwrap_or(letters.len()));
    let written = format!("{number}{letters}");
    let exponent = match name {
        "f" | "F" | "L" | "UL" | "ul" | "ULL" | "LL" | "U" | "usize" | "isize" => None,
        "u" | "i" if matches!(decimals, "8" | "16" | "32" | "64" | "128") => None,
        "p" => Some(-12),
        "n" => Some(-9),
        "u" | "µ" | "μ" => Some(-6),
        "m" => Some(-3),
        "k" | "K" => Some(3),
        "M" => Some(6),
        "G" => Some(9),
        _ => return None,
    };
    let meant = match exponent {
        None => number.into(),
        Some(_) if number.contains(['e', 'E']) || (number.contains('.') && !decimals.is_empty()) => return None,
        Some(exponent) if decimals.is_empty() => format!("{number}e{exponent}"),
        Some(exponent) => format!("{number}.{decimals}e{exponent}"),
    };
    Some(Habit::Letters { written, meant, product: format!("{number} * {letters}") })
}

/// Recognises a word in an operator's place, as in `n mod 3`.
fn between_operands(word: &str, next: &str) -> Option<Habit> {
    let write = match word.to_ascii_lowercase().as_str() {
        _ if next.is_empty() => return None,
        "and" => "a && b".into(),
        "or" => "a || b".into(),
        "div" => "a / b".into(),
        "rem" => "a % b".into(),
        function @ ("mod" | "xor" | "min" | "max" | "pow") => format!("{function}(a, b)"),
        _ => return None,
    };
    Some(Habit::Spelling { found: format!("a {word} b"), write })
}
