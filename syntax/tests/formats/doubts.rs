//! What is plain is read as meant, what is open raises a doubt, and what is clean raises none.

use nerode_syntax::apply_edits;

use crate::support::{outline, problems, read, reading, rewrite};

pub fn edges(lines: &str) -> String {
    format!("start: p\naccept: q\n{lines}\n")
}

pub fn graph(body: &str) -> String {
    format!("digraph {{ s [shape=point]; s -> p; q [shape=doublecircle]; {body} }}")
}

fn labelled(label: &str) -> String {
    graph(&format!("p -> q [label=\"{label}\"]"))
}

pub fn jflap(labels: &[&str]) -> String {
    let transition =
        |label: &&str| format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>");
    let states = r#"<state id="0" name="p"><initial/></state><state id="1" name="q"><final/></state>"#;
    format!(
        "<structure><type>fa</type>{states}{}</structure>",
        labels.iter().map(transition).collect::<String>()
    )
}

/// Without any problem, the automaton is `expected`.
#[track_caller]
fn assert_plain(file: &str, text: &str, expected: &str) {
    assert_eq!(reading(file, text), expected, "{text}");
}

/// There is one doubt, at `place`. Its fixes give these automata, and each settles it.
#[track_caller]
fn assert_doubt(file: &str, text: &str, (code, place): (&str, &str), readings: &[&str]) {
    let source = read(file, text);
    let [doubt] = source.doubts().collect::<Vec<_>>()[..] else { panic!("{text}\n{}", problems(&source)) };
    assert_eq!((doubt.code.name(), &text[doubt.span]), (code, place), "{text}");
    let fixed: Vec<String> =
        doubt.fixes.iter().map(|fix| reading(file, &apply_edits(text, &fix.edits))).collect();
    assert_eq!(fixed, readings, "{text}");
}

#[track_caller]
fn assert_error(file: &str, text: &str, start: &str) {
    let source = read(file, text);
    assert!(!source.is_sound() && problems(&source).starts_with(start), "{text}\n{}", problems(&source));
}

#[test]
fn symbols_may_stand_on_the_arrow() {
    for line in [
        "p -a-> q",
        "p --a--> q",
        "p –a→ q",
        "p —a—> q",
        "p-a->q",
        "p -- a --> q",
        "p -(a)-> q",
        "p -\"a\"-> q",
    ] {
        assert_plain("a.dfa", &edges(line), "*q; >p a:q");
    }
    for line in ["p -a,b-> q", "p -a, b-> q", "p -a-b-> q", "p --{a,b}--> q"] {
        assert_plain("a.dfa", &edges(line), "*q; >p a:q b:q");
    }
    assert_plain("a.dfa", &edges("p -1 -> q\np 1 -> p"), "*q; >p -1:q 1:p");
    assert_plain("a.dfa", &edges("alphabet: -1 1\np -1-> q\np 1->p"), "*q; >p -1:q 1:p");
    assert_plain("a.dfa", &edges("p - + -> q\nq 1 -> q"), ">p -:q +:q; *q 1:q");
    assert_error("a.dfa", &edges("p --> q"), "syntax");
}

#[test]
fn an_arrow_with_spaces_in_it_is_doubted() {
    assert_doubt("a.dfa", &edges("p - a -> q"), ("ambiguous-symbol", "-"), &["*q; >p a:q", "*q; >p -:q a:q"]);
    assert_doubt("a.dfa", &edges("p -a -> q"), ("ambiguous-symbol", "-a"), &["*q; >p a:q", "*q; >p -a:q"]);
}

