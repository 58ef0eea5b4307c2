//! The command line.

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, ValueEnum};
use rpn_expr::Notation;

/// Evaluates a formula, or converts it to another notation.
///
/// With no formula it reads lines from standard input, where `name = formula` assigns.
#[derive(Parser)]
#[command(name = "calc")]
pub struct Options {
    /// The notation to read
    #[arg(long, value_name = "NOTATION", default_value = "infix")]
    pub from: Order,
    /// Print the formula in this notation, in place of its value
    #[arg(long, value_name = "NOTATION")]
    pub to: Option<Order>,
    /// Compute in 64-bit integers, in place of floats
    #[arg(long)]
    pub int: bool,
    /// Read and print one character a token with no spaces, as in 23*73/+
    #[arg(long)]
    pub compact: bool,
    /// First print a trace of the conversion and of the evaluation
    #[arg(long)]
    pub steps: bool,
    /// The formula, which may begin with `-`
    #[arg(allow_hyphen_values = true)]
    pub formula: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Order {
    Infix,
    Postfix,
    Prefix,
}

impl Options {
    pub fn from_command_line() -> Self {
        let options = Self::parse();
        // A formula may begin with `-`, but `--stpes` is far more likely to be a misspelt option.
        let word = options.formula.as_deref().and_then(|formula| formula.strip_prefix("--"));
        if let Some(word) = word.filter(|word| word.len() > 1 && word.chars().all(|letter| letter.is_ascii_lowercase()))
        {
            Self::command().error(ErrorKind::UnknownArgument, format!("unknown option --{word}")).exit();
        }
        options
    }
}

impl From<Order> for Notation {
    fn from(order: Order) -> Self {
        match order {
            Order::Infix => Self::Infix,
            Order::Postfix => Self::Postfix,
            Order::Prefix => Self::Prefix,
        }
    }
}
