//! Runs the compiler's stages at run time.

use crate::code::Code;
use crate::error::ParseError;
use crate::formula::Formula;
use crate::function::{Callable, Function};
use crate::machine::assemble;
use crate::trace::ConversionStep;
use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::str::FromStr;
use expr_compiler::check::{Typed, Unambiguous};
use expr_compiler::error::{Error, Mistake};
use expr_compiler::names::{Names, normalised};
use expr_compiler::postfix::{ChecksNeeded, Output, Style};
use expr_compiler::read::{Arities, Notation, Observer, Origin, ReadOptions, is_dotted_name, is_name};
use expr_compiler::span::Span;
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::Mode;
use expr_runtime::number::Number;
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;

/// A parser with its own variables, constants and functions. It can read any number of formulas.
///
/// A name that is malformed, built in or given twice is an error from [`parse`](Self::parse).
///
/// ```
/// use rpn_expr::Formula;
///
/// let parser = Formula::builder()
///     .variables(["height"])
///     .constant("g", 9.8)
///     .function("twice", 1, |arguments| 2.0 * arguments[0]);
/// assert_eq!(parser.parse("sqrt(twice(g) * height)")?.eval(&[10.0]), Ok(14.0));
/// assert_eq!(parser.parse("g * hieght").unwrap_err().to_string(), "unknown name `hieght`: did you mean `height`?");
/// # Ok::<(), rpn_expr::ParseError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct FormulaBuilder<T = f64> {
    variables: Option<Names>,
    constants: BTreeMap<String, T>,
    functions: Vec<Function<T>>,
    arities: Arities,
    notation: Notation,
    mode: Mode,
    /// The first mistake in the names that were given.
    error: Option<Error>,
}

impl<T> Default for FormulaBuilder<T> {
    fn default() -> Self {
        Self {
            variables: None,
            constants: BTreeMap::new(),
            functions: Vec::new(),
            arities: Arities::default(),
            notation: Notation::default(),
            mode: Mode::default(),
            error: None,
        }
    }
}

impl<T: Number> Formula<T> {
    /// Starts building a parser with its own variables, constants, functions, notation or mode.
    ///
    /// ```
    /// let formula = rpn_expr::Formula::builder().variables(["x", "y"]).parse("y - x")?;
    /// assert_eq!(formula.eval(&[1, 10]), Ok(9));
    /// # Ok::<(), rpn_expr::ParseError>(())
    /// ```
    pub fn builder() -> FormulaBuilder<T> {
        FormulaBuilder::default()
    }

    /// Reads postfix.
    ///
    /// # Errors
    ///
    /// If the text is not one whole formula that suits `T`.
    ///
    /// ```
    /// assert_eq!(rpn_expr::Formula::from_postfix("3 4 * 5 +")?.eval(&[]), Ok(17));
    /// # Ok::<(), rpn_expr::ParseError>(())
    /// ```
    pub fn from_postfix(text: &str) -> Result<Self, ParseError> {
        Self::builder().notation(Notation::Postfix).parse(text)
    }

    /// Reads prefix.
    ///
    /// # Errors
    ///
    /// If the text is not one whole formula that suits `T`.
    ///
    /// ```
    /// assert_eq!(rpn_expr::Formula::from_prefix("+ * 3 4 5")?.eval(&[]), Ok(17));
    /// # Ok::<(), rpn_expr::ParseError>(())
    /// ```
    pub fn from_prefix(text: &str) -> Result<Self, ParseError> {
        Self::builder().notation(Notation::Prefix).parse(text)
    }
}

/// Reads infix.
impl<T: Number> FromStr for Formula<T> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        // An empty builder owns no memory, so skipping its drop leaks nothing and saves time.
        core::mem::ManuallyDrop::new(Self::builder()).parse(text)
    }
}

impl<T: Number> FormulaBuilder<T> {
    /// Fixes the variables and their order, after any that are already fixed. Any other name is
    /// then unknown.
    ///
    /// ```
    /// let formula = rpn_expr::Formula::<f64>::builder().variables(["t", "unused"]).parse("2 * t")?;
    /// assert_eq!(formula.variables(), ["t", "unused"]);
    /// # Ok::<(), rpn_expr::ParseError>(())
    /// ```
    pub fn variables(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut variables = self.variables.take().unwrap_or_default();
        for name in names {
            self.check_name(name.as_ref(), self.constants.contains_key(&*normalised(name.as_ref())), false);
            self.error = self.error.or(variables.declare(name.as_ref(), Span::default()).err());
        }
        self.variables = Some(variables);
        self
    }

    /// Adds a constant. The formula keeps its value and not its name.
    ///
    /// ```
    /// let formula = rpn_expr::Formula::builder().constant("DOZEN", 12).parse("n * DOZEN")?;
    /// assert_eq!(formula.to_string(), "n 12 *");
    /// # Ok::<(), rpn_expr::ParseError>(())
    /// ```
    pub fn constant(mut self, name: impl AsRef<str>, value: T) -> Self {
        let name = name.as_ref();
        let is_variable = self.variables.as_ref().is_some_and(|variables| variables.find(name).is_some());
        let is_constant = self.constants.insert(normalised(name).into(), value).is_some();
        self.check_name(name, is_variable || is_constant, false);
        self
    }

