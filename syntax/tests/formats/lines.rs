use nerode_automata::Budget;
use nerode_syntax::{Change, Code, ReadOptions, Source};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::support::{edited, format, outline, problems, read, reading};

const NAMED: &str = ">p a:q b:p; *q a:q b:p";
const COUNTED: &str = "2\n4\n1 0\n2 2 3\n6\n0a1\n0b1\n1a2\n1b3\n2a2\n3a3\n";

#[test]
fn the_roles_follow_from_labels_or_from_the_triples() {
    for text in [
        "p q\na b\np\nq\np a q\np b p\nq a q\nq b p",
        "a,b\np,q\np\nq\np,a,q\np,b,p\nq,a,q\nq,b,p",
        "{a,b}\n{p,q}\np\n{q}\n(p,a)->q\n(p,b)->p\n(q,a)->q\n(q,b)->p",
        "p,q\nab\np\nq\np,a:q\np,b:p\nq,a:q\nq,b:p",
        "p\nq\np-a->q\np-b->p\nq-a->q\nq-b->p",
        "a b\np q\n4\np a q\np b p\nq a q\nq b p\np\nq\n2\naba\nbb",
        "2\np q\n2\na b\n4\np a q\np b p\nq a q\nq b p\np\n1\nq",
        "p q\na b\np\nq\np q a\np p b\nq q a\nq p b\nab\nba",
        "states p q\ninput_symbols a b\ninitial p\nfinal q\np q a\np p b\nq q a\nq p b",
        "alfabeto:a,b\nestados:p,q\nestadoInicial:p\nfinais:q\ntransições\np,q,a\np,p,b\nq,q,a\nq,p,b",
        "Zustände: p q\nStartzustand: p\nEndzustände: q\nÜbergänge:\np a q\np b p\nq a q\nq b p",
        "% Q\np\nq\n% Sigma\na\nb\n% F\nq\n% Q0\np\n% Delta\np a q\np b p\nq a q\nq b p",
        "Sigma:\n a\n b\nEnd\nStates:\n p, S\n q, F\nEnd\nTransitions:\n p, a, q\n p, b, p\n q, a, q\n q, b, p\nEnd",
        "A DFA for words that end in a\np q\na b\np\nq\np a q\np b p\nq a q\nq b p",
        "start=p;accept=q\np:a->q\np:b->p\nq:a->q\nq:b->p",
        "start p\nfinal q\n(p, a) -> q ;the first one\n(p, b) -> p\n(q, a) -> q\n(q, b) -> p",
        "p # where it begins\nq\np a q // first\np b p\nq a q\nq b p",
    ] {
        assert_eq!(read("a.txt", text).format.name(), "lines", "{text}");
        assert_eq!(reading("a.txt", text), NAMED, "{text}");
    }
}

#[test]
fn numbers_are_counts_or_states_as_the_triples_allow() {
    for (text, expected) in [
        (COUNTED, ">0 a:1 b:1; 1 a:2 b:3; *2 a:2; *3 a:3"),
        ("3\n0 1\n0\n0 1\n0 1 1\n1 1 2\n2 0 2\n0 0 0", ">*0 0:0 1:1; *1 1:2; 2 0:2"),
        ("2\n3\n2 0 2\n1 1\n3\n0 a 1 2\n2 * 1", "*1; >0 a:1 a:2; >2 ε:1"),
        ("3 3\n0 1 a\n1 2 b\n2 2 a\n0\n2 1 2\n1\nab", ">0 a:1; *1 b:2; *2 a:2"),
        ("3\n2 a b\n0\n2 0 1\n0 0 b\n0 1 a\n1 2 a", ">*0 a:1 b:0; *1 a:2; 2"),
    ] {
        assert_eq!(reading("a.txt", text), expected, "{text}");
    }
}

#[test]
fn a_sign_that_the_alphabet_lacks_is_epsilon_and_one_that_it_has_is_a_symbol() {
    assert_eq!(reading("a", "p,q\n(,#\np\nq\np,(,q\np,@,q\nq,#,q"), ">p (:q ε:q; *q #:q");
    assert_eq!(reading("a", "p q\na b\np\n\np a q\nq b p"), ">p a:q; q b:p");
    assert_eq!(reading("a", "start,end\na\nstart\nend\nstart,a,end\nend,a,end"), ">start a:end; *end a:end");
}

