use std::process::Command;

use expect_test::expect;

use crate::support::{Folder, Run, has_tool, nerode};

const AWKWARD: &str = r#"start: node
accept: "<b>&amp;"
node "," "\\" "a/b" -> "say \"hi\"\\"
"say \"hi\"\\" "%" "_" -> "<b>&amp;"
"<b>&amp;" " " -> node
"#;

#[test]
fn graphviz_draws_our_names_as_text_and_we_read_what_it_writes() {
    if !has_tool("dot") {
        return;
    }
    let ours = nerode(&["convert", "-", "--to", "dot"], AWKWARD).ok();
    let graphviz = |format: &str| {
        let run = Run::of(Command::new("dot").arg(format), &ours);
        assert_eq!(run.err, "");
        run.ok()
    };
    let picture = graphviz("-Tsvg");
    for drawn in [
        ">&lt;b&gt;&amp;amp;</text>",
        ">say &quot;hi&quot;\\</text>",
        ">,</text>",
        ">\\</text>",
        ">a/b</text>",
    ] {
        assert!(picture.contains(drawn), "{drawn} is not in {picture}");
    }
    let folder = Folder::with(&[("in.dfa", AWKWARD), ("laid-out.dot", &graphviz("-Tdot"))]);
    folder.nerode(&["equiv", "in.dfa", "laid-out.dot"]).ok();
}

#[test]
fn graphviz_accepts_an_edited_graph() {
    if has_tool("dot") {
        let quotient = nerode(&["minimize", "formats/redundant.dot"], "").ok();
        assert!(Run::of(Command::new("dot").arg("-Tplain"), &quotient).ok().contains("doublecircle blue"));
    }
}

#[test]
fn names_stay_text_in_tikz_and_mermaid() {
    expect![[r#"
        % In the preamble: \usepackage{tikz} \usetikzlibrary{automata}
        \begin{tikzpicture}[->, >=stealth, shorten >=1pt, initial text=, inner sep=2pt, every state/.append style={minimum size=1cm}]
          \node[state, initial] (s0) at (0, 0) {node};
          \node[state, rectangle, rounded corners=3mm, minimum width=2.05cm] (s1) at (4, 1.2) {say \texttt{\char34}hi\texttt{\char34}${\backslash}$};
          \node[state, accepting, rectangle, rounded corners=3mm, minimum width=2.4cm] (s2) at (4, -1.2) {${<}$b${>}$\&amp;};
          \path (s0) edge node[above left, pos=0.8] {\mbox{,}, \mbox{${\backslash}$}, \mbox{a/b}} (s1);
          \path (s1) edge node[right] {\mbox{\%}, \mbox{\_}} (s2);
          \path (s2) edge node[above right, pos=0.6] {\mbox{\textvisiblespace{}}} (s0);
        \end{tikzpicture}
    "#]]
    .assert_eq(&nerode(&["convert", "-", "--to", "tikz"], AWKWARD).ok());
    expect![[r##"
        flowchart LR
            s0(("node"))
            s1(("say#32;#34;hi#34;#92;"))
            s2((("#60;b#62;#38;amp#59;")))
            start0[" "] --> s0
            style start0 fill:none,stroke:none
            s0 -->|"#44;, #92;, a#47;b"| s1
            s1 -->|"#37;, #95;"| s2
            s2 -->|"#32;"| s0
    "##]]
    .assert_eq(&nerode(&["convert", "-", "--to", "mermaid"], AWKWARD).ok());
}

#[test]
fn svg_is_written_but_not_read() {
    let picture = nerode(&["convert", "-", "--to", "svg"], AWKWARD).ok();
    for drawn in [">&lt;b&gt;&amp;amp;</text>", ">say &quot;hi&quot;\\</text>", ">%, _</text>"] {
        assert!(picture.contains(drawn), "{drawn} is not in {picture}");
    }
    let folder = Folder::with(&[("a.svg", &picture), ("a.dfa", "a\n-> * p p\n")]);
    assert!(!folder.nerode(&["check", "."]).ok().contains("a.svg"));
}

#[test]
fn a_picture_has_a_limit_but_a_jflap_file_has_none() {
    let cycle: String = (0..501).map(|state| format!("q{state} a -> q{}\n", (state + 1) % 501)).collect();
    let text = format!("start: q0\n{cycle}");
    assert!(nerode(&["convert", "-", "--to", "svg"], &text).refusal().contains("limit of 500 states"));
    assert_eq!(nerode(&["convert", "-", "--to", "jff"], &text).ok().matches("<state ").count(), 501);
}

#[test]
fn a_graph_that_is_no_automaton_is_passed_over_in_a_folder_but_not_by_name() {
    let folder = Folder::with(&[("calls.dot", "digraph { main -> parse }"), ("a.dfa", "a\n-> * p p\n")]);
    assert!(!folder.nerode(&["check", "."]).ok().contains("calls.dot"));
    assert!(folder.nerode(&["info", "calls.dot"]).refusal().contains("not an automaton"));
}
