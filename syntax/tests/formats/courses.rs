use expect_test::expect;

use crate::support::{edited, read, reading};

const COUNTED: &str = "1\na\n2\np\nq // last\np\n1\nq\n2\np a q\np ~ q\n";

#[test]
fn cs241_has_ranges_escapes_and_may_lack_an_alphabet() {
    let text = ".STATES\nstart id!\n.TRANSITIONS\nstart \\s - \\x41-C ! id\n.INPUT\nnot a transition";
    assert_eq!(reading("a.dfa", text), ">start  :id -:id A:id B:id C:id !:id; *id");
}

#[test]
fn each_has_its_own_epsilon_and_lists() {
    assert_eq!(reading("a.dfa", COUNTED), ">p a:q ε:q; *q");
    let sets =
        "# why\nstates={p,q} input_alphabet={#,a}\nstart_state=p accept_states={}\ndelta=p,#->{p,q};q,->p";
    assert_eq!(reading("a.dfa", sets), ">p #:p #:q; q ε:p");
    let sections = "#!nfa\n#alphabet\na\n#states\np;q\n#initial\np\n#accepting\n#transitions\np:a,$>p,q";
    assert_eq!(reading("a.dfa", sections), ">p a:p a:q ε:p ε:q; q");
}

#[test]
fn counts_follow_an_edit() {
    assert_eq!(edited("a.dfa", COUNTED, "-q"), "1\na\n1\np\n// last\np\n0\n0\n");
    let trapped = read("a.dfa", "1\na\n1\np\np\n0\n0").add_trap("trap").unwrap().result;
    assert_eq!(trapped.text(), "1\na\n2\np\ntrap\np\n0\n2\np a trap\ntrap a trap");
}

#[test]
fn a_comment_inside_a_list_stays() {
    let text = "states = {p, // first\n  q, // second\n  r}\ninput_alphabet = {a}\nstart_state = p\naccept_states = {q, r}\ndelta = q,a -> r; p,a -> r;\n";
    expect![[r#"
        states = {p, // first
          q // second
        }
        input_alphabet = {a}
        start_state = p
        accept_states = {q}
        delta = q,a -> q; p,a -> q;
    "#]]
    .assert_eq(&edited("a.dfa", text, "r>q"));
}

#[test]
fn faults_are_named() {
    let texts = [
        ".ALPHABET\na\n.STATES\nstart\n.TRANSITIONS\nstart b strat\nstart a\nstart z-a start",
        &COUNTED.replace("2\np a", "3\np a"),
        &COUNTED.replace("2\np\n", "1\np\n"),
        "states = {p}\ninput_alphabet = {a}\nstart_state = p\ndelta =\np a -> p;\np,a -> p;\np,a ->",
        "states = {p}\nstack_alphabet = {Z}",
        "#states\np\n#initial\np\n#alphabet\na\n#transitions\np:a>x\np:a",
    ];
    expect![[r#"
        syntax at `start a`: Expected a source, symbols and a target, found `start a`.
        syntax at `z-a`: The range `z-a` runs backwards.
        undefined-state at `strat`: `strat` is not in `.STATES`. Did you mean `start`?
        undefined-symbol at `b`: `b` is not in `.ALPHABET`.
        syntax at `3`: This promises 3 transitions, but the file ends after 2 lines.
        syntax at `p`: Expected the number of accepting states, found `p`.
        syntax at `a`: Expected `,` and a symbol, found `a`.
        syntax at ``: Expected a target, found nothing.
        unsupported at `stack_alphabet`: Pushdown automata are not supported: this one has `stack_alphabet`.
        syntax at `p:a`: Expected one transition such as `p:a>q`, found `p:a`.
        undefined-state at `x`: `x` is not in `#states`.
    "#]]
    .assert_eq(&texts.map(|text| reading("a.dfa", text)).concat());
}

#[test]
fn words_behind_counted_transitions_stay_and_a_further_transition_is_an_error() {
    let text = format!("{COUNTED}a\na a a\n");
    assert_eq!(reading("a.dfa", &text), ">p a:q ε:q; *q");
    assert!(edited("a.dfa", &text, "-q").ends_with("0\n0\na\na a a\n"));
    assert!(reading("a.dfa", &format!("{COUNTED}q a q")).starts_with("syntax at `q a q`"));
}
