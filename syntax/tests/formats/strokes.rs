//! Drawing in our own language: each stroke against a plain model of sets, and the texts that come of it.

use std::collections::{BTreeMap, BTreeSet};

use expect_test::expect;
use nerode_automata::SymbolId;
use nerode_syntax::drawing::Point;
use nerode_syntax::{Code, EDGES, Source, Stroke, TABLE, Transitions, apply_edits, print};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::support::{edited, problems, read};

const STATES: &[&str] =
    &["q0", "q1", "q2", "q3", "even", "a b", "{q0,q1}", "F=", "#", "(p", "-", "ü", "start"];
const SYMBOLS: &[&str] = &["0", "1", "0", "1", "2", "a", "coin", "01", ",", "eps", "a-z", "#", "e"];

#[derive(Clone, Debug, Default, PartialEq)]
struct Model {
    states: BTreeSet<String>,
    symbols: BTreeSet<String>,
    starts: BTreeSet<String>,
    accepting: BTreeSet<String>,
    edges: BTreeSet<(String, Option<String>, String)>,
    positions: BTreeMap<String, (i64, i64)>,
}

fn set(members: &mut BTreeSet<String>, name: &str, is_member: bool) {
    members.remove(name);
    members.extend(is_member.then(|| name.to_owned()));
}

impl Model {
    fn of(source: &Source) -> Self {
        let machine = &source.machine;
        let automaton = &machine.automaton;
        let name = |state| machine.state(state).to_owned();
        let symbol = |symbol| (symbol != SymbolId::EPSILON).then(|| machine.symbol(symbol).to_owned());
        let sketch = source.sketch();
        let position = |state| sketch.position(state).map(|at| (name(state), (at.x as i64, at.y as i64)));
        Self {
            states: automaton.states().map(name).collect(),
            symbols: machine.symbols.iter().map(String::from).collect(),
            starts: automaton.starts().iter().copied().map(name).collect(),
            accepting: automaton.accepting_states().map(name).collect(),
            edges: automaton.all_edges().map(|(from, on, to)| (name(from), symbol(on), name(to))).collect(),
            positions: automaton.states().filter_map(position).collect(),
        }
    }

    /// Calls `old` otherwise, or removes it.
    fn replace(&mut self, old: &str, new: Option<&String>) {
        let fate = |name: &String| if name == old { new.cloned() } else { Some(name.clone()) };
        for names in [&mut self.states, &mut self.starts, &mut self.accepting] {
            *names = names.iter().filter_map(fate).collect();
        }
        let edges = self.edges.iter();
        self.edges = edges.filter_map(|(from, on, to)| Some((fate(from)?, on.clone(), fate(to)?))).collect();
        self.positions = self.positions.iter().filter_map(|(name, at)| Some((fate(name)?, *at))).collect();
    }

    fn lead(&mut self, arrow: &Transitions, target: Option<&String>) {
        for symbol in &arrow.symbols {
            self.symbols.extend(symbol.clone());
            self.edges.remove(&(arrow.from.clone(), symbol.clone(), arrow.to.clone()));
            self.edges.extend(target.map(|target| (arrow.from.clone(), symbol.clone(), target.clone())));
        }
    }

    fn apply(&mut self, stroke: &Stroke) {
        let entry = |name: &String, at: &Point| (name.clone(), (at.x as i64, at.y as i64));
        match stroke {
            Stroke::AddState { name, position } => {
                self.states.insert(name.clone());
                if !self.positions.is_empty() {
                    self.positions.extend([entry(name, position)]);
                }
            }
            Stroke::Rename { state, name } => self.replace(state, Some(name)),
            Stroke::RemoveState { state } => self.replace(state, None),
            Stroke::SetAccepting { state, accepts } => set(&mut self.accepting, state, *accepts),
            Stroke::SetStart { state, starts } => set(&mut self.starts, state, *starts),
            Stroke::MoveStart { state } => self.starts = [state.clone()].into(),
            Stroke::Add(arrow) => self.lead(arrow, Some(&arrow.to)),
            Stroke::Remove(arrow) => self.lead(arrow, None),
            Stroke::Relabel { transitions, symbols } => {
                self.lead(transitions, None);
                self.lead(
                    &Transitions { symbols: symbols.clone(), ..transitions.clone() },
                    Some(&transitions.to),
                );
            }
            Stroke::Redirect { transitions, target } => self.lead(transitions, Some(target)),
            Stroke::Place(placed) => self.positions.extend(placed.iter().map(|(name, at)| entry(name, at))),
            Stroke::Unplace(_) => self.positions.clear(),
            Stroke::SetOutput { .. } | Stroke::Respond { .. } => unreachable!("an acceptor has no outputs"),
            Stroke::DeclareNfa | Stroke::DropAlphabet | Stroke::Caption { .. } => {}
        }
    }

