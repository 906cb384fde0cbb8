//! Mealy and Moore machines as tables and edges.

use crate::outputs::{after_fixes, summary};
use crate::support::{edited, problems, read};

#[test]
fn each_way_to_write_a_mealy_machine_is_read() {
    for text in [
        "0 1\n-> A A/0 B/1\nB A/1 B/1\n",
        "δ | 0 | 1\n-> A | A / 0 | B / 1\nB | A /1 | B/1\n",
        "state,0,1\n->A,A/0,B/1\nB,A/1,B/\"1\"\n",
        "PS x = 0  x = 1\n-> A  A,0  B, 1\nB A,1 B,1\n",
        "Present state | Next state | Output\n | x=0 | x=1 | x=0 | x=1\n-> A | A | B | 0 | 1\nB | A | B | 1 | 1\n",
        "start: A\nA 0 / 0 -> A\nA 1/1->B\nB -0/1-> A\nB --1 / 1--> B\n",
        "start: A\nA 0 -> A/0\nA 1 -> B / 1\nB 0/1 -> A\nB 1/1 -> B\n",
    ] {
        let expected = ">A 0/[0]:A 1/[1]:B; B 0/[1]:A 1/[1]:B";
        assert_eq!(summary(&read("a.mealy", text)), expected, "{text}");
        assert_eq!(summary(&read("a.dfa", &format!("{text}Kind: Mealy"))), expected, "{text}");
    }
    let several = read("a.mealy", "start: p\np a b / \"x/y z\" -> p\np c/\"\", \"d/e\"/ε -> p\n");
    assert_eq!(summary(&several), ">p a/[x/y z]:p b/[x/y z]:p c/[]:p d/e/[]:p");
}

#[test]
fn each_way_to_write_a_moore_machine_is_read() {
    for text in [
        "0 1\n-> A/x A B\nB / y A/x B\n",
        "0 1 output\n-> A A B x\nB A B y\n",
        "state | z | 0 | 1\n-> A | x | A | B\nB | y | A | B\n",
        "| Present state | Next state | Output |\n| | 0 | 1 |\n| -> A | A | B | x |\n| B | A | B | y |\n",
        "states: {A/x, B/y}\n0 1\n-> A A B\nB A B\n",
        "start: A/x\nA 0 -> A\nA -1-> B/y\nB/y -0-> A\nB 1 -> B\n",
    ] {
        assert_eq!(summary(&read("a.moore", text)), ">A/[x] 0:A 1:B; B/[y] 0:A 1:B", "{text}");
    }
}

#[test]
fn a_column_is_an_input_where_the_outputs_stand_elsewhere() {
    assert_eq!(summary(&read("a.moore", "in out\n-> p/0 p p\n")), ">p/[0] in:p out:p");
    assert_eq!(summary(&read("a.moore", "in out\n-> p p p\nstates: p/0")), ">p/[0] in:p out:p");
    assert_eq!(summary(&read("a.moore", "y z\n-> p p p\n")), "ambiguous-text! >p/[p] y:p");
}

#[test]
fn a_slip_is_one_error() {
    let mealy = "start: p\np x/0 -> p\n";
    let moore = "start: p/0\np x -> p\n";
    let table = "a b\n-> p p/0 q/1\n";
    for (file, head, line, said) in [
        ("a.mealy", mealy, "p a -> p", "`a`: This transition has no output"),
        ("a.mealy", mealy, "p a/ -> p", "`/`: Expected an output"),
        ("a.mealy", mealy, "p a / two words -> p", "`words` has no output of its own"),
        ("a.mealy", mealy, "p a/0/1 -> p", "needs quotes"),
        ("a.mealy", mealy, "p ε/0 -> p", "reads an input on every move"),
        ("a.mealy", mealy, "p a/0 -> {p,q}", "no sets of states"),
        ("a.mealy", mealy, "p a/{x,y} -> p", "Expected one output"),
        ("a.mealy", mealy, "p/0 a/0 -> p", "belongs to a transition"),
        ("a.mealy", mealy, "p x/1 -> p", "two outputs on `x`"),
        ("a.mealy", mealy, "accept: p", "no accepting states"),
        ("a.mealy", table, "q p/0 q", "`q`: This transition has no output"),
        ("a.mealy", table, "* q p/0 q/0", "no accepting states"),
        ("a.moore", moore, "p a -> q", "`q` has no output"),
        ("a.moore", moore, "p/1 a -> p", "two outputs"),
        ("a.moore", moore, "p a/0 -> p", "belongs to a state"),
        ("a.moore", moore, "p x -> q/1", "goes to both"),
    ] {
        let source = read(file, &format!("{head}{line}\n"));
        let found = problems(&source);
        assert!(found.lines().count() == 1 && found.contains(said), "{line}: {found}");
        assert!(source.problems.listed()[0].fixes.iter().all(|fix| !fix.title.contains("nfa")));
    }
}

#[test]
fn dont_cares_are_noted_once_and_kept_apart() {
    for (cells, expected) in [
        ("-/- p/1", "dont-care! >p b/[1]:p"),
        ("- -", "dont-care! >p"),
        ("p/- p/1-0", "dont-care! >p a/[-]:p b/[1-0]:p"),
        ("p/X p/0", "dont-care! >p a/[X]:p b/[0]:p"),
        ("-/1 p/0", "dont-care! >p a/[1]:- b/[0]:p; -"),
        ("p/x p/y", ">p a/[x]:p b/[y]:p"),
        ("p/-1 p/0", ">p a/[-1]:p b/[0]:p"),
        ("∅ p/\"-\"", ">p b/[-]:p"),
    ] {
        assert_eq!(summary(&read("a.mealy", &format!("a b\n-> p {cells}\n"))), expected);
    }
}

#[test]
fn a_missing_kind_is_one_problem_whose_first_fix_declares_it() {
    let mealy = ">p a/[0]:q; q a/[1]:p";
    let moore = ">p/[0] a:q; q/[1] a:p";
    for (file, text, before, after) in [
        (
            "a.dfa",
            "start: p\naccept: p\np a/0 -> q\nq a/1 -> p\n",
            "ignored-outputs! >p a/0:q; q a/1:p",
            mealy,
        ),
        (
            "a.nfa",
            "start: p/0\np/0 a -> q/1\nq/1 a -> p/0\n",
            "ignored-outputs! >p/0 a:q/1; q/1 a:p/0",
            moore,
        ),
        ("a.dfa", "a\n-> p q/0\nq p/1\n", "syntax!", mealy),
        ("a.dfa", "a\n-> p/0 q\nq/1 p\n", "syntax!", moore),
        ("a.dfa", "kind: mealy\na\n-> p/0 q\nq/1 p\n", "syntax!", moore),
    ] {
        let source = read(file, text);
        assert_eq!(summary(&source), before);
        assert_eq!(after_fixes(&source)[0], after);
    }
}

#[test]
fn a_merge_changes_only_what_it_must() {
    let table = "a    b\n-> p q/0  r/1\nq p/1  r/0  # one\nr p/1  r/0  # two\n";
    assert_eq!(edited("a.mealy", table, "r>q"), "a    b\n-> p q/0  q/1\nq p/1  q/0  # one  # two\n");
    let listed = "states: p/0 q/1 r/1\nstart: p\np a -> r\n";
    assert_eq!(edited("a.moore", listed, "r>q"), "states: p/0 q/1\nstart: p\np a -> q\n");
    let given_once = "start: p\np a -> p\nlost/1 a -> p/0\n";
    assert_eq!(edited("a.moore", given_once, "-lost"), "start: p\np/0 a -> p\n");
}
