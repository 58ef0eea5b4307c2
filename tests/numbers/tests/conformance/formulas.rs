//! The formulas, by name, and the macros that compile each for a type.

/// One [`Case`](crate::judge::Case), from a name, and a type, a mode and a header in brackets.
macro_rules! formula {
    (add $case:tt) => { case!(add $case "b" |a, b, n| a + b) };
    (sub $case:tt) => { case!(sub $case "b" |a, b, n| a - b) };
    (mul $case:tt) => { case!(mul $case "b" |a, b, n| a * b) };
    (div $case:tt) => { case!(div $case "b" |a, b, n| a / b) };
    (rem $case:tt) => { case!(rem $case "b" |a, b, n| a % b) };
    (modulo $case:tt) => { case!(modulo $case "b" |a, b, n| mod(a, b)) };
    (times_count $case:tt) => { case!(times_count $case "n" |a, b, n| a * n.unsigned_abs()) };
    (over_count $case:tt) => { case!(over_count $case "n" |a, b, n| a / n.unsigned_abs()) };
    (plus_count $case:tt) => { case!(plus_count $case "n" |a, b, n| a + n) };
    (neg $case:tt) => { case!(neg $case "" |a, b, n| -a) };
    (min $case:tt) => { case!(min $case "b" |a, b, n| min(a, b)) };
    (max $case:tt) => { case!(max $case "b" |a, b, n| max(a, b)) };
    (clamp $case:tt) => { case!(clamp $case "b" |a, b, n| clamp(a, b.clone(), b)) };
    (less $case:tt) => { case!(less $case "b" |a, b, n| (a < b) * 1) };
    (and $case:tt) => { case!(and $case "b" |a, b, n| a & b) };
    (or $case:tt) => { case!(or $case "b" |a, b, n| a | b) };
    (xor $case:tt) => { case!(xor $case "b" |a, b, n| xor(a, b)) };
    (shl $case:tt) => { case!(shl $case "n" |a, b, n| a << n) };
    (shr $case:tt) => { case!(shr $case "n" |a, b, n| a >> n) };
    (round_2 $case:tt) => { case!(round_2 $case "" |a, b, n| round(a, 2)) };
    (round_9 $case:tt) => { case!(round_9 $case "" |a, b, n| round(a, 9)) };
    (round_tens $case:tt) => { case!(round_tens $case "" |a, b, n| round(a, -1)) };
    (floor_div $case:tt) => { case!(floor_div $case "b" |a, b, n| floor(a / b)) };
    (ceil_div $case:tt) => { case!(ceil_div $case "b" |a, b, n| ceil(a / b)) };
    (round_div $case:tt) => { case!(round_div $case "b" |a, b, n| round(a / b)) };
    (trunc_div $case:tt) => { case!(trunc_div $case "b" |a, b, n| trunc(a / b)) };
    (floor_sqrt $case:tt) => { case!(floor_sqrt $case "" |a, b, n| floor(sqrt(a))) };
    (ceil_sqrt $case:tt) => { case!(ceil_sqrt $case "" |a, b, n| ceil(sqrt(a))) };
    (floor_log2 $case:tt) => { case!(floor_log2 $case "" |a, b, n| floor(log2(a))) };
    (ceil_log2 $case:tt) => { case!(ceil_log2 $case "" |a, b, n| ceil(log2(a))) };
    (floor_log10 $case:tt) => { case!(floor_log10 $case "" |a, b, n| floor(log10(a))) };
    (ceil_log10 $case:tt) => { case!(ceil_log10 $case "" |a, b, n| ceil(log10(a))) };
    (cube $case:tt) => { case!(cube $case "" |a, b, n| pow(a, 3)) };
    (inverse_square $case:tt) => { case!(inverse_square $case "" |a, b, n| pow(a, -2)) };
    (pow_count $case:tt) => { case!(pow_count $case "n" |a, b, n| pow(a, n)) };
    (pow $case:tt) => { case!(pow $case "b" |a, b, n| pow(a, b)) };
    (pow_half $case:tt) => { case!(pow_half $case "" |a, b, n| pow(a, 0.5)) };
    (pow_third $case:tt) => { case!(pow_third $case "" |a, b, n| pow(a, 1/3)) };
    (pow_decimal $case:tt) => { case!(pow_decimal $case "" |a, b, n| pow(a, 1.5)) };
    (hypot $case:tt) => { case!(hypot $case "b" |a, b, n| hypot(a, b)) };
    (log $case:tt) => { case!(log $case "b" |a, b, n| log(a, b)) };
    (atan2 $case:tt) => { case!(atan2 $case "b" |a, b, n| atan2(a, b)) };
    ($function:ident $case:tt) => { case!($function $case "" |a, b, n| $function(a)) };
}

macro_rules! case {
    ($name:ident [$T:ident $Mode:ident $($header:tt)*] $reads:literal |$a:ident, $b:ident, $n:ident| $($formula:tt)*) => {
        crate::judge::Case::<$T> {
            name: stringify!($name),
            mode: crate::judge::Mode::$Mode,
            text: stringify!($($header)* $($formula)*),
            reads: $reads,
            #[allow(unused_variables, clippy::useless_conversion, clippy::clone_on_copy)]
            run: |$a, $b, $n| {
                let value = rpn_expr::rpn!($($header)* $($formula)*);
                value.into()
            },
        }
    };
}

/// The cases for a type. Each row has a place for the type (`header`, `bare` or `both`), some modes, and some formulas.
macro_rules! cases {
    ($T:ident; $($place:ident [$($mode:ident)*] $names:tt)*) => {{
        let mut all = Vec::new();
        $($(cases!(@place all $T $place $mode $names);)*)*
        all
    }};
    (@place $all:ident $T:ident both $($rest:tt)*) => {
        cases!(@place $all $T header $($rest)*);
        cases!(@place $all $T bare $($rest)*);
    };
    (@place $all:ident $T:ident header plain $names:tt) => { cases!(@names $all [$T Plain $T:] $names) };
    (@place $all:ident $T:ident bare plain $names:tt) => { cases!(@names $all [$T Plain] $names) };
    (@place $all:ident $T:ident header $mode:ident $names:tt) => { cases!(@mode $all $T $mode [$mode $T:] $names) };
    (@place $all:ident $T:ident bare $mode:ident $names:tt) => { cases!(@mode $all $T $mode [$mode:] $names) };
    (@mode $all:ident $T:ident checked [$($header:tt)*] $names:tt) => { cases!(@names $all [$T Checked $($header)*] $names) };
    (@mode $all:ident $T:ident wrapping [$($header:tt)*] $names:tt) => { cases!(@names $all [$T Wrapping $($header)*] $names) };
    (@mode $all:ident $T:ident saturating [$($header:tt)*] $names:tt) => { cases!(@names $all [$T Saturating $($header)*] $names) };
    (@names $all:ident $case:tt [$($name:ident)*]) => { $all.extend([$(formula!($name $case)),*]) };
}
