use expect_test::expect;
use nerode_syntax::print;

use crate::support::{edited, format, read, reading};

#[test]
fn rules_and_equations_mean_the_same() {
    for text in [
        "A -> 0 B | 1 A | ε\nB -> ∅",
        "A → 0B|1A\nA → λ\nB → ∅",
        "A = 0B + 1A + ε\nB = ∅",
        "<A> ::= \"0\" <B> |\n 1<A> | \"\"\n<B> ::= ∅",
    ] {
        assert_eq!(reading("-", text), ">*A 0:B 1:A; B", "{text}");
    }
}

#[test]
fn longer_alternatives_pass_through_helpers() {
    assert_eq!(
        reading("a.rg", "S -> abS | T | \"coin\"\nT -> ε"),
        ">S a:S.1 coin:S.2 ε:T; *T; S.1 b:S; *S.2"
    );
}

#[test]
fn both_forms_are_written() {
    let machine = read("a.dfa", "start: A\naccept: A\nA 0 -> B\nA go -> A").into_machine();
    assert_eq!(print(&machine, format("grammar")).unwrap().text, "A -> 0 B | \"go\" A | ε\nB -> ∅\n");
    assert_eq!(print(&machine, format("equations")).unwrap().text, "A = 0B + \"go\"A + ε\nB = ∅\n");
}

#[test]
fn faults_are_named() {
    let texts = ["S -> aSb | ε", "S -> Sa | a", "S -> aB", "S -> a |", "S = (a+b)S + ε", "S -> a\nb"];
    expect![[r#"
        unsupported at `S`: Grammars that are not right-linear are not supported: `S` is not the last thing in its alternative.
        unsupported at `S`: Grammars that are not right-linear are not supported: `S` is not the last thing in its alternative.
        undefined-state at `B`: `B` has no rule. If it is a symbol, it needs quotes.
        syntax at `S -> a |`: An alternative is empty here. The empty word is `ε`.
        syntax at `(a`: Expected symbols and a variable, without `*` or parentheses, found `(a`.
        syntax at `b)S`: Expected symbols and a variable, without `*` or parentheses, found `b)S`.
        syntax at `b`: Expected a rule such as `A -> 0 B | ε`, found `b`.
    "#]].assert_eq(&texts.map(|text| reading("a.rg", text)).concat());
}

#[test]
fn an_epsilon_in_a_greek_code_page_is_not_taken_for_a_symbol() {
    let (text, _) = nerode_syntax::encoding::decode(b"S -> aS | \xe5".to_vec()).unwrap();
    assert!(reading("a.rg", &text).contains("save the file as UTF-8"));
}

#[test]
fn a_trap_comes_as_further_rules() {
    let trapped = read("a.rg", "S -> aA | bS\nA -> ε\n").add_trap("trap").unwrap().result;
    assert_eq!(trapped.text(), "S -> aA | bS\nA -> ε\nA -> a trap | b trap\ntrap -> a trap | b trap\n");
}

#[test]
fn an_edit_takes_the_separator_along_and_leaves_a_rule_for_each_state() {
    let text = "S -> aD | bA # first\n  | cD\nA -> aD\nD -> aD | abD\n";
    assert_eq!(edited("a.rg", text, "-D"), "S -> bA # first\nA -> ∅\n");
}

#[test]
fn a_variable_may_be_a_set_of_states() {
    let text = "{A, E} = 0{B} + 1{A,E}\n{B} = 1{A, E} + ε\n";
    assert_eq!(reading("a.rg", text), ">{A,E} 0:{B} 1:{A,E}; *{B} 1:{A,E}");
    assert!(reading("a.rg", "{A} = 0{B} + ε\n").starts_with("undefined-state at `{B}`"));
}
