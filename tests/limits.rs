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

/// `x < 1 ? 7 * x : x < 2 ? 14 * x : … : -1`, in which `arm` writes each choice up to its last branch.
fn chain(arms: i64, arm: fn(String, String) -> String, close: &str) -> String {
    let choices: String = (1..=arms).map(|n| arm(format!("x < {n}"), format!("{} * x", 7 * n))).collect();
    format!("{choices}-1{}", close.repeat(arms as usize))
}

#[test]
fn a_chain_of_choices_has_any_length_however_it_is_written() {
    let texts = [
        chain(1000, |c, a| format!("{c} ? {a} : "), ""),
        chain(1000, |c, a| format!("{c} ? {a} : ("), ")"),
        chain(1000, |c, a| format!("{c} ? {a} : (("), "))"),
        chain(1000, |c, a| format!("{a} if {c} else "), ""),
        chain(1000, |c, a| format!("if({c}, {a}, "), ")"),
    ];
    for text in texts {
        for (x, answer) in [(0, 0), (1, 14), (127, 127 * 896), (999, 999 * 7000), (1000, -1)] {
            check(text.clone(), x, answer);
        }
    }
}

#[test]
fn a_long_chain_may_stand_among_steps_and_other_chains() {
    let long = chain(300, |c, a| format!("{c} ? {a} : "), "");
    let with_steps = chain(300, |c, a| format!("{c} ? (let t = {a}; t + s) : "), "");
    for x in [0, 126, 127, 128, 299] {
        let arm = 7 * (x + 1) * x;
        check(format!("let s = x + 1; s + ({with_steps}) * s"), x, x + 1 + (arm + x + 1) * (x + 1));
        check(format!("x < 0 ? 0 : x < 500 ? ({long}) + 1 : {long}"), x, arm + 1);
        check(format!("x < 0 ? 0 : x < 0 ? 1 : 5 + ({long})"), x, arm + 5);
        check(format!("{}({long}){}", "x + (".repeat(251), ")".repeat(251)), x, 251 * x + arm);
    }
    assert!(error(&chain(200, |c, a| format!("{c} ? {a} : 1 + ("), ")")).contains("whole last branch"));
}

#[test]
fn a_long_chain_fails_only_where_it_runs() {
    let text: String = (0..400).map(|n| format!("100 / (x - {n} + 500) == 0 && x == {n} ? 6 / (x - 9) : ")).collect();
    let formula: Formula<i32> = (text + "1").parse().unwrap();
    let walked = Program::new(formula.tokens(), &["x"]).unwrap();
    let failure = Err(rpn_expr::EvalError::DivisionByZero);
    for (x, answer) in [(8, Ok(-6)), (9, failure), (10, Ok(6)), (-499, failure), (-200, failure), (400, Ok(1))] {
        assert_eq!([formula.eval(&[x]), walked.eval(&[x]), walked.eval_const(&[x])], [answer; 3], "{x}");
    }
}

#[test]
fn the_walk_and_the_machine_agree_on_chains_inside_chains() {
    // Each of the 81 formulas nests a chain in one of three places, four times over.
    for shape in 0..81 {
        let text = [1, 3, 9, 27].iter().fold("600 / (x - 70)".to_owned(), |inner, digit| {
            let arms = |range: std::ops::Range<i32>| -> String {
                range.map(|n| format!("x % {} == {n} ? x * {n} : ", 150 + digit)).collect()
            };
            let (before, after) = (arms(0..66), arms(66..132));
            match shape / digit % 3 {
                0 => format!("{before}({inner}) % 2 ? 5 : {after}6"),
                1 => format!("{before}x % 3 ? ({inner}) : {after}6"),
                _ => format!("let s = x + 1; {before}{after}s - ({inner})"),
            }
        });
        let formula: Formula<i32> = text.parse().unwrap();
        let walked = Program::new(formula.tokens(), &["x"]).unwrap();
        for x in [0, 65, 70, 131, 140, 149, 290, 301] {
            assert_eq!([walked.eval(&[x]), walked.eval_const(&[x])], [formula.eval(&[x]); 2], "{shape} at {x}");
        }
    }
}
