//! The words between the parts of a definition, which say nothing of the automaton: `where`, `be a DFA with`,
//! `The transition function δ is given by`, `Q is the set of states`.

use super::Statement;
use super::labels::{self, Label};
use super::marks::key_of;
use super::remarks::LONGEST_LINE;
use super::statements::Parser;
use crate::formats::native::line::{Key, Shape};
use crate::text::Span;

/// The words that join the parts of a definition.
const JOINING_WORDS: &str = "where and with let";
/// With a name for the transition function among them, they say that its transitions come next.
const ANNOUNCING_WORDS: &str = "is are given defined described shown by as follows following below the table \
    function functions transition transitions rules relation in and where we define have has its";
/// What may follow a five-tuple to say what it is.
const NAMING_WORDS: &str = "be is a an the dfa nfa deterministic nondeterministic non-deterministic finite state \
    automaton machine such that where with given defined by as follows";
const MARKS: &str = "-> → *";
const VERBS: &str = "= marks denotes indicates means";
const WORDS_ABOUT_MARKS: &str =
    "the a an and note legend start starting initial accept accepting final state states";

fn is_one_of(known: &str, word: &str) -> bool {
    known.split(' ').any(|it| word.eq_ignore_ascii_case(it))
}

fn words(phrase: &str) -> impl Iterator<Item = &str> + Clone {
    phrase.split([' ', '\t', ':', '.', ',']).filter(|word| !word.is_empty())
}

impl Parser<'_> {
    /// `where`, `Transitions`, or `δ is given by`.
    pub(super) fn heading(&mut self) -> Option<()> {
        let rest = self.cursor.rest();
        let first = rest.split([' ', '\t', ':', ',']).next()?;
        let behind = rest[first.len()..].trim_start_matches([' ', '\t', ':', ',']);
        let starts_statement = || {
            behind.split(['(', ' ']).next().is_some_and(labels::is_function)
                || labels::split(behind).is_some()
                || behind.contains(" is ")
        };
        let length = if self.announces_transitions(rest) {
            rest.trim_end().len()
        } else if is_one_of(JOINING_WORDS, first) && (behind.is_empty() || starts_statement()) {
            rest[..rest.len() - behind.len()].trim_end().len()
        } else {
            return None;
        };
        let span = self.cursor.take(length);
        self.push_frame(span);
        Some(())
    }

    fn announces_transitions(&self, rest: &str) -> bool {
        let is_called_so = |word: &str| self.tuple.role_of(self.text, word) == Some(Label::Transitions);
        let is_function = |word: &str| labels::is_function(word) || is_called_so(word);
        let is_telling = |word: &str| is_function(word) || word.eq_ignore_ascii_case("transitions");
        let words = words(rest);
        // `t d f` is a triple.
        let is_sentence = words.clone().all(|word| is_function(word) || is_one_of(ANNOUNCING_WORDS, word))
            && words.clone().any(is_telling)
            && words.clone().any(|word| !is_function(word))
            && words.filter(|word| word.chars().count() == 1).count() < 2;
        let phrase = rest.trim_end().trim_end_matches([':', '.']);
        is_sentence
            || is_called_so(phrase)
            || (phrase.len() < 32 && labels::of_words(phrase) == Some(Label::Transitions))
    }

    /// `be a DFA where`, behind a five-tuple.
    pub(super) fn kind_of_tuple(&mut self) {
        self.cursor.skip(&[',', ':']);
        let rest = self.cursor.rest();
        let Some(last) = words(rest).take_while(|word| is_one_of(NAMING_WORDS, word)).last() else { return };
        let behind = rest[Span::of(last, rest).end as usize..].trim_start_matches(':');
        if behind.trim_matches([' ', '.', ',']).is_empty() || is_one_of("where with that", last) {
            let span = self.cursor.take(rest.len() - behind.len());
            self.push_frame(span);
        }
    }

    /// A line that explains a letter or the marks, or describes the language.
    pub(super) fn legend(&mut self) -> Option<()> {
        let line = Some(self.cursor.rest())
            .filter(|line| self.pieces.is_empty() && line.len() <= LONGEST_LINE)?
            .trim_end();
        if !explains_a_letter(line) && !explains_the_marks(line) && !describes_the_language(line) {
            return None;
        }
        let span = self.cursor.take(line.len());
        self.pieces.push(Statement::new(Shape::Title, span, Vec::new()));
        Some(())
    }
}

/// `F is the set of final states`. Without "set of", that may be about a state called `F`.
fn explains_a_letter(line: &str) -> bool {
    let Some((letter, _, length)) = labels::split(line) else { return false };
    let value = line[length..].trim_start().trim_end_matches([',', '.', ';']);
    let label = labels::of_letter(letter).filter(|&label| label != Label::List(Key::Start));
    value.contains("set of ") && label.is_some() && labels::of_words(value) == label
}

/// `→ = start state, * = accepting state`. One that swaps them is an error, since the marks are not read so.
fn explains_the_marks(line: &str) -> bool {
    let is_known =
        |word: &str| is_one_of(WORDS_ABOUT_MARKS, word) || is_one_of(MARKS, word) || is_one_of(VERBS, word);
    let words = words(line.trim_matches(['(', ')']));
    let is_explained = |(mark, verb)| is_one_of(MARKS, mark) && is_one_of(VERBS, verb);
    let mut mark = "";
    for word in words.clone() {
        let is_the_others = match key_of(word) {
            Some(Key::Start) => mark == "*",
            Some(Key::Accept) => mark == "->" || mark == "→",
            _ => false,
        };
        if is_the_others {
            return false;
        }
        if is_one_of(MARKS, word) {
            mark = word;
        }
    }
    words.clone().all(is_known) && words.clone().zip(words.skip(1)).any(is_explained)
}

/// `L(M) = {w | …}`, or `This DFA accepts …`.
fn describes_the_language(line: &str) -> bool {
    let mut words = words(line);
    let mut goes_on_with = |known| words.next().is_some_and(|word| is_one_of(known, word));
    let is_sentence = goes_on_with("this the")
        && goes_on_with("dfa nfa automaton machine")
        && goes_on_with("accepts recognizes recognises")
        // These speak of a state, and not of words.
        && !goes_on_with("in at")
        && !words.any(|word| is_one_of("also too", word));
    let is_set = labels::split(line).is_some_and(|(letter, _, length)| {
        let value = line[length..].trim_start().trim_end_matches('.');
        let names_the_language = letter == "L" || (letter.starts_with("L(") && !letter.contains(','));
        names_the_language && value.starts_with('{') && value.ends_with('}') && value.contains(['|', ':'])
    });
    is_sentence || is_set
}
