//! Mealy and Moore machines in DOT, JFLAP and Mermaid, and scanners.

use nerode_automata::StateId;
use nerode_syntax::{Change, Machine, ReadOptions, Source, apply_edits, print};

use crate::support::{edited, format, problems, read, rewrite};

/// The machine on one line: `>` starts, and an output follows its state or its input behind a slash.
fn outline(machine: &Machine) -> String {
    let automaton = &machine.automaton;
    let output = |state, symbol| machine.output(state, symbol).map_or(String::new(), |it| format!("/[{it}]"));
    let state = |state: StateId| {
        let start = if automaton.starts().contains(&state) { ">" } else { "" };
        let mut line = format!("{start}{}{}", machine.state(state), output(state, None));
        for edge in automaton.edges(state) {
            let input = machine.symbol(edge.symbol);
            line += &format!(" {input}{}:{}", output(state, Some(edge.symbol)), machine.state(edge.target));
        }
        line
    };
    automaton.states().map(state).collect::<Vec<_>>().join("; ")
}

/// The codes of the problems, and the outline of a sound machine.
pub fn summary(source: &Source) -> String {
    let codes: String = source.problems.listed().iter().map(|it| format!("{}! ", it.code.name())).collect();
    if source.is_sound() { codes + &outline(&source.machine) } else { codes.trim_end().into() }
}

fn graph(body: &str) -> Source {
    read("a.dot", &format!("digraph {{ {body} }}"))
}

fn with_loop(label: &str) -> Source {
    graph(&format!("__start0 -> p; p -> p [label={label}]"))
}

pub fn after_fixes(source: &Source) -> Vec<String> {
    let fixes = source.problems.listed().iter().flat_map(|problem| &problem.fixes);
    fixes
        .map(|fix| summary(&Source::read(apply_edits(source.text(), &fix.edits), source.options().clone())))
        .collect()
}

