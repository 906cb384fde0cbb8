//! Documents that hold several automata, or none.

use serde_json::{Value, json};

use crate::support::{Client, apply, at};

const URI: &str = "file:///notes.md";

/// Both have a state `p`. Only the second has states to merge.
const NOTES: &str = "\
# Notes

```dfa
start: p
accept: p
p a -> p
```

Then:

```dfa
start: p
accept: q r
p a -> q
q a -> r
r a -> r
```
";

fn open(client: &mut Client, uri: &str, language: &str, text: &str) -> Vec<Value> {
    let item = json!({"uri": uri, "languageId": language, "version": 1, "text": text});
    client.notify("textDocument/didOpen", json!({"textDocument": item}));
    client.next_diagnostics(uri, 1)
}

fn with_notes() -> (Client, Vec<Value>) {
    let mut client = Client::start_resolving();
    let diagnostics = open(&mut client, URI, "markdown", NOTES);
    (client, diagnostics)
}

fn edited(edit: &Value) -> String {
    apply(NOTES, &edit["documentChanges"][0]["edits"])
}

#[test]
fn findings_and_the_lens_stand_at_the_second_automaton() {
    let (mut client, diagnostics) = with_notes();
    assert_eq!(diagnostics.len(), 1, "{diagnostics:?}");
    assert_eq!(diagnostics[0]["code"], "equivalent-states");
    assert_eq!(diagnostics[0]["range"]["start"], json!({"line": 15, "character": 0}));
    let lenses = client.result("textDocument/codeLens", json!({"textDocument": {"uri": URI}}));
    assert_eq!(lenses.as_array().unwrap().len(), 2);
    assert_eq!(lenses[0]["command"]["command"], "");
    assert_eq!(lenses[1]["range"]["start"]["line"], 10);
    assert_eq!(lenses[1]["command"]["arguments"][0]["automaton"], 2);
}

#[test]
fn hover_and_completion_know_only_the_automaton_at_the_cursor() {
    let (mut client, _) = with_notes();
    let hover = client.result("textDocument/hover", at(URI, 15, 0));
    assert!(hover["contents"]["value"].as_str().unwrap().contains("= { q, r }"), "{hover}");
    assert_eq!(hover["range"]["start"], json!({"line": 15, "character": 0}));
    let mut targets = |line| {
        let list = client.result("textDocument/completion", at(URI, line, 7));
        let items = list["items"].as_array().unwrap().iter();
        let mut labels: Vec<String> = items.map(|item| item["label"].as_str().unwrap().into()).collect();
        labels.sort();
        labels
    };
    assert_eq!(targets(13), ["p", "q", "r"]);
    assert!(!targets(5).contains(&"q".into()));
    for method in ["hover", "completion"] {
        assert_eq!(client.result(&format!("textDocument/{method}"), at(URI, 8, 2)), Value::Null);
    }
}

#[test]
fn a_rename_stays_in_its_automaton() {
    let (mut client, _) = with_notes();
    let mut params = at(URI, 13, 0);
    params["newName"] = "first".into();
    let expected = NOTES.replace("start: p\naccept: q r\np a", "start: first\naccept: q r\nfirst a");
    assert_eq!(edited(&client.result("textDocument/rename", params)), expected);
}

#[test]
fn a_resolved_action_changes_only_its_automaton() {
    let (mut client, diagnostics) = with_notes();
    let actions = client.code_actions(URI, &diagnostics[0]["range"]);
    let is_quotient =
        |action: &&Value| action["title"].as_str().unwrap().starts_with("Replace with quotient");
    let resolved = client.result("codeAction/resolve", actions.iter().find(is_quotient).unwrap().clone());
    let expected = NOTES.replace("q r\np a -> q\nq a -> r\nr a -> r\n", "q\np a -> q\nq a -> q\n");
    assert_eq!(edited(&resolved["edit"]), expected);
}

