use expect_test::{Expect, expect};
use nerode_syntax::apply_edits;

use super::{prepare, rename};
use crate::features::testing::{FOREIGN, fixture};

fn outcome(text: &str, name: &str) -> String {
    let (analysis, cursor) = fixture(text);
    rename(&analysis, cursor, name).map_or_else(
        |refusal| format!("refused: {refusal}\n"),
        |edits| apply_edits(analysis.source.text(), &edits),
    )
}

fn check(text: &str, name: &str, expected: Expect) {
    expected.assert_eq(&outcome(text, name));
}

#[test]
fn a_state_is_renamed_but_no_comment_symbol_or_word() {
    check(
        "
        kind: nfa
              0      1
        ->0   {0,1}  $01  # 1 stays
         *1   \"1\"    -
        assert accepts 1
        ",
        "end",
        expect![[r#"
            kind: nfa
                  0      1
            ->0   {0,end}  end  # 1 stays
             *end   end    -
            assert accepts 1
        "#]],
    );
}

#[test]
fn a_name_gets_quotes_where_it_needs_them() {
    for (name, spelled) in [
        ("a b", "\"a b\""),
        ("\"a b\"", "\"a b\""),
        ("\"r\"", "r"),
        (" r ", "r"),
        ("*r", "\"*r\""),
        ("-", "\"-\""),
        ("#", "\"#\""),
        ("start:", "\"start:\""),
        ("{s,t}", "{s,t}"),
        ("p", "p"),
    ] {
        assert_eq!(outcome("a\n-> $0p p", name), format!("a\n-> {spelled} {spelled}"));
    }
    assert_eq!(outcome("start: p\np a -> $0q", "{s,t}"), "start: p\np a -> \"{s,t}\"");
    assert_eq!(outcome("start: p\np $0a->p", "x-"), "start: p\np \"x-\"->p");
    assert_eq!(outcome("start: p\np $0a -> p", "ε"), "start: p\np \"ε\" -> p");
}

#[test]
fn a_set_like_name_is_one_name() {
    let text = "a\n-> $0s {s, t}\n{s,t} s\n";
    assert_eq!(outcome(text, "r"), "a\n-> r {s, t}\n{s,t} r\n");
    assert_eq!(outcome(&text.replace("$0s {", "s {$0"), "r"), "a\n-> s r\nr s\n");
}

#[test]
fn a_range_is_split_around_the_symbol() {
    check(
        "alphabet: a-z\nstart: p\np $0m -> q\nq k-n -> q\nq x-z -> p\np a-c -> p\n",
        "M",
        expect![[r#"
        alphabet: a-l M n-z
        start: p
        p M -> q
        q k-l M n -> q
        q x-z -> p
        p a-c -> p
    "#]],
    );
    check(
        "alphabet: 0 $01 2\n0-2\n-> p p\n",
        "one",
        expect![[r#"
        alphabet: 0 one 2
        {0,one,2}
        -> p p
    "#]],
    );
}

#[test]
fn assertions_follow_a_symbol() {
    let text = "
        $0a 1
        ->* p p p
        assert accepts a1 \"1a\" 11 ε  # a
        assert rejects zz
        assert language (a|\"a\"|\\mathtt{a}|1){1,}|[1]?
        ";
    check(
        text,
        "x",
        expect![[r#"
        x 1
        ->* p p p
        assert accepts x1 "1x" 11 ε  # a
        assert rejects zz
        assert language (x|x|x|1){1,}|[1]?
    "#]],
    );
    check(
        text,
        "coin",
        expect![[r#"
        coin 1
        ->* p p p
        assert accepts "coin 1" "1 coin" "1 1" ε  # a
        assert rejects zz
        assert language ("coin"|"coin"|"coin"|1){1,}|[1]?
    "#]],
    );
    check(
        &text.replace("$0a 1", "a $01").replace("[1]", "1"),
        "#",
        expect![[r###"
            a "#"
            ->* p p p
            assert accepts "a#" "#a" "##" ε  # a
            assert rejects zz
            assert language (a|"a"|\mathtt{a}|"#"){1,}|"#"?
        "###]],
    );
}

#[test]
fn errors_that_hide_no_name_do_not_stand_in_the_way() {
    assert_eq!(outcome("a b\n$0p p typo\n", "r"), "a b\nr r typo\n");
    assert_eq!(outcome("start: p\n$0p a -> p q\nassert", "r"), "start: r\nr a -> r q\nassert");
}

#[test]
fn what_would_change_the_meaning_is_refused() {
    let refusals = [
        ("a\n-> $0p q\nq q", "q"),
        ("a\n-> $0p typo", "typo"),
        ("$0a b\n-> p p p", "b"),
        ("a\n-> $0p p", " "),
        ("a\n-> $0p p", "x\ny"),
        ("a\n-> p p # $0p", "r"),
        ("start: $0p\np a -> p\np b", "r"),
        ("kind: nfa\na\n-> p {p,q}\nq q\n$0r r", "{p,q}"),
        ("start: p\np $0a-c -> p", "x"),
        ("$0a\n-> p p\nassert rejects az", "z"),
        ("$0a\n-> p p\nassert language [a-c]", "x"),
        ("$0a\n-> p p\nassert language a|x", "x"),
        ("$0a\n-> p p\nassert equivalent \"other.dfa\"", "x"),
        (FOREIGN, "7"),
    ];
    expect![[r#"
        refused: the name `q` is taken by another state
        refused: the name `typo` is taken by another state
        refused: the name `b` is taken by another symbol
        refused: a name cannot be empty, or hold a line break or another control character
        refused: a name cannot be empty, or hold a line break or another control character
        refused: there is no state or symbol here to rename
        refused: a line that cannot be read may hold this name too; fix the errors first
        refused: the name `{p,q}` would change what the file means, for example by making a set spell a state's name
        refused: `a-c` is a range; rename a symbol where it stands by itself
        refused: `az` in an assertion would mean something else once `a` is renamed
        refused: `[a-c]` in an assertion would mean something else once `a` is renamed
        refused: `a|x` in an assertion would mean something else once `a` is renamed
        refused: an assertion compares with `other.dfa`, which would keep the old symbol
        refused: renaming works in tables and edge lists, and not in the att format
    "#]].assert_eq(&refusals.map(|(text, name)| outcome(text, name)).concat());
}

#[test]
fn preparing_gives_the_bare_name_or_says_why_not() {
    let placeholder = |text| {
        let (analysis, cursor) = fixture(text);
        prepare(&analysis, cursor).map(|found| found.map(|(_, name)| name)).map_err(drop)
    };
    assert_eq!(placeholder("start: \"a $0b\""), Ok(Some("a b".into())));
    assert_eq!(placeholder("start: \" $0b\""), Ok(Some("\" b\"".into())));
    assert_eq!(placeholder("start: p # $0p"), Ok(None));
    assert_eq!(placeholder(FOREIGN), Err(()));
}

#[test]
fn an_input_is_renamed_above_both_blocks_and_in_asserted_words() {
    let text =
        "kind: mealy\nx=0 x=1 x=0 x=1\n-> p p p 0 1\nassert outputs 0$01 = 01\nassert outputs 1 0 = 1 0\n";
    let renamed = "kind: mealy\nx=0 x=up x=0 x=up\n-> p p p 0 1\nassert outputs \"0 up\" = 01\nassert outputs up 0 = 1 0\n";
    assert_eq!(outcome(text, "up"), renamed);
}

#[test]
fn a_state_is_renamed_but_no_output() {
    let renamed = "kind: moore\nstart: \"a/b\"/p\n\"a/b\" a -> \"a/b\"\n";
    assert_eq!(outcome("kind: moore\nstart: p/p\n$0p a -> p\n", "a/b"), renamed);
}
