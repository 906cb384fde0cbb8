//! TikZ pictures: what is read, and edits that leave them compiling.

use expect_test::expect;
use nerode_automata::repair::Repair;

use crate::support::{edited, read, reading};

const STATES: &str =
    "\\node[state,initial] (a) {$q_0$};\n\\node[state,accepting] (b) [right of=a] {$q_1$};\n";

fn picture(body: &str) -> String {
    format!("\\begin{{tikzpicture}}\n{body}\n\\end{{tikzpicture}}\n")
}

fn with_arrows(arrows: &str) -> String {
    reading("a.tex", &picture(&format!("{STATES}{arrows}")))
}

#[test]
fn an_arrow_is_read_however_it_is_drawn() {
    let arrows = [
        "\\path[->] (a) edge node {x} (b);",
        "\\draw (a) edge[bend left=-20, -{Stealth[length=2mm]}] node[above] {$x$} (b.north);",
        "\\draw[->] (a) to[out=30,in=150] node {\\texttt{x}} (b);",
        "\\draw[->] (a) -- (b) node[midway] {x};",
        "\\draw[->] (a.south) -- ++(0,-1) -| node[pos=.2] {x} ([xshift=1pt]b.south);",
        "\\draw[->] (a) .. controls (1,1) and (2,1) .. node {x} (b);",
        "\\draw (a) edge[\"x\"' swap] (b);",
        "\\draw (a) edge[edge label=x] (b);",
        "\\draw[<-] (b) edge node {x} (a);",
        "\\begin{scope}[latex-] \\draw (b) -- node {x} (a); \\end{scope}",
        "\\tikzset{back/.style={<-, thick}} \\path (b) edge[back] node {x} (a);",
        "\\path (a) edge % node {y} (a)\n node {x} (b); \\node[below=of a] (n) {a note}; \\draw[->] (n) -- (a);",
    ];
    for arrow in arrows {
        assert_eq!(with_arrows(arrow), ">q0 x:q1; *q1", "{arrow}");
    }
    assert_eq!(with_arrows("\\draw[<->] (a) edge node {x} (b);"), ">q0 x:q1; *q1 x:q0");
    assert_eq!(
        with_arrows("\\draw (a) edge[loop above] node {x} (b) edge node {y} (b);"),
        ">q0 x:q0 y:q1; *q1"
    );
    assert_eq!(with_arrows("\\draw (a) to node {x} (b) to node {y} (a);"), ">q0 x:q1; *q1 y:q0");
}

#[test]
fn a_label_is_read_as_it_is_printed() {
    let labels = [
        ("$0,1$", "0:q1 1:q1"),
        ("$\\{0, 1\\}$", "0:q1 1:q1"),
        ("0\\\\1", "0:q1 1:q1"),
        ("$0,\\dots,2$", "0:q1 1:q1 2:q1"),
        ("a--c", "a:q1 b:q1 c:q1"),
        ("$\\epsilon$", "ε:q1"),
        ("\\#, \\mbox{a,b}", "#:q1 a,b:q1"),
        ("$\\begin{bmatrix}0\\\\1\\end{bmatrix}, \\binom{1}{1}$", "[0 1]:q1 [1 1]:q1"),
    ];
    for (label, edges) in labels {
        assert_eq!(
            with_arrows(&format!("\\path (a) edge node {{{label}}} (b);")),
            format!(">q0 {edges}; *q1"),
            "{label}"
        );
    }
}

#[test]
fn states_are_found_by_their_styles_and_called_by_their_labels() {
    let preamble = "\\tikzstyle{goal}=[state, accepting by double]\n\\def\\e{\\varepsilon}\n";
    let body = "\\matrix { \\node[state, initial above, initial text=] (a) {}; & \\node[goal] (b) {$q_{\\text{end}}$}; \\\\ };\n\
                \\node[state, initial text={no start}] (c) at (0,-2) {$q'$} edge node {$\\e$} (a) edge[<-] node {1} (b);";
    assert_eq!(reading("a.tex", &format!("{preamble}{}", picture(body))), ">a; *q_end 1:q'; q' ε:a");
    let circles = "\\node[draw,circle] (a) {A}; \\node[draw,circle,double] (b) at (2,0) {B};\n\
                   \\draw[->] (-1,0) -- (a); \\draw[->] (a) -- node {x} (b);";
    assert_eq!(reading("a.tex", &picture(circles)), ">A x:B; *B");
}

