//! The manual cannot drift: its examples are run. `UPDATE_EXPECT=1` rewrites their output.

use std::path::{Path, PathBuf};
use std::process::Command;

use nerode_syntax::{Code, ReadOptions, Source};

use crate::support::{BINARY, Run, has_tool, root};

fn pages() -> Vec<PathBuf> {
    let docs = root().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().is_some_and(|ending| ending == "md"))
        .chain([root().join("README.md")])
        .collect()
}

fn output_of(command: &str) -> String {
    let path =
        format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("exec 2>&1; {command}")]).current_dir(root().join("examples"));
    Run::of(shell.env("PATH", path).env("NO_COLOR", "1").env("LC_ALL", "C"), "").out
}

#[test]
fn every_session_shown_is_what_the_commands_print() {
    if !cfg!(unix) || !has_tool("python3") {
        return;
    }
    let mut commands = 0;
    for page in pages() {
        let mut fresh = String::new();
        let mut is_in_session = false;
        for line in std::fs::read_to_string(&page).unwrap().split_inclusive('\n') {
            if line.starts_with("```") {
                is_in_session = line.trim_end() == "```console";
                fresh += line;
            } else if !is_in_session {
                fresh += line;
            } else if let Some(command) = line.strip_prefix("$ ") {
                fresh = fresh + line + &output_of(command);
                commands += 1;
            }
        }
        expect_test::expect_file![page].assert_eq(&fresh);
    }
    assert!(commands > 25);
}

#[test]
fn every_automaton_shown_reads() {
    let texts: Vec<String> =
        pages().iter().map(|page| std::fs::read_to_string(page).unwrap().replace("\r\n", "\n")).collect();
    let blocks: Vec<&str> = texts
        .iter()
        .flat_map(|text| text.split("\n```dfa\n").skip(1))
        .filter_map(|rest| rest.split("```").next())
        .collect();
    assert!(blocks.len() >= 2);
    for block in blocks {
        assert!(Source::read(block.into(), ReadOptions::default()).is_sound(), "{block}");
    }
}

#[test]
fn every_code_has_its_section() {
    let page = std::fs::read_to_string(root().join("docs/diagnostics.md")).unwrap();
    for code in Code::ALL {
        assert!(page.contains(&format!("### `{}`", code.name())), "{code:?}");
    }
}
