//! The parts of the extension's package.json that list codes or languages. The rest is written by hand.

use expect_test::expect_file;
use nerode_syntax::{Code, Severity};
use serde_json::{Map, Value, json};

use crate::{in_extension, languages};

fn severities() -> Vec<&'static str> {
    Severity::ALL.into_iter().map(Severity::name).chain(["off"]).collect()
}

/// A setting for each code. Its description is prose, so the one that is there stays.
fn set_codes(manifest: &mut Value) {
    let settings = &mut manifest["contributes"]["configuration"]["properties"];
    let codes = &mut settings["nerode.diagnostics.severity"]["properties"];
    let mut fresh = Map::new();
    for code in Code::ALL {
        let plain = format!("The severity of {}.", code.name());
        let setting = json!({
            "type": "string",
            "enum": severities(),
            "default": code.severity().name(),
            "description": codes[code.name()]["description"].as_str().unwrap_or(&plain),
        });
        fresh.insert(code.name().into(), setting);
    }
    *codes = fresh.into();
}

fn set_activation(manifest: &mut Value) {
    let mut events: Vec<Value> = languages().iter().map(|id| format!("onLanguage:{id}").into()).collect();
    let listed = manifest["activationEvents"].as_array().unwrap();
    events.extend(listed.iter().filter(|event| !event.as_str().unwrap().starts_with("onLanguage:")).cloned());
    manifest["activationEvents"] = events.into();
}

/// `DFA`, but `Mealy`.
fn alias(id: &str) -> String {
    if id.ends_with("fa") { id.to_uppercase() } else { id[..1].to_uppercase() + &id[1..] }
}

/// The languages are alike but for their names, so each list's first entry is the pattern for all.
fn set_languages(manifest: &mut Value) {
    let contributes = &mut manifest["contributes"];
    let mut declared = Vec::new();
    let mut snippets = Vec::new();
    let mut grammars = Vec::new();
    for id in languages() {
        let mut language = contributes["languages"][0].clone();
        language["id"] = id.into();
        language["aliases"] = json!([alias(id)]);
        language["extensions"] = json!([format!(".{id}")]);
        declared.push(language);
        let mut snippet = contributes["snippets"][0].clone();
        snippet["language"] = id.into();
        snippets.push(snippet);
        let path = format!("./grammars/{id}.tmLanguage.json");
        grammars.push(json!({ "language": id, "scopeName": format!("source.{id}"), "path": path }));
    }
    let listed = contributes["grammars"].as_array().unwrap();
    grammars.extend(listed.iter().filter(|injection| injection["language"].is_null()).cloned());
    contributes["grammars"] = grammars.into();
    contributes["languages"] = declared.into();
    contributes["snippets"] = snippets.into();
}

/// Makes each `when` clause that asks for a language ask for all of ours.
fn set_conditions(text: &str) -> String {
    const OPENING: &str = "resourceLangId =~ /^";
    let mut parts = text.split(OPENING);
    let mut fresh = parts.next().unwrap().to_owned();
    for part in parts {
        let (_, rest) = part.split_once("$/").unwrap();
        fresh += &format!("{OPENING}({})$/{rest}", languages().join("|"));
    }
    fresh
}

/// As npm lays it out, but with each code's severities on one line.
fn laid_out(manifest: &Value) -> String {
    let text = format!("{manifest:#}\n");
    let indent = " ".repeat(14);
    let broken = format!("{:#}", json!(severities())).replace('\n', &format!("\n{indent}"));
    text.replace(&broken, &format!("{:?}", severities()))
}

fn committed() -> Value {
    serde_json::from_str(&std::fs::read_to_string(in_extension("package.json")).unwrap()).unwrap()
}

#[test]
fn the_generated_parts_of_the_manifest_are_fresh() {
    let mut manifest = committed();
    set_codes(&mut manifest);
    set_activation(&mut manifest);
    set_languages(&mut manifest);

    // A grammar is a file of its own, and the defaults are a choice, so these are only checked.
    let contributes = &manifest["contributes"];
    let grammars = contributes["grammars"].as_array().unwrap();
    let highlighted: Vec<&str> = grammars.iter().filter_map(|grammar| grammar["language"].as_str()).collect();
    assert_eq!(highlighted, languages());
    let selector: String = languages().iter().map(|id| format!("[{id}]")).collect();
    assert!(contributes["configurationDefaults"][&selector].is_object(), "{selector} has no defaults");

    expect_file![in_extension("package.json")].assert_eq(&set_conditions(&laid_out(&manifest)));
}