#[test]
fn every_epsilon_of_a_book_is_one() {
    for epsilon in ["𝜀", "𝜖", "ɛ", "\\epsilon", "$\\varepsilon$", "\\lambda", "<eps>"] {
        assert_plain("a.nfa", &edges(&format!("p {epsilon} -> q")), "*q; >p ε:q");
        assert_plain("a.nfa", &format!("a {epsilon}\n-> p - q\n* q - -"), ">p ε:q; *q");
        assert_plain("a.dot", &labelled(epsilon), "*q; >p ε:q");
    }
    assert_plain("a.rg", "S -> aS | 𝜀", ">*S a:S");
    assert_plain("a.nfa", &edges("alphabet: ɛ\np ɛ -> q"), "*q; >p ɛ:q");
    assert_plain("a.nfa", &edges("p ɛ m n t -> q"), "*q; >p ɛ:q m:q n:q t:q");
}

#[test]
fn what_may_be_epsilon_is_doubted_until_it_is_settled() {
    for name in ["e", "E", "$", "&", "epsilon", "Λ"] {
        let readings = ["*q; >p 0:p ε:q".into(), format!("*q; >p 0:p {name}:q")];
        let text = edges(&format!("p 0 -> p\np {name} -> q"));
        assert_doubt("a.nfa", &text, ("ambiguous-symbol", name), &readings.each_ref().map(String::as_str));
        assert_plain("a.nfa", &format!("alphabet: 0 {name}\n{text}"), &readings[1]);
        assert_eq!(read("a.nfa", &format!("allow: ambiguous-symbol\n{text}")).doubts().count(), 0);
    }
    let readings = ["*q; >p 0:q ε:q", "*q; >p 0:q $:q"];
    assert_doubt("a.dot", &labelled("0, $"), ("ambiguous-symbol", "$"), &readings);
    assert_doubt(
        "a.jff",
        &jflap(&["0", "$"]),
        ("ambiguous-symbol", "$"),
        &[">p 0:q ε:q; *q", ">p 0:q $:q; *q"],
    );
    assert_doubt("a.rg", "S -> 0S | e", ("ambiguous-symbol", "e"), &[">*S 0:S", ">S 0:S e:S.1; *S.1"]);
    assert_doubt("a.att", "0 1 eps\n1", ("ambiguous-symbol", "eps"), &[">0 ε:1; *1"]);
    let mata = "@NFA-explicit\n%Initial p\n%Final q\np eps q";
    assert_doubt("a.mata", mata, ("ambiguous-symbol", "eps"), &["*q; >p ε:q", "*q; >p eps:q"]);
}

#[test]
fn ordinary_alphabets_raise_no_doubt() {
    let alphabets = [
        "a b c d e",
        "w e b s t",
        "0-9 . e E + -",
        "/ * a b",
        "0 1 #",
        "0 1 .",
        "A-Z 0-9",
        "O 0 A B C",
        "а б в a b c",
        "α β γ φ Σ",
        "letter digit _",
        "if else then",
        "0 1 2 10 11",
        "00 01 10 11",
        "GET/a coin push",
        "!send ?receive",
        "5c 10c gum",
    ];
    for symbols in alphabets {
        let text = edges(
            &format!("p {symbols} -> q\nq {} -> p", symbols.split(' ').next().unwrap()).replace('#', "\"#\""),
        );
        assert_eq!(problems(&read("a.dfa", &text)), "", "{symbols}");
    }
    assert_eq!(problems(&read("a.dfa", "0 e\n-> p p q\n* q q p")), "");
    assert_eq!(problems(&read("a.nfa", &edges("p 0 e -> p\np e -> q"))), "");
}

