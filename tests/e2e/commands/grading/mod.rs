//! `nerode grade`.

mod assignments;
mod files;
mod folders;
mod hints;
mod outputs;
mod references;
mod rivals;
mod scores;

use serde_json::Value;

use crate::support::Folder;

/// The words over {a, b} that end in `a`.
const RIGHT: &str = "start: p\naccept: q\np a -> q\np b -> p\nq a -> q\nq b -> p\n";
/// One transition away from that.
const WRONG: &str = "start: p\naccept: q\np a -> q\np b -> p\nq a -> q\nq b -> q\n";

/// An assignment with `q1` for ten points, whose reference is `RIGHT` under names of its own.
fn class(options: &str, files: &[(&str, &str)]) -> Folder {
    let assignment = format!("[[question]]\nname = 'q1'\npoints = 10\nreference = 'secret.dfa'\n{options}\n");
    let reference = "a b\n-> secret0 secret1 secret0\n* secret1 secret1 secret0\n";
    let folder = Folder::with(&[("a.toml", &assignment), ("secret.dfa", reference)]);
    for (name, text) in files {
        folder.write(&format!("class/{name}"), text);
    }
    folder
}

/// The same with another reference.
fn class_for(reference: &str, options: &str, files: &[(&str, &str)]) -> Folder {
    let folder = class(options, files);
    folder.write("a.toml", folder.read("a.toml").replacen("secret.dfa", reference, 1));
    folder
}

/// How `text`, in a file called `name`, does against `reference`.
fn with_reference(reference: &str, options: &str, name: &str, text: &str) -> Value {
    report(&class_for(reference, options, &[(name, text)]))["students"][0]["questions"][0].take()
}

/// An answer's feedback, on one line.
fn told(answer: &Value) -> String {
    let lines: Vec<String> = serde_json::from_value(answer["feedback"].clone()).unwrap();
    lines.join(" ")
}

fn report(folder: &Folder) -> Value {
    folder.nerode(&["grade", "a.toml", "class", "--format", "json"]).json()
}

/// How `text`, in a file called `name`, does as the answer.
fn answer(options: &str, name: &str, text: &str) -> Value {
    report(&class(options, &[(name, text)]))["students"][0]["questions"][0].take()
}

/// "name verdict" for each student's first answer.
fn verdicts(report: &Value) -> Vec<String> {
    let line = |student: &Value| {
        format!(
            "{} {}",
            student["name"].as_str().unwrap(),
            student["questions"][0]["verdict"].as_str().unwrap()
        )
    };
    report["students"].as_array().unwrap().iter().map(line).collect()
}

/// The first state starts, and the second accepts.
fn jflap(places: &[[u32; 2]], transitions: &[(usize, &str, usize)]) -> String {
    let mut text = String::from("<structure><type>fa</type><automaton>\n");
    for (id, [x, y]) in places.iter().enumerate() {
        let mark = ["<initial/>", "<final/>", ""][id.min(2)];
        text += &format!("<state id=\"{id}\" name=\"q{id}\"><x>{x}</x><y>{y}</y>{mark}</state>\n");
    }
    for (from, label, to) in transitions {
        text += &format!("<transition><from>{from}</from><to>{to}</to><read>{label}</read></transition>\n");
    }
    text + "</automaton></structure>\n"
}
