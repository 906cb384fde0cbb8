//! An edit is refused if it is right only under one reading.

use nerode_syntax::{Change, Source};

use crate::doubts::{edges, graph, jflap};
use crate::support::{read, rewrite};

/// What the guard says to changes such as `q>p`, and to printing afresh.
fn verdicts(source: &Source, changes: &[&str]) -> Vec<bool> {
    let rewrites =
        changes.iter().map(|changes| source.guard(Change::Rewrite(&rewrite(source, changes))).is_ok());
    rewrites.chain([source.guard(Change::Reprint).is_ok()]).collect()
}

#[test]
fn an_edit_is_refused_only_if_it_destroys_what_is_in_doubt() {
    let symbol = read("a.dfa", "start: p\naccept: q r\np 0 -> q\np e -> r\nlost 0 -> p\n");
    assert_eq!(verdicts(&symbol, &["r>q", "-lost"]), [true, true, false]);
    let weights = read("a.att", "0 1 a\n0 2 b\n0 3 c\n4 0 a\n1 0.5\n2 0.5\n3 1.5\n");
    assert_eq!(verdicts(&weights, &["2>1", "3>1", "-4"]), [true, false, true, false]);
    let start = read("a.att", "1 2 a\n1 3 b\n0 1 a\n2 4 c\n2\n3\n");
    assert_eq!(verdicts(&start, &["-4 3>2", "-0"]), [true, false, false]);
    let scanner = read("a.dfa", ".STATES\ns a b A! B!\n.TRANSITIONS\ns x a\ns y b\na z A\nb z A\ns w B\n");
    assert_eq!(verdicts(&scanner, &["b>a", "B>A"]), [true, false, false]);
    let outputs =
        read("a.dot", &graph("r [peripheries=2, label=\"r/1\"]; p -> q [label=a]; p -> r [label=b]"));
    assert_eq!(verdicts(&outputs, &["r>q"]), [false, false]);
    let unmarked = read("a.dot", "digraph { __start0 -> p; p -> q [label=a]; lost -> p [label=a] }");
    assert_eq!(verdicts(&unmarked, &["-q", "-lost"]), [false, true, false]);
    let declared = read("a.dot", "digraph { accepting=none; __start0 -> p; p -> q [label=a] }");
    assert_eq!(verdicts(&declared, &["-q"]), [true, true]);
    let unmarked = read("a.jff", &jflap(&["a"]).replace("<final/>", ""));
    assert_eq!(verdicts(&unmarked, &["-q"]), [false, false]);
    assert_eq!(verdicts(&read("a.dfa", "start: p\np a -> q\n"), &["-q"]), [true, true]);
}

#[test]
fn outputs_and_the_reach_of_else_are_kept_from_edits() {
    let mealy = read("a.dfa", "start: p\naccept: p\np a/0 -> q\nq a/1 -> r\nr a/2 -> q\nlost a/0 -> p\n");
    assert_eq!(verdicts(&mealy, &["-q -r", "r>q", "-lost"]), [false, false, true, false]);
    let rest = read("a.dfa", &edges("p a -> dead\np else -> q\nlost a -> p"));
    assert_eq!(verdicts(&rest, &["-dead", "-lost"]), [false, true, false]);
    assert!(rest.guard(Change::Completion).is_err());
}