    fn has_choice(&self) -> bool {
        let moves: BTreeSet<_> = self.edges.iter().map(|(from, on, _)| (from, on)).collect();
        self.starts.len() > 1 || moves.len() < self.edges.len() || moves.iter().any(|(_, on)| on.is_none())
    }

    /// `None` where chance has picked a stroke that does not apply.
    fn random_stroke(&self, rng: &mut TestRng) -> Option<Stroke> {
        let position = Point::new(f64::from(rng.next_u32() % 900) - 100.0, f64::from(rng.next_u32() % 500));
        let name = pick(rng, STATES.iter().filter(|name| !self.states.contains(**name)))?.to_string();
        let Some(state) = pick(rng, &self.states).cloned() else {
            return Some(Stroke::AddState { name, position });
        };
        let other = pick(rng, &self.states)?.clone();
        let has = |from: &String, on: &Option<String>, to: &String| {
            self.edges.contains(&(from.clone(), on.clone(), to.clone()))
        };
        Some(match rng.next_u32() % 20 {
            0 | 1 => Stroke::AddState { name, position },
            2 => Stroke::Rename { state, name },
            3 | 4 => Stroke::SetAccepting { accepts: !self.accepting.contains(&state), state },
            5 => Stroke::MoveStart { state },
            6 => Stroke::SetStart { starts: !self.starts.contains(&state), state },
            7 => Stroke::RemoveState { state },
            8 => Stroke::Place(vec![(state, position)]),
            9 if position.x < 100.0 => Stroke::Unplace(Vec::new()),
            9..=13 => {
                let count = 1 + rng.next_u32() % 2;
                let mut symbol =
                    || SYMBOLS.get(rng.next_u32() as usize % (SYMBOLS.len() + 1)).map(|it| it.to_string());
                let symbols: BTreeSet<_> = (0..count).map(|_| symbol()).collect();
                let symbols: Vec<_> = symbols.into_iter().filter(|on| !has(&state, on, &other)).collect();
                symbols.first()?;
                Stroke::Add(Transitions { from: state, to: other, symbols })
            }
            kind => {
                let (from, on, to) = pick(rng, &self.edges)?.clone();
                let (_, second, _) = pick(rng, self.edges.iter().filter(|it| it.0 == from && it.2 == to))?;
                let symbols = Vec::from_iter(BTreeSet::from([on, second.clone()]));
                let is_free = symbols.iter().all(|on| !has(&from, on, &other));
                let transitions = Transitions { from, to, symbols };
                let mut new = Vec::from_iter(BTreeSet::from(
                    [pick(rng, SYMBOLS)?, pick(rng, SYMBOLS)?].map(|it| Some(it.to_string())),
                ));
                new.retain(|on| !has(&transitions.from, on, &transitions.to));
                if kind < 16 && is_free {
                    Stroke::Redirect { transitions, target: other }
                } else if kind >= 18 && !new.is_empty() {
                    Stroke::Relabel { transitions, symbols: new }
                } else {
                    Stroke::Remove(transitions)
                }
            }
        })
    }
}

fn pick<T>(rng: &mut TestRng, items: impl IntoIterator<Item = T>) -> Option<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    let index = (rng.next_u32() as usize).checked_rem(items.len())?;
    Some(items.swap_remove(index))
}

