//! Past each limit comes a refusal that names it, and below them nothing is quadratic. Every run is capped at
//! 2 GiB of address space and 20 seconds of processor time.
#![cfg(target_os = "linux")]

use std::process::Command;

use crate::support::{BINARY, Folder, Run};

/// Runs a shell line in which `nerode` is the capped binary, beside a file `in.dfa`.
fn capped(line: &str, text: &str) -> Run {
    let folder = Folder::with(&[("in.dfa", text)]);
    let script = format!("nerode() {{ (ulimit -v 2097152; ulimit -t 20; exec \"$0\" \"$@\"); }}; {line}");
    Run::of(Command::new("sh").args(["-c", &script, BINARY]).current_dir(folder.path("")), "")
}

#[track_caller]
fn assert_limit(line: &str, text: &str, value: &str) {
    let error = capped(line, text).refusal();
    assert!(error.contains(&format!("limit of {value}")), "{error}");
}

fn joined(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

#[test]
fn the_size_of_a_file() {
    assert_limit("truncate -s 1073741825 in.dfa; nerode info in.dfa", "", "1 GiB");
    assert_limit("nerode info - </dev/zero", "", "1 GiB");
}

#[test]
fn the_number_of_symbols() {
    assert_limit(
        "nerode info in.dfa",
        &format!("start: p\n{}", joined(65_537, |symbol| format!("p s{symbol} -> p\n"))),
        "65,536",
    );
    assert_limit("nerode info in.dfa", "start: p\np !-\u{10ffff} -> p", "65,536");
    assert_limit("nerode info 're:[!-\u{10ffff}]'", "", "65,536");
    assert_limit(
        "nerode info in.dfa",
        &joined(65_537, |symbol| format!("0\t0\ts{symbol}\ts{symbol}\n")),
        "65,536",
    );
}

#[test]
fn what_ranges_expand_to() {
    let text =
        format!("start: q0\n{}", joined(100_000, |state| format!("q{state} \u{4e00}-\u{9fff} -> q0\n")));
    assert_limit("nerode info in.dfa", &text, "16,000,000");
}

#[test]
fn the_subset_construction() {
    assert_limit("nerode minimize 're:(a|b)*a(a|b){40}'", "", "2,000,000 states; `--max-states`");
}

#[test]
fn subsets_that_are_few_but_huge() {
    assert_limit("nerode minimize 're:(a?){100000}'", "", "2,000,000 states; `--max-states`");
}

#[test]
fn products_and_counts() {
    assert_limit("nerode op intersect 're:(a{2003})*' 're:(a{2011})*'", "", "2,000,000 states");
    assert_limit("nerode info 're:((a{1000}){1000}){1000}'", "", "2,000,000 states");
    assert_limit("nerode info 're:a{100}' --max-states 50", "", "50 states");
}

#[test]
fn nesting() {
    let assertion = |expression: String| {
        capped("nerode check in.dfa --format concise", &format!("start: p\nassert language {expression}"))
    };
    for expression in ["(".repeat(1_000_000), format!("a{}", "*".repeat(1_000_000))] {
        assert!(assertion(expression).out.contains("error[limit]: The expression passes the limit of 256"));
    }
    assert!(
        assertion(format!("{}a{}", "(b|c".repeat(255), ")*".repeat(255))).out.contains("assertion-failed")
    );
    assert_limit(
        "nerode info in.dfa",
        &format!("start: {}p{}", "{".repeat(100_000), "}".repeat(100_000)),
        "256",
    );
}

#[test]
fn a_printed_expression_and_the_marking_table() {
    let row = |state: usize| {
        format!(
            "{} q{state} q{} q{}\n",
            if state == 0 { "->*" } else { "" },
            state * 2 % 1009,
            (state * 2 + 1) % 1009
        )
    };
    let divisible = format!("0 1\n{}", joined(1009, row));
    assert_limit("nerode convert in.dfa --to regex", &divisible, "1 MiB");
    assert_limit("nerode explain in.dfa", &divisible, "60; `--max-table-states`");
}

#[test]
fn fifty_thousand_symbols_with_one_edge_each() {
    let text = format!(
        "start: q0\naccept: q50000\n{}",
        joined(50_000, |at| format!("q{at} s{at} -> q{}\n", at + 1))
    );
    let line = "nerode check in.dfa && nerode info in.dfa && nerode minimize in.dfa | nerode equiv in.dfa - && nerode explain in.dfa q7";
    assert!(capped(line, &text).ok().contains("2,500,000,000 transitions are missing"));
    assert_limit("nerode minimize --complete in.dfa", &text, "2,000,000 states");
    assert_limit("nerode convert --to table in.dfa", &text, "100,000,000 cells");
}

#[test]
fn a_long_chain_of_equivalent_states() {
    // The deepest states come first, so the diagnostics shown have the longest witnesses.
    let rows =
        joined(499_999, |at| format!("* q{} q{}  # {at}\n", 499_999 - at, (500_000 - at).min(499_999)));
    let text = format!("a\n{rows}-> * q0 q1\n");
    assert!(
        capped("nerode check in.dfa --format concise", &text)
            .out
            .ends_with("Not shown: 499,499 more diagnostics.\n")
    );
    assert!(capped("nerode minimize in.dfa", &text).ok().starts_with("a\n-> * q0 q0  # 0  # 1  # 2"));
}

#[test]
fn one_line_of_ten_megabytes() {
    let list = format!("start: p\naccept: p{}\np a -> p\n", joined(1_200_000, |state| format!(" q{state}")));
    assert!(list.len() > 9_600_000);
    assert_eq!(capped("nerode minimize in.dfa", &list).ok(), "start: p\naccept: p\np a -> p\n");
    let fills = ["x", "\"", "{", "-> ", ",", "a{ ", "\\"].map(|piece| piece.repeat(10_000_000 / piece.len()));
    for text in fills.iter().chain([&list]) {
        let run = capped("nerode check in.dfa", text);
        assert!(run.code == 1 && run.out.len() < 1_000_000, "{:?}: {} {}", &text[..9], run.code, run.err);
    }
}

#[test]
fn many_assertions_about_a_large_automaton() {
    let cycle = joined(200_000, |at| format!("q{at} a -> q{}\n", (at + 1) % 200_000));
    let text =
        format!("start: q0\naccept: q0\n{cycle}{}", "assert minimal\nassert complete\n".repeat(20_000));
    assert_eq!(capped("nerode check in.dfa --format concise", &text).ok(), "");
}

fn long_name() -> String {
    "x".repeat(20_000)
}

/// A cycle of `length` states on `symbol`, which accepts at its last.
fn cycle(length: usize, symbol: &str) -> String {
    let rows = joined(length - 1, |at| format!("q{at} q{}\n", at + 1));
    format!("{symbol}\n-> {rows}* q{} q0\n", length - 1)
}

#[test]
fn a_product_with_a_long_name_is_numbered() {
    let long = long_name();
    let line = "nerode op intersect in.dfa 're:(a{150000})*' --to edges";
    let product = capped(line, &format!("a\n->* {long} {long}\n")).ok();
    assert!(product.starts_with("start: q0\n") && product.len() < 10_000_000);
}

#[test]
fn a_long_symbol_pads_no_row() {
    let chain = joined(150_000, |at| format!("q{at} a -> q{}\n", at + 1));
    let text = format!("start: q0\nq0 {} -> q0\n{chain}", long_name());
    assert!(capped("nerode convert in.dfa --to table", &text).ok().len() < 10_000_000);
}

#[test]
fn a_long_name_in_many_transitions() {
    let long = long_name();
    assert_limit("nerode convert in.dfa --to edges", &cycle(150_000, &long), "256 MiB");
    let ranges = joined(8, |at| format!("q{at} \u{4e00}-\u{9fff} -> {long}\n"));
    assert_limit("nerode convert in.dfa --to table", &format!("start: q0\n{ranges}"), "256 MiB");
    let chain = joined(20_000, |at| format!("q{at} a -> q{}\n", at + 1));
    let partial = format!("start: q0\naccept: q20000\nq0 {long} -> q0\n{chain}");
    assert_limit("nerode minimize in.dfa --complete", &partial, "256 MiB");
}

#[test]
fn aligning_many_rules_under_many_columns() {
    let header = joined(20_000, |at| format!(" s{at} |"));
    let text = format!("| δ |{header}\n{}| -> p |{}\n", "|---|\n".repeat(20_000), " p |".repeat(20_000));
    assert_limit("nerode fmt in.dfa", &text, "256 MiB");
}

#[test]
fn long_words_of_a_long_symbol() {
    let text = cycle(150_000, &long_name());
    for command in ["explain in.dfa q0", "explain in.dfa q0 q1", "info in.dfa --format json"] {
        assert_limit(&format!("nerode {command}"), &text, "128 MiB");
    }
    assert!(capped("nerode info in.dfa", &text).ok().contains("(149,999 symbols)"));
    assert_limit("nerode explain in.dfa", &cycle(60, &long_name()), "128 MiB");
}

#[test]
fn a_marking_table_of_the_greatest_size() {
    let line = "nerode explain in.dfa --max-table-states 500 | tail -n 1";
    assert!(capped(line, &cycle(500, "a")).ok().ends_with("{q498} {q499}\n"));
}

/// The words that have an `a` at 5,000 symbols from their end.
fn counting_back() -> String {
    let chain = joined(4_999, |at| format!("q{} a b -> q{}\n", at + 1, at + 2));
    format!("kind: nfa\nstart: q0\naccept: q5000\nq0 a b -> q0\nq0 a -> q1\n{chain}")
}

#[test]
fn a_long_word_in_a_large_nfa() {
    let check = "nerode check in.dfa --format concise --max-states 100000";
    let repetitive = format!("{}assert accepts {}\n", counting_back(), "a".repeat(500_000));
    assert_eq!(capped(check, &repetitive).ok(), "");
    let irregular = joined(50_000, |at| format!("{at:b}")).replace('0', "a").replace('1', "b");
    let found = capped(check, &format!("{}assert accepts {irregular}\n", counting_back())).out;
    assert!(
        found.contains("error[limit]: Not checked.") && found.contains("limit of 100,000 states"),
        "{found}"
    );
    let run = format!("nerode run in.dfa {}", "a".repeat(100_000));
    assert!(capped(&run, &counting_back()).ok().ends_with("… 4,989 more}\n"));
    assert_limit(&format!("{run} --format json"), &counting_back(), "128 MiB");
}

#[test]
fn many_assertions_over_many_symbols() {
    let symbol = |at: usize| char::from_u32(0x4e00 + at as u32).unwrap();
    let file = |assertion: &dyn Fn(usize) -> String| {
        format!(
            "alphabet: {}-{}\nstart: p\naccept: p\n{}",
            symbol(0),
            symbol(19_999),
            joined(20_000, assertion)
        )
    };
    let check = |text: String| capped("nerode check in.dfa --format concise", &text);
    check(file(&|at| format!("assert rejects {}\n", symbol(at)))).ok();
    check(file(&|at| format!("assert language ε|∅{}\n", symbol(at)))).ok();
    check(file(&|_| "assert language ε|∅.\n".into())).ok();
    let failures = check(file(&|at| format!("assert accepts x{}\n", symbol(at))));
    assert!(failures.out.ends_with("Not shown: 19,501 more diagnostics.\n"));
}

#[test]
fn many_comparisons_with_a_large_automaton() {
    let assertions = joined(20_000, |at| format!("assert language a{{{}}}|b{at}\n", at % 7));
    let line = "nerode check in.dfa --format json --max-states 1000";
    let found = capped(line, &(cycle(200_000, "a") + &assertions)).json();
    // The first three failures also point at their mistakes.
    assert_eq!(found["files"][0]["diagnostics"][500]["data"]["count"], 19_503);
}
