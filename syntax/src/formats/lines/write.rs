//! Writing: with labels, or in the place of the parts of another file.

use std::borrow::Cow;

use nerode_automata::{Edge, SymbolId};

use super::edit::LinesMap;
use super::labels::{self, Role};
use super::manner::Manner;
use super::read::read;
use super::tokens::{is_nothing, split};
use super::triples::{is_surely_epsilon, may_be_epsilon, numbered};
use super::{COMMENT, FORMAT};
use crate::model::Machine;
use crate::reading::printout::{Printout, Spelling, line_per_symbol};
use crate::reading::source_map::Cuts;
use crate::reading::symbol_doubts::Meant;
use crate::reading::{Comments, Named, ReadOptions, ReadText, SourceMap, Written};
use crate::text::display::is_unprintable;
use crate::text::{Refusal, TextEdit, apply_edits, line_start, tidy_edits};

pub(super) const SPELLING: Spelling = Spelling {
    title: "the lines format",
    state: |name| {
        let is_word = name.starts_with(char::is_alphanumeric)
            && name.chars().all(|it| it.is_alphanumeric() || it == '_');
        (is_word && split(name, &[]).names.len() == 1 && !is_nothing(name) && !labels::is_in_vocabulary(name))
            .then(|| name.into())
    },
    symbol: |name| if is_plain_symbol(name) { Some(name.into()) } else { quoted(name) },
    epsilon: Some("ε"),
    has_one_start: false,
    has_alphabet: true,
    edges: line_per_symbol,
};

/// Whether listing `name` in the alphabet leaves no doubt that it is a symbol.
pub(super) fn is_plain_symbol(name: &str) -> bool {
    name.chars().all(char::is_alphanumeric) && !may_be_epsilon(name) && !is_nothing(name)
}

fn quoted(name: &str) -> Option<String> {
    let ends_the_quote = name.contains(['"', ':', '=']) || name.contains(" #") || name.contains(" //");
    (!ends_the_quote && !is_surely_epsilon(name) && !name.contains(is_unprintable))
        .then(|| format!("\"{name}\""))
}

pub(super) fn spell(name: &str, meant: Meant) -> Option<String> {
    match meant {
        Meant::Itself => quoted(name),
        Meant::Epsilon => Some("ε".into()),
        Meant::Symbols([only]) => (SPELLING.symbol)(only),
        Meant::Symbols(_) => None,
    }
}

fn members<'p>(printout: &'p Printout, role: Role) -> Option<Vec<&'p str>> {
    Some(match role {
        Role::States => printout.states.iter().map(String::as_str).collect(),
        Role::Symbols => printout.symbols.iter().map(String::as_str).collect(),
        Role::Starts => printout.machine.automaton.starts().iter().map(|&it| printout.state(it)).collect(),
        Role::Accepting => printout.accepting(),
        _ => return None,
    })
}

/// In the order of the list of states, or without one in that of their numbers.
fn flags(printout: &Printout, manner: &Manner) -> Vec<&'static str> {
    let automaton = &printout.machine.automaton;
    let mut states: Vec<_> = automaton.states().collect();
    if manner.place(Role::States).is_none() {
        states.sort_by_key(|&state| numbered(printout.state(state)).map(|(_, number)| number));
    }
    states.into_iter().map(|state| if automaton.is_accepting(state) { "1" } else { "0" }).collect()
}

pub(super) fn write(machine: &Machine) -> Result<Written, Refusal> {
    // With a name that is both a state and a symbol, the symbol might as well be the last of a triple.
    let has_triples = machine.automaton.edge_count() > 0;
    let is_like_a_symbol =
        |name: &str| has_triples && (may_be_epsilon(name) || machine.find_symbol(name).is_some());
    let printout = Printout::of(Cow::Borrowed(machine), &SPELLING, is_like_a_symbol)?;
    let mut text = String::new();
    let lists = [
        ("states", Role::States),
        ("alphabet", Role::Symbols),
        ("initial", Role::Starts),
        ("final", Role::Accepting),
    ];
    for (label, role) in lists {
        text.push_str(label);
        text.extend(members(&printout, role).into_iter().flatten().flat_map(|name| [" ", name]));
        text.push('\n');
    }
    text.extend(["transitions\n", &printout.edges("")]);
    printout.finish(text)
}

