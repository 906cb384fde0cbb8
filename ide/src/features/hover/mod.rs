//! What a state is: its Nerode class, the words that lead there and away, and how it differs from the rest.

mod differences;
mod expressions;
mod links;
#[cfg(test)]
mod tests;
mod word;

use nerode_automata::{Edge, StateId, Word, words};
use nerode_syntax::Span;
use nerode_syntax::display::{list, number, short};

pub use self::links::Links;
use self::links::Target;
pub use self::word::{WordClass, describe_word};
use crate::analysis::classes::{ClassFacts, shortened_class};
use crate::analysis::facts::WORDS_KEPT;
use crate::analysis::observed::{Observed, with_output};
use crate::analysis::witness::Witness;
use crate::analysis::{Analysis, Facts};
use crate::markup::Markup;

const MOST_MEMBERS: usize = 8;
/// Listing what an NFA's state accepts needs a subset construction. A hover affords a small one.
const MOST_SUBSETS: usize = 2_000;

/// The text for the state or the asserted word under a cursor, and its place.
pub fn hover(analysis: &Analysis, offset: u32, markup: Markup) -> Option<(Span, String)> {
    hover_with(analysis, offset, markup, None)
}

/// The same in Markdown, where each word is a link.
pub fn linked_hover(analysis: &Analysis, offset: u32, links: Links) -> Option<(Span, String)> {
    hover_with(analysis, offset, Markup::Markdown, Some(links))
}

fn hover_with(
    analysis: &Analysis,
    offset: u32,
    markup: Markup,
    links: Option<Links>,
) -> Option<(Span, String)> {
    match analysis.state_at(offset) {
        Some((state, span)) => Some((span, write(analysis, state, markup, links))),
        None => word::hover(analysis, offset, markup, links),
    }
}

pub fn describe(analysis: &Analysis, state: StateId, markup: Markup) -> String {
    write(analysis, state, markup, None)
}

fn write(analysis: &Analysis, state: StateId, markup: Markup, links: Option<Links>) -> String {
    let automaton = &analysis.machine().automaton;
    let mut title = vec![markup.strong(&markup.name(analysis.machine().state(state)))];
    let Some(facts) = analysis.facts() else {
        return format!("{}\n\nThe analysis waits until the file's errors are fixed.", title[0]);
    };
    title.extend(automaton.starts().binary_search(&state).ok().map(|_| "start".into()));
    if let Some(output) = facts.machine.output(state, None) {
        title.push(format!("output {}", markup.code(&Observed::Output(Some(output)).bare())));
    } else if !facts.has_outputs() {
        title.push(if automaton.is_accepting(state) { "accepting" } else { "rejecting" }.into());
    }
    title.extend((!facts.is_reachable(state)).then(|| "unreachable".into()));
    title.extend(facts.is_dead(state).then(|| "dead".into()));
    let page = Page { analysis, facts, markup, links };
    let paragraphs = match facts.classes() {
        None => vec![page.of_nfa_state(state)],
        Some(classes) if facts.is_reachable(state) => {
            let first_words = classes.first_words(state);
            title.push(format!(
                "Nerode class {} = {}",
                markup.strong(&page.label(&Witness::of(&first_words[0]))),
                page.members(classes, state)
            ));
            title.push(one_of(classes));
            let in_class = page.listing(
                "Words in the class",
                &first_words,
                None,
                expressions::of_class(facts, classes, classes.raw().class_of(state)),
            );
            let mut lines = vec![in_class];
            if facts.is_dead(state) && !facts.is_complete() {
                lines.push("Those include the words that run into a missing transition.".into());
            }
            if let Some(own) = classes.own_words(state) {
                let all = expressions::reaching(facts, state);
                lines.push(page.listing("Words that reach this state", &own, None, all));
            }
            lines.extend(page.future(classes, state));
            let mut paragraphs = vec![markup.lines(&lines)];
            paragraphs.extend(page.differences(classes, state));
            paragraphs
        }
        Some(classes) => {
            let class = match classes.representative(state) {
                Some(other) => format!(
                    "No word leads here, so it is in no Nerode class. It {} as {}.",
                    if facts.has_outputs() { "gives the same outputs" } else { "accepts the same words" },
                    page.name(other)
                ),
                None => "No word leads here, so it is in no Nerode class.".into(),
            };
            let mut lines = vec![class];
            lines.extend(page.future(classes, state));
            vec![markup.lines(&lines)]
        }
    };
    [vec![title.join(" · ")], paragraphs].concat().join("\n\n")
}

fn one_of(classes: ClassFacts) -> String {
    if classes.index() == 1 { "the only one".into() } else { format!("one of {}", number(classes.index())) }
}

