//! What a word is: its Nerode class, and the words that are accepted after it.

use nerode_automata::{ClassId, StateId, SymbolId, Word, words};
use nerode_syntax::{Claim, Refusal, Span, Spelled};

use super::links::Links;
use super::{MOST_SUBSETS, Page, expressions, one_of};
use crate::analysis::facts::{FactStore, WORDS_KEPT};
use crate::analysis::limits::Limits;
use crate::analysis::residuals::states_after;
use crate::analysis::runs::shown;
use crate::analysis::witness::Witness;
use crate::analysis::{Analysis, Facts};
use crate::markup::Markup;

pub struct WordClass {
    pub is_accepted: bool,
    /// Those of the file's states that the word leads to.
    pub states: Vec<StateId>,
    /// The first words in the class. There is at least one.
    pub first_words: Vec<Word>,
    /// The first words that are accepted after it.
    pub residual: Vec<Word>,
    /// For all of those, if there is a short one.
    pub expression: Option<String>,
    pub text: String,
}

/// The word of an `assert accepts` or `assert rejects` under a cursor.
pub(super) fn hover(
    analysis: &Analysis,
    offset: u32,
    markup: Markup,
    links: Option<Links>,
) -> Option<(Span, String)> {
    let spelled = asserted_word_at(analysis, offset)?;
    let facts = analysis.facts().filter(|facts| !facts.has_outputs())?;
    let word = match facts.words.read(&spelled.text) {
        Ok(word) => word,
        Err(symbol) => {
            let text =
                format!("{} is not in the alphabet, so this word is in no class.", markup.name(&symbol));
            return Some((spelled.span, text));
        }
    };
    let page = Page { analysis, facts, markup, links };
    let mut limits = analysis.limits.clone();
    limits.budget = limits.budget.with_max_states(MOST_SUBSETS).shared();
    let states = states_after(facts, &word, &limits).ok()?;
    let text = match page.word_class(&word, &states, &limits) {
        Ok(class) => class.text,
        Err(_) => {
            let advice = format!(
                "Its class takes more subsets than a hover makes; {} finds it.",
                markup.code("nerode explain --words")
            );
            let lines = Vec::from_iter(page.destination(&states).into_iter().chain([advice]));
            format!("{}\n\n{}", page.word_title(&word, &states), markup.lines(&lines))
        }
    };
    Some((spelled.span, text))
}

fn asserted_word_at(analysis: &Analysis, offset: u32) -> Option<&Spelled> {
    let touches = |span: Span| span.start <= offset && offset <= span.end;
    let assertion = analysis.source.assertions.iter().find(|assertion| touches(assertion.span))?;
    match &assertion.claim {
        Claim::Accepts(words) | Claim::Rejects(words) => words.iter().find(|word| touches(word.span)),
        _ => None,
    }
}

/// The hover of `word` as plain text, and what it says.
pub fn describe_word(analysis: &Analysis, facts: Facts, word: &[SymbolId]) -> Result<WordClass, Refusal> {
    let mut limits = analysis.limits.clone();
    limits.budget = limits.budget.shared();
    let states = states_after(facts, word, &limits)?;
    Page { analysis, facts, markup: Markup::Plain, links: None }.word_class(word, &states, &analysis.limits)
}

impl Page<'_> {
    fn accepts_in(&self, states: &[StateId]) -> bool {
        states.iter().any(|&state| self.facts.automaton().is_accepting(state))
    }

    fn word_title(&self, word: &[SymbolId], states: &[StateId]) -> String {
        let verdict = if self.accepts_in(states) { "accepted" } else { "rejected" };
        format!("{} · {verdict}", self.word(&Witness::of(word), None))
    }

    /// `None` where the word ends in none of the file's own states.
    fn destination(&self, states: &[StateId]) -> Option<String> {
        match shown(&self.analysis.source, states) {
            _ if states.is_empty() => Some("It runs into a missing transition.".into()),
            [] => None,
            [state] => Some(format!("Leads to: {}", self.name(*state))),
            several => Some(format!("Leads to: {}", self.set(several, several[0]))),
        }
    }

    /// `word` leads to `states`.
    fn word_class(
        &self,
        word: &[SymbolId],
        states: &[StateId],
        limits: &Limits,
    ) -> Result<WordClass, Refusal> {
        // Classes belong to the language, so an NFA's are those of its subset automaton.
        let subsets;
        let store;
        let is_dfa = self.facts.classes().is_some();
        let facts = if is_dfa {
            self.facts
        } else {
            subsets = limits.run(|budget| self.analysis.source.determinized(budget))?;
            store = limits.run(|budget| FactStore::new(&subsets, subsets.states.len(), budget, false))?;
            store.about(&subsets)
        };
        let classes = facts.classes().ok_or_else(|| Refusal("the subset automaton is no DFA".into()))?;
        let end = classes.dfa.walk(classes.dfa.start(), word);
        let class = end.map_or(ClassId::DEAD, |end| classes.raw().class_of(end));
        let first_words = classes.first_words_of(class);
        let live = end.filter(|&end| !facts.is_dead(end));
        let residual =
            live.map(|end| words::first_accepted(classes.dfa, end, WORDS_KEPT)).unwrap_or_default();
        let expression = live.and_then(|end| expressions::accepted_from(facts, end)());

        let mut label = self.markup.strong(&self.label(&Witness::of(&first_words[0])));
        if is_dfa {
            let members = classes.representative_of(class).map(|member| self.members(classes, member));
            label += &format!(" = {}", members.as_deref().unwrap_or("{ }"));
        }
        let mut lines = Vec::from_iter(self.destination(states));
        let of_class = expressions::of_class(facts, classes, class);
        lines.push(self.listing("Words in the class", &first_words, None, of_class));
        // A link runs its word from one of the file's states, and a subset is none.
        let page = Page { links: self.links.filter(|_| is_dfa), ..*self };
        lines.push(page.listing("Accepted after it", &residual, live, || expression.clone()));
        let text = format!(
            "{} · Nerode class {label} · {}\n\n{}",
            self.word_title(word, states),
            one_of(classes),
            self.markup.lines(&lines)
        );
        Ok(WordClass {
            is_accepted: self.accepts_in(states),
            states: shown(&self.analysis.source, states).to_vec(),
            first_words,
            residual,
            expression,
            text,
        })
    }
}
