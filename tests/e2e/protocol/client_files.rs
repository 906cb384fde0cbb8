//! `nerode/readFile`: the files of a workspace that is not on the server's disk.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde_json::{Value, json};

use crate::support::{Client, Folder};

const EVEN: &str = "  a\n-> * e o\no e\n";
const ODD: &str = "  a\n-> e o\n* o e\n";
const MINE: &str = "remote://host/work/mine.dfa";
/// With a space, which the server's own type for URIs would rewrite.
const KEY: &str = "remote://host/work/given/the key.dfa";

fn reading_client() -> Client {
    Client::start_with(json!({"capabilities": {"experimental": {"readFile": true}}}))
}

fn open(client: &mut Client, uri: &str, text: &str) {
    let item = json!({"uri": uri, "languageId": "dfa", "version": 1, "text": text});
    client.notify("textDocument/didOpen", json!({"textDocument": item}));
}

fn asserting(path: &str) -> String {
    format!("{EVEN}assert equivalent \"{path}\"\n")
}

/// Answers the next request with the key's content, or with "unchanged". Gives the request's params.
fn give(client: &mut Client, stamp: &str, bytes: Option<&[u8]>) -> Value {
    let request = client.wait(|message| message["method"] == "nerode/readFile");
    let base64 = bytes.map(|bytes| BASE64_STANDARD.encode(bytes));
    client.send(json!({"id": request["id"], "result": {"uri": KEY, "stamp": stamp, "base64": base64}}));
    request["params"].clone()
}

fn refuse(client: &mut Client) {
    let request = client.wait(|message| message["method"] == "nerode/readFile");
    client.send(json!({"id": request["id"], "error": {"code": -32803, "message": "no such file"}}));
}

fn report(client: &mut Client, uri: &str) {
    client.notify("workspace/didChangeWatchedFiles", json!({"changes": [{"uri": uri, "type": 2}]}));
}

#[test]
fn a_file_is_sent_once_and_followed_through_its_changes_and_its_buffer() {
    let mut client = reading_client();
    open(&mut client, MINE, &asserting("given/the key.dfa"));
    let asked = give(&mut client, "1", Some(ODD.as_bytes()));
    assert_eq!(asked, json!({"textDocument": {"uri": MINE}, "path": "given/the key.dfa", "stamp": null}));
    assert_eq!(client.next_diagnostics(MINE, 1)[0]["data"], json!({"word": []}));

    client.change(MINE, 2, json!([]));
    assert_eq!(give(&mut client, "1", None)["stamp"], "1");
    assert_eq!(client.next_diagnostics(MINE, 2)[0]["data"], json!({"word": []}));

    report(&mut client, "remote://host/work/Given");
    let utf16: Vec<u8> = format!("\u{feff}{EVEN}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(give(&mut client, "2", Some(&utf16))["stamp"], Value::Null);
    assert_eq!(client.next_diagnostics(MINE, 2).len(), 0);

    open(&mut client, KEY, ODD);
    assert_eq!(give(&mut client, "2", None)["stamp"], "2");
    assert_eq!(client.next_diagnostics(MINE, 2)[0]["data"], json!({"word": []}));
}

#[test]
fn a_refusal_is_shown_until_the_file_comes() {
    let mut client = reading_client();
    open(&mut client, MINE, &asserting("key.dfa"));
    refuse(&mut client);
    assert_eq!(client.next_diagnostics(MINE, 1)[0]["message"], "`key.dfa` cannot be compared: no such file.");
    report(&mut client, KEY);
    give(&mut client, "1", Some(EVEN.as_bytes()));
    assert_eq!(client.next_diagnostics(MINE, 1).len(), 0);
}

#[test]
fn a_number_chooses_among_the_automata_of_the_file() {
    let mut client = reading_client();
    open(&mut client, MINE, &asserting("key.dfa#2"));
    assert_eq!(give(&mut client, "1", Some(EVEN.as_bytes()))["path"], "key.dfa");
    refuse(&mut client);
    let message = client.next_diagnostics(MINE, 1)[0]["message"].clone();
    assert_eq!(message, "`key.dfa#2` cannot be compared: it has no automaton #2.");
}

#[test]
fn a_client_that_does_not_answer_holds_up_no_later_version() {
    let mut client = reading_client();
    open(&mut client, MINE, &asserting("key.dfa"));
    client.wait(|message| message["method"] == "nerode/readFile");
    let waiting = client.ask("nerode/findings", json!({"textDocument": {"uri": MINE}}));
    client.change(MINE, 2, json!([{"text": EVEN}]));
    assert_eq!(client.wait(|message| message["id"] == waiting)["error"]["code"], -32801);
    assert_eq!(client.result("nerode/findings", json!({"textDocument": {"uri": MINE}}))["version"], 2);
}

#[test]
fn a_request_waits_for_all_files_though_one_changes_meanwhile() {
    let mut client = reading_client();
    open(&mut client, MINE, &format!("{}assert equivalent b.dfa\n", asserting("a.dfa")));
    client.wait(|message| message["method"] == "nerode/readFile");
    let waiting = client.ask("nerode/findings", json!({"textDocument": {"uri": MINE}}));
    report(&mut client, KEY);
    give(&mut client, "1", Some(EVEN.as_bytes()));
    give(&mut client, "1", Some(EVEN.as_bytes()));
    let reply = client.wait(|message| message["id"] == waiting && message["method"].is_null());
    let assertions = reply["result"]["assertions"].as_array().unwrap();
    assert_eq!(assertions.iter().map(|it| &it["verdict"]).collect::<Vec<_>>(), ["holds", "holds"]);
}

#[test]
fn a_document_on_the_disk_names_files_on_the_disk() {
    let folder = Folder::with(&[("key.dfa", ODD)]);
    let found = reading_client().open(&folder.uri("mine.dfa"), &asserting("key.dfa"));
    assert_eq!(found[0]["data"], json!({"word": []}));
}