#[test]
fn what_may_be_any_symbol_or_none_or_an_operator_is_doubted() {
    let with = |line: &str| edges(&format!("p 0 -> q\nq 1 -> p\n{line}"));
    let cases: [(&str, &str, &[&str]); 7] = [
        ("q Σ -> q", "Σ", &[">p 0:q; *q 0:q 1:p 1:q", ">p 0:q; *q 1:p Σ:q"]),
        ("q * -> q", "*", &[">p 0:q; *q 0:q 1:p 1:q", ">p 0:q; *q 1:p *:q"]),
        ("q else -> q", "else", &[">p 0:q; *q 1:p else:q"]),
        ("q ∅ -> q", "∅", &[">p 0:q; *q 1:p ∅:q"]),
        ("q 0+1 -> q", "0+1", &[">p 0:q; *q 0:q 1:p 1:q", ">p 0:q; *q 1:p 0+1:q"]),
        ("q 0 or 1 -> q", "or", &[">p 0:q; *q 0:q 1:p 1:q", ">p 0:q; *q 0:q 1:p 1:q or:q"]),
        ("q 01 -> q", "01", &[">p 0:q; *q 1:p 01:q"]),
    ];
    for (line, place, readings) in cases {
        assert_doubt("a.nfa", &with(line), ("ambiguous-symbol", place), readings);
    }
}

#[test]
fn a_symbol_that_looks_like_another_is_doubted() {
    for (odd, usual) in [("O", "0"), ("l", "1"), ("а", "a"), ("０", "0"), ("cоin", "coin")] {
        let readings = [format!(">p {usual}:q; *q {usual}:p"), format!(">p {usual}:q; *q {odd}:p")];
        let text = edges(&format!("p {usual} -> q\nq {odd} -> p"));
        assert_doubt("a.dfa", &text, ("lookalike-symbol", odd), &readings.each_ref().map(String::as_str));
    }
    let cyrillic = edges("p а б в -> q\nq a -> p");
    assert_doubt(
        "a.dfa",
        &cyrillic,
        ("lookalike-symbol", "a"),
        &[">p а:q б:q в:q; *q а:p", ">p а:q б:q в:q; *q a:p"],
    );
}

#[test]
fn outputs_and_conditions_are_doubted_once() {
    let kept = |first: &str, second: &str| format!("{first}:q {second}:q");
    for (code, first, second) in [("ignored-outputs", "a/0", "b/1"), ("ignored-conditions", "a&b", "!a")] {
        let source = read("a.dfa", &edges(&format!("p {first} {second} -> q")));
        assert_eq!(source.doubts().map(|doubt| doubt.code.name()).collect::<Vec<_>>(), [code]);
        assert!(outline(&source.machine).ends_with(&kept(first, second)));
    }
}

#[test]
fn a_cell_may_hold_a_set_without_braces() {
    let tables = [
        "\t0\t1\n->s\ts,t\t\n*t\t\t\n",
        "| | 0 | 1 |\n|-|-|-|\n|->s| s t | |\n|*t| | |\n",
        ";0;1\n->s;s, t;-\n*t;;\n",
    ];
    for table in tables {
        assert_plain("a.nfa", table, ">s 0:s 0:t; *t");
    }
    let short = "\t0\t1\n->s\ts,t\n*t\t-\t-\n";
    let readings = [">s 0:s 0:t; *t", ">s 0:s 1:t; *t"];
    assert_doubt("a.nfa", short, ("ambiguous-text", "s,t"), &readings);
    assert_doubt(
        "a.nfa",
        "\t0\t1\n->s\ts t\t\n*t\t-\t-\n",
        ("ambiguous-text", "s t"),
        &[">s 0:s 0:t; *t", ">s 0:s 1:t; *t"],
    );
}

#[test]
fn a_comment_or_a_mark_does_not_become_a_state_in_silence() {
    assert_doubt(
        "a.nfa",
        &edges("p a -> q //p"),
        ("ambiguous-text", "//p"),
        &["*q; >p a:q", "*q; >p a:q a://p; //p"],
    );
    assert_doubt("a.dfa", &edges("p a -> *q"), ("ambiguous-text", "*q"), &["*q; >p a:q", "*q; >p a:*q; *q"]);
    assert_doubt("a.dfa", &edges("p a -> Ø"), ("ambiguous-text", "Ø"), &["*q; >p", "*q; >p a:Ø; Ø"]);
}

