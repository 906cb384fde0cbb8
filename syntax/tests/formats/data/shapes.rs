//! Random automata in every shape and style: they read back, and edits keep all else.

use nerode_automata::{Budget, StateId};
use nerode_syntax::{Fate, Rewrite, Source};
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::support::{outline, problems, read};

const STATES: [&str; 4] = ["p", "q", "r", "s"];
const SYMBOLS: [&str; 2] = ["a", "b"];
const SHAPES: usize = 8;

#[derive(Clone)]
enum Data {
    Word(String),
    Bare(String),
    List(Vec<Data>),
    Map(Vec<(String, Data)>),
}

fn word(text: &str) -> Data {
    Data::Word(text.into())
}

fn map<const N: usize>(entries: [(&str, Data); N]) -> Data {
    Data::Map(entries.map(|(key, value)| (key.into(), value)).into())
}

impl Data {
    /// With each entry behind `lead`, which grows by `indent` at each level.
    fn json(&self, lead: &str, indent: &str) -> String {
        let inner = format!("{lead}{indent}");
        let join = |entries: Vec<String>| {
            entries.iter().map(|it| format!("{inner}{it}")).collect::<Vec<_>>().join(",") + lead
        };
        match self {
            Self::Word(text) => format!("\"{text}\""),
            Self::Bare(text) => text.clone(),
            Self::List(all) => format!("[{}]", join(all.iter().map(|it| it.json(&inner, indent)).collect())),
            Self::Map(all) => {
                format!(
                    "{{{}}}",
                    join(
                        all.iter()
                            .map(|(key, it)| format!("\"{key}\": {}", it.json(&inner, indent)))
                            .collect()
                    )
                )
            }
        }
    }

    /// What follows a colon or a dash. A `#` ends each line that has a scalar.
    fn yaml(&self, lead: &str) -> String {
        let inner = format!("{lead}  ");
        match self {
            Self::Word(text) | Self::Bare(text) => format!(" {text} #"),
            Self::List(all) if !all.is_empty() => {
                all.iter().map(|it| format!("{lead}- {}", it.yaml(&inner).trim_start())).collect()
            }
            Self::Map(all) if !all.is_empty() => {
                all.iter().map(|(key, it)| format!("{lead}{key}:{}", it.yaml(&inner))).collect()
            }
            _ => format!(" {}", self.json("", "")),
        }
    }
}

fn shaped(shape: usize, edges: &[(usize, usize, usize)], accepts: &[bool]) -> Data {
    let states = || 0..STATES.len();
    let name = |state: usize| word(STATES[state]);
    let cell = |source, symbol| -> Vec<Data> {
        edges.iter().filter(|edge| (edge.0, edge.1) == (source, symbol)).map(|edge| name(edge.2)).collect()
    };
    let row = |source| -> Vec<(String, Data)> {
        let filled = (0..2).filter(|&symbol| !cell(source, symbol).is_empty());
        filled.map(|symbol| (SYMBOLS[symbol].into(), Data::List(cell(source, symbol)))).collect()
    };
    let flag = |state: usize| Data::Bare(accepts[state].to_string());
    let by_state = |value: &dyn Fn(usize) -> Data| {
        Data::Map(states().map(|it| (STATES[it].into(), value(it))).collect())
    };
    let each = |arrow: &dyn Fn(usize, &str, usize) -> Data| {
        Data::List(edges.iter().map(|edge| arrow(edge.0, SYMBOLS[edge.1], edge.2)).collect())
    };
    let id = |state: usize| Data::Bare((state + 5).to_string());
    let pairs = |source| {
        row(source).into_iter().map(move |(symbol, it)| (format!("{},{symbol}", STATES[source]), it))
    };
    let transitions = match shape {
        0 => by_state(&|state| Data::Map(row(state))),
        1 => each(&|from, on, to| Data::List(vec![name(from), word(on), name(to)])),
        2 => each(&|from, on, to| map([("from", name(from)), ("input", word(on)), ("to", name(to))])),
        3 => Data::Map(states().flat_map(pairs).collect()),
        4 => each(&|from, on, to| word(&format!("{}, {on} -> {}", STATES[from], STATES[to]))),
        5 => Data::List(
            states().map(|it| Data::List((0..2).map(|on| Data::List(cell(it, on))).collect())).collect(),
        ),
        _ => each(&|from, on, to| map([("source", id(from)), ("target", id(to)), ("label", word(on))])),
    };
    let mut parts = vec![
        ("version", word("kept")),
        ("alphabet", Data::List(SYMBOLS.map(word).into())),
        ("start", name(0)),
    ];
    let object = |state| map([("id", id(state)), ("name", name(state)), ("isFinal", flag(state))]);
    parts.extend(match shape {
        6 => vec![("states", Data::List(states().map(object).collect())), ("edges", transitions)],
        7 => vec![(
            "states",
            by_state(&|state| map([("accepting", flag(state)), ("on", Data::Map(row(state)))])),
        )],
        _ => vec![
            ("states", Data::List(states().map(name).collect())),
            ("finalStates", Data::List(states().filter(|&it| accepts[it]).map(name).collect())),
            ("transitions", transitions),
        ],
    });
    Data::Map(parts.into_iter().map(|(key, value)| (key.into(), value)).collect())
}

