//! The manual. Start with the recipes.
//!
//! | Page | About |
//! |---|---|
//! | [Recipes](recipes) | Eight tasks, each from plain Rust to a formula. |
//! | [Coming from](coming_from) | What `^`, `/`, `!` and `%` mean here, and in Rust, C, Python or a spreadsheet. |
//! | [The language](language) | Operators, functions, steps, text, Rust operands, `Program`, errors and limits. |
//! | [Numbers](numbers) | Types, literals, overflow modes, result types, rounding, const maths and `no_std`. |
//! | [Any number type](types) | `Decimal`, `U256`, `Duration`, generic floats, vectors, units and your own types. |
//! | [Tables and files](tables) | Lookup tables and formula files. |
//! | [Range proofs](proofs) | What is promised, how, and where the prover gives up. |
//! | [Run time](run_time) | Notations, `Formula`, settings files and the calculator. |
//! | [Firmware](firmware) | The tested targets, an example to copy, `libm`, and what costs flash. |
//! | [Lints](lints) | Formulas in a crate with strict lints, and which lints see into them. |
//! | [Examples](examples) | Whole programs. |
//! | [Performance](performance) | Every figure, with its method. |
//! | [Architecture](architecture) | The crates and stages, and how to add an operator. |
//! | [Changelog](changelog) | What is new, corrected, refused or warned of. |

/// A page ends with the files that its links stand for. The first definition of a link wins, so these take their place.
macro_rules! links {
    () => {
        "
[adc]: crate::manual::examples::adc
[barometer]: crate::manual::examples::barometer
[builds]: crate::manual::performance#builds
[firmware]: crate::manual::firmware
[flash]: crate::manual::performance#flash
[language]: crate::manual::language
[numbers]: crate::manual::numbers
[order]: crate::manual::examples::order
[overflow]: crate::manual::numbers#overflow
[proofs]: crate::manual::proofs
[refused]: crate::manual::language#what-is-refused
[rounding]: crate::manual::numbers#rounding-on-integers
[run-time]: crate::manual::run_time
[swap]: crate::manual::examples::swap
[tables]: crate::manual::tables
[text]: crate::manual::language#text
[thermistor]: crate::manual::examples::thermistor
[types]: crate::manual::types
[warnings]: crate::manual::language#warnings
"
    };
}

macro_rules! pages {
    ($($(#[$condition:meta])? $module:ident $path:literal;)*) => {$(
        $(#[$condition])?
        #[doc = concat!(links!(), include_str!($path))]
        pub mod $module {}
    )*};
}

// The blocks of the first two need other crates, so `tests/numbers` runs them.
pages! {
    #[cfg(not(doctest))] recipes "../docs/recipes.md";
    #[cfg(not(doctest))] types "../docs/types.md";
    #[cfg(any(feature = "parse", not(doctest)))] run_time "../docs/run-time.md";
    #[cfg(doctest)] readme "../README.md";
    architecture "../docs/architecture.md";
    changelog "../CHANGELOG.md";
    coming_from "../docs/coming-from.md";
    firmware "../docs/firmware.md";
    language "../docs/language.md";
    lints "../docs/lints.md";
    numbers "../docs/numbers.md";
    performance "../docs/performance.md";
    proofs "../docs/proofs.md";
    tables "../docs/tables.md";
}

/// Whole programs. In a clone of the repository, `cargo run --example NAME` runs one.
#[cfg(not(doctest))]
pub mod examples {
    macro_rules! examples {
        ($($module:ident $path:literal $about:literal;)*) => {$(
            #[doc = concat!($about, "\n\n```\n", include_str!($path), "```")]
            pub mod $module {}
        )*};
    }

    examples! {
        adc "../examples/adc.rs" "A converter's reading and a cell's charge, both proven.";
        barometer "../examples/barometer.rs" "A sensor's compensation routine, from its data sheet.";
        order "../examples/order.rs" "An order's price, with `checked`.";
        swap "../examples/swap.rs" "A pool's swap with a fee, proven for every `u64`.";
        thermistor "../examples/thermistor/main.rs" "A formula file and a lookup table.";
    }
}
