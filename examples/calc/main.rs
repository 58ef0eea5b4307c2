//! A calculator that reads and writes infix, postfix and prefix, and can trace its work.

mod options;
mod session;
mod table;

use options::Options;
use rpn_expr::Number;
use session::Session;
use std::io::{self, BufRead, IsTerminal, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let options = Options::from_command_line();
    match if options.int { run::<i64>(&options) } else { run::<f64>(&options) } {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        // The program that reads the output has stopped early, as `head` does.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Answers the formula, or each line of standard input, and returns whether all of them succeeded.
fn run<T: Number>(options: &Options) -> io::Result<bool> {
    let mut session = Session::<T>::new(options);
    let mut output = io::stdout().lock();
    let mut answer = |line: &str, place: &str| {
        let mut printed = String::new();
        let outcome = session.answer(line, &mut printed);
        output.write_all(printed.as_bytes())?;
        io::Result::Ok(outcome.inspect_err(|message| eprintln!("{place}error: {message}")).is_ok())
    };
    if let Some(formula) = &options.formula {
        return answer(formula, "");
    }
    let is_terminal = io::stdin().is_terminal();
    let prompt = || eprint!("{}", if is_terminal { "> " } else { "" });
    let mut all_succeeded = true;
    prompt();
    for (line, number) in io::stdin().lock().split(b'\n').zip(1..) {
        let line = String::from_utf8_lossy(&line?).replace('\u{feff}', "");
        if !line.trim().is_empty() {
            all_succeeded &= answer(line.trim_end(), &format!("line {number}: "))?;
        }
        prompt();
    }
    Ok(all_succeeded)
}
