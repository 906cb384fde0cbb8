use expect_test::{Expect, expect};

use super::hover;
use crate::features::testing::fixture;
use crate::markup::Markup;

fn check(text: &str, expected: Expect) {
    let (analysis, cursor) = fixture(text);
    // Markdown's two spaces before a line break would be invisible here.
    expected
        .assert_eq(&(hover(&analysis, cursor, Markup::Markdown).unwrap().1.replace("  \n", "⏎\n") + "\n"));
}

#[test]
fn there_is_none_on_a_symbol_a_comment_or_an_undefined_name() {
    for text in ["$0a\n-> p p", "a\n-> p p # $0p", "a\n-> p $0q"] {
        let (analysis, cursor) = fixture(text);
        assert_eq!(hover(&analysis, cursor, Markup::Markdown), None, "{text}");
    }
}

#[test]
fn a_state_shows_its_class_and_how_it_differs() {
    check(
        "
                a  b
        ->  0   $01  2
          * 1   3  4
          * 2   4  3
            3   5  5
            4   5  5
          * 5   5  5
        ",
        expect![[r#"
            **1** · accepting · Nerode class **[a]** = { 1, 2 } · one of 4

            Words in the class: `a`, `b` (all: `a|b`)⏎
            Words that reach this state: `a`⏎
            Accepted from here: `ε`, `aa`, `ab`, `ba`, `bb`, … (all: `((a|b){2,})?`)

            | Differs from | on suffix | accepted from |
            |---|---|---|
            | [ε] = { 0 } | `ε` | 1 |
            | [aa] = { 3, 4 } | `ε` | 1 |
            | [aaa] = { 5 } | `a` | 5 |
        "#]],
    );
}

#[test]
fn an_unreachable_state_is_in_no_class() {
    check(
        "
             a
        -> * p p
           * $0u p
        ",
        expect![[r#"
            **u** · accepting · unreachable

            No word leads here, so it is in no Nerode class. It accepts the same words as p.⏎
            Accepted from here: `ε`, `a`, `aa`, `aaa`, `aaaa`, … (all: `a*`)
        "#]],
    );
}

#[test]
fn an_nfa_state_shows_its_closure() {
    check(
        "
        kind: nfa
        start: s
        accept: u
        $0s ε -> t
        s a b -> s
        t a -> u
        ",
        expect![[r#"
            **s** · start · rejecting

            ε-closure: { s, t }⏎
            First reached by: `ε`⏎
            Accepted from here: `a`, `aa`, `ba`, `aaa`, `aba`, … (all: `(a|b)*a`)
        "#]],
    );
}

#[test]
fn an_error_withholds_the_class() {
    check(
        "
        start: $0p
        p a
        ",
        expect![[r#"
            **p**

            The analysis waits until the file's errors are fixed.
        "#]],
    );
}

#[test]
fn names_stay_text() {
    check(
        r#"
        start: $0"<img src=x onerror=alert(1)>"
        accept: "[x](command:y)"
        "<img src=x onerror=alert(1)>" "`" -> "[x](command:y)"
        "[x](command:y)" "|" -> http://a_b_
        "#,
        expect![[r#"
            **\<img src=x onerror=alert(1)\>** · start · rejecting · Nerode class **[ε]** = { \<img src=x onerror=alert(1)\> } · one of 3

            Words in the class: `ε`⏎
            Accepted from here: `` ` ``

            | Differs from | on suffix | accepted from |
            |---|---|---|
            | [\`] = { \[x\](command:y) } | `ε` | \[x\](command:y) |
            | [\|] = { http\://a\_b\_ } | `` ` `` | \<img src=x onerror=alert(1)\> |
        "#]],
    );
}

#[test]
fn long_lists_are_cut_with_a_count() {
    check(
        "
        start: $00
        accept: 0 10
        0 a -> 1
        1 a -> 2
        2 a -> 3
        3 a -> 4
        4 a -> 5
        5 a -> 6
        6 a -> 7
        7 a -> 8
        8 a -> 9
        9 a -> 10
        10 a -> 11
        11 a -> 12
        12 a -> 13
        13 a -> 14
        14 a -> 15
        15 a -> 16
        16 a -> 17
        17 a -> 18
        18 a -> 19
        19 a -> 0
        ",
        expect![[r#"
            **0** · start · accepting · Nerode class **[ε]** = { 0, 10 } · one of 10

            Words in the class: `ε`, `aaaaaaaaaa`, `aaaaaaaaaaaaaaaaaaaa`, `aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa`, `aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa`, … (all: `(a{10})*`)⏎
            Words that reach this state: `ε`, `aaaaaaaaaaaaaaaaaaaa`, `aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa`, `aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa…`, `aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa…`, … (all: `(a{20})*`)⏎
            Accepted from here: `ε`, `aaaaaaaaaa`, `aaaaaaaaaaaaaaaaaaaa`, `aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa`, `aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa`, … (all: `(a{10})*`)

            | Differs from | on suffix | accepted from |
            |---|---|---|
            | [a] = { 1, 11 } | `ε` | 0 |
            | [aa] = { 2, 12 } | `ε` | 0 |
            | [aaa] = { 3, 13 } | `ε` | 0 |
            | [aaaa] = { 4, 14 } | `ε` | 0 |
            | [aaaaa] = { 5, 15 } | `ε` | 0 |
            | [aaaaaa] = { 6, 16 } | `ε` | 0 |
            | [aaaaaaa] = { 7, 17 } | `ε` | 0 |
            | [aaaaaaaa] = { 8, 18 } | `ε` | 0 |

            … and 1 more class
        "#]],
    );
}

#[test]
fn the_dead_class_also_holds_the_words_that_run_into_a_missing_transition() {
    check(
        "start: p\naccept: q\np a -> q\nq a -> $0d\nq b -> q\n",
        expect![[r#"
            **d** · rejecting · dead · Nerode class **[b]** = { d } · one of 3

            Words in the class: `b`, `aa`, `ba`, `bb`, `aaa`, … (all: `(b|ab*a)(a|b)*`)⏎
            Those include the words that run into a missing transition.⏎
            Words that reach this state: `aa`, `aba`, `abba`, `abbba`, `abbbba`, … (all: `ab*a`)⏎
            Accepted from here: nothing

            | Differs from | on suffix | accepted from |
            |---|---|---|
            | [ε] = { p } | `a` | p |
            | [a] = { q } | `ε` | q |
        "#]],
    );
}

#[test]
fn those_words_are_a_class_even_without_a_dead_state() {
    check(
        "a b\n->* $0p p -\n",
        expect![[r#"
        **p** · start · accepting · Nerode class **[ε]** = { p } · one of 2

        Words in the class: `ε`, `a`, `aa`, `aaa`, `aaaa`, … (all: `a*`)⏎
        Accepted from here: `ε`, `a`, `aa`, `aaa`, `aaaa`, … (all: `a*`)

        | Differs from | on suffix | accepted from |
        |---|---|---|
        | [b] = { } | `ε` | p |

        [b] has no state: its words run into a missing transition.
    "#]],
    );
}

#[test]
fn a_shortened_class_shows_its_representative() {
    let rows: String = (0..11).map(|state| format!("* q{state} q{}\n", state + 1)).collect();
    check(
        &format!("a\n{rows}->* $0q11 q0\n"),
        expect![[r#"
            **q11** · start · accepting · Nerode class **[ε]** = { q0, q1, q2, q3, q4, q5, q6, q11, … 4 more } · the only one

            Words in the class: `ε`, `a`, `aa`, `aaa`, `aaaa`, … (all: `a*`)⏎
            Words that reach this state: `ε`, `aaaaaaaaaaaa`, `aaaaaaaaaaaaaaaaaaaaaaaa`, `aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa`, `aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa…`, … (all: `(a{12})*`)⏎
            Accepted from here: `ε`, `a`, `aa`, `aaa`, `aaaa`, … (all: `a*`)
        "#]],
    );
}
