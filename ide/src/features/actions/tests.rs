use expect_test::{Expect, expect};
use nerode_syntax::{Span, apply_edits};

use super::offers;
use crate::features::testing::{diagnose, fixture};

/// Applies the action whose title starts with `title`.
fn check(title: &str, text: &str, expected: Expect) {
    let (analysis, cursor) = fixture(text);
    diagnose(&analysis);
    let offer = offers(&analysis, Span::empty_at(cursor))
        .into_iter()
        .find(|offer| offer.title.starts_with(title))
        .unwrap();
    expected.assert_eq(&apply_edits(analysis.source.text(), &offer.action.edits(&analysis).unwrap()));
}

fn titles(text: &str) -> Vec<String> {
    let (analysis, cursor) = fixture(text);
    offers(&analysis, Span::empty_at(cursor))
        .into_iter()
        .map(|offer| format!("{:?}: {}", offer.kind, offer.title))
        .collect()
}

#[test]
fn a_minimal_automaton_is_only_offered_the_other_notation() {
    assert_eq!(titles("a\n-> $0p q\n* q p"), ["Rewrite: Convert to edges"]);
}

#[test]
fn away_from_a_warning_the_quotient_is_a_rewrite() {
    let expected = ["Rewrite: Replace with quotient automaton (2 → 1 state)", "Rewrite: Convert to edges"];
    assert_eq!(titles("$0a\n-> * p q\n* q p"), expected);
}

#[test]
fn nothing_is_rewritten_while_an_error_hides_the_automaton() {
    assert_eq!(titles("a\n-> * p q\n* $0q p\nr"), [""; 0]);
}

#[test]
fn a_dead_start_is_not_removed() {
    assert_eq!(
        titles("a b\n-> $0p p -"),
        ["QuickFix: Add a trap state for 1 missing transition", "Rewrite: Convert to edges"]
    );
}

#[test]
fn removal_says_what_goes_along() {
    let expected = [
        "QuickFix: Remove unreachable state `u` and 1 state leading to it",
        "QuickFix: Remove all 3 unreachable states",
    ];
    assert_eq!(titles("a\n-> * p p\n$0u p\nv u\nw p")[1..3], expected);
}

