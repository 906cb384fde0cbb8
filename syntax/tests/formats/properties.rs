use nerode_automata::{Budget, NfaBuilder, StateId, SymbolId};
use nerode_syntax::{
    Automaton, EDGES, FORMATS, Fate, Format, Machine, Names, ReadOptions, Rewrite, Source, Span, TABLE,
    expression, print,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{Config, RngSeed};

use crate::support::{examples, format, outline, problems, read};

const PLAIN_STATES: &[&str] = &["q0", "q1", "A", "B", "7", "end"];
const PLAIN_SYMBOLS: &[&str] = &["a", "b", "0", "1"];
pub const AWKWARD: &[&str] = &[
    "a",
    "b",
    "A",
    "aA",
    "0",
    "1",
    "0A",
    "a b",
    " ",
    "\"",
    "say \"hi\"",
    "<",
    ">",
    "<a>",
    "&",
    "&lt;",
    "%",
    "%Final",
    "_",
    "\\",
    "\\n",
    "a\\",
    ",",
    "a,b",
    "{s,t}",
    "{}",
    "[",
    "]",
    "#",
    "//",
    "->",
    "-",
    "a-z",
    "a/b",
    "|",
    "+",
    "=",
    ";",
    ":",
    "!",
    "p!",
    "$",
    "~",
    "ε",
    "λ",
    "eps",
    "∅",
    "é",
    "😀",
    "\t",
    "\n",
    "node",
    "start",
    "__start0",
    ".STATES",
    "@0@",
    "states",
    "'",
    "e",
    "O",
    "а",
    "Σ",
    "*",
    "p*",
    "(a)",
    "Ø",
    "ɛ",
    "epsilon",
    "else",
    "a:a",
    "'a'",
    "!a",
    "–a",
    "a|b",
    "label",
    "__state0",
];

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1958), failure_persistence: None, ..Config::default() }
}

/// Partial DFAs, and NFAs with ε and several starts.
fn machines(states: &'static [&str], symbols: &'static [&str]) -> impl Strategy<Value = Machine> {
    let names = |names: &'static [&str], sizes| subsequence(names, sizes).prop_shuffle();
    let edges = vec((0..5u32, 0..4u32, 0..5u32), 0..12);
    (
        names(states, 1..=5),
        names(symbols, 0..=3),
        edges,
        vec(0..5u32, 1..3),
        vec(0..5u32, 0..3),
        any::<bool>(),
    )
        .prop_map(|(states, symbols, mut edges, starts, accepting, is_dfa)| {
            let state = |id: u32| StateId(id % states.len() as u32);
            let mut builder = NfaBuilder::new();
            edges.sort_by_key(|edge| (state(edge.0), edge.1));
            edges.dedup_by(|next, edge| is_dfa && (state(next.0), next.1) == (state(edge.0), edge.1));
            for (source, symbol, target) in edges {
                let symbol = Some(SymbolId(symbol)).filter(|it| it.index() < symbols.len());
                if let Some(symbol) = symbol.or((!is_dfa).then_some(SymbolId::EPSILON)) {
                    builder.add_edge(state(source), symbol, state(target));
                }
            }
            for &id in starts.iter().take(if is_dfa { 1 } else { 2 }) {
                builder.add_start(state(id));
            }
            for &id in &accepting {
                builder.add_accepting(state(id));
            }
            let automaton = Automaton::from(builder.build(states.len(), symbols.len()));
            Machine::acceptor(automaton, Names::from_iter(states), Names::from_iter(symbols))
        })
}

fn foreign_formats() -> Vec<Format> {
    FORMATS.iter().copied().filter(|it| it.is_readable() && !it.is_native()).collect()
}

/// Which of all words up to four symbols over `alphabet` it accepts.
fn verdicts(machine: &Machine, alphabet: &Names) -> Vec<bool> {
    let mut words: Vec<Vec<&str>> = vec![Vec::new()];
    for index in 0.. {
        let Some(word) = words.get(index).filter(|word| word.len() < 4).cloned() else { break };
        words.extend(alphabet.iter().map(|symbol| [&word[..], &[symbol]].concat()));
    }
    let ids = |word: &Vec<&str>| word.iter().map(|it| machine.find_symbol(it)).collect::<Option<Vec<_>>>();
    words.iter().map(|word| ids(word).is_some_and(|word| machine.automaton.accepts(&word))).collect()
}

fn check_round_trip(machine: &Machine, format: Format, may_refuse: bool) {
    let written = match print(machine, format) {
        Ok(written) => written,
        Err(refusal) => {
            let lacks_epsilon = format.name() == "cs241" && refusal.0.contains("no ε");
            let lacks_empty_set = format.name() == "jff-regex" && refusal.0.contains("the empty language");
            let is_empty = !verdicts(machine, &machine.symbols).contains(&true);
            return assert!(
                lacks_epsilon
                    || (lacks_empty_set && is_empty)
                    || (may_refuse && refusal.0.contains("cannot hold the symbol")),
                "{refusal}"
            );
        }
    };
    let source = read(&format!("file.{}", format.endings()[0]), &written.text);
    let context = format!("{format:?} of {}\n{}\n{}", outline(machine), written.text, problems(&source));
    assert!(source.format == format && source.is_sound(), "{context}");
    // AT&T text has no way to quote or declare a symbol.
    assert!(format.name() == "att" || source.doubts().next().is_none(), "{context}");
    let alphabet = machine.alphabet_with(&source.machine);
    assert_eq!(verdicts(machine, &alphabet), verdicts(&source.machine, &alphabet), "{context}");
    if format.keeps_only_the_language() {
        let budget = Budget::new(10_000);
        let [ours, theirs] = [machine, &source.machine]
            .map(|it| it.over(&alphabet).deterministic(&budget).unwrap().into_owned());
        assert!(ours.counterexample(&theirs).is_none(), "{context}");
    } else if written.notes.is_empty() && format.name() != "att" {
        assert!(machine.is_kept_by(&source.machine, false), "{context}");
        assert_eq!(machine.states.len(), source.machine.states.len(), "{context}");
    }
}

