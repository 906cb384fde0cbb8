//! Our own language, as people write it on paper.

use expect_test::{Expect, expect};
use nerode_automata::Budget;
use nerode_syntax::{Source, apply_edits};

use crate::support::{edited, outline, problems, read, reading};

/// One automaton, in many ways, each under its name.
fn spellings() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("notations/spellings.txt").split("==== ").filter_map(|case| case.split_once('\n'))
}

#[test]
fn every_spelling_is_the_same_automaton() {
    assert!(spellings().count() >= 70);
    for (name, text) in spellings() {
        for text in [text.to_owned(), format!("\u{feff}{}", text.replace('\n', "\r\n"))] {
            assert_eq!(reading("a.dfa", &text), ">q0 0:q0 1:q1; *q1 0:q0 1:q1", "{name}");
        }
    }
}

#[test]
fn every_spelling_can_be_edited() {
    for (name, text) in spellings() {
        let source = read("a.dfa", text);
        let partial = read("a.dfa", &edited("a.dfa", text, "0q1"));
        assert_eq!(outline(&partial.machine), ">q0 0:q0; *q1", "{name}\n{}", partial.text());
        let complete = partial.add_trap("trap").unwrap_or_else(|why| panic!("{name}: {why}")).result;
        assert_eq!(problems(&complete), "", "{name}");
        let replaced =
            source.replace_alike(&complete.machine).unwrap_or_else(|why| panic!("{name}: {why}")).result;
        assert_eq!((replaced.format, problems(&replaced)), (source.format, String::new()), "{name}");
        let mention = source.mention_at(source.definitions[0].start).unwrap();
        let renamed =
            apply_edits(text, &source.rename(mention, "even").unwrap_or_else(|why| panic!("{name}: {why}")));
        assert_eq!(reading("a.dfa", &renamed), ">even 0:even 1:q1; *q1 0:even 1:q1", "{name}");
        let aligned =
            apply_edits(text, &source.align(source.whole()).unwrap_or_else(|why| panic!("{name}: {why}")));
        assert_eq!(reading("a.dfa", &aligned), reading("a.dfa", text), "{name}");
    }
}

#[test]
fn a_sound_file_keeps_its_odd_names() {
    let cases = [
        ("start: //x\n//x a -> //x\n", ">//x a://x"),
        ("start: (p\n(p a) -> (p\n", ">(p a):(p"),
        ("start: F=\nF= a -> F=\n", ">F= a:F="),
        ("start: Q\nQ = -> Q\n", ">Q =:Q"),
        ("start: //\n// a -> //\n", ">// a://"),
        ("  a\n-> q* q*\n", ">q* a:q*"),
    ];
    for (text, expected) in cases {
        assert_eq!(outline(&read("a.dfa", text).machine), expected);
    }
}

fn check_all(cases: &[&str], expected: Expect) {
    expected.assert_eq(
        &cases.iter().map(|text| reading("a.dfa", text).trim_end().to_owned() + "\n").collect::<String>(),
    );
}

#[test]
fn triples_are_told_from_other_orders_and_from_tables() {
    let cases = [
        "start: p\np q a\nq p b\n",
        "start: 0\n0 0 1\n1 1 2\n",
        "start: 0\nalphabet: 0 1\n0 0 1\n1 1 2\n",
        "start: p\np q p\nq p q\n",
        "start: p\ncoin push\np q p\nq p q\nr p\n",
        "start: p\ncoin push\np q r\n",
        "start: p\np a -> q\nq b -> p\nq a q\n",
    ];
    check_all(&cases, expect![]);
}

#[test]
fn a_title_swallows_nothing() {
    let cases = [
        "coin push\nr q\n->p q p\n*q p q\n",
        "accept q1\n a b\n->q0 q1 q0\nq1 q0 q1\n",
        "Acept: 1\nstart: 0\n0 a 1\n1 b 0\n",
        "start: q0\naccept q1 q2\nq0 a q1\nq1 b q2\nq2 b q2\n",
        "Even words\nState  Input 0  Input 1\np (start)  p  q\nq (final)  p\nr  p  q\n",
    ];
    check_all(&cases, expect![]);
}