#[test]
fn merging_keeps_the_comment() {
    check(
        "Merge",
        "
              a
        -> p  q
         * q  r
         * $0r  q  # again
        ",
        expect![[r#"
                  a
            -> p  q
             * q  q  # again
        "#]],
    );
}

#[test]
fn merging_keeps_the_columns() {
    check(
        "Merge",
        "
                 a       b
        -> s     longer  x     # start
         * x     s       s
         * $0longer s     s
        ",
        expect![[r#"
                     a       b
            -> s     x       x     # start
             * x     s       s
        "#]],
    );
}

#[test]
fn a_comment_behind_an_edge_moves_to_the_surviving_edge() {
    check(
        "Replace with quotient",
        "
        start: s
        accept: { x, y }
        s a -> x
        s b -> y
        x a -> s  # first
        # about y
        y a -> s  # second
        u a -> s  # lost
        ",
        expect![[r#"
            start: s
            accept: { x }
            s a -> x
            s b -> x
            x a -> s  # first  # second
            # about y
            # lost
        "#]],
    );
}

#[test]
fn the_alphabet_outlives_its_last_edge() {
    check(
        "Replace with quotient",
        "
        # head
        start: p
        accept: p
        p a -> p
        p b -> dead
        ",
        expect![[r#"
            # head
            alphabet: a b
            start: p
            accept: p
            p a -> p
        "#]],
    );
}

#[test]
fn a_set_like_name_that_loses_its_edges_gets_quotes() {
    check(
        "Replace with quotient",
        "
        start: s
        accept: {s,t}
        s a -> {s,t}
        {s,t} a -> d
        ",
        expect![[r#"
            start: s
            accept: "{s,t}"
            s a -> "{s,t}"
        "#]],
    );
}

#[test]
fn a_removed_target_becomes_a_dash() {
    check(
        "Remove dead",
        "
        | δ    | a    | b |
        |------|------|---|
        | → *p | dead | - |
        | $0dead | d2   | - |
        | d2   |      |   |
        ",
        expect![[r#"
            | δ    | a    | b |
            |------|------|---|
            | → *p | -    | - |
        "#]],
    );
}

#[test]
fn a_trap_in_a_narrow_table_has_a_narrow_name() {
    check(
        "Add a trap",
        "
               a  b
        ->  $00  1  -
          * 1  -  0  # done
        ",
        expect![[r#"
                   a  b
            ->  0  1  2
              * 1  2  0  # done
                2  2  2
        "#]],
    );
}

#[test]
fn a_trap_fills_empty_cells() {
    check(
        "Add a trap",
        "
        ,a,b
        ->$0even,odd,
        *odd,,even
        ",
        expect![[r#"
            ,a,b
            ->even,odd,trap
            *odd,trap,even
            trap,trap,trap
        "#]],
    );
}

#[test]
fn a_trap_joins_the_listed_states() {
    check(
        "Add a trap",
        "
        states: p, q
        start: p
        accept: q
        $0p a -> q
        q b -> q

        assert accepts a
        ",
        expect![[r#"
            states: p, q, trap
            start: p
            accept: q
            p a -> q
            q b -> q
            p b -> trap
            q a -> trap
            trap a b -> trap

            assert accepts a
        "#]],
    );
}

#[test]
fn determinizing_names_the_subsets() {
    check(
        "Determinize",
        "
        # ends in a
        start: s
        accept: t

        $0s a b -> s  # wait
        s a -> t

        assert accepts ba
        ",
        expect![[r#"
            # ends in a
            start: {s}
            accept: {s,t}

            {s}   a -> {s,t}
            {s}   b -> {s}
            {s,t} a -> {s,t}
            {s,t} b -> {s}
            # wait

            assert accepts ba
        "#]],
    );
}

#[test]
fn nondeterminism_can_be_declared() {
    check(
        "Declare",
        "
        # ends in a
        start: s
        s a -> s
        $0s a -> t
        ",
        expect![[r#"
            # ends in a
            kind: nfa
            start: s
            s a -> s
            s a -> t
        "#]],
    );
}

#[test]
fn a_table_becomes_edges_with_its_comments() {
    check(
        "Convert to edges",
        "
              a  b
        -> p  q  q  # first
        # between
         * q  -  p

        assert accepts a
        ",
        expect![[r#"
            start: p
            accept: q

            p a b -> q  # first
            # between
            q b   -> p

            assert accepts a
        "#]],
    );
}

#[test]
fn edges_become_a_table() {
    check(
        "Convert to table",
        "
        start: p  # here
        accept: r

        p a -> q  # one
        q b -> r
        p b -> p  # two
        ",
        expect![[r#"
            # here

                    a  b
            ->  p   q  p  # one  # two
                q   -  r
              * r   -  -
        "#]],
    );
}

#[test]
fn a_typo_gets_the_nearest_name() {
    check(
        "Change to",
        "
               a
        -> even  $0od
           odd   even
        ",
        expect![[r#"
                   a
            -> even  odd
               odd   even
        "#]],
    );
}

#[test]
fn a_missing_row_is_added() {
    check(
        "Add a row",
        "
               a    b
        -> one  $0two  one
        ",
        expect![[r#"
                   a    b
            -> one  two  one
               two  -    -
        "#]],
    );
}

#[test]
fn an_f_behind_a_name_becomes_a_star() {
    check(
        "Write the row",
        "
                a
        ->  0   $01
            1F  0
        ",
        expect![[r#"
                    a
            ->  0   1
              * 1   0
        "#]],
    );
}

#[test]
fn a_table_gets_its_start() {
    check(
        "Make `p` the start",
        "
              a
           $0p  p
        ",
        expect![[r#"
               a
            -> p  p
        "#]],
    );
}

#[test]
fn edges_get_their_start() {
    check(
        "Make `p` the start",
        "
        # loop
        $0p a -> p
        ",
        expect![[r#"
            # loop
            start: p
            p a -> p
        "#]],
    );
}

#[test]
fn a_plus_is_spelled_out() {
    check(
        "Write union",
        "
        start: p
        assert language $0a+b+c
        ",
        expect![[r#"
            start: p
            assert language a|b|c
        "#]],
    );
}

#[test]
fn another_arrow_becomes_ours() {
    check(
        "Write `->`",
        "start: p\np a -> q\n$0q a > p\n",
        expect![[r#"
        start: p
        p a -> q
        q a -> p
    "#]],
    );
}

#[test]
fn a_new_markdown_row_keeps_the_columns() {
    check(
        "Add a row",
        "| δ    | a |\n|------|---|\n| -> p | $0q |\n",
        expect![[r#"
        | δ    | a |
        |------|---|
        | -> p | q |
        |    q | - |
    "#]],
    );
}

#[test]
fn a_mend_changes_one_cell_or_mark() {
    let table = |rows: &str| format!("        a   b\n->   q0  q1  q0\n{rows}assert language $0(a|b)*ab\n");
    check(
        "On `b`, make `q2` go to `q0`",
        &table("     q1  q1  q2\n   * q2  q1  q2  # ends in ab\n"),
        expect![[r#"
                    a   b
            ->   q0  q1  q0
                 q1  q1  q2
               * q2  q1  q0  # ends in ab
            assert language (a|b)*ab
        "#]],
    );
    check(
        "Make `q2` accept",
        &table("     q1  q1  q2\n     q2  q1  q0\n"),
        expect![[r#"
                a   b
        ->   q0  q1  q0
             q1  q1  q2
           * q2  q1  q0
        assert language (a|b)*ab
    "#]],
    );
    check(
        "Make `q1` not accept",
        &table("   * q1  q1  q2\n   * q2  q1  q0\n"),
        expect![[r#"
                a   b
        ->   q0  q1  q0
             q1  q1  q2
           * q2  q1  q0
        assert language (a|b)*ab
    "#]],
    );
}

#[test]
fn a_mend_among_edges_keeps_to_its_line() {
    let edges = |lines: &str| format!("start: p\naccept: q\n{lines}assert language $0a*ab*\n");
    let nfa = |lines: &str| format!("kind: nfa\n{}", edges(lines));
    check(
        "On `b`, make `q` go to `q`",
        &edges("p a -> r\nr a -> r\nr b -> q\naccept: r\n"),
        expect![[r#"
        start: p
        accept: q
        p a -> r
        r a -> r
        r b -> q
        accept: r
        q b -> q
        assert language a*ab*
    "#]],
    );
    check(
        "On `a`, make `q` not go to `q`",
        &nfa("p a -> p q\nq a b -> q  # stay\n"),
        expect![[r#"
        kind: nfa
        start: p
        accept: q
        p a -> p q
        q b   -> q  # stay
        assert language a*ab*
    "#]],
    );
    check(
        "On `b`, make `q` go to `q` in place of `p`",
        &nfa("p a -> p q\nq b -> p  # stay\n"),
        expect![[r#"
            kind: nfa
            start: p
            accept: q
            p a -> p q
            q b -> q  # stay
            assert language a*ab*
        "#]],
    );
}

#[test]
fn an_nfas_twin_states_merge() {
    check(
        "Merge `r` into `q`",
        "kind: nfa\nstart: p\naccept: f\np a -> p q\np b -> r\nq b -> f\n$0r b -> f\n",
        expect![[r#"
            kind: nfa
            start: p
            accept: f
            p a -> p q
            p b -> q
            q b -> f
        "#]],
    );
}

#[test]
fn nothing_is_merged_into_a_state_that_owes_its_words_to_epsilon() {
    let titles = titles("kind: nfa\nstart: p\naccept: f\n$0p ε -> q\nq a -> f\n");
    assert!(titles.iter().all(|title| !title.contains("Merge")), "{titles:?}");
}

#[test]
fn a_merge_keeps_the_words_that_lead_to_the_merged_variable() {
    let text = "S -> ab T | ba U\nT -> a T | b\nU -> a U | b\n";
    let source = nerode_syntax::Source::read(text.into(), nerode_syntax::ReadOptions::for_file("a.rg"));
    let analysis = crate::analysis::Analysis::new(source, Default::default()).unwrap();
    let edits = super::Action::Merge(1).edits(&analysis).unwrap();
    assert_eq!(apply_edits(text, &edits), "S -> ab T | ba T\nT -> a T | b\n");
}

#[test]
fn a_mend_adds_a_column_or_an_alphabet_and_leaves_the_rest() {
    let markdown = "| δ | a |\n|---|---|\n| ->s | n |\n| *n | - |\nassert language $0ab*\n";
    check(
        "On `b`",
        markdown,
        expect![[r#"
        | δ | a | b |
        |---|---|---|
        | ->s | n | - |
        | *n | - | n |
        assert language ab*
    "#]],
    );
    check(
        "On `z`",
        "state,0-9,a-z\n->s,-,n\n*n,n,n\nassert language $0[a-y][a-z0-9]*\n",
        expect![[r#"
        state,0-9,a-y,z
        ->s,-,n,-
        *n,n,n,n
        assert language [a-y][a-z0-9]*
    "#]],
    );
    let stray = "start: p\naccept: q\np a -> q\np b -> q # oops\nq -a-> q\nassert language $0aa*\n";
    check(
        "On `b`",
        stray,
        expect![[r#"
        alphabet: a b
        start: p
        accept: q
        p a -> q
        # oops
        q -a-> q
        assert language aa*
    "#]],
    );
}

#[test]
fn a_merge_names_no_target_twice() {
    check(
        "Merge `r`",
        "kind: nfa\na b\n-> p {q,r} {r,p}\n* q - -\n* $0r - -\n",
        expect![[r#"
        kind: nfa
        a b
        -> p {q} {q,p}
        * q - -
    "#]],
    );
}

#[test]
fn a_scanner_is_offered_both_quotients() {
    let text = "$0.STATES\ns\nPLUS!\nMINUS!\nLOST!\n.TRANSITIONS\ns + PLUS\ns - MINUS\n";
    let expected = [
        "Rewrite: Replace with quotient automaton, and keep the token kinds (4 → 3 states)",
        "Rewrite: Replace with quotient automaton, and lose 1 token kind (4 → 2 states)",
    ];
    assert_eq!(titles(text)[..2], expected);
    let kept = expect![[r#"
        .STATES
        s
        PLUS!
        MINUS!
        .TRANSITIONS
        s + PLUS
        s - MINUS
    "#]];
    check("Replace with quotient automaton, and keep", text, kept);
    let plain = expect![[r#"
        .STATES
        s
        PLUS!
        .TRANSITIONS
        s + PLUS
        s - PLUS
    "#]];
    check("Replace with quotient automaton, and lose", text, plain);
}
