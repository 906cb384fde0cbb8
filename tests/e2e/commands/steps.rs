//! `--steps`, the variants of the subset construction, `op remove-epsilon` and `words`.

use std::process::Command;

use serde_json::json;

use crate::support::{Folder, Run, example, has_tool, nerode};

const WITH_EPSILON: &str = "kind: nfa\nstart: p\naccept: r\np a -> p\np ε -> q\nq b -> r\nr ε -> p\n";
const AWKWARD: &str = r#"kind: nfa
start: "\\end{document}"
accept: "a|b" "[x]"
"\\end{document}" "%" -> "a|b" "[x]"
"a|b" "$_&#" -> "<b>`*x*`"
"<b>`*x*`" ε -> "[x]"
"[x]" "^~" -> "é þ 日😀"
"é þ 日😀" "%" -> "a|b"
"#;

fn chain(states: usize) -> String {
    let edges: String = (1..states).map(|state| format!("q{} a -> q{state}\n", state - 1)).collect();
    format!("start: q0\naccept: q{}\n{edges}", states - 1)
}

fn with<'a>(arguments: &[&'a str], more: &[&'a str]) -> Vec<&'a str> {
    [arguments, more].concat()
}

const COMMANDS: [&[&str]; 6] = [
    &["minimize", "-"],
    &["op", "determinize", "-"],
    &["op", "determinize", "-", "--all"],
    &["op", "xor", "-", "re:(ab)*"],
    &["convert", "-", "--to", "regex"],
    &["convert", "-", "--to", "regex-textbook"],
];

#[test]
fn the_working_ends_in_the_result_without_it() {
    for input in [WITH_EPSILON, AWKWARD, &example("six-to-four.dfa"), "start: p\np a -> q\n"] {
        for command in COMMANDS {
            let result = nerode(command, input).ok();
            let text = nerode(&with(command, &["--steps"]), input).ok();
            assert!(text.ends_with(&format!("\nResult\n------\n\n{result}")), "{text}");
            let markdown = nerode(&with(command, &["--steps", "markdown"]), input).ok();
            assert!(markdown.ends_with(&format!("```\n{result}```\n")), "{markdown}");
        }
    }
}

#[test]
fn the_last_table_of_minimize_is_its_result() {
    let inputs = [
        "start: p\naccept: q r\np b -> q\np a -> r\nq a -> d\nd a -> d\nlost a -> p\n",
        "start: p\naccept: q\np a b -> q\nq a b -> d\nd a b -> e\ne a b -> d\n",
        "start: p\np a -> q\nq a -> p\n",
        WITH_EPSILON,
    ];
    for input in inputs {
        for flags in [&[][..], &["--trim"], &["--complete"], &["--canonical"], &["--canonical", "--complete"]]
        {
            let command = with(&["minimize", "-", "--to", "table", "--steps=markdown"], flags);
            let markdown = nerode(&command, input).ok();
            let (_, last) = markdown.split_once("## The minimal automaton").unwrap();
            let (working, result) = last.split_once("```\n").unwrap();
            let mut shown = Vec::new();
            for line in working.lines().filter(|line| line.starts_with("| ")).skip(1) {
                let line = line.replace('→', "->").replace("\\*", " *");
                let mut cells: Vec<&str> = line.split('|').collect();
                assert!(cells.remove(3).contains('{'), "{markdown}");
                shown.push(cells.concat().replace(' ', ""));
            }
            let rows = result
                .lines()
                .filter(|line| !line.starts_with('`') && !line.contains(':') && !line.is_empty())
                .skip(1);
            let mut rows: Vec<String> = rows.map(|row| row.replace(' ', "")).collect();
            rows.sort();
            shown.sort();
            assert_eq!(shown, rows, "{markdown}");
        }
    }
}

#[test]
fn a_file_gets_the_result_and_the_terminal_the_working() {
    let folder = Folder::with(&[("a.dfa", &example("six-to-four.dfa"))]);
    let result = folder.nerode(&["minimize", "a.dfa"]).ok();
    let working = folder.nerode(&["minimize", "--steps", "a.dfa", "-o", "b.dfa"]).ok();
    assert!(working.contains("The minimal automaton") && !working.contains("Result"));
    assert_eq!(folder.nerode(&["minimize", "a.dfa", "--in-place", "--steps", "text"]).ok(), working);
    assert_eq!([folder.read("a.dfa"), folder.read("b.dfa")], [result.as_str(); 2]);
    assert!(
        !folder.nerode(&["op", "determinize", "a.dfa", "--steps", "-o", "c.dfa"]).ok().contains("Result")
    );
    assert_eq!(folder.read("c.dfa"), folder.nerode(&["op", "determinize", "a.dfa"]).ok());
}

#[test]
fn a_shorter_expression_is_given_beside_that_of_the_steps() {
    let text = nerode(&["convert", "contains-aba-subsets.dfa", "--to", "regex", "--steps"], "").ok();
    assert!(text.contains("gives a shorter expression"), "{text}");
    assert!(!nerode(&["convert", "re:a", "--to", "regex", "--steps"], "").ok().contains("Nerode also"));
}

#[test]
fn names_stay_text_in_markdown() {
    for command in COMMANDS {
        let markdown = nerode(&with(command, &["--steps=markdown"]), AWKWARD).ok();
        let (working, _) = markdown.split_once("\n```").unwrap();
        assert!(
            !working.contains("<b>") && !working.contains("a|b") && !working.contains("*x*"),
            "{working}"
        );
    }
}

#[test]
fn the_latex_compiles() {
    if !has_tool("pdflatex") {
        return;
    }
    let mut documents =
        Vec::from(COMMANDS.map(|command| nerode(&with(command, &["--steps=latex"]), AWKWARD).ok()));
    documents.push(nerode(&["minimize", "-", "--steps=latex"], &chain(40)).ok());
    let names = "start: q₀′\naccept: Ω²\nq₀′ σ π -> řĀčďěğİıłňőœśşťůűźżž\nřĀčďěğİıłňőœśşťůűźżž σ -> Ω²\n";
    documents.push(nerode(&["minimize", "-", "--steps=tex"], names).ok());
    assert!(!documents[documents.len() - 1].contains("U+"));
    for document in documents {
        let folder = Folder::with(&[("steps.tex", &document)]);
        let mut pdflatex = Command::new("pdflatex");
        pdflatex.args(["-halt-on-error", "-no-shell-escape", "steps.tex"]).current_dir(folder.path(""));
        let log = Run::of(&mut pdflatex, "").ok();
        assert!(!log.contains("Overfull"), "{log}");
    }
}

#[test]
fn too_much_working_is_refused_with_its_limit() {
    let refusal = |command: &[&str], input: &str| nerode(&with(command, &["--steps"]), input).refusal();
    assert!(refusal(COMMANDS[0], &chain(61)).contains("61 reachable states pass the limit of 60"));
    assert!(refusal(COMMANDS[1], &chain(257)).contains("257 states pass the limit of 256"));
    assert!(refusal(COMMANDS[2], &chain(9)).contains("the subsets pass the limit of 256"));
    assert!(refusal(COMMANDS[4], &chain(61)).contains("61 states pass the limit of 60"));
    assert!(
        refusal(&["op", "xor", "re:(a{17})*", "re:(a{19})*"], "").contains("pairs pass the limit of 256")
    );
    assert!(refusal(COMMANDS[0], &format!("start: {}\n", "p".repeat(201))).contains("limit of 200"));
    assert!(nerode(COMMANDS[2], &chain(40)).refusal().contains("`--max-states`"));
}

#[test]
fn a_flag_that_does_not_apply_is_refused() {
    assert!(nerode(&["op", "star", "re:a", "--steps"], "").refusal().contains("not with `star`"));
    assert!(nerode(&["op", "star", "re:a", "--all"], "").refusal().contains("not with `star`"));
    assert!(nerode(&["convert", "re:a", "--to", "dot", "--steps"], "").refusal().contains("`--to regex`"));
}

#[test]
fn the_variants_keep_the_language_and_have_their_states() {
    let folder = Folder::with(&[("a.nfa", WITH_EPSILON)]);
    let cases: [(&[&str], u32, bool); 3] = [
        (&["determinize", "--complete"], 2, true),
        (&["determinize", "--all"], 8, true),
        (&["remove-epsilon"], 3, false),
    ];
    for (operation, states, is_complete) in cases {
        let result = folder.nerode(&with(&with(&["op"], operation), &["a.nfa"])).ok();
        assert!(!result.contains('ε'));
        folder.write("b", &result);
        folder.nerode(&["equiv", "a.nfa", "b"]).ok();
        let info = folder.nerode(&["info", "b", "--format", "json"]).json();
        assert_eq!(info["states"], states, "{result}");
        assert!(!is_complete || info["complete"] == true);
    }
    for format in ["table", "edges"] {
        let result = nerode(&["op", "determinize", "-", "--complete", "--to", format], &chain(2)).ok();
        let info = nerode(&["info", "-", "--format", "json"], &result).json();
        assert_eq!(
            json!([info["states"], info["complete"], info["doubts"]]),
            json!([3, true, []]),
            "{result}"
        );
    }
}

#[test]
fn words_come_in_order_and_their_end_is_told() {
    let run = nerode(&["words", "re:(a|b)?", "-n", "3"], "");
    assert_eq!(run.err, "note: that is all: the language has 3 words\n");
    assert_eq!(run.ok(), "ε\na\nb\n");
    let json = nerode(&["words", "re:(a|b)?", "--count", "2", "--format", "json"], "").json();
    assert_eq!(json, json!({"words": [[], ["a"]], "more": true, "doubts": []}));
    let empty = nerode(&["words", "re:∅"], "");
    assert_eq!(empty.err, "note: the language is empty\n");
    assert_eq!(empty.ok(), "");
    // Its DFA has 2⁴¹ states.
    assert_eq!(
        nerode(&["words", "re:(a|b)*a(a|b){40}", "-n", "2"], "").ok(),
        format!("{0}a\n{0}b\n", "a".repeat(40))
    );
    let refusal = nerode(&["words", "re:a*", "-n", "999999999999", "--max-states", "10"], "").refusal();
    assert!(refusal.contains("`--max-states`"));
}