#[test]
fn what_is_not_understood_is_said() {
    let bodies = [
        "\\path (a) edge (b);",
        "\\path (a) edge node {x} (c);",
        "\\path (a) edge node {x} (b)\n\\path (b) edge node {y} (a);",
        "\\foreach \\x in {0,1} \\path (a) edge node {\\x} (b);",
        "\\path (a) edge node {\\blank} (b);",
        "\\path (a) edge node {$\\Sigma$} (b) (b) edge node {0} (a);",
        "\\path (a) edge node {x} (3,3);",
        "\\node[state] (a) {again};",
        "\\path (a) edge node {$a, X \\to Y$} (b);",
        "\\path (a) edge node {a/0} (b);",
    ];
    expect![[r#"
        syntax at `edge (b)`: This arrow has no label. For the empty word, write `$\varepsilon$`.

        undefined-state at `c`: No node before this has the id `c`.

        syntax at `\path`: Expected `;`, or more of the path, found `\path`.

        unsupported at `\foreach`: `\foreach` is not read, and it may draw states or arrows. Write those out.

        ambiguous-symbol at `\blank`: `\blank` is read as one symbol, but `\blank` is not defined in this file: it may mean ε, or another symbol.
        >q0 \blank:q1; *q1
        ambiguous-symbol at `\Sigma`: `Σ` is read as one symbol, but it may mean any symbol.
        >q0 Σ:q1; *q1 0:q0
        ambiguous-text at `edge node {x} (3,3)`: This arrow has a label, but does not join two states, so it is read as a remark and not as a transition.
        >q0; *q1
        duplicate-state at `a`: Another state has the id `a`.

        unsupported at `\begin{tikzpicture}`: Pushdown automata and Turing machines are not supported: only finite automata are.

        unsupported at `\begin{tikzpicture}`: Mealy and pushdown machines are not supported: most labels of this picture have an output.
    "#]].assert_eq(&bodies.map(with_arrows).join("\n"));
    expect![[r#"
        assumed-start at `node[state,accepting] (a) {a}`: No state is `initial`, so the first is taken as the start.
        >*a"#]].assert_eq(&reading("a.tex", &picture("\\node[state,accepting] (a) {a};")));
}

#[test]
fn a_merged_node_leaves_its_place_if_another_is_placed_by_it() {
    let body = "\\node[state,initial] (a) {a};\n\
                \\node[state,accepting] (b) [right of=a] {b};\n\
                \\node[state,accepting,fill=red,right=2cm of b] (c) {c}; % like b\n\
                \\node[state] (d) at ($(c)+(0,-2)$) {d};\n\
                \\path (a) edge node {$x$} (b)\n          edge node {$y$} (c)\n      (b) edge node {x} (c)\n\
                \x20     (c) edge[loop above] node {x} ()\n      (d) edge[red] node[below] {x} (c.south);";
    expect![[r#"
        \begin{tikzpicture}
        \node[state,initial] (a) {a};
        \node[state,accepting] (b) [right of=a] {b};
        \coordinate[right=2cm of b] (c); % like b
        \node[state] (d) at ($(c)+(0,-2)$) {d};
        \path (a) edge node {$x, y$} (b)
              (b) edge[loop above] node {x} (b)
              (d) edge[red, bend left] node[below] {x} (b.south);
        \end{tikzpicture}
    "#]]
    .assert_eq(&edited("a.tex", &picture(body), "c>b"));
    expect![[r#"
        \begin{tikzpicture}
        \node[state,initial] (a) {a};
        \node[state,accepting] (b) [right of=a] {b};
        % like b
        \path (a) edge node {$x, y$} (b)
              (b) edge[loop above] node {x} (b);
        \end{tikzpicture}
    "#]]
    .assert_eq(&edited("a.tex", &picture(body), "c>b -d"));
}

#[test]
fn an_arrow_moves_behind_a_target_that_is_defined_later() {
    let body = "\\node[state,initial] (a) {a};\n\\node[state,accepting] (b) at (2,0) {b} edge[<-] node {x} (a);\n\
                \\draw[->] (a) to node {y} (b) to node {y} (a) to[loop above] node {z} (a);\n\\node[state,accepting] (c) at (4,0) {c};";
    expect![[r#"
        \begin{tikzpicture}
        \node[state,initial] (a) {a};
        \draw[->] (a) to[loop above] node {z} (a);
        \node[state,accepting] (c) at (4,0) {c};
        \path[->] (a) edge[bend left] node[auto] {x, y} (c);
        \end{tikzpicture}
    "#]]
    .assert_eq(&edited("a.tex", &picture(body), "b>c"));
}

#[test]
fn a_mistake_is_mended_on_its_arrow() {
    let source = read(
        "a.tex",
        &picture(&format!("{STATES}\\path (a) edge node {{$0,1$}} (b) (b) edge node {{0}} (a);")),
    );
    let machine = &source.machine;
    let [a, b] = ["q0", "q1"].map(|name| machine.find_state(name).unwrap());
    let [zero, one] = ["0", "1"].map(|name| machine.find_symbol(name).unwrap());
    let repairs = [
        Repair::Transition { state: a, symbol: one, old: Some(b), new: Some(a) },
        Repair::Transition { state: b, symbol: zero, old: Some(a), new: Some(b) },
        Repair::Transition { state: b, symbol: one, old: None, new: Some(a) },
        Repair::Acceptance { state: a, accepts: true },
        Repair::Acceptance { state: b, accepts: false },
    ];
    let changed_lines = |repair| {
        let result = source.repair(repair, machine.symbols.clone()).unwrap().result;
        let lines = result.text().lines().filter(|line| !source.text().lines().any(|old| old == *line));
        lines.collect::<Vec<_>>().join(" ⏎ ")
    };
    expect![[r#"
        \path (a) edge node {0} (b) (b) edge node {0} (a); ⏎ \path[->] (a) edge[loop above] node {1} (a);
        \path (a) edge node {$0,1$} (b) (b) edge[loop above] node {0} (b);
        \path (a) edge node {$0,1$} (b) (b) edge node {0, 1} (a);
        \node[state,initial, accepting] (a) {$q_0$};
        \node[state] (b) [right of=a] {$q_1$};"#]]
    .assert_eq(&repairs.map(changed_lines).join("\n"));
}

#[test]
fn styles_for_every_state_hold_within_their_scope() {
    let body = "\\begin{scope}[every state/.style={accepting}] \\node[state,initial] (a) {a}; \\end{scope}\n\
                \\node[state] (b) {b}; \\tikzset{nodes={double}} \\node[state] (c) {c};";
    assert_eq!(reading("a.tex", &picture(body)), ">*a; b; *c");
    assert!(with_arrows("\\draw (a) circle (3mm);").starts_with("ambiguous-text at `(a) circle (3mm)`"));
}

#[test]
fn an_edit_that_would_not_compile_is_refused() {
    let arrows = "\\node[state,accepting] (c) {c}; \\path (a) edge node {0} (b) edge node (lab) {1} (c); \\node[left=of lab] {see};";
    assert!(
        edited("a.tex", &picture(&format!("{STATES}{arrows}")), "c>q1").contains("the label `lab` would go")
    );
    let own_styles = picture("[state/.style=circle] \\node[state,double] (a) {a}; \\draw (-1,0) -- (a);");
    let source = read("a.tex", &own_styles);
    assert!(source.replace_alike(&source.machine).err().unwrap().0.contains("`automata` library"));
}

#[test]
fn a_caption_outlasts_a_fresh_layout() {
    let source = read("a.tex", &picture(&format!("{STATES}\\node at (0,-1) {{My proof}};")));
    assert!(source.replace_alike(&source.machine).unwrap().result.text().starts_with("% My proof\n"));
}

#[test]
fn a_loop_is_one_error_even_if_it_draws_every_state() {
    let error = "unsupported at `\\foreach`: `\\foreach` is not read, and it may draw states or arrows. Write those out.\n";
    let bodies = [
        "\\foreach \\i/\\o in {0/initial, 1/accepting} { \\node[state,\\o] (q\\i) {\\i}; \\draw (q\\i) edge (q0); }",
        "\\foreach \\i [count=\\n] in {0,1} \\foreach \\j in {0,1} { \\node[goal] (q\\i) {}; \\node {\\j}; }",
        "\\node[state,initial] (a) {a}; \\foreach \\i in {0,1} \\node[state] (q\\i) {}; \\path (a) edge node {x} (q0);",
    ];
    for body in bodies {
        let text = format!("\\tikzset{{goal/.style={{state, accepting}}}}\n{}", picture(body));
        assert_eq!(reading("a.tex", &text), error, "{body}");
        assert!(read("a.tex", &text).is_automaton);
    }
    assert!(
        !read("a.tex", &picture("\\foreach \\i in {0,1} \\node at (\\i,0) {initial value};")).is_automaton
    );
}

#[test]
fn a_macro_means_what_it_does_where_it_stands() {
    let labelled = |preamble: &str, label: &str| {
        let arrow = format!("{STATES}\\path (a) edge node {{{label}}} (b);");
        reading("a.tex", &format!("{preamble}\n{}", picture(&arrow)))
    };
    assert_eq!(labelled("\\newcommand{\\e}{\\epsilon}", "$\\e$"), ">q0 ε:q1; *q1");
    assert_eq!(labelled("\\newcommand{\\s}[2][x]{#1#2}", "\\s{1}, \\s[y]{2}"), ">q0 x1:q1 y2:q1; *q1");
    assert_eq!(labelled("\\def\\s{0}\\providecommand{\\s}{1}", "\\s"), ">q0 0:q1; *q1");
    assert!(labelled("", "#1").starts_with("ambiguous-symbol at `#1`"));
    let redefined = "\\def\\s{0} \\path (a) edge node {\\s} (b); \\def\\s{1} \\path (b) edge node {\\s} (a);";
    assert_eq!(with_arrows(redefined), ">q0 0:q1; *q1 1:q0");
    assert!(with_arrows("\\node[state, \\kind] (c) {c};").starts_with("ambiguous-text at `\\kind`"));
}

#[test]
fn a_line_that_is_not_drawn_is_no_sure_transition() {
    assert!(with_arrows("\\path (a) -- node {x} (b);").starts_with("ambiguous-text at `-- node {x} (b)`"));
    assert!(with_arrows("\\path (a) edge[draw=none] node {x} (b);").starts_with("ambiguous-text"));
    assert_eq!(with_arrows("\\path[draw] (a) -- node {x} (b);"), ">q0 x:q1; *q1");
    assert_eq!(with_arrows("\\path (a) -- (b) coordinate[midway] (m); \\path (0,1) -- (b);"), ">q0; *q1");
}

#[test]
fn the_comments_and_notes_of_a_node_outlast_it() {
    let twin = "\\node[state, accepting, % as b\n  label={[red]above:{my note}}] (c) at (0,2) {c};\n\\node[left=of c] {here};";
    let text = picture(&format!("{STATES}{twin}"));
    expect![[r#"
        \begin{tikzpicture}
        \node[state,initial] (a) {$q_0$};
        \node[state,accepting] (b) [right of=a] {$q_1$};
        % as b
        \coordinate (c) at (0,2);
        \node[left=of c] {here};
        % c: my note
        \end{tikzpicture}
    "#]]
    .assert_eq(&edited("a.tex", &text, "c>q1"));
    let source = read("a.tex", &text);
    assert!(source.replace_alike(&source.machine).unwrap().result.text().starts_with("% c: my note\n"));
}
