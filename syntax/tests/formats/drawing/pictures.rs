//! Labels, and the texts of SVG, TikZ and JFLAP.

use expect_test::expect;
use nerode_syntax::drawing::{Figure, Note, Point, Sketch};
use nerode_syntax::{Machine, print, print_sketched};

use crate::support::{format, read};

fn machine(edges: &str) -> Machine {
    read("a.nfa", edges).machine.clone()
}

fn label(symbols: &str) -> String {
    let machine = machine(&format!("start: p\np {symbols} -> q\n"));
    Figure::of(&machine, &Sketch::default()).unwrap().arrows.remove(0).label
}

fn sketch() -> Sketch {
    Sketch {
        positions: vec![Some(Point::new(100.0, 100.0)), Some(Point::new(260.0, 100.0))],
        notes: vec![Note { text: "50% <done>".into(), position: Point::new(100.0, 180.0) }],
    }
}

#[test]
fn labels_are_sorted_shortened_and_wrapped() {
    assert_eq!(label("1 eps 0"), "ε, 0, 1");
    assert_eq!(label("x10 10 x2 9"), "9, 10, x2, x10");
    assert_eq!(label("c a b"), "a, b, c");
    assert_eq!(label("d ab c a b f"), "a-d, f, ab");
    assert_eq!(label("X Y Z \"[\""), "X, Y, Z, [");
    assert_eq!(label("\"a-z\" \",\" \" \""), "\" \", \",\", \"a-z\"");
    assert_eq!(label("push timeout reset cancel abort"), "abort, cancel,\npush, reset,\ntimeout");
    let many: Vec<String> = (0..100).map(|number| format!("s{number}")).collect();
    assert!(label(&many.join(" ")).ends_with("s59,\n… 40 more"));
}

#[test]
fn tikz_has_ranges_bare_and_boxes_what_only_looks_like_one() {
    let machine = machine("start: q0\naccept: q1\nq0 d c b a -> q1\nq1 \"a-z\" -> q0\nq1 \",\" eps -> q1\n");
    expect![[r#"
        % In the preamble: \usepackage{tikz} \usetikzlibrary{automata}
        \begin{tikzpicture}[->, >=stealth, shorten >=1pt, initial text=, inner sep=2pt, every state/.append style={minimum size=1cm}]
          \node[state, initial] (s0) at (0, 0) {$q_{0}$};
          \node[state, accepting] (s1) at (4, 0) {$q_{1}$};
          \path (s0) edge[bend left=20] node[above] {a-d} (s1);
          \path (s1) edge[bend left=20] node[below] {\mbox{a-{}z}} (s0);
          \path (s1) edge[loop above] node[above] {$\varepsilon$, \mbox{,}} (s1);
          \node[below right, align=left] at (0, -2) {50\% ${<}$done${>}$};
        \end{tikzpicture}
    "#]].assert_eq(&print_sketched(&machine, &sketch(), format("tikz")).unwrap().text);
}

#[test]
fn tikz_leaves_out_no_symbol() {
    let symbols: Vec<String> = (0..100).map(|number| format!("s{number}")).collect();
    let machine = machine(&format!("start: p\np {} -> q\n", symbols.join(" ")));
    let text = print(&machine, format("tikz")).unwrap().text.replace("\\\\", "");
    assert!(text.contains(&symbols.join(", ")), "{text}");
}

#[test]
fn a_long_edge_has_no_bend_for_tikz_to_overflow_on() {
    let sketch = Sketch { positions: [0.0, 2000.0].map(|x| Some(Point::new(x, 0.0))).into(), notes: vec![] };
    let text =
        print_sketched(&machine("start: p\np a -> q\nq a -> p\n"), &sketch, format("tikz")).unwrap().text;
    assert_eq!(text.matches("edge[controls=").count(), 2, "{text}");
}

#[test]
fn svg_has_its_names_as_text_and_classes_on_its_parts() {
    let machine = machine("start: p\naccept: \"<b>&\\\"long\"\np \"<\" -> \"<b>&\\\"long\"\n");
    expect![[r##"
        <svg xmlns="http://www.w3.org/2000/svg" class="nerode" role="img" width="254" height="140" viewBox="38 68 254 140" color="#1f2328" fill="currentColor" stroke-width="1.3" font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" font-size="14" text-anchor="middle">
        <title>An automaton with 2 states. Start: p. Accepting: &lt;b&gt;&amp;&quot;long.</title>
        <style>@media (prefers-color-scheme: dark) { .nerode:root { color: #e6edf3 } .nerode:root .paper { fill: #1f1f1f } .nerode:root .disc { fill: #2b3138 } }</style>
        <rect class="paper" x="38" y="68" width="254" height="140" rx="6" fill="#fff"/>
        <g class="note" text-anchor="start" opacity="0.75"><text class="text" x="100" y="192.8">50% &lt;done&gt;</text></g>
        <g class="edge" data-from="p" data-to="&lt;b&gt;&amp;&quot;long"><path class="line" d="M241.2,106.8 C207.4,119.2 182.7,127.5 150.2,118" fill="none" stroke="currentColor"/><path class="head" d="M142.6,115.5 L152.2,115.1 150.1,121.6Z"/><text class="label" x="193.5" y="137.4">&lt;</text></g>
        <g class="state accepting" data-name="&lt;b&gt;&amp;&quot;long"><rect x="50" y="80" width="100" height="40" rx="20" class="disc" fill="#f3f6fa" stroke="currentColor"/><rect x="53.5" y="83.5" width="93" height="33" rx="16.5" class="ring" fill="none" stroke="currentColor"/><text class="name" x="100" y="104.8">&lt;b&gt;&amp;&quot;long</text></g>
        <g class="state start" data-name="p"><circle cx="260" cy="100" r="20" class="disc" fill="#f3f6fa" stroke="currentColor"/><path class="line" d="M214,100 C220,100 226,100 232,100" fill="none" stroke="currentColor"/><path class="head" d="M240,100 L231,103.4 231,96.6Z"/><text class="name" x="260" y="104.8">p</text></g>
        </svg>
    "##]].assert_eq(&print_sketched(&machine, &sketch(), format("svg")).unwrap().text);
}

#[test]
fn a_new_jflap_file_has_no_state_on_a_straight_arrow() {
    let machine = machine("start: a\na 0 -> b\nb 0 -> c\nc 0 -> d\nb 1 -> a\nc 1 -> a\nd 1 -> a\n");
    let text = print(&machine, format("jff")).unwrap().text;
    let numbers = |tag: &str| -> Vec<f64> {
        text.split(tag).skip(1).map(|rest| rest[..rest.find('<').unwrap()].parse().unwrap()).collect()
    };
    let centres: Vec<Point> =
        numbers("<x>").into_iter().zip(numbers("<y>")).map(|(x, y)| Point::new(x, y)).collect();
    assert!(centres.iter().all(|centre| centre.x >= 60.0 && centre.y >= 60.0));
    for (source, _, target) in machine.automaton.all_edges() {
        let from = centres[source.index()];
        let to = centres[target.index()];
        for step in 0..50 {
            let point = from + (to - from) * (f64::from(step) / 50.0);
            assert!(
                centres.iter().all(|&it| it == from || it == to || (it - point).length() > 25.0),
                "{text}"
            );
        }
    }
}
