use crate::expand;
use fastrand::Rng;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

const HEADERS: [&str; 14] = [
    "",
    "",
    "f64:",
    "checked:",
    "wrapping u8:",
    "const f32:",
    "postfix:",
    "prefix i8:",
    "|a, b|",
    "usize: |a|",
    "[u8; 3]: |a|",
    "[[f32; N]; 2]: |a, b|",
    "[i8; 2]: |a|",
    "checked i128:",
];
const OPERANDS: &str = "a b a b N a::B 0 1 2 300 1.5 1e999 2u8 2x 0xFF pi true \"a+1\" 'c' a.0 r#as \
                        170141183460469231731687303715884105728 340282366920938463463374607431768211455";
const OPERATORS: &str = "+ - * / % ^ ** & | << >> < == && || + - * ^";
const OTHERS: &str =
    "! ~ - ? : , . .. ..= :: < > = $ # ; as if else where in return u8 min sqrt log f mut const 'x _ self";

/// Mostly a formula, with a share of tokens that are out of place.
fn random(rng: &mut Rng, depth: u8, noise: u8) -> TokenStream {
    let word = |rng: &mut Rng, words: &str| {
        rng.choice(words.split(' ').collect::<Vec<_>>()).unwrap().parse::<TokenStream>().unwrap()
    };
    let piece = |position: u8| match position % 2 {
        _ if rng.u8(..100) < noise => word(rng, [OTHERS, OTHERS, OPERANDS, OPERATORS][usize::from(position) % 4]),
        1 => word(rng, OPERATORS),
        _ if depth == 0 || rng.u8(..3) > 0 => word(rng, OPERANDS),
        _ => {
            use Delimiter::{Brace, Bracket, Parenthesis};
            let delimiter =
                rng.choice([Parenthesis, Parenthesis, Parenthesis, Bracket, Brace, Delimiter::None]).unwrap();
            let before = if rng.u8(..3) == 0 { word(rng, "abs sqrt f - ~ !") } else { TokenStream::new() };
            before.into_iter().chain([TokenTree::from(Group::new(delimiter, random(rng, depth - 1, noise)))]).collect()
        }
    };
    let length = 1 + 2 * (depth + noise) % 3 * 2 + noise % 2;
    (0..length).flat_map(piece).collect()
}

/// `STREAMS=1000000` runs more of them.
#[test]
fn random_tokens_give_code_or_an_error_and_never_a_panic() {
    let (streams, mut expanded) = (std::env::var("STREAMS").map_or(5000, |count| count.parse().unwrap()), 0);
    for seed in 0..streams {
        let rng = &mut Rng::with_seed(seed);
        let mut input: TokenStream = format!("krate {}", rng.choice(HEADERS).unwrap()).parse().unwrap();
        let noise = rng.choice([0, 1, 2, 10, 41, 100]).unwrap();
        input.extend(random(rng, 2, noise));
        if rng.u8(..8) == 0 {
            input.extend(
                "where a in 0..9, b in 1..=".parse::<TokenStream>().unwrap().into_iter().chain(random(rng, 0, noise)),
            );
        }
        let outcome =
            std::panic::catch_unwind(|| expand::rpn(input.clone()).map(|code| quote::quote!(#code).to_string()));
        if let Ok(code) = outcome.unwrap_or_else(|_| panic!("{input}")) {
            assert!(!code.contains("match match"), "{input}");
            expanded += 1;
        }
    }
    assert!(expanded > streams / 20 && expanded < streams / 2, "{expanded} of {streams} expanded");
}

#[test]
fn a_symbol_in_invisible_brackets_is_one_operand() {
    let fragment = Group::new(Delimiter::None, quote::quote!(-));
    assert!(
        expand::rpn(quote::quote!(krate a #fragment b)).err().unwrap().to_string().contains("expected an operator")
    );
}

#[test]
fn each_operation_is_one_let_named_for_its_place_on_the_stack() {
    let code = expand::rpn("krate a * b + (c - d) / e".parse().unwrap()).unwrap();
    assert_eq!(
        quote::quote!(#code).to_string(),
        "{ let __s0 = a * b ; let __s1 = c - d ; let __s1 = __s1 / e ; __s0 + __s1 }"
    );
}

#[test]
fn facts_and_tables_have_limits() {
    let outcome = |input: String| {
        expand::rpn(format!("krate {input}").parse().unwrap()).map(drop).map_err(|error| error.to_string())
    };
    let conditions = |count| outcome(format!("u8: x + 1 where x: u8 {}", ", x < 9".repeat(count)));
    assert_eq!(conditions(64), Ok(()));
    assert!(conditions(65).unwrap_err().contains("limit of 64 conditions"));
    assert!(
        outcome(format!("[u32; 262144]: |i| {} i", "i + ".repeat(128)))
            .unwrap_err()
            .contains("limit of 67108864 tokens")
    );
}