#[test]
fn two_readings_are_a_doubt_that_shows_both() {
    let found = reading("a.txt", "p q\na\nq\np\np a q\nq a p");
    assert!(
        found.starts_with(
            "ambiguous-text at `q`: This file is read with `p q` as the states, `a` as the alphabet, `q` as the \
             start, `p` as the acc"
        ),
        "{found}"
    );
    assert!(found.contains("also fits with `q` as the accepting states, `p` as the start"), "{found}");
    let count_or_state = "3 3\n0 1 a\n1 2 b\n2 2 a\n0\n1 2";
    assert_eq!(read("a.txt", count_or_state).problems.count(Code::AmbiguousText), 1);
    assert_eq!(read("a.txt", "0\n2\n0 1 a\n1 2 b").problems.count(Code::AmbiguousText), 1);
}

#[test]
fn a_lone_number_may_count_the_start_states() {
    let cut_off = read("a.txt", "3\n2 x y\n1\n1 1\n3\n0 x 2\n2 y 0\n2 x 1");
    assert_eq!(outline(&cut_off.machine), "*1; >0 x:2; 2 x:1 y:0");
    assert!(
        problems(&cut_off).starts_with("assumed-start at `1`: This is read as the number of start states")
    );
    assert!(cut_off.guard(Change::Reprint).is_err());
    let either = reading("a.txt", "2\n1 x\n1\n1 0\n2\n0 x 1\n1 x 0");
    assert!(
        either.contains("`1` as the start,") && either.contains("`1` as the number of start states"),
        "{either}"
    );
    let two = read("a.txt", "5\n2 x y\n2\n1 2\n5\n0 x 3\n0 x 4\n1 y 4\n3 x 2\n4 y 2");
    assert_eq!(outline(&two.machine), "*2; >0 x:3 x:4; >1 y:4; 3 x:2; 4 y:2");
}

#[test]
fn a_start_that_reaches_little_is_unlikely_and_a_doubt_names_the_start() {
    let found = reading("a.txt", "3\n0\n0 x 1\n1 x 2\n2 y 3");
    assert!(found.contains("read with `3` as the accepting states, `0` as the start"), "{found}");
    assert!(found.ends_with("*3; >0 x:1; 1 x:2; 2 y:3"), "{found}");
}

#[test]
fn the_words_that_lead_to_a_symbol_are_no_symbols() {
    for label in ["on S", "with S", "via S", "on input S", ": S", "[S]", "(on S)", "[label=S]"] {
        let [one, zero] = ["1", "0"].map(|symbol| label.replace('S', symbol));
        let text = format!("start: p\nfinal: q\np -> q {one}\nq -> p {zero}\n");
        assert_eq!(reading("a.txt", &text), ">p 1:q; *q 0:p", "{text}");
    }
    assert_eq!(reading("a.txt", "start: 0\nfinal: 1\n0 -> 1 : 0\n1 -> 0 : 1"), ">0 0:1; *1 1:0");
    assert_eq!(
        reading("a.txt", "start: p\nfinal: q\np -> q on on\nq -> q on on, off"),
        ">p on:q; *q on:q off:q"
    );
    for line in ["p -> q given 1", "p -> q on 1 output 0", "p goes to q on 1", "p 1 -> q"] {
        assert!(!read("a.txt", &format!("start: p\nfinal: q\n{line}\nq -> p on 0")).is_sound(), "{line}");
    }
}

#[test]
fn a_line_may_hold_several_transitions() {
    for text in [
        "start: p\nfinal: q\np: a -> q, b -> p\nq: a -> q, b -> p",
        "p,q\nab\np\nq\np:a,q;b,p\nq:a,q;b,p",
        "p\nq\np (a,q) (b,p)\nq (a,q) (b,p)",
        "Q = {p, q}\nΣ = {a, b}\nq0 = p\nF = {q}\nδ(p, a) = δ(q, a) = q\nδ(p, b) = δ(q, b) = p",
    ] {
        assert_eq!(reading("a.txt", text), NAMED, "{text}");
    }
    assert_eq!(reading("a.txt", "s1\ns2\ns1:a,s1/s2;b,s1\ns2:a,s2"), ">s1 a:s1 a:s2 b:s1; *s2 a:s2");
    assert_eq!(
        edited("a.txt", "s0\r\ns1 s2\r\ns0 a s1 b s2\r\ns1 a s1\r\n# same\r\ns2 a s2\r\nba\r\n", "s2>s1"),
        "s0\r\ns1\r\n# same\r\ns0 a s1 b s1\r\ns1 a s1\r\nba\r\n"
    );
    assert!(!read("a.txt", "A\nB\nA 0 B 1 R\nA 1 A 0 L\nB 0 A 0 R").is_sound());
}

