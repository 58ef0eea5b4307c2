//! Properties of what a `Formula` prints, and of its errors.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rpn_expr::{Formula, Notation};

/// Infix with parentheses around everything, so that its meaning owes nothing to precedence.
fn any_formula() -> impl Strategy<Value = String> {
    let pick = |words: &'static str| prop::sample::select(words.split(' ').collect::<Vec<_>>());
    pick("a b min 2 0.5 1e20 pi true").prop_map(String::from).prop_recursive(5, 40, 3, move |part| {
        let two = || (part.clone(), part.clone());
        prop_oneof![
            5 => (pick("+ - * / % ** < == >= && || & | << >>"), two()).prop_map(|(op, (a, b))| format!("({a} {op} {b})")),
            2 => (pick("- - ~ ! abs sin"), part.clone()).prop_map(|(op, a)| format!("({op}({a}))")),
            1 => (pick("min max pow xor"), two()).prop_map(|(op, (a, b))| format!("{op}({a}, {b})")),
            1 => (part.clone(), two()).prop_map(|(c, (a, b))| format!("({c} ? {a} : {b})")),
        ]
    })
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(7), failure_persistence: None, cases: 1000, max_global_rejects: 5000, ..Config::default() })]

    #[test]
    fn a_formula_keeps_its_steps_through_each_notation(text in any_formula()) {
        let parser = Formula::<f64>::builder().variables(["a", "b", "min"]);
        let parsed = parser.parse(&text);
        prop_assume!(parsed.is_ok());
        let formula = parsed.unwrap();
        let printed = [(Notation::Infix, formula.to_infix()), (Notation::Postfix, formula.to_string()), (Notation::Prefix, formula.to_prefix())];
        for (notation, text) in printed {
            let again = parser.clone().notation(notation).parse(&text).unwrap();
            prop_assert_eq!(again.tokens(), formula.tokens(), "{}", text);
        }
    }

    #[test]
    fn no_pair_of_printed_parentheses_is_needless(text in any_formula()) {
        let parser = Formula::<f64>::builder().variables(["a", "b", "min"]);
        let parsed = parser.parse(&text);
        prop_assume!(parsed.is_ok());
        let (formula, mut open) = (parsed.unwrap(), Vec::new());
        let infix = formula.to_infix();
        for (at, bracket) in infix.match_indices(['(', ')']) {
            if bracket == "(" {
                open.push(at);
            } else {
                let start = open.pop().unwrap();
                let without = format!("{} {} {}", &infix[..start], &infix[start + 1..at], &infix[at + 1..]);
                prop_assert!(!parser.parse(&without).is_ok_and(|other| other.tokens() == formula.tokens()), "{}", infix);
            }
        }
    }

    #[test]
    fn an_errors_span_lies_on_characters_of_its_text(text in "[ab12é²×.,$()\\[?:<=*^ -]{0,12}") {
        for notation in [Notation::Infix, Notation::Postfix, Notation::Prefix] {
            if let Err(error) = Formula::<i8>::builder().notation(notation).parse(&text) {
                prop_assert!(text.get(error.span()).is_some() && error.with_caret(&text).starts_with(&error.to_string()));
            }
        }
    }
}
