//! Automata inside Markdown and LaTeX: where they are found, their tables, and edits that stay inside them.

use expect_test::expect;
use nerode_automata::repair::Repair;
use nerode_syntax::{Claim, ReadOptions, Source, Span, apply_edits};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::support::{edited, outline, problems, read, reading, rewrite};

const TABLE: &str = "   a b\n-> p q r\n\n* q q p # one\n* r r p\n";
const OUTLINE: &str = ">p a:q b:r; *q a:q b:p; *r a:r b:p";

fn all(file: &str, text: &str) -> Vec<Source> {
    Source::read_all(text.into(), ReadOptions::for_file(file))
}

fn outlines(file: &str, text: &str) -> Vec<String> {
    let meant = all(file, text).into_iter().filter(|source| source.is_automaton);
    meant.map(|source| problems(&source) + &outline(&source.machine)).collect()
}

#[test]
fn each_fence_is_an_automaton_of_its_own() {
    let text = format!(
        "# Two\n\n```dfa\n{TABLE}```\n\nProse.\n\n~~~~ {{.NFA}}\nstart: s\naccept: s\ns a -> s t\n~~~~\n\n\
         ````text\n```dfa\nquoted\n```\n````\n\n    ```dfa\n    indented\n    ```\n\n<!--\n```dfa\nhidden\n```\n-->\n"
    );
    assert_eq!(outlines("notes.md", &text), [OUTLINE, ">*s a:s a:t; t"]);
    assert_eq!(outlines("notes.txt", &text).len(), 2);
    let numbers: Vec<usize> = all("notes.md", &text).iter().map(|it| it.place().unwrap().number).collect();
    assert_eq!(numbers, [1, 2]);
}

#[test]
fn an_error_in_one_fence_leaves_the_other_whole() {
    let text = format!("```dfa\nstart: p\np a ->\n```\n```dfa\n{TABLE}");
    let found = all("a.md", &text);
    assert_eq!([found[0].is_sound(), found[1].is_sound()], [false, true]);
    assert_eq!(found[0].line_number(found[0].problems.listed()[0].span), 3);
}

#[test]
fn a_file_that_is_sound_as_a_whole_keeps_that_meaning() {
    let text = "# Title\naccept: p\n\n| | a |\n|--|--|\n| -> p | q |\n| q | p |\n";
    assert_eq!(reading("a.md", text), ">*p a:q; q a:p");
}

#[test]
fn ordinary_documents_hold_none() {
    let files = [
        ("a.md", ""),
        ("a.md", "# Title\n\n> a quote\n* a list\n\nstart: now\n"),
        ("a.md", "| | a | b |\n|--|--|--|\n| p | q | p |\n| q | q | p |\n"),
        ("a.md", "| Flag | Meaning |\n|--|--|\n| * | all |\n| -> x | an arrow |\n| + | more |\n"),
        ("a.md", "| Task | Next | Final |\n|--|--|--|\n| plan | build it | no |\n| ship | rest | yes |\n"),
        ("a.md", "| | 0 | 1 |\n|--|--|--|\n| → q0 | (q1, X, R) | (q0, 1, R) |\n| * q1 | | (q1, Y, L) |\n"),
        ("a.md", "```latex\n\\begin{tikzpicture}\\node[state,initial] (a) {a};\\end{tikzpicture}\n```\n"),
        ("a.tex", "\\begin{tabular}{cc} $*$ & times \\\\ $+$ & plus \\end{tabular}"),
        (
            "a.tex",
            "\\begin{tikzpicture}\\node[state] (a) {a}; \\path (a) edge[loop] node {0.5} ();\\end{tikzpicture}",
        ),
        ("a.tex", "% \\begin{tikzpicture}\\node[state,initial] (a) {a};\\end{tikzpicture}\n"),
        (
            "a.tex",
            "\\begin{verbatim}\\begin{tikzpicture}\\node[state,initial] (a) {a};\\end{tikzpicture}\\end{verbatim}",
        ),
        ("a.tex", "\\iffalse\\begin{tikzpicture}\\node[state,initial] (a) {a};\\end{tikzpicture}\\fi"),
        ("a.txt", "Dear all,\n\nstart: at noon\nbring a -> b\n\nand more\nlines\n"),
        ("a.md", "| Branch | Merges into |\n|--|--|\n| main* | - |\n| dev | main |\n| topic | dev |\n"),
        ("a.md", "| Node | Left | Right |\n|--|--|--|\n| → 1 | 2 | 2 |\n| 2 | - | - |\n"),
        ("a.md", "| From | Input | To |\n|--|--|--|\n| p | a | → q |\n| q | a | → p |\n| * | b | p |\n"),
        ("a.md", "| From | Event | To |\n|--|--|--|\n| new | pay | done (final) |\n| new | edit | new |\n"),
        ("a.md", "| From | Input | To | Output |\n|-|-|-|-|\n| → p | a | q | 0 |\n| *q | a | p | 1 |\n"),
        ("a.md", "| From | Input | To |\n|-|-|-|\n| → p | a, Z → AZ | q |\n| *q | b, A → ε | p |\n"),
        ("a.md", "| type | extends |\n|-|-|\n| *Node | Base |\n| Base | |\n"),
        ("a.md", "| score | rank |\n|-|-|\n| >3 | 1 |\n| 2 | 2 |\n| 1 | 3 |\n"),
        ("a.md", "| | →p | *q |\n|-|-|-|\n| →p | | a |\n| *q | b | |\n"),
        ("a.md", "| Q | 0 | Output |\n|--|--|--|\n| → 0 | 1 | 0 |\n| *1 | 0 | 1 |\n"),
        ("a.txt", "1 2 3\n4 5 6\n"),
        ("a.csv", "name,next\n*ann,bob\n"),
    ];
    for (file, text) in files {
        assert_eq!(outlines(file, text), [""; 0], "{text}");
    }
}