#[test]
fn an_alphabet_may_be_one_word_behind_its_count() {
    assert_eq!(reading("a.txt", "2\np q\n2\nab\np\n4\np a q\np b p\nq a q\nq b p\n1\nq"), NAMED);
}

#[test]
fn a_flag_for_each_state_says_which_accept() {
    let body = "0 a 1\n1 a 2\n2 a 2";
    for header in ["3\n0\n0 0 1", "start 0\nfinal 0 0 1", "start: 0\nfinal: 0 0 1"] {
        assert_eq!(reading("a.txt", &format!("{header}\n{body}")), ">0 a:1; 1 a:2; *2 a:2", "{header}");
    }
    let named = "p q r\na\np\n0 1 1\np a q\nq a r\nr a r\n";
    assert_eq!(edited("a.txt", named, "r>q"), "p q\na\np\n0 1\np a q\nq a q\n");
}

#[test]
fn what_does_not_fit_is_named() {
    let body = "p a q\np b p\nq a q\nq b p\n";
    for (text, expected) in [
        (format!("p q\na b\np\nq\n{body}q b z"), "undefined-state at `z`"),
        (format!("p q\na b\np\nq\n{body}q c p"), "undefined-symbol at `c`"),
        (format!("p q\na b\np\nq\n5\n{body}"), "syntax at `5`"),
        (format!("p q\na b\nz\nq\n{body}"), "unsupported at `z`"),
        (format!("p q\na b\np\nq\n{body}p a\nq a p"), "syntax at `p a`"),
        (format!("states p q\nstack Z\ninitial p\nfinal q\n{body}"), "unsupported at `stack`"),
    ] {
        let found = reading("a.txt", &text);
        assert!(found.starts_with(expected) && found.lines().count() == 1, "{text}\n{found}");
    }
}

#[test]
fn other_texts_are_not_taken_for_automata() {
    for text in [
        "3\n3\n1 2 3\n4 5 6\n7 8 9",
        "3\n1 0 0\n0 1 0\n0 0 1",
        "4 4\n1 2 7\n2 3 5\n3 4 2\n1 3 9\n1\n4",
        "Staff\nname,age,town\nann,31,rome\nbob,27,oslo\ncat,45,bern",
        "Start here\nThe end\nroses are red\nviolets are blue\nsugar is sweet",
        "start 10:00\nend 11:00\nINFO job started\nINFO job done",
        "start p\nfinal q\np a q just once\nq a p",
        "p q\n0 1\np\nq\np 0 q 1\nq 1 p 0",
        "p q\na b\np\nq\np q p\nq q p",
    ] {
        assert!(!read("a.txt", text).is_sound(), "{text}");
    }
}

#[test]
fn an_edit_keeps_the_counts_and_closes_the_numbers_up() {
    assert_eq!(edited("a.txt", COUNTED, "2>3"), "2\n3\n1 0\n1 2\n5\n0a1\n0b1\n1a2\n1b2\n2a2\n");
    let trapped = read("a.txt", COUNTED).add_trap("trap").unwrap().result;
    assert_eq!(
        trapped.text(),
        COUNTED.replace("4\n1 0", "5\n1 0").replace("6\n", "10\n") + "2b4\n3b4\n4a4\n4b4\n"
    );
    assert_eq!(edited("a", "p q r\na\np\nr\np a q\nq a r\n", "-r"), "p q\na\np\n\np a q\n");
}

#[test]
fn a_reprint_keeps_the_layout_the_comments_and_the_words() {
    let source = read("a.txt", "# ends in a\n2\n2\n1 0\n1 1\n3\n0,a,0\n0,b,0\n0,a,1\nba\n");
    let result = source.replace_alike(&source.determinized(&Budget::new(100)).unwrap()).unwrap().result;
    assert_eq!(result.text(), "# ends in a\n2\n2\n1 0\n1 1\n4\n0,a,1\n0,b,0\n1,a,1\n1,b,0\nba\n");
}