#[test]
fn a_second_fenced_automaton_is_refused() {
    let block = "```dfa\nstart: p\np a -> p\n```\n";
    assert_plain("a.md", block, ">p a:p");
    assert_error("a.dfa", &block.repeat(2), "unsupported at ````dfa`");
}

#[test]
fn dot_follows_arrowheads() {
    assert_plain("a.dot", &graph("q -> p [label=a, dir=back]"), "*q; >p a:q");
    assert_plain("a.dot", &graph("edge [dir=both]; p -> q [label=a]"), "*q a:p; >p a:q");
    let undirected = graph("p -> q [label=a, dir=none]");
    assert_doubt("a.dot", &undirected, ("ambiguous-text", "none"), &["*q a:p; >p a:q", "*q; >p a:q"]);
}

#[test]
fn dot_labels_are_read_as_their_tools_write_them() {
    let lists = [
        "a-c",
        "[a-c]",
        "a..c",
        "'a'..'c'",
        "\\u0061-c",
        "{a, b, c}",
        "a,...,c",
        "a b c ",
        "a:a, b:b, c:c",
        "a–b, c",
    ];
    for label in lists {
        assert_plain("a.dot", &labelled(label), "*q; >p a:q b:q c:q");
    }
    assert_plain("a.dot", &labelled("[0,1], ACK(V,0)"), "*q; >p [0,1]:q ACK(V,0):q");
    assert_plain("a.dot", &labelled("(, ), insert coin"), "*q; >p (:q ):q insert coin:q");
    assert_plain("a.dot", &labelled("',', SP, 10..11"), "*q; >p ,:q  :q \n:q \u{b}:q");
    assert_plain("a.dot", &graph("symbols=\"a-c\"; p -> q [label=\"a-c\"]"), "*q; >p a-c:q");
    assert_doubt("a.dot", &labelled("a|b"), ("ambiguous-symbol", "a|b"), &["*q; >p a:q b:q", "*q; >p a|b:q"]);
    assert_doubt("a.dot", &labelled("a\\nb"), ("suspicious-label", "\"a\\nb\""), &["*q; >p a:q b:q"]);
}

#[test]
fn a_graph_of_the_first_release_keeps_its_symbols() {
    let text = "digraph automaton {\n    rankdir=LR;\n    node [shape=circle];\n    p [shape=doublecircle];\n    \
                __start0 [label=\"\", shape=none, width=0, height=0];\n    __start0 -> p;\n    \
                p -> p [label=\"a-c, 'x', (y, z), ɛ\"];\n}\n";
    assert_eq!(outline(&read("a.dot", text).machine), ">*p a-c:p 'x':p (y:p z):p ɛ:p");
}

#[test]
fn a_graph_without_a_start_arrow_starts_at_its_only_root_or_has_a_doubt() {
    let with = |body: &str| format!("digraph {{ q [shape=doublecircle]; {body} }}");
    assert_plain("a.dot", &with("p -> p [label=a]; p -> q [label=b]"), "*q; >p a:p b:q");
    assert_plain("a.dot", &with("p [style=bold]; p -> q -> p [label=a]"), "*q a:p; >p a:q");
    let cycle = with("q0 -> q -> q0 [label=a]");
    assert_doubt("a.dot", &cycle, ("assumed-start", "q"), &[">*q a:q0; q0 a:q", "*q a:q0; >q0 a:q"]);
}

#[test]
fn a_drawing_without_an_accepting_mark_is_doubted() {
    let text = "digraph { s [shape=point]; s -> p; q [color=red]; p -> q [label=a] }";
    assert_doubt("a.dot", text, ("no-accepting-mark", "p"), &["*q; >p a:q", "q; >p a:q"]);
}

