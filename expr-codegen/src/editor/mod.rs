//! What the macros do only when rust-analyzer runs them.
//!
//! An editor finds what a token means by looking for its span in the expansion. That asks for two things that would
//! harm a build, so rustc gets neither:
//!
//! - Every name must be in the expansion, even if the formula has a mistake. `outline` writes them all. rustc would
//!   report a second error for a half-typed one.
//! - Nothing else may have a name's span, or go-to-definition offers that too. [`generated_at`] gives generated code an
//!   empty span. rustc would underline only one character in its errors.

mod outline;

pub use outline::with_outline;

use proc_macro2::Span;
use std::path::PathBuf;
use std::sync::LazyLock;

/// Whether this is rust-analyzer, which runs procedural macros in a program of its own.
pub fn is_running() -> bool {
    static IS_RUNNING: LazyLock<bool> = LazyLock::new(|| {
        let program: PathBuf = std::env::current_exe().unwrap_or_default();
        program.file_name().unwrap_or_default().to_string_lossy().contains("rust-analyzer")
    });
    *IS_RUNNING
}

/// The place for code that is generated for one of the user's tokens.
pub fn generated_at(token: Span) -> Span {
    if is_running() { token.unwrap().start().into() } else { token }
}
