//! Sizes, classes and the decision properties.

use std::fmt;

use nerode_automata::graph::Groups;
use nerode_automata::words::{self, MOST_DIGITS, WordCount};
use nerode_automata::{StateId, SymbolId, Word};
use nerode_syntax::display::{count, number, short};
use nerode_syntax::{Outputs, Refusal, Source, kind_keyword, kind_noun};
use serde::{Serialize, Serializer};

use super::{STATELESS_CLASS, check_room_for_word, cut, set};
use crate::analysis::classes::shortened_class;
use crate::analysis::{Analysis, Facts};
use crate::markup::Markup;

/// The text is for a glance; the JSON has everything.
const MOST_LISTED: usize = 12;

/// Borrows its names, since it may hold a million of them.
#[derive(Serialize)]
pub struct Info<'a> {
    /// `dfa`, `nfa`, `mealy` or `moore`.
    kind: &'static str,
    format: &'static str,
    states: usize,
    symbols: usize,
    transitions: usize,
    /// Whether no reachable state lacks a transition.
    complete: bool,
    unreachable: Vec<&'a str>,
    dead: Vec<&'a str>,
    /// Of the reachable states. Null for an NFA.
    classes: Option<ClassList<'a>>,
    /// The states of the minimal DFA, without the dead one.
    minimal_live: usize,
    /// The same, with the dead one if it needs one.
    minimal_complete: usize,
    /// Null for a machine with outputs, which has no language. So are the next three.
    empty: Option<bool>,
    finite: Option<bool>,
    /// In decimal, since it may not fit a JSON number.
    word_count: Option<String>,
    shortest_accepted: Option<Vec<&'a str>>,
    alphabet: Vec<&'a str>,
    /// Those that some state or transition has. Left out for an acceptor.
    #[serde(skip_serializing_if = "Option::is_none")]
    outputs: Option<Vec<&'a str>>,
    #[serde(skip)]
    noun: &'static str,
    #[serde(skip)]
    shortest_shown: Option<String>,
}

/// The classes in the order of their first members.
struct ClassList<'a> {
    members: Groups<&'a str>,
    count: usize,
    /// It represents its class, wherever it stands in it.
    start: &'a str,
    has_stateless_class: bool,
}

impl<'a> ClassList<'a> {
    fn new(facts: Facts<'a>) -> Option<Self> {
        let classes = facts.classes()?;
        let reachable = classes.dfa.states().filter(|&state| facts.is_reachable(state));
        let mut places = vec![u32::MAX; classes.raw().count()];
        let mut count = 0;
        for state in reachable.clone() {
            let place = &mut places[classes.raw().class_of(state).index()];
            if *place == u32::MAX {
                *place = count as u32;
                count += 1;
            }
        }
        let entry =
            |state| (places[classes.raw().class_of(state).index()] as usize, facts.machine.state(state));
        Some(Self {
            members: Groups::new(count, reachable.map(entry)),
            count,
            start: facts.machine.state(classes.dfa.start()),
            has_stateless_class: classes.has_stateless_class(),
        })
    }

    fn iter(&self) -> impl ExactSizeIterator<Item = &[&'a str]> {
        (0..self.count).map(|class| self.members.get(class))
    }
}

impl fmt::Display for ClassList<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let spell = |members: &[&str]| {
            let shown = shortened_class(members, self.start, MOST_LISTED);
            set(&[&shown, &members[shown.len()..]].concat(), MOST_LISTED)
        };
        let total = number(self.count + usize::from(self.has_stateless_class));
        let stateless = if self.has_stateless_class { STATELESS_CLASS } else { "" };
        write!(formatter, "{total}: {}{stateless}", cut(self.iter().map(spell), MOST_LISTED, " "))
    }
}

impl Serialize for ClassList<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

/// Whether each reachable state of the file leads to another on each symbol. A longer label, or a grammar's rule
/// that ends the word, does not: a word can get stuck in it.
fn is_complete(source: &Source, facts: Facts) -> bool {
    let automaton = facts.automaton();
    if source.shown_states().len() == automaton.state_count() {
        return facts.is_complete();
    }
    let goes_on = |state: StateId, symbol: SymbolId| {
        automaton.edges_on(state, symbol).iter().any(|edge| source.is_shown(edge.target))
    };
    let mut reachable = source.shown_states().filter(|&state| facts.is_reachable(state));
    reachable.all(|state| automaton.symbols().all(|symbol| goes_on(state, symbol)))
}

