//! An assertion cannot be used to read a file that is no automaton, or one outside an untrusted workspace.

use serde_json::{Value, json};

use crate::support::{Client, Folder, nerode};

const NOTHING: &str = "start: p\nallow: empty-language dead-state\n";
const SOMETHING: &str = "start: p\naccept: q\np hunter2 -> q\n";

fn naming(path: &str) -> String {
    format!("{NOTHING}assert equivalent {}\n", json!(path))
}

fn refusal(path: &str, why: &str) -> Value {
    json!(format!("`{path}` cannot be compared: {why}."))
}

#[test]
fn a_file_that_is_not_recognisably_an_automaton_is_never_quoted() {
    let files = [
        ("x.env", "KEY=hunter2\nOTHER=a+b\n"),
        (".env", "A=hunter2\n"),
        ("x.dfa", "A=hunter2\n"),
        ("pins.tsv", "0\t1\thunter2\n1\n"),
        ("rules", "S -> hunter2 | x\n"),
        ("notes.md", "hunter2\n> a b\n* b a\n"),
        ("job.yaml", "start: noon\ntoken: hunter2\n"),
    ];
    let folder = Folder::with(&files);
    let why = "it is not recognisably an automaton; if it is one, give it its format's ending";
    for (name, text) in files {
        let path = format!("../{name}");
        folder.write("work/mine.dfa", naming(&path));
        let checked = folder.nerode(&["check", "work/mine.dfa", "--format", "json"]).json();
        let mut client = Client::start();
        let mine = folder.uri("work/mine.dfa");
        let from_disk = client.open(&mine, &naming(&path));
        client.open(&folder.uri(name), text);
        client.change(&mine, 2, json!([]));
        let from_buffer = client.next_diagnostics(&mine, 2);
        for found in [&checked["files"][0]["diagnostics"][0], &from_disk[0], &from_buffer[0]] {
            assert_eq!(found["message"], refusal(&path, why));
            assert_eq!(found["data"], json!({"word": null}));
        }
    }
}

#[test]
fn a_format_with_marks_counts_under_any_ending_and_a_loose_one_under_its_own() {
    let folder = Folder::with(&[]);
    let marked = ["edges", "table", "jff", "dot", "mata", "cs241", "sets", "sections"].map(|it| (it, "txt"));
    let loose = [("att", "att"), ("grammar", "rg"), ("equations", "RG"), ("counted", "dfa")];
    let automaton = "start: p\naccept: q\np a -> q\nq a -> p\n";
    for (format, ending) in marked.into_iter().chain(loose) {
        let name = format!("{format}.{ending}");
        folder.write(&name, nerode(&["convert", "-", "--to", format], automaton).ok());
        folder.write("mine.dfa", format!("{automaton}assert equivalent \"{name}\"\n"));
        assert_eq!(folder.nerode(&["check", "mine.dfa", "--format", "concise"]).ok(), "");
    }
}

#[cfg(unix)]
#[test]
fn a_link_cannot_lend_a_file_its_ending() {
    let folder = Folder::with(&[(".env", "A=hunter2\n"), ("mine.dfa", &naming("innocent.rg"))]);
    std::os::unix::fs::symlink(".env", folder.path("innocent.rg")).unwrap();
    let checked = folder.nerode(&["check", "mine.dfa"]);
    assert!(checked.out.contains("not recognisably an automaton"), "{checked:?}");
}

#[test]
fn a_path_of_any_length_is_refused() {
    let found = Client::start().open("file:///mine.dfa", &naming(&"a/".repeat(100_000)));
    assert!(found[0]["message"].as_str().unwrap().ends_with("its path is too long."));
}

const OUTSIDE: &str = "it lies outside the workspace, which is not trusted";

fn is_read(client: &mut Client, folder: &Folder, path: &str) -> bool {
    let found = client.open(&folder.uri("work/mine.dfa"), &naming(path)).remove(0);
    let is_read = found["data"] == json!({"word": ["hunter2"]});
    assert!(is_read || found["message"].as_str().unwrap().ends_with(&format!("{OUTSIDE}.")), "{found}");
    is_read
}

fn workspace() -> Folder {
    Folder::with(&[("work/in.dfa", SOMETHING), ("out.dfa", SOMETHING), ("work-too/near.dfa", SOMETHING)])
}

fn start_in(folder: &Folder, root: &str, is_trusted: Value) -> Client {
    Client::start_with(
        json!({"rootUri": folder.uri(root), "initializationOptions": {"workspaceTrusted": is_trusted}}),
    )
}

#[test]
fn an_untrusted_workspace_reaches_only_its_own_files() {
    let folder = workspace();
    let mut client = start_in(&folder, "work", json!(false));
    // Neither a setting nor an open buffer widens its reach.
    client.notify("workspace/didChangeConfiguration", json!({"settings": {"workspaceTrusted": true}}));
    client.open(&folder.uri("out.dfa"), SOMETHING);
    for inside in ["in.dfa", "../work/in.dfa", folder.path("work/in.dfa").to_str().unwrap()] {
        assert!(is_read(&mut client, &folder, inside), "{inside}");
    }
    let absolute = folder.path("out.dfa");
    let outside = [
        "../out.dfa",
        "../work-too/near.dfa",
        "../missing.dfa",
        "missing/../../out.dfa",
        "../work-too/../work/in.dfa",
        "../missing/../work/in.dfa",
    ];
    for path in outside.into_iter().chain(absolute.to_str()) {
        assert!(!is_read(&mut client, &folder, path), "{path}");
    }
    for is_trusted in [json!(true), Value::Null] {
        assert!(is_read(&mut start_in(&folder, "work", is_trusted), &folder, "../out.dfa"));
    }
}

#[cfg(unix)]
#[test]
fn inside_is_judged_after_following_links() {
    let folder = workspace();
    let links = [
        ("work", "shortcut"),
        ("in.dfa", "work/alias.dfa"),
        ("../out.dfa", "work/escape.dfa"),
        ("../missing.dfa", "work/dangling.dfa"),
        ("..", "work/up"),
    ];
    for (target, link) in links {
        std::os::unix::fs::symlink(target, folder.path(link)).unwrap();
    }
    let mut client = start_in(&folder, "shortcut", json!(false));
    let paths = ["alias.dfa", "up/work/in.dfa", "escape.dfa", "dangling.dfa", "up/out.dfa"];
    assert_eq!(paths.map(|path| is_read(&mut client, &folder, path)), [true, true, false, false, false]);
}

#[test]
fn the_reach_follows_the_workspace_folders() {
    let folder = workspace();
    let mine = folder.uri("work/mine.dfa");
    let listed = |name: &str| json!([{"uri": folder.uri(name), "name": name}]);
    let mut client = Client::start_with(json!({
        "capabilities": {"workspace": {"workspaceFolders": true}},
        "workspaceFolders": listed("work"),
        "initializationOptions": {"workspaceTrusted": false},
    }));
    assert_eq!(client.server_capabilities["workspace"]["workspaceFolders"]["changeNotifications"], true);
    let path = "../work-too/near.dfa";
    assert!(!is_read(&mut client, &folder, path));
    let mut change = |added: Value, removed: Value| {
        client.notify(
            "workspace/didChangeWorkspaceFolders",
            json!({"event": {"added": added, "removed": removed}}),
        );
        client.next_diagnostics(&mine, 1).remove(0)
    };
    assert_eq!(change(listed("work-too"), json!([]))["data"], json!({"word": ["hunter2"]}));
    assert_eq!(change(json!([]), listed("work-too"))["message"], refusal(path, OUTSIDE));
}
