use serde_json::json;

use super::{TEXT, URI, document, each, opened, range, with};
use crate::support::{apply, at};

#[test]
fn completion_answers_for_the_line_as_just_typed() {
    let mut client = opened(json!({}));
    client.change(URI, 2, json!([{"range": range(6, 0, 0), "text": "😀 γ -> \"é"}]));
    let list = client.result("textDocument/completion", at(URI, 6, 10));
    assert_eq!(
        (&list["isIncomplete"], each(&list["items"], "filterText")),
        (&json!(false), json!(["\"é\""]))
    );
    assert_eq!(list["items"][0]["textEdit"], json!({"range": range(6, 8, 10), "newText": "é"}));
    assert_eq!(client.result("textDocument/completion", at(URI, 2, 13)), json!(null));
}

#[test]
fn a_rename_is_prepared_and_made_or_refused() {
    let mut client = opened(json!({"textDocument": {"rename": {"prepareSupport": true}}}));
    assert_eq!(client.server_capabilities["renameProvider"], json!({"prepareProvider": true}));
    assert_eq!(
        client.result("textDocument/prepareRename", at(URI, 2, 8)),
        json!({"range": range(2, 8, 9), "placeholder": "é"})
    );
    let mut rename =
        |name: &str| client.request("textDocument/rename", with(at(URI, 2, 8), "newName", json!(name)));
    assert_eq!(
        apply(TEXT, &rename("è 1")["result"]["documentChanges"][0]["edits"]),
        TEXT.replace('é', "\"è 1\"").replace("# \"è 1\"", "# é")
    );
    assert_eq!(rename("ü")["error"]["message"], "The name `ü` is taken by another state.");
}

#[test]
fn formatting_aligns_the_document_or_a_range() {
    let mut client = opened(json!({}));
    let params = with(document(), "options", json!({"tabSize": 4, "insertSpaces": true}));
    assert_eq!(
        apply(TEXT, &client.result("textDocument/formatting", params.clone())),
        "start: 😀\r\naccept: é ü\r\n😀 α -> é # é\r\n😀 β -> ü\r\né  α -> é\r\nü  α -> ü\r\n"
    );
    let line = json!({"start": {"line": 3, "character": 0}, "end": {"line": 4, "character": 0}});
    let edits = client.result("textDocument/rangeFormatting", with(params, "range", line));
    assert_eq!(apply(TEXT, &edits), TEXT.replace("β->ü", "β -> ü"));
}
