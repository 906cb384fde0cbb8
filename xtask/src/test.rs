//! `cargo xtask test`: every check and test, each with the set-up that it needs.

use std::time::Instant;
use std::{env, fs};

use crate::package::{self, Servers};
use crate::shell::{self, Result, command, target_dir};
use crate::tools::{self, Tool};
use crate::{wasm, web};

struct Step {
    name: &'static str,
    /// Without one of these the step is skipped.
    needs: &'static [Tool],
    /// Without one of these the step runs, and its tests of that tool skip themselves.
    uses: &'static [Tool],
    run: fn() -> Result,
}

const STEPS: &[Step] = &[
    Step { name: "rustfmt", needs: &[], uses: &[], run: || cargo("fmt --all --check") },
    Step {
        name: "clippy",
        needs: &[],
        uses: &[],
        run: || {
            cargo("clippy --workspace --all-targets --features nerode-fuzz/targets --locked -- -D warnings")
        },
    },
    Step {
        name: "rust",
        needs: &[],
        uses: &[Tool::Graphviz, Tool::Foma, Tool::OpenFst, Tool::Latex, Tool::Python, Tool::Pip],
        run: rust,
    },
    Step { name: "eslint", needs: &[Tool::Node], uses: &[], run: || npm_script("lint") },
    Step { name: "tsc", needs: &[Tool::Node], uses: &[], run: || npm_script("typecheck") },
    Step { name: "grammar", needs: &[Tool::Node], uses: &[], run: || npm_script("test:grammar") },
    Step { name: "neovim", needs: &[Tool::Neovim], uses: &[], run: neovim },
    Step { name: "wasm", needs: &[Tool::Node], uses: &[], run: wasm_server },
    Step { name: "web", needs: &[Tool::Node, Tool::Chromium], uses: &[], run: page },
    Step {
        name: "vscode",
        needs: &[Tool::Node, Tool::Chromium, Tool::Python, Tool::Make, Tool::CppCompiler, Tool::LinuxX64],
        uses: &[],
        run: vscode,
    },
];

pub fn run(names: &[&str]) -> Result {
    let steps = select(names)?;
    if let Err(error) = tools::install_missing(steps.iter().flat_map(|step| step.tools())) {
        eprintln!("warning: {error}");
    }
    let may_skip = ["CI", "NERODE_REQUIRE_TOOLS"].iter().all(|name| env::var_os(name).is_none());

    let outcomes: Vec<_> = steps.iter().map(|step| (step.name, step.attempt(may_skip))).collect();
    eprintln!();
    for (name, outcome) in &outcomes {
        match outcome {
            Ok(summary) => eprintln!("{name:<8} {summary}"),
            Err(error) => eprintln!("{name:<8} FAILED: {error}"),
        }
    }
    match outcomes.iter().filter(|(_, outcome)| outcome.is_err()).count() {
        0 => Ok(()),
        failed => Err(format!("{failed} of {} steps failed", steps.len()).into()),
    }
}

fn select(names: &[&str]) -> Result<Vec<&'static Step>> {
    let known: Vec<_> = STEPS.iter().map(|step| step.name).collect();
    match names.iter().find(|name| !known.contains(name)) {
        Some(name) => Err(format!("there is no step `{name}`. The steps: {}", known.join(", ")).into()),
        None => Ok(STEPS.iter().filter(|step| names.is_empty() || names.contains(&step.name)).collect()),
    }
}

impl Step {
    fn tools(&self) -> impl Iterator<Item = Tool> {
        self.needs.iter().chain(self.uses).copied()
    }

    /// Runs the step if it can, and says in a line how that went.
    fn attempt(&self, may_skip: bool) -> Result<String> {
        let missing: Vec<_> = self.tools().filter(|tool| !tool.is_present()).collect();
        let names = missing.iter().map(|tool| tool.name()).collect::<Vec<_>>().join(", ");
        if !missing.is_empty() && !may_skip {
            return Err(format!("it needs {names}, and nothing may be skipped").into());
        }
        if missing.iter().any(|tool| self.needs.contains(tool)) {
            return Ok(format!("SKIPPED: it needs {names}"));
        }
        let start = Instant::now();
        (self.run)()?;
        let passed = format!("passed in {} s", start.elapsed().as_secs());
        Ok(if missing.is_empty() { passed } else { format!("{passed}, but SKIPPED the tests with {names}") })
    }
}

fn cargo(arguments: &str) -> Result {
    shell::run(&mut command(&format!("cargo {arguments}")))
}

fn rust() -> Result {
    let mut tests = command("cargo test --workspace --locked");
    // Without them, the tests that need them say so themselves.
    match tools::fetch_python_packages() {
        Ok(folder) => _ = tests.env("PYTHONPATH", folder),
        Err(error) => eprintln!("warning: {error}"),
    }
    shell::run(&mut tests)
}

fn npm_script(name: &str) -> Result {
    tools::fetch_npm_packages()?;
    shell::run(command("npm run --silent").arg(name))
}

/// Selects what `cargo test` selects, so that the same features are on and nothing is compiled twice.
fn build_debug_server() -> Result {
    cargo("build --workspace --bins --tests --locked")
}

fn neovim() -> Result {
    build_debug_server()?;
    let mut path = vec![target_dir()?.join("debug")];
    path.extend(env::var_os("PATH").iter().flat_map(env::split_paths));
    // The last command is reached only if the script fails to load; Neovim would otherwise wait for ever.
    shell::run(
        command("nvim --headless --clean -n -S tests/neovim/quotient.lua -c cquit")
            .env("PATH", env::join_paths(path)?),
    )
}

fn wasm_server() -> Result {
    build_debug_server()?;
    tools::fetch_npm_packages()?;
    let mut tests = command("npm run --silent test:wasm");
    shell::run(tests.env("NERODE_WASM", wasm::build()?).env("NERODE_NATIVE", package::server("debug")?))
}

fn page() -> Result {
    let site = target_dir()?.join("web");
    shell::run(&mut web::build_command(&site)?)?;
    shell::run(command("npm run --silent test:web").env("NERODE_WEB_DIR", site))
}

fn vscode() -> Result {
    build_debug_server()?;
    let output = target_dir()?.join("vscode-test");
    if output.exists() {
        // An earlier run's pictures of failures would mislead.
        fs::remove_dir_all(&output)?;
    }
    let module = wasm::build()?;
    let native = package::server("debug")?;
    package::pack(Servers { native: Some(&native), wasm: Some(&module) }, &output, "nerode.vsix")?;
    package::pack(Servers { native: None, wasm: Some(&module) }, &output, "nerode-universal.vsix")?;
    shell::run(command("npm run --silent test:vscode").env("NERODE_TEST_DIR", output))
}
