//! `cargo xtask web`: the page that needs no install, as a static site.

use std::path::Path;
use std::process::Command;

use crate::shell::{self, Result, command, target_dir};
use crate::{tools, wasm};

/// `flags` go to the site's own script.
pub fn run(flags: &[&str]) -> Result {
    shell::run(build_command(&target_dir()?.join("web"))?.args(flags))
}

pub fn build_command(folder: &Path) -> Result<Command> {
    tools::fetch_npm_packages()?;
    let mut script = command("npm run --silent web --");
    script.arg("--wasm").arg(wasm::build()?).arg("--folder").arg(folder);
    Ok(script)
}
