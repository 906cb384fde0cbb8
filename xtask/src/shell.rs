//! Where things are, and running other programs.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};

pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies inside the workspace")
}

/// Cargo's output folder, wherever it is configured to be: this program is `debug/xtask` in it.
pub fn target_dir() -> Result<PathBuf> {
    let program = env::current_exe()?;
    Ok(program.ancestors().nth(2).ok_or("run this as `cargo xtask`")?.to_owned())
}

/// The file that a shell would run. On Windows `npm` and `code` are scripts, which `Command` does not find.
pub fn find_program(name: &str) -> Option<PathBuf> {
    let endings: &[&str] = if cfg!(windows) { &[".exe", ".cmd"] } else { &[""] };
    env::split_paths(&env::var_os("PATH")?)
        .flat_map(|folder| endings.iter().map(move |ending| folder.join(format!("{name}{ending}"))))
        .find(|file| file.is_file())
}

/// A program and its arguments, parted by spaces, to run in the project's root. Add paths with `arg`.
pub fn command(line: &str) -> Command {
    let mut words = line.split_whitespace();
    let name = words.next().unwrap_or_default();
    let mut command = Command::new(find_program(name).unwrap_or_else(|| name.into()));
    command.args(words).current_dir(root());
    command
}

/// Shows the command and runs it, whatever its exit code.
pub fn status(command: &mut Command) -> Result<ExitStatus> {
    let line = describe(command);
    eprintln!("\n$ {line}");
    Ok(command.status().map_err(|error| format!("cannot run `{line}`: {error}"))?)
}

/// Shows the command and runs it. It must succeed.
pub fn run(command: &mut Command) -> Result {
    let status = status(command)?;
    if status.success() { Ok(()) } else { Err(format!("`{}` failed ({status})", describe(command)).into()) }
}

/// What the command prints, without the white space around it.
pub fn output(command: &mut Command) -> Result<String> {
    Ok(String::from_utf8(command.output()?.stdout)?.trim().to_owned())
}

fn describe(command: &Command) -> String {
    let program = Path::new(command.get_program()).file_name().unwrap_or_default();
    let words: Vec<_> =
        [program].into_iter().chain(command.get_args()).map(|w| w.to_string_lossy()).collect();
    words.join(" ")
}
