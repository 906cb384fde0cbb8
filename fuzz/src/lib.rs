//! What must hold for any input. Each function is one fuzz target, and takes a plain file as its input, so
//! that `examples/` can seed it.

use std::sync::LazyLock;

use nerode::lsp::for_fuzzing::{count_messages, edited};
use nerode_automata::Budget;
use nerode_ide::features::actions::{Action, offers};
use nerode_ide::features::diagnostics::{Severities, diagnostics};
use nerode_ide::features::hover::hover;
use nerode_ide::features::{completion, formatting, hints, navigation, rename};
use nerode_ide::limits::Limits;
use nerode_ide::reports::compare::{Question, compare};
use nerode_ide::{Analysis, Markup};
use nerode_syntax::{
    FORMATS, Machine, Names, ReadOptions, Source, Span, TextEdit, apply_edits, encoding, expression, lines,
    print,
};

const MAX_STATES: usize = 500;
/// A range makes a large automaton of a few bytes, and the fuzzer's time is better spent on small ones.
const MOST_EDGES: usize = 300;

fn analyse(text: String, options: ReadOptions) -> Option<Analysis> {
    let source = Source::read(text, options);
    let is_small = source.machine.automaton.edge_count().max(source.machine.symbols.len()) <= MOST_EDGES;
    is_small.then(|| Analysis::new(source, Limits::on_command_line(MAX_STATES)).expect("nothing cancels it"))
}

/// The file's ending is only a hint, so the input's length picks one, unless `NERODE_FUZZ_ENDING` names it.
fn analyse_bytes(input: &[u8], edit: impl FnOnce(String) -> String) -> Option<Analysis> {
    static CHOSEN: LazyLock<Option<String>> = LazyLock::new(|| std::env::var("NERODE_FUZZ_ENDING").ok());
    let endings = [
        "dfa", "", "nfa", "dfa", "att", "", "dot", "jff", "txt", "mata", "rg", "md", "tex", "json", "yaml",
        "re", "csv", "mealy", "moore",
    ];
    let ending = CHOSEN.clone().unwrap_or_else(|| endings[input.len() % endings.len()].into());
    analyse(edit(encoding::decode(input.to_vec()).ok()?.0), ReadOptions { ending, ..ReadOptions::default() })
}

#[track_caller]
fn assert_equivalent(first: &Machine, second: &Machine, story: &str) {
    if first.outputs.is_some() || second.outputs.is_some() {
        let question = Question { asks_subset: false, has_wildcard: false, written_states: None };
        let comparison = compare([("before", first), ("after", second)], question, &Limits::default());
        assert!(comparison.is_ok_and(|comparison| comparison.holds()), "{story}");
        return;
    }
    let alphabet = first.alphabet_with(second);
    let budget = Budget::new(MAX_STATES);
    let dfa = |machine: &Machine| machine.over(&alphabet).determinize(&budget).ok();
    if let Some(((first, _), (second, _))) = dfa(first).zip(dfa(second)) {
        assert_eq!(first.counterexample(&second), None, "{story}");
    }
}

/// Any bytes read without a panic, every place lies in the text, and what one format writes reads back.
pub fn read(input: &[u8]) {
    let Some(analysis) = analyse_bytes(input, |text| text) else { return };
    let source = &analysis.source;
    let check = |span: Span| assert!(analysis.source.text().get(span.range()).is_some());
    for found in diagnostics(&analysis, &Severities::new(), &|_| Err("there is none".into())) {
        check(found.span);
        found.related.iter().for_each(|(span, _)| check(*span));
    }
    source.definitions.iter().copied().for_each(check);
    source.mentions(source.whole(), |mention| check(mention.span));
    let format = FORMATS[input.iter().map(|&byte| usize::from(byte)).sum::<usize>() % FORMATS.len()];
    if source.is_sound()
        && let Ok(written) = print(&source.machine, format)
        && format.is_readable()
    {
        let options = ReadOptions { ending: format.endings()[0].into(), ..ReadOptions::default() };
        let back = Source::read(written.text, options);
        assert!(back.is_sound(), "{}\n{:?}", back.text(), back.problems.listed());
        assert_equivalent(&source.machine, &back.machine, back.text());
    }
}

