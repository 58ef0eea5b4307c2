//! What the fuzz targets assert, beyond the absence of panics.

use rpn_expr::{ColumnsError, Formula, Mode, Notation, Number, Program};

/// An error points into its text. A formula reads back from each notation, and its evaluators agree.
pub fn text(text: &str, notation: Notation) {
    typed_text::<f64>(text, notation, Mode::Plain, 1.5);
    typed_text::<f32>(text, notation, Mode::Checked, -2.0);
    typed_text::<i8>(text, notation, Mode::Saturating, -3);
    typed_text::<u128>(text, notation, Mode::Plain, 2);
}

fn typed_text<T: Number>(text: &str, notation: Notation, mode: Mode, value: T) {
    let parser = Formula::<T>::builder().mode(mode).function("f", 2, |pair| pair[0]);
    let formula = match parser.clone().notation(notation).parse(text) {
        Ok(formula) => formula,
        Err(error) => return assert!(text.get(error.span()).is_some() && !error.with_caret(text).is_empty()),
    };
    let values = vec![value; formula.variables().len()];
    let expected = format!("{:?}", formula.eval(&values));
    assert_eq!(format!("{:?}", formula.eval_with_steps(&values, drop)), expected);
    formula.with_program(|program| columns(program, &values));
    let printed = [
        (Notation::Infix, formula.to_infix()),
        (Notation::Postfix, formula.to_string()),
        (Notation::Prefix, formula.to_prefix()),
    ];
    for (notation, printed) in printed {
        match parser.clone().notation(notation).parse(&printed) {
            Ok(again) => assert_eq!(format!("{:?}", again.eval(&values)), expected, "{printed}"),
            // Postfix can say what infix needs more than 256 levels of brackets for.
            Err(error) => assert!(error.to_string().contains("levels of nesting"), "{printed}: {error}"),
        }
    }
}

/// `eval_columns` gives what `eval` does.
pub fn columns<T: Number>(program: Program<T>, values: &[T]) {
    let columns: Vec<&[T]> = values.chunks(1).collect();
    let mut result = [T::NOUGHT];
    let found = program.eval_columns(&columns, &mut result).map(|()| result[0]);
    let expected = program.eval(values).map_err(|error| ColumnsError::Row { row: 0, error });
    assert_eq!(format!("{found:?}"), format!("{expected:?}"));
}
