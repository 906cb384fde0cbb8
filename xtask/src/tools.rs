//! What the tasks need besides Rust, and how each thing is found or fetched.

use std::env;
use std::path::PathBuf;

use crate::shell::{Result, command, find_program, output, root, run, target_dir};

const AALPY: &str = "aalpy==2.0.0";

#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    Node,
    Neovim,
    Chromium,
    Graphviz,
    Foma,
    OpenFst,
    Latex,
    /// It fetches AALpy.
    Pip,
    /// The test editor's native modules are built on installation, with this and the next two.
    Python,
    Make,
    CppCompiler,
    LinuxX64,
}

impl Tool {
    pub fn name(self) -> &'static str {
        match self {
            Tool::Node => "Node.js 20.19 or later with npm",
            Tool::LinuxX64 => "Linux on x64",
            _ => self.debian().map_or("", |(_, package)| package),
        }
    }

    /// The program and its package, for the tools that Debian has in a version that will do.
    fn debian(self) -> Option<(&'static str, &'static str)> {
        match self {
            Tool::Neovim => Some(("nvim", "neovim")),
            Tool::Chromium => Some(("chromium", "chromium")),
            Tool::Graphviz => Some(("dot", "graphviz")),
            Tool::Foma => Some(("foma", "foma")),
            Tool::OpenFst => Some(("fstcompile", "libfst-tools")),
            Tool::Latex => Some(("pdflatex", "texlive-latex-base")),
            Tool::Pip => Some(("pip3", "python3-pip")),
            Tool::Python => Some(("python3", "python3")),
            Tool::Make => Some(("make", "make")),
            Tool::CppCompiler => Some(("g++", "g++")),
            Tool::Node | Tool::LinuxX64 => None,
        }
    }

    pub fn is_present(self) -> bool {
        match self {
            Tool::Node => {
                find_program("npm").is_some()
                    && output(&mut command("node --version")).is_ok_and(|version| node_will_do(&version))
            }
            Tool::LinuxX64 => cfg!(all(target_os = "linux", target_arch = "x86_64")),
            Tool::Chromium if env::var_os("CHROMIUM").is_some() => true,
            _ => self.debian().is_some_and(|(program, _)| find_program(program).is_some()),
        }
    }
}

pub fn is_root() -> bool {
    output(&mut command("id -u")).is_ok_and(|id| id == "0")
}

fn node_will_do(version: &str) -> bool {
    let mut numbers = version.trim_start_matches('v').split('.').map(|number| number.parse::<u32>().ok());
    (numbers.next().flatten(), numbers.next().flatten()) >= (Some(20), Some(19))
}

/// Installs those of `tools` that are missing, if this is root on Debian. Elsewhere it does nothing.
pub fn install_missing(tools: impl Iterator<Item = Tool>) -> Result {
    let packages: Vec<_> =
        tools.filter(|tool| !tool.is_present()).filter_map(|tool| Some(tool.debian()?.1)).collect();
    let is_debian = std::fs::read_to_string("/etc/os-release")
        .is_ok_and(|release| release.lines().any(|line| line == "ID=debian"));
    if packages.is_empty() || !is_debian || !is_root() {
        return Ok(());
    }
    run(&mut command("apt-get update -qq"))?;
    run(command("apt-get install -qq --no-install-recommends")
        .args(packages)
        .env("DEBIAN_FRONTEND", "noninteractive"))
}

/// Brings `node_modules` in step with the lock file.
pub fn fetch_npm_packages() -> Result {
    if !Tool::Node.is_present() {
        return Err(format!("the extension needs {}", Tool::Node.name()).into());
    }
    let modified = |file: &str| root().join(file).metadata().and_then(|about| about.modified()).ok();
    if modified("node_modules/.package-lock.json") >= modified("package-lock.json") {
        return Ok(());
    }
    run(&mut command("npm ci --ignore-scripts --no-audit --no-fund"))
}

/// Fetches the Python packages that tests hand our output to, and returns their folder.
pub fn fetch_python_packages() -> Result<PathBuf> {
    let folder = target_dir()?.join("python").join(AALPY.replace("==", "-"));
    if !folder.join("aalpy").exists() {
        let install = "pip3 install --quiet --disable-pip-version-check --only-binary :all: --target";
        run(command(install).arg(&folder).arg(AALPY))?;
    }
    Ok(folder)
}

#[cfg(test)]
mod tests {
    use super::node_will_do;

    #[test]
    fn node_versions_compare_as_numbers() {
        for version in ["v20.19.0", "v20.100.1", "v22.13.0", "v100.0.0"] {
            assert!(node_will_do(version), "{version}");
        }
        for version in ["v18.20.4", "v20.9.0", "v8.17.0", ""] {
            assert!(!node_will_do(version), "{version}");
        }
    }
}
