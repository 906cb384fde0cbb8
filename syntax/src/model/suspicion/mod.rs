//! Which symbols of an automaton may not be meant as symbols. Readers raise a doubt for each; writers declare or
//! quote each, so that what they write raises none.

mod compound;
mod usage;

use std::cell::OnceCell;

use nerode_automata::{Nfa, SymbolId};

use self::compound::output_of;
use self::usage::Usage;
use super::Machine;
use super::lookalikes::Alphabet;
use crate::text::notation::{self, is_dash, is_invisible, lone_character};

const WORDS_FOR_ANY: [&str; 2] = ["any", "sigma"];
const WORDS_FOR_THE_REST: [&str; 6] = ["else", "other", "others", "otherwise", "default", "def"];
/// A longer name is not looked into.
const LONGEST_JUDGED: usize = 256;

/// Who chose a format's symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// A person, who may have meant anything.
    Typed,
    /// A program, whose only slip is another tool's spelling of ε.
    Generated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    /// It stands bare, and so is open to doubt.
    Bare,
    /// Declared, quoted, or part of a range.
    Settled,
    /// It will not be in the text.
    Absent,
}

/// What a symbol may mean instead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Suspicion {
    Epsilon,
    NoWord,
    AnySymbol,
    AnyOtherSymbol,
    /// It only parts the symbols beside it, or belongs to the arrow.
    Punctuation,
    /// Any one of these.
    Choice(Vec<String>),
    /// The symbols between those beside it.
    Ellipsis,
    /// Several symbols in a row, or an expression.
    Pattern,
    /// This name, without the white space, the dash or the marks beside it.
    Trimmed(String),
    Lookalike(String),
    InputAndOutput,
    Condition,
}

pub(crate) fn suspects(
    machine: &Machine,
    origin: Origin,
    standing: impl Fn(SymbolId) -> Standing,
) -> Vec<(SymbolId, Suspicion)> {
    let present = machine.automaton.symbols().filter(|&symbol| standing(symbol) != Standing::Absent);
    let bare: Vec<SymbolId> = present.clone().filter(|&symbol| standing(symbol) == Standing::Bare).collect();
    if bare.is_empty() {
        return Vec::new();
    }
    let alphabet: Alphabet = present.map(|symbol| machine.symbol(symbol)).collect();
    let judge = Judge::new(&alphabet, &machine.automaton);
    let lookalikes: foldhash::HashMap<&str, &str> = match origin {
        Origin::Typed => alphabet.lookalikes().into_iter().collect(),
        Origin::Generated => Default::default(),
    };
    let suspicion = |symbol: SymbolId| {
        let name = machine.symbol(symbol);
        match (origin, lookalikes.get(name)) {
            (Origin::Generated, _) => judge.spelled_epsilon(name),
            (Origin::Typed, Some(&usual)) if !judge.usage().is_total => {
                Some(Suspicion::Lookalike(usual.into()))
            }
            (Origin::Typed, _) => judge
                .typed(symbol, name)
                .filter(|it| *it != Suspicion::InputAndOutput || machine.outputs.is_none()),
        }
    };
    bare.into_iter().filter_map(|symbol| Some((symbol, suspicion(symbol)?))).collect()
}

/// The symbol `0`, if all symbols are numbers and it is not used as only a symbol would be. OpenFst, without a
/// symbol table, means ε by it.
pub(crate) fn zero_may_be_epsilon(machine: &Machine) -> Option<SymbolId> {
    let automaton = &machine.automaton;
    let is_number = |name: &str| name.bytes().all(|byte| byte.is_ascii_digit());
    let zero = machine.find_symbol("0").filter(|_| machine.symbols.iter().all(is_number))?;
    let is_binary = machine.symbols.iter().all(|name| name == "0" || name == "1");
    let is_total = automaton.edge_count() == automaton.cell_count();
    let shows_digit =
        |(source, symbol, target)| symbol == SymbolId::EPSILON || (symbol == zero && source == target);
    let is_digit =
        ((is_binary || is_total) && automaton.is_deterministic()) || automaton.all_edges().any(shows_digit);
    (!is_digit).then_some(zero)
}

struct Judge<'a> {
    alphabet: &'a Alphabet<'a>,
    automaton: &'a Nfa,
    usage: OnceCell<Usage>,
    are_mostly_pairs: bool,
    all_start_with_a_dash: bool,
    /// `?a` beside `!a` is a message received beside one sent.
    has_messages: bool,
}

impl<'a> Judge<'a> {
    fn new(alphabet: &'a Alphabet<'a>, automaton: &'a Nfa) -> Self {
        let names = alphabet.names();
        Self {
            alphabet,
            automaton,
            usage: OnceCell::new(),
            are_mostly_pairs: names.iter().filter(|name| output_of(name).is_some()).count() * 2 > names.len(),
            all_start_with_a_dash: names.iter().all(|name| name.starts_with(is_dash)),
            has_messages: names.iter().any(|name| name.len() > 1 && name.starts_with('?')),
        }
    }

