use serde_json::{Value, json};

use crate::support::{Client, Folder};

const EVEN: &str = "  a\n-> * e o\no e\n";
const ODD: &str = "  a\n-> e o\n* o e\n";

#[test]
fn a_change_to_a_referenced_file_checks_the_files_that_name_it() {
    let folder = Folder::with(&[("given/reference.dfa", EVEN)]);
    let (mine, reference) = (folder.uri("mine.dfa"), folder.uri("given/reference.dfa"));
    let mut client = Client::start();
    assert_eq!(
        client.open(&mine, &format!("{EVEN}assert equivalent \"given/reference.dfa\"\n")),
        [] as [Value; 0]
    );

    folder.write("given/reference.dfa", ODD);
    client.notify("workspace/didChangeWatchedFiles", json!({"changes": [{"uri": reference, "type": 2}]}));
    let failure = &client.next_diagnostics(&mine, 1)[0];
    assert_eq!(
        failure["message"],
        "ε is rejected by `given/reference.dfa`, but the automaton accepts it (it ends in `e`)."
    );
    assert_eq!(failure["data"], json!({"word": []}));

    // The open buffer counts, not the disk, until it is closed.
    client.notify(
        "textDocument/didOpen",
        json!({"textDocument": {"uri": reference, "languageId": "dfa", "version": 1, "text": EVEN}}),
    );
    assert_eq!(client.next_diagnostics(&mine, 1).len(), 0);
    client.change(&reference, 2, json!([{"text": "secret\n"}]));
    let message = client.next_diagnostics(&mine, 1)[0]["message"].clone();
    assert_eq!(message, "`given/reference.dfa` cannot be compared: it has an error (`syntax`) on line 1.");
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": reference}}));
    assert_eq!(client.next_diagnostics(&mine, 1)[0]["data"], json!({"word": []}));
}

#[cfg(unix)]
#[test]
fn only_a_regular_file_is_read() {
    let mut client = Client::start();
    let found =
        client.open(&Folder::with(&[]).uri("a.dfa"), &format!("{EVEN}assert equivalent \"/dev/zero\"\n"));
    assert_eq!(found[0]["message"], "`/dev/zero` cannot be compared: it is not a regular file.");
}

#[test]
fn a_construction_past_the_limit_is_a_diagnostic_that_names_the_setting() {
    let mut client = Client::start_with(
        json!({"capabilities": {}, "initializationOptions": {"limits": {"maxStates": 1000}}}),
    );
    let found = client.open("untitled:a", &format!("{EVEN}assert language (a|b)*a(a|b){{30}}\n"));
    assert_eq!(found[0]["code"], "limit");
    let message = "Not checked. The construction passes the limit of 1,000 states; the setting `nerode.limits.maxStates` raises it.";
    assert_eq!(found[0]["message"], message);
}