/// Any fates that leave the starts, whether or not they keep the language.
fn rewrite_of(source: &Source, choices: &[u8]) -> Rewrite {
    let automaton = &source.machine.automaton;
    let is_kept = |state: StateId| choices[state.index() % choices.len()] < 2;
    let fate = |state: StateId| match choices[state.index() % choices.len()] {
        3 if automaton.starts().contains(&state) => Fate::Emptied,
        _ if is_kept(state) || automaton.starts().contains(&state) => Fate::Kept,
        2 => source.shown_states().find(|&it| is_kept(it)).map_or(Fate::Removed, Fate::MergedInto),
        _ => Fate::Removed,
    };
    automaton.states().map(fate).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn plain_automata_read_back(machine in machines(PLAIN_STATES, PLAIN_SYMBOLS)) {
        for format in foreign_formats() { check_round_trip(&machine, format, false); }
    }

    #[test]
    fn awkward_states_read_back(machine in machines(AWKWARD, PLAIN_SYMBOLS)) {
        for format in foreign_formats() { check_round_trip(&machine, format, false); }
    }

    #[test]
    fn awkward_symbols_read_back_or_are_refused(machine in machines(AWKWARD, AWKWARD)) {
        for format in foreign_formats() { check_round_trip(&machine, format, true); }
    }

    #[test]
    fn our_own_files_read_back_as_ours_without_a_doubt(machine in machines(AWKWARD, AWKWARD), comment in select(&["#states\n", "#alphabet\n#states\n#initial\n#transitions\n", ""][..])) {
        for format in [TABLE, EDGES] {
            match print(&machine, format) {
                Ok(written) => {
                    let source = read("file.dfa", &format!("{comment}{}", written.text));
                    prop_assert_eq!((source.format, problems(&source)), (format, String::new()), "{}", written.text);
                }
                Err(refusal) => prop_assert!(!refusal.0.contains("read back"), "{:?} of {}", format, outline(&machine)),
            }
        }
    }

    #[test]
    fn a_printed_expression_raises_no_doubt(machine in machines(PLAIN_STATES, AWKWARD)) {
        let text = print(&machine, format("regex")).unwrap().text;
        let parsed = expression::parse(&text, Span::new(0, text.len()), &mut Names::default(), Default::default());
        prop_assert_eq!(parsed.unwrap().doubts, [], "{}", text);
    }

    /// `Source::rewrite` refuses whatever does not read back as the automaton that was asked for.
    #[test]
    fn every_rewrite_and_trap_is_made_in_place(machine in machines(AWKWARD, PLAIN_SYMBOLS), choices in vec(0..4u8, 6)) {
        for format in foreign_formats().into_iter().filter(|&format| format.name() != "att" && !format.keeps_only_the_language()) {
            let Ok(written) = print(&machine, format) else { continue };
            let source = Source::read(written.text, ReadOptions { format: Some(format), ..ReadOptions::default() });
            prop_assert_eq!(source.rewrite(&rewrite_of(&source, &choices)).err(), None, "{}", source.text());
            if source.can_add_trap() {
                prop_assert_eq!(source.add_trap("trap").err(), None, "{}", source.text());
            }
        }
    }

    #[test]
    fn a_damaged_example_gives_no_panic(cuts in vec((any::<usize>(), 0..6usize, select(AWKWARD)), 1..4), choices in vec(0..4u8, 4)) {
        for (file, text) in examples() {
            let mut characters: Vec<char> = text.chars().collect();
            for (at, length, insertion) in &cuts {
                let at = at % characters.len();
                characters.splice(at..(at + length).min(characters.len()), insertion.chars());
            }
            use_fully(&read(&file, &String::from_iter(characters)), &choices);
        }
    }
}

fn use_fully(source: &Source, choices: &[u8]) {
    problems(source);
    source.mentions(source.whole(), |mention| assert!(source.text().get(mention.span.range()).is_some()));
    assert!(source.definitions.is_sorted_by_key(|span| span.start), "{}", source.text());
    if source.is_sound() {
        let _ = (source.rewrite(&rewrite_of(source, choices)), source.add_trap("trap"));
    }
}

#[test]
fn every_prefix_of_an_example_is_read_and_edited_without_a_panic() {
    for (file, text) in examples() {
        for (end, _) in text.char_indices() {
            use_fully(&read(&file, &text[..end]), &[0, 1, 2]);
        }
    }
}

#[test]
fn line_ends_blanks_and_a_byte_order_mark_change_nothing() {
    for (file, text) in examples() {
        let variants = [
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            text.replace('\n', " \n\n"),
            format!("\u{feff}{}", text.trim_end()),
        ];
        for variant in variants {
            let source = read(&file, &variant);
            assert_eq!(source.machine, read(&file, &text).machine, "{variant}");
            let is_edited = source.rewrite(&rewrite_of(&source, &[0, 0, 2])).is_ok();
            assert_eq!(is_edited, !source.format.keeps_only_the_language(), "{variant}");
        }
    }
}