proptest! {
    #![proptest_config(Config { cases: 300, rng_seed: RngSeed::Fixed(1959), failure_persistence: None, ..Config::default() })]

    /// The same DFA as an edge list is the reference. Only numbers for both states and symbols may leave a doubt.
    #[test]
    fn a_dfa_in_a_common_layout_is_read_as_itself(
        targets in vec([0..5usize, 0..5usize], 2..=5),
        accepts in vec(any::<bool>(), 5),
        prefix in prop::sample::select(&["", "q"][..]),
        symbols in prop::sample::select(&[["a", "b"], ["0", "1"]][..]),
        layout in 0..5,
    ) {
        let count = targets.len();
        let name = |state: usize| format!("{prefix}{}", state % count);
        let accepting: Vec<String> = (0..count).filter(|&it| accepts[it] || it + 1 == count).map(name).collect();
        let mut triples = String::new();
        let mut edges = format!("start: {}\naccept: {}\n", name(0), accepting.join(" "));
        for (source, row) in targets.iter().enumerate() {
            for (symbol, &target) in symbols.iter().zip(row) {
                triples += &format!("{} {symbol} {}\n", name(source), name(target));
                edges += &format!("{} {symbol} -> {}\n", name(source), name(target));
            }
        }
        let states = (0..count).map(name).collect::<Vec<_>>().join(" ");
        let alphabet = symbols.join(" ");
        let start = name(0);
        let finals = accepting.join(" ");
        let text = match layout {
            0 => format!("{states}\n{alphabet}\n{start}\n{finals}\n{triples}"),
            1 => format!("{alphabet}\n{states}\n{start}\n{finals}\n{triples}"),
            2 => format!("{count}\n{alphabet}\n{start}\n{finals}\n{triples}"),
            3 => format!("{states}\n{alphabet}\n{triples}{start}\n{finals}\n"),
            _ => format!("2\n{count}\n1 {start}\n{} {finals}\n{}\n{triples}", accepting.len(), 2 * count),
        };
        let source = read("a.txt", &text);
        let context = format!("{text}\n{}{}", problems(&source), outline(&source.machine));
        prop_assert!(source.is_sound(), "{}", context);
        prop_assert!(read("a.dfa", &edges).machine.is_kept_by(&source.machine, false), "{}", context);
        prop_assert!(source.doubts().next().is_none() || (prefix, symbols[0]) == ("", "0"), "{}", context);
    }
}

#[test]
fn several_calls_on_a_line_are_a_transition_each() {
    for calls in ["δ(p,a) = q, δ(p,b) = p", "δ(p,a) = q δ(p,b) = p", "d(p, a) = {q}; d(p, b) = {p}"] {
        let text = format!("Start p\nFinal q\n{calls}\nδ(q,a) = q\nδ(q,b) = p\n");
        assert_eq!(reading("a.txt", &text), NAMED, "{text}");
        assert_eq!(reading("a.txt", &edited("a.txt", &text, "-q")), ">p b:p", "{text}");
    }
}

#[test]
fn a_lone_h_among_a_textbook_s_symbols_may_be_epsilon() {
    let found = reading("a.txt", "P Q R\nP\nR\nP h Q\nP 0 P\nQ 1 R\nR 0 R");
    assert!(
        found.starts_with("ambiguous-symbol at `h`: `h` is read as one symbol, but it may mean ε"),
        "{found}"
    );
    for text in [
        "P Q R\n0 1 h\nP\nR\nP h Q\nP 0 P\nQ 1 R\nR 0 R",
        "P Q R\nP\nR\nP h Q\nP 0 P\nQ 1 R\nR h R",
        "P Q R\nP\nR\nP h Q\nQ i R\nR i R",
    ] {
        assert_eq!(problems(&read("a.txt", text)), "", "{text}");
    }
}

#[test]
fn no_part_of_a_line_of_transitions_is_a_header() {
    for body in ["q0 0 q1 1 q0\nq1 0 q0", "δ(q0,0) = q1, δ(q0,1) = q0\nδ(q1,0) = q0"] {
        let options = ReadOptions { format: Some(format("lines")), ..ReadOptions::default() };
        let source = Source::read(format!("Final q1\n{body}\n"), options);
        assert_eq!(outline(&source.machine), ">q0 0:q1 1:q0; *q1 0:q0", "{}", problems(&source));
    }
    let source =
        read("a.txt", "states = {\n'p': {'a':'q', 'b':'p'},\n'q': {'a':'q', 'b':'p'}\n}\nstart = 'p'");
    assert!(source.problems.count(Code::UndefinedState) > 0, "{}", problems(&source));
}

