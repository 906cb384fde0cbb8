//! `cargo xtask bench`: the figures of docs/performance.md, printed as its tables.

mod client;
mod families;
mod grade;
mod measure;
mod minimize;
mod outputs;
mod page;
mod scaling;
mod typing;

use std::path::Path;

use crate::package;
use crate::shell::Result;

type Part = (&'static str, fn(&Path) -> Result);

const PARTS: [Part; 6] = [
    ("minimize", minimize::run),
    ("outputs", outputs::run),
    ("grade", grade::run),
    ("typing", typing::run),
    ("web", page::run),
    ("scaling", scaling::run),
];

pub fn run(names: &[&str]) -> Result {
    let known = PARTS.map(|(name, _)| name);
    if let Some(name) = names.iter().find(|name| !known.contains(name)) {
        return Err(format!("there is no benchmark `{name}`. There are: {}", known.join(", ")).into());
    }
    for (program, package) in [("foma", "foma"), ("time", "time")] {
        crate::shell::find_program(program)
            .ok_or(format!("the benchmarks need `{program}` (Debian: {package})"))?;
    }
    let nerode = package::build_release_server()?;
    PARTS
        .iter()
        .filter(|(name, _)| names.is_empty() || names.contains(name))
        .try_for_each(|(_, run)| run(&nerode))
}

fn print_header(title: &str, columns: &[&str]) {
    println!("\n{title}\n\n| {} |\n|---|{}", columns.join(" | "), "--:|".repeat(columns.len() - 1));
}