fn expected_outline(edges: &[(usize, usize, usize)], accepts: &[bool]) -> String {
    let state = |state: usize| {
        let own = edges.iter().filter(|edge| edge.0 == state);
        let own: String = own.map(|edge| format!(" {}:{}", SYMBOLS[edge.1], STATES[edge.2])).collect();
        let start = if state == 0 { ">" } else { "" };
        format!("{start}{}{}{own}", if accepts[state] { "*" } else { "" }, STATES[state])
    };
    (0..STATES.len()).map(state).collect::<Vec<_>>().join("; ")
}

/// Each edit is read back before it is returned, so what is left to check is that it is made, and loses nothing.
fn check_edits(source: &Source, choices: &[usize]) {
    let fates = [Fate::Kept, Fate::MergedInto(StateId(0)), Fate::Removed, Fate::Emptied];
    let rewrite: Rewrite = [Fate::Kept].into_iter().chain(choices.iter().map(|&it| fates[it])).collect();
    let subsets = source.determinized(&Budget::default()).unwrap();
    for (what, edit) in [source.rewrite(&rewrite), source.add_trap("trap"), source.replace_alike(&subsets)]
        .into_iter()
        .enumerate()
    {
        let result = edit.unwrap_or_else(|refusal| panic!("{what}: {refusal}\n{}", source.text())).result;
        let comments = |source: &Source| source.text().matches('#').count();
        let is_whole = result.text().contains("kept") && comments(&result) == comments(source);
        assert!(
            is_whole && problems(&result).is_empty(),
            "{}\n{}\n{}",
            source.text(),
            result.text(),
            problems(&result)
        );
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 24,
        max_shrink_iters: 40,
        rng_seed: RngSeed::Fixed(1958),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn every_shape_and_style_reads_back_and_is_edited_in_place(
        edges in btree_set((0..4usize, 0..2usize, 0..4usize), 1..10),
        accepts in vec(any::<bool>(), 4),
        choices in vec(0..4usize, 3),
    ) {
        let edges = Vec::from_iter(edges);
        for shape in 0..SHAPES {
            let data = shaped(shape, &edges, &accepts);
            let texts = [
                ("a.json", data.json("", "")),
                ("a.txt", data.json("\r\n", "\t")),
                ("a.yaml", data.yaml("\n")),
                ("a.yml", map([("automaton", data.clone())]).yaml("\r\n")),
            ];
            for (file, text) in texts {
                let source = read(file, &text);
                let found = problems(&source) + &outline(&source.machine);
                prop_assert_eq!(found, expected_outline(&edges, &accepts), "{}", text);
                check_edits(&source, &choices);
            }
        }
    }
}
