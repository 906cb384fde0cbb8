//! Drawing in JFLAP's files and in DOT, and carrying positions from one format to another.

use std::collections::{BTreeMap, BTreeSet};

use expect_test::expect;
use nerode_automata::{StateId, SymbolId};
use nerode_syntax::drawing::Point;
use nerode_syntax::{Source, Stroke, Transitions, print};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::support::{examples, format, outline, problems, read};

type Edge = (String, Option<String>, String);

/// An automaton as plain sets. A JFLAP label of several symbols is one symbol.
#[derive(Clone, Debug, Default, PartialEq)]
struct Model {
    states: BTreeSet<String>,
    starts: BTreeSet<String>,
    accepting: BTreeSet<String>,
    edges: BTreeSet<Edge>,
}

fn set(members: &mut BTreeSet<String>, state: &str, is_member: bool) {
    members.remove(state);
    members.extend(is_member.then(|| state.to_owned()));
}

impl Model {
    fn of(source: &Source) -> Self {
        let machine = &source.machine;
        let automaton = &machine.automaton;
        let mut model = Self::default();
        for state in source.shown_states() {
            let name = machine.state(state);
            model.states.insert(name.into());
            set(&mut model.starts, name, automaton.starts().contains(&state));
            set(&mut model.accepting, name, automaton.is_accepting(state));
            for mut edge in automaton.edges(state) {
                let mut word =
                    (edge.symbol != SymbolId::EPSILON).then(|| machine.symbol(edge.symbol).to_owned());
                while !source.is_shown(edge.target) {
                    edge = &automaton.edges(edge.target)[0];
                    word = word.map(|word| word + machine.symbol(edge.symbol));
                }
                model.edges.insert((name.into(), word, machine.state(edge.target).into()));
            }
        }
        model
    }

    fn apply(&mut self, stroke: &Stroke) {
        let edges = |it: &Transitions, to: &String| -> Vec<Edge> {
            it.symbols.iter().map(|symbol| (it.from.clone(), symbol.clone(), to.clone())).collect()
        };
        match stroke {
            Stroke::AddState { name, .. } => set(&mut self.states, name, true),
            Stroke::Rename { state, name } => {
                let renamed = |old: &String| if old == state { name.clone() } else { old.clone() };
                for members in [&mut self.states, &mut self.starts, &mut self.accepting] {
                    *members = members.iter().map(renamed).collect();
                }
                self.edges =
                    self.edges.iter().map(|it| (renamed(&it.0), it.1.clone(), renamed(&it.2))).collect();
            }
            Stroke::SetAccepting { state, accepts } => set(&mut self.accepting, state, *accepts),
            Stroke::MoveStart { state } => self.starts = [state.clone()].into(),
            Stroke::SetStart { state, starts } => set(&mut self.starts, state, *starts),
            Stroke::RemoveState { state } => {
                for members in [&mut self.states, &mut self.starts, &mut self.accepting] {
                    members.remove(state);
                }
                self.edges.retain(|(from, _, to)| from != state && to != state);
            }
            Stroke::Add(it) => self.edges.extend(edges(it, &it.to)),
            Stroke::Remove(it) => self.edges.retain(|edge| !edges(it, &it.to).contains(edge)),
            Stroke::SetOutput { .. } | Stroke::Respond { .. } => unreachable!("an acceptor has no outputs"),
            Stroke::Relabel { transitions, symbols } => {
                self.apply(&Stroke::Remove(transitions.clone()));
                self.apply(&Stroke::Add(Transitions { symbols: symbols.clone(), ..transitions.clone() }));
            }
            Stroke::Redirect { transitions, target } => {
                self.apply(&Stroke::Remove(transitions.clone()));
                self.edges.extend(edges(transitions, target));
            }
            Stroke::Caption { .. }
            | Stroke::DeclareNfa
            | Stroke::DropAlphabet
            | Stroke::Place(_)
            | Stroke::Unplace(_) => {}
        }
    }

