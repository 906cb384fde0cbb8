use expect_test::{Expect, expect};
use nerode_syntax::{Span, apply_edits};

use super::{folds, format};
use crate::features::testing::{FOREIGN, analyse, bracketed, fixture};

fn formatted(text: &str) -> String {
    let source = analyse(text).source;
    apply_edits(text, &format(&source, source.whole()).unwrap())
}

fn check(text: &str, expected: Expect) {
    let once = formatted(fixture(text).0.source.text());
    assert_eq!(formatted(&once), once);
    expected.assert_eq(&once);
}

#[test]
fn a_table_is_aligned_by_the_width_on_screen() {
    check(
        "
        # Title\t
        δ a \"b c\" # symbols
        →*開始 odd - #   first
        *odd\t開始 {odd}
            # on its own
        even even even
        ",
        expect![[r##"
            # Title
                δ      a     "b c"  # symbols
            → * 開始   odd   -      #   first
              * odd    開始  {odd}
                # on its own
                even   even  even
        "##]],
    );
}

#[test]
fn edges_are_aligned_between_blank_lines() {
    check(
        "
          START :locked
        accept:  { locked,  \"a  b\" }

        locked coin->open # paid
        # back
        open,  push, kick   →   locked   # shut
        \t
        p a->q
        assert   accepts  \"coin  push\"# why
        ",
        expect![[r#"
            START: locked
            accept: { locked,  "a  b" }

            locked coin       -> open   # paid
            # back
            open,  push, kick → locked  # shut

            p a -> q
            assert accepts  "coin  push"  # why
        "#]],
    );
}

#[test]
fn a_markdown_table_stays_one() {
    check(
        "|state|a|b|\n|:-|:-:|-:|\n|-> start|\"x|y\"||\n| \\* \"x|y\" | start |start| # c\n",
        expect![[r#"
            | state    | a     | b     |
            |:---------|:-----:|------:|
            | -> start | "x|y" |       |
            | \* "x|y" | start | start |  # c
        "#]],
    );
    check(
        "δ | a | b\n--|--|--\n-> p | p | long\nlong | | p\n",
        expect![[r#"
        δ    | a | b
        -----|---|-----
        -> p | p | long
        long |   | p
    "#]],
    );
}

#[test]
fn broken_lines_are_left_alone() {
    check(
        "a b\n-> p p q\nq   p \n* r \"p  q\nlong p   p\np  a ->  q\n",
        expect![[r#"
                   a  b
        ->  p      p  q
        q   p 
        * r "p  q
            long   p  p
        p  a ->  q
    "#]],
    );
    check(
        "start:p\np a->q\nq   b \nq  ->  p\nlong a->q\n",
        expect![[r#"
        start: p
        p    a -> q
        q   b 
        q  ->  p
        long a -> q
    "#]],
    );
}

#[test]
fn these_stay_byte_for_byte() {
    for text in [
        ",a,b\n->start,,q\n*q,q,start\n",
        "δ; a\n-> start; q\nq; q\n",
        "\ta\tb\n->start\tq\t-\n*q\tq\tstart\n",
        "  δ │ a b\n────┼────\n-> p │ p p\n",
        "     a b\n-> p q p    # mine\n * q p q    # too\n",
        "a a\n-> p   p p\n",
        "p a",
        "begin\n  p,a->q;\nto be continued\nend\nq,a->p;\n",
        "",
        &FOREIGN.replace("$0", ""),
    ] {
        assert_eq!(formatted(text), text);
    }
}

#[test]
fn each_line_keeps_its_end() {
    assert_eq!(formatted("start:p \r\np a->p\rp b->p\np c->p"), "start: p\r\np a -> p\rp b -> p\np c -> p");
}

#[test]
fn a_range_changes_only_its_lines() {
    let (analysis, cursor) = fixture("start:p\np a$0->long\nlong a->p\n");
    let edits = format(&analysis.source, Span::empty_at(cursor)).unwrap();
    assert_eq!(apply_edits(analysis.source.text(), &edits), "start:p\np    a -> long\nlong a->p\n");
}

#[test]
fn more_errors_than_are_listed_are_refused() {
    let source = analyse(&"p  ->  q\n".repeat(501)).source;
    assert!(format(&source, source.whole()).unwrap_err().0.contains("fix its errors"));
}

fn folded(text: &str) -> String {
    let source = fixture(text).0.source;
    let label = |is_comment| if is_comment { " (comment)" } else { "" }.into();
    bracketed(source.text(), folds(&source).into_iter().map(|fold| (fold.span, label(fold.is_comment))))
}

#[test]
fn a_table_a_states_edges_comments_and_assertions_fold() {
    expect![[r#"
        «# one
        # two (comment)»
        «a
        -> p q
        # between
        q p»

        «assert minimal
        assert complete»
    "#]]
    .assert_eq(&folded("# one\n# two\na\n-> p q\n# between\nq p\n\nassert minimal\nassert complete\n"));
    expect![[r#"
        start: p
        «p a -> q
        "p" b -> q»
        q a -> q
        «r a -> q
        r b -> q»
    "#]]
    .assert_eq(&folded("start: p\np a -> q\n\"p\" b -> q\nq a -> q\nr a -> q\nr b -> q\n"));
}

#[test]
fn single_lines_and_other_formats_do_not_fold() {
    for text in ["# one\nstart: p\np a -> q\n# two\nq a -> p\nassert minimal\n", FOREIGN] {
        assert!(!folded(text).contains('«'), "{text}");
    }
}

#[test]
fn what_is_written_freehand_keeps_its_punctuation() {
    check(
        "s = p\nδ = {\n  (p, a) -> long,\n  (long, a) -> p // back\n}\n",
        expect![[r#"
        s = p
        δ = {
          (p, a)    -> long,
          (long, a) -> p // back
        }
    "#]],
    );
    check(
        "start: p\np a long\nlong coin p\n",
        expect![[r#"
        start: p
        p    a    long
        long coin p
    "#]],
    );
    check(
        "Even words\nState Input 0 Input 1\np (start) q p\nq* p q\n",
        expect![[r#"
        Even words
        State      Input 0  Input 1
        p (start)  q        p
        q*         p        q
    "#]],
    );
}

#[test]
fn a_block_of_transitions_folds() {
    assert_eq!(folded("s = p\nδ = {\n(p,a,q),\n(q,a,p)\n}\n"), "s = p\n«δ = {\n(p,a,q),\n(q,a,p)\n}»\n");
}

#[test]
fn outputs_are_aligned() {
    check(
        "kind: mealy\nstart: p\np coin /ok -> long\nlong a  b / \"no  way\" -> p\n",
        expect![[r#"
            kind: mealy
            start: p
            p    coin / ok        -> long
            long a b  / "no  way" -> p
        "#]],
    );
    check(
        "kind: moore\nx=0 x=1 z\n-> p p long 0\nlong p p 1\n",
        expect![[r#"
            kind: moore
                       x=0  x=1   z
            ->  p      p    long  0
                long   p    p     1
        "#]],
    );
}
