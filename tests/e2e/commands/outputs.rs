//! The commands on Mealy and Moore machines.

use serde_json::json;

use crate::support::{Folder, nerode};

/// `b` and `c` are equivalent, and nothing enters `lost`.
const MEALY: &str = "kind: mealy\n   0 1\n-> a b/x c/x\nb a/y b/x\nc a/y c/x\nlost a/z -\n";
/// `q` lacks a transition that `p` has.
const MOORE: &str = "kind: moore\n   go stay\n-> p/low q p\nq/low r -\nr/high p r\n";

fn check(text: &str, assertions: &str) -> String {
    let run = nerode(&["check", "-", "--format", "concise"], &format!("{text}{assertions}"));
    let failures = run.out.lines().filter_map(|line| line.split_once("error[assertion-failed]: "));
    failures.map(|(_, message)| format!("{message}\n")).collect()
}

#[test]
fn info_has_the_kind_and_the_classes_but_no_language() {
    let info = nerode(&["info", "-", "--format", "json"], MEALY).json();
    assert_eq!(info["kind"], "mealy");
    assert_eq!(info["classes"], json!([["a"], ["b", "c"]]));
    assert_eq!(info["unreachable"], json!(["lost"]));
    assert_eq!(info["outputs"], json!(["x", "y", "z"]));
    assert_eq!(
        [&info["minimal_live"], &info["empty"], &info["finite"]],
        [&json!(2), &json!(null), &json!(null)]
    );
    let partial = nerode(&["info", "-", "--format", "json"], MOORE).json();
    assert_eq!(
        [&partial["kind"], &partial["minimal_complete"], &partial["dead"]],
        [&json!("moore"), &json!(3), &json!([])]
    );
}

#[test]
fn a_run_gives_each_output_and_ends_at_a_missing_transition() {
    let run = nerode(&["run", "-", "010", "--format", "json"], MEALY);
    assert_eq!((run.code, &run.json()["runs"][0]["outputs"]), (0, &json!(["x", "x", "y"])));
    let stuck = nerode(&["run", "-", "go stay go", "--format", "json"], MOORE);
    assert_eq!((stuck.code, &stuck.json()["runs"][0]["outputs"]), (1, &json!(["low", "low", null])));
    let unknown = nerode(&["run", "-", "02"], MEALY);
    assert_eq!(
        (unknown.code, &*unknown.out),
        (1, "\"02\" gives \"x\" ∅: `2` is not in the alphabet.\n  a -0/x-> b\n")
    );
}

#[test]
fn a_witness_has_both_outputs() {
    let pair = nerode(&["explain", "-", "a", "b", "--format", "json"], MEALY).json();
    assert_eq!(
        [&pair["word"], &pair["outputs"], &pair["accepted_from"]],
        [&json!(["0"]), &json!(["x", "y"]), &json!(null)]
    );
    let pair =
        nerode(&["explain", "-", "b", "lost", "--format", "json"], &MEALY.replace("a/z", "a/y")).json();
    assert_eq!([&pair["word"], &pair["outputs"]], [&json!(["1"]), &json!(["x", null])]);
    let table = nerode(&["explain", "-", "--format", "json"], MEALY).json();
    assert_eq!(table["passes"][0]["marks"][0]["outputs"], json!(["x", "y"]));
    assert_eq!(table["unmarked"], json!([["b", "c"]]));
}

#[test]
fn what_needs_a_language_says_so() {
    let commands: [&[&str]; 10] = [
        &["words", "-"],
        &["pump", "-"],
        &["op", "complement", "-"],
        &["op", "determinize", "-"],
        &["op", "union", "re:a", "-"],
        &["convert", "-", "--to", "regex"],
        &["minimize", "-", "--complete"],
        &["explain", "-", "--words", "go", "stay"],
        &["explain", "-", "--partition", "p | q | r"],
        &["equiv", "--subset", "-", "re:a"],
    ];
    for command in commands {
        let refusal = nerode(command, MOORE).refusal();
        assert!(
            refusal.contains("needs a language, and a Moore machine has outputs"),
            "{command:?}: {refusal}"
        );
    }
    assert!(nerode(&["equiv", "re:a", "-"], MOORE).refusal().contains("- is a Moore machine"));
    assert!(nerode(&["convert", "-", "--to", "att"], MOORE).refusal().contains("cannot hold the outputs"));
    assert!(check(MOORE, "assert accepts go\n").contains("needs a language"));
}