    /// `None` if the dice ask for what a stroke may not.
    fn random_stroke(&self, dice: &mut TestRng, is_dot: bool) -> Option<Stroke> {
        let name =
            pick(dice, ["p", "q", "r", "7", "a b", "<&\"", "start", "node", "é"].into_iter())?.to_owned();
        let position = Point::new(f64::from(dice.next_u32() % 900), f64::from(dice.next_u32() % 600));
        let is_new = !self.states.contains(&name);
        let kind = dice.next_u32() % 16;
        if kind < 2 {
            return is_new.then_some(Stroke::AddState { name, position });
        }
        let state = pick(dice, self.states.iter())?.clone();
        let other = pick(dice, self.states.iter())?.clone();
        let coin = dice.next_u32().is_multiple_of(2);
        let names = ["a", "b", "0", "", ",", "<", "\"", "go on"];
        let names = names.into_iter().filter(|name| is_dot || name.len() < 2);
        let chosen: BTreeSet<_> = [pick(dice, names.clone())?, pick(dice, names)?].into();
        let lacking = |from: &String, to: &String| {
            let mut symbols: Vec<_> =
                chosen.iter().map(|it| (!it.is_empty()).then(|| it.to_string())).collect();
            symbols.retain(|it| !self.edges.contains(&(from.clone(), it.clone(), to.clone())));
            Some(symbols).filter(|symbols| !symbols.is_empty())
        };
        Some(match kind {
            2 if is_new => Stroke::Rename { state, name },
            3 => Stroke::SetAccepting { state, accepts: coin },
            4 => Stroke::MoveStart { state },
            5 => Stroke::SetStart { state, starts: coin && (is_dot || self.starts.is_empty()) },
            6 => Stroke::RemoveState { state },
            7..=9 => Stroke::Add(Transitions { symbols: lacking(&state, &other)?, from: state, to: other }),
            10 | 11 | 14 | 15 => {
                let (from, symbol, to) = pick(dice, self.edges.iter())?.clone();
                let arrow =
                    self.edges.iter().filter(|it| it.0 == from && it.2 == to && (coin || it.1 == symbol));
                let symbols: Vec<_> = arrow.map(|it| it.1.clone()).collect();
                let is_free =
                    symbols.iter().all(|it| !self.edges.contains(&(from.clone(), it.clone(), other.clone())));
                let transitions = Transitions { from, to, symbols };
                if kind == 11 && is_free {
                    Stroke::Redirect { transitions, target: other }
                } else if kind >= 14 {
                    Stroke::Relabel { symbols: lacking(&transitions.from, &transitions.to)?, transitions }
                } else {
                    Stroke::Remove(transitions)
                }
            }
            12 => Stroke::Place(vec![(state, position)]),
            13 if coin => Stroke::Unplace(vec![(state, position)]),
            _ => return None,
        })
    }
}

fn pick<T>(dice: &mut TestRng, mut choices: impl Iterator<Item = T> + Clone) -> Option<T> {
    let index = (dice.next_u32() as usize).checked_rem(choices.clone().count())?;
    choices.nth(index)
}

fn positions(source: &Source) -> BTreeMap<String, Point> {
    let sketch = source.sketch();
    let placed = |state| Some((source.machine.state(state).to_owned(), sketch.position(state)?));
    source.shown_states().filter_map(placed).collect()
}

fn scribble(file: &str, text: &str, seed: u8) {
    let mut dice = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
    let mut source = read(file, text);
    let mut model = Model::of(&source);
    for _ in 0..50 {
        let Some(stroke) = model.random_stroke(&mut dice, file.ends_with("dot")) else { continue };
        let drawn = source.draw(std::slice::from_ref(&stroke));
        let result = drawn.unwrap_or_else(|why| panic!("{}: {stroke:?}\n{}", why.0, source.text())).result;
        let story = format!("{stroke:?}\n{}\n{}", source.text(), result.text());
        model.apply(&stroke);
        assert_eq!(Model::of(&result), model, "{story}");
        assert!(result.can_draw() && result.is_automaton && result.format == source.format, "{story}");
        let mut expected = positions(&source);
        if let Stroke::Place(places) = &stroke {
            expected.extend(places.iter().cloned());
        }
        expected.retain(|state, _| model.states.contains(state) && !matches!(stroke, Stroke::Unplace(_)));
        let found = positions(&result);
        assert!(expected.iter().all(|(state, point)| found.get(state) == Some(point)), "{story}");
        source = result;
    }
}

const WINDOWS: &str = "<?xml version=\"1.0\"?><!--Created with JFLAP 7.1.--><structure>&#13;
  <type>fa</type>&#13;
  <automaton>&#13;
    <!--The list of states.-->&#13;
    <state id=\"0\" name=\"p\">&#13;
      <x>60.25</x>&#13;
      <y>90</y>&#13;
      <label>even</label>&#13;
      <initial/>&#13;
    </state>&#13;
    <state id=\"2\" name=\"q\">&#13;
      <x>200.0</x>&#13;
      <y>90.0</y>&#13;
    </state>&#13;
    <!--The list of transitions.-->&#13;
    <transition>&#13;
      <from>0</from>&#13;
      <to>2</to>&#13;
      <controlx>5</controlx>&#13;
      <read>xy</read>&#13;
    </transition>&#13;
    <transition>&#13;
      <from>2</from>&#13;
      <to>2</to>&#13;
      <read>[1-5]</read>&#13;
    </transition>&#13;
    <note>&#13;
      <text>mine</text>&#13;
      <x>10.0</x>&#13;
      <y>20.0</y>&#13;
    </note>&#13;
  </automaton>&#13;
