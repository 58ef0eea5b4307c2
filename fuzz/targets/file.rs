#![no_main]

use expr_compiler::value::NumberType;
use expr_file::{File, Options};
use rpn_expr::{Mode, Notation};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for (number_type, notation) in
        [(NumberType::F32, Notation::Infix), (NumberType::I16, Notation::Infix), (NumberType::U8, Notation::Postfix)]
    {
        let Some(file) = File::read(bytes, Options { number_type, result: None, mode: Mode::Plain, notation }) else {
            return;
        };
        assert!(!file.errors.is_empty() || file.definitions.iter().all(|definition| definition.body.is_some()));
        for error in &file.errors {
            assert!(
                file.text.get(error.span.range()).is_some() && file.describe("f", error.span, error).starts_with("f:")
            );
        }
    }
});
