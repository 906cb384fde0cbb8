//! A way to build for WebAssembly where rustup cannot add the target: Debian's compiler, with the source of its
//! standard library. The packages are unpacked into a cache, so that they replace nothing.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::shell::{self, Result, command, find_program, output};
use crate::tools;

const PACKAGES: [&str; 3] = ["rustc-web", "rust-web-src", "libstd-rust-web-dev"];

fn folder() -> Result<PathBuf> {
    let home_cache = || Some(env::home_dir()?.join(".cache"));
    let cache = env::var_os("XDG_CACHE_HOME").map(PathBuf::from).or_else(home_cache);
    Ok(cache.ok_or("there is no home folder")?.join("nerode/rust-web"))
}

/// The script that runs the compiler is written last.
pub fn is_unpacked() -> bool {
    folder().is_ok_and(|folder| folder.join("rustc").exists())
}

pub fn use_toolchain(cargo: &mut Command) -> Result {
    let folder = folder()?;
    if !is_unpacked() {
        unpack(&folder)?;
    }
    // Debian's compiler comes without a linker for this target, and the usual toolchain has one.
    let libraries = output(&mut command("rustc --print target-libdir"))?;
    let linker = Path::new(&libraries).with_file_name("bin").join("rust-lld");
    cargo.arg("-Zbuild-std=std,panic_abort");
    cargo.env("RUSTC", folder.join("rustc")).env("RUSTC_BOOTSTRAP", "1");
    cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
    Ok(())
}

fn unpack(folder: &Path) -> Result {
    if find_program("apt-get").is_none() {
        return Err("this is not Debian".into());
    }
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    let archives = folder.join("archives");
    fs::create_dir_all(&archives)?;
    if tools::is_root() {
        shell::run(&mut command("apt-get update -qq"))?;
    }
    let standard_library = dependency("libstd-rust-web-dev", "libstd-rust-web-")?;
    let llvm = dependency(&standard_library, "libllvm")?;
    let mut download = command("apt-get download -qq");
    shell::run(download.args(PACKAGES).args([standard_library, llvm]).current_dir(&archives))?;
    for archive in fs::read_dir(&archives)? {
        shell::run(command("dpkg --extract").arg(archive?.path()).arg(folder))?;
    }
    fs::remove_dir_all(archives)?;

    let script = folder.join("rustc.new");
    let text = r#"#!/bin/sh
usr=$(dirname "$0")/usr
LD_LIBRARY_PATH="$usr/lib:$usr/lib/$(uname -m)-linux-gnu" exec "$usr/bin/rustc" "$@"
"#;
    fs::write(&script, text)?;
    shell::run(command("chmod +x").arg(&script))?;
    Ok(fs::rename(script, folder.join("rustc"))?)
}

/// The dependency of `package` that has its version in its name.
fn dependency(package: &str, prefix: &str) -> Result<String> {
    let listing = output(command("apt-cache depends").arg(package))?;
    let mut names = listing.lines().filter_map(|line| line.trim().strip_prefix("Depends: "));
    let found = names.find(|name| name.starts_with(prefix));
    Ok(found.ok_or_else(|| format!("apt knows no {package} that depends on {prefix}…"))?.to_owned())
}
