use nerode_automata::Budget;
use nerode_syntax::expression::Plus;
use nerode_syntax::{Machine, Names, ReadOptions, Source, apply_edits};

use crate::support::{problems, read};

#[track_caller]
fn assert_means(source: &Source, expression: &str) {
    assert!(source.is_sound(), "{}", problems(source));
    let reference = read("a.regex", expression).into_machine();
    let alphabet = reference.alphabet_with(&source.machine);
    let dfa = |it: &Machine| it.over(&alphabet).deterministic(&Budget::new(1000)).unwrap().into_owned();
    assert_eq!(dfa(&source.machine).counterexample(&dfa(&reference)), None, "{}", source.text());
}

#[test]
fn comments_sets_and_empty_alternatives_are_read() {
    for (text, meant) in [
        ("# why\na*b // and how\n", "a*b"),
        ("a*b  # ends in b", "a*b"),
        ("(a # first one\n | b)*\n| c", "(a|b)*|c"),
        ("#a*", "\"#\"a*"),
        ("(a|)b()", "a?b"),
        ("{0,1}*1{0,1}", "(0|1)*1(0|1)"),
        ("a{ab,c}*({})|{a,b}{2,3}", "(a|b)(a|b)(a|b)?"),
    ] {
        let source = read("a.regex", text);
        assert_means(&source, meant);
        assert_eq!(problems(&source), "", "{text}");
    }
}

#[test]
fn errors_and_doubts_have_their_places() {
    for (text, expected) in [
        ("# é\n(a|b", "syntax at `(`"),
        ("a*\nb*", "syntax at `b*`"),
        ("{a,b)", "syntax at `)`"),
        ("(a||b)", "syntax at `|`"),
        ("a{m,n}", "syntax at `{m,n}`"),
        ("0* # 1*", "ambiguous-symbol at `#`"),
        ("// é\n0+1", "ambiguous-plus at `+`"),
    ] {
        let found = problems(&read("a.regex", text));
        assert!(found.contains(expected), "{text}\n{found}");
    }
}

#[test]
fn options_say_what_plus_and_wildcards_mean() {
    let options = ReadOptions {
        plus: Some(Plus::Repeat),
        beside: Some(Names::from_iter(["c"])),
        ..ReadOptions::for_file("a.re")
    };
    assert_means(&Source::read("a+b.".into(), options), "aa*b(a|b|c)");
}

#[test]
fn source_code_with_the_same_ending_is_no_automaton() {
    for text in ["let x = 1;", "/*!re2c\n[a-z]+ { return 1; }\n*/", "Js.log(1)\nJs.log(2)", ""] {
        let source = read("a.re", text);
        assert!(!source.is_automaton, "{text}");
    }
}

#[test]
fn a_reprint_shortens_the_expression_where_it_stands() {
    for (text, expected) in
        [("# why\na*a*b // how\n", "# why\na*b // how\n"), ("Σ*Σ*b\n", "Σ*Σ*b\n"), ("a*b\n", "a*b\n")]
    {
        let source = read("a.regex", text);
        assert_eq!(source.replace_alike(&source.machine).unwrap().result.text(), expected);
    }
}

#[test]
fn jflap_has_its_own_operators() {
    let file = |expression| {
        read("a.jff", &format!("<structure><type>re</type><expression>{expression}</expression></structure>"))
    };
    assert_means(&file("(a+!)b.+c"), "a?b\\.|c");
    assert!(problems(&file("a|b")).starts_with("suspicious-label at `a|b`"));
}

#[test]
fn words_behind_another_language_s_comment_mark_are_doubted() {
    for text in
        ["ab #twice", "ab //twice", "ab// twice", "ab# twice", "ab ; twice", "ab % twice", "ab -- twice"]
    {
        let source = read("a.regex", text);
        let [doubt] = source.problems.listed() else { panic!("{text}\n{}", problems(&source)) };
        assert!(doubt.message.ends_with("it may start a comment."), "{text}");
        let [commented, kept] =
            [0, 1].map(|fix| read("a.regex", &apply_edits(text, &doubt.fixes[fix].edits)));
        assert_means(&commented, "ab");
        assert_eq!((problems(&commented), problems(&kept)), Default::default(), "{text}");
        assert_eq!(kept.machine, source.machine, "{text}");
    }
    for text in ["https?://www", "(a|b)*abb#", "a % b", "a \\#twice", "a \"; twice\""] {
        assert_eq!(problems(&read("a.regex", text)), "", "{text}");
    }
}

#[test]
fn a_comment_does_not_make_one_of_a_sign_before_it() {
    let source = read("a.regex", "0 # 1 // why not");
    assert_means(&source, "0\"#\"1");
    assert!(problems(&source).starts_with("ambiguous-symbol at `#`"));
}

#[test]
fn only_an_operator_lets_an_expression_go_on_below() {
    for text in ["\\(a\nb", "\"(\"a\nb", "[(]a\nb", "a\\|\nb"] {
        assert!(problems(&read("a.regex", text)).starts_with("syntax at `b`: A file holds one"), "{text}");
    }
    assert_means(&read("a.regex", "(a\\)\n| b\")\"\nc)"), "a\\)|b\\)c");
    assert_means(&read("a.regex", "{a,\nb}* | // or\nc"), "(a|b)*|c");
}

#[test]
fn a_jflap_expression_takes_the_alphabet_and_keeps_a_comment_inside_it() {
    let text = "<structure><type>re</type><expression>a+a<!-- twice --></expression></structure>";
    let options = ReadOptions { alphabet: Some(Names::from_iter(["b"])), ..ReadOptions::for_file("a.jff") };
    let source = Source::read(text.into(), options);
    assert_eq!(Vec::from_iter(source.machine.symbols.iter()), ["b", "a"]);
    assert_eq!(source.replace_alike(&source.machine).unwrap().result.text(), text);
}