</structure>";

const BY_HAND: [&str; 7] = [
    "digraph {\n  node [shape=doublecircle]; C D;\n  node [shape=circle];\n  A -> B -> C [label=\"a,b\"];\n  C -> {A D} [label=\"c-h\"];\n}\n",
    "digraph { node [shape=point]; i; node [shape=circle]; i -> A; A -> B [label=a, dir=both]; B [peripheries=2] }",
    "digraph {\n  A [initial=true pos=\"0,0!\"]\n  B [accepting=true shape=doublecircle pos=\"1.5,1!\"]\n  edge [label=a]\n  A -> B\n  B -> A [dir=back label=b]\n}\n",
    "strict digraph {\n  start -> A;\n  A -> B [label=\"a\"];\n  B [shape=doublecircle];\n}\n",
    "digraph g {\ns0 [label=\"s0\"];\ns1 [label=\"s1\", shape=doublecircle];\ns0 -> s1 [label=\"a\"];\n__start0 [label=\"\", shape=none];\n__start0 -> s0 [label=\"\"];\n}\n",
    "digraph {\r\n\tsubgraph cluster_a { A; B [shape=doublecircle]; A -> B [label=<a>]; }\r\n\tB -> B [label=\"λ\"]; // stays\r\n}\r\n",
    "digraph { initial=none }",
];

#[test]
fn random_strokes_do_what_they_do_to_plain_sets() {
    let machine = read("a.nfa", "start: p\naccept: r\np a b -> q\nq ε -> r\nr a -> p r\n").into_machine();
    let printed = |name| (format!("a.{name}"), print(&machine, format(name)).unwrap().text);
    let mut files = Vec::from(["jff", "jflap", "dot"].map(printed));
    files.extend(
        examples()
            .into_iter()
            .filter(|(file, _)| [".jff", ".jflap", ".dot"].iter().any(|it| file.ends_with(it))),
    );
    let on_one_line = WINDOWS.replace("&#13;\n", "");
    let twins = WINDOWS.replace("name=\"q\"", "name=\"p\"");
    files.extend([WINDOWS, &on_one_line, &twins, ""].map(|text| ("a.jff".into(), text.into())));
    files.extend(BY_HAND.map(|text| ("a.dot".into(), text.into())));
    for (file, text) in &files {
        for seed in 0..3 {
            scribble(file, text, seed);
        }
    }
}

fn arrow(from: &str, symbols: &[&str], to: &str) -> Transitions {
    Transitions {
        from: from.into(),
        to: to.into(),
        symbols: symbols.iter().map(|&it| Some(it.into())).collect(),
    }
}

fn place(state: &str, x: f64, y: f64) -> Stroke {
    Stroke::Place(vec![(state.into(), Point::new(x, y))])
}

fn drawn(file: &str, text: &str, strokes: &[Stroke]) -> String {
    read(file, text).draw(strokes).map_or_else(|refusal| refusal.0, |edited| edited.result.into_text())
}

#[test]
fn a_jflap_file_that_is_dragged_and_edited_keeps_all_its_other_bytes() {
    let strokes = [
        place("p", 60.25, 140.0),
        Stroke::SetAccepting { state: "q".into(), accepts: true },
        Stroke::AddState { name: "r".into(), position: Point::new(300.0, 50.0) },
        Stroke::Redirect { transitions: arrow("p", &["xy"], "q"), target: "r".into() },
        Stroke::Remove(arrow("q", &["5"], "q")),
    ];
    let state_r = "<final/>&#13;\n    </state>&#13;\n    <state id=\"1\" name=\"r\">&#13;\n      <x>300.0</x>&#13;\n      <y>50.0</y>";
    let expected = WINDOWS
        .replace("<y>90.0</y>", &format!("<y>90.0</y>&#13;\n      {state_r}"))
        .replace("<y>90</y>", "<y>140.0</y>")
        .replacen("<to>2</to>", "<to>1</to>", 1)
        .replace("[1-5]", "[1-4]");
    assert_eq!(drawn("a.jff", WINDOWS, &strokes), expected);
    let there_and_back = [
        Stroke::AddState { name: "r".into(), position: Point::default() },
        Stroke::Add(arrow("p", &["a"], "r")),
        Stroke::RemoveState { state: "r".into() },
    ];
    assert_eq!(drawn("a.jff", WINDOWS, &there_and_back), WINDOWS);
}

