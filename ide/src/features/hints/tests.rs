use expect_test::{Expect, expect};
use nerode_syntax::{ReadOptions, Source, Span};

use super::{inlay_hints, lens};
use crate::analysis::Analysis;
use crate::analysis::limits::Limits;
use crate::features::actions::Action;
use crate::features::testing::{FOREIGN, analyse, bracketed, fixture};

const SIX_STATES: &str = "
            a  b
    ->  0   1  2
      * 1   3  4  # why
      * 2   $04  3
        3   5  5
        4   5  5
      * 5   5  5
    ";

fn check(text: &str, expected: Expect) {
    let analysis = fixture(text).0;
    let hints = inlay_hints(&analysis, analysis.source.whole()).into_iter();
    expected.assert_eq(&bracketed(
        analysis.source.text(),
        hints.map(|hint| (Span::empty_at(hint.offset), hint.label)),
    ));
}

#[test]
fn the_lens_counts_the_states_that_are_needed() {
    for (text, counts) in [(SIX_STATES, "6 states, 4 needed"), (FOREIGN, "3 states, 2 needed")] {
        let lens = lens(&fixture(text).0);
        assert_eq!(lens.title, format!("{counts}: replace with quotient"));
        assert_eq!(lens.action, Some(Action::Quotient));
    }
}

#[test]
fn the_lens_of_a_scanner_keeps_its_token_kinds() {
    let scanner =
        ".STATES\nstart\nPLUS!\nMINUS!\nCOMMA!\n.TRANSITIONS\nstart + PLUS\nstart - MINUS\nstart , COMMA\n";
    assert_eq!(lens(&analyse(scanner)).title, "4 states, minimal for its token kinds");
    let with_spare = lens(&analyse(&scanner.replace("COMMA!", "COMMA!\nspare")));
    assert_eq!(with_spare.title, "5 states, 4 needed: replace with quotient, and keep the token kinds");
    assert_eq!(with_spare.action, Some(Action::ScannerQuotient { keeps_kinds: true }));
}

#[test]
fn any_other_automaton_has_a_lens_that_offers_no_quotient() {
    let cases = [
        ("a.dfa", "a\n->* p p", "1 state, minimal"),
        ("a.dfa", "kind: nfa\na\n->* p q\n* q p", "NFA with 2 states"),
        ("a.dfa", "a\n->* p q\n* q p\nr", "Not analysed until the errors are mended"),
        ("a.dfa", "", "No states yet"),
        ("a.dfa", "start: p\np a -> q", "2 states, none accepting"),
        (
            "a.jff",
            "<structure><type>re</type><expression>(a+b)*a</expression></structure>",
            "Expression over 2 symbols",
        ),
        (
            "a.jff",
            "<structure><type>fa</type><state id=\"0\"><initial/><final/></state>\
             <transition><from>0</from><to>0</to><read>ab</read></transition></structure>",
            "NFA with 1 state",
        ),
    ];
    for (file, text, title) in cases {
        let source = Source::read(text.into(), ReadOptions::for_file(file));
        let lens = lens(&Analysis::new(source, Limits::default()).unwrap());
        assert_eq!((lens.offset, lens.title.as_str(), lens.action), (0, title, None), "{text}");
    }
}

#[test]
fn hints_stand_at_the_ends_of_rows() {
    check(
        SIX_STATES,
        expect![[r#"
                a  b
        ->  0   1  2«0 ∈ [ε]»
          * 1   3  4  # why«1 ∈ [a]»
          * 2   4  3«2 ∈ [a], via b»
            3   5  5«3 ∈ [aa]»
            4   5  5«4 ∈ [aa], via ab»
          * 5   5  5«5 ∈ [aaa]»
    "#]],
    );
    check(
        FOREIGN,
        expect![[r#"
        0	1	a	a«0 ∈ [ε]»
        0	2	b	b
        1	1	a	a«1 ∈ [a]»
        2	2	a	a«2 ∈ [a], via b»
        1
        2
    "#]],
    );
}

#[test]
fn in_a_list_a_hint_stands_behind_its_name() {
    check(
        "kind: nfa\nstates: p q r\nstart: p\np a -> q\n",
        expect![[r#"
        kind: nfa
        states: p«via ε» q«via a» r«unreachable»
        start: p
        p a -> q
    "#]],
    );
}

#[test]
fn a_hint_fits_the_room_that_editors_give() {
    let text = "start: p\naccept: q a_very_long_name\np first_long_symbol -> q\np second_long_symbol -> a_very_long_name\n";
    let analysis = analyse(text);
    let label = inlay_hints(&analysis, analysis.source.whole())
        .into_iter()
        .map(|hint| hint.label)
        .max_by_key(String::len);
    assert!(label.unwrap().chars().count() <= 43);
    check(
        text,
        expect![[r#"
        start: p
        accept: q a_very_long_name«q ∈ [first_lon…]»«a_very_lo… ∈ [first_lon…], via second_lo…»
        p first_long_symbol -> q«p ∈ [ε]»
        p second_long_symbol -> a_very_long_name
    "#]],
    );
}

#[test]
fn there_are_none_outside_the_range_or_while_there_is_an_error() {
    let (analysis, cursor) = fixture(SIX_STATES);
    let hints = inlay_hints(&analysis, Span::empty_at(cursor).whole_lines(analysis.source.text()));
    assert_eq!(hints.iter().map(|hint| &*hint.label).collect::<Vec<_>>(), ["2 ∈ [a], via b"]);
    let broken = analyse("a\n-> p q");
    assert!(inlay_hints(&broken, broken.source.whole()).is_empty());
}
