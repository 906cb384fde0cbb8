//! Builds the language server as a WebAssembly module.

mod debian;

use std::path::{Path, PathBuf};

use crate::shell::{self, Result, command, find_program, output, target_dir};

const TARGET: &str = "wasm32-unknown-unknown";

/// The worker makes the memory, so that it can set a limit; `vscode-extension/wasm/program.ts` has its first size too.
/// The stack is twice that of a native thread.
const LINKER_FLAGS: [&str; 3] = ["--import-memory", "--initial-memory=8388608", "-zstack-size=4194304"];

pub fn build() -> Result<PathBuf> {
    let mut cargo = command("cargo rustc --locked --package nerode-wasm --crate-type cdylib --profile wasm");
    cargo.args(["--target", TARGET]);
    if !has_target() && (debian::is_unpacked() || !add_target()) {
        debian::use_toolchain(&mut cargo).map_err(|error| {
            format!("WebAssembly needs `rustup target add {TARGET}`, and Debian's toolchain is no way around it: {error}")
        })?;
    }
    cargo.arg("--").args(LINKER_FLAGS.map(|flag| format!("-Clink-arg={flag}")));
    shell::run(&mut cargo)?;
    Ok(target_dir()?.join(TARGET).join("wasm/nerode_wasm.wasm"))
}

fn has_target() -> bool {
    let libraries = output(command("rustc --print target-libdir --target").arg(TARGET));
    libraries.is_ok_and(|folder| Path::new(&folder).is_dir())
}

fn add_target() -> bool {
    find_program("rustup").is_some() && shell::run(command("rustup target add").arg(TARGET)).is_ok()
}
