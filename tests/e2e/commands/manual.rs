//! The manual cannot drift: its examples are run, and its links followed.
//! `UPDATE_EXPECT=1` rewrites their output.

use std::path::{Path, PathBuf};
use std::process::Command;

use nerode_syntax::{Code, ReadOptions, Source};

use crate::support::{BINARY, Folder, Run, has_tool, root};

fn pages() -> Vec<PathBuf> {
    let docs = root().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let readmes = root().read_dir().unwrap().map(|entry| entry.unwrap().path().join("README.md"));
    docs.filter(|path| path.extension().is_some_and(|ending| ending == "md"))
        .chain([root().join("README.md")])
        .chain(readmes.filter(|path| path.is_file()))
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

/// The lines outside fenced blocks, where `#` and brackets are Markdown's own.
fn prose(page: &Path) -> Vec<String> {
    let mut lines = Vec::new();
    let mut is_fenced = false;
    for line in std::fs::read_to_string(page).unwrap().lines() {
        if line.starts_with("```") {
            is_fenced = !is_fenced;
        } else if !is_fenced {
            lines.push(line.to_owned());
        }
    }
    lines
}

/// The anchors that GitHub gives to a page's headings.
fn anchors(page: &Path) -> Vec<String> {
    let mut anchors = Vec::new();
    for line in prose(page).iter().filter(|line| line.starts_with('#')) {
        let mut anchor = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        anchor.retain(|letter| letter.is_alphanumeric() || "-_".contains(letter));
        anchors.push(anchor);
    }
    anchors
}

/// Where a page's links and images lead, unless that is another site.
fn local_links(page: &Path) -> Vec<String> {
    let mut links = Vec::new();
    for line in prose(page) {
        let outside_code: String = line.split('`').step_by(2).collect();
        for rest in outside_code.split("](").skip(1) {
            links.extend(rest.split_once(')').map(|(link, _)| link.to_owned()));
        }
    }
    links.retain(|link| !link.contains("://"));
    links
}

fn leads_somewhere(page: &Path, link: &str) -> bool {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
    target.exists() && (anchor.is_empty() || anchors(&target).iter().any(|known| known == anchor))
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let mut followed = 0;
    let mut broken = Vec::new();
    for page in pages() {
        for link in local_links(&page) {
            followed += 1;
            if !leads_somewhere(&page, &link) {
                broken.push((page.clone(), link));
            }
        }
    }
    assert_eq!(broken, []);
    assert!(followed > 50);
}

#[test]
fn a_link_to_a_missing_file_or_heading_is_noticed() {
    let folder = Folder::with(&[
        ("a.md", "# One, `two`\n[x](#one-two) [`x`](b.md#b) `[x](code)` [x](b.md#fenced) [x](c.md)\n"),
        ("b.md", "## B\n```\n# fenced\n```\n"),
    ]);
    let page = folder.path("a.md");
    let mut broken = local_links(&page);
    broken.retain(|link| !leads_somewhere(&page, link));
    assert_eq!(broken, ["b.md#fenced", "c.md"]);
}

#[test]
fn the_readme_leads_to_every_page() {
    let links = local_links(&root().join("README.md"));
    for page in pages().iter().filter(|page| page.starts_with(root().join("docs"))) {
        assert!(links.iter().any(|link| root().join(link) == *page), "{}", page.display());
    }
}
