//! The expansions of typical formulas, as `cargo expand` would show them. The architecture page quotes them.
//!
//! After a change, `SNAPSHOTS=overwrite cargo test -p expr-macro snapshots` writes the files again. Read them before
//! you commit them: users read this code too.

use crate::expand;
use std::path::Path;

/// A formula in a comment, and its expansion below it.
fn snapshot(formula: &str) -> String {
    let code = expand::rpn(format!("rpn_expr {formula}").parse().unwrap()).unwrap();
    let item = prettyplease::unparse(&syn::parse_quote!(const _: () = #code;));
    format!("// rpn!({formula})\n{}\n", item.strip_prefix("const _: () = ").unwrap().strip_suffix(";\n").unwrap())
}

macro_rules! snapshots {
    ($($name:ident: $formula:literal,)*) => {$(
        #[test]
        fn $name() {
            let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(concat!("snapshots/", stringify!($name), ".txt"));
            if std::env::var_os("SNAPSHOTS").is_some_and(|wish| wish == "overwrite") {
                std::fs::write(&path, snapshot($formula)).unwrap();
            }
            assert_eq!(snapshot($formula), std::fs::read_to_string(path).unwrap().replace("\r\n", "\n"));
        }
    )*};
}

snapshots! {
    no_header: "1/2 * m * v^2",
    mode_alone: "checked: a * 2",
    mode_and_type: "checked u64: a * b + 1",
    steps: "f32: let d = a - b; d > 0 ? sqrt(d) : 0",
    proven: "u32: raw * 3300 / 4095 where raw in 0..4096",
    any_type: "Decimal: 1.8 * m",
    program: "i32: |w, h| w * h / 2",
}
