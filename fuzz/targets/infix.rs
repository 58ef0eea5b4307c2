#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| checks::text(text, rpn_expr::Notation::Infix));