#[test]
fn what_is_not_read_is_named() {
    let cases = [
        "s = p\nδ(p,0) = q\nδ(q,0 = p\nδ(q,1) = p\n",
        "s = p\nδ = { (p,0) -> q,\n(q,0) -> p\n",
        "s = p\nδ(p,0,Z) = (q,AZ)\nδ(q,1,A) = (p,ε)\n",
        "s = p\nδ(p,0) = (q,x,R)\nδ(q,1) = (p,y,L)\n",
        "s = p\nδ(p,0) = q/1\nδ(q,1) = p/0\n",
        "M = (Q, Σ, δ, q0, F)\nδ(A,0) = B\nδ(B,0) = A\n",
        " x=0 x=1\n->*p p p\n",
    ];
    check_all(&cases, expect![]);
}

#[test]
fn a_spreadsheets_quotes_hold_cells_together() {
    let text = "\"state\",\"0\",\"1\"\n\"->q 0\",\"q 0\",\"q 0,f\"\n\"*f\",\"\",\"\"\n";
    assert!(reading("a.csv", text).starts_with("undefined-state"));
    let text = "state,0,1\n->s,s,\"s,f\"\n*f,,\"the \"\"end\"\"\"\n\"the \"\"end\"\"\",,\n";
    assert_eq!(reading("a.csv", text), ">s 0:s 1:s 1:f; *f 1:the \"end\"; the \"end\"");
}

fn determinized(source: &Source) -> String {
    source.replace_alike(&source.determinized(&Budget::default()).unwrap()).unwrap().result.into_text()
}

#[test]
fn the_subset_automaton_is_written_as_the_file_is() {
    let files = [
        ("a.nfa", "Q = {s, f}\nstart = s\nF = {f}\nδ(s, 0) = {s}\nδ(s, 1) = {s, f}\n"),
        ("a.nfa", "M = ({s,f}, {0,1}, {(s,0,s), (s,1,s), (s,1,f)}, s, {f})\n"),
        ("a.nfa", "start: s\naccept: f\ns --0,1--> s\ns --1--> f\n"),
        ("a.nfa", "State  Input 0  Input 1\ns (start)  s  {s,f}\nf (final)  -  -\n"),
        ("a.csv", "state,0,1,final\n->s,s,\"s,f\",no\nf,,,yes\n"),
        ("a.csv", ",0,1\n->s,s,{s,f}\n*f,,\n"),
    ];
    expect![].assert_eq(&files.map(|(file, text)| determinized(&read(file, text))).join("\n"));
}

#[test]
fn a_trap_is_written_as_the_file_is() {
    let files = [
        "start: p\np --a--> q\nq --b--> p\n",
        "Q = {p,q}\ns = p\nδ = {\n  (p,a) -> q,\n  (q,b) -> p\n}\n",
        "s = p\nδ = {(p,a,q), (q,b,p)}\n",
        "start: p\np a q\nq b p\n",
        "state,a,b,start,accept\np,q,,1,0\nq,,p,0,1\n",
        "           a  b\np (start)  q  -\nq (final)  -  p\n",
    ];
    expect![].assert_eq(
        &files.map(|text| read("a.dfa", text).add_trap("T").unwrap().result.into_text()).join("\n"),
    );
}

#[test]
fn a_merge_takes_out_only_its_transitions() {
    let files = [
        "M = ({p,q,r}, {a,b}, {(p,a,q), (r,a,r), (p,b,r), (q,a,q)}, p, {q,r})\n",
        "s = p\nF = {q, r}\nδ(p,a) = q, δ(p,b) = r,\nδ(r,a) = r, δ(r,b) = p, // again\nδ(q,a) = q, δ(q,b) = p\n",
    ];
    expect![].assert_eq(&files.map(|text| edited("a.dfa", text, "r>q")).join("\n"));
}
