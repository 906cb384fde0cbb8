//! The command line: one file a command. Each reads its operands, asks `ide`, and prints.

mod atomic;
mod check;
mod classes;
mod convert;
mod destination;
mod diff;
mod doubts;
mod equiv;
mod explain;
mod expression;
mod findings;
mod fmt;
mod folders;
mod grade;
mod info;
mod minimize;
mod op;
mod operand;
mod oracle;
mod progress;
mod pump;
mod run;
mod steps;
mod suite;
mod terminal;
mod words;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use nerode_syntax::Refusal;

/// Finite automata, with the reason for every claim.
#[derive(Parser)]
#[command(name = "nerode", version, max_term_width = 100, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    invocation: Chosen,
}

const AFTER_HELP: &str = "\
An automaton is a path, `-` for standard input, or `re:PATTERN`.
Exit status: 0 for fine or yes, 1 for findings or no, 2 if it could not be done.";

pub enum Invocation {
    Lsp,
    Command(Box<Command>),
}

#[derive(Subcommand)]
enum Chosen {
    #[command(flatten)]
    Command(Box<Command>),
    /// Run the language server on standard input and output
    #[command(after_help = "Example, in an editor's settings:\n  nerode lsp --stdio")]
    Lsp {
        /// Accepted because clients pass it; there is no other transport
        #[arg(long)]
        stdio: bool,
        /// Accepted because clients pass it; the id in `initialize` is the one watched
        #[arg(long = "clientProcessId", hide = true)]
        client_process_id: Option<String>,
    },
}

#[derive(Subcommand)]
pub enum Command {
    /// Report errors, failed assertions, and unreachable, dead and equivalent states
    #[command(after_help = "Example:\n  nerode check homework/ --format concise")]
    Check(check::Arguments),
    /// Print the quotient automaton, keeping comments and layout
    #[command(after_help = "Example:\n  nerode minimize machine.dfa --in-place")]
    Minimize(minimize::Arguments),
    /// Print sizes, classes, and whether the language is empty or finite
    #[command(after_help = "Example:\n  nerode info machine.dfa --format json")]
    Info(info::Arguments),
    /// Show the marking table, a state's or a word's class, or why two are or are not equivalent
    #[command(
        after_help = "Examples:\n  nerode explain machine.dfa\n  nerode explain machine.dfa q1 q5\n  nerode explain machine.dfa --words ab aa\n  nerode explain machine.dfa --partition \"0 | 1 2 | 3 4 | 5\""
    )]
    Explain(explain::Arguments),
    /// Accept or reject words, or give their outputs, showing the path taken
    #[command(after_help = "Example:\n  nerode run machine.dfa aab \"\"")]
    Run(run::Arguments),
    /// List the first accepted words, shortest first
    #[command(after_help = "Example:\n  nerode words machine.dfa --count 20")]
    Words(words::Arguments),
    /// Compare languages or outputs, with a shortest counterexample
    #[command(
        after_help = "Examples:\n  nerode equiv machine.dfa 're:(a|b)*aba'\n  nerode equiv reference.dfa submissions/"
    )]
    Equiv(equiv::Arguments),
    /// Grade a class, or one student: points, feedback and a gradebook
    #[command(
        after_help = "Examples:\n  nerode grade assignment.toml submissions/\n  nerode grade assignment.toml submissions/ --format csv -o gradebook.csv"
    )]
    Grade(grade::Arguments),
    /// List every place at which two machines first differ, with a word and the lines of both
    #[command(after_help = "Example:\n  nerode diff old.dot new.dot")]
    Diff(diff::Arguments),
    /// Print words with their expected results, enough to catch any faulty implementation up to a size
    #[command(after_help = "Example:\n  nerode tests machine.mealy --extra-states 1 --format csv")]
    Tests(suite::Arguments),
    /// Build an automaton from one or two others
    #[command(
        after_help = "Examples:\n  nerode op intersect even.dfa short.dfa\n  nerode op unmap 're:(00|1)*' --with a=01,b=10"
    )]
    Op(op::Arguments),
    /// Write an automaton in another format
    #[command(after_help = "Example:\n  nerode convert machine.dfa --to regex")]
    Convert(convert::Arguments),
    /// Split an accepted word into x y z around its first loop, find the least pumping length, or play the pumping game
    #[command(
        after_help = "Examples:\n  nerode pump machine.dfa aaabb --at 2\n  nerode pump 're:0001*'\n  nerode pump --oracle \"python3 oracle.py\" aaabbb --length 3"
    )]
    Pump(pump::Arguments),
    /// Find the Nerode classes of any language by asking a program
    #[command(
        after_help = "Example:\n  nerode classes --oracle \"python3 oracle.py\" --alphabet \"a b\" --depth 5"
    )]
    Classes(classes::Arguments),
    /// Align tables and edges, keeping comments and the notation
    #[command(after_help = "Examples:\n  nerode fmt machine.dfa\n  nerode fmt homework/ --check")]
    Fmt(fmt::Arguments),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  nerode completions bash > ~/.local/share/bash-completion/completions/nerode"
    )]
    Completions { shell: clap_complete::Shell },
}

/// Ends the process itself on `--help`, `--version` and bad usage.
pub fn parse() -> Invocation {
    match Arguments::parse_from(steps::with_styles_attached(std::env::args_os())).invocation {
        Chosen::Lsp { .. } => Invocation::Lsp,
        Chosen::Command(command) => Invocation::Command(command),
    }
}

/// Whether the answer is "fine" or "yes".
type Outcome = Result<bool, Failure>;

/// Why a command could not be done. It is printed behind `error: `, and is safe to print.
#[derive(Debug)]
struct Failure(String);

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Self(refusal.0)
    }
}

impl Command {
    pub fn run(self) -> ExitCode {
        let outcome = match self {
            Self::Check(arguments) => check::run(&arguments),
            Self::Minimize(arguments) => minimize::run(&arguments),
            Self::Info(arguments) => info::run(&arguments),
            Self::Explain(arguments) => explain::run(&arguments),
            Self::Run(arguments) => run::run(&arguments),
            Self::Words(arguments) => words::run(&arguments),
            Self::Equiv(arguments) => equiv::run(&arguments),
            Self::Grade(arguments) => grade::run(&arguments),
            Self::Diff(arguments) => diff::run(&arguments),
            Self::Tests(arguments) => suite::run(&arguments),
            Self::Op(arguments) => op::run(&arguments),
            Self::Convert(arguments) => convert::run(&arguments),
            Self::Pump(arguments) => pump::run(&arguments),
            Self::Classes(arguments) => classes::run(&arguments),
            Self::Fmt(arguments) => fmt::run(&arguments),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Arguments::command(), "nerode", &mut script);
                terminal::print_bytes(&script).map(|()| true)
            }
        };
        progress::stop();
        match outcome {
            Ok(is_yes) => ExitCode::from(u8::from(!is_yes)),
            Err(failure) => {
                terminal::error(&failure);
                ExitCode::from(2)
            }
        }
    }
}