/// An expression that parses gives an automaton, whose printed expression has the same language.
pub fn expression(input: &[u8]) {
    let machine = |text: &str, mut symbols: Names| {
        let parsed =
            expression::parse(text, Span::new(0, text.len()), &mut symbols, expression::Context::default())
                .map_err(|problem| text[problem.span].len())?;
        let nfa = parsed
            .regex
            .to_nfa(symbols.len(), &Budget::new(MAX_STATES))
            .ok()
            .filter(|nfa| nfa.edge_count() <= MOST_EDGES);
        Ok::<_, usize>(nfa.map(|nfa| Machine::numbered(nfa.into(), symbols)))
    };
    let Ok(Ok(Some(first))) = str::from_utf8(input).map(|text| machine(text, Names::default())) else {
        return;
    };
    let Ok(printed) =
        expression::short_for(&first.automaton, &first.symbols, expression::Operators::All, 2000)
    else {
        return;
    };
    if let Some(second) = machine(&printed, Names::default()).expect("a printed expression parses") {
        assert_equivalent(&first, &second, &printed);
    }
}

/// From a keystroke through the analysis to each feature at one cursor. An applied action, a formatting
/// and a renamed state keep the language, and in our own language every comment.
pub fn actions(input: &[u8]) {
    let place = input.iter().fold(0usize, |hash, &byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
    let [line, column, length, key, ..] = place.to_le_bytes().map(u32::from);
    let positions = [(line % 24, column % 32), (line % 24, column % 32 + length % 3)];
    let typed = ["", "", " ", "\n", "a", "😀", "#", "-"][key as usize % 8];
    let Some(before) = analyse_bytes(input, |text| edited(&text, positions, typed)) else { return };
    let source = &before.source;
    let text = before.source.text();
    let cursor =
        text.char_indices().nth(place % (text.len() + 1)).map_or(text.len(), |(offset, _)| offset) as u32;
    hover(&before, cursor, Markup::Markdown);
    completion::completions(&before, cursor);
    navigation::references(&before, cursor);
    navigation::outline(&before);
    hints::inlay_hints(&before, source.whole());
    formatting::folds(source);
    let apply = |edits: &[TextEdit]| Source::read(apply_edits(text, edits), source.options().clone());
    let check_kept = |after: Source| {
        assert!(!after.problems.hide_the_automaton(), "{}", after.text());
        assert_equivalent(&source.machine, &after.machine, after.text());
        if source.format.is_native() && source.place().is_none() {
            // A `#` inside quotes is no comment, so only lines without quotes are judged.
            let plain = lines(text).map(|line| &text[line]).filter(|line| !line.contains(['"', '\\']));
            for (_, comment) in plain.filter_map(|line| line.split_once('#')) {
                assert!(after.text().contains(comment.trim()), "{comment:?} is lost from {}", after.text());
            }
        }
    };
    let must_merge = source.format.is_native() && source.doubts().next().is_none();
    for offer in offers(&before, Span::empty_at(cursor)) {
        match (offer.action.edits(&before), &offer.action) {
            (Ok(edits), Action::Edit(_)) => drop(apply(&edits)),
            (Ok(edits), _) => check_kept(apply(&edits)),
            (Err(refusal), Action::Quotient) if must_merge => panic!("{refusal}"),
            (Err(_), _) => {}
        }
    }
    if source.is_sound() {
        formatting::format(source, source.whole()).into_iter().for_each(|edits| check_kept(apply(&edits)));
        if before.state_at(cursor).is_some() {
            rename::rename(&before, cursor, "new name")
                .into_iter()
                .for_each(|edits| check_kept(apply(&edits)));
        }
    }
}

/// Any bytes on the server's input are cut into messages, of which each frame makes at most two.
pub fn protocol(input: &[u8]) {
    let framed = [format!("Content-Length: {}\r\n\r\n", input.len()).as_bytes(), input].concat();
    assert!((1..=2).contains(&count_messages(&framed)));
    assert!(count_messages(input) <= input.len());
}
