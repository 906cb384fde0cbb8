//! The requests of docs/protocol.md.

use serde_json::{Value, json};

use crate::support::{Client, at, example};

const URI: &str = "untitled:Untitled-1";

fn open(text: &str) -> Client {
    let mut client = Client::start();
    client.open(URI, text);
    client
}

fn ask(client: &mut Client, method: &str, mut params: Value) -> Value {
    params["textDocument"] = json!({"uri": URI});
    let mut response = client.request(&format!("nerode/{method}"), params);
    if response["error"].is_null() { response["result"].take() } else { response["error"]["message"].take() }
}

fn column(rows: &Value, pointer: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row.pointer(pointer).cloned().unwrap_or_default()).collect()
}

#[test]
fn the_status_links_a_position_and_a_state() {
    let mut client = open(&example("six-to-four.dfa"));
    let range = json!({"start": {"line": 4, "character": 4}, "end": {"line": 4, "character": 5}});
    let expected = json!({"version": 1, "automaton": 1, "automata": 1, "error": null, "state": {"name": "1", "range": range}});
    assert_eq!(client.result("nerode/status", at(URI, 3, 8)), expected);
    assert_eq!(ask(&mut client, "status", json!({"state": "1"})), expected);
    assert_eq!(client.result("nerode/status", at("untitled:not-open", 0, 0)), Value::Null);
}

#[test]
fn a_file_with_errors_has_a_status_but_no_facts() {
    let mut client = open("start: p\np a -> p\np b ->\n");
    assert_eq!(ask(&mut client, "status", json!({}))["error"]["range"]["start"]["line"], 2);
    let params = json!({"word": "a", "states": ["p", "p"], "format": "edges"});
    for method in ["diagram", "run", "compare", "marking", "subsets", "export"] {
        assert_eq!(ask(&mut client, method, params.clone()), "The file has errors.");
    }
}

#[test]
fn the_diagram_has_classes_and_a_quotient() {
    let mut client = open(&example("six-to-four.dfa"));
    let diagram = ask(&mut client, "diagram", json!({}));
    assert_eq!(
        (&diagram["total"], &diagram["needed"], &diagram["version"]),
        (&json!(6), &json!(4), &json!(1))
    );
    assert_eq!(
        column(&diagram["states"], "/class/label"),
        json!(["[ε]", "[a]", "[a]", "[aa]", "[aa]", "[aaa]"])
    );
    let class = json!({"representative": "1", "size": 2, "label": "[a]"});
    assert_eq!(
        diagram["states"][2],
        json!({"name": "2", "start": false, "accepting": true, "reachable": true, "dead": false, "ghost": false,
               "helper": false, "continues": false, "class": class})
    );
    let quotient = ask(&mut client, "diagram", json!({"quotient": true}));
    assert_eq!(column(&quotient["states"], "/name"), json!(["0", "1", "3", "5"]));
    assert_eq!(quotient["states"][1]["class"], class);
    assert_eq!(quotient["edges"][0], json!({"from": "0", "to": "1", "label": "a, b", "symbols": "a, b"}));
}

#[test]
fn a_word_is_run_from_the_start_or_from_a_state() {
    let mut client = open(&example("six-to-four.dfa"));
    let steps = json!([
        {"states": ["0"], "count": 1, "edges": []},
        {"states": ["2"], "count": 1, "edges": [["0", "2"]]},
    ]);
    assert_eq!(
        ask(&mut client, "run", json!({"word": "b"})),
        json!({"version": 1, "word": ["b"], "text": "b", "outcome": "accepted", "steps": steps})
    );
    assert_eq!(ask(&mut client, "run", json!({"word": ["b"], "from": "1"}))["outcome"], "rejected");
    assert_eq!(
        ask(&mut client, "run", json!({"word": "", "from": "nowhere"})),
        "There is no state `nowhere`."
    );
}

#[test]
fn two_states_are_separated_or_shown_alike() {
    let mut client = open(&example("six-to-four.dfa"));
    let runs = &ask(&mut client, "compare", json!({"states": ["1", "5"]}))["runs"];
    assert_eq!(column(runs, "/text"), json!(["a", "a"]));
    assert_eq!(column(runs, "/outcome"), json!(["rejected", "accepted"]));
    let moves = json!([{"symbol": "a", "to": ["3", "4"]}, {"symbol": "b", "to": ["4", "3"]}]);
    assert_eq!(
        ask(&mut client, "compare", json!({"states": ["1", "2"]})),
        json!({"version": 1, "equivalent": true, "accepting": true, "moves": moves, "more_moves": 0})
    );
}