    /// Adds a function. `call` is always given a slice of exactly `arguments` values.
    ///
    /// ```
    /// let parser = rpn_expr::Formula::builder().function("mean", 2, |pair| (pair[0] + pair[1]) / 2);
    /// assert_eq!(parser.parse("mean(4, 10)")?.eval(&[]), Ok(7));
    /// # Ok::<(), rpn_expr::ParseError>(())
    /// ```
    pub fn function(self, name: &'static str, arguments: u8, call: fn(&[T]) -> T) -> Self {
        self.with_function(name.into(), [arguments.into(); 2], Callable::Pointer(call))
    }

    /// Adds a function that may capture state, and may take a range of argument counts. `call` is
    /// always given a slice whose length is in that range. In postfix and prefix, a function with more
    /// than one count is written with it, as in `sum:3`.
    ///
    /// ```
    /// let gain = 2.0;
    /// let parser = rpn_expr::Formula::builder().closure("sum", 1.., move |all: &[f64]| gain * all.iter().sum::<f64>());
    /// let formula = parser.parse("sum(1, 2, x)")?;
    /// assert_eq!((formula.eval(&[3.0]), formula.to_string().as_str()), (Ok(12.0), "1 2 x sum:3"));
    /// # Ok::<(), rpn_expr::ParseError>(())
    /// ```
    #[cfg(target_has_atomic = "ptr")]
    pub fn closure(
        mut self,
        name: impl AsRef<str>,
        arities: impl core::ops::RangeBounds<usize>,
        call: impl Fn(&[T]) -> T + Send + Sync + 'static,
    ) -> Self {
        let name: &str = name.as_ref();
        let mut counts = (0..=expr_runtime::MAX_DEPTH as u16).filter(|&count| arities.contains(&count.into()));
        let Some(least) = counts.next() else {
            self.error.get_or_insert_with(|| Mistake::NoArities(name.into()).at(Span::default()));
            return self;
        };
        // A formula keeps nothing from one call to the next, so a panic leaves none of its own state broken.
        let call = core::panic::AssertUnwindSafe(call);
        let call = Callable::Closure(alloc::sync::Arc::new(move |arguments: &[T]| (*call)(arguments)));
        self.with_function(String::from(name).into(), [least, counts.next_back().unwrap_or(least)], call)
    }

    fn with_function(mut self, name: Cow<'static, str>, arity: [u16; 2], code: Callable<T>) -> Self {
        let is_taken = self.arities.insert(normalised(&name).into(), arity).is_some();
        self.check_name(&name, is_taken, true);
        self.functions.push(Function { name, is_variadic: arity[0] < arity[1], code });
        self
    }

    /// Chooses the notation to read, which is infix unless this is called.
    ///
    /// ```
    /// use rpn_expr::{Formula, Notation};
    ///
    /// assert_eq!(Formula::builder().notation(Notation::Postfix).parse("7 2 -")?.eval(&[]), Ok(5));
    /// # Ok::<(), rpn_expr::ParseError>(())
    /// ```
    pub fn notation(mut self, notation: Notation) -> Self {
        self.notation = notation;
        self
    }

    /// Chooses what overflow does, as a word in the macro's header would. Floats have nothing to
    /// wrap or saturate, so for them those two modes are the same as [`Mode::Plain`].
    ///
    /// ```
    /// use rpn_expr::{Formula, Mode};
    ///
    /// assert_eq!(Formula::builder().mode(Mode::Saturating).parse("x * 2")?.eval(&[200_u8]), Ok(255));
    /// # Ok::<(), rpn_expr::ParseError>(())
    /// ```
    pub fn mode(mut self, mode: Mode) -> Self {
        self.mode = if T::IS_FLOAT && mode != Mode::Checked { Mode::Plain } else { mode };
        self
    }

    /// Reads and checks a formula.
    ///
    /// # Errors
    ///
    /// If the text is not one whole formula that suits `T`, or the builder was given a bad name.
    ///
    /// ```
    /// let parser = rpn_expr::Formula::<i32>::builder();
    /// assert!(parser.parse("x / 2").is_ok() && parser.parse("x / 0").is_err());
    /// ```
    pub fn parse(&self, text: &str) -> Result<Formula<T>, ParseError> {
        self.compile(text, None)
    }

    /// Like [`parse`](Self::parse), but traces the conversion to postfix: it reports the state after each token.
    ///
    /// # Errors
    ///
    /// Wherever `parse` fails. The trace up to the mistake is still reported.
    ///
    /// ```
    /// let mut trace = Vec::new();
    /// rpn_expr::Formula::<f64>::builder().parse_with_steps("a + b * c", |state| trace.push(state))?;
    /// assert_eq!(trace[3].token, "*");
    /// assert_eq!([&trace[3].stack, &trace[3].output], [&["+", "*"], &["a", "b"]]);
    /// # Ok::<(), rpn_expr::ParseError>(())
    /// ```
    pub fn parse_with_steps(
        &self,
        text: &str,
        mut on_token: impl FnMut(ConversionStep),
    ) -> Result<Formula<T>, ParseError> {
        let mut observer =
            |token: &str, stack: Vec<String>, output: &Output| on_token(ConversionStep::new(token, stack, output));
        self.compile(text, Some(&mut observer))
    }

