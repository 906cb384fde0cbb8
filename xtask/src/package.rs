//! `cargo xtask package`: the extension, with its servers inside.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::path::{Path, PathBuf};

use crate::shell::{self, Result, command, target_dir};
use crate::{tools, wasm};

const VERSION: &str = env!("CARGO_PKG_VERSION");

pub struct Extension {
    /// What the .vsix holds, as VS Code can load it without installing.
    pub folder: PathBuf,
    pub vsix: PathBuf,
}

/// A package with a native server is for this platform alone.
#[derive(Clone, Copy)]
pub struct Servers<'a> {
    pub native: Option<&'a Path>,
    pub wasm: Option<&'a Path>,
}

pub fn for_this_platform() -> Result {
    announce(Servers { native: Some(&build_release_server()?), wasm: Some(&wasm::build()?) })
}

pub fn universal() -> Result {
    announce(Servers { native: None, wasm: Some(&wasm::build()?) })
}

fn announce(servers: Servers) -> Result {
    let extension = pack_release(servers)?;
    println!("\nInstall it with: code --install-extension \"{}\"", extension.vsix.display());
    Ok(())
}

/// Where Cargo puts the server for a profile's folder, `debug` or `release`.
pub fn server(profile: &str) -> Result<PathBuf> {
    Ok(target_dir()?.join(profile).join(format!("nerode{EXE_SUFFIX}")))
}

pub fn build_release_server() -> Result<PathBuf> {
    shell::run(&mut command("cargo build --release --locked --package nerode"))?;
    server("release")
}

pub fn pack_release(servers: Servers) -> Result<Extension> {
    let platform = if servers.native.is_some() { platform()? } else { "universal".into() };
    pack(servers, &target_dir()?, &format!("nerode-{platform}-{VERSION}.vsix"))
}

/// Writes a folder with the extension, and the file `vsix_name`, into `output`.
pub fn pack(servers: Servers, output: &Path, vsix_name: &str) -> Result<Extension> {
    tools::fetch_npm_packages()?;
    let folder = if servers.native.is_some() { "extension" } else { "extension-universal" };
    let extension = Extension { folder: output.join(folder), vsix: output.join(vsix_name) };
    let mut script = command("npm run --silent package --");
    script.args(["--version", VERSION]);
    if let Some(server) = servers.native {
        script.args(["--target", &platform()?]).arg("--server").arg(server);
    }
    if let Some(module) = servers.wasm {
        script.arg("--wasm").arg(module);
    }
    shell::run(script.arg("--folder").arg(&extension.folder).arg("--vsix").arg(&extension.vsix))?;
    Ok(extension)
}

/// VS Code's name for the platform that the server is built for.
fn platform() -> Result<String> {
    let unknown = || format!("VS Code does not run on {OS} {ARCH}");
    let system = match OS {
        "linux" if cfg!(target_env = "musl") => "alpine",
        "linux" => "linux",
        "macos" => "darwin",
        "windows" => "win32",
        _ => return Err(unknown().into()),
    };
    let processor = match ARCH {
        "x86_64" => "x64",
        "aarch64" => "arm64",
        "arm" => "armhf",
        _ => return Err(unknown().into()),
    };
    Ok(format!("{system}-{processor}"))
}