#[test]
fn jflap_refuses_what_it_cannot_hold() {
    let refusal = |stroke| drawn("a.jff", WINDOWS, &[stroke]);
    expect!["JFLAP cannot hold the symbol `go`: it reads a label a character at a time"]
        .assert_eq(&refusal(Stroke::Add(arrow("p", &["go"], "p"))));
    expect!["JFLAP has one start state, and that is `p`"]
        .assert_eq(&refusal(Stroke::SetStart { state: "q".into(), starts: true }));
}

#[test]
fn a_graph_is_edited_in_its_own_manner() {
    let strokes = [
        Stroke::AddState { name: "s2".into(), position: Point::default() },
        Stroke::Add(arrow("s1", &["a", "b"], "s2")),
        Stroke::SetAccepting { state: "s2".into(), accepts: true },
        Stroke::MoveStart { state: "s1".into() },
    ];
    expect![[r#"
        digraph g {
        s0 [label="s0"];
        s1 [label="s1", shape=doublecircle];
        s2 [label="s2", shape=doublecircle];
        s0 -> s1 [label="a"];
        s1 -> s2 [label="a"];
        s1 -> s2 [label="b"];
        __start0 [label="", shape=none];
        __start0 -> s1 [label=""];
        }
    "#]]
    .assert_eq(&drawn("a.dot", BY_HAND[4], &strokes));
    let strokes = [
        Stroke::Remove(arrow("C", &["f"], "D")),
        Stroke::Add(arrow("A", &["z"], "B")),
        Stroke::MoveStart { state: "B".into() },
        place("A", 10.0, 20.0),
    ];
    expect![[r#"
        digraph {
          inputscale=72;
          node [shape=doublecircle]; C D;
          node [shape=circle];
          A -> B -> C [label="a,b"];
          C -> A [label="c-h"]; C -> D [label="c-e,g,h"];
          A -> B [label="z"];
          __start0 [label="", shape=none];
          __start0 -> B;
          A [pos="10,-20!"];
        }
    "#]]
    .assert_eq(&drawn("a.dot", BY_HAND[0], &strokes));
    let there_and_back = [place("s0", 10.0, 20.0), Stroke::Unplace(Vec::new())];
    assert_eq!(drawn("a.dot", BY_HAND[4], &there_and_back), BY_HAND[4]);
}

#[test]
fn pos_is_in_points_or_inches_and_its_y_grows_upwards() {
    for (setting, pos, expected) in [
        ("", "1.5,2!", (108.0, -144.0)),
        ("", "150,20", (150.0, -20.0)),
        ("graph [bb=\"0,0,54,36\"];", "27,18", (27.0, -18.0)),
        ("inputscale=2;", "1,-1,7", (36.0, 36.0)),
    ] {
        let source = read("a.dot", &format!("digraph {{ {setting} __start0 -> p; p [pos=\"{pos}\"] }}"));
        assert_eq!(positions(&source)["p"], Point::new(expected.0, expected.1), "{setting} {pos}");
    }
}

#[test]
fn positions_and_notes_are_carried_to_other_formats() {
    let source = read("a.jff", &WINDOWS.replace("xy", "x").replace("60.25", "60"));
    let notes = |source: &Source| source.sketch().notes.into_iter().map(|it| it.text).collect::<Vec<_>>();
    assert_eq!(notes(&source), ["even", "mine"]);
    for name in ["jff", "jflap", "dot", "edges", "table", "tikz"] {
        let text = source.reprint(&source.machine, format(name)).unwrap().written.text;
        let result = read(&format!("a.{}", format(name).endings()[0]), &text);
        assert_eq!(outline(&result.machine), outline(&source.machine), "{}", problems(&result));
        let found = positions(&result);
        assert_eq!(found["q"] - found["p"], Point::new(140.0, 0.0), "{text}");
        assert_eq!([text.matches("mine").count(), text.matches("even").count()], [1, 1], "{text}");
        let back = read("a.jff", &result.reprint(&result.machine, format("jff")).unwrap().written.text);
        assert!(positions(&back).values().all(|point| point.x > 0.0 && point.y > 0.0), "{}", back.text());
    }
}

#[test]
fn a_state_whose_label_tells_its_name_is_neither_a_legend_nor_renamed() {
    let text =
        "digraph { start -> p; p [shape=doublecircle]; subgraph cluster_a { __state0 [label=start] } }";
    assert_eq!(outline(&read("a.dot", text).machine), ">*p; start");
}

fn relabel(from: &str, old: &[&str], to: &str, new: &[&str]) -> Stroke {
    Stroke::Relabel { transitions: arrow(from, old, to), symbols: arrow(from, new, to).symbols }
}

#[test]
fn a_relabelled_edge_keeps_its_attributes() {
    let graph =
        |edges: &str| format!("digraph {{\n  __start0 -> p;\n  q [shape=doublecircle];\n  {edges}\n}}\n");
    for edges in [
        "p -> q [color=red, label=\"x\"]; // why\n  p -> q [label=\"b\", color=blue];",
        "p -> q [label=\"x\", style=dashed];\n  p -> q [label=\"b,c\"];",
        "subgraph { edge [color=red]; q -> p [dir=back, label=\"x\"]; }",
    ] {
        let after = drawn("a.dot", &graph(edges), &[relabel("p", &["x"], "q", &["y"])]);
        assert_eq!(after, graph(&edges.replace('x', "y")));
    }
    let chain =
        drawn("a.dot", &graph("p -> q -> p [label=x, color=red];"), &[relabel("p", &["x"], "q", &["y"])]);
    assert_eq!(chain, graph("p -> q [label=\"y\", color=red]; q -> p [label=x, color=red];"));
    assert_eq!(
        drawn("a.jff", WINDOWS, &[relabel("p", &["xy"], "q", &["x"])]),
        WINDOWS.replace(">xy<", ">x<")
    );
}

#[test]
fn a_node_is_drawn_with_the_first_line_of_its_label_and_the_rest_stays() {
    let graph = |id: &str, label: &str| {
        format!(
            "digraph {{ __start0 -> {id}; {id} [shape=doublecircle, label={label}]; {id} -> z [label=a] }}"
        )
    };
    let caption = [Stroke::Caption { state: "p".into(), caption: "a b".into() }];
    for (label, shown, edited) in [
        ("even", "even", "\"a b\""),
        ("\"even\\nso far\"", "even", "\"a b\\nso far\""),
        ("<q<sub>0</sub>>", "q0", "\"a b\""),
    ] {
        let source = read("a.dot", &graph("p", label));
        assert_eq!(source.captions(&[StateId(0)]), [Some(shown.to_owned())]);
        assert_eq!(drawn("a.dot", source.text(), &caption), graph("p", edited));
    }
    for label in ["p", "\"\"", "\"\\N\"", "\"p\\nso far\"", "\"p/1\""] {
        assert_eq!(read("a.dot", &graph("p", label)).captions(&[StateId(0)]), [None], "{label}");
    }
    let rename = |name: &str| [Stroke::Rename { state: "p".into(), name: name.into() }];
    assert_eq!(drawn("a.dot", &graph("p", "\"p/1\""), &rename("r")), graph("r", "\"r/1\""));
    assert_eq!(
        drawn("a.dot", &graph("p", "\"p\\nso far\""), &rename("a b")),
        graph("\"a b\"", "\"a b\\nso far\"")
    );
}

#[test]
fn control_points_go_with_their_states() {
    let seven = |q: [&str; 2], bend: [i32; 2], ring: [i32; 2]| {
        let control =
            |[x, y]: [i32; 2]| format!("<controlx>{x}</controlx><controly>{y}</controly><read>a</read>");
        format!(
            "<structure><type>fa</type><state id=\"0\" name=\"p\"><x>100.0</x><y>100.0</y><initial/></state>\
             <state id=\"1\" name=\"q\"><x>{}</x><y>{}</y></state>\
             <transition><from>0</from><to>1</to>{}</transition>\
             <transition><from>1</from><to>1</to>{}</transition></structure>",
            q[0],
            q[1],
            control(bend),
            control(ring)
        )
    };
    let before = seven(["300.0", "100.0"], [200, 70], [300, 40]);
    assert_eq!(
        drawn("a.jff", &before, &[place("q", 100.0, 401.0)]),
        seven(["100.0", "401.0"], [130, 251], [100, 341])
    );
    let redirect = Stroke::Redirect { transitions: arrow("p", &["a"], "q"), target: "p".into() };
    assert_eq!(drawn("a.jff", &before, &[redirect]).matches("<control").count(), 2);

    let eight = |q: &str| {
        let source = read(
            "a.dfa",
            &format!("start: p\np a -> q\nq a -> q\nq b -> p\n# positions: p 100,100  q {q}\n"),
        );
        source.reprint(&source.machine, format("jflap")).unwrap().written.text
    };
    assert_eq!(drawn("a.jflap", &eight("300,100"), &[place("q", 100.0, 400.0)]), eight("100,400"));
}
