//! Formula files.

use rpn_expr::{EvalError, Program, include_formulas};

mod infix {
    super::include_formulas!("1a4bb13/formulas.rpn");
}
mod facts {
    super::include_formulas!(checked u32 -> u16: "1a4bb13/facts.rpn");
}
mod postfix {
    super::include_formulas!(wrapping postfix u16: "1a4bb13/postfix.rpn");
}
mod prefix {
    super::include_formulas!(saturating prefix u16: "1a4bb13/prefix.rpn");
}

#[test]
fn each_part_of_a_file() {
    use infix::*;
    assert_eq!([LIMIT, MASK, AREA, QUARTER, const { answer() }], [100.0, 31.0, 100.0, 25.0, 42.0]);
    assert_eq!([share(1.0, 2.0), share(3.0, 2.0), safe(0.0), safe(4.0), rest(1.0, 4.0)], [50.0, 100.0, 0.0, 9.0, 78.0]);
    assert_eq!([0.0, 5.0, 20.0, 30.0].map(is_mild), [true, false, true, false]);
    assert_eq!([pasted(3.0, 4.0), pasted(0.0, 4.0), scaled(255_u8, 4.0)], [5.0, 0.5, 1020.0]);
    assert_eq!([choice(1.0, 2.0), choice(10.0, 2.0), choice(3.0, 2.0)], [1.0, 11.0, -9.0]);

    let formulas: &[(&str, Program<f64>)] = FORMULAS;
    let names: Vec<&str> = formulas.iter().map(|(name, _)| *name).collect();
    assert_eq!(names, ["share", "safe", "rest", "answer", "is_mild", "pasted", "choice", "scaled"]);
    assert_eq!((formulas[2].1.variables(), formulas[2].1.eval(&[1.0, 4.0])), (&["part", "whole"][..], Ok(78.0)));
}

#[test]
fn facts_and_a_result_type() {
    use facts::*;
    assert_eq!([const { rest(10_u32, 4_u16) }, rest(4, 10), rest(1001, 0)], [Some(6_u16), None, None]);
    assert_eq!([fee(1001, 3), fee(1, 1001), part(3), part(0)], [Some(4), None, Some(333), None]);
    assert_eq!((triple(40_000), half_more(40_000), is_large(2), FULL), (None, Some(60_000), Some(false), 1000_u32));
    assert_eq!(FORMULAS[0].1.eval(&[1001, 0]), Err(EvalError::OutOfRange { variable: 0 }));
    assert_eq!(FORMULAS[3].1.eval(&[40_000]), Ok(120_000_u32));
}

#[test]
fn each_notation() {
    assert_eq!([postfix::STEP, postfix::blocks(30, 10), postfix::least(0, 3), postfix::least(5, 3)], [256, 402, 7, 3]);
    assert_eq!([prefix::STEP, prefix::blocks(30, 10), prefix::least(0, 3), prefix::least(5, 3)], [256, 402, 7, 3]);
    assert_eq!([postfix::square_gap(300, 0), prefix::square_gap(300, 0)], [24_464, u16::MAX]);
    assert_eq!([postfix::gap(2_u8, 9), prefix::gap(2_u8, 9)], [7, 7]);
}

#[test]
fn each_encoding() {
    macro_rules! area {
        ($path:literal) => {{
            mod file {
                rpn_expr::include_formulas!(const f32: $path);
            }
            const { file::area(2.0) }
        }};
    }
    assert_eq!([area!("1a4bb13/utf-8-bom.rpn"), area!("1a4bb13/windows-1252.rpn")], [12.0; 2]);
    assert_eq!([area!("1a4bb13/utf-16-le.rpn"), area!("1a4bb13/utf-16-be.rpn")], [12.0; 2]);
}
