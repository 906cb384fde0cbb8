//! What the VS Code extension repeats of the formats and the diagnostic codes is generated from them.
//! Each test fails on a stale copy, and with `UPDATE_EXPECT=1` rewrites it.

mod catalog;
mod manifest;

use std::path::{Path, PathBuf};

use nerode_syntax::{FORMATS, Format};

fn in_extension(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../vscode-extension").join(path)
}

/// Each once, in the order of the formats.
fn endings(is_wanted: fn(Format) -> bool) -> Vec<&'static str> {
    let mut endings = Vec::new();
    for &ending in FORMATS.iter().filter(|&&format| is_wanted(format)).flat_map(|format| format.endings()) {
        if !endings.contains(&ending) {
            endings.push(ending);
        }
    }
    endings
}

/// Each ending of our own notations is a language to the editor.
fn languages() -> Vec<&'static str> {
    endings(Format::is_native)
}