#[test]
fn outputs_are_asserted_as_a_word_or_one_by_one() {
    assert_eq!(
        check(
            MEALY,
            "assert outputs 010 = xxy\nassert outputs \"0 1\"=\"x x\"\nassert outputs 0 0 = x y\nassert outputs ε = ε\n"
        ),
        ""
    );
    let moore = "assert outputs \"go go\" = \"low low high\"\nassert outputs \"go go\" = \"low high\"\nassert outputs \"go stay\" = \"low low\" ∅\nassert outputs \"go stay\" = low ∅\n";
    assert_eq!(check(MOORE, moore), "");
    let spaced = "kind: mealy\nstart: p\np hello / \"Alert Fatal\" -> p\np bye / \"\" -> p\n";
    assert_eq!(
        check(
            spaced,
            "assert outputs hello = \"Alert Fatal\"\nassert outputs \"bye hello\" = \"\" \"Alert Fatal\"\n"
        ),
        ""
    );

    assert_eq!(check(MEALY, "assert outputs 01 = xy\n"), "\"01\" gives \"xx\", and not xy.\n");
    assert_eq!(check(MEALY, "assert outputs 01 = x\n"), "\"01\" gives \"xx\", and not x.\n");
    assert!(
        check(MOORE, "assert outputs \"go stay\" = \"low low\"\n")
            .contains("`q` has no transition on `stay`")
    );
    assert!(check(MOORE, "assert outputs \"go stay\" = high ∅\n").contains("and not high ∅"));
    assert!(check(MOORE, "assert outputs ε = \"\"\n").contains("ε gives \"low\""));
    assert!(check("start: p\naccept: p\np a -> p\n", "assert outputs a = a\n").contains("kind: mealy"));
}

#[test]
fn the_other_kind_and_the_quotient_are_equivalent() {
    let folder = Folder::with(&[("a.mealy", MEALY), ("b.moore", MOORE)]);
    for (input, command, output, kind) in [
        ("a.mealy", &["op", "moore"][..], "a.moore", "moore"),
        ("b.moore", &["op", "mealy"], "b.mealy", "mealy"),
        ("a.mealy", &["minimize"], "small.dfa", "mealy"),
        ("a.mealy", &["minimize", "--canonical"], "canonical.dot", "mealy"),
        ("b.moore", &["convert"], "b.jff", "moore"),
    ] {
        folder.nerode(&[command, &[input, "-o", output]].concat()).ok();
        assert_eq!(folder.nerode(&["info", output, "--format", "json"]).json()["kind"], kind);
        folder.nerode(&["equiv", input, output]).ok();
    }
    let canonical = |file| folder.nerode(&["minimize", file, "--canonical"]).ok();
    assert_eq!(canonical("a.mealy"), canonical("canonical.dot"));
}

#[test]
fn a_kind_that_only_the_ending_declares_is_written_into_another_file() {
    let folder = Folder::with(&[("a.mealy", MEALY.trim_start_matches("kind: mealy\n"))]);
    for command in [&["minimize"][..], &["convert", "--to", "table"], &["convert"]] {
        folder.nerode(&[command, &["a.mealy", "-o", "b.dfa"]].concat()).ok();
        folder.nerode(&["equiv", "a.mealy", "b.dfa"]).ok();
    }
}

#[test]
fn a_fence_is_minimized_within_its_document_and_needs_no_kind() {
    let document = |edges: &str| format!("Some prose.\n\n> ```mealy\n> start: p\n{edges}> ```\n");
    let minimal = document("> p a / 0 -> p\n");
    let folder = Folder::with(&[("a.md", &document("> p a / 0 -> q\n> q a / 0 -> p\n"))]);
    assert_eq!(folder.nerode(&["minimize", "a.md"]).ok(), minimal);
    assert!(folder.nerode(&["minimize", "a.md#1"]).ok().starts_with("kind: mealy\n"));
    folder.nerode(&["minimize", "a.md", "-o", "b.md"]).ok();
    folder.nerode(&["minimize", "a.md", "--in-place"]).ok();
    assert_eq!([folder.read("a.md"), folder.read("b.md")], [&*minimal; 2]);
}

