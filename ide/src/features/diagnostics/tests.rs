use expect_test::{Expect, expect};

use crate::analysis::Analysis;
use crate::analysis::limits::Limits;
use crate::features::testing::{analyse, diagnose, fixture, underline};

fn check(text: &str, expected: Expect) {
    let (analysis, _) = fixture(text);
    let label = |found: &super::Diagnostic| format!("{}: {}", found.code.name(), found.message);
    let shown = diagnose(&analysis)
        .into_iter()
        .map(|found| underline(analysis.source.text(), found.span, &label(&found)));
    expected.assert_eq(&shown.collect::<String>());
}

#[test]
fn a_misspelled_target_is_dead_and_gets_the_nearest_name() {
    check(
        "
        start: q0
        accept: q2
        q0 a -> q1
        q1 a -> q2
        q1 b -> q22
        ",
        expect![[r#"
            q0 a -> q1
            ^^ missing-transition: 5 transitions are missing and reject, the first after ε on `b`.
            q1 b -> q22
                    ^^^ dead-state: "ab" reaches `q22`, and nothing is accepted from there. Did you mean `q2`?
        "#]],
    );
}

#[test]
fn allow_silences_a_code_and_names_a_wrong_one() {
    check(
        "
        allow: equivalent-states unreachable-stat
             a
        -> * p q
           * q p
             r p
        ",
        expect![[r#"
            allow: equivalent-states unreachable-stat
                                     ^^^^^^^^^^^^^^^^ syntax: `unreachable-stat` is not the code of a warning or a note. Did you mean `unreachable-state`?
                 r p
                 ^ unreachable-state: No word reaches `r`: no transition enters it. From `r`, "a" would be accepted.
        "#]],
    );
}

#[test]
fn a_half_typed_edge_is_one_error_and_withholds_the_claims() {
    check(
        "
        start: p
        accept: p q r
        p a -> q
        q a
        r a -> r
        ",
        expect![[r#"
            q a
            ^^^ syntax: This line has no `->`. An edge is `SOURCE SYMBOLS -> TARGET`.
        "#]],
    );
}

#[test]
fn each_broken_edge_says_what_is_missing() {
    check(
        r#"
        start: p
        p -> q
        p a ->
        p a --> q
        p a -> q -> r
        * p a -> q
        p "a -> q
        p z-a -> q
        p ; -> q
        p {a -> q
        acept: q
        kind: pda
        "#,
        expect![[r#"
            p -> q
              ^^ syntax: Expected a symbol before `->`. An edge is `SOURCE SYMBOLS -> TARGET`.
            p a ->
                ^^ syntax: Expected a target after `->`.
            p a --> q
                ^^^ syntax: The arrow is `->`. If `-` is a symbol here, put a space behind it.
            p a -> q -> r
                     ^^ syntax: A line holds one edge, but this is a second arrow.
            * p a -> q
            ^ syntax: Among edges, accepting states are named by `accept:`.
            p "a -> q
              ^^^^^^^ syntax: This quote is never closed.
            p z-a -> q
              ^^^ syntax: The range `z-a` runs backwards. Quote it if it is one symbol.
            p ; -> q
                ^^ syntax: Expected a symbol before `->`. As symbols, `,`, `;` and `|` need quotes.
            p {a -> q
              ^ syntax: This `{` is never closed. A name or symbol that starts with one needs quotes.
            acept: q
            ^^^^^ syntax: `acept` is not one of the directives `alphabet`, `states`, `start`, `accept`, `kind` and `allow`. Did you mean `accept`?
            kind: pda
                  ^^^ unsupported: The kind `pda` is not supported: Nerode handles `dfa`, `nfa`, `mealy` and `moore`.
        "#]],
    );
}

#[test]
fn a_half_typed_row_is_one_error() {
    check(
        "
              a b
        -> p  q q
         * q  p
           r  p p p
           p  p p
         *
        r a -> p
        ",
        expect![[r#"
             * q  p
             ^^^^^^ syntax: The row of `q` has 1 target, but the header has 2 columns. Write `-` for no transition.
               r  p p p
                      ^ syntax: The row of `r` has 3 targets, but the header has 2 columns.
               p  p p
               ^ duplicate-state: `p` has a row already.
             *
             ^ syntax: Expected a state's name after the marker.
            r a -> p
            ^^^^^^^^ syntax: This is an edge, but most of the file is a table. A row is a state's name and then its targets.
        "#]],
    );
}

#[test]
fn a_half_typed_header_is_one_error() {
    check(
        "
        a
        -> p  q q
         * q  p p
        ",
        expect![[r#"
            a
            ^ syntax: The header has 1 column, but the rows have 2 targets.
        "#]],
    );
}

#[test]
fn an_unknown_corner_label_is_not_guessed() {
    check(
        "
        Zustand a b
        -> p q q
         * q p p
        ",
        expect![[r#"
            Zustand a b
            ^^^^^^^^^^^ syntax: The header has 3 columns, but the rows have 2 targets. If `Zustand` is a corner label, write `δ` for it.
        "#]],
    );
}

#[test]
fn a_line_above_the_header_that_may_be_no_title_is_named() {
    check(
        "
        final q
              a b
        -> p  q q
         * q  p p
        ",
        expect![[r#"
            final q
            ^^^^^^^ syntax: This stands above the table's header. If it is a title, start it with `#`.
        "#]],
    );
}

#[test]
fn a_missing_header_is_one_error() {
    check(
        "
        -> p  q q
         * q  p p
        ",
        expect![[r#"
            -> p  q q
            ^^^^^^^^^ syntax: A table needs a header above its rows, listing the symbols.
        "#]],
    );
}

#[test]
fn a_target_needs_a_row() {
    check(
        "
               a    b
        -> 0   1    lost
           1F  0    last
           last 0   0
        ",
        expect![[r#"
            -> 0   1    lost
                   ^ undefined-state: `1` has no row, but `1F` has. If `F` marks an accepting state, write `* 1`.
            -> 0   1    lost
                        ^^^^ undefined-state: `lost` has no row. Did you mean `last`?
        "#]],
    );
}

#[test]
fn lists_close_the_names() {
    check(
        "
        alphabet: coin push
        states: locked open
        start: locked
        locked coin -> opne
        open psuh -> locked
        ",
        expect![[r#"
            locked coin -> opne
                           ^^^^ undefined-state: `opne` is not in the `states:` line. Did you mean `open`?
            open psuh -> locked
                 ^^^^ undefined-symbol: `psuh` is not in the `alphabet:` line. Did you mean `push`?
        "#]],
    );
}

#[test]
fn a_start_is_needed() {
    check(
        "
        accept: q
        p a -> q
        ",
        expect![[r#"
            p a -> q
            ^ no-start: There is no start state. Name it, as in `start: p`.
        "#]],
    );
}

#[test]
fn nondeterminism_is_an_error_in_a_dfa() {
    check(
        "
        start: p r
        p a -> q
        p a -> r
        q ε -> r
        ",
        expect![[r#"
            p a -> q
            ^ nondeterministic: A DFA has one start state, but this has both `r` and `p`.
            p a -> q
            ^ nondeterministic: `p` goes to both `r` and `q` on `a`.
            q ε -> r
            ^ nondeterministic: `q` goes to `r` on `ε`, but a DFA reads a symbol on every move.
        "#]],
    );
}

#[test]
fn failed_assertions_give_counterexamples() {
    check(
        r#"
              a b
        -> p  q -
         * q  q p
        assert accepts a ab b ac
        assert rejects ε aa c
        assert language a(a|b)*
        assert language a(a|ba)*|c
        assert language a(a|ba)*
        assert minimal
        assert complete
        assert equivalent "gone.dfa"
        "#,
        expect![[r#"
            assert accepts a ab b ac
                             ^^ assertion-failed: "ab" should be accepted, but the automaton rejects it (it ends in `p`).
            assert accepts a ab b ac
                                ^ assertion-failed: "b" should be accepted, but the automaton rejects it (`p` has no transition on `b`).
            assert accepts a ab b ac
                                  ^^ assertion-failed: `ac` should be accepted, but `c` is not in the alphabet.
            assert rejects ε aa c
                             ^^ assertion-failed: "aa" should be rejected, but the automaton accepts it (it ends in `q`).
            assert language a(a|b)*
            ^^^^^^^^^^^^^^^^^^^^^^^ assertion-failed: "ab" matches the expression, but the automaton rejects it (it ends in `p`).
            assert language a(a|ba)*|c
            ^^^^^^^^^^^^^^^^^^^^^^^^^^ assertion-failed: "c" matches the expression, but the automaton rejects it (`c` is not in its alphabet).
            assert complete
            ^^^^^^^^^^^^^^^ assertion-failed: The automaton is not complete: "b" gets stuck, since `p` has no transition on `b`.
            assert equivalent "gone.dfa"
                              ^^^^^^^^^^ assertion-failed: `gone.dfa` cannot be compared: no such file or directory.
            -> p  q -
               ^ probable-mistake: The run of "c" stops at `p`, which has no transition on `c`.
             * q  q p
                    ^ probable-mistake: On `b`, `q` should probably go to `q`.
        "#]],
    );
}

#[test]
fn an_error_in_an_assertion_hides_nothing() {
    check(
        "
             a
        -> * p q
           * q p
        assert
        assert acepts a
        assert language (a|
        assert language a**)
        assert language a{3,2}
        assert language [b-a]
        assert minimal
        ",
        expect![[r#"
            assert
            ^^^^^^ syntax: Expected `accepts`, `rejects`, `language`, `equivalent`, `outputs`, `minimal` or `complete`.
            assert acepts a
                   ^^^^^^ syntax: Expected `accepts`, `rejects`, `language`, `equivalent`, `outputs`, `minimal` or `complete`, found `acepts`. Did you mean `accepts`?
            assert language (a|
                              ^ syntax: The expression ends where a symbol, `ε` or `(` is expected.
            assert language a**)
                               ^ syntax: Nothing is open for `)` to close.
            assert language a{3,2}
                             ^^^^^ syntax: The first count is larger than the second.
            assert language [b-a]
                             ^^^ syntax: The range `b-a` runs backwards.
            assert minimal
            ^^^^^^^^^^^^^^ assertion-failed: The automaton is not minimal (2 states, 1 needed): "a" reaches `q`, which is equivalent to `p`.
               * q p
                 ^ equivalent-states: `q` is equivalent to `p`: "a" and ε reach them, and no suffix tells those apart.
        "#]],
    );
}

#[test]
fn a_plus_between_operands_is_union_with_a_note() {
    check(
        "
             a b
        -> * p p p
        assert language (a+b)*
        assert language (a|b)+|ε
        ",
        expect![[r#"
            assert language (a+b)*
                              ^ ambiguous-plus: `+` is read as union here, as in `(a|b)*`. For one or more, write `(a{1,}b)*`.
        "#]],
    );
}

#[test]
fn words_over_longer_symbols_have_spaces() {
    check(
        r#"
        start: locked
        accept: locked
        locked coin -> open
        locked push -> locked
        open push -> locked
        open coin -> open
        assert accepts "coin push" "push coin"
        assert language ("push"|"coin" "push")*
        "#,
        expect![[r#"
            assert accepts "coin push" "push coin"
                                       ^^^^^^^^^^^ assertion-failed: "push coin" should be accepted, but the automaton rejects it (it ends in `open`).
            assert language ("push"|"coin" "push")*
            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ assertion-failed: "coin coin push" does not match the expression, but the automaton accepts it (it ends in `locked`).
            open coin -> open
            ^^^^^^^^^^^^^^^^^ probable-mistake: On `coin`, `open` should probably have no transition.
        "#]],
    );
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    let message = &diagnose(&analyse("start: p\naccept: p \u{1b}[2J\u{202e}"))[0].message;
    assert!(message.starts_with(r"No word reaches `\u{1b}[2J\u{202e}`"), "{message}");
}

#[test]
fn a_long_witness_is_cut_in_the_message_and_null_in_the_data() {
    let chain: String = (0..1200).map(|state| format!("q{state} a -> q{}\n", state + 1)).collect();
    let found = diagnose(&analyse(&format!("start: q0\naccept: q1198\n{chain}"))).remove(0);
    let word = format!("\"{}…\" (1,199 symbols) reaches `q1199`", "a".repeat(40));
    assert!(found.message.starts_with(&word) && found.data["access"].is_null(), "{found:?}");
}

#[test]
fn errors_come_first_and_the_rest_is_counted() {
    let states: String = (0..600).map(|state| format!(" u{state}")).collect();
    let found = diagnose(&analyse(&format!("start: p\naccept: p{states}\nassert rejects ε")));
    let codes = [0, 1, 499, 500].map(|index| found[index].code.name());
    assert_eq!(codes, ["assertion-failed", "unreachable-state", "unreachable-state", "truncated"]);
    assert_eq!((found.len(), found[500].message.as_str()), (501, "Not shown: 101 more diagnostics."));
}

#[test]
fn a_pasted_table_reads_as_the_clean_one() {
    let clean = analyse("a b\n-> p q -\n* q - p");
    for pasted in [
        "state\ta\tb\r\n->p\tq\t\r\n*q\t\tp\r\n",
        ";a;b;;\n→p;q;;;\n*q;;p;;\n;;;;\n",
        "```text\n| δ | a | b |\n|:-|:-:|--:|\n| ⇒ p | q | ∅ |\n| \\* q |   | p |\n```\n",
        "\u{feff}Q │ a\u{a0}b\n──┼────\n> p │ q —\n∗ q │ – p",
    ] {
        let analysis = analyse(pasted);
        assert!(analysis.source.is_sound() && analysis.machine() == clean.machine(), "{pasted}");
    }
}

#[test]
fn markup_around_a_row_name_is_named() {
    check(
        "| δ | a |\n| → **p** | q |\n| `q` | r |\n| \"*r\" | p |",
        expect![[r#"
        | → **p** | q |
              ^^^ syntax: Stars around a name would mark it as accepting. Take off Markdown's emphasis, or quote the name.
        | `q` | r |
                ^ undefined-state: `r` has no row, but `*r` has. Take the quotes or backticks off that row's name.
    "#]],
    );
}

#[test]
fn a_word_that_another_run_accepts_is_not_said_to_get_stuck() {
    check(
        "kind: nfa\nstart: p\naccept: q\np ε -> q\nq a -> q\nassert complete\n",
        expect![[r#"
        assert complete
        ^^^^^^^^^^^^^^^ assertion-failed: The automaton is not complete: ε reaches `p`, which has no transition on `a`.
    "#]],
    );
}

#[test]
fn a_repeated_assertion_fails_in_each_of_its_places() {
    let assertions = "assert equivalent \"gone.dfa\"\nassert language a|x\nassert language .\n";
    check(
        &format!("a\n-> p q\n* q -\n{assertions}{assertions}assert  complete\nassert complete\n"),
        expect![[r#"
            assert equivalent "gone.dfa"
                              ^^^^^^^^^^ assertion-failed: `gone.dfa` cannot be compared: no such file or directory.
            assert language a|x
            ^^^^^^^^^^^^^^^^^^^ assertion-failed: "x" matches the expression, but the automaton rejects it (`x` is not in its alphabet).
            assert equivalent "gone.dfa"
                              ^^^^^^^^^^ assertion-failed: `gone.dfa` cannot be compared: no such file or directory.
            assert language a|x
            ^^^^^^^^^^^^^^^^^^^ assertion-failed: "x" matches the expression, but the automaton rejects it (`x` is not in its alphabet).
            assert  complete
            ^^^^^^^^^^^^^^^^ assertion-failed: The automaton is not complete: "aa" gets stuck, since `q` has no transition on `a`.
            assert complete
            ^^^^^^^^^^^^^^^ assertion-failed: The automaton is not complete: "aa" gets stuck, since `q` has no transition on `a`.
            -> p q
               ^ probable-mistake: On `x`, `p` should probably go to `q`.
        "#]],
    );
}

#[test]
fn costly_assertions_share_one_budget_and_cheap_ones_are_still_checked() {
    let costly: String = (20..60).map(|count| format!("assert language (a|b)*a(a|b){{{count}}}\n")).collect();
    let text = format!("kind: nfa\na b\n->* p p p\n{costly}assert rejects abba\nassert language a*\n");
    let source = analyse(&text).source;
    let found = diagnose(&Analysis::new(source, Limits::while_typing(100_000, Default::default())).unwrap());
    assert!(found[..40].iter().all(|found| found.code.name() == "limit"));
    let is_shared = |index: usize| found[index].message.contains("The file's assertions share");
    assert!(!is_shared(0) && (5..40).all(is_shared), "{found:?}");
    assert_eq!([found[40].code.name(), found[41].code.name()], ["assertion-failed"; 2]);
}

#[test]
fn data_does_not_repeat_what_is_very_long() {
    let long = "x".repeat(40_000);
    let text =
        format!("start: {long}\naccept: {long} q\n{long} {long} -> q\nq {long} -> q\nu{long} {long} -> v\n");
    let found = diagnose(&analyse(&text));
    let data = |state: &str| &found.iter().find(|found| found.data["state"] == state).unwrap().data;
    assert!(data("q")["access"].is_null() && data("q")["representative"].is_null());
    assert_eq!(data("v")["entered_from"], serde_json::json!([]));
}

#[test]
fn a_failed_comparison_points_at_its_mistake_unless_that_is_silenced() {
    let text = "a b\n-> p q p\nq q r\n* r q r\nassert language (a|b)*ab\n";
    check(
        text,
        expect![[r#"
        assert language (a|b)*ab
        ^^^^^^^^^^^^^^^^^^^^^^^^ assertion-failed: "abb" does not match the expression, but the automaton accepts it (it ends in `r`).
        * r q r
              ^ probable-mistake: On `b`, `r` should probably go to `p`.
    "#]],
    );
    check(
        &format!("{text}allow: probable-mistake\n"),
        expect![[r#"
        assert language (a|b)*ab
        ^^^^^^^^^^^^^^^^^^^^^^^^ assertion-failed: "abb" does not match the expression, but the automaton accepts it (it ends in `r`).
    "#]],
    );
}

#[test]
fn without_one_mending_change_the_first_wrong_state_is_shown() {
    check(
        "a b\n-> p q p\n* q q q\nassert language (a|b)*a(a|b)*b(a|b)*b|a\n",
        expect![[r#"
            assert language (a|b)*a(a|b)*b(a|b)*b|a
            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ assertion-failed: "aa" does not match the expression, but the automaton accepts it (it ends in `q`).
            * q q q
              ^ probable-mistake: The run of "aa" first goes wrong at `q`, on `a`: "aa" then reaches `q`, as "a" does, but only one of them should be accepted.
        "#]],
    );
    check(
        "a b\n-> p q -\n* q - -\nassert language a|bbb\n",
        expect![[r#"
        assert language a|bbb
        ^^^^^^^^^^^^^^^^^^^^^ assertion-failed: "bbb" matches the expression, but the automaton rejects it (`p` has no transition on `b`).
        -> p q -
           ^ probable-mistake: The run of "bbb" stops at `p`, which has no transition on `b`.
    "#]],
    );
    check(
        "a\n-> p q\n* q p\nassert language a(aa)*|aaaa\n",
        expect![[r#"
            assert language a(aa)*|aaaa
            ^^^^^^^^^^^^^^^^^^^^^^^^^^^ assertion-failed: "aaaa" matches the expression, but the automaton rejects it (it ends in `p`).
            * q p
              ^ probable-mistake: The run of "aaaa" first goes wrong at `q`, on `a`: "aa" then reaches `p`, as ε does, but the suffix "aa" should tell them apart.
        "#]],
    );
}
