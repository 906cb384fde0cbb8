//! The project's tasks, run as `cargo xtask TASK`. One module a task.

mod bench;
mod demo;
mod package;
mod shell;
mod test;
mod tools;
mod wasm;
mod web;

use std::process::ExitCode;

const USAGE: &str = "\
Usage: cargo xtask TASK

  demo                   Build the native server and the extension, check an example, and open it in VS Code
  test [STEP…]           Run every check and test, or only the named steps
  package [--universal]  Build the .vsix for this platform, or one for every platform and the browser
  web [--serve]          Build the page in target/web, and show it on this machine
  bench [PART…]          Measure a release build, or only the named parts";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let outcome = match arguments.as_slice() {
        ["demo"] => demo::run(),
        ["test", steps @ ..] => test::run(steps),
        ["bench", parts @ ..] => bench::run(parts),
        ["package"] => package::for_this_platform(),
        ["package", "--universal"] => package::universal(),
        ["web", flags @ ..] if matches!(flags, [] | ["--serve"]) => web::run(flags),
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
