use super::decode::decode;
use super::*;
use alloc::string::ToString;

const OPTIONS: Options =
    Options { number_type: NumberType::F64, result: None, mode: Mode::Plain, notation: Notation::Infix };
const CLEAN: &str = "# In m², at 20 °C\nHALF = 1 / 2\narea(w, h) = HALF × w\n  * h\n";

/// Each definition's name and comment, with its value or its folded tokens.
fn meaning(bytes: &[u8]) -> String {
    let file = File::read(bytes, OPTIONS).unwrap();
    assert_eq!(file.errors, []);
    let describe = |Definition { head, body }: &Definition| match body {
        Some(Body::Function(function)) => format!("{} {:?}", head.name, function.typed.written(|_, token| token)),
        constant => format!("{} {:?} {constant:?}", head.name, head.comment),
    };
    file.definitions.iter().map(describe).collect::<Vec<_>>().join("; ")
}

fn errors(text: &str) -> Vec<String> {
    let file = File::read(text.as_bytes(), OPTIONS).unwrap();
    file.errors.iter().map(|error| file.describe("f", error.span, error).lines().next().unwrap().to_string()).collect()
}

#[test]
fn a_clean_file_means_what_it_says() {
    let expected = "HALF [\"In m², at 20 °C\"] Some(Number(Float(0.5))); \
                    area [Number(Float(0.5)), Variable(0), Operator(Mul), Variable(1), Operator(Mul)]";
    assert_eq!(meaning(CLEAN.as_bytes()), expected);
}

