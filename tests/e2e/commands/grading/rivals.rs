//! Points that are lost while another file might have been the answer.

use serde_json::Value;

use super::{RIGHT, WRONG, class, report, told};

fn among(options: &str, files: &[(&str, &str)]) -> Value {
    let run = class(options, files).nerode(&["grade", "a.toml", "class", "--student", "--format", "json"]);
    run.json()["students"][0]["questions"][0].take()
}

#[test]
fn another_version_is_to_be_looked_at_if_points_are_lost() {
    let huge = "more\n".repeat(300_000);
    let others = [
        ("q1.json", "{\"states\": [\"p\", "),
        ("q1.txt", &huge),
        ("q1-1.dfa", RIGHT),
        ("q1 (1).dfa", RIGHT),
        ("Copy of Q1.dfa", RIGHT),
        ("q1/answer.dfa", RIGHT),
    ];
    for other in others {
        let answer = among("", &[("q1.old.dfa", WRONG), other]);
        assert_eq!(answer["to_look_at"], true, "{answer}");
        assert!(told(&answer).contains(other.0), "{answer}");
    }
    assert_eq!(among("file = 'hw.dfa'", &[("hw.dfa", WRONG), ("hw (2).dfa", RIGHT)])["to_look_at"], true);
    assert_eq!(among("", &[("q1.dfa", RIGHT), ("q1-1.dfa", WRONG)])["to_look_at"], false);
    for other in [("q1.png", "PNG"), ("q1-1.png", "PNG"), ("q10.dfa", RIGHT), ("q1 (1).dfa", WRONG)] {
        assert_eq!(among("", &[("q1.dfa", WRONG), other])["to_look_at"], false, "{}", other.0);
    }
}

#[test]
fn so_is_a_folder_that_was_not_seen_whole() {
    let folder = class("", &[("s/q1.dfa", WRONG), ("t/q1.dfa", RIGHT)]);
    for number in 0..2_001 {
        folder.write(&format!("class/s/lib/{number}"), "");
    }
    assert_eq!(report(&folder)["students"][0]["questions"][0]["to_look_at"], true);
    let text = folder.nerode(&["grade", "a.toml", "class"]).out;
    assert!(
        text.contains("s  q1  wrong  Not every file was seen. The folder has more than 2,000 files."),
        "{text}"
    );
    assert!(
        folder.nerode(&["grade", "a.toml", "class", "--format", "csv"]).out.contains("s,0,0,q1 (other file)")
    );
}

#[test]
fn copies_are_one_answer() {
    assert_eq!(among("", &[("q1.dfa", RIGHT), ("old/q1.dfa", RIGHT), ("q1.txt", RIGHT)])["score"], 10);
    assert_eq!(among("", &[("q1.dfa", "(a|b)*a"), ("q1.regex", "(a|b)*a")])["score"], 10);
    assert_eq!(among("", &[("q1.dfa", WRONG), ("old/q1.dfa", WRONG)])["to_look_at"], false);
}

#[test]
fn a_folder_of_the_questions_name_holds_the_answer_if_no_file_is_it() {
    assert_eq!(among("", &[("Q1/answer.dfa", RIGHT), ("Q1/a.png", "PNG"), ("q1.pdf", "%PDF")])["score"], 10);
    assert_eq!(among("", &[("q1/one.dfa", RIGHT), ("q1/two.dfa", WRONG)])["verdict"], "doubled");
    assert_eq!(among("", &[("q10/answer.dfa", RIGHT)])["verdict"], "missing");
}
