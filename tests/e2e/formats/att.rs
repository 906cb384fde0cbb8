use std::process::Command;

use crate::support::{Folder, Run, example, has_tool, nerode};

#[test]
fn foma_reads_what_we_write_and_we_read_what_it_writes() {
    if !has_tool("foma") {
        return;
    }
    let folder = Folder::with(&[("in.nfa", &example("contains-aba.nfa"))]);
    folder.nerode(&["convert", "in.nfa", "-o", "ours.att"]).ok();
    let script = ["-q", "-e", "read att ours.att", "-e", "minimize net", "-e", "write att theirs.att", "-s"];
    Run::of(Command::new("foma").args(script).current_dir(folder.path("")), "").ok();
    assert_eq!(folder.nerode(&["info", "theirs.att", "--format", "json"]).json()["states"], 4);
    folder.nerode(&["equiv", "in.nfa", "theirs.att"]).ok();
}

#[test]
fn the_quotient_keeps_the_columns_and_the_start_first() {
    let text = "3 1 a\n1 4 a\n3 2 b\n2 4 a\n4\n";
    assert_eq!(nerode(&["minimize", "-"], text).ok(), "3 1 a\n1 4 a\n3 1 b\n4\n");
    let first_arc_is_dead = "0 9 a\n1 1 a\n0 1 b\n1\n";
    assert_eq!(nerode(&["minimize", "-"], first_arc_is_dead).ok(), "0 1 b\n1 1 a\n1\n");
}

#[test]
fn zero_is_epsilon_only_in_three_columns_of_numbers() {
    let kind = |text| nerode(&["info", "-", "--format", "json"], text).json()["kind"].clone();
    assert_eq!(kind("0 1 0\n1 2 7\n2\n"), "nfa");
    assert_eq!(kind("0 1 0\n1 2 a\n2\n"), "dfa");
    assert_eq!(kind("0\t1\t0\t0\n1\n"), "dfa");
}

#[test]
fn weights_are_noted_and_a_transducer_is_refused() {
    let weighted = nerode(&["check", "-", "--format", "concise"], "0 0 a 0.5\n0 1.5\n").ok();
    assert_eq!(
        weighted,
        "-:1:7: information[ignored-weights]: Weights are ignored: this is read as a plain automaton.\n"
    );
    assert!(nerode(&["info", "-"], "0\t1\ta\tb\n1\n").refusal().contains("Transducers are not supported"));
}

#[test]
fn our_own_language_is_read_under_any_ending_even_without_an_edge() {
    for name in ["a.att", "a.rg", "a.mata", "a.dot", "a.jff"] {
        let folder = Folder::with(&[(name, "start: p\np x -> q\n")]);
        assert_eq!(folder.nerode(&["minimize", name]).ok(), "alphabet: x\nstart: p\n", "{name}");
    }
}

#[test]
fn foma_style_lines_read_as_those_with_spaces_do() {
    let arcs = (0..3000u32)
        .map(|at| format!("{}\t{}\ta\ta\n{}\n", u64::from(at).pow(3) % 20_000_003, at * 7, at * 11));
    let text: String = arcs.collect();
    let edges = |text: &str| nerode(&["convert", "-", "--to", "edges"], text).ok();
    assert_eq!(edges(&text), edges(&text.replace('\t', " ")));
}
