use std::process::Command;

use serde_json::json;

use crate::support::{BINARY, Folder, Run, example, nerode};

#[test]
fn json_counts_lines_and_characters_from_one() {
    let run = nerode(
        &["check", "-", "--format", "json"],
        "start: é\r\naccept: é 😀 u\r\né a -> 😀\r\n😀 a -> é\r\n",
    );
    let found = &run.json()["files"][0]["diagnostics"][0];
    assert_eq!(
        (run.code, &found["code"], &found["severity"]),
        (1, &json!("unreachable-state"), &json!("warning"))
    );
    assert_eq!(found["range"], json!({"start": {"line": 2, "column": 13}, "end": {"line": 2, "column": 14}}));
}

#[test]
fn hints_and_notes_do_not_fail() {
    assert!(
        nerode(&["check", "partial-finite.dfa", "colliding-names.nfa"], "")
            .ok()
            .ends_with("Checked 2 files: no errors or warnings.\n")
    );
}

#[test]
fn a_folder_is_searched_and_an_unreadable_file_stops_nothing() {
    let six = example("six-to-four.dfa");
    let folder = Folder::with(&[
        ("b/a,1.dfa", &six),
        ("notes.txt", "x"),
        (".hidden.dfa", "x"),
        ("a.dfa", "\0"),
        ("c.nfa", "start: p"),
    ]);
    let run = folder.nerode(&["check", ".", "--format", "github"]);
    let lines: Vec<&str> = run.out.lines().map(|line| line.split("::").nth(1).unwrap()).collect();
    assert_eq!(
        lines[0].replace('\\', "/"),
        "warning file=./b/a%2C1.dfa,line=6,col=5,endLine=6,endColumn=6,title=equivalent-states"
    );
    assert_eq!(lines.len(), 3);
    assert!(run.refusal().contains("a.dfa: it is not text"));
}

#[test]
fn an_assertion_names_a_file_beside_its_own() {
    let own = format!(
        "{}assert equivalent \"aba.nfa\"\nallow: unreachable-state equivalent-states\n",
        example("contains-aba-subsets.dfa")
    );
    let folder = Folder::with(&[("sub/own.dfa", &own), ("sub/aba.nfa", &example("contains-aba.nfa"))]);
    assert_eq!(folder.nerode(&["check", "sub/own.dfa", "--format", "concise"]).ok(), "");
}

#[test]
fn no_escape_sequence_comes_from_a_file() {
    let text =
        "start: \u{1b}[31m\naccept: \u{9b}2J \u{1b}[31m # \u{1b}]0;x\u{7}\n\u{1b}[31m \u{1b} -> \u{1b}[31m\n";
    for arguments in [
        &["check", "-"][..],
        &["info", "-"],
        &["explain", "-"],
        &["explain", "-", "\u{1b}[31m"],
        &["run", "-", "\u{1b}"],
    ] {
        let run = Run::of(
            Command::new(BINARY).args(arguments).env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR"),
            text,
        );
        assert!(run.out.contains(r"\u{1b}[31m") || run.out.contains(r"\u{9b}"), "{run:?}");
        assert!(
            !["\u{1b}[31m", "\u{9b}", "\u{7}", "\u{1b}]"].iter().any(|sequence| run.out.contains(sequence)),
            "{run:?}"
        );
    }
}

#[test]
fn no_color_wins_over_a_forced_colour() {
    let coloured = |no_color: &str| {
        let mut command = Command::new(BINARY);
        Run::of(command.args(["check", "-"]).env("CLICOLOR_FORCE", "1").env("NO_COLOR", no_color), "x")
            .out
            .contains('\u{1b}')
    };
    assert_eq!([coloured(""), coloured("1")], [true, false]);
}

#[test]
fn every_command_has_an_example_in_its_help_and_a_completion() {
    let help = nerode(&["--help"], "").ok();
    let completions = nerode(&["completions", "bash"], "").ok();
    let listing = help.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let names = listing
        .lines()
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next());
    let commands: Vec<&str> = names.filter(|&name| name != "help").collect();
    assert!(commands.len() >= 12, "{commands:?}");
    for command in commands {
        assert!(
            nerode(&[command, "--help"], "").ok().contains(&format!("\n  nerode {command} ")),
            "{command}"
        );
        assert!(completions.contains(command));
    }
    assert_eq!(nerode(&["--version"], "").ok(), format!("nerode {}\n", env!("CARGO_PKG_VERSION")));
}
