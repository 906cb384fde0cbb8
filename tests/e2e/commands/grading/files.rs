use serde_json::json;

use super::{RIGHT, WRONG, answer, class, report, verdicts};

fn fence(text: &str) -> String {
    format!("```dfa\n{text}```\n\n")
}

#[test]
fn the_answer_is_found_among_what_else_is_handed_in() {
    let folder = class(
        "",
        &[
            ("case/Q1.DFA", RIGHT),
            ("document/q1.md", &format!("# Answer\n\n{}", fence(RIGHT))),
            ("litter/q1.dfa", RIGHT),
            ("litter/q1.dfa~", WRONG),
            ("litter/q1.dfa.bak", WRONG),
            ("litter/.git/q1.dfa", WRONG),
            ("litter/__MACOSX/q1.dfa", WRONG),
            ("litter/q10.dfa", WRONG),
            ("nested/hw/part/q1", RIGHT),
            ("notepad/q1.regex.txt", "(a|b)*a"),
            ("pictures/q1.dfa", RIGHT),
            ("pictures/q1.log", "This is pdfTeX\n(./q1.tex)\n"),
            ("pictures/q1.txt", "The first state remembers that no a came last.\n"),
            (".hidden/q1.dfa", WRONG),
            ("__MACOSX/case/q1.dfa", WRONG),
        ],
    );
    folder.write("class/pictures/q1.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR");
    folder.write("class/pictures/q1.pdf", "%PDF-1.4\n".repeat(200_000));
    let expected = ["case", "document", "litter", "nested", "notepad", "pictures"];
    assert_eq!(verdicts(&report(&folder)), expected.map(|name| format!("{name} correct")));
}

#[test]
fn trouble_with_a_file_costs_one_answer_and_is_to_be_looked_at() {
    let folder = class(
        "",
        &[
            ("a/q1.dfa", RIGHT),
            ("b/q1.jff", "<structure><type>fa"),
            ("c/q1.dfa", RIGHT),
            ("c/old/q1.dfa", WRONG),
            ("d/q1.md", &fence(RIGHT).repeat(2)),
            ("e/q1.dfa", &format!("{RIGHT}{}", "# more\n".repeat(200_000))),
            ("f/q1.regex", "(a|b)*a(a|b){30}"),
            ("g/q1.regex", "((a{999}){999}){999}"),
            ("h/question1.dfa", RIGHT),
            ("i/q1.dfa", ""),
            ("late.zip", "PK"),
        ],
    );
    std::fs::create_dir(folder.path("class/j")).unwrap();
    let report = report(&folder);
    assert_eq!(
        verdicts(&report).join(", "),
        "a correct, b broken, c doubled, d doubled, e huge, f exploding, g exploding, h missing, i broken, j missing"
    );
    for student in &report["students"].as_array().unwrap()[1..] {
        assert_eq!([&student["score"], &student["questions"][0]["to_look_at"]], [&json!(0), &json!(true)]);
    }
    let missing = &report["students"][7]["questions"][0]["feedback"][0];
    assert_eq!(missing, "No file is named `q1.*`. The folder also has `question1.dfa`.");
    assert_eq!(report["not_graded"], json!(["late.zip"]));
}

#[test]
fn a_document_is_read_no_further_than_is_needed() {
    // Each has 53,000 transitions.
    let wide = fence("start: p\naccept: p\np \u{100}-\u{d000} -> p\n");
    assert_eq!(answer("", "q1.md", &wide.repeat(3_000))["verdict"], "doubled");
}

#[test]
fn a_pattern_chooses_the_file_and_the_automaton_in_it() {
    assert_eq!(answer("file = '*_ex1.{dfa,jff}'", "Someone_EX1.dfa", RIGHT)["score"], 10);
    assert_eq!(answer("file = '*_ex1.*'", "q1.dfa", RIGHT)["verdict"], "missing");
    let document = [WRONG, WRONG, RIGHT, WRONG].map(fence).concat();
    assert_eq!(answer("file = 'hw.md#3'", "hw.md", &document)["score"], 10);
    assert_eq!(answer("file = 'hw.md#5'", "hw.md", &document)["verdict"], "missing");
}

