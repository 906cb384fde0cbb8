//! An answer that is not read as its author meant is told why.

use super::{answer, class, jflap, report, told, with_reference};

const DOOR: &str = "re:(\"open\" \"close\")*\"open\"";
const PLACES: [[u32; 2]; 2] = [[51, 62], [173, 84]];

fn jflap_expression(text: &str) -> String {
    format!("<structure><type>re</type><expression>{text}</expression></structure>")
}

#[test]
fn an_answer_cannot_silence_a_doubt() {
    let text = "start: p\naccept: p\np a -> p\np а -> p\n";
    let doubts = answer("", "q1.dfa", text)["doubts"].take();
    let code = doubts[0]["code"].as_str().unwrap();
    assert_ne!(code, "foreign-symbol");
    assert_eq!(answer("", "q1.dfa", &format!("{text}allow: {code}\n"))["doubts"], doubts);
}

#[test]
fn jflaps_plus_stays_union_and_is_flagged_against_repeat() {
    let flagged = answer("plus = 'repeat'", "q1.jff", &jflap_expression("(b*a)+a"));
    assert_eq!(flagged["to_look_at"], true);
    assert_eq!(flagged["doubts"][0]["code"], "ambiguous-plus");
    assert_eq!(answer("plus = 'repeat'", "q1.jff", &jflap_expression("(a+b)*a"))["score"], 10);
    assert_eq!(answer("plus = 'repeat'", "q1.jff", &jflap_expression("a*"))["to_look_at"], false);
    assert_eq!(answer("plus = 'union'", "q1.jff", &jflap_expression("a+b"))["to_look_at"], false);
}

#[test]
fn a_jflap_label_that_spells_a_symbol_of_the_question_is_that_symbol() {
    let right = jflap(&PLACES, &[(0, "open", 1), (1, "close", 0)]);
    assert_eq!(
        with_reference(DOOR, "require = 'minimal-dfa'\nmax_states = 2", "q1.jff", &right)["score"],
        10
    );
    let wrong = jflap(&PLACES, &[(0, "open", 1), (1, "close", 1)]);
    assert_eq!(with_reference(DOOR, "partial = 'repair'", "q1.jff", &wrong)["score"], 5);
    let misspelt = with_reference(DOOR, "", "q1.jff", &right.replace("close", "clsoe"));
    assert!(told(&misspelt).contains("alphabet lacks `clsoe`"), "{misspelt}");
}

#[test]
fn an_expression_that_spells_one_is_told_to_quote_it() {
    let bare = with_reference(DOOR, "", "q1.regex", "(open close)* open");
    assert!(told(&bare).contains("write `\"close\"` with the quotes."), "{bare}");
    assert_eq!(bare["to_look_at"], true);
    let jflaps = with_reference(DOOR, "", "q1.jff", &jflap_expression("(openclose)*open"));
    assert!(told(&jflaps).contains("in a `.regex` file"), "{jflaps}");
}

#[test]
fn a_picture_is_no_format_that_is_read() {
    for (name, bytes) in
        [("q1.pdf", &b"%PDF-1.4\n"[..]), ("q1.png", b"\x89PNG\r\n\x1a\n\0\0"), ("q1.odg", b"PK\0\xff\xfe")]
    {
        let folder = class("", &[]);
        folder.write(&format!("class/{name}"), bytes);
        let told = told(&report(&folder)["students"][0]["questions"][0]);
        assert!(told.starts_with(&format!("`{}` is no format that is read.", &name[2..])), "{told}");
    }
}

#[test]
fn an_expression_in_a_document_is_pointed_to_a_file_of_its_own() {
    let is_pointed = |name, text| told(&answer("", name, text)).contains("the ending `.regex`");
    assert!(is_pointed("q1.md", "# Answer\n\nIt is `(a|b)*a`.\n"));
    assert!(is_pointed("q1.tex", "\\section{One}\n$R = (a \\cup b)^* a$\n"));
    assert!(!is_pointed("q1.md", "I *really* ran out of time.\n"));
}

#[test]
fn an_expression_is_built_within_the_limit_for_an_answer() {
    for text in ["([一-龥]{1000}){100}", "(a{1000}){200}"] {
        let answer = answer("", "q1.regex", text);
        assert_eq!(answer["verdict"], "exploding");
        assert!(told(&answer).contains("automaton passes the limit of 100,000 states"), "{answer}");
    }
}
