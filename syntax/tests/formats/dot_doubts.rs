//! What a drawing is taken for, where its marks are weak or another tool's.

use nerode_syntax::{Change, apply_edits, print};

use crate::support::{edited, format, outline, problems, read, reading, rewrite};

/// The codes of the problems, and then the automaton.
fn told(text: &str) -> String {
    let source = read("a.dot", text);
    let codes: String = source.problems.listed().iter().map(|it| format!("{}! ", it.code.name())).collect();
    codes + &outline(&source.machine)
}

fn graph(body: &str) -> String {
    format!("digraph {{ {body} }}")
}

fn started(body: &str) -> String {
    graph(&format!("s [shape=point]; s -> p; q [shape=doublecircle]; {body}"))
}

fn foma(label: &str) -> String {
    format!(
        "digraph A {{\nnode [shape=circle,style=filled] 0\nnode [shape=doublecircle,style=filled] 1\n\
         0 -> 1 [label=\"{label}\"];\n}}"
    )
}

fn hfst(label: &str) -> String {
    format!(
        "digraph H {{\nnode [shape=circle,style=filled,fillcolor=yellow]\nq0 [label=\"q0\"]\n\
         q1 [shape=doublecircle,label=\"q1\"]\nq0 -> q1 [label=\"{label}\"];\n}}"
    )
}

/// The text after each fix of the first doubt.
fn fixed(text: &str) -> Vec<String> {
    let source = read("a.dot", text);
    let doubt = source.doubts().next().unwrap();
    doubt.fixes.iter().map(|fix| apply_edits(text, &fix.edits)).collect()
}

fn allows(text: &str, changes: &str) -> bool {
    let source = read("a.dot", text);
    source.guard(Change::Rewrite(&rewrite(&source, changes))).is_ok()
}

#[test]
fn bold_and_root_start_only_if_nothing_speaks_against_it() {
    for mark in ["style=bold", "root=true"] {
        let chain = format!("q0 -> q1 [label=a]; q1 -> q2 [label=b]; q2 [shape=doublecircle, {mark}]");
        assert_eq!(told(&graph(&chain)), "assumed-start! >q0 a:q1; q1 b:q2; *q2");
        let ring = format!("A; B [{mark}]; C [shape=doublecircle]; A -> B -> C -> A [label=a]");
        assert_eq!(told(&graph(&ring)), "assumed-start! >A a:B; B a:C; *C a:A");
        let first = format!("A [{mark}]; B [shape=doublecircle]; A -> B -> A [label=a]");
        assert_eq!(told(&graph(&first)), ">A a:B; *B a:A");
    }
    let fstdraw = "digraph FST { 0; 1 [shape=doublecircle, style=bold]; 0 -> 1 -> 0 [label=a] }";
    assert_eq!(told(fstdraw), "0 a:1; >*1 a:0");
}

#[test]
fn a_root_that_is_not_the_first_node_is_a_guess() {
    let dead = graph("A; B [shape=doublecircle]; D; U; A -> B -> A [label=a]; {A U} -> D [label=b]");
    assert_eq!(told(&dead), "assumed-start! >A a:B b:D; *B a:A; D; U b:D");
    let live = graph("A; B [shape=doublecircle]; U; A -> B -> A [label=a]; U -> A [label=b]");
    assert_eq!(told(&live), "assumed-start! >A a:B; *B a:A; U b:A");
    assert!(!allows(&live, "-U"));
    let declared = graph("B [shape=doublecircle]; A -> B -> B [label=a]");
    assert_eq!(told(&declared), "assumed-start! *B a:B; >A a:B");
}

#[test]
fn attributes_that_mark_states_are_booleans() {
    let text = graph("p [initial=true]; q [initial=1]; r [accepting=yes]; t [final=1]; p -> r [label=a]");
    assert_eq!(told(&text), ">p a:r; >q; *r; *t");
    assert_eq!(told(&started("p [accepting=oui]")), "ambiguous-text! *q; >p");
    assert_eq!(told(&started("q [initial=true]")), "assumed-start! >p; *q");
}

#[test]
fn a_note_is_no_start_arrow() {
    let note =
        |line: &str| started(&format!("p -> q [label=a]; n [shape=plaintext, label=\"a note\"]; {line}"));
    for line in ["n -> q [style=dashed, arrowhead=none]", "n -> q [dir=none]", "n -> q [style=dotted]"] {
        assert_eq!(told(&note(line)), "*q; >p a:q");
    }
    assert_eq!(told(&note("n -> q")), "ambiguous-text! >*q; >p a:q");
    let two = graph("node [shape=none]; i; j; node [shape=doublecircle]; i -> p; j -> q; p -> q [label=a]");
    assert_eq!(told(&two), ">*q; >*p a:q");
}

