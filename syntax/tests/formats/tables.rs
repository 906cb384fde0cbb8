//! The layouts of a table in a document, and what an edit keeps of each.

use expect_test::expect;
use nerode_automata::repair::Repair;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::support::{edited, outline, read, reading, rewrite};

/// `rows` are parted by semicolons, and their cells by bars.
fn markdown(rows: &str) -> String {
    let mut lines: Vec<String> = rows.split(';').map(|row| format!("| {} |\n", row.trim())).collect();
    lines.insert(1, format!("{}|\n", "|-".repeat(lines[0].matches('|').count() - 1)));
    format!("Some prose.\n\n{}", lines.concat())
}

fn tabular(rows: &str) -> String {
    format!(
        "\\begin{{tabular}}{{cccc}}\n{} \\\\\n\\end{{tabular}}\n",
        rows.replace('|', "&").replace(';', " \\\\\n")
    )
}

#[test]
fn each_layout_is_read() {
    let tables = [
        "From | Input | To; →p | a | q; p | b | p; *q | a, b | q",
        "Current state | Symbol read | Next state (δ) | Notes; p (start) | 'a' | → q (final) | go; | b | p | ; q | a | q | ; q | b | q |",
        "| Q | To | Input; → | p | q | a; | p | p | b; * | q | q | a,b",
        "δ | →p | *q; a | q | q; b | p | q",
        "State | Input |; | a | b; →p | q | p; q (F) | q | q",
        "Q | a | b <!-- or c -->; →p | q <!-- a | b --> | p; *q | q | q",
    ];
    for rows in tables {
        assert_eq!(reading("a.md", &markdown(rows)), ">p a:q b:p; *q a:q b:q", "{rows}");
    }
    let spanning = "State | Input | $\\delta$; \\multirow{2}{*}{$\\to q_0$} | 0 | $\\{q_0, q_1\\}$; | $\\epsilon$ | $q_1^*$";
    assert_eq!(reading("a.tex", &tabular(spanning)), ">q0 0:q0 0:q1 ε:q1; *q1");
}

#[test]
fn headings_tell_a_list_from_a_matrix() {
    assert_eq!(
        reading("a.md", &markdown("State | Input | Next state; →0 | 0 | 1; *1 | 1 | 0")),
        ">0 0:1; *1 1:0"
    );
    assert_eq!(
        reading("a.md", &markdown("state | read | next; →p | p | q; *q | - | p")),
        ">p read:p next:q; *q next:p"
    );
}

