//! The built-in functions that have a trait in `rpn_expr::functions`, listed once.

/// Calls a macro with the table of built-in functions, in two groups: those of any number, and those of floats.
///
/// | Column | Holds |
/// |---|---|
/// | `Sign` | The name of its `Operator`, and of its trait. |
/// | `sign(x)` | Its name and parameters in that trait and in this crate. |
/// | `signum` | The standard library's name for it, which other number types use too. |
/// | `[checked_signum]` | For a function of one argument, the method that a type may have to report a failure. |
/// | `[libm log]` | Its run-time maths: from `std`, or under this name from `libm`. `[portable]` is always const maths. |
/// | `{ sign(-2.5) = -1.0 }` | An example as a formula writes it, to six decimals. The trait's doc comment tests it. |
///
/// Five functions are `[portable]` because the platform's are not accurate enough. Its `cbrt` and `log` can miss exact
/// powers, and the inverse hyperbolic functions of `std` lose many digits near the ends of their domains.
///
/// ```
/// macro_rules! std_names {
///     ($($group:ident {
///         $($Operator:ident $name:ident($x:ident $(, $other:ident)?) $std:ident [$($checked:ident)?] $maths:tt $example:tt;)*
///     })*) => {
///         [$($(stringify!($std)),*),*]
///     };
/// }
/// assert_eq!(expr_runtime::with_functions!(std_names)[..4], ["abs", "signum", "rem_euclid", "floor"]);
/// ```
#[macro_export]
#[doc(hidden)]
macro_rules! with_functions {
    ($callback:ident) => {
        $callback! {
            any_number {
                Abs   abs(x)             abs        [checked_abs]    []           { abs(-2.5) = 2.5 };
                Sign  sign(x)            signum     [checked_signum] []           { sign(-2.5) = -1.0 };
                Mod   modulo(x, divisor) rem_euclid []               []           { mod(-7.0, 3.0) = 2.0 };
            }
            float {
                Floor floor(x)           floor      [checked_floor]  [libm floor] { floor(2.7) = 2.0 };
                Ceil  ceil(x)            ceil       [checked_ceil]   [libm ceil]  { ceil(2.2) = 3.0 };
                Round round(x)           round      [checked_round]  [libm round] { round(2.5) = 3.0 };
                Trunc trunc(x)           trunc      [checked_trunc]  [libm trunc] { trunc(-2.7) = -2.0 };
                Sqrt  sqrt(x)            sqrt       [checked_sqrt]   [libm sqrt]  { sqrt(6.25) = 2.5 };
                Cbrt  cbrt(x)            cbrt       [checked_cbrt]   [portable]   { cbrt(-27.0) = -3.0 };
                Hypot hypot(x, other)    hypot      []               [libm hypot] { hypot(3.0, 4.0) = 5.0 };
                Exp   exp(x)             exp        [checked_exp]    [libm exp]   { exp(1.0) = 2.718282 };
                Ln    ln(x)              ln         [checked_ln]     [libm log]   { ln(2.0) = 0.693147 };
                Log2  log2(x)            log2       [checked_log2]   [libm log2]  { log2(8.0) = 3.0 };
                Log10 log10(x)           log10      [checked_log10]  [libm log10] { log10(1000.0) = 3.0 };
                Log   log(x, base)       log        []               [portable]   { log(81.0, 3.0) = 4.0 };
                Sin   sin(x)             sin        [checked_sin]    [libm sin]   { sin(1.0) = 0.841471 };
                Cos   cos(x)             cos        [checked_cos]    [libm cos]   { cos(1.0) = 0.540302 };
                Tan   tan(x)             tan        [checked_tan]    [libm tan]   { tan(1.0) = 1.557408 };
                Asin  asin(x)            asin       [checked_asin]   [libm asin]  { asin(0.5) = 0.523599 };
                Acos  acos(x)            acos       [checked_acos]   [libm acos]  { acos(0.5) = 1.047198 };
                Atan  atan(x)            atan       [checked_atan]   [libm atan]  { atan(0.5) = 0.463648 };
                Atan2 atan2(y, x)        atan2      []               [libm atan2] { atan2(1.0, -1.0) = 2.356194 };
                Sinh  sinh(x)            sinh       [checked_sinh]   [libm sinh]  { sinh(1.0) = 1.175201 };
                Cosh  cosh(x)            cosh       [checked_cosh]   [libm cosh]  { cosh(1.0) = 1.543081 };
                Tanh  tanh(x)            tanh       [checked_tanh]   [libm tanh]  { tanh(1.0) = 0.761594 };
                Asinh asinh(x)           asinh      [checked_asinh]  [portable]   { asinh(1.0) = 0.881374 };
                Acosh acosh(x)           acosh      [checked_acosh]  [portable]   { acosh(2.0) = 1.316958 };
                Atanh atanh(x)           atanh      [checked_atanh]  [portable]   { atanh(0.5) = 0.549306 };
            }
        }
    };
}
