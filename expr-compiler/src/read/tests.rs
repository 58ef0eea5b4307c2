use super::*;
use alloc::format;
use alloc::string::ToString;

/// The postfix, or the error and the text that it points at.
fn read(notation: Notation, text: &str) -> Result<String, (String, &str)> {
    let options = ReadOptions { notation, ..ReadOptions::default() };
    let (postfix, _) = options.read_text(text).map_err(|error| (error.to_string(), &text[error.span.range()]))?;
    let word = |node: &crate::postfix::Node| match node.term {
        Term::Operator(operator) => operator.to_string(),
        Term::Call { arguments, .. } => format!("{}/{arguments}", &text[node.span.range()]),
        _ => text[node.span.range()].into(),
    };
    Ok(postfix.nodes().iter().map(word).collect::<Vec<_>>().join(" "))
}

#[track_caller]
fn reorders(cases: &[(&str, &str)]) {
    for &(infix, postfix) in cases {
        assert_eq!(read(Notation::Infix, infix).as_deref(), Ok(postfix));
    }
}

#[track_caller]
fn refuses(notation: Notation, cases: &[(&str, &str, &str)]) {
    for &(text, words, place) in cases {
        let (message, found) = read(notation, text).unwrap_err();
        assert!(message.contains(words) && found == place, "{text}: {message} at {found:?}");
    }
}

#[test]
fn each_level_binds_more_tightly_than_the_one_before() {
    reorders(&[
        ("a ? b : c || d && e == f | g & h << i + j * -k ^ l", "a b c d e f g h i j k l ^ neg * + << & | == && || ?:"),
        ("-a ^ b * c + d << e & f | g == h && i || j ? k : l", "a b ^ neg c * d + e << f & g | h == i && j || k l ?:"),
    ]);
}

#[test]
fn only_powers_and_choices_group_to_the_right() {
    reorders(&[
        ("a - b + c", "a b - c +"),
        ("a / b % c", "a b / c %"),
        ("a ^ b ** c", "a b c ^ ^"),
        ("a ? b : c ? d : e", "a b c d e ?: ?:"),
    ]);
}

#[test]
fn a_sign_after_a_power_reaches_no_further_than_the_exponent() {
    reorders(&[
        ("a ^ -b * +c", "a b neg ^ c *"),
        ("a ^ -b ^ c", "a b c ^ neg ^"),
        ("-a² * b", "a ² ^ neg b *"),
        ("!~a ^ b", "a b ^ ~ !"),
    ]);
}

#[test]
fn if_and_else_put_the_condition_first() {
    reorders(&[
        ("a + 1 if c > 0 else b", "c 0 > a 1 + b ?:"),
        ("a if b else c if d else e", "b a d c e ?: ?:"),
        ("x * (a if (b) else c)", "x b a c ?: *"),
        ("a ? b ? c : d : e", "a b c d ?: e ?:"),
    ]);
}

#[test]
fn calls_nest_and_count_their_arguments() {
    reorders(&[
        ("f(g(), (a), max(b, c + d, (e)))", "g/0 a b c d + max e max f/3"),
        ("SQRT[(a)] - min", "a sqrt min -"),
        ("f(a * (b))", "a b * f/1"),
        ("neg(where)", "where neg/1"),
        ("f(a if (b) else (c))", "b a c ?: f/1"),
    ]);
}

#[test]
fn brackets_must_pair() {
    refuses(
        Notation::Infix,
        &[
            ("[(a) + 1", "unclosed `[`", "["),
            ("a * (", "unclosed `(`", "("),
            ("f(", "unclosed `(`", "("),
            ("(a) + 1)", "unmatched", ")"),
            ("(a) + )", "unmatched", ")"),
            (")a(", "unmatched", ")"),
            ("{a)", "mismatched `)`: close the `{` with `}`", ")"),
            ("f(]", "mismatched", "]"),
        ],
    );
}

#[test]
fn valid_postfix_cannot_slip_through_as_infix() {
    refuses(
        Notation::Infix,
        &[
            ("1 2 +", "expected an operator", "2"),
            ("max(8, 6*, 4)", "expected an operand", ","),
            ("+ + 1 2", "expected an operator", "2"),
            ("1 + ()", "expected an operand", ")"),
            ("f(1,)", "expected an operand", ")"),
            ("1 -", "expected an operand after `-`", "-"),
            ("a ! b", "expected an operator", "!"),
            ("a * / b", "expected an operand", "/"),
            ("(a, b)", "comma", ","),
            ("f((a, b))", "comma", ","),
            (" ", "empty", ""),
        ],
    );
}

#[test]
fn a_choice_needs_both_its_halves() {
    refuses(
        Notation::Infix,
        &[
            ("a ? b", "no `:`", "?"),
            ("(a if b) else c", "no `else`", "if"),
            ("f(a ? b, c : d)", "no `:`", "?"),
            ("a : b", "no `?`", ":"),
            ("a ? b else c", "no `if`", "else"),
            ("a ? (b : c)", "no `?`", ":"),
        ],
    );
}

