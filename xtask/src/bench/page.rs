//! The page's download, and its time from an edit to the diagnostics beside the native server's.

use std::path::Path;

use super::families::{NAMES, file};
use super::print_header;
use crate::shell::{self, Result, command, target_dir};
use crate::web;

pub fn run(nerode: &Path) -> Result {
    let site = target_dir()?.join("web");
    shell::run(&mut web::build_command(&site)?)?;
    let mut script = command("npm run --silent bench:web --");
    for family in NAMES {
        script.arg(file(family, 10_000, "table")?);
    }
    let title = "Milliseconds from an edit to its diagnostics: the median of 40, and the 95th percentile.";
    print_header(title, &["Family", "States", "Native", "The page", "Ratio of medians"]);
    shell::run(script.env("NERODE_WEB_DIR", site).env("NERODE_NATIVE", nerode))
}
