//! A Mealy machine of a million states, beside the DFA of the same shape.

use std::path::Path;

use super::families::{NAMES, file, folder};
use super::measure::{line, medians};
use super::print_header;
use crate::shell::Result;

const STATES: usize = 1_000_000;

pub fn run(nerode: &Path) -> Result {
    print_header(
        "Minimizing a Mealy machine. In brackets, its time over the DFA's.",
        &["Family", "Table", "Edges"],
    );
    let output = folder()?.join("outputs.out");
    for family in NAMES {
        print!("| {family} |");
        for form in ["table", "edges"] {
            let files = [file(family, STATES, form)?, file(family, STATES, &format!("mealy-{form}"))?];
            let costs = medians(&files.map(|file| line("{} minimize {} -o {}", &[nerode, &file, &output])))?;
            let ratio = costs[1].seconds / costs[0].seconds;
            print!(" {:.2} s ({ratio:.1}×), {:.0} MB |", costs[1].seconds, costs[1].megabytes);
        }
        println!();
    }
    Ok(())
}