#[test]
fn two_words_are_run_with_the_suffix_that_separates_them() {
    let mut client = open(&example("six-to-four.dfa"));
    let apart = ask(&mut client, "compareWords", json!({"words": ["", ["a", "b"]]}));
    assert_eq!(json!([apart["equivalent"], apart["suffix"]]), json!([false, ["a", "a"]]));
    assert_eq!(column(&apart["runs"], "/text"), json!(["aa", "abaa"]));
    assert_eq!(ask(&mut client, "compareWords", json!({"words": ["ab", "aa"]}))["equivalent"], true);
    assert_eq!(ask(&mut client, "compareWords", json!({"words": ["a", "c"]})), "`c` is not in the alphabet.");
    let long = ask(&mut client, "compareWords", json!({"words": ["a".repeat(1001), "a"]}));
    assert!(long.as_str().unwrap().contains("at most 1,000"), "{long}");
}

#[test]
fn two_states_of_an_nfa_are_compared() {
    let mut client = open(&format!("kind: nfa\n{}", example("contains-aba.nfa")));
    let apart = ask(&mut client, "compare", json!({"states": ["s", "t"]}));
    assert_eq!(apart["states"], json!(["s", "t"]));
    assert_eq!(column(&apart["runs"], "/text"), json!(["ba", "ba"]));
    assert_eq!(ask(&mut client, "compare", json!({"states": ["v", "v"]}))["equivalent"], true);
}

#[test]
fn the_subset_table_says_what_each_row_finds() {
    let nfa = "kind: nfa\nstart: p\naccept: q\np a -> p\np ε -> q\nq b -> q\n";
    let table = ask(&mut open(nfa), "subsets", json!({}));
    assert_eq!(table["starts"], json!(["p"]));
    assert_eq!(column(&table["rows"], "/states"), json!([["p", "q"], ["q"]]));
    assert_eq!(column(&table["rows"], "/found"), json!([2, 2]));
    let on_a = json!({"moved": ["p"], "target": 0, "is_new": false, "edges": [["p", "p"], ["p", "q"]]});
    let on_b = json!({"moved": ["q"], "target": 1, "is_new": true, "edges": [["q", "q"]]});
    assert_eq!(table["rows"][0]["cells"], json!([on_a, on_b]));
    assert_eq!(table["rows"][1]["cells"][0]["target"], Value::Null);
    let chain: String = (1..9).map(|state| format!("{state} a b -> {}\n", state + 1)).collect();
    assert_eq!(
        ask(&mut open(&format!("kind: nfa\nstart: 0\n0 a b -> 0\n0 a -> 1\n{chain}")), "subsets", json!({})),
        "The subsets pass the limit of 256 for showing steps."
    );
}

#[test]
fn the_marking_table_has_a_limit() {
    let table = ask(&mut open(&example("six-to-four.dfa")), "marking", json!({}));
    assert_eq!(table["unmarked"], json!([["1", "2"], ["3", "4"]]));
    let chain: String = (0..60).map(|state| format!("{state} a -> {}\n", state + 1)).collect();
    assert_eq!(
        ask(&mut open(&format!("start: 0\n{chain}")), "marking", json!({})),
        "61 reachable states pass the marking table's limit of 60."
    );
}

#[test]
fn an_export_reads_back_as_the_automaton_or_its_quotient() {
    let mut client = open(&example("six-to-four.dfa"));
    for (quotient, states) in [(false, 6), (true, 4)] {
        let export = ask(&mut client, "export", json!({"format": "edges", "quotient": quotient}));
        assert_eq!(ask(&mut open(export["text"].as_str().unwrap()), "diagram", json!({}))["total"], states);
    }
    let refusal = ask(&mut client, "export", json!({"format": "png"}));
    assert!(refusal.as_str().unwrap().starts_with("The formats are table, edges"), "{refusal}");
}

#[test]
fn only_a_client_that_asks_gets_links_and_names_make_none() {
    let text = "start: \"[x](command:y)\"\naccept: q\n\"[x](command:y)\" \"](command:z)%41\" -> q\n";
    let hover = |mut client: Client| {
        client.open(URI, text);
        client.result("textDocument/hover", at(URI, 0, 9))["contents"]["value"].as_str().unwrap().to_owned()
    };
    assert!(!hover(Client::start()).contains("nerode.showWitness"));

    let linked = hover(Client::start_with(json!({"capabilities": {"experimental": {"witnessLinks": true}}})));
    assert!(linked.contains("[&#93;&#40;command&#58;z&#41;&#37;41]("), "{linked}");
    let unescaped = linked.replace("\\]", "");
    let witnesses = unescaped.split("](").skip(1).map(|link| {
        let query = link.strip_prefix("command:nerode.showWitness?").unwrap().split(' ').next().unwrap();
        let arguments = percent_encoding::percent_decode_str(query).decode_utf8().unwrap();
        assert!(!arguments.contains('%'));
        serde_json::from_str::<Value>(&arguments).unwrap()[0].take()
    });
    let expected = [
        json!({"uri": URI, "word": [], "from": null}),
        json!({"uri": URI, "word": ["](command:z)%41"], "from": "[x](command:y)"}),
        json!({"uri": URI, "states": ["[x](command:y)", "q"]}),
        json!({"uri": URI, "word": ["](command:z)%41"], "from": "[x](command:y)"}),
    ];
    assert_eq!(witnesses.collect::<Vec<_>>(), expected);
}
