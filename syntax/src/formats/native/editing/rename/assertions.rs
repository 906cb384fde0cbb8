//! A renamed symbol in the words and expressions of assertions.

use nerode_automata::SymbolId;
use nerode_automata::regex::Regex;

use crate::expression;
use crate::formats::native::outputs::asserted;
use crate::model::word::Words;
use crate::model::{Assertion, Claim, Names, Spelled};
use crate::reading::ReadText;
use crate::text::display::code;
use crate::text::quoting::quoted;
use crate::text::{Refusal, Span, TextEdit, apply_edits};

/// `renamed` is the alphabet with the new name for the symbol `id`.
pub(super) fn edits(source: &ReadText, id: u32, renamed: &Names) -> Result<Vec<TextEdit>, Refusal> {
    let text = source.text();
    let symbols = &source.machine.symbols;
    let mut edits = Vec::new();
    let old_words = Words::new(symbols);
    let new_words = Words::new(renamed);
    let stuck = |span: Span| {
        let assertion = code(&text[span]);
        let old = code(symbols.get(id));
        Refusal(format!("{assertion} in an assertion would mean something else once {old} is renamed"))
    };
    for assertion in &source.assertions {
        let inputs = asserted::arguments(assertion);
        let are_one_word = !asserted::are_inputs(inputs, symbols);
        for input in inputs.iter().filter(|input| !are_one_word && input.text == symbols.get(id)) {
            let new = renamed.get(id);
            let is_bare = !text[input.span].starts_with('"') && new.chars().all(char::is_alphanumeric);
            edits.push(TextEdit::replace(input.span, if is_bare { new.into() } else { quoted(new) }));
        }
        // One longer name changes how every word is written, with or without this symbol.
        for word in if are_one_word { inputs } else { words_of(assertion) } {
            let meaning = old_words.read(&word.text).ok();
            let is_concerned = |piece: &String| piece == symbols.get(id) || piece == renamed.get(id);
            // A word with an unknown symbol cannot be spelled anew.
            if meaning.is_none() && old_words.pieces(&word.text).iter().any(is_concerned) {
                return Err(stuck(word.span));
            }
            if meaning != new_words.read(&word.text).ok() {
                let meaning = meaning.ok_or_else(|| stuck(word.span))?;
                let was_quoted = text[word.span].starts_with('"');
                edits.push(TextEdit::replace(word.span, spell_word(new_words, &meaning, was_quoted)));
            }
        }
        if let Claim::Language(span) = assertion.claim {
            let own = &text[span];
            let found = expression::places_of(own, symbols, SymbolId(id));
            let replace = |&span: &Span| TextEdit::replace(span, spell_in_expression(renamed.get(id)));
            let own_edits: Vec<TextEdit> = found.iter().map(replace).collect();
            let meaning = meaning_of(own, symbols);
            if meaning.is_none() || meaning != meaning_of(&apply_edits(own, &own_edits), renamed) {
                return Err(stuck(span));
            }
            edits.extend(
                own_edits.into_iter().map(|edit| TextEdit { span: Span::of(&own[edit.span], text), ..edit }),
            );
        }
    }
    Ok(edits)
}

/// Whether the assertions of two texts are about the same symbols, by their ids.
pub(super) fn mean_the_same(before: &ReadText, after: &ReadText) -> bool {
    let meanings = |source: &ReadText| {
        let symbols = &source.machine.symbols;
        let words = Words::new(&source.machine.symbols);
        let meaning = |assertion: &Assertion| match assertion.claim {
            Claim::Language(span) => (meaning_of(&source.text()[span], symbols), Vec::new()),
            Claim::Outputs { ref word, .. } => {
                let id = |name: &String| symbols.find(name).map(SymbolId);
                (None, vec![asserted::names(word, symbols).iter().map(id).collect()])
            }
            _ => (None, words_of(assertion).iter().map(|word| words.read(&word.text).ok()).collect()),
        };
        source.assertions.iter().map(meaning).collect::<Vec<_>>()
    };
    meanings(before) == meanings(after)
}

fn words_of(assertion: &Assertion) -> &[Spelled] {
    match &assertion.claim {
        Claim::Accepts(words) | Claim::Rejects(words) => words,
        _ => &[],
    }
}

fn spell_word(words: Words, word: &[SymbolId], was_quoted: bool) -> String {
    let bare = words.bare(word);
    if !was_quoted && bare.chars().all(char::is_alphanumeric) { bare } else { words.quoted(word) }
}

fn meaning_of(text: &str, symbols: &Names) -> Option<Regex> {
    let parsed = expression::parse(
        text,
        Span::new(0, text.len()),
        &mut symbols.clone(),
        expression::Context::default(),
    );
    parsed.ok().map(|parsed| parsed.regex)
}

fn spell_in_expression(name: &str) -> String {
    if matches!(name.as_bytes(), [only] if only.is_ascii_alphanumeric()) { name.into() } else { quoted(name) }
}