#[test]
fn a_table_becomes_edges_in_place_under_its_own_ending() {
    let fenced = format!("```moore\n{MOORE}```\n");
    let folder = Folder::with(&[("a.mealy", MEALY), ("b.moore", MOORE), ("c.md", &fenced), ("old", MOORE)]);
    folder.nerode(&["minimize", "a.mealy", "--in-place", "--to", "edges"]).ok();
    assert!(folder.read("a.mealy").contains("start: a"));
    for file in ["b.moore", "c.md"] {
        folder.nerode(&["minimize", file, "--in-place", "--canonical"]).ok();
        assert!(folder.read(file).contains("start: q0"));
        folder.nerode(&["equiv", file, "old"]).ok();
    }
}

#[test]
fn another_file_is_asserted_equivalent_by_its_outputs() {
    let asserting = format!("{MEALY}assert equivalent \"b.mealy\"\n");
    let folder =
        Folder::with(&[("a.mealy", &asserting), ("b.mealy", &MEALY.replace("c a/y c/x", "c a/y c/z"))]);
    let out = folder.nerode(&["check", "a.mealy", "--format", "concise"]).out;
    assert!(out.contains("\"11\" gives `x` here, but gives `z` in `b.mealy`."), "{out}");
    let answer = folder.nerode(&["equiv", "a.mealy", "b.mealy", "--format", "json"]).json();
    assert_eq!([&answer["word"], &answer["outputs"]], [&json!(["1", "1"]), &json!(["x", "z"])]);
}

#[test]
fn a_scanner_is_still_an_acceptor_for_what_needs_a_language() {
    let scanner = ".STATES\nstart\nPLUS!\n?DOT!\n.TRANSITIONS\nstart + PLUS\nstart . ?DOT\n";
    assert_eq!(nerode(&["info", "-", "--format", "json"], scanner).json()["kind"], "moore");
    assert_eq!(nerode(&["words", "-"], scanner).ok(), "+\n.\n");
    for command in
        [&["equiv", "-", "re:[+.]"][..], &["convert", "-", "--to", "att"], &["op", "complement", "-"]]
    {
        let run = nerode(command, scanner);
        assert!(run.code == 0 && run.err.contains("without its kinds of token"), "{run:?}");
    }
    nerode(&["words", "-", "--token-kinds", "yes"], scanner).refusal();
    assert!(nerode(&["minimize", "-", "--complete"], scanner).refusal().contains("`--token-kinds no`"));
    assert!(nerode(&["op", "mealy", "-"], scanner).ok().starts_with("kind: mealy"));

    let runs = nerode(&["run", "-", "+", "", "--format", "json"], scanner);
    assert_eq!((runs.code, &runs.json()["runs"][0]["accepted"]), (1, &json!(true)));
    assert_eq!(runs.json()["runs"][1]["accepted"], false);

    let folder = Folder::with(&[("a.dfa", scanner)]);
    folder.nerode(&["minimize", "a.dfa", "--in-place", "--to", "att"]).refusal();
    folder.nerode(&["convert", "a.dfa", "--to", "att", "-o", "a.dfa"]).refusal();
    assert_eq!(folder.read("a.dfa"), scanner);
}

#[test]
fn dont_cares_and_assertions_that_will_fail_are_told() {
    for command in ["minimize", "info"] {
        let err = nerode(&[command, "-"], "kind: mealy\n0 1\n-> a b/- a/1\nb a/0 b/1\n").err;
        assert!(err.contains("[dont-care]"), "{err}");
    }
    let err = nerode(&["op", "mealy", "-"], &format!("{MOORE}assert outputs go = \"low low\"\n")).err;
    assert!(err.contains("begins with the start's output"), "{err}");
}
