//! `let` steps, in every form.

use rpn_expr::{EvalError, Operator, Program, Token, TokenError, rpn};
use std::cell::Cell;

#[test]
fn a_step_may_begin_a_formula_a_bracket_or_a_branch() {
    let (a, b) = (7.0, 4.0);
    assert_eq!([rpn!(let d = a - b; d * d + d), rpn!("let d = a - b; let d = d^2; d + 3")], [12.0; 2]);
    assert_eq!(rpn!((let a = a + 1; a * a) + max(let y = a - 1; y, 0) + a), 77.0);
    assert_eq!(rpn!(1 + (a < b ? let r = 1 / a; r * r : let r = 2 / b; let s = r * r; s + r)), 1.75);
    assert_eq!([rpn!(postfix: a b - @d d d * @s ; s d + ;), rpn!(prefix: "; @d - a b + * d d d")], [12.0; 2]);
}

#[test]
fn a_step_runs_once_and_in_order_whether_or_not_it_is_used() {
    let log = Cell::new(0);
    let note = |digit: i32| {
        log.set(log.get() * 10 + digit);
        digit
    };
    assert_eq!(rpn!(note(1) + (let x = note(2); let _y = note(3); x * x + note(4))), 9);
    assert_eq!(log.get(), 1234);

    let x = 0;
    assert_eq!(rpn!(checked: let q = 10 / x; x == 0 ? 0 : q), None);
    assert_eq!(rpn!(checked: x == 0 ? 0 : (let q = 10 / x; q * q)), Some(0));
    const UNUSED: Program<i32> = rpn!(i32: |x| let q = 10 / x; 1);
    assert_eq!([UNUSED.eval(&[0]), UNUSED.eval_const(&[0])], [Err(EvalError::DivisionByZero); 2]);
}

#[test]
fn a_step_of_literals_is_a_literal_part_and_a_condition_stays_one() {
    let (m, single, n) = (3.0, 4.0_f32, 200_u8);
    assert_eq!(rpn!(let half = 1/2; (half * m) + (half * single) as f64), 3.5);
    assert_eq!(rpn!(let big = 2^40; let small = big / 2^38; n / small), 50);
    assert_eq!(
        (rpn!(let e = 1/2; single^e), rpn!(u8: let big = n > 2; big), rpn!(let big = n > 2; big + m)),
        (2.0, true, 4.0)
    );
    assert_eq!(rpn!(|m| let half = 1/2; half * m).to_string(), "0.5 m *");
    assert_eq!(rpn!(let sign = n > 2 ? -1 : 1; let _unused = n ? 1 : 2; sign * m), -3.0);
}

#[test]
fn rust_code_sees_a_step() {
    let (table, n, x) = ([10, 20, 30], 4_usize, -2.5_f64);
    assert_eq!(rpn!(let i = n / 2; let first = 0; table[i] - table[first] + table[first..i].len() as i32), 22);
    assert_eq!(rpn!((let x = x * 2; x.abs()) + x.abs()), 7.5);
}

#[test]
fn another_macros_step_does_not_capture_its_callers_variable() {
    macro_rules! plus_square {
        ($x:expr, $e:expr) => {
            rpn!(let d = $x + 1; d * d + $e)
        };
    }
    let d = 3;
    assert_eq!(plus_square!(d, d), 19);
}

#[test]
fn an_operand_of_a_step_may_leave_its_loop() {
    let mut found = Vec::new();
    for x in [3_u8, 20, 0, 1] {
        found.push(rpn!(checked: 1 + (let s = x * x; let t = s + { if x == 0 { break } x }; t * 2)));
    }
    assert_eq!(found, [Some(25), None]);
}

#[test]
fn a_program_keeps_its_steps_in_the_array() {
    const fn fourth(x: u8) -> u32 {
        rpn!(u32: let s = x * x; s * s)
    }
    const P: Program<i32> = rpn!(i32: |a, _s0| let d = a - _s0; let min = d * d; min + d);
    let by_hand = Program::new(P.tokens(), P.variables()).unwrap();
    assert_eq!([P.eval(&[7, 4]), const { P.eval_const(&[7, 4]) }, by_hand.eval(&[7, 4])], [Ok(12); 3]);
    assert_eq!(P.to_string(), "a _s0 - @d d d * @min ; $min d + ;");
    assert_eq!(by_hand.to_string(), "a _s0 - @__s0 __s0 __s0 * @__s1 ; __s1 __s0 + ;");
    assert_eq!(const { fourth(255) }, 4_228_250_625);
}

#[test]
fn steps_that_are_built_by_hand_are_checked() {
    let (one, then, add) = (Token::Number(1), Token::Operator(Operator::Then), Token::Operator(Operator::Add));
    let (make, read) = (Token::Let { slot: 0, step: 0 }, Token::Step { slot: 0, step: 0 });
    let error = |tokens: &[Token<u8>]| Program::new(tokens, &[]).unwrap_err();
    assert_eq!(error(&[one, make, read, then, read, add]), TokenError::Unknown { token: 4 });
    assert_eq!(
        [error(&[one, make, one, add]), error(&[one, one, one, then])],
        [TokenError::MisplacedStep { token: 3 }; 2]
    );
    assert_eq!(error(&[one, make]), TokenError::MisplacedStep { token: 1 });
    assert_eq!(error(&[one, Token::Let { slot: 255, step: 0 }]), TokenError::TooDeep { token: 1 });
}

