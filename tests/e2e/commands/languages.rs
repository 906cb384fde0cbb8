//! Expressions, operations and comparison, where names and alphabets come in.

use serde_json::json;

use crate::support::{Folder, example, nerode};

#[track_caller]
fn assert_language(automaton: &str, pattern: &str) {
    nerode(&["equiv", "-", &format!("re:{pattern}")], automaton).ok();
}

#[test]
fn operations_work_over_the_union_of_the_alphabets() {
    let cases: [(&[&str], &str); 12] = [
        (&["union", "partial-finite.dfa", "re:z*"], "x|xyx|z*"),
        (&["intersect", "re:(y|x|z){3}", "partial-finite.dfa"], "xyx"),
        (&["difference", "partial-finite.dfa", "re:z|x"], "xyx"),
        (&["xor", "partial-finite.dfa", "re:z|x"], "z|xyx"),
        (&["concat", "partial-finite.dfa", "dead-cycle.dfa"], "(x|xyx)(x|y)"),
        (&["star", "partial-finite.dfa"], "(x|xyx)*"),
        (&["reverse", "re:ab*"], "b*a"),
        (&["reverse", "empty-language.dfa"], "∅"),
        (&["complement", "re:a*", "--alphabet", "a b"], "a*b(a|b)*"),
        (&["map", "partial-finite.dfa", "--with", "x=01,y="], "01|0101"),
        (&["map", "partial-finite.dfa", "--with", "x=\"on\",y=off on"], r#""on"|"on" "off" "on" "on""#),
        (&["unmap", "partial-finite.dfa", "--with", "a=xy,b=x,c=z,d=ε"], "d*(ad*)?bd*"),
    ];
    for (arguments, pattern) in cases {
        assert_language(&nerode(&[&["op"], arguments].concat(), "").ok(), pattern);
    }
    assert!(
        nerode(&["op", "map", "partial-finite.dfa", "--with", "x=0"], "")
            .refusal()
            .contains("no image for `y`")
    );
    assert!(nerode(&["op", "union", "partial-finite.dfa"], "").refusal().contains("takes two automata"));
}

#[test]
fn printed_expressions_are_short_and_read_back() {
    for (pattern, printed) in [
        ("(a+b)*aba(a+b)*", "(a|b)*aba(a|b)*"),
        ("a+", "aa*"),
        ("aaaaaaaa|aaaaaaaab", "a{8}b?"),
        ("[0-9]+", "[0-9][0-9]*"),
        ("(a*b*)*|ab", "(a|b)*"),
        (r#"\(\#"go" \ "#, r#"\(\#"go"" ""#),
        ("a∅", "∅"),
        ("∅*", "ε"),
    ] {
        let operand = format!("re:{pattern}");
        assert_eq!(nerode(&["convert", &operand, "--to", "regex"], "").ok(), format!("{printed}\n"));
        nerode(&["equiv", &operand, &format!("re:{printed}")], "").ok();
    }
}

#[test]
fn an_expression_error_points_at_its_column() {
    let error = nerode(&["info", "re:é(a|*)"], "").refusal();
    assert!(error.contains("1 | é(a|*)\n  |     ^") && error.contains("column 5"), "{error}");
}

#[test]
fn a_wildcard_ranges_over_both_operands() {
    let verdict = nerode(&["equiv", "contains-bbb.dfa", "re:.*bbb.*"], "").ok();
    assert!(verdict.starts_with("Equivalent over {a, b}: "), "{verdict}");
    for (first, second) in
        [("re:Σ*1", "re:(0|1)*1"), ("re:[^a]x", "re:(x|y)x|a∅"), ("re:.0*|1∅", "re:Σ0*|2∅")]
    {
        nerode(&["equiv", first, second], "").ok();
        nerode(&["equiv", second, first], "").ok();
    }
    let wider = nerode(&["equiv", "re:.*", "re:a*", "--alphabet", "b", "--format", "json"], "").json();
    assert_eq!((&wider["word"], &wider["alphabet"]), (&json!(["b"]), &json!(["b", "a"])));
    let rest = nerode(&["op", "difference", "re:.", "re:a|b∅"], "");
    assert_eq!(rest.err, "note: `.`, `Σ` and `[^…]` range over {a, b}\n");
    nerode(&["equiv", "-", "re:b"], &rest.out).ok();
}

#[test]
fn a_wildcard_in_a_reference_ranges_over_each_files_symbols() {
    let folder = Folder::with(&[("all/ab.dfa", "a b\n->* p p p\n"), ("all/xy.dfa", "x y\n->* p p -\n")]);
    let lines = folder.nerode(&["equiv", "re:Σ*", "all"]).out.replace('\\', "/");
    assert_eq!(
        lines,
        "all/ab.dfa: equivalent over {a, b}\nall/xy.dfa: differs over {x, y}: rejects \"y\", which re:Σ* accepts\n"
    );
}

#[test]
fn a_counterexample_says_that_one_side_lacks_its_symbol() {
    let arguments = ["equiv", "re:a*", "re:(a|b)*"];
    assert_eq!(
        nerode(&arguments, "").out,
        "Not equivalent: \"b\" is accepted by re:(a|b)*, but not by re:a*, which has no symbol `b`.\n"
    );
    assert_eq!(nerode(&[&arguments[..], &["--format", "json"]].concat(), "").json()["lacking_symbol"], "b");
    assert_eq!(
        nerode(&["equiv", "re:a", "re:aa", "--format", "json"], "").json()["lacking_symbol"],
        json!(null)
    );
}

#[test]
fn the_meaning_of_plus_can_be_fixed() {
    for (plus, written, meant) in
        [("union", "(0+1)*|2", "(0|1)*|2"), ("union", "a^+b+c", "aa*b|c"), ("repeat", "a+b", "aa*b")]
    {
        let run = nerode(&["equiv", &format!("re:{written}"), &format!("re:{meant}"), "--plus", plus], "");
        assert_eq!((run.code, run.err.as_str()), (0, ""), "{written}");
    }
    assert!(nerode(&["info", "re:a+", "--plus", "union"], "").refusal().contains("column 2"));
    let file = "start: p\naccept: r\np a -> q\nq a -> q\nq b -> r\nassert language a+b\n";
    assert_eq!(nerode(&["check", "-"], file).code, 1);
    assert!(!nerode(&["check", "-", "--plus", "repeat"], file).ok().contains("plus"));
}

#[test]
fn inclusion_has_its_own_counterexample() {
    let run = nerode(&["equiv", "--subset", "re:a|aaa", "re:ε|a", "--format", "json"], "");
    assert_eq!(
        (run.code, &run.json()["word"], &run.json()["accepted_by"]),
        (1, &json!(["a", "a", "a"]), &json!("first"))
    );
    nerode(&["equiv", "--subset", "re:aaa", "six-to-four.dfa"], "").ok();
}

#[test]
fn grading_gives_a_line_a_file_and_a_broken_one_stops_nothing() {
    let right = nerode(&["minimize", "contains-bbb.dfa", "--canonical", "--complete"], "").ok();
    let files = [
        ("ref.dfa", &*example("contains-bbb.dfa")),
        ("in/1.dfa", "a b\n-> p"),
        ("in/2.txt", &right),
        ("in/3.nfa", &example("contains-aba.nfa")),
        ("in/4.dfa", "\0"),
    ];
    let run = Folder::with(&files).nerode(&["equiv", "ref.dfa", "in"]);
    let expected = "\
in/1.dfa: error: line 2: The row of `p` has 0 targets, but the header has 2 columns. Write `-` for no transition.
in/2.txt: equivalent, and isomorphic
in/3.nfa: differs: accepts \"aba\", which ref.dfa rejects
in/4.dfa: error: cannot read in/4.dfa: it is not text: line 1 has a zero byte
";
    assert_eq!(
        (run.code, run.out.replace('\\', "/").as_str(), run.err.as_str()),
        (1, expected, "1 of 4 files passed.\n")
    );
}

#[test]
fn pumping_needs_an_accepted_word_with_a_loop() {
    assert!(
        nerode(&["pump", "six-to-four.dfa", "ab"], "")
            .refusal()
            .contains("\"ab\" is rejected: it ends in `4`")
    );
    assert!(nerode(&["pump", "six-to-four.dfa", "aaa"], "").refusal().contains("repeats no state"));
    let later = nerode(&["pump", "contains-bbb.dfa", "aababbb", "--at", "2", "--format", "json"], "").json();
    assert_eq!([&later["x"], &later["y"]], [&json!(["a", "a"]), &json!(["b", "a"])]);
}

#[test]
fn a_word_with_a_foreign_symbol_is_rejected() {
    let run = nerode(&["run", "six-to-four.dfa", "a", "ac"], "");
    assert!(run.code == 1 && run.out.contains("\"ac\" is rejected: `c` is not in the alphabet."), "{run:?}");
}

#[test]
fn equiv_gives_the_one_change_that_mends_the_second() {
    let repair = |text: &str| {
        let run =
            Folder::with(&[("b.dfa", text)]).nerode(&["equiv", "re:(a|b)*ab", "b.dfa", "--format", "json"]);
        run.json()["repair"].clone()
    };
    assert_eq!(
        repair("b a\n-> p p q\nq r q\n* r r q\n"),
        json!({"state": "r", "symbol": "b", "target": "p"})
    );
    assert_eq!(repair("a b\n-> p q p\nq q r\nr q p\n"), json!({"state": "r", "accepting": true}));
    let nfa = "kind: nfa\nstart: p\naccept: r\np a b -> p\np a -> q\nq a b -> r\n";
    assert_eq!(repair(nfa), json!({"state": "q", "symbol": "a", "target": null, "instead_of": "r"}));
    assert_eq!(repair("a b\n-> p p p\n"), json!(null));
}

#[test]
fn expressions_are_as_short_as_the_books() {
    let even = "0 1\n-> * a b c\nb a d\nc d a\nd c b\n";
    let contains = "0 1\n-> a b a\nb b c\nc d a\nd b e\n* e e e\n";
    let folder = Folder::with(&[("even.dfa", even), ("contains.dfa", contains)]);
    let expression = |file| folder.nerode(&["convert", file, "--to", "regex-textbook"]).out;
    assert_eq!(expression("even.dfa").trim().len(), "(00|11|(01|10)(00|11)*(01|10))*".len());
    assert_eq!(expression("contains.dfa"), "(0|1)*0101(0|1)*\n");
    assert_eq!(expression("re:aba*b(a*b)*a"), "ab(a|b)*ba\n");
    assert_eq!(expression("re:a?[a-d]"), "(a|ε)(a|b|c|d)\n");
}
