use expect_test::expect;
use serde_json::{Value, json};

use crate::support::{Client, Folder, apply, at, example, nerode};

/// Each has three states, the last of which is the twin of the second.
const EXAMPLES: [&str; 8] = [
    "redundant.jff",
    "redundant.dot",
    "redundant.mata",
    "redundant.rg",
    "redundant-cs241.dfa",
    "redundant-counted.dfa",
    "redundant-sets.dfa",
    "redundant-sections.dfa",
];

/// A twin, a dead state, an unreachable one and a missing transition.
const FLAWED: &str = "start: p\naccept: q r\np a -> q\np b -> r\nq a -> dead\nr a -> dead\nlost a -> p\n";
const NONDETERMINISTIC: &str = "kind: nfa\nstart: p\naccept: q\np a b -> p\np a -> q\nlost a -> q\n";

/// The title and the result of each action that is offered anywhere in a file.
fn actions(client: &mut Client, uri: &str, text: &str) -> Vec<(String, String)> {
    client.open(uri, text);
    let whole =
        json!({"start": {"line": 0, "character": 0}, "end": {"line": text.lines().count(), "character": 0}});
    let outcome = |action: &Value| {
        let edit = &action["edit"];
        let edits = edit["changes"].get(uri).unwrap_or(&edit["documentChanges"][0]["edits"]);
        (action["title"].as_str().unwrap().to_owned(), apply(text, edits))
    };
    client.code_actions(uri, &whole).iter().map(outcome).collect()
}

#[test]
fn each_example_has_a_warning_and_a_hover_on_its_twin() {
    let mut client = Client::start();
    let folder = Folder::with(&[]);
    for file in EXAMPLES {
        let uri = folder.uri(file);
        let diagnostics = client.open(&uri, &example(&format!("formats/{file}")));
        let [warning] = &diagnostics[..] else { panic!("{file}: {diagnostics:?}") };
        assert_eq!(warning["code"], "equivalent-states", "{file}");
        let [line, column] =
            ["line", "character"].map(|key| warning["range"]["start"][key].as_u64().unwrap() as u32);
        let hover = client.result("textDocument/hover", at(&uri, line, column));
        assert!(
            hover.to_string().contains(if file.ends_with(".rg") { "{ A, B }" } else { "{ q1, q2 }" }),
            "{hover}"
        );
    }
}

#[test]
fn every_action_keeps_the_language_in_every_format() {
    let mut client = Client::start();
    let folder = Folder::with(&[]);
    let flawed = ["Replace with quotient", "Merge", "Remove unreachable", "Remove dead", "Convert to table"];
    let flawed = (FLAWED, &flawed[..]);
    for format in
        ["jff", "dot", "mata", "cs241", "counted", "sets", "sections", "att", "grammar", "equations"]
    {
        for (index, (automaton, wanted)) in
            [flawed, (NONDETERMINISTIC, &["Determinize"])].into_iter().enumerate()
        {
            let file = format!("{format}{index}");
            let text = nerode(&["convert", "-", "--to", format], automaton).ok();
            folder.write(&file, &text);
            let actions = actions(&mut client, &folder.uri(&file), &text);
            for (title, result) in &actions {
                folder.write("result", result);
                assert_eq!(folder.nerode(&["equiv", &file, "result"]).code, 0, "{title}\n{text}\n{result}");
            }
            // That format's DFAs are complete, and so keep their dead state.
            for start in wanted.iter().filter(|&&start| format != "sets" || start != "Remove dead") {
                assert!(actions.iter().any(|(title, _)| title.starts_with(start)), "{format} lacks {start}");
            }
        }
    }
}

#[test]
fn no_action_loses_a_comment() {
    let mut client = Client::start();
    let folder = Folder::with(&[]);
    for file in EXAMPLES {
        let text = example(&format!("formats/{file}"));
        // The second text is nondeterministic, where the format spells that so simply.
        for (name, text) in [
            (file.into(), text.clone()),
            (format!("n-{file}"), text.replace("q0 b", "q0 a").replace(">b<", ">a<")),
        ] {
            for (title, result) in actions(&mut client, &folder.uri(&name), &text) {
                for words in ["Words of odd length", "the twin", "seen a", "a ab abb"] {
                    assert_eq!(text.contains(words), result.contains(words), "{name}: {title}\n{result}");
                }
            }
        }
    }
}

