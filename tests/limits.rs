//! Just under each limit a formula works, even on a small stack, and past it the error names the limit.

#![cfg(feature = "parse")]

use rpn_expr::{Formula, Number, Program};

/// Parses, prints and evaluates in every way, on a thread with a 64 KiB stack.
fn check<T: Number>(text: String, x: T, answer: T) {
    let work = move || {
        let formula: Formula<T> = text.parse().unwrap();
        let mut column = [x; 9];
        formula.eval_columns(&[&[x; 9]], &mut column).unwrap();
        assert_eq!((formula.eval(&[x]), column), (Ok(answer), [answer; 9]));
        assert_eq!(Program::new(formula.tokens(), &["x"]).unwrap().eval(&[x]), Ok(answer));
        assert_eq!(formula.eval_with_steps(&[x], drop), Ok(answer));
        let printed = [
            formula.to_infix().parse(),
            Formula::from_postfix(&formula.to_string()),
            Formula::from_prefix(&formula.to_prefix()),
        ];
        assert!(printed.into_iter().all(|again| again.unwrap().tokens() == formula.tokens()));
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap();
}

fn error(text: &str) -> String {
    text.parse::<Formula>().unwrap_err().to_string()
}

fn nested(levels: usize, open: &str) -> String {
    format!("{}x{}", open.repeat(levels), ")".repeat(levels))
}

#[test]
fn brackets_nest_256_deep() {
    check(nested(256, "("), 1.0, 1.0);
    assert!(error(&nested(257, "(")).contains("limit of 256"));
}

#[test]
fn the_stack_holds_256_values() {
    check(nested(255, "-x + ("), 1.0, -254.0);
    check(nested(255, "abs(x) + ("), 1_u128, 256);
    assert!(error(&nested(256, "x + (")).contains("limit of 256"));
}

#[test]
fn every_depth_of_stack_gives_the_same_sum() {
    for levels in 1..40 {
        let text = (1..=levels).fold("abs(x)".to_owned(), |inner, level| format!("abs(x * {level}) + ({inner})"));
        check(text, 1, 1 + levels * (levels + 1) / 2);
    }
}

#[test]
fn a_formula_has_100_000_tokens() {
    check("x + ".repeat(49_999) + "-x", 1, 49_998);
    assert!(error(&("x + ".repeat(50_000) + "x")).contains("limit of 100000"));
}

#[test]
fn a_jump_can_pass_65_536_instructions() {
    check(format!("x ? {}x : x + 5", "-".repeat(70_000)), 0, 5);
}

#[test]
fn a_text_has_16_mib() {
    check(" ".repeat((16 << 20) - 1) + "x", 1, 1);
    assert!(error(&" ".repeat((16 << 20) + 1)).contains("16 MiB"));
}

#[test]
fn a_chain_of_steps_takes_one_slot_and_256_may_be_live() {
    let chain = |first: &str| format!("let s = {first}; {}s + x", "let s = s + s - s; ".repeat(10_000));
    check(chain("x"), 3, 6);
    check(chain("1 + 1"), 3, 5);
    let live = |count: usize| {
        let steps: String = (0..count).map(|step| format!("let s{step} = x * {step}; ")).collect();
        steps + &(0..count).map(|step| format!("s{step}")).collect::<Vec<_>>().join(" + ")
    };
    check(live(253), 1_u128, 253 * 252 / 2);
    assert!(error(&live(254)).contains("limit of 256 steps still to be used"));
}

#[test]
fn a_formula_has_65_536_names() {
    let last =
        |count| Formula::<u32>::builder().variables((0..count).map(|number| format!("v{number}"))).parse("v65535");
    assert_eq!(last(65_536).unwrap().eval(&(0..65_536).collect::<Vec<u32>>()), Ok(65_535));
    assert!(last(65_537).unwrap_err().to_string().contains("limit of 65536 different names"));
}