#[test]
fn att_text_is_doubted_where_the_tools_differ() {
    assert_doubt(
        "a.att",
        "1 2 b\n0 1 a\n2\n",
        ("assumed-start", "1"),
        &[">0 a:1; 1 b:2; *2", ">0 b:2; *2; 1 a:0"],
    );
    assert_doubt(
        "a.att",
        "0 1 1\n1 2 0\n2\n",
        ("ambiguous-symbol", "0"),
        &[">0 1:1; 1 0:2; *2", ">0 1:1; 1 ε:2; *2"],
    );
    assert_doubt("a.att", "0 1 2 2\n1 2 0 0\n2\n", ("ambiguous-symbol", "0"), &[">0 2:1; 1 ε:2; *2"]);
    assert_doubt("a.att", "0 1 a 0.5\n1 2\n", ("ignored-weights", "0.5"), &[">0 a:1; *1"]);
    assert_doubt("a.att", "0 1 @U.F.X@\n1\n", ("ignored-conditions", "@U.F.X@"), &[]);
    assert_doubt("a.att", "p a q\nq b p\nq\n", ("ambiguous-text", "a"), &[">p a:q; *q b:p"]);
    assert_plain("a.att", "0 1 a Infinity\n0 1 x@_SPACE_@y\n1\n", ">0 x y:1; *1");
    assert_error("a.att", "0\t1\t\t0.5\n1\n", "syntax");
    assert_error("a.att", "0\t1\t\t\n1\n", "syntax");
}

#[test]
fn a_courses_digits_are_not_taken_for_att_text() {
    for text in
        ["3\n0 1\n0\n2\n0 0 0\n0 1 1\n", "0 1 2\n0 1\n0\n2\n0 0 0\n0 1 1\n", "0 1 2\n0\n2\n0 0 1\n1 1 2\n"]
    {
        assert_ne!(read("a.txt", text).format.name(), "att", "{text}");
    }
    assert_error("-", &("0 1 a\n".repeat(100) + "1 b 2\n"), "syntax at `b`");
}

#[test]
fn a_misspelled_or_missing_heading_is_told() {
    let sections =
        |heading: &str| format!("#states\np\n#initial\np\n{heading}#alphabet\na\n#transitions\np:a>p\n");
    for heading in ["#acepting", "#Accepting", "#final", "#accept states"] {
        assert_error("a.dfa", &sections(&format!("{heading}\np\n")), &format!("syntax at `{heading}`"));
    }
    assert_doubt("a.dfa", &sections(""), ("no-accepting-mark", "p:a>p"), &[">p a:p"]);
    assert_error("a.dfa", ".STATES\np\nq!\n.TRANSITION\np a q\n", "syntax at `.TRANSITION`");
    assert_doubt("a.dfa", ".STATES\np\nq!\np a q\n", ("ambiguous-text", ".STATES"), &[]);
    assert_error("a.mata", "@NFA-explicit\n%Initial p\n%Finals p\n", "syntax at `%Finals`");
    let unknown = "@NFA-explicit\n%Initial p\n%Final p\n%Weights 1\n";
    assert_doubt("a.mata", unknown, ("ambiguous-text", "%Weights"), &[">*p"]);
}

#[test]
fn course_formats_have_their_own_awkward_symbols() {
    assert_plain("a.dfa", ".STATES\np\nq!\n.TRANSITIONS\np \\\\ e $ q\n", ">p \\:q e:q $:q; *q");
    assert_error("a.dfa", ".STATES\np\nq!\n.TRANSITIONS\np \\d q\n", "syntax");
    let sets =
        "states = {p}\ninput_alphabet = {=,0}\nstart_state = p\naccept_states = {p}\ndelta = p,= -> p;";
    assert_plain("a.dfa", sets, ">*p =:p");
    let readings = [">S a:S.1 b:S; *S.1", ">S a:S.1; S.1 +:S.2; S.2 b:S"];
    assert_doubt("a.rg", "S -> a + bS", ("ambiguous-text", "+"), &readings);
}

