//! Advice for Rust code that the prover cannot read, but that has a built-in function: `sqrt(x)` for `x.sqrt()`.

use expr_compiler::error::Mistake;
use expr_compiler::value::NumberType;
use expr_runtime::operator::{Family, Operator};

/// The methods of integers and of floats whose built-in has another name. Each `#` is an operand, the receiver first.
const INTEGER_METHODS: &[(&str, &str)] = &[
    ("rem_euclid", "mod(#, #)"),
    ("signum", "sign(#)"),
    ("isqrt", "floor(sqrt(#))"),
    ("ilog2", "floor(log2(#))"),
    ("ilog10", "floor(log10(#))"),
    ("div_ceil", "ceil(# / #)"),
];
const FLOAT_METHODS: &[(&str, &str)] = &[("rem_euclid", "mod(#, #)"), ("powi", "pow(#, #)"), ("powf", "pow(#, #)")];

/// The longest chain of methods that is rewritten.
const MOST_CALLS: usize = 8;

/// The error for Rust code that the prover cannot read. For a call, `code` is the function's path, and `arguments` is
/// how many it has.
pub(crate) fn unreadable(code: &str, arguments: Option<usize>, number_type: NumberType) -> Mistake {
    let advice = match (code.split_once("::"), arguments) {
        (Some((owner, name)), Some(arguments)) if NumberType::named(owner.trim()).is_some() => {
            built_in(name.trim(), &vec!["…"; arguments], number_type)
        }
        _ => without_methods(code, number_type, MOST_CALLS),
    };
    let Some(advice) = advice else { return Mistake::Opaque(code.into()) };
    let report = format!("the macro cannot see into `{code}`, which is Rust code: write the built-in `{advice}`");
    Mistake::Unproven { report, counterexample: None }
}

/// Rewrites the methods at the end of some code as built-in functions, if the last one has a built-in.
fn without_methods(code: &str, number_type: NumberType, calls_left: usize) -> Option<String> {
    let (call, casts) = code.split_at(code.rfind(')')? + 1);
    let (head, arguments) = split_arguments(call)?;
    let (receiver, name) = head.rsplit_once('.')?;
    if calls_left == 0 || !(casts.is_empty() || casts.trim_start().starts_with("as ")) {
        return None;
    }
    // A suffix, as in `(a + b).sqrt()`, comes without its receiver.
    let receiver = if receiver.trim().is_empty() { "…" } else { receiver.trim() };
    let rewritten = without_methods(receiver, number_type, calls_left - 1);
    let operands = [&[rewritten.as_deref().unwrap_or(receiver)], &arguments[..]].concat();
    Some(built_in(name.trim(), &operands, number_type)? + casts)
}

/// Splits code that ends in `)` into what comes before the matching `(`, and the arguments between them.
fn split_arguments(call: &str) -> Option<(&str, Vec<&str>)> {
    let mut arguments = Vec::new();
    let mut argument_end = call.len() - 1;
    let mut depth = 0;
    for (position, byte) in call.bytes().enumerate().rev() {
        depth += i32::from(b")]}".contains(&byte)) - i32::from(b"([{".contains(&byte));
        if depth == 0 || (depth == 1 && byte == b',') {
            let argument = call[position + 1..argument_end].trim();
            if !argument.is_empty() {
                arguments.insert(0, argument);
            }
            argument_end = position;
        }
        if depth == 0 {
            return Some((&call[..position], arguments));
        }
    }
    None
}

/// The call of the built-in function that does what a method of this type does, if there is one.
fn built_in(method: &str, operands: &[&str], number_type: NumberType) -> Option<String> {
    if let Some(operator) = Operator::spelled(method).filter(|operator: &Operator| operator.is_function()) {
        let suits_type = number_type.is_float() || operator.row().family != Family::Float;
        return (suits_type && operator.arity() == operands.len())
            .then(|| format!("{method}({})", operands.join(", ")));
    }
    let renamed = if number_type.is_float() { FLOAT_METHODS } else { INTEGER_METHODS };
    let (_, pattern) = renamed.iter().find(|(name, _)| *name == method)?;
    let pieces: Vec<&str> = pattern.split('#').collect();
    if pieces.len() != operands.len() + 1 {
        return None;
    }
    let mut call = pieces[0].to_string();
    for (operand, after) in operands.iter().zip(&pieces[1..]) {
        let needs_brackets = pattern.contains('/') && operand.contains(['+', '-', '*', '/', '%', '<', '>', '&', '|']);
        call += &if needs_brackets { format!("({operand}){after}") } else { format!("{operand}{after}") };
    }
    Some(call)
}

#[cfg(test)]
mod tests {
    use super::*;
    use NumberType::{F64, U32};

    fn message(code: &str, arguments: Option<usize>, number_type: NumberType) -> String {
        unreadable(code, arguments, number_type).at(Default::default()).to_string()
    }

    #[test]
    fn a_method_is_offered_its_built_in() {
        let cases = [
            (F64, "alt.sqrt()", "sqrt(alt)"),
            (F64, "self.x.clamp(0.0, v[f(1, 2)])", "clamp(self.x, 0.0, v[f(1, 2)])"),
            (F64, "x.abs().powi(2)", "pow(abs(x), 2)"),
            (F64, ".ln()", "ln(…)"),
            (F64, "x.floor() as u8", "floor(x) as u8"),
            (U32, "v.len().min(9)", "min(v.len(), 9)"),
            (U32, "n.div_ceil(k + 1)", "ceil(n / (k + 1))"),
            (U32, "n.isqrt()", "floor(sqrt(n))"),
        ];
        for (number_type, code, advice) in cases {
            assert!(message(code, None, number_type).ends_with(&format!("built-in `{advice}`")), "{code}");
        }
        assert!(message("f64::hypot", Some(2), F64).ends_with("built-in `hypot(…, …)`"));
    }

    #[test]
    fn a_built_in_that_would_not_compile_or_means_something_else_is_not_offered() {
        // A float's `signum` is 1 at zero, where `sign` is 0.
        let cases = [(F64, "x.signum()"), (U32, "x.sqrt()"), (F64, "v.max()"), (F64, "x.abs().y"), (F64, "x.f(\")\")")];
        for (number_type, code) in cases {
            assert!(message(code, None, number_type).contains("store its value in a variable"), "{code}");
        }
    }
}
