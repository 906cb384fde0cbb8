use expect_test::expect;

use crate::support::{edited, read, reading};

fn graph(body: &str) -> String {
    format!("digraph {{\n{body}\n}}")
}

fn means(body: &str) -> String {
    reading("a.dot", &graph(body))
}

#[test]
fn defaults_hold_where_a_node_first_stands_and_end_with_their_subgraph() {
    let body = "s [shape=point]; s -> p; { node [shape=doublecircle]; p; q; edge [label=b]; q -> r } p -> q -> t [label=a]";
    assert_eq!(means(body), ">p a:q; *q b:r a:t; *r; t");
}

#[test]
fn a_named_subgraph_keeps_its_nodes_and_defaults_when_opened_again() {
    let body = "__start0 -> p; subgraph f { node [peripheries=2]; q } p -> subgraph f { r } [label=a]";
    assert_eq!(means(body), "*q; >p a:q a:r; *r");
}

#[test]
fn ids_ports_html_and_joined_strings_are_read() {
    let text = "# 1 \"x\"\n/* a */ STRICT DiGraph \"g\" { __start0 -> \"p\\\"\"; \"p\\\"\":e:n -> -1.5 [label=x][label=\"a,\" /* b */ + \"\\\n b\"]\n\
                -1.5 -> <q> [label=<<i>&epsilon;</i>>]; q -> q [label=c]; q -> q [label=\",\"]; q [shape=\"doublecircle\"] }";
    assert_eq!(reading("-", text), ">p\" a:-1.5 b:-1.5; -1.5 ε:q; *q ,:q");
}

#[test]
fn captions_and_scaffolding_are_no_part_of_the_automaton() {
    let body = "legend [shape=plaintext]; accepting=none; i [style=invis]; i -> p [label=start]; p -> q [label=a]; q -> p [style=invis]";
    assert_eq!(means(body), ">p a:q; q");
}

#[test]
fn a_bare_state_that_nothing_enters_is_no_second_start() {
    assert_eq!(
        means("accepting=none; i [shape=point]; i -> p; lost [shape=none]; lost -> p [label=a]"),
        ">p; lost a:p"
    );
}

#[test]
fn faults_are_named() {
    expect![[r#"
        syntax at `p -> q`: This edge has no label. Give it its symbols, or `ε`.
    "#]]
    .assert_eq(&means("__start0 -> p; p -> q"));
    expect![[r#"
        syntax at `[`: Expected a node, found `[`.
    "#]]
    .assert_eq(&means("__start0 -> p; p -> [label=a]"));
    expect![[r#"
        syntax at `1st`: A name that starts with a digit needs quotes: Graphviz would cut it in two.
        syntax at `--`: Expected `->`: a `digraph` has no `--`.
    "#]]
    .assert_eq(&["__start0 -> 1st", "__start0 -> p; p -- p [label=a]"].map(means).concat());
}

#[test]
fn other_graphs_are_no_automata() {
    let texts = [
        "graph { a -- b }",
        "digraph { a -> b [label=calls] }",
        "digraph { node [shape=plaintext]; a -> b [label=x] }",
        "digraph { a ->",
        "",
        "digr",
    ];
    for text in &texts {
        assert!(!read("a.dot", text).is_automaton, "{text}");
    }
}

#[test]
fn other_machines_are_refused_by_name() {
    for (body, name) in [
        ("label=\"Inf(0)\"; p [peripheries=2]; p -> p [label=a]", "ω-automata"),
        ("p -> p [label=\"a, Z -> AZ\"]", "Pushdown"),
        ("p -> p [label=\"a → b, R\"]", "Turing"),
    ] {
        let reading = means(&format!("__start0 -> p; {body}"));
        assert!(
            reading.starts_with("unsupported") && reading.contains(name) && reading.lines().count() == 1,
            "{reading}"
        );
    }
}

#[test]
fn nesting_and_fanning_out_have_limits() {
    assert!(means(&"{".repeat(100_000)).contains("limit of 256"));
    let many: String = (0..3000).map(|number| format!("n{number} ")).collect();
    assert!(means(&format!("{{{many}}} -> {{{many}}}")).contains("limit of 4,000,000"));
}

#[test]
fn a_chain_is_split_and_its_comment_kept() {
    let text = graph(
        "  __start0 -> p\n  p -> q:n -> /* twin */ r -> p [label=a, color=red]\n  x, r, y [color=blue] // three",
    );
    expect![[r#"
        digraph {
          __start0 -> p
          /* twin */ p -> q:n [label=a, color=red]; q:n -> q [label=a, color=red];
          x, y [color=blue] // three
        }"#]]
    .assert_eq(&edited("a.dot", &text, "r>q"));
}

#[test]
fn a_survivor_keeps_the_defaults_that_it_first_had() {
    let text = graph(
        "  node [color=red]\n  p -> dead [label=b]\n  node [shape=doublecircle]\n  x -> {x q y} [label=a]\n  y -> x [label=a]\n  node [shape=circle]\n  q -> p [label=a]",
    );
    expect![[r#"
        digraph {
          p [color=red];
          q [color=red] [shape=doublecircle];
          node [color=red]
          node [shape=doublecircle]
          node [shape=circle]
          q -> p [label=a]
          __start0 [label="", shape=none];
          __start0 -> p;
        }"#]]
    .assert_eq(&edited("a.dot", &text, "-dead -x -y"));
}

#[test]
fn a_strict_graph_stops_being_one_rather_than_lose_a_label() {
    let text = "strict digraph { __start0 -> p; p -> q [label=a]; p -> r [label=b]; }";
    assert_eq!(
        edited("a.dot", text, "r>q"),
        "digraph { __start0 -> p; p -> q [label=a]; p -> q [label=b]; }"
    );
}

#[test]
fn a_trap_does_not_take_an_accepting_default() {
    let source =
        read("a.dot", &graph("  node [shape=doublecircle]\n  __start0 -> p\n  p -> q [label=a] // last"));
    expect![[r#"
        digraph {
          node [shape=doublecircle]
          __start0 -> p
          p -> q [label=a] // last
          trap [shape=circle];
          q -> trap [label="a"];
          trap -> trap [label="a"];
        }"#]]
    .assert_eq(source.add_trap("trap").unwrap().result.text());
}
