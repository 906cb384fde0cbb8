//! The layers of docs/architecture.md hold.

use crate::support::root;

/// The files under `folder` that have one of `words` outside their comments and tests.
fn offenders(folder: &str, words: &[&str]) -> Vec<String> {
    let files = ignore::Walk::new(root().join(folder)).map(|entry| entry.unwrap().into_path());
    let sources: Vec<_> =
        files.filter(|path| path.extension().is_some_and(|ending| ending == "rs")).collect();
    assert!(!sources.is_empty(), "{folder}");
    let offends = |path: &&std::path::PathBuf| {
        let text = std::fs::read_to_string(path).unwrap();
        let mut code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
        !text.contains("#[test]") && code.any(|line| words.iter().any(|word| line.contains(word)))
    };
    sources.iter().filter(offends).map(|path| path.display().to_string()).collect()
}

#[test]
fn each_layer_keeps_to_itself() {
    let io = ["std::fs", "std::io", "std::process", "std::env", "println!"];
    let protocol = ["tower_lsp", "tokio", "async ", "crate::lsp"];
    let rules = [
        ("automata/src", [&io[..], &["&str", "String", "Span"]].concat()),
        ("syntax/src", io.to_vec()),
        ("ide/src", [&io[..], &protocol, &["crate::cli", "crate::disk", "ropey"]].concat()),
        ("server/src/cli", protocol.to_vec()),
        ("server/src/lsp", vec!["crate::cli", "process::Command"]),
    ];
    for (folder, words) in rules {
        assert_eq!(offenders(folder, &words), [""; 0]);
    }
}
