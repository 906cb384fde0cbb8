#[cfg(unix)]
use std::os::unix::fs::symlink;

use serde_json::{Value, json};

use crate::support::{Client, Folder};

const EVEN: &str = "  a\n-> * e o\no e\n";
const ODD: &str = "  a\n-> e o\n* o e\n";

#[test]
fn a_change_to_a_referenced_file_checks_the_files_that_name_it() {
    let folder = Folder::with(&[("given/reference.dfa", EVEN)]);
    let mine = folder.uri("mine.dfa");
    let reference = folder.uri("given/reference.dfa");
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

fn report(client: &mut Client, uri: &str) {
    client.notify("workspace/didChangeWatchedFiles", json!({"changes": [{"uri": uri, "type": 2}]}));
}

#[test]
fn a_folder_that_goes_and_comes_back_is_noticed() {
    let folder = Folder::with(&[("given/deep/reference.dfa", EVEN)]);
    let mine = folder.uri("mine.dfa");
    let watching = json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}});
    let mut client = Client::start_with(json!({"capabilities": watching}));
    let registered = client.wait(|message| message["method"] == "client/registerCapability");
    assert_eq!(
        registered["params"]["registrations"][0]["registerOptions"]["watchers"][0]["globPattern"],
        "**/*"
    );
    assert_eq!(
        client.open(&mine, &format!("{EVEN}assert equivalent \"given/deep/reference.dfa\"\n")).len(),
        0
    );

    std::fs::rename(folder.path("given"), folder.path("moved")).unwrap();
    report(&mut client, &folder.uri("given"));
    let failure = client.next_diagnostics(&mine, 1).remove(0);
    assert!(failure["message"].as_str().unwrap().contains("cannot be compared"), "{failure}");

    std::fs::rename(folder.path("moved"), folder.path("given")).unwrap();
    report(&mut client, &folder.uri("given"));
    assert_eq!(client.next_diagnostics(&mine, 1).len(), 0);

    // An editor that watches nothing hears of it with the next key.
    std::fs::remove_dir_all(folder.path("given")).unwrap();
    client.change(&mine, 2, json!([]));
    assert_eq!(client.next_diagnostics(&mine, 2), [failure]);
}

#[cfg(unix)]
#[test]
fn a_link_that_leads_elsewhere_is_noticed() {
    let folder = Folder::with(&[("even/reference.dfa", EVEN), ("odd/reference.dfa", ODD)]);
    let mine = folder.uri("mine.dfa");
    symlink("even", folder.path("given")).unwrap();
    let mut client = Client::start();
    assert_eq!(client.open(&mine, &format!("{EVEN}assert equivalent \"given/reference.dfa\"\n")).len(), 0);
    std::fs::remove_file(folder.path("given")).unwrap();
    symlink("odd", folder.path("given")).unwrap();
    report(&mut client, &folder.uri("given"));
    assert_eq!(client.next_diagnostics(&mine, 1)[0]["data"], json!({"word": []}));
}

#[cfg(unix)]
#[test]
fn the_editor_and_the_command_follow_links_alike() {
    let claims =
        ["both.dfa", "by-link.dfa", "stored.nfa"].map(|name| format!("assert equivalent \"{name}\"\n"));
    let text = format!("{EVEN}{}", claims.concat());
    let folder = Folder::with(&[
        ("real/mine.dfa", &text),
        ("real/both.dfa", ODD),
        ("links/both.dfa", EVEN),
        ("links/by-link.dfa", ODD),
        ("store/1f3a", "start: p\naccept: q\np a -> p\np a -> q\n"),
    ]);
    symlink("../real/mine.dfa", folder.path("links/mine.dfa")).unwrap();
    symlink("../store/1f3a", folder.path("real/stored.nfa")).unwrap();
    let messages = |found: &[Value]| found.iter().map(|it| it["message"].clone()).collect::<Vec<_>>();
    let in_editor = messages(&Client::start().open(&folder.uri("links/mine.dfa"), &text));
    let checked = folder.nerode(&["check", "links/mine.dfa", "--format", "json"]).json();
    assert_eq!(in_editor, messages(checked["files"][0]["diagnostics"].as_array().unwrap()));
    let expected = ["both.dfa", "by-link.dfa", "stored.nfa"]
        .map(|name| format!("ε is rejected by `{name}`, but the automaton accepts it (it ends in `e`)."));
    assert_eq!(in_editor[..3], expected);
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_is_read_once_for_all_assertions_spellings_and_versions() {
    let reference = format!("{EVEN}# {}\n", "x".repeat(1 << 20));
    let folder = Folder::with(&[("given/reference.dfa", &reference)]);
    let mine = folder.uri("mine.dfa");
    let claims =
        "assert equivalent \"given/reference.dfa\"\nassert equivalent \"given/../given/reference.dfa\"\n";
    let mut client = Client::start();
    let before = client.measure("io", "rchar:");
    assert_eq!(client.open(&mine, &format!("{EVEN}{}", claims.repeat(10))).len(), 0);
    for version in 2..5 {
        client.change(&mine, version, json!([]));
        assert_eq!(client.next_diagnostics(&mine, version).len(), 0);
    }
    assert_eq!((client.measure("io", "rchar:") - before) / reference.len() as u64, 1);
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
