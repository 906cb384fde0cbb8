//! An oracle that misbehaves gets a clear error.
#![cfg(unix)]

use crate::support::nerode;

fn refusal(oracle: &str, more: &[&str]) -> String {
    nerode(&[&["classes", "--oracle", oracle, "--alphabet", "a b", "--depth", "1"], more].concat(), "")
        .refusal()
}

#[test]
fn one_that_dies() {
    let error = refusal("read word; echo 1; exit 3", &[]);
    assert!(
        error.starts_with("error: the oracle ended") && error.contains("before it answered for \"a\""),
        "{error}"
    );
}

#[test]
fn one_that_stalls_is_ended_with_its_children() {
    // The run would not return while the `sleep` held standard error open.
    assert!(
        refusal("sleep 600; true", &["--timeout", "1"]).contains("no answer for ε within the limit of 1 s")
    );
}

#[test]
fn one_that_prints_nonsense_or_too_much() {
    assert!(
        refusal("echo maybe; cat >/dev/null", &[])
            .contains("answered `maybe` for ε, but an answer is 1 or 0")
    );
    assert!(refusal("tr '\\0' x </dev/zero", &[]).contains("but an answer is 1 or 0"));
    assert!(refusal("yes 1", &[]).contains("more answers than it was asked for"));
}

#[test]
fn the_number_of_questions_has_a_limit() {
    assert!(
        refusal("while read word; do echo 0; done", &["--max-queries", "10"]).contains("limit of 10 words")
    );
}
