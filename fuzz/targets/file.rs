#![no_main]

use expr_compiler::file::{File, Options, decode, describe};
use expr_compiler::value::NumberType;
use rpn_expr::{Mode, Notation};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(text) = decode(bytes) else { return };
    for (number_type, notation) in
        [(NumberType::F32, Notation::Infix), (NumberType::I16, Notation::Infix), (NumberType::U8, Notation::Postfix)]
    {
        let file = File::read(&text, Options { number_type, mode: Mode::Plain, notation });
        assert!(!file.errors.is_empty() || file.definitions.iter().all(|definition| definition.body.is_some()));
        for error in &file.errors {
            assert!(text.get(error.span.range()).is_some() && describe(error, "f", &text).starts_with("f:"));
        }
    }
});