#[test]
fn a_longer_name_takes_its_own_file() {
    let second = "[[question]]\nname = 'q1.2'\npoints = 1\nreference = 'secret.dfa'";
    let folder = class(second, &[("q1.dfa", RIGHT), ("q1.2.dfa", RIGHT)]);
    assert_eq!(report(&folder)["students"][0]["score"], 11);
}

#[test]
fn assertions_are_not_evaluated() {
    let assertions = "assert equivalent \"../../secret.dfa\"\nassert rejects a\nassert language (\n";
    assert_eq!(answer("", "s/q1.dfa", &format!("{RIGHT}{assertions}"))["score"], 10);
    assert!(!answer("", "s/q1.dfa", &format!("{WRONG}{assertions}")).to_string().contains("secret"));
}

#[cfg(target_os = "linux")]
#[test]
fn nothing_outside_a_students_folder_is_opened() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let folder = class("", &[("inside/work/final.dfa", RIGHT), ("loop/q1.dfa", RIGHT)]);
    folder.write("elsewhere/q1.dfa", RIGHT);
    let links = [
        ("inside/q1.dfa", "work/final.dfa"),
        ("key/q1.dfa", "../../secret.dfa"),
        ("linked", "../elsewhere"),
        ("loop/again", "."),
        ("neighbour/q1.dfa", "../loop/q1.dfa"),
        ("nowhere/q1.dfa", "q1.dfa"),
        ("subfolder/hw", "../../elsewhere"),
    ];
    for (link, target) in links {
        let link = folder.path("class").join(link);
        std::fs::create_dir_all(link.parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(target, link).unwrap();
    }
    std::fs::create_dir(folder.path("class/pipe")).unwrap();
    assert!(
        std::process::Command::new("mkfifo")
            .arg(folder.path("class/pipe/q1.dfa"))
            .status()
            .unwrap()
            .success()
    );
    for name in [b"z\xe9", b"z\xe8"] {
        let student = folder.path("class").join(OsStr::from_bytes(name));
        std::fs::create_dir(&student).unwrap();
        std::fs::write(student.join(OsStr::from_bytes(b"q1.\xff.dfa")), RIGHT).unwrap();
    }
    let report = report(&folder);
    assert_eq!(
        verdicts(&report).join(", "),
        "inside correct, key broken, linked broken, loop correct, neighbour broken, nowhere broken, pipe broken, \
         subfolder missing, z\\xe8 correct, z\\xe9 correct"
    );
    assert!(!report.to_string().contains("secret"));
}

#[test]
fn a_class_is_told_from_one_student_and_a_flag_decides() {
    let students = |files: &[&str], flags: &[&str]| {
        let files: Vec<_> = files.iter().map(|&name| (name, RIGHT)).collect();
        let run =
            class("", &files).nerode(&[&["grade", "a.toml", "class", "--format", "json"], flags].concat());
        assert_eq!(run.err.contains("note: class is taken for"), flags.is_empty(), "{}", run.err);
        verdicts(&run.json()).join(", ")
    };
    assert_eq!(students(&["q1.dfa", "pictures/a.png"], &[]), "class correct");
    assert_eq!(students(&["q1/q1.dfa"], &[]), "class correct");
    assert_eq!(students(&["s/q1.dfa"], &[]), "s correct");
    assert_eq!(students(&["s/q1.dfa"], &["--student"]), "class correct");
    assert_eq!(students(&["q1.dfa", "s/q1.dfa", "t/q1.dfa"], &[]), "s correct, t correct");
    assert_eq!(students(&["q1.dfa", "s/q1.dfa"], &["--class"]), "s correct");
}

#[test]
fn the_teachers_own_files_are_no_student() {
    let folder = class("", &[("keys/q1.dfa", RIGHT), ("s/q1.dfa", WRONG)]);
    folder.write("class/a.toml", "[[question]]\nname = 'q1'\npoints = 1\nreference = 'keys/q1.dfa'\n");
    let report = folder.nerode(&["grade", "class/a.toml", "class", "--format", "json"]).json();
    assert_eq!(verdicts(&report), ["s wrong"]);
    assert_eq!(report["not_graded"], json!(["keys"]));
}