struct Page<'a> {
    analysis: &'a Analysis,
    facts: Facts<'a>,
    markup: Markup,
    links: Option<Links<'a>>,
}

impl Page<'_> {
    fn name(&self, state: StateId) -> String {
        self.markup.name(self.facts.machine.state(state))
    }

    /// A word that is read from a state, or else from the start.
    fn word(&self, word: &Witness, from: Option<StateId>) -> String {
        let text = word.bare(self.facts.words);
        self.link(&text, word, Target::Run { from }).unwrap_or_else(|| self.markup.code(&text))
    }

    fn link(&self, text: &str, word: &Witness, target: Target) -> Option<String> {
        links::link(self.links?, self.facts, text, &word.whole(self.facts.words)?, target)
    }

    /// A class is called by its first word.
    fn label(&self, word: &Witness) -> String {
        format!("[{}]", self.markup.text(&word.bare(self.facts.words)))
    }

    fn members(&self, classes: ClassFacts, member: StateId) -> String {
        self.set(classes.members(member), classes.representative(member).unwrap_or(member))
    }

    /// However it is shortened, it shows `representative`.
    fn set(&self, states: &[StateId], representative: StateId) -> String {
        let shown = shortened_class(states, representative, MOST_MEMBERS);
        let mut names: Vec<String> = shown.into_iter().map(|state| self.name(state)).collect();
        names.extend(
            (states.len() > MOST_MEMBERS).then(|| format!("… {} more", number(states.len() - MOST_MEMBERS))),
        );
        format!("{{ {} }}", names.join(", "))
    }

    /// Of [`WORDS_KEPT`] words the last only shows that there are more. One word needs no expression.
    fn listing(
        &self,
        heading: &str,
        words: &[Word],
        from: Option<StateId>,
        expression: impl FnOnce() -> Option<String>,
    ) -> String {
        let most = usize::from(WORDS_KEPT) - 1;
        let shown: Vec<String> =
            words.iter().take(most).map(|word| self.word(&Witness::of(word), from)).collect();
        match words.len() {
            0 => format!("{heading}: nothing"),
            1 => format!("{heading}: {}", shown[0]),
            length => {
                let all = expression()
                    .map(|text| format!(" (all: {})", self.markup.code(&text)))
                    .unwrap_or_default();
                format!("{heading}: {}{}{all}", shown.join(", "), if length > most { ", …" } else { "" })
            }
        }
    }

    /// What shows from `state` on. A Moore machine's output is in the title.
    fn future(&self, classes: ClassFacts, state: StateId) -> Option<String> {
        if !self.facts.has_outputs() {
            return Some(self.accepted(classes, state));
        }
        let machine = self.facts.machine;
        let edges = classes.dfa.edges(state);
        let spell = |edge: &Edge| {
            self.markup.code(&with_output(
                machine,
                state,
                Some(edge.symbol),
                &short(machine.symbol(edge.symbol)),
            ))
        };
        let shown =
            if edges.is_empty() { "none".into() } else { list(edges.iter().map(spell), MOST_MEMBERS) };
        classes.behaviour.is_mealy().then(|| format!("Outputs: {shown}"))
    }

    fn accepted(&self, classes: ClassFacts, state: StateId) -> String {
        let words = if self.facts.is_dead(state) {
            Vec::new()
        } else {
            words::first_accepted(classes.dfa, state, WORDS_KEPT)
        };
        self.listing("Accepted from here", &words, Some(state), expressions::accepted_from(self.facts, state))
    }

    fn of_nfa_state(&self, state: StateId) -> String {
        let facts = self.facts;
        let automaton = self.facts.automaton();
        let mut closure = automaton.closure([state]);
        closure.retain(|&member| self.analysis.source.is_shown(member));
        let reached = facts.access(state).map(|word| format!("First reached by: {}", self.word(&word, None)));
        let accepted = match (
            automaton.determinize_from(&[state], &self.analysis.limits.budget.with_max_states(MOST_SUBSETS)),
            facts.accepted_from(state),
        ) {
            (Err(_), Some(first)) => {
                format!("First accepted from here: {}", self.word(&first, Some(state)))
            }
            (subsets, _) => {
                let words = subsets
                    .map(|(dfa, _)| words::first_accepted(&dfa, dfa.start(), WORDS_KEPT))
                    .unwrap_or_default();
                self.listing(
                    "Accepted from here",
                    &words,
                    Some(state),
                    expressions::accepted_from(facts, state),
                )
            }
        };
        let lines: Vec<String> =
            [Some(format!("ε-closure: {}", self.set(&closure, state))), reached, Some(accepted)]
                .into_iter()
                .flatten()
                .collect();
        self.markup.lines(&lines)
    }
}