/// Draws at random, and says what first went wrong.
fn scribble(file: &str, text: &str, rng: &mut TestRng) -> Result<(), String> {
    let mut source = read(file, text);
    let mut model = Model::of(&source);
    let comments: Vec<&str> =
        text.lines().filter_map(|line| Some(&line[line.find("# ").or(line.find("// "))?..])).collect();
    for _ in 0..16 {
        let Some(stroke) = model.random_stroke(rng) else { continue };
        model.apply(&stroke);
        let mut strokes = vec![stroke];
        if model.has_choice() {
            strokes.insert(0, Stroke::DeclareNfa);
        }
        let failure = |what: &str| format!("{strokes:?} on\n{}\n{what}\n", source.text());
        let drawn = source.draw(&strokes).map_err(|refusal| failure(&refusal.0))?;
        let after = drawn.result.text();
        // A target without a row may go with its last mention.
        for ghost in source.shown_states().filter(|&state| !source.defines(state)) {
            let name = source.machine.state(ghost);
            if drawn.result.machine.find_state(name).is_none()
                && model.edges.iter().all(|edge| edge.2 != name)
            {
                model.replace(name, None);
            }
        }
        let is_passing =
            |code| code == Code::NoStart || (code == Code::UndefinedState && source.problems.count(code) > 0);
        let is_right = Model::of(&drawn.result) == model
            && apply_edits(source.text(), &drawn.edits) == after
            && comments.iter().all(|comment| after.contains(comment))
            && (!source.text().contains('\r') || !after.replace("\r\n", "").contains('\n'))
            && drawn.result.problems.listed().iter().all(|problem| is_passing(problem.code));
        if !is_right {
            return Err(failure(&format!("gives\n{after}{}", problems(&drawn.result))));
        }
        source = drawn.result;
    }
    Ok(())
}

fn scribble_on<'a>(file: &str, texts: impl Iterator<Item = &'a str>, rounds: usize) {
    let mut rng = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let rounds = texts.flat_map(|text| std::iter::repeat_n(text, rounds));
    let failures: Vec<String> = rounds.filter_map(|text| scribble(file, text, &mut rng).err()).collect();
    assert!(failures.is_empty(), "{} failures\n{}", failures.len(), failures.join("-----\n"));
}

#[test]
fn every_spelling_takes_every_stroke() {
    let cases = include_str!("notations/spellings.txt").split("==== ");
    scribble_on("a.dfa", cases.filter_map(|case| Some(case.split_once('\n')?.1)), 3);
}

#[test]
fn printed_texts_take_every_stroke_and_keep_their_comments() {
    let machine =
        read("a.dfa", "start: q0\naccept: q1\nq0 0 1 -> q1\nq1 0 -> q2\nq2 a-e -> q0\n").into_machine();
    let mut texts = Vec::new();
    for format in [TABLE, EDGES] {
        let printed = print(&machine, format).unwrap().text;
        let lines = printed.lines().enumerate().map(|(index, line)| format!("{line}  # note {index}\n"));
        let commented = format!("# above\n{}assert rejects ε # below", lines.collect::<String>());
        texts.extend([printed, commented.replace('\n', "\r\n"), commented]);
    }
    texts.push("     0-2  a\n-> q0  q0  q1\n * q1  -   q0\n".into());
    scribble_on("a.dfa", texts.iter().map(String::as_str), 12);
}

#[test]
fn a_half_written_table_takes_every_stroke() {
    let texts = [
        "       0   1\n-> q0  q1  q2  # so far\n",
        "δ,0,1\n->q0,q1,q0\n",
        "states: q0\nstart: q0\nq0 0 -> q1\n",
    ];
    scribble_on("a.dfa", texts.into_iter(), 12);
}

#[test]
fn an_empty_text_takes_every_stroke() {
    scribble_on("a.dfa", ["", "# only this", "assert rejects ε\n"].into_iter(), 15);
    scribble_on("a.nfa", [""].into_iter(), 10);
    scribble_on("a.md", ["Text\n\n```dfa\n```\n"].into_iter(), 10);
}

fn state(name: &str) -> Stroke {
    Stroke::AddState { name: name.into(), position: Point::new(1.0, 2.0) }
}

fn edge(from: &str, symbol: &str, to: &str) -> Stroke {
    Stroke::Add(Transitions { from: from.into(), to: to.into(), symbols: vec![Some(symbol.into())] })
}

#[track_caller]
fn drawn(text: &str, strokes: &[Stroke]) -> String {
    read("a.dfa", text).draw(strokes).unwrap().result.into_text()
}

