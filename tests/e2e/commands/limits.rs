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