#[test]
fn a_merge_that_the_layout_cannot_hold_gets_labels() {
    let merged = edited("a.dfa", "p q\np\n\n# why\np: a -> q, b -> p\nq: a -> p, b -> q\n", "q>p");
    assert!(merged.starts_with("# why\nstates p\n"), "{merged}");
    assert_eq!(outline(&read("a.dfa", &merged).machine), ">p a:p b:p");
}

#[test]
fn a_state_s_name_does_not_complete_a_longer_label() {
    let text = "states A_D E_D\nalphabet 0\ninitial A_D\nfinal E_D\ntransitions\nA_D 0 E_D\n";
    assert_eq!(reading("a.txt", text), ">A_D 0:E_D; *E_D");
}

#[test]
fn a_stray_line_among_arrows_is_no_transition() {
    for (text, expected) in [
        ("p\nq\n(p,0) -> q\nsee the notes\n(q,0) -> p\n(q,1) -> q", "syntax at `see the notes`"),
        ("p\nq\n(p,0) -> q\n(q,0) -> p\nnot p yet", "syntax at `not p yet`"),
    ] {
        let found = reading("a.txt", text);
        assert!(found.starts_with(expected), "{text}\n{found}");
    }
    assert!(!read("a.dfa", "0\n2\n(0,0) -> 1\n(0,1) -> 2\n(1,1) -> 0\n1 0 2").is_sound());
    for line in ["not p yet", "just three words", "not p -> yet"] {
        assert!(!read("a.txt", &format!("start p\nfinal q\n(p,0) -> q\n{line}\n")).is_sound(), "{line}");
    }
}

#[test]
fn an_arrow_points_at_the_target_unless_the_lists_show_otherwise() {
    assert_eq!(reading("a.txt", "p q\na b\np\nq\n(p,q) -> a\n(p,p) -> b\n(q,q) -> a\n(q,p) -> b"), NAMED);
    assert_eq!(reading("a.dfa", "0 1\n0 1\n0\n1\n(0,0) -> 1\n(1,1) -> 0"), ">0 0:1; *1 1:0");
}

#[test]
fn a_listed_sign_among_many_letters_may_be_epsilon_if_it_forks() {
    let header = "alphabet a c k m x z _\nfirst state p\nfinal r\np k q\nq x r\np _ q\n";
    assert_eq!(problems(&read("a.txt", header)), "");
    let found = reading("a.txt", &format!("{header}p _ r"));
    assert!(found.starts_with("ambiguous-symbol at `_`"), "{found}");
}

#[test]
fn a_word_in_brackets_marks_a_listed_state_and_is_none_itself() {
    let body = "p, a -> q\np, b -> p\nq, a -> q\nq, b -> p\n";
    for header in [
        "States: p (start), q (accept)",
        "Estados: p (inicial), q (final)\nAlfabeto: {a, b}",
        "Estados: p, q (final)\nInicial: p",
        "Estados: p (inicial), q (final)\nInicial: p\nFinal: q",
    ] {
        assert_eq!(reading("a.txt", &format!("{header}\n{body}")), NAMED, "{header}");
    }
    assert!(!read("a.txt", &format!("Estados: p (par), q (impar)\nInicial: p\nFinal: q\n{body}")).is_sound());
    let text = "States: p (start), q (final), r (final)\nTransitions:\np, a -> q\nq, a -> r\nr, a -> r\n";
    assert_eq!(
        edited("a.txt", text, "r>q"),
        "States: p (start), q (final)\nTransitions:\np, a -> q\nq, a -> q\n"
    );
}

#[test]
fn the_stars_of_a_bold_label_are_no_names() {
    let text = "**States:** p, q\n**Start:** p\n**Final:** q\np a q\np b p\nq a q\nq b p";
    assert_eq!(reading("a.txt", text), NAMED);
}

#[test]
fn a_label_may_end_in_set_or_functions() {
    let text = "StateSet = { p, q }\nTerminalSet = { a, b }\nDeltaFunctions = {\n(p, a) = { q }\n(p, b) = { p }\n\
                (q, a) = { q }\n(q, b) = { p }\n}\nStartState = p\nFinalStateSet = { q }";
    assert_eq!(reading("a.txt", text), NAMED);
}
