use expect_test::expect;

use crate::support::{edited, reading};

#[test]
fn quotes_joined_lines_and_epsilon_are_read() {
    let text = "@NFA-explicit\n%Initial p | \"q r\"\n%Final \\\n p\np e \"q r\" # why\n\"q r\" \"#\" p\n%Epsilon e\n";
    assert_eq!(reading("-", text), ">*p ε:q r; >q r #:p");
}

#[test]
fn final_states_may_be_given_by_their_exceptions() {
    let text = "@NFA-explicit\n%Initial p\n%Final !q & !r\np a q\np b r\n";
    assert_eq!(reading("-", text), "q; r; >*p a:q b:r");
    assert_eq!(edited("-", text, "r>q"), "@NFA-explicit\n%Initial p\n%Final !q\np a q\np b q\n");
    assert_eq!(edited("-", text, "-q -r"), "@NFA-explicit\n%Initial p\n%Final \\true\n");
}

#[test]
fn faults_and_other_machines_are_named() {
    let texts = [
        "@NFA-bits\nq (a1 & !a2) r",
        "@AFA-explicit",
        "@NFA-explicit\n@NFA-explicit",
        "@NFA-explicit\n%Initial p & q",
        "@DFA-explicit\np a",
        "@DFA-explicit\np a q",
    ];
    expect![[r#"
        unsupported at `@NFA-bits`: Mata's bit formulas are not supported.
        unsupported at `@AFA-explicit`: Alternating automata are not supported.
        unsupported at `@NFA-explicit`: Several automata in one file are not supported.
        unsupported at `%Initial p & q`: Formulas over states, other than `p | q` and `!p & !q`, are not supported.
        syntax at `p a`: Expected a source, a symbol and a target, found `p a`.
        no-start at `p`: There is no start state. Name it, as in `%Initial q0`.
    "#]].assert_eq(&texts.map(|text| reading("-", text)).concat());
}
