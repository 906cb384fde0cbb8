//! Random automata, typed in random ways. It shares no code with our own writer.

use proptest::prelude::*;
use proptest::sample::subsequence;

use super::model::{Model, Set, only};

/// Each name, and how it must be spelled.
const STATES: &[(&str, &str)] = &[
    ("0", "0"),
    ("1", "1"),
    ("q2", "q2"),
    ("q10", "q10"),
    ("trap", "trap"),
    ("é😀", "é😀"),
    ("{0}", "{0}"),
    ("{0,1}", "{0, 1}"),
    ("∅", "∅"),
    ("start", "start"),
    ("a b#", "\"a b#\""),
    ("*\"\\", r#""*\"\\""#),
    ("-", "\"-\""),
];
const SYMBOLS: &[(&str, &str)] =
    &[("a", "a"), ("0", "0"), ("b", "b"), ("coin", "coin"), (",", "\",\""), ("λ", "\"λ\""), ("*", "*")];

#[derive(Clone, Debug)]
pub struct File {
    pub model: Model,
    pub text: String,
}

pub fn files(may_be_nfa: bool) -> impl Strategy<Value = File> {
    prop_oneof![plain_files(may_be_nfa), super::freehand::files(may_be_nfa)]
}

fn plain_files(may_be_nfa: bool) -> impl Strategy<Value = File> {
    let states = subsequence(STATES, 1..=7).prop_shuffle();
    let symbols = subsequence(SYMBOLS, 1..=3).prop_shuffle();
    (states, symbols, prop::collection::vec(any::<u8>(), 256)).prop_map(move |(states, symbols, dice)| {
        let mut typist = Typist::new(dice);
        let is_nfa = may_be_nfa && typist.one_in(3);
        let model = typist.model(&states, &symbols, is_nfa);
        if is_nfa {
            typist.line("kind: nfa".into());
        }
        if typist.one_in(2) {
            typist.table(&model)
        } else {
            typist.edges(&model)
        }
        if model.symbols.iter().any(|symbol| symbol == "*") {
            typist.line("allow: ambiguous-symbol".into());
        }
        if typist.one_in(3) {
            let at = typist.roll(typist.lines.len() + 1);
            typist.lines.insert(at, "assert rejects zzz  # c0;".into());
        }
        let line_break = ["\n", "\n", "\r\n", "\r"][typist.roll(4)];
        File { model, text: typist.lines.join(line_break) + if typist.one_in(4) { "" } else { line_break } }
    })
}

pub struct Typist {
    dice: std::iter::Cycle<std::vec::IntoIter<u8>>,
    pub lines: Vec<String>,
    comments: usize,
}

fn spelled(table: &[(&str, &'static str)], name: &str) -> &'static str {
    table.iter().find(|(known, _)| *known == name).unwrap().1
}

impl Typist {
    pub fn new(dice: Vec<u8>) -> Self {
        Self { dice: dice.into_iter().cycle(), lines: Vec::new(), comments: 0 }
    }

    pub fn roll(&mut self, sides: usize) -> usize {
        usize::from(self.dice.next().unwrap()) % sides
    }

    pub fn one_in(&mut self, sides: usize) -> bool {
        self.roll(sides) == sides - 1
    }

    pub fn model(&mut self, states: &[(&str, &str)], symbols: &[(&str, &str)], is_nfa: bool) -> Model {
        let names =
            |pairs: &[(&str, &str)]| pairs.iter().map(|(name, _)| name.to_string()).collect::<Vec<_>>();
        let states = names(states);
        let symbols = names(symbols);
        let starts = (0..1 + usize::from(is_nfa)).map(|_| states[self.roll(states.len())].clone()).collect();
        let accepting_odds = 2 + self.roll(3);
        let missing_odds = [2, 4, 1000, 1000][self.roll(4)];
        let accepting = states.iter().filter(|_| self.one_in(accepting_odds)).cloned().collect();
        let labels: Vec<_> =
            symbols.iter().cloned().map(Some).chain((is_nfa && self.one_in(2)).then_some(None)).collect();
        let mut model = Model { states: states.clone(), symbols, starts, accepting, ..Model::default() };
        for (source, label) in
            states.iter().flat_map(|source| labels.iter().map(move |label| (source, label)))
        {
            let count = if is_nfa { self.roll(3) } else { usize::from(!self.one_in(missing_odds)) };
            model.edges.extend(
                (0..count).map(|_| (source.clone(), label.clone(), states[self.roll(states.len())].clone())),
            );
        }
        model
    }

    fn comment(&mut self) -> String {
        self.comments += 1;
        format!("# c{};", self.comments)
    }

    pub fn line(&mut self, mut line: String) {
        match self.roll(8) {
            7 => self.lines.push(String::new()),
            6 => {
                let comment = self.comment();
                self.lines.push(comment);
            }
            4 | 5 => line = format!("{line}  {}", self.comment()),
            _ => {}
        }
        self.lines.push(line);
    }

    fn list<'a>(&mut self, key: &str, entries: impl IntoIterator<Item = &'a str>) {
        let entries: Vec<&str> = entries.into_iter().collect();
        // In braces, a list could spell the name of a state.
        let line = match self.roll(3) {
            2 if !entries.contains(&"0") => format!("{key}: {{ {} }}", entries.join(", ")),
            1 => format!("{}: {}", key.to_uppercase(), entries.join(",")),
            _ => format!("{key}: {}", entries.join(" ")),
        };
        self.line(line);
    }

    fn table(&mut self, model: &Model) {
        let (open, separator, close, nothing) = [
            ("", " ", "", "-"),
            ("  ", "   ", "", "—"),
            ("", "\t", "", "-"),
            ("", "\t", "", ""),
            ("", ",", "", ""),
            ("| ", " | ", " |", " "),
        ][self.roll(6)];
        let mut columns: Vec<_> = model.symbols.iter().map(|symbol| Some(symbol.as_str())).collect();
        columns.extend(model.edges.iter().any(|edge| edge.1.is_none()).then_some(None));
        let mut header = vec![if self.one_in(3) { "δ" } else { "" }];
        header.extend(columns.iter().map(|symbol| symbol.map_or("ε", |symbol| spelled(SYMBOLS, symbol))));
        self.line(format!("{open}{}{close}", header.join(separator)));
        self.lines.extend((close == " |").then(|| "|---|:-:|".into()));
        let accepts_by_directive = self.one_in(4);
        for state in &model.states {
            let start = if model.starts.contains(state) { ["-> ", "→", ">"][self.roll(3)] } else { "" };
            let accept = if model.accepting.contains(state) && !accepts_by_directive {
                ["* ", "*"][self.roll(2)]
            } else {
                ""
            };
            let mut cells = vec![format!("{start}{accept}{}", spelled(STATES, state))];
            for &column in &columns {
                let targets: Vec<_> = model
                    .targets(&only(state), column)
                    .iter()
                    .map(|target| spelled(STATES, target))
                    .collect();
                cells.push(match targets.as_slice() {
                    [] => nothing.into(),
                    [target] => target.to_string(),
                    _ => format!("{{{}}}", targets.into_iter().rev().collect::<Vec<_>>().join(",")),
                });
            }
            self.line(format!("{open}{}{close}", cells.join(separator)));
        }
        if accepts_by_directive {
            self.list("accept", model.accepting.iter().map(|state| spelled(STATES, state)));
        }
        if self.one_in(5) {
            self.list("states", model.states.iter().map(|state| spelled(STATES, state)));
        }
    }

    fn edges(&mut self, model: &Model) {
        let sources: Set = model.edges.iter().map(|edge| edge.0.clone()).collect();
        let state = |name: &str| {
            if name.starts_with(['{', '∅']) && !sources.contains(name) {
                format!("\"{name}\"")
            } else {
                spelled(STATES, name).into()
            }
        };
        let all =
            |names: &mut dyn Iterator<Item = &String>| names.map(|name| state(name)).collect::<Vec<_>>();
        if self.one_in(3) {
            self.list("alphabet", model.symbols.iter().map(|symbol| spelled(SYMBOLS, symbol)));
        }
        if self.one_in(4) {
            self.list("states", all(&mut model.states.iter()).iter().map(String::as_str));
        }
        self.list("start", all(&mut model.starts.iter()).iter().map(String::as_str));
        let mut edges: Vec<_> = model.edges.iter().map(|edge| (self.roll(3), edge)).collect();
        edges.sort_by_key(|(rank, (source, _, target))| (*rank, source, target));
        let accept_at = self.roll(2);
        for (at, same) in
            edges.chunk_by(|(_, one), (_, other)| (&one.0, &one.2) == (&other.0, &other.2)).enumerate()
        {
            let symbols: Vec<_> = same
                .iter()
                .map(|(_, edge)| edge.1.as_ref().map_or("eps", |symbol| spelled(SYMBOLS, symbol)))
                .collect();
            let notations = [
                (" ", " ", " -> "),
                (", ", ", ", " → "),
                ("  ", "  ", "->"),
                (" -", ",", "-> "),
                (" --", ", ", "--> "),
            ];
            let (tail, gap, arrow) = notations[self.roll(notations.len())];
            let (source, _, target) = same[0].1;
            self.line(format!("{}{tail}{}{arrow}{}", state(source), symbols.join(gap), state(target)));
            if at == accept_at {
                self.list("final", all(&mut model.accepting.iter().take(1)).iter().map(String::as_str));
            }
        }
        self.list("accept", all(&mut model.accepting.iter()).iter().map(String::as_str));
    }
}
