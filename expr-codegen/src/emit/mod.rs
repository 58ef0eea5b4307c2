//! The code for each form. Nothing here can fail: every check has been made.
//!
//! | Module | Gives |
//! |---|---|
//! | `value` | Straight-line code. |
//! | `program` | A `const` postfix array. |
//! | `table` | A lookup table. |
//! | `file` | The items of a formula file. |
//! | `facts` | The checks of a `where` clause. |
//! | `warning` | Warnings. |
//! | `code_span` | The paths and literals that all of them are written with. |

mod code_span;
mod facts;
mod file;
mod program;
mod table;
mod value;
mod warning;

pub use file::{broken_file, file};
pub use program::program;
pub use table::{const_table, table};
pub use value::value;
pub use warning::with_warnings;

use crate::input::{Header, Operand, Source};
use code_span::CodeSpan;
use expr_compiler::postfix::{Postfix, Role, Term};
use proc_macro2::{Span, TokenTree};

/// What every form is emitted with.
pub struct Context<'a> {
    /// `$crate`, from the front.
    pub krate: &'a TokenTree,
    pub header: &'a Header,
    pub source: &'a Source,
}

impl Context<'_> {
    /// For code that stands for one of the user's tokens.
    fn code_span(&self, span: Span) -> CodeSpan {
        CodeSpan::new(self.krate, span)
    }

    fn span_of(&self, formula: &Postfix, node: usize) -> CodeSpan {
        self.code_span(self.source.span(formula.nodes()[node].span))
    }

    /// The Rust code of a name, or of a call without its arguments.
    fn operand(&self, formula: &Postfix, node: usize) -> Operand {
        let node = &formula.nodes()[node];
        let name = match node.term {
            Term::Name(name) => formula.names.list()[usize::from(name)].as_str(),
            Term::Call { function, .. } => &formula.functions.list()[usize::from(function)],
            Term::Let(step) => &formula.steps[usize::from(step)].name,
            _ => "_",
        };
        self.source.operand(node.span, name)
    }
}

/// For each name that is used: its first node, and whether `is_lone` holds for the role of every use.
fn first_uses(formula: &Postfix, is_lone: impl Fn(Role) -> bool) -> Vec<Option<(usize, bool)>> {
    let mut uses = vec![None; formula.names.list().len()];
    for (node, name) in formula.uses() {
        uses[name].get_or_insert((node, true)).1 &= is_lone(formula.role(node));
    }
    uses
}
