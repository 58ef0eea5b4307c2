//! Compile errors, one mistake a file.

#[test]
fn errors_that_the_macro_words() {
    trybuild::TestCases::new().compile_fail("tests/ui/ours/*.rs");
}

/// Each release of rustc words and draws its own errors a little differently.
#[rustversion::attr(not(stable(1.95)), ignore = "the expected text is that of Rust 1.95")]
#[test]
fn errors_that_rustc_words() {
    trybuild::TestCases::new().compile_fail("tests/ui/rustc/*.rs");
}

/// A warning is a use of something deprecated, which these files deny.
#[rustversion::attr(not(stable(1.95)), ignore = "the expected text is that of Rust 1.95")]
#[test]
fn warnings() {
    trybuild::TestCases::new().compile_fail("tests/ui/warnings/*.rs");
}