#[test]
fn jflap_labels_that_are_no_words_are_doubted() {
    for label in ["0 ", " 0"] {
        assert_doubt("a.jff", &jflap(&[label]), ("suspicious-label", label), &[">p 0:q; *q"]);
    }
    for label in ["0+1", "0|1", "0 1", "0-1"] {
        assert_doubt("a.jff", &jflap(&[label]), ("suspicious-label", label), &[">p 0:q 1:q; *q"]);
    }
    assert_doubt("a.jff", &jflap(&[" "]), ("suspicious-label", " "), &[">p ε:q; *q", ">p  :q; *q"]);
    assert_eq!(problems(&read("a.jff", &jflap(&["++", "/*", "else"]))), "");
}

#[test]
fn half_a_tuple_or_a_label_does_not_become_a_state_in_silence() {
    assert_plain("a.dfa", &edges("(p,a) -> q"), "*q; >p a:q");
    assert_plain("a.dfa", &edges("δ(p,a) -> q"), "*q; >p a:q");
    assert_doubt("a.dfa", &edges("(p,a -> q"), ("ambiguous-text", "(p"), &[">p; *q; (p a:q"]);
    assert_doubt("a.dfa", &edges("p: a -> q"), ("ambiguous-text", "p:"), &["*q; >p a:q", ">p; *q; p: a:q"]);
    assert_doubt("a.dfa", &edges("1. p a -> q"), ("ambiguous-text", "1."), &[">p; *q; 1. p:q a:q"]);
    let list = read("a.nfa", &edges("p a -> [p, q]"));
    assert_eq!(list.doubts().map(|doubt| &list.text()[doubt.span]).collect::<Vec<_>>(), ["[p", "q]"]);
    assert_plain("a.dfa", &edges("p a -> 1.\n1. a -> (a\n(a a -> q"), "*q; >p a:1.; 1. a:(a; (a a:q");
}

#[test]
fn an_arrow_of_another_shape_is_not_read_in_silence() {
    assert_doubt("a.dfa", &edges("p a <-> q"), ("ambiguous-text", "<"), &["*q; >p a:q <:q"]);
    assert_error("a.nfa", &edges("p a ->> q"), "syntax at `->>`");
    let readings = [">p 1:q; *q 0:p", ">p -1:q; *q 0:p"];
    assert_doubt("a.dfa", &edges("p -1->q\nq 0->p"), ("ambiguous-symbol", "-1"), &readings);
    assert_plain("a.dfa", &edges("p -1-> q\nq -0-> p"), ">p 1:q; *q 0:p");
    assert_doubt("a.nfa", &edges("p 0 -> p\np-e->q"), ("ambiguous-symbol", "e"), &["*q; >p 0:p ε:q"]);
}

#[test]
fn marks_and_ranges_of_other_languages_are_doubted() {
    for name in ["'a'", "“a”", "`a`", "$a$"] {
        let readings = ["*q; >p a:q".into(), format!("*q; >p {name}:q")];
        let text = edges(&format!("p {name} -> q"));
        assert_doubt("a.dfa", &text, ("ambiguous-symbol", name), &readings.each_ref().map(String::as_str));
    }
    let readings = ["*q; >p a:q b:q 0:q 1:q", "*q; >p a-b0-1:q"];
    assert_doubt("a.dfa", &edges("p a-b0-1 -> q"), ("ambiguous-symbol", "a-b0-1"), &readings);
    assert_doubt(
        "a.dfa",
        &edges("p a，b -> q"),
        ("ambiguous-symbol", "a，b"),
        &["*q; >p a:q b:q", "*q; >p a，b:q"],
    );
    assert_doubt("a.dfa", &edges("p a, ..., z -> q"), ("ambiguous-symbol", "..."), &["*q; >p a:q ...:q z:q"]);
    assert_doubt("a.dfa", &edges("p \\d -> q"), ("ambiguous-symbol", "\\d"), &["*q; >p \\d:q"]);
    assert_plain("a.dfa", &edges("p + - * / -> q"), "*q; >p +:q -:q *:q /:q");
}