#[test]
fn a_start_arrow_with_a_label_may_be_a_transition() {
    let bare = |label: &str| {
        graph(&format!(
            "node [shape=plaintext]; q [shape=doublecircle]; p -> q [label={label}]; q -> r [label=b]"
        ))
    };
    assert_eq!(told(&bare("a")), "ambiguous-text! >*q b:r; r");
    assert_eq!(told(&fixed(&bare("coin"))[0]), "*q b:r; >p coin:q; r");
    for label in ["start", "Initial", "\"start here\""] {
        assert_eq!(told(&bare(label)), ">*q b:r; r");
    }
}

#[test]
fn states_with_different_tags_are_not_merged() {
    let with = |first: &str, second: &str| {
        started(&format!("q [{first}]; r [peripheries=2, {second}]; p -> q [label=a]; p -> r [label=b]"))
    };
    assert!(!allows(&with("label=\"q\\nID\"", "label=\"r\\nNUM\""), "r>q"));
    assert!(!allows(&with("xlabel=ID", "xlabel=NUM"), "r>q"));
    assert!(!allows(&with("color=red", "xlabel=NUM"), "r>q"));
    assert_eq!(problems(&read("a.dot", &with("xlabel=ID", "xlabel=ID"))), "");
    assert_eq!(problems(&read("a.dot", &started("p [xlabel=even]; q [xlabel=odd]"))), "");
}

#[test]
fn titles_and_legends_are_no_states() {
    for decoration in [
        "title [shape=note, label=\"Homework 3\"]",
        "subgraph cluster_legend { k [shape=point]; k -> x; x -> y [label=symbol]; y [shape=doublecircle] }",
        "subgraph cluster_1 { label=Key; x; y }",
        "subgraph cluster_1 { x [label=rejects]; y [label=accepts, shape=doublecircle] }",
    ] {
        let text = started(&format!("{decoration}; p -> q [label=a]; lost -> q [label=a]"));
        assert_eq!(told(&text), "*q; >p a:q; lost a:q");
        assert!(edited("a.dot", &text, "-lost").contains(decoration));
    }
    assert_eq!(told(&started("subgraph cluster_key { x } p -> x [label=a]")), "*q; x; >p a:x");
    assert_eq!(told(&started("p [shape=box]; x [shape=box, label=X]; p -> q [label=a]")), "*q; >p a:q; x");
}

#[test]
fn an_unknown_shape_is_doubted() {
    let text = started("r [shape=doublecirlce]; p -> r [label=a]");
    assert!(!allows(&text, "-r"));
    let readings: Vec<String> = fixed(&text).iter().map(|text| told(text)).collect();
    assert_eq!(readings, ["*q; *r; >p a:r", "*q; r; >p a:r"]);
}

#[test]
fn numbers_are_codes_only_in_ragels_graphs() {
    let edges = "p -> q [label=\"'.'\"]; p -> p [label=\"0, 9\"]";
    assert_eq!(told(&started(edges)), "*q; >p .:q 0:p 9:p");
    let ragel =
        graph(&format!("ENTRY [shape=point]; q [shape=doublecircle]; {edges}; ENTRY -> p [label=IN]"));
    assert_eq!(told(&ragel), "*q; >p .:q \0:p \t:p");
}

#[test]
fn a_space_behind_a_label_makes_no_list() {
    assert_eq!(told(&started("p -> q [label=\"0,1 \"]; q -> q [label=\"0 \"]")), "*q 0:q; >p 0:q 1:q");
    let words = started("p -> q [label=\"insert coin \"]; q -> p [label=\"turn handle \"]");
    assert_eq!(told(&words), "*q turn handle:p; >p insert coin:q");
}

#[test]
fn fomas_lists_are_read() {
    assert_eq!(told(&foma("a b\\nc d\\n")), ">0 a:1 b:1 c:1 d:1; *1");
    assert_eq!(told(&foma("  ")), ">0  :1; *1");
    assert_eq!(told(&foma("a - b / , \\\"0\\\" 0 ")), ">0 a:1 -:1 b:1 /:1 ,:1 0:1 ε:1; *1");
    assert_eq!(told(&foma("<a:b> ")), "ignored-outputs! >0 <a:b>:1; *1");
    assert!(reading("a.dot", &foma("a @ ")).starts_with("unsupported"));
}

