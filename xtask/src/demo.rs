//! `cargo xtask demo`: the main job on one example, in the terminal and then in VS Code.

use std::ffi::OsString;
use std::process::Command;

use crate::package::{self, Servers};
use crate::shell::{self, Result, command, find_program, root};

const EXAMPLE: &str = "examples/six-to-four.dfa";

pub fn run() -> Result {
    let server = package::build_release_server()?;
    // The terminal's half needs only Rust, so it is shown even where the extension cannot be built.
    let extension = package::pack_release(Servers { native: Some(&server), wasm: None });

    let nerode = |action: &str| {
        let mut command = Command::new(&server);
        command.args([action, EXAMPLE]).current_dir(root());
        command
    };
    // The example is redundant on purpose, and `check` exits with 1 when it has findings.
    let checked = shell::status(&mut nerode("check"))?;
    if checked.code() != Some(1) {
        return Err(format!("`nerode check` should have found warnings in {EXAMPLE} ({checked})").into());
    }
    shell::run(&mut nerode("minimize"))?;

    let extension = extension?;
    let vsix = extension.vsix.display();
    if find_program("code").is_some() {
        let mut load = OsString::from("--extensionDevelopmentPath=");
        load.push(&extension.folder);
        shell::run(command("code --new-window").arg(load).arg(root().join(EXAMPLE)))?;
        println!("\nThat window has the extension loaded. To keep it: code --install-extension \"{vsix}\"");
    } else {
        println!(
            "\n`code` is not on the PATH. In VS Code, run \"Extensions: Install from VSIX…\", choose\n  \
             {vsix}\nand open {EXAMPLE}."
        );
    }
    Ok(())
}
