//! What a step does when it has no value.

use super::Printer;
use crate::emit::code_span::{CodeSpan, code};
use expr_runtime::arithmetic::Mode;
use proc_macro2::TokenStream;

impl Printer<'_> {
    /// Leaves the formula with `None`.
    pub(super) fn leave(&self, at: &CodeSpan) -> TokenStream {
        self.breaks.set(true);
        code!(at, break 'formula #at::None)
    }

    /// The value of a step that gives a `Result`.
    pub(super) fn unwrap(&self, at: &CodeSpan, step: &TokenStream) -> TokenStream {
        match self.plan.mode {
            Mode::Checked => {
                let leave = self.leave(at);
                code!(at, match #step { #at::Ok(__value) => __value, #at::Err(_) => #leave })
            }
            _ if self.formula.number_type.is_some() => code!(at, #at::or_panic(#step)),
            _ => {
                // Every step blames a float on the same word, and rustc reports that once.
                let word = self.context.code_span(self.context.header.mode.map_or(at.span, |(_, span)| span));
                code!(word, match #step { __step => #word::integer_or_panic(__step) })
            }
        }
    }

    /// A value that, under `checked`, must be finite if it is a float.
    pub(super) fn finite(&self, at: &CodeSpan, value: &TokenStream) -> TokenStream {
        match self.formula.number_type {
            _ if self.plan.mode != Mode::Checked => value.clone(),
            Some(number_type) if number_type.is_float() => {
                let leave = self.leave(at);
                code!(at, match #value { __value if __value.is_finite() => __value, _ => #leave })
            }
            Some(_) => value.clone(),
            None => self.unwrap(at, &code!(at, #at::Modal::finite(#value))),
        }
    }
}
