//! A formula inside an application: values by name, closures, equality and storage.

#![cfg(feature = "parse")]

use rpn_expr::{ByNameError, EvalError, Formula, FormulaBuilder, Mode, Notation, Program, Token};

#[test]
fn each_variable_is_asked_for_once_and_a_missing_one_is_named() {
    let formula: Formula<u8> = "b * b - a".parse().unwrap();
    let mut asked = Vec::new();
    let value_of = |name: &str| {
        asked.push(name.to_owned());
        Some(3)
    };
    assert_eq!((formula.eval_by_name(value_of), asked), (Ok(6), vec!["b".to_owned(), "a".to_owned()]));
    let missing = formula.eval_by_name(|name| (name == "b").then_some(1)).unwrap_err();
    assert_eq!(missing.to_string(), "the variable `a` has no value");
    assert_eq!(formula.eval_by_name(|_| Some(16)), Err(ByNameError::Eval(EvalError::Overflow)));
}

#[test]
fn a_program_may_have_any_number_of_names() {
    for count in [1, 16, 17, 256, 257, 4097] {
        let names: Vec<String> = (0..count).map(|index| index.to_string()).collect();
        let (names, last) = (names.iter().map(String::as_str).collect::<Vec<_>>(), [Token::Variable(count - 1)]);
        assert_eq!(Program::new(&last, &names).unwrap().eval_by_name(|name| name.parse().ok()), Ok(count - 1));
    }
}

#[test]
fn a_closure_keeps_state_and_is_called_only_where_it_is_needed() {
    let calls = std::sync::Arc::new(std::sync::Mutex::new(Vec::new()));
    let (log, scale): (_, Box<dyn Fn(i32) -> i32 + Send + Sync>) = (calls.clone(), Box::new(|x| 10 * x));
    let parser = Formula::builder().closure(format!("probe{}", 1), ..=2, move |all: &[i32]| {
        log.lock().unwrap().push(all.to_vec());
        scale(all.iter().sum())
    });
    let formula = parser.parse("x ? probe1(x, 2) + probe1() : probe1(9)").unwrap();
    assert_eq!(std::thread::spawn(move || formula.eval(&[1])).join().unwrap(), Ok(30));
    assert_eq!(*calls.lock().unwrap(), [vec![1, 2], vec![]]);

    fn has_the_auto_traits<T: Send + Sync + Clone + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe>(_: &T) {
    }
    has_the_auto_traits::<FormulaBuilder<i32>>(&parser);
    has_the_auto_traits(&parser.parse("1").unwrap());
}

#[test]
fn a_count_of_arguments_is_checked_and_printed() {
    let sum = |all: &[i32]| all.iter().sum();
    let parser = Formula::builder().closure("sum", 1.., sum).closure("few", 2..4, sum).closure("one", 1..=1, sum);
    let formula = parser.parse("sum(1, few(2, 3)) * one(sum)").unwrap();
    assert_eq!(formula.to_string(), "1 2 3 few:2 sum:2 $sum one *");
    for (notation, text) in [
        (Notation::Infix, formula.to_infix()),
        (Notation::Postfix, formula.to_string()),
        (Notation::Prefix, formula.to_prefix()),
    ] {
        assert_eq!(parser.clone().notation(notation).parse(&text).unwrap().eval(&[2]), Ok(12), "{text}");
    }
    let error = |notation, text| parser.clone().notation(notation).parse(text).unwrap_err().to_string();
    assert_eq!(error(Notation::Infix, "sum()"), "`sum` takes 1 or more arguments, but is given 0");
    assert_eq!(error(Notation::Postfix, "1 few:1"), "`few` takes 2 to 3 arguments, but is given 1");
    assert_eq!(error(Notation::Postfix, "1 2 sum"), "say how many arguments `sum` has here, as in `sum:2`");
    assert!(
        Formula::builder().closure("none", 2..2, sum).parse("1").unwrap_err().to_string().contains("never be called")
    );
}

#[test]
fn formulas_are_equal_if_they_compute_alike_from_the_same_names() {
    let parser = Formula::<f64>::builder().constant("k", -3.0).closure("f", 1..=1, |x| x[0]);
    let parse = |text| parser.parse(text).unwrap();
    assert_eq!(parse("f(x) * k"), parse("(f(x))*-3"));
    assert_ne!(parse("x^k"), parse("x^-3"));
    assert_ne!(parse("x * 0"), parse("x * -0"));
    assert_ne!(parse("x + 1"), parse("y + 1"));
    assert_ne!(parse("x"), parser.clone().mode(Mode::Checked).parse("x").unwrap());
    assert_ne!(parse("f(x)"), Formula::builder().closure("f", 1..=1, |x: &[f64]| -x[0]).parse("f(x)").unwrap());
}
