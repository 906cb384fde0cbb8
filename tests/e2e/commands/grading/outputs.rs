use serde_json::json;

use super::{RIGHT, WRONG, class, jflap, report};
use crate::support::Folder;

fn output(folder: &Folder, format: &str) -> String {
    folder.nerode(&["grade", "a.toml", "class", "--format", format]).out
}

#[test]
fn the_status_says_whether_all_is_correct() {
    let status = |text| class("", &[("s/q1.dfa", text)]).nerode(&["grade", "a.toml", "class"]).code;
    assert_eq!([status(RIGHT), status(WRONG)], [0, 1]);
    assert!(class("", &[]).nerode(&["grade", "a.toml", "class"]).refusal().contains("cannot read class"));
}

#[test]
fn no_format_reveals_the_reference_or_rounds_up() {
    let nearly = "a b\n-> p q r\n* q q z\nr q s\ns q t\nt q u\nu q v\n* v q z\nz q z\n";
    let folder = class("partial = 'density'\nshow_mistake = true", &[("s/q1.dfa", nearly)]);
    for format in ["text", "json", "csv", "gradescope", "html"] {
        let text = output(&folder, format);
        assert!(text.contains("9.99") && !text.contains("secret"), "{text}");
    }
}

#[cfg(unix)]
#[test]
fn names_stay_text() {
    let marked_up = WRONG.replace('q', "\"<img src=x>\"").replace(" b ", " \"<b>\" ");
    let folder = class(
        "show_mistake = true",
        &[
            ("=1+1/q1.dfa", RIGHT),
            ("<script>\u{1b}[2J\n/q1.<i>.dfa", &marked_up),
            ("Zoë, \"Z\"/q1.regex", "\"<u>\""),
        ],
    );
    assert_eq!(
        output(&folder, "csv"),
        "\u{feff}student,q1,total,to look at\n<script>\\u{1b}[2J\\n,0,0,q1 (doubt)\n'=1+1,10,10,\n\
         \"Zoë, \"\"Z\"\"\",0,0,q1 (doubt)\n"
    );
    assert!(output(&folder, "text").starts_with("<script>\\u{1b}[2J\\n: 0 / 10\n"));
    let page = output(&folder, "html");
    for tag in ["<script", "<img", "<u>", "q1.<i>", "<code><b>", "\u{1b}"] {
        assert!(!page.contains(tag), "{tag}");
    }
    assert!(page.contains("&lt;img src=x&gt;"));
}

#[test]
fn the_page_stands_alone_and_has_each_drawing_once() {
    let folder = class("", &[("s/q1.dfa", WRONG), ("t/q1.dfa", WRONG), ("u/q1.dfa", RIGHT)]);
    let page = output(&folder, "html");
    assert_eq!(page.matches("class=\"nerode\"").count(), 2);
    assert_eq!(page.matches("<use ").count(), 2);
    assert!(page.contains("<b>2×</b> Wrongly accepted: <code>&quot;ab&quot;</code>"));
    for rest in page.split("href=\"").skip(1) {
        let id = rest.split('"').next().unwrap().strip_prefix('#').unwrap();
        assert_eq!(page.matches(&format!(" id=\"{id}\"")).count(), 1, "{id}");
    }
}

#[test]
fn a_drawing_is_the_same_in_whatever_order_its_file_has_it() {
    let first = "start: p\naccept: q\np a b -> q\nq a -> p\n";
    let second = "q a -> p\np a b -> q\naccept: q\nstart: p\n";
    let third = "start: p\naccept: q\np b a -> q\nq a -> p\n";
    let page = output(&class("", &[("s/q1.dfa", first), ("t/q1.dfa", second), ("u/q1.dfa", third)]), "html");
    assert_eq!(page.matches("class=\"nerode\"").count(), 1);
    assert!(page.contains(".student { content-visibility: auto"));
}

