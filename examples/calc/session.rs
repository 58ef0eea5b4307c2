//! Answering one line after another, and remembering what they assign.

use crate::options::{Options, Order};
use crate::table::Table;
use rpn_expr::{Formula, Number};
use std::collections::BTreeMap;

pub struct Session<'a, T> {
    options: &'a Options,
    values: BTreeMap<String, T>,
}

impl<'a, T: Number> Session<'a, T> {
    pub fn new(options: &'a Options) -> Self {
        Self { options, values: BTreeMap::new() }
    }

    /// Adds a line's trace and its answer to `output`, or returns the message for a bad line.
    pub fn answer(&mut self, line: &str, output: &mut String) -> Result<(), String> {
        let (name, text) = assignment(line).map_or((None, line), |(name, text)| (Some(name), text));
        if let Some(name) = name {
            Formula::<T>::builder().variables([name]).parse("0").map_err(|error| error.to_string())?;
        }
        let text = if self.options.compact { space_out(text) } else { text.into() };
        let formula = self.parse(&text, output)?;
        let answer = match self.options.to {
            Some(notation) => self.convert(&formula, notation)?,
            None => {
                let value =
                    self.evaluate(&formula, output).map_err(|message| format!("{message}\n{}", underline(&text)))?;
                self.values.extend(name.map(|name| (name.into(), value)));
                value.to_string()
            }
        };
        output.extend(name.map(|name| format!("{name} = ")).into_iter().chain([answer, "\n".into()]));
        Ok(())
    }

    fn parse(&self, text: &str, output: &mut String) -> Result<Formula<T>, String> {
        let mut parser = Formula::builder().notation(self.options.from.into());
        if self.options.to.is_none() {
            parser = parser.variables(self.values.keys());
        }
        if !self.options.steps {
            return parser.parse(text).map_err(|error| error.with_caret(text));
        }
        let mut table = Table::new("Conversion", ["token", "operator stack", "output"]);
        let parsed = parser.parse_with_steps(text, |state| {
            let token = if state.token.is_empty() { "(end)".into() } else { state.token };
            table.push([token, state.stack.join(" "), state.output.join(" ")]);
        });
        output.push_str(&table.to_string());
        parsed.map_err(|error| error.with_caret(text))
    }

    fn evaluate(&self, formula: &Formula<T>, output: &mut String) -> Result<T, String> {
        let values: Vec<T> = self.values.values().copied().collect();
        if !self.options.steps {
            return formula.eval(&values).map_err(|error| error.to_string());
        }
        let mut table = Table::new("Evaluation", ["token", "action", "value stack"]);
        let value = formula.eval_with_steps(&values, |state| {
            let stack: Vec<String> = state.stack.iter().map(T::to_string).collect();
            table.push([state.token, state.action.to_string(), stack.join(" ")]);
        });
        output.push_str(&table.to_string());
        value.map_err(|error| error.to_string())
    }

    fn convert(&self, formula: &Formula<T>, notation: Order) -> Result<String, String> {
        let text = match notation {
            Order::Infix => formula.to_infix(),
            Order::Postfix => formula.to_string(),
            Order::Prefix => formula.to_prefix(),
        };
        if !self.options.compact {
            return Ok(text);
        }
        match text.split(' ').find(|token| token.chars().count() > 1 && !matches!(notation, Order::Infix)) {
            Some(token) => Err(format!("`{token}` is more than one character: leave out --compact")),
            None => Ok(text.replace(' ', "")),
        }
    }
}

/// The name and formula of `name = formula`.
fn assignment(line: &str) -> Option<(&str, &str)> {
    let (name, text) = line.split_once('=')?;
    let name = name.trim();
    let is_name =
        !name.starts_with(char::is_numeric) && name.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
    (is_name && !name.is_empty() && !text.starts_with('=') && !text.trim().is_empty()).then_some((name, text))
}

/// Makes each character a token of its own.
fn space_out(text: &str) -> String {
    let tokens: Vec<String> = text.chars().filter(|character| !character.is_whitespace()).map(String::from).collect();
    tokens.join(" ")
}

/// Carets under the start of a formula whose evaluation failed.
fn underline(text: &str) -> String {
    let shown: String =
        text.trim().chars().map(|letter| if letter.is_whitespace() { ' ' } else { letter }).take(80).collect();
    format!("    {shown}\n    {}", "^".repeat(shown.chars().count()))
}
