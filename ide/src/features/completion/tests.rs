use nerode_syntax::{TextEdit, apply_edits};

use super::{MOST_ITEMS, completions};
use crate::features::testing::{FOREIGN, fixture};

const TURNSTILE: &str = "start: locked\nlocked coin -> open\nopen push -> locked\n";

#[track_caller]
fn check(text: &str, expected: &str) {
    let (analysis, cursor) = fixture(text);
    let items = completions(&analysis, cursor).map_or_else(Vec::new, |found| found.items);
    assert_eq!(items.iter().map(|item| &*item.label).collect::<Vec<_>>().join(" "), expected, "{text}");
}

/// What the last line becomes with the first item.
#[track_caller]
fn check_accepted(text: &str, expected: &str) {
    let (analysis, cursor) = fixture(text);
    let found = completions(&analysis, cursor).unwrap();
    let edited =
        apply_edits(analysis.source.text(), &[TextEdit::replace(found.span, &found.items[0].inserted)]);
    assert_eq!(edited.lines().last(), Some(expected));
}

#[test]
fn an_edge_takes_a_state_then_symbols_then_a_state() {
    for (line, expected) in [
        ("$0", "locked open start: accept: alphabet: states: kind: allow: assert"),
        ("o$0", "open"),
        ("$0 coin -> open", "locked open"),
        ("open $0", "coin push"),
        ("open, push, c$0", "coin"),
        ("open c$0 -> open", "coin"),
        ("open coin -> $0", "locked open"),
        ("open coin→$0", "locked open"),
        ("open coin -> L$0", "locked"),
        ("open coin -> lo$0", "locked"),
        ("kind: nfa\nopen $0", "coin push ε"),
        ("kind: nfa\nopen coin -> {open, l$0", "locked"),
    ] {
        check(&format!("{TURNSTILE}{line}"), expected);
    }
}

#[test]
fn directives_and_assertions_take_their_own_words() {
    for (line, expected) in [
        ("al$0", "alphabet: allow:"),
        ("accept: $0", "locked open"),
        ("FINAL:o$0", "open"),
        ("alphabet: coin p$0", "push"),
        ("kind: $0", "dfa nfa mealy moore"),
        ("allow: dead-state e$0", "equivalent-states empty-language"),
        ("assert$0", "assert"),
        ("assert $0", "accepts rejects language equivalent minimal complete"),
        ("assert m$0", "minimal"),
    ] {
        check(&format!("{TURNSTILE}{line}"), expected);
    }
    check("st$0", "start: states:");
}

#[test]
fn a_table_takes_states_in_cells_and_starts_a_row_that_is_missing() {
    check("a b\n-> p q r\nq p $0", "p q");
    check("| | a | b |\n| -> p | q | p |\n| q |$0| p |", "p q");
    check("a b\n-> p q r\nq p p\n* $0", "r");
}

#[test]
fn a_name_is_spelled_so_that_it_reads_back() {
    let names = "start: \"a b\"\n\"a b\" \",\" -> {s,t}\n{s,t} x -> \"a b\"\n";
    for (line, expected) in [
        ("p x -> a$0", "p x -> \"a b\""),
        ("p x -> \"a $0", "p x -> \"a b\""),
        ("p x -> \"a$0\"  # shut", "p x -> \"a b\"  # shut"),
        ("\"a$0 x -> \"a b\"", "\"a b\" x -> \"a b\""),
        ("p x -> {s, $0}", "p x -> {s,t}"),
        ("p x -> {p, a$0}", "p x -> {p, \"a b\"}"),
        ("p \"$0", "p \",\""),
    ] {
        check_accepted(&format!("{names}{line}"), expected);
    }
    check_accepted(&format!("{TURNSTILE}open coin -> l$0oxed"), "open coin -> locked");
}

#[test]
fn there_is_nothing_where_nothing_can_be_foreseen() {
    for line in [
        "# $0",
        "open coin -> open # l$0",
        "open coin -> {open # l$0",
        "assert minimal # $0",
        "assert accepts $0",
        "assert language c$0",
        "kind: nfa $0",
        "colour: $0",
        "open coin -> z$0",
        "open coin -> open$0",
    ] {
        check(&format!("{TURNSTILE}{line}"), "");
    }
    check("a $0\n-> p p", "");
    check(FOREIGN, "");
}

#[test]
fn a_long_list_is_cut_but_keeps_the_name_that_is_typed_in_full() {
    let edges: String = (0..1000).rev().map(|state| format!("q{state} a -> q0\n")).collect();
    let list = |typed: &str| {
        let (analysis, cursor) = fixture(&format!("{edges}start: {typed}$0"));
        let found = completions(&analysis, cursor).unwrap();
        (found.items[0].label.clone(), found.items.len(), found.is_incomplete)
    };
    assert_eq!(list("q"), ("q999".into(), MOST_ITEMS, true));
    assert_eq!(list("q12"), ("q12".into(), 11, false));
}

#[test]
fn a_five_tuple_takes_its_names_between_the_brackets() {
    let tuple = "Q = {even, odd}\ns = even\nδ(even, coin) = odd\nδ(odd, coin) = even\nδ(even, push) = odd\n";
    for (line, expected) in [
        ("δ($0", "even odd"),
        ("δ(odd, $0", "coin push"),
        ("δ(odd, p$0) = odd", "push"),
        ("δ(odd, push) = $0", "even odd"),
        ("δ(odd, push) = odd, δ(even, p$0", "push"),
        ("F = {o$0}", "odd"),
        ("F = {odd} // o$0", ""),
    ] {
        check(&format!("{tuple}{line}"), expected);
    }
    check_accepted(&format!("{tuple}δ(odd, p$0) = odd"), "δ(odd, push) = odd");
}

#[test]
fn triples_and_quoted_cells_take_what_belongs_in_their_place() {
    let triples = "start: even\neven coin odd\nodd push even\n";
    check(&format!("{triples}odd $0"), "coin push");
    check(&format!("{triples}odd coin $0"), "even odd");
    check_accepted("\"\",\"a\"\n\"->even\",\"odd\"\n\"*odd\",\"e$0\"", "\"*odd\",\"even\"");
}

#[test]
fn a_slash_takes_an_output() {
    let edges = "kind: mealy\nstart: p\np coin / ok -> q\nq push / \"no way\" -> p\n";
    check(&format!("{edges}q coin / $0"), "ok \"no way\"");
    check_accepted(&format!("{edges}q coin/n$0 -> p"), "q coin/\"no way\" -> p");
    check(&format!("{edges}q coin/ok -> $0"), "p q");
    check(&format!("{edges}assert $0"), "equivalent outputs minimal complete");
    check("kind: m$0", "mealy moore");
    check("kind: moore\na output\n-> p q low\nq p $0", "low");
}