#[test]
fn only_coordinates_that_students_chose_are_listed_as_identical() {
    let drawn = |places: &[[u32; 2]]| jflap(places, &[(0, "a", 0)]);
    let chosen = drawn(&[[51, 62], [173, 84]]);
    let starter = drawn(&[[70, 90], [210, 90]]);
    let lone = drawn(&[[40, 40]]);
    let typed = "\\begin{tikzpicture}\n\\node[state,initial] (p) at (0,0) {p};\n\
                 \\node[state,accepting] (q) at (2.5,0) {q};\n\\draw (p) edge node {a} (q);\n\\end{tikzpicture}\n";
    let folder = class(
        "starter = 'starter.jff'",
        &[
            ("a/q1.jff", &chosen),
            ("b/q1.jff", &chosen.replace("name=\"q", "name=\"renamed")),
            ("c/q1.jff", &drawn(&[[51, 62], [173, 85]])),
            ("d/q1.jff", &starter),
            ("e/q1.jff", &starter),
            ("f/q1.jff", &lone),
            ("g/q1.jff", &lone),
            ("h/q1.dfa", RIGHT),
            ("i/q1.dfa", RIGHT),
            ("j/q1.tex", typed),
            ("k/q1.tex", typed),
        ],
    );
    folder.write("starter.jff", &starter);
    for format in ["jff", "jflap", "tikz"] {
        let converted = folder.nerode(&["convert", "class/h/q1.dfa", "--to", format]).ok();
        folder.write(&format!("class/{format}-1/q1.{format}"), &converted);
        folder.write(&format!("class/{format}-2/q1.{format}"), &converted);
    }
    let file = |student| json!({ "student": student, "question": "q1", "file": "q1.jff" });
    assert_eq!(report(&folder)["identical_drawings"], json!([[file("a"), file("b")]]));
}

#[test]
fn gradescope_takes_one_student() {
    let folder = class("", &[("s/q1.dfa", RIGHT), ("t/q1.dfa", WRONG)]);
    let refusal = folder.nerode(&["grade", "a.toml", "class", "--format", "gradescope"]).refusal();
    assert!(refusal.contains("results.json is for one student, but class has folders for 2 students"));
    folder.write("a.toml", format!("visibility = 'after_published'\n{}", folder.read("a.toml")));
    assert_eq!(
        folder.nerode(&["grade", "a.toml", "class/s", "--format", "gradescope"]).json(),
        json!({
            "score": 10,
            "output": "Correct answers: 1 of 1.",
            "output_format": "text",
            "test_output_format": "text",
            "test_name_format": "text",
            "visibility": "after_published",
            "tests": [{ "name": "q1", "score": 10, "max_score": 10, "status": "passed", "output": "q1.dfa: correct" }],
        })
    );
}

#[cfg(unix)]
#[test]
fn the_example_autograder_runs() {
    use std::process::Command;

    use crate::support::{BINARY, Run, example, has_tool, root};

    if !has_tool("bash") {
        return;
    }
    let folder = Folder::with(&[("results/stdout", "")]);
    for name in ["assignment.toml", "references/even-ones.dfa", "references/no-bb.dfa"] {
        folder.write(&format!("source/{name}"), example(&format!("class/{name}")));
    }
    std::os::unix::fs::symlink(BINARY, folder.path("source/nerode")).unwrap();
    folder.write("submission/one/q1.dfa", example("class/submissions/student-02/q1.dfa"));
    folder.write("submission/two/q2.jff", example("class/submissions/student-01/q2.jff"));
    let run = |script: &str| {
        let mut command = Command::new(root().join("examples/class/gradescope").join(script));
        Run::of(command.env("AUTOGRADER_ROOT", folder.path("")), "")
    };
    run("setup.sh").ok();
    run("run_autograder").ok();
    let results: serde_json::Value = serde_json::from_str(&folder.read("results/results.json")).unwrap();
    assert_eq!(results["score"], 15);
    assert_eq!([0, 1, 2].map(|test| &results["tests"][test]["status"]), ["failed", "passed", "failed"]);
    folder.write("source/assignment.toml", "[[question]]\n");
    assert_ne!(run("setup.sh").code, 0);
    assert_ne!(run("run_autograder").code, 0);
}