#[test]
fn each_dialect_of_a_mealy_label_is_read() {
    for (label, edges) in [
        (r#""a / x ""#, "a/[x]:p"),
        (r#""a/21.5""#, "a/[21.5]:p"),
        (r#""ACK(V,V,0)/RST(0,0)|more""#, "ACK(V,V,0)/[RST(0,0)|more]:p"),
        (r#""a/Alert / Closed""#, "a/[Alert / Closed]:p"),
        (r#""a/Pub(c,my/topic,)__Pub(d,my/topic,)""#, "a/[Pub(c,my/topic,)__Pub(d,my/topic,)]:p"),
        (r#""a/x\nb/\lc / z\n""#, "a/[x]:p b/[]:p c/[z]:p"),
        (r#""a /\nx""#, "a/[x]:p"),
        (r#""a&#47;b/x &amp; y""#, "a/b/[x & y]:p"),
        ("<a | b<br />Hello / Done>", "a/[Hello / Done]:p b/[Hello / Done]:p"),
        ("<a/x<BR/>b/y>", "a/[x]:p b/[y]:p"),
        ("<\n<b>a</b> / x\n>", "a/[x]:p"),
        (
            "<<table border=\"0\">\n<tr><td>GET /</td><td>/</td><td>x/y</td></tr>\n\
             <tr><td>b</td><td>/</td><td></td></tr><tr><td>c / z</td></tr></table>>",
            "GET //[x/y]:p b/[]:p c/[z]:p",
        ),
    ] {
        assert_eq!(summary(&with_loop(label)), format!(">p {edges}"), "{label}");
    }
    let long = "x".repeat(600);
    assert_eq!(summary(&with_loop(&format!("\"a/{long}\""))), format!(">p a/[{long}]:p"));
}

#[test]
fn each_dialect_of_a_moore_label_is_read() {
    for (p, q, outputs) in [
        (r#"label="0 / low""#, r#"label="0 / a|b""#, ["low", "a|b"]),
        (r#"label="p|a/b", shape=record"#, r#"label="q|", shape=record"#, ["a/b", ""]),
        (r#"label="{ P | 0 }", shape=record"#, r#"label="{ Q | 1 }", shape=doublecircle"#, ["0", "1"]),
        (r#"label="<n> a\|b|<o> \{x\}", shape=Mrecord"#, r#"label="q|&lt;""#, ["{x}", "<"]),
    ] {
        let source = graph(&format!("p [{p}]; q [{q}]; __start0 -> p; p -> q [label=\"a, b\"]"));
        assert_eq!(summary(&source), format!(">p/[{}] a:q b:q; q/[{}]", outputs[0], outputs[1]));
    }
}

#[test]
fn other_machines_are_refused_by_name_unless_the_kind_is_declared() {
    for (label, name) in [
        ("a/x:0.3", "Stochastic"),
        ("a / push(x)", "Pushdown"),
        ("a, Z / AZ", "Pushdown"),
        ("a / b, R", "Turing"),
        ("a/0.5", "Weighted"),
    ] {
        let said = problems(&with_loop(&format!("\"{label}\"")));
        assert!(said.starts_with("unsupported") && said.contains(name), "{said}");
        assert!(graph(&format!("kind=mealy; p -> p [label=\"{label}\"]")).is_sound(), "{label}");
    }
    assert!(problems(&with_loop("\"a -> x\"")).contains("Transducers"));
    assert!(
        problems(&graph(r#"__start0 -> p; p [timers="t=2"]; p -> p [label="to[t] / x"]"#)).contains("Timed")
    );
}

#[test]
fn what_a_machine_cannot_have_is_an_error() {
    for (more, code) in [
        (r#"p -> p [label="a/y"]"#, "nondeterministic!"),
        (r#"p -> q [label="a/x"]"#, "nondeterministic!"),
        (r#"p -> q [label="ε/x"]"#, "nondeterministic!"),
        ("__start1 -> q", "nondeterministic!"),
        ("p -> q [label=c]", "syntax!"),
        (r#"p -> q [label="c\nd/x"]"#, "syntax!"),
        ("p -> q", "syntax!"),
    ] {
        assert_eq!(
            summary(&graph(&format!(
                r#"__start0 -> p; p -> p [label="a/x\nb/x"]; q -> q [label="a/x"]; {more}"#
            ))),
            code,
            "{more}"
        );
    }
    assert_eq!(summary(&graph(r#"kind=moore; p [label="p|1"]; p -> q [label=a]"#)), "syntax!");
}

#[test]
fn an_acceptor_stays_one() {
    for body in [
        r#"p [shape=doublecircle]; p -> p [label="/"]"#,
        r#"p [shape=doublecircle]; p -> p [label="a:a"]"#,
        r#"p [shape=doublecircle]; p -> p [label="a/x"]; p -> p [label=b]"#,
        r#"symbols="a/x"; accepting=none; p -> p [label="a/x"]"#,
        r#"p [label="p/1"]; p -> q [label=a]"#,
    ] {
        let source = graph(&format!("__start0 -> p; {body}"));
        assert!(source.is_sound() && source.machine.outputs.is_none(), "{body}");
    }
}

#[test]
fn the_first_node_starts_and_is_doubted_only_for_a_reason() {
    for (body, expected) in [
        (r#"s2; s0; s0 -> s0 [label="a/0"]; s2 -> s0 [label="a/1"]"#, ">s2 a/[1]:s0; s0 a/[0]:s0"),
        (r#"s0 -> s0 [label="a/0"]; s1 -> s0 [label="a/1"]"#, ">s0 a/[0]:s0; s1 a/[1]:s0"),
        (r#"p -> p [label="a/0"]; q -> p [label="a/1"]"#, "assumed-start! >p a/[0]:p; q a/[1]:p"),
        (r#"s1 -> s0 [label="a/0"]; s0 -> s1 [label="a/1"]"#, "assumed-start! >s1 a/[0]:s0; s0 a/[1]:s1"),
    ] {
        assert_eq!(summary(&graph(body)), expected);
        assert!(graph(body).is_automaton);
    }
    assert!(!graph(r#"app -> db [label="read/write"]; web -> app [label="TCP/IP"]"#).is_automaton);
}

#[test]
fn a_label_that_may_be_a_list_is_doubted() {
    let pairs = with_loop(r#""a/0, b/1""#);
    assert_eq!(summary(&pairs), "ambiguous-text! >p a/[0, b/1]:p");
    assert_eq!(after_fixes(&pairs), [">p a/[0]:p b/[1]:p", ">p a/[0, b/1]:p"]);
    for (input, parted) in [("0,1", Some("ambiguous-symbol! >p 0/[x]:q 1/[x]:q; q 00/[y]:q")), ("1-", None)] {
        let inputs = graph(&format!(r#"__start0 -> p; p -> q [label="{input}/x"]; q -> q [label="00/y"]"#));
        let machine = format!(">p {input}/[x]:q; q 00/[y]:q");
        assert_eq!(summary(&inputs), format!("ambiguous-text! {machine}"));
        assert_eq!(after_fixes(&inputs), Vec::from_iter(parted.into_iter().chain([machine.as_str()])));
    }
}

#[test]
fn a_double_outline_that_tells_states_apart_is_not_merged_away() {
    let source =
        graph(r#"__start0 -> p; p; q [shape=doublecircle]; p -> q [label="a/x"]; q -> p [label="a/x"]"#);
    assert_eq!(summary(&source), "ignored-outputs! >p a/[x]:q; q a/[x]:p");
    assert!(source.guard(Change::Rewrite(&rewrite(&source, "q>p"))).is_err());
    assert_eq!(after_fixes(&source), [">p a/[x]:q; q a/[x]:p"]);
}

#[test]
fn an_edit_keeps_the_rest_of_a_graph_and_its_kind() {
    let text = "digraph {\n  s0 [color=red]\n  s1\n  s0 -> s1[label=<a | b<br />x / y>] // loop\n  s1 -> s0[label=<a | b<br />x / y>]\n}\n";
    assert_eq!(
        edited("a.dot", text, "s1>s0"),
        "digraph {\n  s0 [color=red]\n  s0 -> s0[label=<a | b<br />x / y>] // loop\n}\n"
    );
    let silent = "digraph {\n  s0 -> s0 [label=\"a/\"];\n  s1 -> s0 [label=\"a/x\"];\n}\n";
    assert_eq!(edited("a.dot", silent, "-s1"), "digraph {\n  kind=mealy;\n  s0 -> s0 [label=\"a/\"];\n}\n");
}

fn jflap(kind: &str, states: [&str; 2], transitions: &[(&str, &str)]) -> Source {
    let transition = |(read, output): &(&str, &str)| {
        format!(
            "<transition><from>0</from><to>1</to><read>{read}</read><transout>{output}</transout></transition>"
        )
    };
    let transitions: String = transitions.iter().map(transition).collect();
    let [p, q] = states;
    let states = format!(r#"<state id="0" name="p"><initial/>{p}</state><state id="1" name="q">{q}</state>"#);
    read("a.jff", &format!("<structure><type>{kind}</type>{states}{transitions}</structure>"))
}

#[test]
fn a_label_of_jflaps_machines_is_one_input() {
    let mealy = |transitions| jflap("mealy", ["", ""], transitions);
    assert_eq!(summary(&mealy(&[("coin", "ok"), ("[", "")])), ">p coin/[ok]:q [/[]:q; q");
    assert_eq!(summary(&mealy(&[("", "x")])), "nondeterministic!");
    assert_eq!(summary(&mealy(&[("a", "x"), ("a", "y")])), "nondeterministic!");
    assert_eq!(summary(&mealy(&[("0,1", "x")])), "suspicious-label! >p 0,1/[x]:q; q");
    let word = mealy(&[("a", "x"), ("aa", "y")]);
    assert_eq!(summary(&word), "suspicious-label! >p a/[x]:q aa/[y]:q; q");
    assert_eq!(after_fixes(&word), [">p a/[x]:q aa/[y]:q; q"]);
    assert_eq!(summary(&jflap("mealy", ["", "<final/>"], &[("a", "x")])), "ambiguous-text! >p a/[x]:q; q");
}

#[test]
fn jflaps_moore_machine_repeats_the_output_of_each_target() {
    let moore = |repeated| jflap("moore", ["<output/>", "<output>x</output>"], &[("a", repeated)]);
    assert_eq!(summary(&moore("x")), ">p/[] a:q; q/[x]");
    assert_eq!(summary(&moore("y")), "ambiguous-text! >p/[] a:q; q/[x]");
    assert_eq!(after_fixes(&moore("y")), [">p/[] a:q; q/[x]"]);
    let text = print(&moore("").machine, format("jff")).unwrap().text;
    assert!(text.contains("<output>x</output>") && text.contains("<transout>x</transout>"), "{text}");
}

#[test]
fn outputs_are_drawn_as_text() {
    let mealy = with_loop(r#""a/<b>\nc/""#).into_machine();
    let flowchart = print(&mealy, format("mermaid")).unwrap().text;
    assert!(flowchart.contains(r#"s0 -->|"a / #60;b#62;<br>c /"| s0"#), "{flowchart}");
    let moore = graph(r#"p [label="p / <a|b>"]; q [label="q / 1"]; p -> q [label=a]"#).into_machine();
    assert!(print(&moore, format("mermaid")).unwrap().text.contains(r#"s1(("q / 1"))"#));
    let dot = print(&moore, format("dot")).unwrap().text;
    assert!(
        dot.contains(r#"[label="p|<a|b>", shape=box"#) && dot.contains(r#"[label="q|1", shape=record"#),
        "{dot}"
    );
}

const SCANNER: &str = ".STATES\nstart\nPLUS!\nMINUS!\n?SPACE!\nx y\n.TRANSITIONS\nstart + PLUS\nstart - MINUS\n\
                       start a x\nstart b y\nx y-z ?SPACE\ny y-z ?SPACE\n";

fn scanner(text: &str, token_kinds: Option<bool>) -> Source {
    Source::read(text.into(), ReadOptions { token_kinds, ..ReadOptions::for_file("a.dfa") })
}

#[test]
fn a_skipped_token_or_the_option_makes_a_scanner_a_moore_machine() {
    let marked = scanner(SCANNER, None);
    assert!(
        summary(&marked)
            .starts_with(">start/[] +:PLUS -:MINUS a:x b:y; PLUS/[PLUS]; MINUS/[MINUS]; ?SPACE/[?SPACE]")
    );
    assert_eq!(marked.machine.automaton.accepting_states().count(), 0);
    assert!(summary(&scanner(SCANNER, Some(false))).starts_with(">start +:PLUS"));
    let unmarked = SCANNER.replace('?', "");
    assert!(summary(&scanner(&unmarked, None)).starts_with("ignored-token-kinds! >start +:PLUS"));
    assert!(summary(&scanner(&unmarked, Some(true))).starts_with(">start/[] +:PLUS"));
    let nondeterministic = format!("{SCANNER}start + x\n");
    assert!(summary(&scanner(&nondeterministic, None)).starts_with("ignored-token-kinds! >start +:"));
    assert_eq!(summary(&scanner(&nondeterministic, Some(true))), "nondeterministic!");
}

#[test]
fn a_scanner_is_edited_and_printed_with_its_tokens() {
    let merged = SCANNER.replace("x y\n", "x\n").replace("b y", "b x").replace("y y-z ?SPACE\n", "");
    assert_eq!(edited("a.dfa", SCANNER, "y>x"), merged);
    assert!(
        edited("a.dfa", ".STATES\ns\nID!\n?LOST!\n.TRANSITIONS\ns a ID\n", "-?LOST")
            .starts_with(".STATES\ns\nID!\n.T")
    );

    let printed = |source: Source| print(&source.machine, format("cs241")).map_err(|refusal| refusal.0);
    assert!(printed(scanner(SCANNER, None)).unwrap().text.contains("PLUS!\nMINUS!\n?SPACE!\nx\n"));
    assert!(
        printed(scanner(&SCANNER.replace('?', ""), Some(true))).unwrap().notes[0]
            .contains("--token-kinds yes")
    );
    assert!(!printed(scanner(SCANNER, Some(false))).unwrap().text.contains('?'));
    assert!(printed(with_loop("\"a/x\"")).unwrap_err().contains("Mealy"));
    assert!(
        printed(graph(r#"p [label="p|1"]; p -> p [label=a]"#))
            .unwrap_err()
            .contains("`p` cannot put out `1`")
    );
}

#[test]
fn a_drawn_epsilon_is_the_empty_output_and_one_of_that_name_is_kept() {
    assert_eq!(summary(&with_loop(r#""a/ε\nb/&lambda;\nc/&#949;""#)), ">p a/[]:p b/[]:p c/[ε]:p");
    let moore = graph(r#"__start0 -> p; p [label="p|ε"]; q [label="q|1"]; p -> q [label=a]"#);
    assert_eq!(summary(&moore), ">p/[] a:q; q/[1]");
    for (file, text) in [("a.mealy", "start: p\np a/\"ε\" -> p\n"), ("a.moore", "start: p\np/\"λ\" a -> p\n")]
    {
        let source = read(file, text);
        let written = print(&source.machine, format("dot")).unwrap();
        assert_eq!(summary(&read("a.dot", &written.text)), summary(&source));
    }
}

#[test]
fn pairs_that_only_spaces_part_are_doubted() {
    let source = with_loop(r#""a/0 b/1""#);
    assert_eq!(summary(&source), "ambiguous-text! >p a/[0 b/1]:p");
    assert_eq!(after_fixes(&source), [">p a/[0]:p b/[1]:p", ">p a/[0 b/1]:p"]);
}

#[test]
fn a_mark_in_brackets_is_no_sign_of_outputs() {
    let expressions = r#"__start0 -> p; p [label="(a|b)*a"]; q [label="(a|b)*"]; p -> q [label=a]"#;
    for source in [graph(expressions), with_loop(r#""[^/]""#)] {
        assert_eq!(source.machine.output_kind(), None, "{}", source.text());
    }
    assert_eq!(summary(&with_loop(r#""f(a)/g(b)""#)), ">p f(a)/[g(b)]:p");
}

#[test]
fn what_may_be_more_than_the_kind_holds_is_doubted() {
    let sets = r#"__start0 -> p; p [label="{1|2}"]; q [label="{2|3}", shape=doublecircle]; p -> q [label=a]"#;
    assert_eq!(summary(&graph(sets)), "ignored-outputs! >p/[2] a:q; q/[3]");
    let both = r#"__start0 -> p; p [label="Idle/1"]; q [label="Busy/0"]; p -> q [label="a/x"]"#;
    assert_eq!(summary(&graph(both)), "ignored-outputs! >p a/[x]:q; q");
}

#[test]
fn the_kind_is_declared_in_any_case() {
    assert_eq!(summary(&graph(r#"kind=Mealy; __start0 -> p; p -> p [label="a/0.5"]"#)), ">p a/[0.5]:p");
}

#[test]
fn a_comment_behind_slashes_gets_its_mark() {
    for (file, text, fixed) in [
        ("a.mealy", "start: p\np a / 0 -> p // why\n", ">p a/[0]:p"),
        ("a.mealy", "  a\n-> p p/0 // why\n", ">p a/[0]:p"),
        ("a.moore", "start: p\np/0 a -> p // why\n", ">p/[0] a:p"),
    ] {
        assert_eq!(after_fixes(&read(file, text)), [fixed], "{text}");
    }
}

#[test]
fn many_inputs_share_one_long_output() {
    let inputs: Vec<String> = (0..20_000).map(|number| format!("in{number}")).collect();
    let long = "x".repeat(500_000);
    let edges = read("a.mealy", &format!("start: p\np {} / {long} -> {long}\n", inputs.join(" ")));
    let drawing = with_loop(&format!("<{}<br/>{long}>", inputs.join("|")));
    for machine in [&edges.machine, &drawing.machine] {
        assert_eq!(machine.automaton.edge_count(), inputs.len());
        assert_eq!(machine.output(StateId(0), machine.find_symbol("in7")).map(str::len), Some(long.len()));
    }
}
