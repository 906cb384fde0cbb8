use serde_json::{Value, json};

use super::{URI, document, each, opened, range, with};
use crate::support::{Client, at};

#[test]
fn a_definition_is_the_first_edge() {
    let mut client = opened(json!({}));
    assert_eq!(
        client.result("textDocument/definition", at(URI, 2, 8)),
        json!({"uri": URI, "range": range(4, 0, 1)})
    );
    assert_eq!(client.result("textDocument/definition", at(URI, 2, 12)), json!(null));
}

#[test]
fn references_leave_out_the_definition_if_asked() {
    let mut client = opened(json!({}));
    let mut ranges = |includes: bool| {
        let params = with(at(URI, 0, 7), "context", json!({"includeDeclaration": includes}));
        each(&client.result("textDocument/references", params), "range")
    };
    assert_eq!(ranges(true), json!([range(0, 7, 9), range(2, 0, 2), range(3, 0, 2)]));
    assert_eq!(ranges(false), json!([range(0, 7, 9), range(3, 0, 2)]));
}

#[test]
fn highlights_tell_the_definition_from_the_rest() {
    let found = opened(json!({})).result("textDocument/documentHighlight", at(URI, 3, 6));
    assert_eq!(
        each(&found, "range"),
        json!([range(1, 10, 11), range(3, 6, 7), range(5, 0, 1), range(5, 7, 8)])
    );
    assert_eq!(each(&found, "kind"), json!([2, 2, 3, 2]));
}

#[test]
fn symbols_come_in_the_shape_that_the_client_takes() {
    let flat = opened(json!({})).result("textDocument/documentSymbol", document());
    assert_eq!(each(&flat, "name"), json!(["😀", "é", "ü"]));
    assert_eq!(flat[0]["location"]["range"], range(2, 0, 2));
    let nested =
        opened(json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}}))
            .result("textDocument/documentSymbol", document());
    assert_eq!(
        nested[0],
        json!({"name": "😀", "detail": "start", "kind": 5, "range": range(2, 0, 13), "selectionRange": range(2, 0, 2)})
    );
}

#[test]
fn semantic_tokens_count_utf16_units() {
    let mut client = opened(json!({}));
    let types = client.server_capabilities["semanticTokensProvider"]["legend"]["tokenTypes"].clone();
    let mut tokens = |method: &str, params| {
        let data: Vec<usize> = serde_json::from_value(client.result(method, params)["data"].take()).unwrap();
        let show =
            |token: &[usize]| format!("{:?} {} {}", &token[..3], types[token[3]].as_str().unwrap(), token[4]);
        data.chunks(5).map(show).collect::<Vec<_>>()
    };
    assert_eq!(
        tokens("textDocument/semanticTokens/range", with(document(), "range", range(2, 0, 13))),
        [
            "[2, 0, 2] type 1",
            "[0, 3, 1] number 0",
            "[0, 2, 2] keyword 0",
            "[0, 3, 1] variable 0",
            "[0, 2, 3] comment 0"
        ]
    );
    let all = tokens("textDocument/semanticTokens/full", document());
    assert_eq!((all.len(), &*all[2]), (22, "[1, 0, 6] keyword 0"));
}

/// The line of the last token in a file of this many, or the error's code.
fn last_coloured_line(lines: usize, requests: Value) -> Result<u64, Value> {
    let mut client = Client::declaring(json!({"textDocument": {"semanticTokens": {"requests": requests}}}));
    client.open(URI, &format!("# {}\n", "x".repeat(97)).repeat(lines));
    let last = range(lines as u32 - 1, 0, 9);
    let tokens = client.result("textDocument/semanticTokens/range", with(document(), "range", last));
    assert_eq!(tokens["data"][0], lines - 1);
    let answer = client.request("textDocument/semanticTokens/full", document());
    let data = answer["result"]["data"].as_array().ok_or(answer["error"]["code"].clone())?;
    Ok(data.iter().step_by(5).map(|delta| delta.as_u64().unwrap()).sum())
}

#[test]
fn a_part_of_the_tokens_is_passed_off_as_all_only_to_a_client_without_ranges() {
    let both = json!({"full": true, "range": true});
    assert_eq!(last_coloured_line(20_000, both.clone()), Ok(19_999));
    assert_eq!(last_coloured_line(30_000, both), Err(json!(-32803)));
    assert_eq!(last_coloured_line(30_000, json!({"full": true})), Ok((2 << 20) / 100));
}

#[test]
fn the_edges_of_a_state_fold() {
    let folds = opened(json!({})).result("textDocument/foldingRange", document());
    assert_eq!(folds, json!([{"startLine": 2, "endLine": 3}]));
}