#[test]
fn drawing_in_any_order_gives_what_a_person_would_type() {
    let typed =
        "start: q0\naccept: q2\n\nq0 0 -> q1\nq0 1 -> q0\nq1 0 -> q1\nq1 1 -> q2\nq2 0 -> q1\nq2 1 -> q0\n";
    let mut rng = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    for _ in 0..60 {
        let mut left = vec![state("q0"), state("q1"), state("q2"), Stroke::MoveStart { state: "q0".into() }];
        left.push(Stroke::SetAccepting { state: "q2".into(), accepts: true });
        left.extend(typed.lines().skip(3).map(|line| edge(&line[..2], &line[3..4], &line[8..])));
        let mut source = read("a.dfa", "");
        while let Some(index) = pick(&mut rng, 0..left.len()) {
            match source.draw(&left[index..=index]) {
                Ok(edited) => {
                    source = edited.result;
                    left.remove(index);
                }
                Err(refusal) => assert_eq!(refusal.0, "there is no such state"),
            }
        }
        assert_eq!(source.text(), typed);
    }
}

#[test]
fn strokes_keep_the_manner_of_the_text() {
    let strokes = [state("q2"), edge("q1", "2", "q2"), Stroke::MoveStart { state: "q1".into() }];
    let texts = [
        "        0   1\n->  q0   q0  q1  # first\n  * q1   q0  q1\n",
        "states: q0 q1\nstart: q0\n\nq0 0 1 -> q1\nq1 0   -> q0\n",
        "Q = {q0, q1}\nΣ = {0, 1}\nstart = q0\nF = {q1}\nδ(q0, 0) = q1\nδ(q1, 1) = q0\n",
        "state,Input 0,start,accept\nq0,q1,yes,no\nq1,q0,no,yes\n",
        "| State | 0  |\n|-------|----|\n| ->q0  | q1 |\n| q1    | q0 |\n",
        "     0  1\n-> q0  q1 q2\n",
    ];
    expect![[r#"
                0   1   2
            q0   q0  q1  -  # first
        ->* q1   q0  q1  q2
            q2   -   -   -
        ====
        states: q0 q1 q2
        start: q1

        q0 0 1 -> q1
        q1 0   -> q0
        q1 2   -> q2
        ====
        Q = {q0, q1, q2}
        Σ = {0, 1, 2}
        start = q1
        F = {q1}
        δ(q0, 0) = q1
        δ(q1, 1) = q0
        δ(q1, 2) = q2
        ====
        state,Input 0,Input 2,start,accept
        q0,q1,-,no,no
        q1,q0,q2,yes,yes
        q2,-,-,no,no
        ====
        | State | 0  | 2  |
        |-------|----|----|
        | q0    | q1 | -  |
        | ->q1  | q0 | q2 |
        | q2    | -  | -  |
        ====
             0  1  2
           q0  q1 q2 -
           q2  -  -  -
        -> q1  -  -  q2
    "#]]
    .assert_eq(&texts.map(|text| drawn(text, &strokes)).join("====\n"));
}

#[test]
fn positions_follow_their_states() {
    let plain = "start: p\n\np a -> q\nq a -> r\n";
    let place = |name: &str, x| (name.to_owned(), Point::new(x, 119.6));
    let placed = drawn(plain, &[Stroke::Place(vec![place("p", -80.0), place("q", 200.0)])]);
    assert_eq!(placed, format!("{plain}\n# positions: p -80,120  q 200,120\n"));
    assert_eq!(drawn(&placed, &[Stroke::Unplace(Vec::new())]), plain);
    let source = read("a.dfa", &placed);
    assert!(!source.has_comments);
    assert!(edited("a.dfa", &placed, "q>p").ends_with("# positions: p -80,120\n"));
    let renamed = source.rename(source.mention_at(source.definitions[1].start).unwrap(), "a b").unwrap();
    assert!(apply_edits(&placed, &renamed).ends_with("p -80,120  \"a b\" 200,120\n"));
    let replaced = source.replace(&read("a.dfa", "start: q\nq a -> q\n").machine, TABLE).unwrap();
    assert!(replaced.result.text().ends_with("\n# positions: q 200,120\n"));
    let slips = read("a.dfa", &format!("{plain}# positions: p 1;2  x 3,4  q 5,6  r NaN,1 \"\n"));
    assert_eq!(problems(&slips), "");
    assert_eq!(Model::of(&slips).positions, [("q".to_owned(), (5, 6))].into());
    assert!(read("a.dfa", &format!("{plain}# positions: see figure 3,4\n")).has_comments);
}

#[test]
fn a_missing_row_is_first_added_unless_it_is_a_slip() {
    let first_fix = |text: &str| read("a.dfa", text).problems.listed()[0].fixes[0].title.clone();
    assert_eq!(first_fix("  a b\n-> q0 q1 q0\n"), "Add a row for `q1`");
    assert_eq!(first_fix("  a\n-> even odd\n* odd evem\n"), "Change to `even`");
}

#[test]
fn only_the_listing_that_a_drawing_wrote_goes_again() {
    let link = [edge("p", "a", "q")];
    for own in ["start: p\nstates: p q\n", "states: p q\n", "start: p\nstates: p q  # all of them\n"] {
        assert!(drawn(own, &link).starts_with(own), "{own}");
    }
    let held = drawn("start: p\n", &[state("q")]);
    assert_eq!(held, "start: p\nstates: p q  # until each has an arrow\n");
    assert_eq!(drawn(&held, &link), "start: p\n\np a -> q\n");
    assert_eq!(drawn("", &[state("q"), Stroke::RemoveState { state: "q".into() }]), "");
}

#[test]
fn a_relabelled_edge_keeps_its_place_and_its_comment() {
    let transitions = Transitions { from: "p".into(), to: "q".into(), symbols: vec![Some("a".into())] };
    let relabel = [Stroke::Relabel { transitions, symbols: vec![Some("z".into())] }];
    for text in [
        "start: p\np a -> q # why\np b -> p\nq a -> q\n",
        "start: p\np -a-> q # why\np -b-> p\nq -a-> q\n",
        "q0 = p\nF = {q}\nδ(p, a) = q # why\nδ(q, a) = q\n",
    ] {
        let (before, behind) =
            text.split_at(text.rfind("p a").or(text.find("-a")).or(text.find(", a")).unwrap());
        assert_eq!(drawn(text, &relabel), before.to_owned() + &behind.replacen('a', "z", 1));
    }
}

#[test]
fn a_slip_is_mended_by_renaming_either_state_to_the_other() {
    let rename = |state: &str, name: &str| [Stroke::Rename { state: state.into(), name: name.into() }];
    let table = "    a    b\n-> even odd  evem # why\n * odd  evem odd\n\n# positions: even 1,2  evem 3,4\n";
    let mended = "    a    b\n-> even odd  even # why\n * odd  even odd\n\n# positions: even 1,2\n";
    assert_eq!(drawn(table, &rename("evem", "even")), mended);
    assert_eq!(drawn(table, &rename("even", "evem")), mended.replace("even", "evem").replace("1,2", "3,4"));
    let edges = "states: p q\nstart: p\naccept: g\np a -> q\ng b -> p\n";
    assert_eq!(drawn(edges, &rename("g", "q")), edges.replace('g', "q"));
    let refusal = read("a.dfa", table).draw(&rename("odd", "even")).err().unwrap();
    assert_eq!(refusal.0, "there is a state `even` already");
}

#[test]
fn a_ghost_that_gets_its_row_is_not_moved() {
    for positions in ["# positions: p 80,90  q 200,90\n", "# positions: p 80,90\n"] {
        assert!(drawn(&format!("  a\n-> p q\n{positions}"), &[state("q")]).ends_with(positions));
    }
}

#[test]
fn words_among_the_positions_become_a_remark() {
    let plain = "start: p\np a -> 2\n";
    let text = format!("{plain}# positions: p 1,2 3,4 is the best place  # so far\n");
    let place = Stroke::Place(vec![("p".into(), Point::new(5.0, 6.0))]);
    assert_eq!(
        drawn(&text, &[place]),
        format!("{plain}# positions: p 5,6  # 3,4 is the best place  # so far\n")
    );
    assert_eq!(
        drawn(&text, &[Stroke::Unplace(Vec::new())]),
        format!("{plain}# 3,4 is the best place  # so far\n")
    );
    assert!(read("a.dfa", &format!("{plain}# positions: p 1,2 for now\n")).has_comments);
}