    fn check_name(&mut self, name: &str, is_taken: bool, is_function: bool) {
        let mistake = match Operator::spelled_in_any_case(&normalised(name)) {
            _ if !is_name(name) && (is_function || !is_dotted_name(name)) => Mistake::NotAName,
            Some(built_in) if is_function || built_in.arity() == 0 => Mistake::BuiltInName,
            _ if is_taken => Mistake::Twice,
            _ => return,
        };
        self.error.get_or_insert_with(|| mistake(name.into()).at(Span::default()));
    }

    fn compile<'a>(&'a self, text: &str, observer: Option<Observer<'a>>) -> Result<Formula<T>, ParseError> {
        let typed = self.check(text, observer).map_err(ParseError)?;
        Ok(self.emit(typed))
    }

    #[inline]
    fn check<'a>(&'a self, text: &str, observer: Option<Observer<'a>>) -> Result<Typed, Error> {
        if let Some(error) = &self.error {
            return Err(error.clone());
        }
        let variables = self.variables.clone().unwrap_or_default();
        let options = ReadOptions {
            notation: self.notation,
            origin: Origin::RunTime,
            variables,
            functions: Some(&self.arities),
            observer,
        };
        let (postfix, clause) = options.read_text(text)?;
        if let Some(clause) = clause {
            return Err(Mistake::ClauseNotHere("only the macro proves them, so remove `where`").at(clause.span));
        }
        let typed = Typed::new(Unambiguous::new(postfix, self.mode)?, NumberType::of::<T>())?;
        if let Some(fixed) = &self.variables {
            let constants = self.constants.keys().map(String::as_str);
            let advice = "it is not one of the variables or constants";
            typed.check_names(fixed.list().len(), |_, name| self.constants.contains_key(name), constants, advice)?;
        }
        Ok(typed)
    }

    #[inline(always)]
    fn emit(&self, typed: Typed) -> Formula<T> {
        let mut tokens = typed.written(|_, token| token.map(Value::to));
        self.substitute_constants(&typed, &mut tokens);
        let instructions = if typed.has_parts() {
            let mut folded = alloc::vec![Token::Number(T::NOUGHT); typed.nodes().len()];
            typed.folded().for_each(|(node, token)| folded[node] = token.map(Value::to));
            self.substitute_constants(&typed, &mut folded);
            assemble(&typed, &folded)
        } else {
            assemble(&typed, &tokens)
        };
        let reversed = if self.variables.is_none() && typed.checks_needed() == ChecksNeeded::All {
            reversed_choices(&typed)
        } else {
            Vec::new()
        };
        let function =
            |name: &String| self.functions.iter().find(|function| normalised(&function.name) == **name).cloned();
        // The printer must also know the functions that share a name with a variable.
        let steps = typed.steps.iter().map(|step| &step.name);
        let names = typed.functions.list().iter().chain(typed.names.list()).chain(steps.clone());
        let functions = if self.functions.is_empty() { Vec::new() } else { names.filter_map(function).collect() };
        let steps = if typed.steps.is_empty() { Vec::new() } else { steps.cloned().collect() };
        let depth = typed.depth();
        let mut variables = typed.into_names().into_list();
        if !self.constants.is_empty() {
            variables.retain(|name| !self.constants.contains_key(name));
        }
        let code = Code { tokens, instructions, functions, mode: self.mode, inputs: variables.len(), depth };
        Formula { code, variables, steps, reversed }
    }

    /// Gives the names that are constants their values, and numbers the variables that are left.
    #[inline]
    fn substitute_constants(&self, typed: &Typed, tokens: &mut [Token<T>]) {
        if self.constants.is_empty() {
            return;
        }
        let mut numbers = 0..=u16::MAX;
        let meaning = |name: &String| match self.constants.get(name) {
            Some(&value) => Token::Constant(value),
            None => Token::Variable(numbers.next().unwrap_or(u16::MAX)),
        };
        let meanings: Vec<Token<T>> = typed.names.list().iter().map(meaning).collect();
        for token in tokens {
            if let Token::Variable(name) = *token {
                *token = meanings[usize::from(name)];
            }
        }
    }
}

/// The positions of the choices that were written `a if c else b`. It is empty unless writing them as `c ? a : b` would
/// change the order in which the variables first appear.
fn reversed_choices(typed: &Typed) -> Vec<usize> {
    let mut seen = 0;
    let is_in_order = typed.uses().all(|(_, name)| {
        seen += usize::from(name == seen);
        name < seen
    });
    if is_in_order {
        return Vec::new();
    }
    let styles = typed.written(|node, _| typed.nodes()[node].style);
    (0..styles.len()).filter(|&index| styles[index] == Style::Reversed).collect()
}