#[test]
fn paper_habits_get_their_own_advice() {
    refuses(
        Notation::Infix,
        &[
            ("2x", "write `*`", "x"),
            ("pi(r)", "write `*`", "("),
            ("a[1]", "write `*`", "["),
            ("sin x", "`sin(…)`", "x"),
            ("log(x)", "`ln(x)`", "log"),
            ("min(a)", "2 or more arguments, but is given 1", "min"),
            ("sqrt(a, b)", "1 argument, but is given 2", "sqrt"),
            ("x * 0,5", "write `0.5`", ","),
            ("a = b", "write `==`", "="),
            ("a • b", "to multiply", "•"),
            ("x² ³", "ambiguous", "²"),
            ("0b12", "not a number", "0b12"),
        ],
    );
}

#[test]
fn postfix_and_prefix_count_their_operands() {
    assert_eq!(read(Notation::Prefix, "?: < a -1 neg $min Max b c").unwrap(), "a -1 < $min neg b c max ?:");
    refuses(
        Notation::Postfix,
        &[("1 + 2", "takes 2 but has 1", "+"), ("1 2 3 +", "1 value left over", "1"), ("(1)", "no brackets", "(")],
    );
    refuses(
        Notation::Prefix,
        &[("+ * 1 2", "takes 2 but has 1", "+"), ("+ 1 2 3", "left over", "3"), ("", "empty", "")],
    );
}

#[test]
fn a_clause_is_a_list_of_ranges() {
    let (_, clause) = ReadOptions::default().read_text("a where a in min(1, 2)..=3, return: u8,").unwrap();
    assert_eq!(clause.unwrap().ranges.iter().map(|range| range.name.as_str()).collect::<Vec<_>>(), ["a", "return"]);
    refuses(
        Notation::Infix,
        &[
            ("a where", "expected a range", "where"),
            ("a where a + 3", "expected a range", "+"),
            ("a where a in 0..=", "expected a range", "..="),
            ("a where a in 0..1,5", "decimal comma", ","),
            ("(a where a: u8)", "unclosed", "("),
        ],
    );
}

#[test]
fn steps_and_words_wait_as_operators_do() {
    reorders(&[
        ("let d = a - b; let e = d; d * $e", "a b - d d e ; d $e * ;"),
        ("a or not b < c and d", "a b c < ! d && ||"),
        ("a and not b", "a b ! &&"),
        ("√a * b", "a sqrt b *"),
    ]);
    refuses(
        Notation::Infix,
        &[
            ("a + not b", "parentheses", "not"),
            ("(let d = a) + d", "`;`", "d"),
            ("√a^2", "√", "^"),
            ("√a²", "√", "²"),
            ("√-a", "√", "-"),
            ("20% + 7", "100", "%"),
        ],
    );
}

#[test]
fn brackets_nest_up_to_the_limit() {
    let nested = |levels| read(Notation::Infix, &format!("{}x{}", "(".repeat(levels), ")".repeat(levels))).is_ok();
    assert_eq!([nested(256), nested(257)], [true, false]);
}

#[test]
fn an_observer_sees_each_kind_of_thing_that_waits() {
    let mut deepest = Vec::new();
    let mut observer = |token: &str, waiting: Vec<String>, _: &Output| {
        if token == "z" {
            deepest = waiting;
        }
    };
    let options = ReadOptions { observer: Some(&mut observer), ..ReadOptions::default() };
    let (postfix, _) = options.read_text("let s = c ? abs[-z] : 1; s if s else 2").unwrap();
    assert_eq!(deepest, ["@s", "?", "abs", "[", "neg"]);
    let choices = postfix.nodes().iter().filter(|node| node.operator() == Some(Operator::Choose));
    assert!(choices.map(|choice| choice.style).eq([Style::Plain, Style::Reversed]));
}

#[test]
fn a_rust_suffix_takes_the_bracket_before_it() {
    let suffix = Lexeme { kind: Kind::Suffix, text: ".abs()", span: Span::default(), is_spaced: false };
    let lexemes: Vec<_> = Lexer::new("2 * (a)").chain([suffix]).collect();
    let (postfix, _) = ReadOptions::default().read(lexemes[..].into()).unwrap();
    assert_eq!(postfix.nodes()[2].term, Term::Call { function: 0, arguments: 1 });
}

#[test]
fn text_reads_as_the_list_of_its_lexemes_does() {
    let operands = "x y rate 1 0 2.5 1e3 0x1f pi sin sqrt max neg f let not NOT if where s a.b $x".split(' ');
    let operands: Vec<_> = operands.chain(["(", "(", "sin(", "f (", "max[", "-", "√", "let s = "]).collect();
    let operators: Vec<_> = "+ - * / ^ + - * / ^ ** % ) ) ) ] , ; < ² and".split(' ').collect();
    let (mut random, mut formulas) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..40_000 {
        let (mut text, mut wants_operand) = (String::new(), true);
        for _ in 0..random.usize(1..10) {
            let words = if wants_operand == (random.u8(..20) > 0) { &operands } else { &operators };
            text += words[random.usize(..words.len())];
            wants_operand = !text.ends_with(|last: char| last.is_alphanumeric() || ")]".contains(last));
            text += ["", "", " ", " ", "  "][random.usize(..5)];
        }
        let list: Vec<_> = Lexer::new(&text).collect();
        let read = |lexemes| alloc::format!("{:?}", ReadOptions::default().read(lexemes));
        let expected = read(list[..].into());
        assert_eq!(read(Lexer::new(&text).into()), expected, "{text}");
        formulas += usize::from(expected.starts_with("Ok"));
    }
    assert!(formulas > 4_000, "only {formulas} texts were formulas");
}