#[test]
fn what_a_table_may_mean_otherwise_is_said() {
    let readings = [
        reading("a.md", &markdown("From | Input | To; →p | a | p; *q | | p; * | a | p; q | b | p or q")),
        reading("a.md", &markdown("From | Input | To | Final; →p | a | q | yes; q | a | p | no")),
        reading("a.md", &markdown("From | Input | To | Action; →p | a | q | go; *q | a | p | stop")),
        reading("a.md", &markdown("Q | a; →*p | *q; q | p")),
        reading("a.tex", &tabular("| a | b; $\\to$ p | q | p; $*q$ | \\multicolumn{2}{c}{p}")),
    ];
    expect![[r#"
        syntax at `| *q | | p |`: This row has no input. For the empty word, write `ε`.
        syntax at `| * | a | p |`: This row has no state's name.
        undefined-state at `p or q`: `p or q` has no row, and is no plain name.

        unsupported at `| From | Input | To | Final |`: The marks behind the targets may be those of the sources. Put each beside its state's name.

        unsupported at `| From | Input | To | Action |`: This list of transitions has a column that is not understood. If it only describes them, head it `Notes`.

        ambiguous-text at `*q`: This state is marked as accepting here, but not in its row, so it is read as rejecting.
        >*p a:q; q a:p
        syntax at `\multicolumn{2}{c}{p}`: This cell spans several columns. Write its target in each.
    "#]].assert_eq(&readings.join("\n"));
}

#[test]
fn the_notes_of_a_row_outlast_it() {
    let text = markdown("Q | a | Meaning; →p | r | none; *q | r | even; *r | q <!-- back --> | odd");
    expect![[r#"
        Some prose.

        <!-- r: odd -->
        <!-- r: back -->

        | Q | a | Meaning |
        |-|-|-|
        | →p | q | none |
        | *q | q | even |
    "#]]
    .assert_eq(&edited("a.md", &text, "r>q"));
    let text = tabular("Q | a | Meaning; $\\to p$ | r | none; $*q$ | r | even; $*r$ | q | odd");
    expect![[r#"
        % r: odd
        \begin{tabular}{cccc}
        Q & a & Meaning \\
         $\to p$ & q & none \\
         $*q$ & q & even \\
        \end{tabular}
    "#]]
    .assert_eq(&edited("a.tex", &text, "r>q"));
    let quoted = "> | Q | a | Notes |\r\n> |-|-|-|\r\n> | →*p | p | |\r\n> | q | p | spare |\r\n";
    assert_eq!(
        edited("a.md", quoted, "-q"),
        "> <!-- q: spare -->\r\n>\r\n> | Q | a | Notes |\r\n> |-|-|-|\r\n> | →*p | p | |\r\n"
    );
}

#[test]
fn a_list_and_a_transposed_table_are_edited_in_place() {
    let list =
        markdown("From | Input | To; →p | a | q; | b | r; *q | a | d; *r | a | d; d | a | d; d | c | d");
    expect![[r#"
        Some prose.

        | From | Input | To |
        |-|-|-|
        | →p | a | q |
        | | b | q |
        | *q | a | – |
        | p | c | – |
    "#]]
    .assert_eq(&edited("a.md", &list, "r>q -d"));
    expect![[r#"
        Some prose.

        | δ | →p | *q |
        |-|-|-|
        | a | q | q |
    "#]]
    .assert_eq(&edited("a.md", &markdown("δ | →p | *r | *q; a | r | q | r"), "r>q"));
    let source = read("a.md", &list);
    let [p, q, r] = ["p", "q", "r"].map(|name| source.machine.find_state(name).unwrap());
    let symbol = source.machine.find_symbol("b").unwrap();
    let repair = Repair::Transition { state: p, symbol, old: Some(r), new: Some(q) };
    let repaired = source.repair(repair, source.machine.symbols.clone()).unwrap();
    assert_eq!(repaired.result.text(), list.replace("| b | r |", "| b | q |"));
}

#[test]
fn a_list_gets_its_trap_in_rows() {
    let source = read("a.md", &markdown("From | Input | To; →p | `a` | q; p | b | -; *q | `a` | p"));
    let complete =
        "From | Input | To; →p | `a` | q; p | b | t; *q | `a` | p; q | b | t; t | `a` | t; t | b | t";
    assert_eq!(source.add_trap("t").unwrap().result.text(), markdown(complete));
}

#[test]
fn the_last_row_takes_a_rule_along_unless_that_closes_the_table() {
    let table = |rest: &str| {
        format!("\\begin{{tabular}}{{cc}}\n & a \\\\\n$\\to *p$ & p \\\\ \\hline\n{rest}\\end{{tabular}}")
    };
    assert_eq!(edited("a.tex", &table("q & p \\\\ \\hline\n"), "-q"), table(""));
    assert_eq!(edited("a.tex", &table("q & p \\\\ \\bottomrule\n"), "-q"), table("\\bottomrule\n"));
}

proptest! {
    #![proptest_config(Config { cases: 100, rng_seed: RngSeed::Fixed(1958), failure_persistence: None, ..Config::default() })]

    /// Each state has a set of targets, as bits, on each of two symbols.
    #[test]
    fn all_layouts_mean_the_same_before_and_after_an_edit(
        cells in vec(0..16u8, 8),
        change in prop::sample::select(&["s3>s1", "s2>s0", "-s2", "-s3", "-s2 s3>s1"][..]),
    ) {
        let names = ["→s0", "$*$s1", "s2", "$*$s3"];
        let cell = |state: usize, symbol: usize| {
            let targets = (0..4).filter(|target| cells[2 * state + symbol] >> target & 1 == 1);
            targets.map(|target| format!("s{target}")).collect::<Vec<_>>().join(", ")
        };
        let mut matrix = String::from("Q | a | b");
        let mut list = String::from("From | Input | To");
        for (state, name) in names.iter().enumerate() {
            matrix += &format!("; {name} | {} | {}", cell(state, 0), cell(state, 1));
            list += &format!("; {name} | a | {}; | b | {}", cell(state, 0), cell(state, 1));
        }
        let line = |symbol| [0, 1, 2, 3].map(|state| cell(state, symbol)).join(" | ");
        let transposed = format!("Q | {}; a | {}; b | {}", names.join(" | "), line(0), line(1));
        let expected = read("a.md", &markdown(&matrix));
        let afterwards = outline(&rewrite(&expected, change).apply(&expected.machine));
        for rows in [matrix, list, transposed] {
            for source in [read("a.md", &markdown(&rows)), read("a.tex", &tabular(&rows))] {
                prop_assert_eq!(outline(&source.machine), outline(&expected.machine), "{}", source.text());
                let result = source.rewrite(&rewrite(&source, change)).map(|it| outline(&it.result.machine));
                prop_assert_eq!(result.ok(), Some(afterwards.clone()), "{}", source.text());
            }
        }
    }
}
