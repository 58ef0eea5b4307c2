#![no_main]

use rpn_expr::{Mode, Number, Operator, Program, Token};

fn check<T: Number>(bytes: &[u8], mode: Mode, numbers: [T; 8], eval_const: fn(&Program<T>, &[T]) -> Option<T>) {
    let token = |&byte: &u8| match usize::from(byte) {
        number @ 0..32 => Token::Number(numbers[number % 8]),
        constant @ 32..48 => Token::Constant(numbers[constant % 8]),
        48..80 => Token::Variable((byte % 3).into()),
        80 => Token::Variable(3),
        81 => Token::Call { function: 0, arguments: 1 },
        82..90 => Token::Let { slot: byte % 3, step: 0 },
        90..98 => Token::Step { slot: byte % 3, step: 0 },
        98..106 => Token::Operator(Operator::Then),
        operator => Token::Operator(Operator::ALL[operator % Operator::ALL.len()]),
    };
    let tokens: Vec<Token<T>> = bytes.iter().map(token).collect();
    let Ok(program) = Program::new(&tokens, &["a", "min", "c"]).map(|program| program.with_mode(mode)) else { return };
    for values in numbers.windows(3) {
        checks::columns(program, values);
        let in_const = eval_const(&program, values);
        assert!(T::IS_FLOAT || in_const == program.eval(values).ok());
    }
    assert!(program.to_string().split(' ').count() >= tokens.len());
}

libfuzzer_sys::fuzz_target!(|input: (u8, &[u8])| {
    let (mode, bytes) =
        ([Mode::Plain, Mode::Checked, Mode::Wrapping, Mode::Saturating][usize::from(input.0 % 4)], input.1);
    check(bytes, mode, [0, 1, -1, 2, 3, 127, i128::MIN, i128::MAX], |program, values| program.eval_const(values).ok());
    check(bytes, mode, [0, 1, 2, 3, 7, 8, 128, u8::MAX], |program, values| program.eval_const(values).ok());
    check(bytes, mode, [0.0, -1.0, 2.0, 0.5, 5e-324, 1e22, f64::MAX, f64::NAN], |program, values| {
        program.eval_const(values).ok()
    });
});
