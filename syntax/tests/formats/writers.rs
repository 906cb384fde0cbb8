//! What is written, and what an edit adds, is what the format's own tool reads.

use expect_test::expect;
use nerode_automata::Budget;
use nerode_syntax::{Format, TABLE, print};

use crate::support::{edited, format, read};

fn written(format: Format, edges: &str) -> String {
    let written = print(&read("a.nfa", edges).machine, format).unwrap();
    written.text + &written.notes.iter().map(|note| format!("note: {note}\n")).collect::<String>()
}

fn determinized(file: &str, text: &str) -> String {
    let source = read(file, text);
    let subsets = source.determinized(&Budget::default()).unwrap();
    source.replace(&subsets, source.format).unwrap().result.into_text()
}

fn trapped(text: &str) -> String {
    read("a.dot", text)
        .add_trap("trap")
        .unwrap()
        .result
        .text()
        .strip_prefix(text.trim_end_matches("\n}"))
        .unwrap()
        .into()
}

#[test]
fn dot_has_words_for_ids_and_an_edge_for_each_symbol() {
    expect![[r#"
        digraph automaton {
            rankdir=LR;
            symbols="b-d";
            __state0 [label="{p&#44;q}", shape=doublecircle];
            p [label="p", shape=circle];
            __start0 [label="", shape=none, width=0, height=0];
            __start0 -> p;
            p -> __state0 [label="a"];
            p -> __state0 [label="b-d"];
        }
    "#]]
    .assert_eq(&written(format("dot"), "start: p\naccept: \"{p,q}\"\np a \"b-d\" -> \"{p,q}\"\n"));
}

#[test]
fn a_trap_in_dot_lists_its_labels_as_the_graph_does() {
    let bodies = [
        "p [label=p]\nq [label=q peripheries=2]\np -> q [label=a]\np -> q [label=b]",
        "q [peripheries=2]\np -> q [label=\"a,b\"]",
        "q [peripheries=2]\np -> q [label=\"a b \"]",
        "q [peripheries=2]\np -> q [label=\"a:a\"]",
    ];
    let texts = bodies.map(|body| format!("digraph {{\n__start0 -> p\n{body}\n}}"));
    expect![[r#"

        trap [label="trap"];
        q -> trap [label="a"];
        q -> trap [label="b"];
        trap -> trap [label="a"];
        trap -> trap [label="b"];
        }
        trap;
        q -> trap [label="a,b"];
        trap -> trap [label="a,b"];
        }
        trap;
        q -> trap [label="a b "];
        trap -> trap [label="a b "];
        }
        trap;
        q -> trap [label="a:a"];
        trap -> trap [label="a:a"];
        }"#]]
    .assert_eq(&texts.map(|text| trapped(&text)).concat());
}

#[test]
fn an_edit_keeps_the_way_that_each_arrow_points() {
    let text = "digraph { __start0 -> p; node [peripheries=2]; q -> p [label=a dir=back]; r -> p [label=b dir=both]; q -> p [label=b] }";
    expect!["digraph { __start0 -> p; node [peripheries=2]; q -> p [label=a dir=back]; q -> p [label=b dir=both] [dir=back]; q -> p [label=b] }"].assert_eq(&edited("a.dot", text, "r>q"));
}

#[test]
fn an_edit_draws_the_start_arrow_when_the_root_would_be_lost() {
    let text = "digraph {\n  node [peripheries=2]\n  q -> r [label=b]\n  p -> q [label=a]\n}\n";
    expect![[r#"
        digraph {
          node [peripheries=2]
          q -> p [label=b]
          p -> q [label=a]
          __start0 [label="", shape=none];
          __start0 -> p;
        }
    "#]]
    .assert_eq(&edited("a.dot", text, "r>p"));
}

#[test]
fn att_text_keeps_its_columns_and_its_spelling_of_a_space() {
    assert_eq!(determinized("a.att", "0 1 a\n0 2 a\n1\n"), "0 1 a\n1\n");
    assert_eq!(determinized("a.att", "0\t1\t5\n0\t2\t5\n1\n"), "0\t1\t5\n1\n");
    let spaces = |space: &str| format!("0\t1\t{space}\t{space}\n");
    for space in [" ", "@_SPACE_@"] {
        assert_eq!(
            determinized("a.att", &(spaces(space) + &spaces(space).replace('1', "2") + "1\n")),
            spaces(space) + "1\n"
        );
    }
}

#[test]
fn mata_gets_no_epsilon_and_keeps_its_name() {
    expect![[r#"
        @NFA-explicit
        %Alphabet-auto
        %Initial q0
        %Final q2
        q0 a q2
        q1 a q2
        q2 a q2
        note: the Mata library reads no ε, so each state gets the edges of its ε-closure instead
    "#]]
    .assert_eq(&written(format("mata"), "start: q0\naccept: q2\nq0 eps -> q1\nq1 a -> q2\nq2 eps -> q0\n"));
    let text = "@NFA\n%Name ends-in-a\n%Alphabet a\n%Initial q0\n%Final q1\nq0 a q0\nq0 a q1\n";
    expect![[r#"
        @NFA
        %Name ends-in-a
        %Alphabet a
        %States {q0} {q0,q1}
        %Initial {q0}
        %Final {q0,q1}
        {q0} a {q0,q1}
        {q0,q1} a {q0,q1}
    "#]]
    .assert_eq(&determinized("a.vtf", text));
}

#[test]
fn a_dfa_in_sets_is_complete_and_has_plain_names() {
    expect![[r#"
        states = {p_q,p,trap}
        input_alphabet = {=}
        start_state = p
        accept_states = {p_q}
        delta =
            p_q,= -> trap;
            p,= -> p_q;
            trap,= -> trap;
        note: the sets format cannot hold 1 state name: `p×q`, for one, becomes `p_q`
        note: a DFA in the sets format is complete, so a trap state is added for 1 missing transition
    "#]]
    .assert_eq(&written(format("sets"), "start: p\naccept: p×q\np = -> p×q\n"));
}

#[test]
fn sections_have_no_comments_and_no_state_called_like_a_symbol() {
    let source = read("a.dot", "// a remark\ndigraph { __start0 -> 0; 1 [peripheries=2]; 0 -> 1 [label=1] }");
    let reprinted = source.reprint(&source.machine, format("sections")).unwrap();
    assert!(!reprinted.keeps_annotations);
    expect![[r#"
        #states
        q1
        0
        #initial
        0
        #accepting
        q1
        #alphabet
        1
        #transitions
        0:1>q1
    "#]]
    .assert_eq(&reprinted.written.text);
}

#[test]
fn an_accepting_state_may_end_in_a_star() {
    expect![[r#"
        kind: nfa
                   a
        ->* "p*"   "p*"
    "#]]
    .assert_eq(&written(TABLE, "start: p*\naccept: p*\np* a -> p*\n"));
}

#[test]
fn names_that_look_like_marks_or_ranges_are_quoted() {
    let text = "start: 0\n0 a -> 1\n1 a -> \"0-1\"\n1 b -> \"0..1\"\n0 b -> \"1.\"\n0 c -> \"(1\"\n";
    let written = nerode_syntax::print(&read("a.dfa", text).machine, nerode_syntax::EDGES).unwrap().text;
    assert_eq!(read("a.dfa", &written).doubts().count(), 0, "{written}");
}
