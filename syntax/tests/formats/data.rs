//! Automata as JSON and YAML.

mod shapes;

use nerode_syntax::{Code, apply_edits, print};

use crate::support::{edited, format, outline, problems, read, reading};

/// An automaton from `p` to `q`, with these transitions and further keys.
fn with(transitions: &str, more: &str) -> String {
    format!(r#"{{"states": ["p", "q"], "start": "p", "final": ["q"], "transitions": {transitions}{more}}}"#)
}

#[track_caller]
fn assert_says(file: &str, text: &str, wanted: &str) {
    let found = reading(file, text);
    assert!(found.contains(wanted), "{text}\n{found}");
}

#[test]
fn keys_come_in_any_case_and_language_and_files_under_any_ending() {
    let texts = [
        r#"{"InitialState": "p", "ACCEPT-STATES": ["q"], "Delta": ["p a q"]}"#,
        r#"{"estadoInicial": "p", "estados_de_aceitação": ["q"], "transições": [{"origem": "p", "símbolo": "a", "destino": "q"}]}"#,
        r#"{"Startzustand": "p", "Endzustände": ["q"], "Übergänge": [["p", "q", "a"]], "Alphabet": "a"}"#,
        r#"{"dfa": {"Q": "p, q", "Σ": ["a"], "q0": "p", "F": "q", "δ": {"('p', 'a')": "q"}}}"#,
        "states: [p, q]\nstart: p\naccept: [q]\ntransitions:\n  - p -a-> q\n",
    ];
    for text in texts {
        for file in ["a.txt", "a.dfa", "a.yaml"] {
            assert_eq!(reading(file, text), ">p a:q; *q", "{text}");
        }
    }
}

#[test]
fn scalars_stay_as_they_are_written() {
    let text = "states: [no, on]\nalphabet: [01, 1.0, ~]\nstart: no\nfinal: [on]\ndelta:\n  no: {01: on, 1.0: no, ~: on}\n";
    assert_eq!(reading("a.yaml", text), ">no 01:on 1.0:no ~:on; *on");
}

#[test]
fn a_stand_in_for_epsilon_is_doubted_unless_the_file_settles_it() {
    for symbol in [r#""""#, "null", r#""ε""#] {
        assert_eq!(reading("a.json", &with(&format!(r#"[["p", {symbol}, "q"]]"#), "")), ">p ε:q; *q");
    }
    for symbol in ["$", "e", "#"] {
        let triples = format!(r#"[["p", "{symbol}", "q"], ["q", "a", "q"]]"#);
        for more in [r#", "letters": ["a"]"#.into(), format!(r#", "eps": "{symbol}""#)] {
            assert_eq!(reading("a.json", &with(&triples, &more)), ">p ε:q; *q a:q");
        }
        let source = read("a.json", &with(&triples, ""));
        let fixes = source.doubts().flat_map(|doubt| &doubt.fixes);
        let fixed: Vec<_> =
            fixes.map(|fix| reading("a.json", &apply_edits(source.text(), &fix.edits))).collect();
        assert_eq!(fixed, [">p ε:q; *q a:q".into(), format!(">p {symbol}:q; *q a:q")]);
    }
}

#[test]
fn nothing_that_could_matter_is_dropped_silently() {
    let keys = [
        ("output", "Mealy machines"),
        ("pop", "Pushdown automata"),
        ("write", "Turing machines"),
        ("weight", "Weighted automata"),
        ("guard", "ambiguous-text at `\"guard\"`"),
        ("input", "ambiguous-text at `\"input\"`"),
    ];
    for (key, wanted) in keys {
        assert_says(
            "a.json",
            &with(&format!(r#"[{{"from": "p", "on": "a", "to": "q", "{key}": "x"}}]"#), ""),
            wanted,
        );
    }
    assert_says("a.json", &with(r#"{"p": {"a": "q", "a": "p"}}"#, ""), "`a` is given twice");
    assert_says("a.json", &with("[]", r#", "initial": "q""#), "gives the start twice");
    assert_says("a.json", &with("[]", r#", "epsilon_moves": [["p", "q"]]"#), "`epsilon_moves` is not read");
    assert_says("a.json", &with("[]", r#", "type": "Moore""#), "Moore machines");
    assert_says("a.json", &with(r#"[["p", "a", "r"]]"#, ""), "undefined-state at `r`");
    assert_says("a.json", &with(r#"[["p" "a", "q"]]"#, ""), "syntax at `\"a\"`");
}

#[test]
fn other_data_gets_one_error_that_no_editor_shows() {
    let files = [
        ("package.json", r#"{"name": "site", "states": ["CA"], "scripts": {"start": "node ."}}"#),
        ("a.dfa", r#"{"states": ["p"], "start": "p", "delta": {}}"#),
        ("list.json", "[1, 2]"),
        (
            "en.json",
            r#"{"states": "States", "start": "Start", "final": "Final", "transitions": {"add": "Add"}}"#,
        ),
        (
            "steps.json",
            r#"{"StartAt": "A", "States": {"A": {"Type": "Task", "Next": "B"}, "B": {"End": true}}}"#,
        ),
        ("chart.json", r#"{"initial": "a", "states": {"a": {"on": {"GO": "b"}}, "b": {}}}"#),
        ("ci.yml", "name: CI\non: [push]\njobs:\n  test:\n    steps:\n      - run: make\n"),
    ];
    for (file, text) in files {
        let source = read(file, text);
        let codes: Vec<Code> = source.problems.listed().iter().map(|problem| problem.code).collect();
        assert_eq!((source.is_automaton, codes), (false, vec![Code::Unsupported]), "{file}");
    }
}

#[test]
fn nesting_and_aliases_are_bounded() {
    assert_says("a.json", &with(&"[".repeat(100_000), ""), "limit at");
    let head = "states: [p]\nstart: p\nfinal: []\ndelta: {}\n";
    assert_says("a.yaml", &format!("{head}x:\n{}y", "- ".repeat(1000)), "limit at");
    let doubling = |at: usize| format!("x{}: &a{} [*a{at}, *a{at}]\n", at + 1, at + 1);
    let text = format!("{head}x0: &a0 []\n{}", (0..40).map(doubling).collect::<String>());
    assert_says("a.yaml", &text, "The aliases pass the limit");
}

#[test]
fn an_edit_through_an_alias_is_right_or_refused() {
    let head = "start: p\nfinal: []\ndelta:\n  p: &row {a: q}\n";
    let text = format!("{head}  q: *row\n  r:\n    <<: *row\n    b: q\n");
    assert_eq!(reading("a.yaml", &text), ">p a:q; q a:q; r a:q b:q");
    assert_eq!(edited("a.yaml", &text, "q>r"), head.replace("q}", "r}") + "  r:\n    <<: *row\n    b: r\n");
    assert_eq!(edited("a.yaml", &text, "-p"), "the edit would remove what the alias `*row` stands for");
}

#[test]
fn edits_keep_the_layout_the_quotes_and_the_comments() {
    let text = "states:\n- 'é'  # first\n- 'q'\nstart: 'é'\nfinal:\n- 'q'\nby: me\ndelta:\n  'é':\n    a: 'q'  # on\n";
    let merged = "states:\n- 'é'  # first\nstart: 'é'\nfinal: []\nby: me\ndelta:\n  'é':\n    a: 'é'  # on\n";
    assert_eq!(edited("a.yaml", text, "q>é"), merged);
    let complete =
        text.replace("'q'\nstart", "'q'\n- 't'\nstart") + "  'q':\n    a: 't'\n  't':\n    a: 't'\n";
    assert_eq!(read("a.yaml", text).add_trap("t").unwrap().result.text(), complete);
}

#[test]
fn states_that_are_numbers_or_places_stay_so() {
    let matrix = r#"{"alphabet": ["a", "b"], "start": 0, "final": [2], "delta": [[2, 1], [1, 1], [2, 0]]}"#;
    let trimmed = r#"{"alphabet": ["a", "b"], "start": 0, "final": [1], "delta": [[1, null], [1, 0]]}"#;
    assert_eq!(edited("a.json", matrix, "-1"), trimmed);
    let source = read("a.json", r#"{"start": 0, "final": [1], "delta": [[0, "a", 0], [0, "a", 1]]}"#);
    let subsets = source.determinized(&Default::default()).unwrap();
    let expected = r#"{"start": 0, "final": [1], "delta": [[0, "a", 1], [1, "a", 1]]}"#;
    assert_eq!(source.replace_alike(&subsets).unwrap().result.text(), expected);
}

#[test]
fn a_list_may_be_the_name_of_one_state() {
    let text = r#"{"states": [["p"], ["p", "q"]], "start": [["p"]], "final": [["q", "p"]], "delta": [[["p"], "a", ["q", "p"]]]}"#;
    assert_eq!(reading("a.json", text), ">p a:{p,q}; *{p,q}");
}

#[test]
fn an_automaton_without_edges_is_read_and_completed() {
    let matrix = r#"{"alphabet": ["a", "b"], "start": 0, "final": [0], "delta": [[null, -1]]}"#;
    assert_eq!(reading("a.json", matrix), ">*0");
    let head = "alphabet: [a]\nstart: p\nfinal: []\ndelta:\n";
    let completed = read("a.yaml", &format!("{head}  p: {{}}\n")).add_trap("t").unwrap().result;
    assert_eq!(completed.text(), format!("{head}  p: {{a: t}}\n  t: {{a: t}}\n"));
}

#[test]
fn a_fresh_text_has_the_arguments_of_automata_lib() {
    let source = read("a.dfa", "start: p\naccept: no\np 0 -> no\n");
    let text = print(&source.machine, format("yaml")).unwrap().text;
    let expected = "states: [\"no\", p]\ninput_symbols: [\"0\"]\ntransitions:\n  \"no\": {}\n  p: {\"0\": \"no\"}\n\
                    initial_state: p\nfinal_states: [\"no\"]\nallow_partial: true\n";
    assert_eq!(text, expected);
    let again = read("a.yaml", &text);
    assert_eq!((problems(&again), outline(&again.machine)), (String::new(), outline(&source.machine)));
}

#[test]
fn a_flag_for_each_state_is_no_list_of_states() {
    let file = |accepting: &str| {
        format!(r#"{{"start": 0, {accepting}, "alphabet": ["x"], "transitions": [[1], [2], [1]]}}"#)
    };
    for flags in ["[0, 1, 1]", "[false, true, true]", r#"{"0": false, "1": true, "2": true}"#] {
        assert_eq!(reading("a.json", &file(&format!(r#""accept": {flags}"#))), ">0 x:1; *1 x:2; *2 x:1");
    }
    assert_says("a.json", &file(r#""accept": [0, 1, 1, 0]"#), "There are 4 flags here, for 3 states.");
    let merged = edited("a.json", &file(r#""isFinal": [0, 1, 1]"#), "2>1");
    assert!(merged.contains(r#""isFinal": [0, 1],"#), "{merged}");
    assert_eq!(reading("a.json", &merged), ">0 x:1; *1 x:1");
    assert_says("a.json", &merged.replace("isFinal", "accept"), "it may be a flag for each");
    assert_eq!(reading("a.json", &merged.replace("isFinal", "final_states")), ">*0 x:1; *1 x:1");
}

#[test]
fn further_shapes_hold_the_same_automaton() {
    for text in [
        with(r#"["p,a:q"]"#, ""),
        with(r#"["(('p', 'a'), 'q')"]"#, ""),
        with(r#"{"p": {"q": "a"}}"#, ""),
        with(r#"[{"p": [{"sym": "a", "dest": "q"}]}]"#, ""),
        r#"{"config": {"start": "p", "finals": ["q"]}, "states": [{"p": {"a": "q"}}]}"#.into(),
        r#"{"nodes": [{"name": "p", "group": "start"}, {"name": "q", "group": "accept"}],
            "links": [{"source": "p", "target": "q", "label": "a"}]}"#
            .into(),
    ] {
        assert_eq!(reading("a.json", &text), ">p a:q; *q", "{text}");
    }
}

#[test]
fn keys_are_targets_only_if_the_values_cannot_be() {
    let text = r#"{"start": 0, "accept": [2], "transitions": {"0": {"0": 2, "1": 2}, "1": {"0": 2}}}"#;
    assert_says("a.json", text, ">0 0:2 1:2; *2; 1 0:2");
    let twins = r#"{"start": "p", "accept": ["q", "r"], "delta": {"p": {"q": "a", "r": "b"}}}"#;
    assert!(edited("a.json", twins, "r>q").starts_with("two arrows to one state cannot"));
}

#[test]
fn a_weighted_graph_is_no_automaton() {
    let graph = |[first, second]: [u8; 2]| {
        format!(r#"{{"start": "u", "goal": "w", "edges": [["u", "v", {first}], ["v", "w", {second}]]}}"#)
    };
    assert!(!read("a.json", &graph([7, 3])).is_automaton);
    assert_eq!(reading("a.json", &graph([1, 0])), ">u 1:v; v 0:w; *w");
}

#[test]
fn new_states_get_places_of_their_own() {
    let text = r#"{"states": {"p": {"x": 10, "y": 20}, "q": {"x": 90, "y": 40}}, "start": "p", "final": ["q"],
        "transitions": [["p", "a", "q"]]}"#;
    let source = read("a.json", text);
    let complete = source.add_trap("trap").unwrap().result;
    assert!(complete.text().contains(r#""q": {"x": 90, "y": 40}, "trap": {"x": 10, "y": 190}"#));
    let replaced = source.replace_alike(&complete.machine).unwrap().result;
    assert!(replaced.text().contains(r#""q": {"x": 160, "y": 20}, "trap": {"x": 10, "y": 170}"#));
}

#[test]
fn half_typed_yaml_under_another_ending_gets_its_own_error() {
    let text = "states:\n  - p\n  - q\nstart: p\naccept: [q]\ntransitions:\n  p:\n    a: q\n  q:\n    a: p\n";
    for (whole, half) in
        [("[q]", "[q"), ("  p:", "  p"), ("transitions:", "transitions"), ("states:", "states")]
    {
        assert_says("a.dfa", &text.replace(whole, half), "This is not YAML");
    }
}

#[test]
fn a_listed_stand_in_is_doubted_where_it_is_used_like_epsilon() {
    let doubts = |moves: &str| {
        let text = format!(r#"{{"alphabet": ["a", "_"], "start": "p", "final": ["q"], "delta": {moves}}}"#);
        read("a.json", &text).problems.count(nerode_syntax::Code::AmbiguousSymbol)
    };
    assert_eq!(doubts(r#"{"p": {"a": ["p"], "_": ["q"]}}"#), 1);
    assert_eq!(doubts(r#"{"p": {"a": "p", "_": "q"}}"#), 0);
    assert_eq!(doubts(r#"{"p": {"a": ["q"]}, "q": {"_": ["q"]}}"#), 0);
}

#[test]
fn the_transitions_on_epsilon_may_have_a_key_of_their_own() {
    let text = "start: p\nfinal: [r]\ntransitions:\n  p: {a: [q]}\n  q: {b: [r]}\n\
                epsilon_transitions:\n  p: [q, r]\n  q: [p]\n";
    assert_eq!(reading("a.yaml", text), ">p a:q ε:q ε:r; q b:r ε:p; *r");
    assert_eq!(
        edited("a.yaml", text, "-q"),
        "start: p\nfinal: [r]\ntransitions:\n  p: {}\nepsilon_transitions:\n  p: [r]\n"
    );
    let source = read("a.yaml", text);
    assert!(source.add_trap("trap").unwrap().result.text().ends_with("  p: [q, r]\n  q: [p]\n"));
    let determinized = source.determinized(&nerode_automata::Budget::new(100)).unwrap();
    assert!(
        source.replace_alike(&determinized).unwrap().result.text().ends_with("epsilon_transitions: {}\n")
    );
}
