//! The project's tasks, run as `cargo xtask TASK`. One module a task.

mod bench;
mod demo;
mod package;
mod shell;
mod test;
mod tools;

use std::process::ExitCode;

const USAGE: &str = "\
Usage: cargo xtask TASK

  demo           Build everything, show an example's findings and quotient, and open it in VS Code
  test [STEP…]   Run every check and test, or only the named steps
  package        Build the .vsix for this platform
  bench [PART…]  Measure a release build: minimize, typing, scaling";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let outcome = match arguments.as_slice() {
        ["demo"] => demo::run(),
        ["test", steps @ ..] => test::run(steps),
        ["bench", parts @ ..] => bench::run(parts),
        ["package"] => package::run(),
        ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