#[test]
fn every_way_of_saving_a_file_means_the_same() {
    let utf_16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{}", CLEAN.replace('\n', "\r\n"));
    let saved: [Vec<u8>; 12] = [
        marked.clone().into(),
        utf_16(&marked, u16::to_le_bytes),
        utf_16(&marked, u16::to_be_bytes),
        utf_16(CLEAN, u16::to_le_bytes),
        utf_16(CLEAN, u16::to_be_bytes),
        CLEAN.chars().map(|character| character as u8).collect(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.trim_end().into(),
        CLEAN.replace(" = ", "\t=\u{a0}").into(),
        CLEAN.replace(") = ", ")\n  = ").into(),
        CLEAN.replace("w\n", "w\n\n# between\n").into(),
        format!("\n\n{CLEAN}\u{1a}").into(),
    ];
    for bytes in saved {
        assert_eq!(meaning(&bytes), meaning(CLEAN.as_bytes()), "{bytes:?}");
    }
    assert_eq!([decode(b"\x80 \x96"), decode(b"\x7fELF\x02\0\x01\x03\x04\x05\x06")], [Some("€ –".into()), None]);
}

#[test]
fn every_bad_line_is_reported_and_its_users_are_not() {
    let text = "Sensor formulas\nf(x) = (x\ng(x) = f(x) + 1\ng(y) = y\nh(x) = h(x - 1)\nk(x) = x * LATE\nLATE = 2\n\
                m(x) = g(x, 1)\nn(x) = min(x * 0,5, 10)\np(x) = x\nMore formulas\nq(x y) = 1\nsin(x) = x\nr(LATE) = 1\ns =\n\
                t(x) = LATE(x)\nu(self) = 1\nv(x) = xx\n2 = 3";
    let expected = [
        "f:1:1: expected a definition",
        "f:2:8: unclosed",
        "f:4:1: `g` is defined twice",
        "f:5:8: `h` is recursive",
        "f:6:12: `LATE` is unknown here, because it is used before its definition on line 7",
        "f:8:8: `g` takes 1 argument",
        "f:9:17: `0,5` looks like a decimal comma: write `0.5`",
        "f:11:1: expected an operator before `More`: to multiply, write `*` (this line continues the definition on line 10",
        "f:12:5: expected `NAME` or `name(a, b)`",
        "f:13:1: `sin` is already built in",
        "f:14:3: `LATE` is defined twice",
        "f:15:3: empty formula",
        "f:16:8: unknown function `LATE`: a constant takes no arguments",
        "f:17:3: `self` cannot be a name",
        "f:18:8: unknown name `xx`: did you mean `x`?",
        "f:19:1: expected `NAME`",
    ];
    let found = errors(text);
    assert_eq!(found.len(), expected.len(), "{found:#?}");
    for (found, expected) in found.iter().zip(expected) {
        assert!(found.starts_with(expected), "{found}");
    }
}

#[test]
fn definitions_that_double_reach_the_limit_once() {
    let lines = (1..200).map(|n| format!("f{n}(x) = f{0}(x) + f{0}(x)\n", n - 1));
    let found = errors(&("f0(x) = x + 1\n".to_string() + &lines.collect::<String>()));
    assert_eq!(found, ["f:16:19: this passes the limit of 100000 tokens in a formula: split the formula"]);
}

#[test]
fn a_rounding_does_not_reach_into_a_call() {
    let file = File::read(b"half(x) = x / 2\nf(x) = ceil(half(x))", Options { number_type: NumberType::U8, ..OPTIONS })
        .unwrap();
    assert!(matches!(&file.errors[..], [only] if only.to_string().contains("put the division last")));
}

#[test]
fn windows_1252_that_is_also_utf_8_is_read_as_it_was_meant() {
    assert_eq!(meaning(b"area(w, h) = w\xa0\xd7\xa0h"), meaning(b"area(w, h) = w * h"));
    assert_eq!(meaning(b"area(w, h) = w \xd7\xa0h"), meaning(b"area(w, h) = w * h"));
    assert_eq!(meaning("twice(נ) = 2 * נ".as_bytes()), meaning(b"twice(n) = 2 * n"));
}

#[test]
fn a_constant_that_depends_on_the_width_of_usize_is_left_to_rustc() {
    let text = b"A = ~0\nB = ~0 & 255\nC = 70000 * 2\nf(x) = x * 300\nD = f(300)\nE = f(3)";
    let file = File::read(text, Options { number_type: NumberType::Usize, mode: Mode::Wrapping, ..OPTIONS }).unwrap();
    let left = file.definitions.iter().filter(|found| matches!(found.body, Some(Body::ByTarget(_))));
    assert_eq!(left.map(|found| found.head.name.as_str()).collect::<Vec<_>>(), ["A", "D"]);
}

#[test]
fn an_operation_that_depends_on_the_width_of_usize_stays_unfolded_through_later_calls() {
    let text = b"f(x) = x * 300\ng(x) = f(300) + x\nh(x) = g(x)";
    let file = File::read(text, Options { number_type: NumberType::Usize, mode: Mode::Wrapping, ..OPTIONS }).unwrap();
    let Some(Body::Function(h)) = &file.definitions[2].body else { panic!("{:?}", file.errors) };
    let number = Token::Number(Value::Int(300));
    let expected = [number, number, Token::Operator(Operator::Mul), Token::Variable(0), Token::Operator(Operator::Add)];
    assert!(h.typed.folded().map(|(_, token)| token).eq(expected));
}

#[test]
fn an_exponent_stays_exact_where_the_power_depends_on_the_width_of_usize() {
    let text = b"nine() = 9\nf() = nine() ** (7/2 * 2)";
    let file = File::read(text, Options { number_type: NumberType::Usize, mode: Mode::Wrapping, ..OPTIONS }).unwrap();
    let Some(Body::Function(f)) = &file.definitions[1].body else { panic!("{:?}", file.errors) };
    let expected = [Token::Number(Value::Int(9)), Token::Number(Value::Int(7)), Token::Operator(Operator::Power)];
    assert_eq!(f.typed.written(|_, token| token), expected);
}

#[test]
fn a_fact_keeps_its_parentheses_through_substitution() {
    let text = b"f(a) = a where a: u8, (a & 1) == 0";
    assert_eq!(File::read(text, Options { number_type: NumberType::U32, ..OPTIONS }).unwrap().errors, []);
}

#[test]
fn a_flipped_literal_argument_decides_a_choice() {
    let text = b"f(a) = ~a ? 7 : 1 / a\nK = f(0)";
    let file = File::read(text, Options { number_type: NumberType::U8, ..OPTIONS }).unwrap();
    assert!(matches!(file.definitions[1].body, Some(Body::Number(Value::Int(7)))));
}

#[test]
fn habits_from_c_change_nothing() {
    let plain = "# Half.\nHALF = 1 / 2\nTWO = 2\narea(w, h) = let s = w * h;\n  s * HALF\n";
    let pasted = "/// Half.\nHALF = 1 / 2; TWO = 2;\narea(w, h) = let s = w * h; // a = b; c\n  s * HALF ; // done\n";
    assert_eq!(meaning(pasted.as_bytes()), meaning(plain.as_bytes()));

    let error = |text: &str, notation| {
        let file = File::read(text.as_bytes(), Options { notation, ..OPTIONS }).unwrap();
        file.errors.first().map(ToString::to_string)
    };
    assert!(error("weeks(d) = d // 7", Notation::Infix).unwrap().ends_with("`floor(a / b)`, and for a comment `#`"));
    assert!(error("f(x) = let d = x;", Notation::Infix).unwrap().starts_with("expected an operand after `;`"));
    assert_eq!(error("f(a, b, c) =\n // a b c", Notation::Prefix), None);
}

#[test]
fn an_error_shows_its_line_with_a_caret() {
    let file = File::read(b"# Halves.\n\nhalf(x) = x * 0,5", OPTIONS).unwrap();
    let expected = "\
sensors.rpn:3:16: `0,5` looks like a decimal comma: write `0.5`, or put a space after a comma between arguments
    half(x) = x * 0,5
                   ^";
    assert_eq!(file.describe("sensors.rpn", file.errors[0].span, &file.errors[0]), expected);
}

#[test]
fn a_file_that_grows_past_its_limit_gets_one_error() {
    let calls = |count| (0..count).map(|number| format!("g{number}(x) = f(x) + 1\n")).collect::<String>();
    let file = |count| errors(&format!("f(x) = {}x\n{}", "x + ".repeat(49_990), calls(count)));
    assert_eq!(file(19), [""; 0]);
    assert!(matches!(&file(99)[..], [only] if only.contains("limit of 2000000 tokens in a file")), "{:?}", file(99));
}

#[test]
fn a_call_that_gives_a_number_is_no_fact() {
    let found = errors("low(a) = a - 1\nf(a) = a where a in 0..9, low(a)");
    assert!(matches!(&found[..], [only] if only.starts_with("f:2:27: expected a range or a condition")), "{found:?}");
}

#[test]
fn another_limit_of_the_target_is_refused_with_its_reason() {
    let found = errors("f(a) = isize::MAX - a");
    assert!(matches!(&found[..], [only] if only.contains("depends on the target")), "{found:?}");
}