    fn usage(&self) -> &Usage {
        self.usage.get_or_init(|| Usage::of(self.automaton, self.alphabet.names().len()))
    }

    fn spelled_epsilon(&self, name: &str) -> Option<Suspicion> {
        let is_spelled = notation::is_epsilon(name) || notation::is_name_of_epsilon(name);
        let is_letter_among_many = lone_character(name).is_some()
            && (self.alphabet.is_in_another_script() || (name == "ɛ" && self.alphabet.explains_letter('e')));
        (is_spelled && !is_letter_among_many).then_some(Suspicion::Epsilon)
    }

    fn typed(&self, symbol: SymbolId, name: &str) -> Option<Suspicion> {
        if name.len() > LONGEST_JUDGED {
            return None;
        }
        let trimmed =
            name.trim_matches(|character: char| character.is_whitespace() || is_invisible(character));
        if !trimmed.is_empty() && trimmed != name {
            return Some(Suspicion::Trimmed(trimmed.into()));
        }
        self.spelled_epsilon(name)
            .or_else(|| self.set_of_symbols(symbol, name))
            .or_else(|| self.stand_in_for_epsilon(symbol, name))
            .or_else(|| self.punctuation(symbol, name))
            .or_else(|| self.compound(name))
    }

    /// ∅, Σ, and the ways to say "anything else".
    fn set_of_symbols(&self, symbol: SymbolId, name: &str) -> Option<Suspicion> {
        let is_among = |words: &[&str]| words.iter().any(|word| name.eq_ignore_ascii_case(word));
        if !self.alphabet.is_in_another_script() {
            if notation::is_empty_set(name) || notation::resembles_empty_set(name) {
                return Some(Suspicion::NoWord);
            }
            if notation::is_sigma(name) {
                return Some(Suspicion::AnySymbol);
            }
        }
        let is_wildcard = ["*", ".", "?", "_", "@"].contains(&name)
            && self.alphabet.is_from_textbook()
            && self.usage().has_loop[symbol.index()];
        let suspicion = if is_wildcard || is_among(&WORDS_FOR_ANY) {
            Suspicion::AnySymbol
        } else if is_word_for_the_rest(name) && !self.alphabet.has("if") {
            Suspicion::AnyOtherSymbol
        } else {
            return None;
        };
        (!self.usage().is_total).then_some(suspicion)
    }

    fn stand_in_for_epsilon(&self, symbol: SymbolId, name: &str) -> Option<Suspicion> {
        let character = lone_character(name).filter(|_| notation::is_stand_in_for_epsilon(name))?;
        let is_odd_one_out = if character.is_ascii_alphabetic() {
            !self.alphabet.explains_letter(character)
        } else {
            self.alphabet.is_from_textbook() || self.is_lone_sign_that_forks(symbol, name)
        };
        if !is_odd_one_out {
            return None;
        }
        // Nobody draws a loop that reads nothing, or spells ε in two ways.
        let usage = self.usage();
        (!usage.is_total && !usage.has_epsilon && !usage.has_loop[symbol.index()])
            .then_some(Suspicion::Epsilon)
    }

    /// Whether it is the one sign among letters and digits, and offers a choice of states, as ε mostly does.
    fn is_lone_sign_that_forks(&self, symbol: SymbolId, name: &str) -> bool {
        let is_plain =
            |other: &&str| *other == name || lone_character(other).is_some_and(char::is_alphanumeric);
        self.alphabet.names().iter().all(is_plain)
            && self.usage().has_fork[symbol.index()]
            && self.usage().fewest_beside[symbol.index()] == 0
    }

    fn punctuation(&self, symbol: SymbolId, name: &str) -> Option<Suspicion> {
        let is_separator = ["+", "/", "or", "U", "∪"].contains(&name) && self.alphabet.is_from_textbook();
        let is_part_of_arrow = (name.chars().all(is_dash) && !self.alphabet.has("+")) || name == ":";
        if ["..", "...", "…", "⋯"].contains(&name) && self.usage().fewest_beside[symbol.index()] >= 2 {
            return (!self.usage().is_total || self.alphabet.is_from_textbook())
                .then_some(Suspicion::Ellipsis);
        }
        if !is_separator && !is_part_of_arrow {
            return None;
        }
        let usage = self.usage();
        let beside = usage.fewest_beside[symbol.index()];
        let arrows = usage.arrows_with[symbol.index()];
        let is_likely =
            if is_separator { beside >= 2 && arrows > 0 } else { beside >= 1 && arrows == usage.arrows };
        (is_likely && !usage.is_total).then_some(Suspicion::Punctuation)
    }
}

pub(crate) fn is_word_for_the_rest(name: &str) -> bool {
    WORDS_FOR_THE_REST.iter().any(|word| name.eq_ignore_ascii_case(word))
}
