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
//! | `expression` | The code for one value, which can be written as statements or as an expression. |
//! | `operand` | The code that reads one of the user's operands. |
//! | `variables` | The names of the variables in that code. |
//! | `code_span` | The paths and literals that all of them are written with. |

mod code_span;
mod expression;
mod facts;
mod file;
mod operand;
mod program;
mod table;
mod value;
mod variables;
mod warning;

pub use file::{broken_file, file};
pub use program::program;
pub use table::{const_table, table};
pub use value::value;
pub use warning::with_warnings;

use crate::input::{Header, Operand, Source};
use code_span::{CodeSpan, Root, code};
use expr_compiler::postfix::{Postfix, Role, Term};
use expression::Expression;
use operand::Allowed;
use proc_macro2::{Span, TokenTree};

/// What every form is emitted with.
#[derive(Clone)]
pub struct Context<'a> {
    root: Root,
    /// The macro's header.
    pub header: &'a Header,
    /// The formula as the user wrote it.
    pub source: &'a Source,
}

impl<'a> Context<'a> {
    /// `krate` is the `$crate` that the `macro_rules!` front has passed on.
    pub fn new(krate: TokenTree, header: &'a Header, source: &'a Source) -> Self {
        Self { root: Root::new(krate), header, source }
    }

    /// Prints a block whose paths start with `__rpn`. It opens with the `use` for that, if any path needs it.
    fn with_import(&self, print: impl FnOnce(&Self) -> Expression) -> Expression {
        let Some(root) = self.root.imported() else { return print(self) };
        let block = print(&Self { root: root.clone(), ..*self });
        let at = self.code_span(Span::call_site());
        if root.is_used() { block.after(code!(at, use #at as __rpn;)) } else { block }
    }

    /// For code that stands for one of the user's tokens.
    fn code_span(&self, span: Span) -> CodeSpan {
        CodeSpan::new(self.root.clone(), span)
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

/// For each name that is used: its first node, and which primitives it may be. It may be any integer if every use has a
/// role for which `keeps_own_type` holds.
fn first_uses(formula: &Postfix, keeps_own_type: impl Fn(Role) -> bool) -> Vec<Option<(usize, Allowed)>> {
    let mut uses: Vec<Option<(usize, Allowed)>> = vec![None; formula.names.list().len()];
    for (node, name) in formula.uses() {
        let (_, allowed) = uses[name].get_or_insert((node, Allowed::AnyInteger));
        if !keeps_own_type(formula.role(node)) {
            *allowed = Allowed::Lossless;
        }
    }
    uses
}
