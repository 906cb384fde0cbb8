//! What we write and edit is handed to the tools that own the formats, and what they write is read.

use std::process::Command;

use crate::support::{Folder, Run, has_python_module, has_tool};

/// Words that end in `ab`, with an ε move.
const NFA: &str = "start: s\naccept: f\ns a b -> s\ns eps -> t\nt a -> u\nu b -> f\n";
const LANGUAGE: &str = "re:(a|b)*ab";

fn shell(folder: &Folder, line: &str) -> String {
    Run::of(Command::new("sh").args(["-c", line]).current_dir(folder.path("")), "").ok()
}

/// Loads a DFA with AALpy, and has that write it again, to `theirs.dot`.
fn pass_through_aalpy(folder: &Folder, file: &str) {
    let script = "import sys; from aalpy.utils import load_automaton_from_file as load; \
                  load(sys.argv[1], 'dfa').save('theirs')";
    Run::of(Command::new("python3").args(["-c", script, file]).current_dir(folder.path("")), "").ok();
    folder.nerode(&["equiv", file, "theirs.dot"]).ok();
}

#[test]
fn aalpy_loads_what_we_write_and_what_we_edit() {
    if !has_python_module("aalpy") {
        return;
    }
    let partial = "start: p\naccept: q r\np a b -> q\np c -> r\nq a -> p\nr a -> p\nlost a -> p\n";
    let folder = Folder::with(&[("in.nfa", NFA), ("partial.dfa", partial)]);
    folder.nerode(&["op", "determinize", "in.nfa", "-o", "subsets.dot"]).ok();
    pass_through_aalpy(&folder, "subsets.dot");
    folder.nerode(&["convert", "partial.dfa", "-o", "ours.dot"]).ok();
    pass_through_aalpy(&folder, "ours.dot");
    std::fs::rename(folder.path("theirs.dot"), folder.path("edited.dot")).unwrap();
    folder.nerode(&["minimize", "edited.dot", "--in-place", "--complete"]).ok();
    pass_through_aalpy(&folder, "edited.dot");
    let info = folder.nerode(&["info", "theirs.dot", "--format", "json"]).json();
    assert_eq!((&info["states"], &info["complete"]), (&3.into(), &true.into()));
}

#[test]
fn aalpy_finds_our_quotients_bisimilar_to_machines_with_outputs() {
    if !has_python_module("aalpy") {
        return;
    }
    let script = "import sys; from aalpy.utils import bisimilar, load_automaton_from_file as load; \
                  old, new = (load(file, sys.argv[1]) for file in sys.argv[2:]); \
                  print(bisimilar(old, new), len(new.states))";
    let graph = |nodes: [&str; 3], labels: [&str; 3]| {
        let mut text = String::from("digraph learned {\n");
        for (state, target) in [1, 2, 1].into_iter().enumerate() {
            text += &format!("s{state} [label=\"s{state}{}\"];\n", nodes[state]);
            text += &format!("s{state} -> s{target} [label=\"{}\"];\n", labels[state]);
        }
        text + "__start0 [label=\"\", shape=none];\n__start0 -> s0 [label=\"\"];\n}\n"
    };
    let mealy = graph([""; 3], ["ACK(V,0)/", "ACK(V,0)/Alert / Closed", "ACK(V,0)/Alert / Closed"]);
    let moore = graph(["|7", "|DATA|END", "|DATA|END"], ["tick"; 3]);
    for (kind, text) in [("mealy", mealy), ("moore", moore)] {
        let folder = Folder::with(&[("old.dot", &text), ("edited.dot", &text)]);
        folder.nerode(&["minimize", "edited.dot", "--in-place"]).ok();
        folder.nerode(&["minimize", "old.dot", "-o", "between.jff"]).ok();
        folder.nerode(&["convert", "between.jff", "-o", "afresh.dot"]).ok();
        for file in ["edited.dot", "afresh.dot"] {
            let mut python = Command::new("python3");
            python.args(["-c", script, kind, "old.dot", file]).current_dir(folder.path(""));
            assert_eq!(Run::of(&mut python, "").ok().trim(), "True 2", "{}", folder.read(file));
        }
    }
}

#[test]
fn openfst_compiles_what_we_write_and_what_we_edit() {
    if !has_tool("fstcompile") {
        return;
    }
    let folder = Folder::with(&[
        ("in.nfa", NFA),
        ("ours.syms", "@0@ 0\na 1\nb 2\n"),
        ("theirs.syms", "<eps> 0\na 1\nb 2\n"),
    ]);
    folder.nerode(&["convert", "in.nfa", "-o", "ours.att"]).ok();
    shell(&folder, "fstcompile --isymbols=ours.syms --osymbols=ours.syms ours.att nfa.fst");
    shell(&folder, "fstprint --acceptor --isymbols=theirs.syms nfa.fst edited.att");
    folder.nerode(&["minimize", "edited.att", "--in-place"]).ok();
    shell(&folder, "fstcompile --acceptor --isymbols=theirs.syms edited.att dfa.fst");
    shell(&folder, "fstrmepsilon nfa.fst | fstdeterminize | fstequivalent - dfa.fst");
    shell(&folder, "fstdraw --isymbols=theirs.syms --osymbols=theirs.syms nfa.fst drawn.dot");
    let drawn = folder.nerode(&["equiv", "drawn.dot", LANGUAGE]);
    assert_eq!((drawn.code, drawn.err.as_str()), (0, ""));
}

#[test]
fn foma_reads_our_awkward_symbols_and_we_read_its_drawing() {
    if !has_tool("foma") {
        return;
    }
    let folder =
        Folder::with(&[("in.nfa", "start: p\naccept: r\np \" \" 0 \",\" -> q\nq eps -> r\nr a -> p\n")]);
    folder.nerode(&["convert", "in.nfa", "-o", "ours.att"]).ok();
    shell(&folder, "foma -q -e 'read att ours.att' -e 'print dot > drawn.dot' -e 'write att theirs.att' -s");
    for file in ["drawn.dot", "theirs.att"] {
        let run = folder.nerode(&["equiv", "in.nfa", file]);
        assert_eq!((run.code, run.err.as_str()), (0, ""), "{}", folder.read(file));
    }
    assert!(shell(&folder, "foma -q -e 'read att ours.att' -e 'print sigma' -s").contains("Size: 4."));
}
