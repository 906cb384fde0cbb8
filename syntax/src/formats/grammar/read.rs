//! From rules to an automaton: a variable is a state, and an alternative a path.

use std::borrow::Cow;

use foldhash::HashSet;
use nerode_automata::{StateId, SymbolId};

use super::rules::{Rule, bracketed, is_separator, quoted, rules};
use super::write::{SPELLING, spell};
use super::{doubts, is_epsilon};
use crate::model::suspicion::Origin;
use crate::model::{Code, Names, Problem};
use crate::reading::machine_builder::Role;
use crate::reading::source_map::{Additions, Kind, Recorder};
use crate::reading::{ReadOptions, Reading, refused};
use crate::text::display::code;
use crate::text::{Span, notation};

/// A longer variable needs a space before it.
const LONGEST_ATTACHED_VARIABLE: usize = 64;

/// The bytes of ε and λ in the Greek, Chinese, Japanese and Korean code pages and in UTF-8, read as Windows-1252.
const MISREAD_EPSILONS: [&str; 10] = ["å", "ë", "¦Å", "¦Ë", "ƒÃ", "ƒÉ", "¥å", "¥ë", "Îµ", "Î»"];

pub(super) fn read(text: &str, _: &ReadOptions) -> Reading {
    let mut recorder = Recorder::new(text);
    let rules = rules(&mut recorder);
    let is_equations = rules.first().is_some_and(|rule| rule.is_equation);
    let format = if is_equations { super::EQUATIONS } else { super::RULES };
    let variables: Names = rules.iter().map(|rule| variable_name(rule.variable)).collect();
    let mut reader = Reader {
        recorder,
        has_sets: rules.iter().any(|rule| is_set(rule.variable)),
        names: variables.clone(),
        variables,
        bare: rules.iter().map(|rule| rule.variable).collect(),
    };
    for rule in &rules {
        if let Err(variable) = reader.rule(rule) {
            let message = format!(
                "Grammars that are not right-linear are not supported: {} is not the last thing in its alternative.",
                code(variable)
            );
            return refused(format, Code::Unsupported, Span::of(variable, text), &message);
        }
    }
    doubts::raise(text, &rules, &mut reader.recorder.out.problems);
    // New edges are further rules. A variable has only one equation, and a letter may be a variable's name.
    let can_grow = !is_equations && !reader.recorder.out.symbols().iter().any(|it| reader.bare.contains(it));
    let below = rules.last().filter(|_| can_grow).map(|rule| rule.whole.end);
    reader.recorder.map.additions =
        below.map(|below| Additions { spelling: &SPELLING, declaration: None, id: None, below });
    reader.recorder.map.spell = Some(spell);
    reader
        .recorder
        .finish(format, "It is the variable of the first rule, as in `S -> a S | ε`.")
        .with_origin(Origin::Typed)
}

fn variable_name(word: &str) -> Cow<'_, str> {
    if is_set(word) { word.replace(' ', "").into() } else { bracketed(word).unwrap_or(word.into()) }
}

fn is_set(word: &str) -> bool {
    word.starts_with('{') && word.ends_with('}')
}

struct Reader<'a> {
    recorder: Recorder<'a>,
    variables: Names,
    /// The variables and the helper states.
    names: Names,
    /// The variables as their rules spell them. `<0>` does not make `0` a variable.
    bare: HashSet<&'a str>,
    /// Whether some rule's variable is written as a set, so that braces are no symbols.
    has_sets: bool,
}

