mod client;
mod command;

use std::path::{Path, PathBuf};

pub use client::{Client, apply, at};
pub use command::{Folder, Run, nerode};

pub const BINARY: &str = env!("CARGO_BIN_EXE_nerode");

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().to_owned()
}

pub fn example(name: &str) -> String {
    std::fs::read_to_string(root().join("examples").join(name)).unwrap()
}

/// Whether a test that needs `program` can run. In CI it must.
pub fn has_tool(program: &str) -> bool {
    let is_found = std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default())
        .any(|folder| folder.join(program).is_file());
    is_available(program, is_found)
}

/// The same for a module of Python's.
pub fn has_python_module(module: &str) -> bool {
    let import = std::process::Command::new("python3").args(["-c", &format!("import {module}")]).output();
    is_available(module, import.is_ok_and(|output| output.status.success()))
}

fn is_available(program: &str, is_found: bool) -> bool {
    let is_required = ["CI", "NERODE_REQUIRE_TOOLS"].iter().any(|name| std::env::var_os(name).is_some());
    assert!(is_found || !is_required || !cfg!(target_os = "linux"), "`{program}` is not installed");
    if !is_found {
        eprintln!("skipped: `{program}` is not installed");
    }
    is_found
}