#[test]
fn hfsts_lists_are_read() {
    assert_eq!(told(&hfst(",, a ")), ">q0 ,:q1 a:q1; *q1");
    assert_eq!(told(&hfst("a, , ")), ">q0 a:q1 ,:q1; *q1");
    assert_eq!(told(&hfst("  ")), ">q0  :q1; *q1");
    assert_eq!(told(&hfst("a, -, /, x y, 00 ")), ">q0 a:q1 -:q1 /:q1 x y:q1 ε:q1; *q1");
    assert_eq!(told(&hfst("a:b, c, d ")), "ignored-outputs! >q0 a:b:q1 c:q1 d:q1; *q1");
    assert_eq!(told(&hfst("b, c,  ")), "ambiguous-text! >q0 b:q1 c:q1; *q1");
    assert!(told(&hfst(&format!("{}xyz ", "ab, ".repeat(15)))).starts_with("ambiguous-text!"));
    assert!(reading("a.dot", &hfst("a, ?? ")).starts_with("unsupported"));
}

#[test]
fn a_trap_is_added_in_each_tools_way() {
    for text in [foma("a ,   "), hfst("a, ,,   ")] {
        assert_eq!(problems(&read("a.dot", &text).add_trap("trap").unwrap().result), "");
    }
}

#[test]
fn an_input_of_aalpys_may_have_a_space() {
    let body = "s1 [label=\"s1\", shape=doublecircle]; s1 -> s1 [label=\"x y\"]; \
                __start0 [shape=none, label=\"\"]; __start0 -> s1 [label=\"\"];";
    assert_eq!(told(&graph(body)), ">*s1 x y:s1");
}

#[test]
fn outputs_are_a_guess() {
    let routes = started("p -> q [label=\"GET /index\"]; q -> p [label=\"POST /login\"]");
    assert_eq!(told(&routes), "ignored-outputs! *q POST /login:p; >p GET /index:q");
    assert!(reading("a.dot", &started("p -> q [label=\"a/0\"]")).contains("a Mealy machine accepts nothing"));
}

#[test]
fn a_fix_changes_every_use_of_a_symbol_or_is_not_offered() {
    let doubled = started("p -> q [label=\"e:e\"]; p -> p [label=\"0:0\"]");
    let readings: Vec<String> = fixed(&doubled).iter().map(|text| told(text)).collect();
    assert_eq!(readings, ["*q; >p 0:p ε:q", "*q; >p e:q 0:p"]);
    for unplaced in ["edge [label=e]; q -> p", "q -> p [label=\"e,\\\"x\"]"] {
        let fixes = fixed(&started(&format!("p -> q [label=e]; p -> p [label=0]; {unplaced}")));
        assert!(matches!(&fixes[..], [only] if only.contains("symbols=\"e\"")), "{fixes:?}");
    }
}

#[test]
fn a_comment_that_is_carried_over_is_no_statement_to_aalpy() {
    let source = read("a.mata", "# the label of p -> q\n@NFA-explicit\n%Initial p\n%Final p\np a p\n");
    let text = source.reprint(&source.machine, format("dot")).unwrap().written.text;
    assert!(text.starts_with("// the Label of p → q\n"), "{text}");
}

#[test]
fn a_large_text_reads_back() {
    let edges: String = (0..20_000).map(|at| format!("q.{at} a \"a-c\" -> q.{}\n", at + 1)).collect();
    let source = read("a.dfa", &format!("start: q.0\naccept: q.7\n{edges}"));
    let text = print(&source.machine, format("dot")).unwrap().text;
    assert!(text.len() > 1 << 20);
    assert_eq!(reading("a.dot", &text), outline(&source.machine));
}

#[test]
fn an_edit_draws_no_start_arrow_that_is_not_needed() {
    let kept = "q [shape=doublecircle]; p -> q [label=a];";
    assert_eq!(edited("a.dot", &graph(&format!("{kept} p -> x [label=b];")), "-x"), graph(kept));
}

#[test]
fn a_title_stays_one_when_the_last_edge_goes() {
    let kept = "p [shape=doublecircle]; t [shape=note, label=Title];";
    assert_eq!(edited("a.dot", &graph(&format!("{kept} p -> x [label=b];")), "-x"), graph(kept));
}

#[test]
fn a_sentence_about_starting_or_a_cluster_of_keys_is_what_it_seems() {
    let note = r#"p -> q [label=a]; n [shape=plaintext, label="word starts with a"]; n -> q [style=dashed]"#;
    assert_eq!(told(&started(note)), "*q; >p a:q");
    let keys = "p -> q [label=a]; subgraph cluster_key { t [shape=point]; t -> k; k -> k [label=b] }";
    assert_eq!(told(&started(keys)), "*q; >p a:q; >k b:k");
    let described = r#"q [xlabel="no a yet"]; r [peripheries=2, xlabel="seen a"]; p -> q -> r [label=a]"#;
    assert_eq!(problems(&read("a.dot", &started(described))), "");
    assert_eq!(told(&started("p -> q [label=a, arrowhead=none]")), "ambiguous-text! *q; >p a:q");
}
