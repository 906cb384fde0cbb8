//! What docs/architecture.md says of the layers, as far as the compiler does not hold it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

use crate::support::root;

/// The first two parts of each path that starts outside its own top-level module, as in `crate::text` or `std::fs`.
type Paths = BTreeSet<(String, String)>;

/// `depth` counts the modules between the crate's root and these tokens.
fn collect(tokens: TokenStream, depth: usize, paths: &mut Paths) {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let words: Vec<String> = tokens
        .iter()
        .map(|token| if let TokenTree::Group(_) = token { String::new() } else { token.to_string() })
        .collect();
    let mut supers = 0;
    for (at, token) in tokens.iter().enumerate() {
        if let TokenTree::Group(group) = token {
            let is_module = at >= 2 && words[at - 2] == "mod";
            collect(group.stream(), depth + usize::from(is_module), paths);
        }
        if words[at] == ":" {
            continue;
        }
        supers = if words[at] == "super" { supers + 1 } else { 0 };
        let start = if supers == depth { "crate" } else { &words[at] };
        if words.get(at + 1..at + 3).is_some_and(|next| next == [":", ":"]) && at + 3 < tokens.len() {
            paths.extend(first_names(&tokens[at + 3]).into_iter().map(|name| (start.into(), name)));
        }
    }
}

/// A name, or the first name of each path in braces.
fn first_names(token: &TokenTree) -> Vec<String> {
    let TokenTree::Group(group) = token else { return vec![token.to_string()] };
    let tokens: Vec<String> = group.stream().into_iter().map(|token| token.to_string()).collect();
    tokens.split(|token| token == ",").filter_map(|path| path.first().cloned()).collect()
}

/// By top-level module.
fn paths_in(package: &str) -> BTreeMap<String, Paths> {
    let source = root().join(package).join("src");
    let mut modules = BTreeMap::new();
    for file in
        ignore::Walk::new(&source).map(|entry| entry.unwrap().into_path()).filter(|path| path.is_file())
    {
        let module = file.strip_prefix(&source).unwrap().with_extension("");
        let parts: Vec<&str> =
            module.iter().map(|part| part.to_str().unwrap()).filter(|&part| part != "mod").collect();
        if parts != ["lib"] && parts != ["main"] {
            collect(read(&file).parse().unwrap(), parts.len(), modules.entry(parts[0].into()).or_default());
        }
    }
    assert!(modules.len() > 2, "{package}");
    modules
}

fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap()
}

fn named_in<'a>(paths: &'a Paths, start: &str) -> Vec<&'a str> {
    paths.iter().filter(|path| path.0 == start).map(|path| path.1.as_str()).collect()
}

#[test]
fn paths_are_found_in_braces_macros_and_inner_modules() {
    let code =
        "use crate::{a::X, b}; m!(std::fs::read); use super::near; mod m { use super::super::super::c; }";
    let mut paths = Paths::new();
    collect(code.parse().unwrap(), 2, &mut paths);
    assert_eq!(named_in(&paths, "crate"), ["a", "b", "c"]);
    assert_eq!(named_in(&paths, "std"), ["fs"]);
}

#[test]
fn no_top_level_modules_use_each_other_in_a_circle() {
    for package in ["automata", "syntax", "ide", "server", "xtask"] {
        let mut left = paths_in(package);
        let modules: Vec<String> = left.keys().cloned().collect();
        for (module, paths) in &left {
            for name in named_in(paths, "crate") {
                // A name that the root exports would hide which module it comes from.
                assert!(modules.iter().any(|known| known == name), "{package}/{module} uses crate::{name}");
            }
        }
        let is_free = |left: &BTreeMap<String, Paths>, module: &str| {
            named_in(&left[module], "crate").iter().all(|&used| used == module || !left.contains_key(used))
        };
        while let Some(free) = left.keys().find(|module| is_free(&left, module)).cloned() {
            left.remove(&free);
        }
        assert_eq!(left.keys().collect::<Vec<_>>(), [""; 0], "{package}");
    }
}

#[test]
fn only_the_binary_does_io() {
    for package in ["automata", "syntax", "ide"] {
        // The property tests read `examples/`.
        for (module, paths) in paths_in(package).into_iter().filter(|(module, _)| module != "properties") {
            let is_io = |name: &&str| ["fs", "io", "net", "os", "path", "process", "env"].contains(name);
            assert_eq!(named_in(&paths, "std").into_iter().find(is_io), None, "{package}/{module}");
        }
    }
}

#[test]
fn the_command_line_and_the_protocol_keep_apart() {
    for (module, paths) in paths_in("server") {
        let is_async = paths.iter().any(|(start, _)| start == "tower_lsp" || start == "tokio");
        assert_eq!(is_async, module == "lsp", "{module}");
        let skins = named_in(&paths, "crate").into_iter().filter(|&used| used != module);
        assert_eq!(skins.filter(|&used| used == "cli" || used == "lsp").count(), 0, "{module}");
    }
}

#[test]
fn the_files_that_the_architecture_names_exist() {
    let page = read(&root().join("docs/architecture.md"));
    let is_path = |code: &&str| code.contains('/') && root().join(code.split('/').next().unwrap()).is_dir();
    let in_code = page.split('`').skip(1).step_by(2).filter(|code| !code.starts_with(['\n', '/']));
    let paths: Vec<&str> = in_code.filter(is_path).collect();
    assert!(paths.len() > 40);
    assert_eq!(paths.into_iter().filter(|path| !root().join(path).exists()).collect::<Vec<_>>(), [""; 0]);
}