/// The JSON has the shortest word whole, so it alone may be refused for its size.
pub fn info<'a>(analysis: &'a Analysis, facts: Facts<'a>, is_json: bool) -> Result<Info<'a>, Refusal> {
    let automaton = facts.automaton();
    let source = &analysis.source;
    let (kind, noun) = match facts.machine.output_kind() {
        Some(kind) => (kind_keyword(kind), kind_noun(kind)),
        None if facts.classes().is_some() => ("dfa", "DFA"),
        None => ("nfa", "NFA"),
    };
    let class_count = facts.classes().map_or(0, |classes| classes.count());
    let named = |is_wanted: &dyn Fn(StateId) -> bool| {
        source
            .shown_states()
            .filter(|&state| is_wanted(state))
            .map(|state| facts.machine.state(state))
            .collect()
    };
    let info = Info {
        kind,
        noun,
        format: source.format.name(),
        states: source.definitions.len(),
        symbols: automaton.symbol_count(),
        transitions: source.shown_states().map(|state| automaton.edges(state).len()).sum(),
        complete: is_complete(source, facts),
        unreachable: named(&|state| !facts.is_reachable(state)),
        dead: named(&|state| facts.is_dead(state)),
        classes: ClassList::new(facts),
        minimal_live: class_count,
        minimal_complete: class_count,
        empty: None,
        finite: None,
        word_count: None,
        shortest_shown: None,
        shortest_accepted: None,
        alphabet: facts.machine.symbols.iter().collect(),
        outputs: facts.machine.outputs.as_ref().map(used_outputs),
    };
    if facts.has_outputs() { Ok(info) } else { with_language(info, analysis, facts, is_json) }
}

fn used_outputs(outputs: &Outputs) -> Vec<&str> {
    let mut is_used = vec![false; outputs.names.len()];
    for output in outputs.table.all() {
        is_used[output.0 as usize] = true;
    }
    outputs.names.iter().zip(is_used).filter(|&(_, is_used)| is_used).map(|(name, _)| name).collect()
}

fn with_language<'a>(
    info: Info<'a>,
    analysis: &Analysis,
    facts: Facts<'a>,
    is_json: bool,
) -> Result<Info<'a>, Refusal> {
    let minimal = match facts.classes() {
        Some(classes) => classes.dfa.quotient(classes.raw()),
        None => analysis.limits.run(|budget| facts.automaton().determinize(budget))?.0.minimize(),
    };
    let minimal_live = if facts.is_empty() { 0 } else { minimal.state_count() };
    let needs_trap = facts.is_empty() || minimal.edge_count() < minimal.cell_count();
    let word_count: WordCount = words::count(&minimal);
    let shortest: Option<Word> = facts.shortest_accepted();
    if is_json {
        check_room_for_word(facts.words, shortest.as_deref().unwrap_or_default())?;
    }
    Ok(Info {
        minimal_live,
        minimal_complete: minimal_live + usize::from(needs_trap),
        empty: Some(facts.is_empty()),
        finite: Some(word_count != WordCount::Infinite),
        word_count: if let WordCount::Exactly(count) = word_count { Some(count.to_string()) } else { None },
        shortest_shown: shortest.as_ref().map(|word| facts.words.in_message(word)),
        shortest_accepted: shortest.map(|word| facts.words.names(&word)),
        ..info
    })
}

impl fmt::Display for Info<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let listed = |names: &[&str]| match names.len() {
            0 => "none".into(),
            length => format!(
                "{}: {}",
                number(length),
                cut(names.iter().map(|name| short(name).into()), MOST_LISTED, ", ")
            ),
        };
        let language = match (self.finite == Some(true), self.word_count.as_deref()) {
            _ if self.empty == Some(true) => "empty".into(),
            (false, _) => "infinite".into(),
            (true, Some("1")) => "finite, 1 word".into(),
            (true, Some(words)) => format!("finite, {words} words"),
            (true, None) => format!("finite, more than 10^{MOST_DIGITS} words"),
        };
        let minimal = if self.minimal_live == self.minimal_complete {
            count(self.minimal_live, "state")
        } else {
            format!(
                "{} if complete, {} without the dead one",
                count(self.minimal_complete, "state"),
                number(self.minimal_live)
            )
        };
        let is_acceptor = self.outputs.is_none();
        let outputs = self.outputs.as_ref().map(|names| {
            listed(&names.iter().map(|&name| if name.is_empty() { "\"\"" } else { name }).collect::<Vec<_>>())
        });
        let rows = [
            ("Kind", Some(format!("{}, {}", self.noun, if self.complete { "complete" } else { "partial" }))),
            ("States", Some(number(self.states))),
            ("Symbols", Some(listed(&self.alphabet))),
            ("Outputs", outputs),
            ("Transitions", Some(number(self.transitions))),
            ("Unreachable", Some(listed(&self.unreachable))),
            ("Dead", is_acceptor.then(|| listed(&self.dead))),
            ("Classes", self.classes.as_ref().map(ClassList::to_string)),
            (if is_acceptor { "Minimal DFA" } else { "Minimal" }, Some(minimal)),
            ("Language", is_acceptor.then_some(language)),
            ("Shortest word", self.shortest_shown.clone()),
        ];
        let rows: Vec<Vec<String>> =
            rows.into_iter().filter_map(|(label, value)| Some(vec![label.into(), value?])).collect();
        formatter.write_str(&Markup::Plain.table(&rows))
    }
}