#[test]
fn tables_are_read_as_they_are_set() {
    let expected = ">q0 0:q0 1:q1; *q1 0:q0 1:q1";
    let markdown = [
        "| δ | 0 | 1 |\n|-|-|-|\n| → q0 | q0 | q1 |\n| \\*q1 | q0 | q1 |",
        "State | Input 0 | Input 1\n:-:|-|-\n**->q0** | q0 | q1\n*q1 | `q0` | *q1*\nProse right below.",
        "| | $0$ | $1$ |\n|-|-|-|\n| $\\rightarrow q_{0}$ | $q_0$ | q_1 |\n| $q_1^*$ | \\(q_0\\) | q<sub>1</sub> |",
        "| | Q | δ(q, 0) | δ(q, 1) | Meaning |\n|-|-|-|-|-|\n| &rarr; | q0 | q0 | q1 | none |\n| * | q1 | q0 | q1 | one |",
        "| Q | 0 | 1 | Start? | Accepting |\n|-|-|-|-|-|\n| q0 | q0 | q1 | x | no |\n| q1 | q0 | q1 | | ✓ |",
        "| Q | 0 | 1 |\n|-|-|-|\n| q0 (start) | {q0} | {q1} |\n| q1 (final state) | {q0} | {q1} |",
        "$$\n\\begin{array}{c|cc} & 0 & 1 \\\\ \\hline \\to q_0 & q_0 & q_1 \\\\ {*}q_1 & q_0 & q_1 \\end{array}\n$$",
    ];
    for text in markdown {
        assert_eq!(reading("a.md", &format!("Prose.\n\n{text}\n")), expected, "{text}");
    }
    let latex = [
        "\\begin{tabular}[t]{|rc||c|c|}\\toprule & & \\multicolumn{2}{c}{Input} \\\\ \\cmidrule(lr){3-4}\n\
         & State & \\texttt{0} & \\sym{1} \\\\[2pt] \\midrule\n$\\to$ & $q_0$ & $q_0$ & $q_1$ \\\\ % a & b\n\
         $\\ast$ & $q_1$ & $q_0$ & $q_1$ \\\\ \\bottomrule\\end{tabular}",
        "\\begin{tabularx}{\\textwidth}{XXX} $\\delta$ & 0 & 1 \\\\ $\\rightarrow q_0$ & $\\{q_0\\}$ & $\\{q_1\\}$ \\\\\n\
         $\\leftarrow q_1$ & $\\{q_0\\}$ & $\\{q_1\\}$\\end{tabularx}",
    ];
    for text in latex {
        assert_eq!(
            reading("a.tex", &format!("\\newcommand\\sym[1]{{\\texttt{{#1}}}}\n{text}")),
            expected,
            "{text}"
        );
    }
    let subsets = "| | a,b | ε |\n|-|-|-|\n| →{p, q} | {q,p} | ∅ |\n| *r | {p,q}, r | r |\n";
    assert_eq!(reading("a.md", subsets), ">{p, q} a:{p, q} b:{p, q}; *r a:{p, q} a:r b:{p, q} b:r ε:r");
}

