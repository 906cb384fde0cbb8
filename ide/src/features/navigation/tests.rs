use expect_test::{Expect, expect};

use super::{MOST_OUTLINED, Reference, definition, highlights, outline, references};
use crate::features::testing::{FOREIGN, analyse, bracketed, fixture};

/// The definition is marked with `!`.
fn check(text: &str, expected: Expect) {
    let (analysis, cursor) = fixture(text);
    let found = references(&analysis, cursor);
    let defining = found.iter().find(|reference| reference.is_definition);
    assert_eq!(definition(&analysis, cursor), defining.map(|reference| reference.span));
    assert_eq!(highlights(&analysis, cursor), found);
    let label = |found: Reference| (found.span, if found.is_definition { "!" } else { "" }.into());
    expected.assert_eq(&bracketed(analysis.source.text(), found.into_iter().map(label)));
}

#[test]
fn a_state_is_not_the_symbol_or_the_comment_of_its_name() {
    check(
        "
        kind: nfa
               0      1
        -> 0   {0,1}  $01  # 1
         * 1   \"1\"    -
        assert accepts 1
        ",
        expect![[r#"
            kind: nfa
                   0      1
            -> 0   {0,«1»}  «1»  # 1
             * «1!»   «"1"»    -
            assert accepts 1
        "#]],
    );
}

#[test]
fn a_symbol_is_found_in_ranges_and_a_range_finds_its_symbols() {
    check(
        "alphabet: a-c x\nstart: b\nb $0b -> b\nb x -> b\n",
        expect![[r#"
        alphabet: «a-c!» x
        start: b
        b «b» -> b
        b x -> b
    "#]],
    );
    check(
        "start: p\np $0a-c -> q\nq a x c -> q\n",
        expect![[r#"
        start: p
        p «a-c!» -> q
        q «a» x «c» -> q
    "#]],
    );
}

#[test]
fn another_format_has_them_too() {
    check(
        FOREIGN,
        expect![[r#"
        0	«1»	a	a
        0	2	b	b
        «1!»	«1»	a	a
        2	2	a	a
        «1»
        2
    "#]],
    );
    assert_eq!(outline(&fixture(FOREIGN).0).len(), 3);
}

#[test]
fn there_are_none_off_a_name_or_for_an_undefined_one() {
    for text in ["a\n-> p p # $0p", "a\n-> p $0q", "st$0art: p", "a\n-$0> p p", "a\n-> p $0-", "$0"] {
        let (analysis, cursor) = fixture(text);
        assert_eq!((definition(&analysis, cursor), references(&analysis, cursor)), (None, vec![]), "{text}");
    }
}

#[test]
fn the_outline_lists_the_defined_states() {
    let analysis = analyse("states: p \" \"\nstates: r  # last\nstart: p\naccept: p r\np a -> typo\n");
    let entries = outline(&analysis).into_iter();
    let lines = entries.map(|entry| {
        format!("{} ({}) in {}\n", entry.name, entry.detail, &analysis.source.text()[entry.extent])
    });
    expect![[r#"
        p (start, accepting) in p
        " " () in " "
        r (accepting) in states: r  # last
    "#]]
    .assert_eq(&lines.collect::<String>());
    assert!(outline(&analyse("# nothing yet")).is_empty());
}

#[test]
fn a_large_file_has_a_cut_outline_and_highlights_near_the_cursor() {
    let analysis = analyse(&(0..6000).map(|state| format!("é{state} a -> é0\n")).collect::<String>());
    assert_eq!(outline(&analysis).len(), MOST_OUTLINED);
    assert_eq!(references(&analysis, 0).len(), 6001);
    assert!((1000..3000).contains(&highlights(&analysis, 0).len()));
}
