//! Markdown and LaTeX documents on the command line.

use std::process::Command;

use crate::support::{Folder, has_tool, root};

const SMALL: &str = "```dfa\nstart: p\naccept: p\np a -> p\n```\n";
const LARGE: &str = "```dfa\nstart: p\naccept: p q\np a -> q\nq a -> p\nassert equivalent \"#1\"\n```\n";

fn notes() -> Folder {
    Folder::with(&[("notes.md", &format!("# Notes\n\n{SMALL}\nAnd:\n\n{LARGE}")), ("README.md", "# Hello\n")])
}

#[test]
fn a_number_names_one_automaton_and_none_is_taken_without() {
    let folder = notes();
    assert_eq!(folder.nerode(&["info", "notes.md#2", "--format", "json"]).json()["states"], 2);
    folder.nerode(&["equiv", "notes.md#1", "notes.md#2"]).ok();
    assert!(folder.nerode(&["info", "notes.md"]).refusal().contains("holds 2 automata"));
    assert!(folder.nerode(&["info", "notes.md#3"]).refusal().contains("only #1 to #2"));
    folder.write("notes.md#2", "start: other\n");
    assert_eq!(folder.nerode(&["info", "notes.md#2", "--format", "json"]).json()["states"], 1);
}

#[test]
fn check_covers_all_and_a_folder_search_takes_documents_only_when_asked() {
    let folder = notes();
    let named = folder.nerode(&["check", "notes.md", "--format", "concise"]);
    assert!(named.out.starts_with("notes.md:15:1: warning[equivalent-states]"), "{named:?}");
    assert_eq!(named.out.lines().count(), 1);
    assert_eq!(folder.nerode(&["check", "."]).ok(), "Checked 0 files: no errors or warnings.\n");
    for endings in ["md", "all", "tex,*.MD"] {
        assert!(
            folder
                .nerode(&["check", ".", "--include", endings])
                .out
                .ends_with("Checked 1 file: 1 warning.\n")
        );
    }
}

#[test]
fn only_an_edit_goes_back_into_the_document() {
    let folder = notes();
    let before = folder.read("notes.md");
    assert!(folder.nerode(&["minimize", "notes.md#2"]).ok().starts_with("start: p\naccept: p\np a -> p\n"));
    for command in [&["convert", "notes.md#2", "--to", "edges"][..], &["op", "star", "notes.md#2"]] {
        let refusal = folder.nerode(&[command, &["-o", "notes.md"]].concat()).refusal();
        assert!(refusal.contains("the rest of the document would be lost"));
    }
    folder.nerode(&["minimize", "notes.md#2", "--in-place"]).ok();
    assert_eq!(folder.read("notes.md"), before.replace("p q\np a -> q\nq a -> p", "p\np a -> p"));
}

#[test]
fn the_homework_compiles_after_each_edit() {
    if !has_tool("pdflatex") {
        return;
    }
    let homework = std::fs::read_to_string(root().join("examples/documents/homework.tex")).unwrap();
    let folder = Folder::with(&[("homework.tex", &homework)]);
    for operand in ["homework.tex#1", "homework.tex#2", "homework.tex#3"] {
        folder.nerode(&["minimize", operand, "--in-place", "--complete"]).ok();
    }
    assert!(folder.read("homework.tex").contains("\\coordinate"));
    folder.nerode(&["check", "homework.tex"]).ok();
    let arguments = ["-interaction=nonstopmode", "-halt-on-error", "homework.tex"];
    let compiled = Command::new("pdflatex").args(arguments).current_dir(folder.path("")).output().unwrap();
    assert!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stdout));
}