impl LinesMap {
    /// Each symbol as the file spells it.
    pub fn symbols(&self, source: &ReadText) -> Result<Vec<String>, Refusal> {
        let mut spelled = vec![None; source.machine.symbols.len()];
        self.mentions(source, source.whole(), &mut |mention| {
            if let Named::Symbol(symbol) = mention.named {
                spelled[symbol.index()] = Some(&source.text()[mention.span]);
            }
        });
        let own = |name: &str| spelled[source.machine.find_symbol(name)?.index()].map(String::from);
        SPELLING.symbols_spelled_by(&source.machine, |name| own(name).or_else(|| (SPELLING.symbol)(name)))
    }
}

/// The comments and test words of `source` stay. Labels are used if its layout would leave a doubt.
pub(super) fn write_alike(map: &LinesMap, source: &ReadText, machine: &Machine) -> Result<Written, Refusal> {
    in_its_layout(map, source, machine).map_or_else(|| with_labels(map, machine), Ok)
}

/// Below the comments and test words of another file.
pub(super) fn with_labels(map: &LinesMap, machine: &Machine) -> Result<Written, Refusal> {
    let mut written = write(machine)?;
    let lines = map.remarks().iter().flat_map(|remark| remark.split(['\n', '\r'])).map(str::trim);
    let lines: Vec<String> = lines.filter(|line| !line.is_empty()).map(String::from).collect();
    written.text = Comments::above(&written.text, COMMENT, &lines);
    Ok(written)
}

pub(super) fn in_its_layout(map: &LinesMap, source: &ReadText, machine: &Machine) -> Option<Written> {
    let manner = &map.manner;
    let text = source.text();
    let renamed = manner.renamed(&machine.states).map(|states| Machine { states, ..machine.clone() });
    let mut printout =
        Printout::of(renamed.map_or(Cow::Borrowed(machine), Cow::Owned), &SPELLING, |_| false).ok()?;
    let has_same_symbols = machine.symbols == source.machine.symbols;
    if has_same_symbols {
        printout.symbols = map.symbols(source).ok()?;
    }
    let automaton = &printout.machine.automaton;
    let mut cuts = Cuts::new(text, &map.lists.comments);
    for place in manner.places.iter().filter(|place| place.role != Role::Symbols || !has_same_symbols) {
        if place.role == Role::SymbolCount && !has_same_symbols {
            cuts.edit(TextEdit::replace(place.span, machine.symbols.len().to_string()));
        }
        if place.role == Role::Flags {
            cuts.replace(place.span, &flags(&printout, manner).join(&place.separator));
        }
        let Some(names) = members(&printout, place.role) else { continue };
        let mut names: Vec<String> = names.into_iter().map(String::from).collect();
        let [start, accept] = &manner.marks;
        for (state, name) in automaton.states().zip(&mut names).filter(|_| place.role == Role::States) {
            name.push_str(if automaton.starts().contains(&state) { start } else { "" });
            name.push_str(if automaton.is_accepting(state) { accept } else { "" });
        }
        let lead =
            if place.span.range().is_empty() && !place.is_bare && !names.is_empty() { " " } else { "" };
        cuts.replace(place.span, &[lead, &names.join(&place.separator)].concat());
    }
    let mut lines = String::new();
    let spelled = |edge: &Edge| {
        let own_epsilon = manner.epsilon.as_deref().filter(|_| edge.symbol == SymbolId::EPSILON);
        [own_epsilon.unwrap_or(printout.symbol(edge.symbol)), printout.state(edge.target)]
    };
    for state in automaton.states() {
        let moves: Vec<_> = automaton.edges(state).iter().map(spelled).collect();
        manner.print_moves(&mut lines, printout.state(state), &moves);
    }
    let before = &text[line_start(text, manner.body.start as usize)..manner.body.start as usize];
    let indent = if before.trim().is_empty() && before.len() <= 64 { before } else { "" };
    cuts.replace(manner.body, &lines.trim_end().replace('\n', &format!("\n{indent}")));
    let edits = [cuts.finish(), map.counts(&printout.machine, Some(automaton.edge_count()))].concat();
    let new = apply_edits(text, &tidy_edits(edits)?).replace("\r\n", "\n").replace('\r', "\n");
    let options = ReadOptions { format: Some(FORMAT), ..ReadOptions::default() };
    let built = read(&new, &options).built;
    let is_kept = built.problems.listed().len() <= source.problems.listed().len()
        && !built.problems.hide_the_automaton()
        && printout.machine.is_kept_by(&built.machine, true)
        && super::detect::recognizes(&new, false);
    printout.finish(new).ok().filter(|_| is_kept)
}