#[test]
fn the_panel_asks_by_position_or_by_number() {
    let (mut client, _) = with_notes();
    let mut ask = |method: &str, line, automaton: Option<usize>| {
        let mut params = at(URI, line, 0);
        params["automaton"] = json!(automaton);
        client.result(&format!("nerode/{method}"), params)
    };
    assert_eq!(ask("status", 13, Some(1))["automaton"], 2);
    assert_eq!(ask("status", 8, Some(2))["automaton"], 2);
    assert_eq!(ask("status", 8, None)["automaton"], 1);
    assert_eq!(ask("status", 8, None)["automata"], 2);
    assert_eq!(ask("diagram", 0, None)["total"], 1);
    assert_eq!(ask("diagram", 0, Some(2))["total"], 3);
    assert_eq!(ask("diagram", 0, Some(3)), Value::Null);
}

#[test]
fn a_file_without_an_automaton_gets_nothing() {
    let picture = "\\begin{tikzpicture}\n\\node (a) {A};\n\\draw (a) -- (1,1);\n\\end{tikzpicture}\n";
    let files = [
        ("README.md", "markdown", "# Tool\n\n| Flag | Does |\n|---|---|\n| `-v` | Says more |\n"),
        ("paper.tex", "latex", picture),
        ("package.json", "json", "{\n  \"name\": \"tool\",\n  \"scripts\": {\"start\": \"node .\"}\n}\n"),
        ("ci.yml", "yaml", "on: push\njobs:\n  test:\n    steps:\n      - run: make\n"),
        ("prices.csv", "plaintext", "item,price\ntea,3\ncake,4\n"),
        ("todo.txt", "plaintext", "Buy milk.\nCall the bank before noon.\n"),
    ];
    let mut client = Client::start_resolving();
    for (name, language, text) in files {
        let uri = format!("file:///{name}");
        assert_eq!(open(&mut client, &uri, language, text), [] as [Value; 0], "{name}");
        let mut params = at(&uri, 1, 1);
        params["range"] = json!({"start": {"line": 0, "character": 0}, "end": {"line": 2, "character": 0}});
        params["context"] = json!({"diagnostics": [], "triggerKind": 1});
        params["options"] = json!({"tabSize": 2, "insertSpaces": true});
        assert_eq!(client.result("nerode/status", params.clone()), Value::Null, "{name}");
        let methods = "hover completion codeAction codeLens inlayHint documentSymbol foldingRange formatting \
                       semanticTokens/full";
        for method in methods.split(' ') {
            let result = client.result(&format!("textDocument/{method}"), params.clone());
            assert_eq!(result, Value::Null, "{method} in {name}");
        }
    }
}

#[test]
fn a_text_is_printed_without_being_opened() {
    let mut client = Client::start();
    let mut print = |text: &str, kind: &str, format: &str| {
        client.result("nerode/print", json!({"text": text, "kind": kind, "format": format}))
    };
    let forked = "start: p\naccept: \"<b>\"\np a -> p\np a -> \"<b>\"\n";
    let drawn = print(forked, "nfa", "svg");
    let svg = drawn["printed"]["text"].as_str().unwrap();
    assert!(svg.starts_with("<svg") && svg.contains("&lt;b&gt;") && !svg.contains("<b>"), "{svg}");
    assert_eq!(drawn["error"], Value::Null);

    for (kind, text) in [("mealy", "start: p\np a / beep -> p\n"), ("moore", "start: p\np/beep a -> p\n")] {
        let drawn = print(text, kind, "edges");
        assert!(drawn["printed"]["text"].as_str().unwrap().contains(&format!("kind: {kind}")), "{drawn}");
    }

    let broken = print("start: p\np a -> p\np b ->\n", "dfa", "svg");
    assert_eq!(broken["printed"], Value::Null);
    assert_eq!(broken["error"]["line"], 2);

    let refused = print(forked, "nfa", "png");
    assert!(refused["error"]["message"].as_str().unwrap().starts_with("The formats are"), "{refused}");
    assert_eq!(refused["error"]["line"], Value::Null);
}
