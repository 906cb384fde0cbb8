//! Doubts, as every command tells them and as the editor shows them.

use serde_json::json;

use crate::support::{Client, Folder, apply};

const DOUBTFUL: &str = "start: p\naccept: q\np 0 -> p\np e -> q\n";
const WEIGHTED: &str = "0 1 a 0.5\n0 2 b 0.5\n1 1.0\n2 9.0\n";

#[test]
fn every_command_tells_its_operands_doubts() {
    let folder = Folder::with(&[("a.dfa", DOUBTFUL), ("all/b.dfa", DOUBTFUL)]);
    let told = "doubt: a.dfa:4:3: `e` is read as one symbol, but it may mean ε, the empty word. [ambiguous-symbol]\n";
    let reports: [&[&str]; 6] = [
        &["info", "a.dfa"],
        &["explain", "a.dfa"],
        &["run", "a.dfa", "e"],
        &["pump", "a.dfa", "00e"],
        &["equiv", "re:0", "a.dfa"],
        &["equiv", "a.dfa", "all"],
    ];
    let others: [&[&str]; 4] = [
        &["minimize", "a.dfa"],
        &["convert", "a.dfa", "--to", "dot"],
        &["op", "union", "re:0", "a.dfa"],
        &["fmt", "a.dfa"],
    ];
    for command in reports.into_iter().chain(others) {
        assert_eq!(folder.nerode(command).err.matches(told).count(), 1, "{command:?}");
    }
    let doubts = json!([{
        "path": "a.dfa",
        "code": "ambiguous-symbol",
        "severity": "warning",
        "message": "`e` is read as one symbol, but it may mean ε, the empty word.",
        "range": {"start": {"line": 4, "column": 3}, "end": {"line": 4, "column": 4}},
        "fixes": ["Write `e` as ε", "Keep `e` as a symbol"],
    }]);
    let json = |command: &[&str]| folder.nerode(&[command, &["--format", "json"]].concat()).json();
    for command in reports {
        assert_eq!(json(command)["doubts"], doubts, "{command:?}");
    }
    assert_eq!(json(&["check", "a.dfa"])["files"][0]["doubts"], doubts);
    assert_eq!(json(&["equiv", "re:0", "all"])["files"][0]["doubts"][0]["code"], "ambiguous-symbol");
    assert_eq!(json(&["info", "re:0+1"])["doubts"][0]["path"], "re:0+1");
    assert_eq!(json(&["info", "re:0|1"])["doubts"], json!([]));
}

#[test]
fn a_files_symbol_is_no_operator_in_an_expression_beside_it() {
    let folder = Folder::with(&[(
        "a.dfa",
        "alphabet: 0 U ^\nstart: p\naccept: s\np 0 -> q\nq U -> r\nr 0 -> s\ns ^ -> s\n",
    )]);
    let run = folder.nerode(&["equiv", "a.dfa", "re:0U0^*"]);
    assert_eq!((run.code, run.err.as_str()), (0, ""));
}

#[test]
fn the_input_is_overwritten_under_a_doubt_only_by_force() {
    let folder = Folder::with(&[("a.att", WEIGHTED)]);
    let overwriting: [&[&str]; 5] = [
        &["minimize", "a.att", "--in-place"],
        &["minimize", "a.att", "--in-place", "--canonical"],
        &["minimize", "a.att", "-o", "./a.att"],
        &["convert", "a.att", "-o", "a.att"],
        &["op", "union", "re:a", "a.att", "-o", "a.att"],
    ];
    for command in overwriting {
        let refusal = folder.nerode(command).refusal();
        assert!(refusal.contains("`ignored-weights` on line 1") && refusal.contains("--force"), "{refusal}");
        assert_eq!(folder.read("a.att"), WEIGHTED);
    }
    folder.nerode(&["minimize", "a.att", "-o", "b.att"]).ok();
    folder.nerode(&["minimize", "a.att", "--in-place", "--force"]).ok();
    assert_eq!(folder.read("a.att"), "0 1 a 0.5\n0 1 b 0.5\n1 1.0\n");
}

#[test]
fn in_place_refuses_a_format_that_cannot_be_read() {
    let text = "a\n-> * p p\n";
    let folder = Folder::with(&[("a.dfa", text)]);
    for format in ["regex", "svg", "mermaid"] {
        assert!(
            folder
                .nerode(&["minimize", "a.dfa", "--in-place", "--to", format])
                .refusal()
                .contains("not read")
        );
        assert_eq!(folder.read("a.dfa"), text);
    }
}

