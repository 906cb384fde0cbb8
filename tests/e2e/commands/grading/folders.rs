//! Who is a student, and what is never written over.

use serde_json::json;

use super::{RIGHT, WRONG, class, class_for, report, verdicts};

#[test]
fn the_output_replaces_nobodys_work() {
    let files = [
        ("s/q1.dfa", RIGHT),
        ("s/.notes.txt", "mine"),
        ("t/q1.dfa", WRONG),
        ("late.zip", "PK"),
        ("u_q1.json", "{}"),
    ];
    let folder = class("starter = 'starter.dfa'", &files);
    folder.write("starter.dfa", WRONG);
    let handed_in = files.map(|(name, _)| format!("class/{name}"));
    for path in ["a.toml", "class/../secret.dfa", "starter.dfa"]
        .into_iter()
        .chain(handed_in.iter().map(String::as_str))
    {
        let before = folder.read(path);
        assert!(
            folder.nerode(&["grade", "a.toml", "class", "-o", path]).refusal().contains("is left as it is")
        );
        assert_eq!(folder.read(path), before);
    }
    for _ in 0..2 {
        assert_eq!(folder.nerode(&["grade", "a.toml", "class", "-o", "class/grades.csv"]).code, 1);
    }
}

#[test]
fn the_outputs_ending_chooses_the_format_unless_a_flag_does() {
    let folder = class("", &[("s/q1.dfa", RIGHT)]);
    for (name, start) in [("o.CSV", "student,"), ("o.html", "<!DOCTYPE"), ("o.json", "{"), ("o.txt", "s: 10")]
    {
        folder.nerode(&["grade", "a.toml", "class", "-o", name]).ok();
        assert!(folder.read(name).starts_with(start), "{name}");
    }
    folder.nerode(&["grade", "a.toml", "class", "-o", "o.json", "--format", "text"]).ok();
    assert!(folder.read("o.json").starts_with("s: 10"));
}

#[test]
fn no_student_vanishes() {
    let files = ["lee.bak/q1.dfa", "#12#/q1.dfa", "kim~/q1.dfa", ".ng/q1.dfa", ".git/config", "notes.bak"];
    let report = report(&class("", &files.map(|name| (name, RIGHT))));
    assert_eq!(verdicts(&report), ["#12# correct", "kim~ correct", "lee.bak correct"]);
    assert_eq!(report["not_graded"], json!([".ng"]));
}

#[test]
fn the_teachers_files_are_no_lone_students_answer() {
    let files = [("keys/q1.dfa", RIGHT), ("handout.dfa", WRONG)];
    let folder = class_for("class/keys/q1.dfa", "starter = 'class/handout.dfa'", &files);
    assert_eq!(
        report(&folder)["students"][0]["questions"][0]["feedback"],
        json!(["No file is named `q1.*`."])
    );
    folder.write("class/q1.dfa", WRONG);
    assert_eq!(verdicts(&report(&folder)), ["class wrong"]);
}

const CANVAS: [(&str, &str); 3] = [
    ("doejane_123_456_q1.dfa", RIGHT),
    ("poeed_125_458_q1-1.dfa", RIGHT),
    ("roesam_LATE_124_457_q1.dfa", WRONG),
];

#[test]
fn a_flat_class_is_not_taken_for_one_student() {
    let folder = class("", &CANVAS);
    assert!(folder.nerode(&["grade", "a.toml", "class"]).refusal().contains("each student needs a folder"));
    assert_eq!(folder.nerode(&["grade", "a.toml", "class", "--student"]).code, 1);
    let doubled = class("file = '*_q1.*'", &CANVAS).nerode(&["grade", "a.toml", "class"]);
    assert!(doubled.err.contains("each student needs a folder"));
}

#[cfg(unix)]
#[test]
fn the_manuals_recipe_sorts_it_into_folders() {
    use crate::support::{Run, has_tool, root};

    if !has_tool("bash") {
        return;
    }
    let manual = std::fs::read_to_string(root().join("docs/grading.md")).unwrap();
    let recipe = manual.split("```").find_map(|block| block.strip_prefix("bash\n")).unwrap();
    let folder = class("file = '{q1,q1-*}.*'", &[]);
    for (name, text) in CANVAS {
        folder.write(&format!("canvas/{name}"), text);
    }
    Run::of(std::process::Command::new("bash").args(["-c", recipe]).current_dir(folder.path("")), "").ok();
    let report = folder.nerode(&["grade", "a.toml", "submissions", "--format", "json"]).json();
    assert_eq!(verdicts(&report), ["doejane-123 correct", "poeed-125 correct", "roesam-124 wrong"]);
}
