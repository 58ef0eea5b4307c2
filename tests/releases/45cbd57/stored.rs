//! Formula files, and postfix as it was printed.

use rpn_expr::{Formula, include_formulas};

mod infix {
    super::include_formulas!("45cbd57/formulas.rpn");
}
mod postfix {
    super::include_formulas!(checked postfix u16: "45cbd57/postfix.rpn");
}
mod prefix {
    super::include_formulas!(wrapping prefix u8: "45cbd57/prefix.rpn");
}
mod windows {
    super::include_formulas!(const f32: "45cbd57/windows.rpn");
}

#[test]
fn each_part_of_a_file() {
    use infix::*;
    assert_eq!([SERIES, HALF, MASK, const { ohms(2048.0) }, siemens(2048.0)], [1e4, 5e3, 31.0, 1e4, 1e-4]);
    assert_eq!([answer(), höhe(2.0), scaled(255_u8, 4.0)], [42.0, 4.0, 1020.0]);
    assert_eq!([choice(1.0, 2.0), choice(10.0, 2.0), choice(3.0, 2.0)], [1.0, 11.0, -9.0]);
    assert_eq!(pasted(2.0, 0.0), (std::f64::consts::PI - 3.0) + 15.0);
    assert!(is_hot(30.0));
    let names: Vec<&str> = FORMULAS.iter().map(|(name, _)| *name).collect();
    assert_eq!(names, ["ohms", "siemens", "answer", "is_hot", "pasted", "choice", "höhe", "scaled"]);
}

#[test]
fn each_notation_and_encoding() {
    assert_eq!((postfix::STEP, postfix::next(1, 2), postfix::next(255, 1)), (256, Some(768), None));
    assert_eq!((prefix::less(1, 3), windows::area(2.0)), (255, 12.0));
}

/// Each line has a type, the variables' values, the value and the postfix, with tabs between them.
#[test]
fn printed_postfix() {
    for line in include_str!("printed.tsv").lines() {
        let [number_type, inputs, value, postfix] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        if number_type == "i64" {
            let inputs: Vec<i64> = inputs.split_whitespace().map(|input| input.parse().unwrap()).collect();
            assert_eq!(Formula::from_postfix(postfix).unwrap().eval(&inputs), Ok(value.parse().unwrap()), "{line}");
        } else {
            let inputs: Vec<f64> = inputs.split_whitespace().map(|input| input.parse().unwrap()).collect();
            let found = Formula::from_postfix(postfix).unwrap().eval(&inputs).unwrap();
            assert!((found / value.parse::<f64>().unwrap() - 1.0).abs() < 1e-14, "{line}: {found}");
        }
    }
}