#[test]
fn the_quotient_changes_only_what_it_must() {
    let quotient = |file: &str| nerode(&["minimize", &format!("formats/{file}")], "").ok();
    expect![[r#"
        <?xml version="1.0" encoding="UTF-8" standalone="no"?><!--Created with JFLAP 7.1.--><structure>
        	<type>fa</type>
        	<automaton>
        		<!--The list of states.-->
        		<state id="0" name="q0">
        			<x>80.0</x>
        			<y>140.0</y>
        			<initial/>
        		</state>
        		<state id="1" name="q1">
        			<x>240.0</x>
        			<y>70.0</y>
        			<label>seen a</label>
        			<final/>
        		</state>
        		<!--The list of transitions.-->
        		<transition>
        			<from>0</from>
        			<to>1</to>
        			<read>a</read>
        		</transition>
        		<transition>
        			<from>0</from>
        			<to>1</to>
        			<read>b</read>
        		</transition>
        		<transition>
        			<from>1</from>
        			<to>0</to>
        			<read>a</read>
        		</transition>
        		<transition>
        			<from>1</from>
        			<to>0</to>
        			<read>b</read>
        		</transition>
        		<note>
        			<text>Words of odd length</text>
        			<x>60.0</x>
        			<y>280.0</y>
        		</note>
        	</automaton>
        </structure>
        ----
        // Words of odd length
        digraph odd {
            rankdir=LR;
            node [shape=doublecircle]; q1;
            node [shape=circle];
            __start0 [label="", shape=none];
            __start0 -> q0;
            q1 [color=blue, label=<q<sub>1</sub>>];
            q0 -> q1 [label="a"];
            q0 -> q1 [label="b"]; /* the twin */
            {q1} -> q0:n [label="a, " + "b"];
        }
        ----
        # Words of odd length
        @NFA-explicit
        %Alphabet-auto
        %Initial q0
        %Final q1
        q0 a q1
        q0 b q1
        q1 a q0
        q1 b q0
        # the twin
        ----
        # Words of odd length
        S -> aA | bA
        A -> aS | bS | ε
        # the twin
        ----
        .ALPHABET
        a b
        .STATES
        q0
        q1!
        .TRANSITIONS
        q0 a q1
        q0 b q1
        q1 a-b q0
        .INPUT
        a ab abb
        ----
        // Words of odd length
        2
        a
        b
        2
        q0
        q1
        // the twin
        q0
        1
        q1
        4
        q0 a q1
        q0 b q1
        q1 a q0
        q1 b q0
        ----
        // Words of odd length
        states = {q0, q1}
        input_alphabet = {a, b}
        start_state = q0
        accept_states = {q1}
        delta =
            q0,a -> q1;
            q0,b -> q1;
            q1,a -> q0; q1,b -> q0;
            // the twin
        ----
        #states
        q0
        q1
        #initial
        q0
        #accepting
        q1
        #alphabet
        a
        b
        #transitions
        q0:a>q1
        q0:b>q1
        q1:a,b>q0
    "#]]
    .assert_eq(&EXAMPLES.map(quotient).join("----\n"));
}

#[test]
fn convert_carries_comments_over_or_says_that_it_cannot() {
    let convert = |format| nerode(&["convert", "formats/redundant.jff", "--to", format], "");
    let table = convert("table");
    let att = convert("att");
    assert!(table.err.contains("input's styles are not carried over") && !table.err.contains("comments"));
    assert!(table.out.contains("\n# positions: q0 "));
    assert!(att.err.contains("positions and styles are not carried over"));
    assert!(table.ok().starts_with("# Words of odd length\n# q1: seen a\n"));
    assert!(att.err.contains("comments are not carried over"));
}