#[test]
fn an_assertion_says_that_the_other_file_is_in_doubt() {
    let folder = Folder::with(&[
        ("a.dfa", "start: p\naccept: q\np a b -> q\nassert equivalent b.att\n"),
        ("b.att", WEIGHTED),
    ]);
    let found = folder.nerode(&["check", "a.dfa", "--format", "concise"]).out;
    assert!(
        found.contains("a.dfa:4:19: information[ignored-weights]: `b.att` has this doubt on line 1"),
        "{found}"
    );
}

#[test]
fn the_editor_offers_each_reading_and_refuses_an_edit_that_destroys() {
    let mut client = Client::start();
    let folder = Folder::with(&[]);
    let uri = folder.uri("a.nfa");
    let diagnostics = client.open(&uri, DOUBTFUL);
    let actions = client.code_actions(&uri, &diagnostics[0]["range"]);
    let fixed = |title: &str| {
        let action = actions.iter().find(|action| action["title"] == title).unwrap();
        apply(DOUBTFUL, &action["edit"]["documentChanges"][0]["edits"])
    };
    assert_eq!(fixed("Write `e` as ε"), DOUBTFUL.replace("p e", "p ε"));
    assert_eq!(fixed("Keep `e` as a symbol"), DOUBTFUL.replace("p e", "p \"e\""));
    let uri = folder.uri("a.att");
    client.open(&uri, WEIGHTED);
    let ticket = json!({"uri": uri, "version": 1, "action": "quotient"});
    let reply = client
        .request("workspace/executeCommand", json!({"command": "nerode.applyAction", "arguments": [ticket]}));
    assert!(reply["error"]["message"].as_str().unwrap().contains("would lose the weights"), "{reply}");
}

#[test]
fn an_output_that_is_the_input_keeps_its_comments_and_stays_readable() {
    let text = "# Mine.\nstart: p\naccept: p\np a -> p\n";
    let folder = Folder::with(&[("a.dfa", text)]);
    for command in ["minimize", "convert"] {
        for (format, why) in [("regex", "is not read"), ("att", "would lose its comments")] {
            let refusal = folder.nerode(&[command, "a.dfa", "--to", format, "-o", "a.dfa"]).refusal();
            assert!(refusal.contains(why), "{refusal}");
        }
    }
    assert_eq!(folder.read("a.dfa"), text);
}

#[test]
fn an_expression_is_first_read_with_the_symbols_of_the_file() {
    let folder = Folder::with(&[("a.dfa", "start: p\naccept: q\np · -> q\nq · -> q\n")]);
    folder.nerode(&["equiv", "re:··*", "a.dfa"]).ok();
    folder.nerode(&["equiv", "a.dfa", "re:··*"]).ok();
}

#[test]
fn trimming_a_format_that_must_be_complete_is_noted() {
    let text = "states = {p,d}\ninput_alphabet = {a}\nstart_state = p\naccept_states = {p}\ndelta = p,a -> d; d,a -> d;\n";
    let run = Folder::with(&[("a.dfa", text)]).nerode(&["minimize", "a.dfa", "--trim"]);
    assert!(run.code == 0 && run.err.contains("the result lacks transitions"), "{run:?}");
}

#[test]
fn a_refusal_to_minimize_a_scanner_names_both_ways() {
    let text = ".STATES\ns\nPLUS!\nMINUS!\nLOST!\n.TRANSITIONS\ns + PLUS\ns - MINUS\n";
    let folder = Folder::with(&[("a.dfa", text)]);
    let refused = folder.nerode(&["minimize", "a.dfa", "--in-place"]);
    assert!(refused.err.contains("`--token-kinds yes` keeps the kinds of token, and `--token-kinds no`"));
    assert_eq!(folder.read("a.dfa"), text);
    folder.nerode(&["minimize", "a.dfa", "--in-place", "--token-kinds", "yes"]).ok();
    assert_eq!(folder.read("a.dfa"), text.replace("LOST!\n", ""));
    folder.nerode(&["minimize", "a.dfa", "--in-place", "--token-kinds", "no"]).ok();
    assert_eq!(folder.read("a.dfa"), ".STATES\ns\nPLUS!\n.TRANSITIONS\ns + PLUS\ns - PLUS\n");
}
