//! Words around an automaton, which are skipped only if they say nothing more of it.

use crate::support::read;

#[test]
fn a_name_is_no_remark() {
    let source = read("a.dfa", "Start state: p\nFinal states: q (even)\np a -> q\np b -> (even)\n");
    assert_eq!(source.machine.automaton.accepting_states().count(), 2);
    let source = read("a.dfa", "Start state: p\nalphabet: + - mul div\naccept: q\np + -> q\n");
    assert_eq!(source.machine.symbols.len(), 4);
}

#[test]
fn words_that_say_more_than_the_statements_are_an_error() {
    let tuple = "Q = {q0, q1, q2}\nq0 = q0\nF = {q1}\nδ(q0,a) = q1 (accepting)\nδ(q1,a) = q2\nδ(q2,a) = q2\n";
    assert!(read("a.dfa", tuple).is_sound());
    for (old, new) in [
        ("F = {q1}", "F = {q1} (q2 accepts too)"),
        ("F = {q1}", "F = {q1} (non-accepting states)"),
        ("δ(q1,a) = q2", "δ(q1,a) = q2 (accepting)"),
        ("δ(q1,a) = q2", "δ(q1,a) = q2 (same for b)"),
        ("δ(q2,a) = q2", "δ(q2,a) = q2\nThe machine accepts in q2 also"),
    ] {
        assert!(!read("a.dfa", &tuple.replace(old, new)).is_sound(), "{new}");
    }
    let swapped = "State  0  1\n→q0  q0  q1\n*q1  q0  q1\n\n→ = accepting state, * = start state\n";
    assert!(!read("a.dfa", swapped).is_sound());
}

#[test]
fn a_mark_in_words_is_no_state() {
    for states in ["p (start) (final), q", "p (start), q [final]"] {
        let source = read("a.txt", &format!("States: {states}\nAlphabet: a\np a q\nq a p\n"));
        assert!(!source.is_sound() || source.machine.find_state("final").is_none(), "{states}");
    }
}

#[test]
fn a_table_is_an_automaton_only_as_it_is_written() {
    for rows in ["| Login ✓ | A1 | - |\n| Logout | A2 | - |", "| addr | T | T* |\n| new | U | U* |"] {
        let table = format!("| Task | Input | Result |\n|---|---|---|\n{rows}\n");
        assert!(!read("a.md", &table).is_automaton, "{rows}");
    }
    let list = "| From | Input | To |\n|---|---|---|\n| →q0 | a | q1 |\n| *q1 | a | q0 |\n";
    assert!(read("a.md", list).is_sound());
    for source in ["q0, q1", "\""] {
        assert!(!read("a.md", &format!("{list}| {source} | b | q0 |\n")).is_sound(), "{source}");
    }
    let blank_name =
        "| State | a | b | |\n|---|---|---|---|\n| | q | p | |\n| →p | q | p | |\n| *q | q | p | |\n";
    assert!(!read("a.md", blank_name).is_sound());
}

#[test]
fn a_false_branch_ends_at_its_own_fi() {
    let picture = "\\begin{tikzpicture}\n\\node[state, initial, accepting] (p) {p};\n\\path[->] (p) edge[loop above] node {a} (p);\n\\end{tikzpicture}\n";
    for hidden in ["\\newif\\ifdraft", "\\ifdef\\x{a}{b}"] {
        assert!(read("a.tex", &format!("\\iffalse {hidden} \\fi\n{picture}")).is_sound(), "{hidden}");
    }
}
