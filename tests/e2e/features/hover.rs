use serde_json::json;

use crate::support::{Client, at, example};

const URI: &str = "untitled:Untitled-1";

#[test]
fn a_hover_is_markdown_on_the_name_and_nothing_in_a_comment() {
    let mut client = Client::start();
    assert_eq!(client.server_capabilities["hoverProvider"], true);
    client.open(URI, &example("six-to-four.dfa"));
    let hover = client.result("textDocument/hover", at(URI, 3, 8));
    assert!(
        hover["contents"]["value"]
            .as_str()
            .unwrap()
            .starts_with("**1** · accepting · Nerode class **[a]** = { 1, 2 }")
    );
    assert_eq!(
        hover["range"],
        json!({"start": {"line": 3, "character": 8}, "end": {"line": 3, "character": 9}})
    );
    assert_eq!(client.result("textDocument/hover", at(URI, 1, 2)), json!(null));
}

#[test]
fn a_hover_is_in_the_first_format_that_the_client_lists() {
    let cases = [
        (json!(["plaintext"]), "plaintext", "1 · accepting"),
        (json!(["plaintext", "markdown"]), "plaintext", "1 · accepting"),
        (json!(["asciidoc", "markdown", "plaintext"]), "markdown", "**1** · accepting"),
        (json!(null), "plaintext", "1 · accepting"),
    ];
    for (formats, kind, start) in cases {
        let mut client = Client::declaring(json!({"textDocument": {"hover": {"contentFormat": formats}}}));
        client.open(URI, &example("six-to-four.dfa"));
        let contents = &client.result("textDocument/hover", at(URI, 3, 8))["contents"];
        assert_eq!(contents["kind"], kind, "{formats}");
        assert!(contents["value"].as_str().unwrap().starts_with(start), "{formats}");
    }
}

#[test]
fn an_asserted_word_shows_its_class() {
    let mut client = Client::start();
    client.open(URI, "a b\n->* p p -\nassert rejects \"ab\" x\n");
    let hover = client.result("textDocument/hover", at(URI, 2, 16));
    let text = hover["contents"]["value"].as_str().unwrap();
    assert!(text.starts_with("`ab` · rejected · Nerode class **[b]** = { } · one of 2"), "{text}");
    assert_eq!([&hover["range"]["start"]["character"], &hover["range"]["end"]["character"]], [15, 19]);
    let foreign = client.result("textDocument/hover", at(URI, 2, 20));
    assert_eq!(foreign["contents"]["value"], "x is not in the alphabet, so this word is in no class.");
}
