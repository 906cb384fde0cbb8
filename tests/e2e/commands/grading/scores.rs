use serde_json::{Value, json};

use super::{RIGHT, WRONG, answer, jflap, with_reference};

const NFA: &str = "start: p\naccept: q\np a b -> p\np a -> q\n";
const PLACES: [[u32; 2]; 2] = [[51, 62], [173, 84]];

#[track_caller]
fn assert_misses(answer: &Value, clause: &str) {
    assert_eq!(answer["verdict"], "missed-requirement", "{answer}");
    assert_eq!(answer["score"], 0);
    assert!(answer["feedback"][0].as_str().unwrap().ends_with(&format!(", but {clause}.")), "{answer}");
}

#[test]
fn a_wrong_answer_gets_the_first_ten_words_of_each_kind() {
    let answer = answer("", "q1.regex", "a(a|b)*");
    let words = |key: &str| {
        let words: Vec<Vec<String>> = serde_json::from_value(answer[key].clone()).unwrap();
        words.iter().map(|word| word.concat()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(words("wrongly_accepted"), "ab aab abb aaab aabb abab abbb aaaab aaabb aabab");
    assert_eq!(words("wrongly_rejected"), "ba baa bba baaa baba bbaa bbba baaaa baaba babaa");
    assert_eq!(
        [&answer["verdict"], &answer["score"], &answer["max_score"]],
        [&json!("wrong"), &json!(0), &json!(10)]
    );
    assert_eq!(answer["to_look_at"], false);
}

#[test]
fn what_an_automaton_is_decides_and_not_what_it_is_called() {
    assert_eq!(answer("require = 'dfa'", "q1.nfa", RIGHT)["score"], 10);
    for options in ["", "require = 'nfa'"] {
        assert_eq!(answer(options, "q1.dfa", NFA)["score"], 10);
        assert_eq!(answer(options, "q1.dfa", RIGHT)["score"], 10);
    }
}

#[test]
fn a_missed_requirement_scores_nothing_and_says_which() {
    let with_lambda = jflap(&PLACES, &[(0, "a", 1), (0, "b", 0), (1, "", 0)]);
    let with_word = jflap(&PLACES, &[(0, "a", 1), (0, "b", 0), (1, "a", 1), (1, "ba", 1)]);
    let two_starts = RIGHT.replace("start: p", "start: p r") + "r a -> q\n";
    let cases = [
        ("dfa", "q1.dfa", NFA, "`p` has more than one transition on `a`"),
        ("dfa", "q1.jff", &with_lambda, "`q1` has a transition on ε"),
        ("dfa", "q1.jff", &with_word, "a transition from `q1` reads several symbols in a row"),
        ("dfa", "q1.nfa", &two_starts, "this has 2 start states"),
        ("dfa", "q1.regex", "a", "this is an expression"),
        ("nfa", "q1.rg", "S -> a S | b S | a\n", "this is a grammar"),
        ("nfa", "q1.mealy", "start: p\np a/x -> p\n", "this is a Mealy machine"),
        ("regex", "q1.dfa", RIGHT, "this is an automaton"),
        ("complete-dfa", "q1.dfa", "start: p\naccept: p\np a -> p\n", "`p` has no transition on `b`"),
        ("minimal-dfa", "q1.dfa", &format!("{RIGHT}r a -> r\n"), "no word reaches `r`"),
        ("minimal-dfa", "q1.dfa", "a b\n-> p q r\n* q q r\nr q r\n", "`p` and `r` accept the same words"),
    ];
    for (requirement, name, text, clause) in cases {
        assert_misses(
            &answer(&format!("require = '{requirement}'\npartial = 'density'"), name, text),
            clause,
        );
    }
    assert_misses(&answer("", "q1.mealy", "start: p\np a/x -> p\n"), "this is a Mealy machine");
    assert_misses(&answer("max_states = 2", "q1.dfa", &format!("{RIGHT}r a -> r\n")), "this has 3 states");
    assert_misses(
        &answer("max_states = 2", "q1.jff", &with_word),
        "this has 3 states, once each label reads one symbol",
    );
    assert_misses(&answer("max_states = 9", "q1.regex", "(a|b)*a"), "this is an expression");
    assert_eq!(answer("max_states = 2", "q1.dfa", RIGHT)["score"], 10);
}

#[test]
fn a_minimal_dfa_may_have_its_trap_and_a_complete_one_must() {
    let partial = "start: p\naccept: p\np a -> p\n";
    let complete = format!("{partial}p b -> t\nt a b -> t\n");
    let score = |requirement: &str, text: &str| {
        let options = format!("alphabet = 'a b'\nrequire = '{requirement}'");
        with_reference("re:a*", &options, "q1.dfa", text)["score"].take()
    };
    assert_eq!([score("minimal-dfa", partial), score("minimal-dfa", &complete)], [10, 10]);
    assert_eq!([score("complete-dfa", partial), score("complete-dfa", &complete)], [0, 10]);
    assert_eq!(score("minimal-dfa", &format!("{partial}p b -> t\nt a b -> u\nu a b -> u\n")), 0);
}

#[test]
fn density_follows_its_formula_over_every_symbol_that_the_answer_has() {
    // k = 4, and r is 0, 1, 2, 4, 8. The answer also accepts 1, 3 and 7 words of lengths 2 to 4: 1 − 2.125 / 5.
    assert_eq!(answer("partial = 'density'", "q1.dfa", WRONG)["score"], 5.75);
    let foreign = answer("partial = 'density'", "q1.regex", "(a|b)*a|cc");
    assert_eq!(foreign["score"], 9);
    assert_eq!(foreign["doubts"][0]["code"], "foreign-symbol");
    assert_eq!(foreign["to_look_at"], true);
    assert_eq!(answer("partial = 'density'", "q1.regex", "(a|b)*")["score"], 0);
}

#[test]
fn a_wrong_answer_never_gets_full_marks() {
    // Its one wrong word is longer than any that is counted.
    assert_eq!(answer("partial = 'density'", "q1.regex", "(a|b)*a|b{9}")["score"], 9.99);
    assert_eq!(answer("partial = 'repair'\nrepair_share = 0.99999", "q1.dfa", WRONG)["score"], 9.99);
}

#[test]
fn repair_pays_for_one_change_and_names_it_only_if_allowed() {
    let quiet = answer("partial = 'repair'", "q1.dfa", WRONG);
    assert_eq!([&quiet["score"], &quiet["mistake"]], [&json!(5), &Value::Null]);
    assert!(!quiet.to_string().contains("probably"));
    let told = answer("partial = 'repair'\nrepair_share = 0.75\nshow_mistake = true", "q1.dfa", WRONG);
    assert_eq!(told["score"], 7.5);
    assert_eq!(told["mistake"], "On `b`, `q` should probably go to `p`.");
    assert_eq!(answer("partial = 'repair'", "q1.dfa", &WRONG.replace("p b -> p", "p b -> q"))["score"], 0);
    let lacks_a_branch = "start: p\naccept: q\np a b -> p\nq b -> p\n";
    assert_eq!(answer("partial = 'repair'\nrequire = 'nfa'", "q1.nfa", lacks_a_branch)["score"], 5);
}

#[test]
fn plus_says_what_it_means_in_the_answers() {
    assert_eq!(answer("plus = 'union'", "q1.regex", "(a+b)*a")["doubts"], json!([]));
    assert_eq!(answer("plus = 'repeat'", "q1.regex", "(a+b)*a")["verdict"], "wrong");
    assert_eq!(with_reference("re:(a+b)*a", "plus = 'union'", "q1.dfa", RIGHT)["score"], 10);
    assert_eq!(with_reference("re:(b*a)+", "plus = 'union'", "q1.dfa", RIGHT)["score"], 10);
}

#[test]
fn an_expression_is_read_beside_the_questions_alphabet_and_from_a_text_file() {
    assert_eq!(answer("", "q1.regex", ".*a")["score"], 10);
    assert_eq!(answer("", "q1.txt", "(a|b)*a\n")["score"], 10);
    assert_eq!(answer("require = 'regex'", "q1.txt", "(0|1)*0\n")["verdict"], "wrong");
    assert_eq!(answer("", "q1.txt", "I ran out of time\n")["verdict"], "broken");
}

#[test]
fn points_lost_under_a_doubt_are_pointed_out() {
    let answer = answer("", "q1.jff", &jflap(&PLACES, &[(0, "a,b", 0), (0, "a", 1)]));
    assert_eq!([&answer["verdict"], &answer["doubts"][0]["code"]], ["wrong", "suspicious-label"]);
    assert_eq!(answer["to_look_at"], true);
}