#[test]
fn what_a_table_leaves_open_is_said() {
    let table = |rows: &str| reading("a.md", &format!("Prose.\n\n| | a | b | |\n|-|-|-|-|\n{rows}"));
    expect![[r#"
        assumed-start at `p`: No row is marked as the start, so the first is taken: `p`.
        >p a:q b:p; *q a:q b:p"#]]
    .assert_eq(&table("| p | q | p | |\n| q | q | p | + |\n"));
    expect![[r#"
        no-accepting-mark at `→ p`: No row is marked with `*`, so no state is read as accepting. Bold type and circles are not read.
        >p a:q b:p; q a:q b:p"#]].assert_eq(&table("| → p | q | p |\n| **q** | q | p |\n"));
    expect![[r#"
        duplicate-state at `q`: `q` has a row already.
        undefined-state at `qq`: `qq` has no row. Did you mean `q`?
    "#]]
    .assert_eq(&table("| → p | q | p |\n| * q | qq | p |\n| q | p | p |\n"));
}

#[test]
fn a_table_is_edited_in_its_own_spelling() {
    let latex = "\\begin{tabular}{r|cc}\n\\hline\n & 0 & 1 \\\\ \\hline\n$\\to q_0$ & $q_{1}$ & $\\{q_1,q_2\\}$ \\\\ \\hline\n\
                 $*q_2$ & $q_2$ & $\\emptyset$ \\\\ \\hline % as q_1\n$*q_1$ & $q_2$ & $\\emptyset$ \\\\ \\hline\n\\end{tabular}\n";
    expect![[r#"
        \begin{tabular}{r|cc}
        \hline
         & 0 & 1 \\ \hline
        $\to q_0$ & $q_{1}$ & $q_{1}$ \\ \hline
        % as q_1
        $*q_1$ & $q_{1}$ & $\emptyset$ \\ \hline
        \end{tabular}
    "#]]
    .assert_eq(&edited("a.tex", latex, "q2>q1"));
    let markdown = "Prose.\n\n| Q | a | b | final |\n|---|---|---|---|\n| → **p** | q | – | no |\n| **q** | q | p | yes |\n";
    let source = read("a.md", markdown);
    expect![[r#"
        Prose.

        | Q | a | b | final |
        |---|---|---|---|
        | → **p** | q | trap | no |
        | **q** | q | p | yes |
        | trap | trap | trap |  |
    "#]]
    .assert_eq(source.add_trap("trap").unwrap().result.text());
    let state = source.machine.find_state("p").unwrap();
    let repaired = source.repair(Repair::Acceptance { state, accepts: true }, source.machine.symbols.clone());
    assert_eq!(repaired.unwrap().result.text(), markdown.replace("| no |", "| yes |"));
}

#[test]
fn comments_beside_an_automaton_hold_its_assertions() {
    let picture = |more| {
        format!(
            "\\begin{{tikzpicture}}\\node[state,initial,accepting] (a) {{a}}; {more}\n\\end{{tikzpicture}}\n"
        )
    };
    let text = format!(
        "% assert accepts far\nProse.\n% assert accepts above\n% assert that this is prose\n\\begin{{figure}}[h]\\centering\n{}\
         \\caption{{One}}\n\\end{{figure}}\n% assert accepts below\n\n% assert accepts second\n% assert acepts x\n{}",
        picture("% assert accepts inside"),
        picture("% allow: dead-state")
    );
    let words = |source: &Source| -> Vec<String> {
        let word = |claim: &Claim| match claim {
            Claim::Accepts(words) => source.text()[words[0].span].to_owned(),
            _ => unreachable!(),
        };
        source.assertions.iter().map(|assertion| word(&assertion.claim)).collect()
    };
    let found = all("a.tex", &text);
    assert_eq!(words(&found[0]), ["above", "inside", "below"]);
    assert_eq!(words(&found[1]), ["second"]);
    assert_eq!((problems(&found[0]).as_str(), found[1].allowed.len()), ("", 1));
    assert!(problems(&found[1]).starts_with("syntax at `acepts`"));
    let markdown = format!(
        "```dfa\n{TABLE}```\n<!-- assert accepts one -->\n\n<!--\nassert accepts two\n-->\n```dfa\n{TABLE}```\n"
    );
    assert_eq!(all("a.md", &markdown).iter().flat_map(words).collect::<Vec<_>>(), ["one", "two"]);
}

#[test]
fn macros_that_multiply_and_documents_of_many_automata_meet_limits() {
    let doubling: String =
        ('a'..='y').map(|it| format!("\\def\\m{it}{{\\m{0}\\m{0}}}", (it as u8 + 1) as char)).collect();
    let picture = "\\begin{tikzpicture}\\node[state,initial,accepting] (a) {a}; \\path (a) edge[loop] node {\\ma} ();\\end{tikzpicture}";
    assert!(read("a.tex", &format!("{doubling}{picture}")).doubts().next().is_some());
    assert!(reading("a.md", &"```dfa\nstart: p\n```\n".repeat(2_001)).starts_with("limit"));
}

#[test]
fn what_only_describes_the_states_is_kept_apart() {
    let table = |heading| {
        format!("| Q | a | {heading} |\n|-|-|-|\n| →p | p, q | p |\n| *q | - | q |\n| r (dead) | r | |\n")
    };
    assert!(reading("a.md", &table("Group")).starts_with("ambiguous-text at `Group`"));
    let source = read("a.md", &table("Meaning"));
    assert_eq!(outline(&source.machine), ">p a:p a:q; *q; r a:r");
    assert!(
        source
            .replace_alike(&source.machine)
            .unwrap()
            .result
            .text()
            .starts_with("<!-- p: p -->\n<!-- q: q -->\n")
    );
    let legend = "\\begin{tabular}{rc} & a \\\\ $\\to *p$ & p \\\\ \\multicolumn{2}{l}{$*$ accepts} \\\\ \\end{tabular}";
    assert_eq!(reading("a.tex", legend), ">*p a:p");
}

#[test]
fn a_picture_in_a_quotation_is_edited_there() {
    let text = "> ```tikz\n> \\begin{tikzpicture}\n> \\node[state,initial,accepting] (a) {a};\n> \\node[state] (b) {b};\n> \\end{tikzpicture}\n> ```\n";
    assert_eq!(edited("a.md", text, "-b"), text.replace("> \\node[state] (b) {b};\n", ""));
}

#[test]
fn latex_that_is_not_carried_out_changes_nothing() {
    let picture =
        "\\begin{tikzpicture}\\node[state,initial,accepting] (a) {a}; \\node[state] {b};\\end{tikzpicture}\n";
    let before = [
        ("a.md", "Write `\\iffalse` or `\\begin{comment}` to hide it.\n\n".into()),
        ("a.md", "```latex\n\\tikzset{every state/.style={accepting}}\n```\n\n".into()),
        ("a.tex", "\\let\\ifsolution\\iffalse\n".into()),
        (
            "a.tex",
            format!(
                "\\iffalse $a \\iff b$ \\ifx\\a\\b 1 \\else 2 \\fi \\ifthenelse{{1=1}}{{}}{{}} {picture} \\fi\n"
            ),
        ),
    ];
    for (file, before) in before {
        assert_eq!(outlines(file, &(before + picture)), [">*a; b"]);
    }
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(1958), failure_persistence: None, ..Config::default() })]

    /// An edit of a fence is the edit of its text, whatever its lines start with.
    #[test]
    fn a_fence_is_edited_as_its_text_would_be(
        (bullet, margin) in select(&[("", ""), ("> ", "> "), ("- ", "  "), ("> 1. ", ">    "), ("> > ", "> > ")][..]),
        inner in select(&[TABLE, "start: p\n\naccept: q r\np a -> q\n\np b -> r # é\nq a -> q\nr a -> r\n"][..]),
        line_break in select(&["\n", "\r\n"][..]),
        edit in 0..4,
    ) {
        let document = |inner: &str| {
            let with_margin = |line: &str| format!("{margin}{line}").trim_end().to_owned() + "\n";
            let lines: String = inner.lines().map(with_margin).collect();
            format!("```dfa\n{TABLE}```\n\n{bullet}```dfa\n{lines}{margin}```\n\nThe end.\n").replace('\n', line_break)
        };
        let change = |source: &Source| match edit {
            0 => source.rewrite(&rewrite(source, "r>q")).unwrap().edits,
            1 => source.add_trap("trap").unwrap().edits,
            2 => source.align(source.whole()).unwrap(),
            _ => source.rename(source.mention_at(source.definitions[1].start).unwrap(), "long").unwrap(),
        };
        let alone = read("a.dfa", inner);
        let within = all("a.md", &document(inner)).swap_remove(1);
        let names = |source: &Source| {
            let mut names = Vec::new();
            source.mentions(Span::new(0, source.text().len()), |it| names.push(source.text()[it.span].to_owned()));
            names
        };
        prop_assert_eq!(names(&within), names(&alone));
        prop_assert_eq!(apply_edits(within.text(), &change(&within)), document(&apply_edits(inner, &change(&alone))));
    }
}