#[test]
fn another_way_to_mark_accepting_states_is_doubted() {
    let moore = "state,a,out\n->0,1,0\n1,0,1\n";
    assert_doubt(
        "a.dfa",
        moore,
        ("no-accepting-mark", "out"),
        &[">0 a:1; 1 a:0", ">0 a:1 out:0; 1 a:0 out:1"],
    );
    let starred = ".STATES\ns\nf*\n.TRANSITIONS\ns a f*\n";
    assert_doubt("a.dfa", starred, ("no-accepting-mark", "f*"), &[">s a:f*; *f*"]);
    let mata = |finals: &str| format!("@NFA-explicit\n%Initial p\n%Final {finals}\np a q\nq a p\n");
    assert_doubt(
        "a.mata",
        &mata("p,q"),
        ("ambiguous-text", "p,q"),
        &[">*p a:q; *q a:p", "*p,q; >p a:q; q a:p"],
    );
    assert_doubt(
        "a.mata",
        &mata("true"),
        ("ambiguous-text", "true"),
        &[">*p a:q; *q a:p", "*true; >p a:q; q a:p"],
    );
}

#[test]
fn what_a_format_has_no_place_for_is_doubted() {
    let with_output = jflap(&["a"]).replace("<final/>", "<final/><output>1</output>");
    assert_doubt("a.jff", &with_output, ("ambiguous-text", "<output>1</output>"), &[">p a:q; *q"]);
    assert_doubt(
        "a.jff",
        &jflap(&["a</read><read>b"]),
        ("ambiguous-text", "<read>a</read>"),
        &[">p b:q; *q"],
    );
    assert_plain("a.jff", &jflap(&["a</read><pop/><read>a"]).replacen("<read>a</read>", "", 1), ">p a:q; *q");
    assert_doubt("a.dfa", ".STATES\np\nq!\n.TRANSITIONS\np a q // q\n", ("ambiguous-text", "//"), &[]);
    let continued = "@NFA-explicit\n%Initial p\n%Final p\n%Weights 1 \\\n 2\n";
    assert_doubt("a.mata", continued, ("ambiguous-text", "%Weights"), &[">*p"]);
}

#[test]
fn a_grammars_quotes_ranges_and_unknown_variables_are_doubted() {
    let cases = [
        ("S -> 'a' S | 'b'", "'"),
        ("S -> [a-z]S | 0", "-"),
        ("S -> a·S | b", "·"),
        ("S -> aS | b;", ";"),
        ("S -> aS | b,", ","),
        ("S = aS ∪ {ε}", "{"),
        ("q0 -> a q1 | b q2\nq1 -> a", "q2"),
    ];
    for (text, place) in cases {
        let source = read("a.rg", text);
        assert_doubt("a.rg", text, ("ambiguous-text", place), &[&outline(&source.machine)]);
    }
}

#[test]
fn att_text_printed_afresh_keeps_a_digit_zero() {
    let source = read("a.att", "0 1 0\n1 2 1\n3 3 a\n2\n");
    let smaller = rewrite(&source, "-3").apply(&source.machine);
    let text = source.reprint(&smaller, source.format).unwrap().written.text;
    assert_eq!(reading("a.att", &text), ">0 0:1; 1 1:2; *2");
}

#[test]
fn a_column_of_remarks_beside_single_characters_is_doubted() {
    let table = |heading: &str| format!("state,x,y,{heading}\n->p,p,q,p\n*q,q,p,q\n");
    for heading in ["Output", "Group", "new_name"] {
        let found = crate::support::reading("a.csv", &table(heading));
        assert!(found.starts_with(&format!("ambiguous-text at `{heading}`")), "{found}");
    }
    for text in [table("digit"), table("\"group\""), table("group").replace("x,y", "join,leave")] {
        assert_eq!(read("a.dfa", &text).doubts().count(), 0, "{text}");
    }
}
