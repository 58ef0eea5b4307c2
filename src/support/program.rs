//! Running the straight-line code that the macro emits for a `Program`.
//!
//! ```text
//! rpn!(|w, h| w * h)    Program::from_parts(Parts { tokens: &[…], … }, &Compiled::<_, 2>(|[w, h]| Ok(w * h)))
//! ```

use crate::number::Number;
use core::panic::RefUnwindSafe;
use expr_runtime::error::{ColumnsError, EvalError};
use expr_runtime::program::{Evaluator, Parts};

/// The macro's own straight-line code for a formula of `N` variables.
#[derive(Debug)]
pub struct Compiled<F, const N: usize>(pub F);

impl<T: Number, F, const N: usize> Evaluator<T> for Compiled<F, N>
where
    F: Fn([T; N]) -> Result<T, EvalError> + Sync + RefUnwindSafe,
{
    fn row(&self, _: &Parts<T>, values: &[T]) -> Result<T, EvalError> {
        match to_array(values) {
            Ok(values) => self.0(values),
            Err(error) => Err(error),
        }
    }

    // Compiling a separate loop for each program is slow, and gains nothing without optimisation. So in a debug build
    // programs share one loop, through `dyn`.
    fn columns(&self, _: &Parts<T>, columns: &[&[T]], results: &mut [T]) -> Result<(), ColumnsError> {
        #[cfg(debug_assertions)]
        let code: &dyn Fn([T; N]) -> Result<T, EvalError> = &self.0;
        #[cfg(not(debug_assertions))]
        let code = &self.0;
        each_row(code, columns, results)
    }
}

#[inline]
fn to_array<T: Copy, const N: usize>(values: &[T]) -> Result<[T; N], EvalError> {
    values.try_into().map_err(|_| EvalError::ValueCount { expected: N, found: values.len() })
}

#[inline]
fn each_row<T: Number, const N: usize>(
    code: &(impl Fn([T; N]) -> Result<T, EvalError> + ?Sized),
    columns: &[&[T]],
    results: &mut [T],
) -> Result<(), ColumnsError> {
    // Cut to one length, the columns need no bounds checks, and the loop vectorises.
    let rows: usize = results.len();
    let mut cut: [&[T]; N] = [&[]; N];
    for (index, column) in cut.iter_mut().enumerate() {
        *column = &columns[index][..rows];
    }
    let mut values = [T::NOUGHT; N];
    let mut row: usize = 0;
    while row < rows {
        for index in 0..N {
            values[index] = cut[index][row];
        }
        match code(values) {
            Ok(result) => results[row] = result,
            Err(error) => return Err(ColumnsError::Row { row, error }),
        }
        row += 1;
    }
    Ok(())
}
