use nerode_syntax::{Code, EDGES, ReadOptions, Source, TABLE};

use crate::support::{edited, examples, format, problems, read};

#[test]
fn the_content_decides_without_an_ending() {
    // Nearly any line is an expression, so that takes its ending.
    for (file, text) in examples().into_iter().filter(|(file, _)| !file.ends_with(".regex")) {
        let format = read("-", &text).format;
        assert!(!format.is_native() && format == read(&file, &text).format, "{file}");
    }
}

#[test]
fn our_own_files_are_ours_however_they_start() {
    for text in [
        "#states\n  a\n-> p p",
        "#alphabet\na\n#states\n>p,q\nq,r\nr,p",
        "#states\nstart:p\n#transitions\np,a->p",
        "2\n-> 0 1\n1 0",
        "2\n1,0\n0,1\n>3,1",
        "graph {a,b} -> q\nstart: graph",
        "digraph a -> q\nstart: digraph",
        "A = B\n-> p p p p",
    ] {
        let source = read("a.dfa", text);
        assert!(source.format.is_native() && source.is_sound(), "{text}\n{}", problems(&source));
    }
}

#[test]
fn a_converted_file_is_read_whatever_its_ending() {
    for (file, text) in examples() {
        let source = read(&file, &text);
        for format in [TABLE, EDGES] {
            assert_eq!(source.replace(&source.machine, format).unwrap().result.format, format, "{file}");
        }
    }
}

#[test]
fn an_unknown_syntax_gets_one_message() {
    for text in ["3\n0\n0 0 2 a 1 b 0\n1 1 2 a 2 b 0\n2 0 1 a 2", "p a q\np b p\nq a q\nq b p\nq"] {
        let problems = problems(&read("a.dfa", text));
        assert!(problems.lines().count() == 1 && problems.contains("cs241, counted"), "{text}\n{problems}");
    }
}

#[test]
fn a_broken_file_of_ours_keeps_its_line_errors() {
    for text in [
        "a b c\n-> p p q\nq p q\nr p q\ns p q",
        "a b\np q r\nq s t\nr u v",
        "a b\np p q\nq p q\nr p q",
        "start: p\np a > q\np b > q\nq a > p\nq b > p",
        "p -> q\nq a -> r\nr a -> p\nr b",
    ] {
        let source = read("a.dfa", text);
        assert!(
            source.problems.hide_the_automaton() && source.problems.count(Code::Unsupported) == 0,
            "{text}"
        );
    }
}

#[test]
fn other_notations_are_refused_by_name_whatever_the_ending() {
    for (text, name) in [
        ("Ops a:1 x:0\nAutomaton A\nStates p q\nFinal States q\nTransitions\nx -> p\na(p) -> q", "Timbuk"),
        ("Ops a:1 x:0", "Timbuk"),
        ("0 -> 1 \"a\";\n1 -> 1 ?;\n\nstart: 0;\nend: 1;", "libfsm"),
        ("start: 0;\nend: 0;\n0 -> 0 'a';", "libfsm"),
        (".i 1\n.o 1\n.s 2\n0 p q 0\n1 q p 1\n.e", "KISS2"),
        ("stateDiagram-v2\n[*] --> p", "Mermaid"),
        ("---\ntitle: Door\n---\nstateDiagram\n[*] --> p\np --> q : a\nq --> [*]", "Mermaid"),
        ("@startuml\n[*] --> p\np --> q : a\n@enduml", "PlantUML"),
    ] {
        for file in ["a.dfa", "a.txt", "a.mmd", "a.att", "a.re", "a"] {
            let found = problems(&read(file, text));
            assert!(
                found.lines().count() == 1 && found.starts_with("unsupported") && found.contains(name),
                "{file}: {found}"
            );
        }
    }
}

#[test]
fn a_table_that_lacks_only_its_start_stays_a_table() {
    let source = read("a.dfa", "    0   1\nq1  q1  -\n(p  -   -\n");
    assert!(problems(&source).starts_with("no-start"), "{}", problems(&source));
}

#[test]
fn a_text_stays_readable_when_its_last_transition_goes() {
    for (file, text, changes, kept) in [
        ("a.txt", "Start: p\nFinal sq1\nδ(q1,0) = p\n", "-q1 -sq1", "Start: p"),
        ("a.txt", "Nothing good here, really\nStart: p\nδ(q,0) = p\n", "-q", "# Nothing good here, really"),
        ("a.txt", "from symbol to\nstart: p\nq a p\n", "-q", "# from symbol to"),
        ("a.txt", "M = (Q, Σ, δ, q0, F)\nF = {q1}\nδ(q0,a) = q2\n", "-q1 -q2", "M = (Q, Σ, δ, q0, F)"),
        ("a.txt", "p q\na b\np\nq\n# why\nq a p\nq b q\n", "-q", "# why"),
        ("a.txt", "start p\nfinal q\n# why\nq a p\nq b q\n", "-q", "# why"),
        ("a.dfa", "2\n0 1\n0\n1\n1 0 0\n1 1 1\n", "-1", "0 1"),
        ("a.json", r#"{"start":"p","end":["q"],"edges":[["q","a","p"]],"by":"me"}"#, "-q", r#""by":"me""#),
        ("a.yaml", "start: p # why\nfinal: [q]\ntransitions:\n  q:\n    a: p\n", "-q", "# why"),
    ] {
        let new = edited(file, text, changes);
        let source = read(file, &new);
        assert!(source.is_sound() && new.contains(kept), "{text}\n{new}");
        assert_eq!((source.machine.states.len(), source.machine.automaton.edge_count()), (1, 0), "{new}");
    }
}

#[test]
fn data_with_the_symbol_before_the_source_is_refused() {
    for transitions in [r#"{"a":{"p":"q","q":"q"},"b":{"p":"p"}}"#, r#"[["a","p","q"],["b","q","p"]]"#] {
        let text = format!(r#"{{"start":"p","final":["q"],"transitions":{transitions}}}"#);
        let found = problems(&read("a.json", &text));
        assert!(
            found.starts_with("unsupported at `p`: The start state `p` stands where a symbol"),
            "{found}"
        );
    }
}

#[test]
fn large_data_is_searched_only_if_an_end_has_a_key_of_an_automaton_or_its_format_is_given() {
    let automaton = r#""start":"p","final":["p"],"transitions":[["p","a","p"]]"#;
    let bulk = format!("[{}0]", "0,".repeat(400_000));
    assert!(read("a.json", &format!(r#"{{{automaton},"x":{bulk},"y":{bulk}}}"#)).is_sound());
    assert!(read("a.json", &format!(r#"{{"x":{bulk},"y":{bulk},{automaton}}}"#)).is_sound());
    let buried = format!(r#"{{"x":{bulk},{automaton},"y":{bulk}}}"#);
    assert!(!read("a.json", &buried).is_automaton);
    let options = ReadOptions { format: Some(format("json")), ..ReadOptions::default() };
    assert!(Source::read(buried, options).is_sound());
}
