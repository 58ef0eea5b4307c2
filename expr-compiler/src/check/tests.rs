use super::*;
use crate::error::Error;
use crate::postfix::{ChecksNeeded, Output, Postfix};
use crate::read::ReadOptions;
use crate::value::NumberType::{self, F32, F64, I8, I32, U8};
use crate::value::Value;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use expr_runtime::arithmetic::Mode;
use expr_runtime::token::Token;

fn formula(text: &str) -> Result<Unambiguous, Error> {
    Unambiguous::new(ReadOptions::default().read_text(text)?.0, Mode::Plain)
}

fn typed(text: &str, number_type: NumberType) -> Result<Typed, Error> {
    Typed::new(formula(text)?, number_type)
}

#[track_caller]
fn refuses(cases: &[(NumberType, &str, &str, &str)]) {
    for &(number_type, text, words, place) in cases {
        let error = typed(text, number_type).expect_err(text);
        assert!(
            error.to_string().contains(words) && text[error.span.start as usize..].starts_with(place),
            "{text}: {error:?}"
        );
    }
}

#[test]
fn what_readers_would_disagree_on_is_refused() {
    refuses(&[
        (I32, "0 < x <= 9", "&&", "<="),
        (I32, "x & 1 == 0", "parentheses", "=="),
        (I32, "0 != x | 1", "parentheses", "|"),
        (I32, "a << 8 + b", "parentheses", "+"),
        (I32, "a - 1 >> b", "parentheses", ">>"),
        (I32, "x & !mask", "`~x`", "!"),
        (I32, "!x + 1", "`~x`", "!"),
        (U8, "m == !0", "`~x`", "!"),
        (U8, "m ? !(8 * 2) : 0", "`~x`", "!"),
        (I32, "(a > 1) ^ (b > 2)", "`!=`", "^"),
        (I32, "x ^ 0xFF", "xor", "^"),
        (I32, "x ^ 2 | 1", "`a ** b`", "^"),
        (I32, "9/5 * c", "`x * 9/5`", "/"),
        (I32, "c / (2 * 9/4)", "`18/4`", "/4"),
    ]);
    for text in [
        "(0 < x) < 9",
        "(x & 1) == 0",
        "a << 8 | b",
        "a << 2 * b",
        "!(x > 0) + 1",
        "!x == 1",
        "x² & 1",
        "c * 9/5",
        "8/4 * c",
        "c + 9/5",
    ] {
        assert!(typed(text, I32).is_ok(), "{text}");
    }
}

#[test]
fn a_constant_part_must_have_a_value() {
    refuses(&[
        (F64, "x / (2 - 2)", "division by zero", "/"),
        (I32, "mod(x, 1/2)", "division by zero", "mod"),
        (I32, "x ^ -1", "division by zero", "-1"),
        (F64, "x + sqrt(-1)", "domain", "sqrt"),
        (F64, "ln(0)", "domain", "ln"),
        (I32, "clamp(x, 9, 0)", "domain", "clamp"),
        (U8, "200 + 100", "300 does not fit `u8`", "+"),
        (I32, "2^200 - 2^200", "overflow", "^200 -"),
        (F32, "x * 1e39", "overflow", "1e39"),
        (I32, "x * 1.5", "integer", "1.5"),
        (I32, "sqrt(x)", "integer", "sqrt"),
        (I32, "x ^ (1/2)", "power 0.5", "1/2"),
    ]);
}

#[test]
fn a_literal_part_is_kept_as_written_if_the_types_own_operations_give_its_value() {
    let length = |text, number_type| typed(text, number_type).unwrap().written(|_, token| token).len();
    assert_eq!(
        [length("3*4+5", U8), length("2^8 - 1", U8), length("-128", I8), length("2^(7/2*2)", I32)],
        [5, 1, 1, 1]
    );
    let folded: Vec<Token<Value>> = typed("2^(7/2*2)", I32).unwrap().folded().map(|(_, token)| token).collect();
    assert_eq!(folded, [Token::Number(Value::Int(128))]);
}

#[test]
fn with_no_type_a_literal_part_has_a_value_for_each_kind() {
    let part = |text| {
        let form = ValueForm::new(formula(text).unwrap(), None).unwrap();
        let Some(Part::Adaptable(part)) = form.part(form.root() - 1) else { panic!("{text}") };
        (part.integer, part.single, part.double)
    };
    assert_eq!(part("x + 7/2"), (Ok(Value::Int(3)), Some(3.5), Some(3.5)));
    assert_eq!(part("x * (7/2)"), (Err(NoInteger::Quotient(7, 2)), Some(3.5), Some(3.5)));
    assert_eq!(part("x % (1/2)"), (Err(NoInteger::Reciprocal), Some(0.5), Some(0.5)));
    assert_eq!(part("x * 1e300"), (Err(NoInteger::Fraction), None, Some(1e300)));
    assert_eq!(part("x | 1 << 70"), (Ok(Value::Int(1 << 70)), None, None));
}

#[test]
fn a_part_is_folded_if_its_operations_would_overflow_the_narrowest_usize() {
    let length = |text| typed(text, NumberType::Usize).unwrap().written(|_, token| token).len();
    assert_eq!([length("2^15 - 1"), length("2^16 - 1"), length("2^32 - 1")], [5, 1, 1]);
}

/// Mostly plain arithmetic, so that one doubtful part decides whether the formula is refused.
fn random_formula(random: &mut fastrand::Rng, depth: u32) -> String {
    let (usual, rare): (&[&str], &[&str]) = if depth == 0 || random.u8(..4) == 0 {
        (&["x", "y", "1", "2", "2.5"], &["0", "0.0", "1e39", "1e-60", "1e999", "0x10", "pi", "true", "30", "u128::MAX"])
    } else {
        (
            &["@ + @", "@ - @", "@ * @", "@ / @", "@ ^ @", "(@)", "-@", "sqrt(@)", "f(@)", "mod(@, @)"],
            &["@ < @", "@ & @", "@ << @", "!@", "~@", "(@ ? @ : @)", "clamp(@, @, @)", "round(@, @)", "(let y = @; @)"],
        )
    };
    let patterns = if random.u8(..4) == 0 { rare } else { usual };
    let mut parts = patterns[random.usize(..patterns.len())].split('@');
    let first = parts.next().unwrap().to_string();
    parts.fold(first, |text, part| text + &random_formula(random, depth - 1) + part)
}

#[test]
fn skipping_the_checks_that_are_not_needed_changes_nothing() {
    let outcome = |postfix: &Postfix, number_type| {
        let typed = Typed::new(Unambiguous::new(postfix.clone(), Mode::Plain)?, number_type)?;
        Ok::<_, Error>(format!("{:?} {:?}", typed.folded().collect::<Vec<_>>(), typed.written(|_, token| token)))
    };
    let mut random = fastrand::Rng::with_seed(1);
    let mut seen = [0; 3];
    for _ in 0..10_000 {
        let depth = random.u32(1..=3);
        let text = random_formula(&mut random, depth);
        let (postfix, _) = ReadOptions::default().read_text(&text).unwrap();
        seen[postfix.checks_needed() as usize] += 1;
        let mut cautious = Output::clone(&postfix);
        cautious.nodes.iter_mut().for_each(|node| node.checks_needed = ChecksNeeded::All);
        let cautious = cautious.finish().unwrap();
        for number_type in [F32, F64, I32] {
            assert_eq!(outcome(&postfix, number_type), outcome(&cautious, number_type), "{number_type}: {text}");
        }
    }
    assert!(seen.iter().all(|&count| count > 1_000), "{seen:?}");
}