/// The errors are variables that stand where a right-linear grammar has none.
impl<'a> Reader<'a> {
    fn rule(&mut self, rule: &Rule<'a>) -> Result<(), &'a str> {
        let name = variable_name(rule.variable);
        let span = self.recorder.span(rule.variable);
        let source = self.recorder.spelled_state(&name, span, span, Role::Listed);
        if !self.recorder.out.has_start() {
            self.recorder.out.start(source);
        }
        self.recorder.arrow();
        for words in rule.body.split(|word| is_separator(word, rule.is_equation)) {
            let is_expression = |word: &&&str| {
                rule.is_equation && !word.starts_with(['"', '<']) && word.contains(['(', ')', '*'])
            };
            if let Some(word) = words.iter().find(is_expression) {
                self.recorder.expected("symbols and a variable, without `*` or parentheses", word);
            } else if words.is_empty() {
                self.recorder
                    .error(rule.whole, || "An alternative is empty here. The empty word is `ε`.".into());
            } else {
                self.alternative((source, &name), words)?;
            }
        }
        self.recorder.close(Kind::Rule, rule.whole);
        Ok(())
    }

    fn is_variable(&self, word: &str) -> bool {
        bracketed(word).is_some() || self.bare.contains(word) || (self.has_sets && is_set(word))
    }

    /// The symbols that an alternative's last word starts with, and the variable that it ends with.
    fn split_last(&self, word: &'a str) -> (&'a str, Option<&'a str>) {
        if self.is_variable(word) {
            return (&word[..0], Some(word));
        }
        if word.starts_with('"') || is_epsilon(word) {
            return (word, None);
        }
        let mut starts = word.len().saturating_sub(LONGEST_ATTACHED_VARIABLE)..word.len();
        let known = starts.find(|&at| word.get(at..).is_some_and(|rest| self.bare.contains(rest)));
        // A capital that has no rule is far more often a slip than a symbol.
        let is_undefined =
            |&at: &usize| !self.bare.contains(&word[at..=at]) || word[at + 1..].parse::<u32>().is_ok();
        let at = known.or_else(|| word.rfind(|it: char| it.is_ascii_uppercase()).filter(is_undefined));
        at.map_or((word, None), |at| (&word[..at], Some(&word[at..])))
    }

    fn alternative(&mut self, source: (StateId, &str), words: &[&'a str]) -> Result<(), &'a str> {
        let Some((&last, first)) = words.split_last() else { return Ok(()) };
        let whole = self.recorder.span(words[0]).to(self.recorder.span(last));
        if first.is_empty() && notation::is_empty_set(last) {
            self.recorder.entry(source.0, Span::default(), whole);
            return Ok(());
        }
        if first.is_empty() && MISREAD_EPSILONS.contains(&last) {
            let message = "is what `ε` or `λ` becomes in another encoding: save the file as UTF-8. As symbols, it needs quotes.";
            self.recorder.error(whole, || format!("{} {message}", code(last)));
            return Ok(());
        }
        let (attached, variable) = self.split_last(last);
        let mut symbols = Vec::new();
        for word in first.iter().chain([&attached]) {
            self.symbols(word, &mut symbols)?;
        }
        if let Some(word) = variable.filter(|word| self.variables.find(&variable_name(word)).is_none()) {
            self.report_undefined(word);
            return Ok(());
        }
        let target = variable.map(|word| {
            self.recorder.spelled_state(&variable_name(word), self.recorder.span(word), whole, Role::Mention)
        });
        if target.is_none() {
            self.recorder.entry(source.0, Span::default(), whole);
        }
        self.recorder.path(source, &symbols, target, &mut self.names);
        Ok(())
    }

    fn report_undefined(&mut self, word: &str) {
        let span = self.recorder.span(word);
        let message = || format!("{} has no rule. If it is a symbol, it needs quotes.", code(word));
        self.recorder.out.problems.report(Code::UndefinedState, |it| Problem::new(it, span, message()));
    }

    fn symbols(&mut self, word: &'a str, symbols: &mut Vec<SymbolId>) -> Result<(), &'a str> {
        if let Some(name) = quoted(word) {
            let span = self.recorder.span(word);
            if let Some(symbol) =
                Some(name).filter(|it| !it.is_empty()).and_then(|it| self.recorder.symbol(&it, span, true))
            {
                self.recorder.out.settle(symbol);
                symbols.push(symbol);
            }
            return Ok(());
        }
        if self.is_variable(word) {
            return Err(word);
        }
        for name in word.split_inclusive(|_| true).filter(|&name| !is_epsilon(word) && !is_epsilon(name)) {
            let span = self.recorder.span(name);
            if self.bare.contains(name) {
                return Err(name);
            } else if name.starts_with(|it: char| it.is_ascii_uppercase()) {
                self.report_undefined(name);
            } else {
                symbols.extend(self.recorder.symbol(name, span, true));
            }
        }
        Ok(())
    }
}