#[test]
fn a_table_may_have_steps() {
    const PEAK: u8 = 100;
    let eased = [0, 16, 50, 84, 100];
    assert_eq!(rpn!([u8; 5]: |i| let t = i / 4; round(100 * t^2 * (3 - 2 * t))), eased);
    assert_eq!(rpn!([u8; 5]: |i| let t = i / 4; round(PEAK * t^2 * (3 - 2 * t))), eased);
    assert_eq!(rpn!([u8; 3]: |i| let e = -1; let n = i + 1; 6 * n^e), [6, 3, 2]);
}

#[test]
fn a_file_may_have_steps() {
    mod real {
        rpn_expr::include_formulas!("tests/files/steps.rpn");
    }
    mod wrapped {
        rpn_expr::include_formulas!(wrapping u8: "tests/files/steps.rpn");
    }
    assert_eq!(
        [real::square_gap(7.0, 4.0), real::twice(1.0), real::safe(0.0), real::shadow(3.0), real::BIG],
        [9.0, 1.0, 0.0, 7.0, 20_000.0]
    );
    assert_eq!((wrapped::safe(0), wrapped::BIG, wrapped::half_square(200)), (0, 32, 32));
    let (_, twice) = real::FORMULAS[1];
    assert_eq!(twice.tokens().iter().filter(|&&token| token == Token::Operator(Operator::Sub)).count(), 2);
}

#[test]
fn a_proof_sees_through_steps() {
    let (a, b) = (9_u64, 4_u64);
    assert_eq!(rpn!(u64: let more = a > b; more ? a - b : 0 where a: u64, b: u64), 5);
    assert_eq!(rpn!(u64: let high = max(a, b); let low = min(a, b); high - low where a: u64, b: u64), 5);
    assert_eq!(rpn!(i128: let d = a - b; d != 0 ? 10 / d : 0 where a: u64, b: u64), 2);
    assert_eq!(rpn!(i128: let d = a - 1; let e = d * 3; a > 1 ? 48 / e : 0 where a: u64), 2);
}

#[cfg(feature = "parse")]
mod parsed {
    use rpn_expr::Formula;

    #[test]
    fn steps_read_back_in_each_notation() {
        let text = "let d = a - b; let a = (let $if = d; if * d); a > 0 ? let r = a; r : (let r = b; (let s = r; s))";
        let formula: Formula = text.parse().unwrap();
        assert_eq!((formula.to_infix().as_str(), formula.variables().join(" ")), (text, "a b".into()));
        for again in [Formula::from_postfix(&formula.to_string()), Formula::from_prefix(&formula.to_prefix())] {
            assert_eq!(again.unwrap().tokens(), formula.tokens());
        }
        assert_eq!("let + 1 if let else 0".parse::<Formula>().unwrap().eval(&[2.0]), Ok(3.0));
    }

    #[test]
    fn the_step_tables_show_a_step() {
        let (mut stacks, mut actions) = (Vec::new(), Vec::new());
        let formula =
            Formula::<i32>::builder().parse_with_steps("let d = x; d", |step| stacks.push(step.stack.join(" ")));
        formula.unwrap().eval_with_steps(&[2], |step| actions.push(format!("{} {}", step.token, step.action))).unwrap();
        assert_eq!(stacks, ["@d", "@d", ";", ";", ""]);
        assert_eq!(actions, ["x push 2", "@d keep 2", "d push 2", "; pop 2 and 2, push 2"]);
    }

    #[test]
    fn a_step_does_not_hide_an_ambiguous_not() {
        assert!("(let k = 2; !x) + 1".parse::<Formula>().unwrap_err().to_string().contains("ambiguous `!`"));
    }

    #[test]
    fn each_mistake_in_a_step_has_its_words() {
        let cases = [
            ("d = a; d", "`let d = …;`"),
            ("let d = a", "no `;`"),
            ("(let d = a) + 1; d", "no `;`"),
            ("let d = a;", "expected an operand after `;`"),
            ("2 * let d = a; d", "add parentheses"),
            ("let mut d = a; d", "no type or `mut`"),
            ("let pi = 3; pi", "built in"),
            ("max(a; a)", "separate arguments with `,`"),
            ("(let d = a; d) + d", "to the end of its formula"),
            ("let gain = a; gian", "did you mean `gain`"),
            ("let z = 1 / 0; a", "division by zero"),
            ("let h = 9 / 5; h * a", "remainder"),
        ];
        for (text, words) in cases {
            let message = Formula::<i32>::builder().variables(["a"]).parse(text).unwrap_err().to_string();
            assert!(message.contains(words), "{text}: {message}");
        }
        for text in ["a @d", "a @d 1 +", "1 2 ;", "a @d a @e a @f ; ; 1 ;"] {
            assert!(Formula::<i32>::from_postfix(text).unwrap_err().to_string().contains("left of a `;`"), "{text}");
        }
    }
}

#[test]
fn rusts_if_is_a_choice_of_formulas() {
    let shape = |x: f64| {
        rpn!(if x > 0 {
            let r = 1 / x;
            r ^ 2
        } else if x < -5 {
            0
        } else {
            1 / 2 * x
        })
    };
    assert_eq!([2.0, -6.0, -3.0].map(shape), [0.25, 0.0, -1.5]);
    let (n, on) = (3_i32, true);
    assert_eq!(rpn!(2 * if { on } && n { if n > 5 { 1 } else { n - 4 } } else { 7 }.abs() + 1), 3);
    assert_eq!(rpn!(i32: |x| if x != 0 { 12 / x } else { 0 }).to_string(), "x 0 != 12 x / 0 ?:");
}
