//! Which symbols of an automaton may not be meant as symbols. Readers raise a doubt for each; writers declare or
//! quote each, so that what they write raises none.

use std::cell::OnceCell;

use nerode_automata::{Nfa, SymbolId};

use super::Machine;
use super::lookalikes::Alphabet;
use crate::text::notation::{self, is_dash, is_invisible, is_natural_range, lone_character};

const WORDS_FOR_ANY: [&str; 2] = ["any", "sigma"];
const WORDS_FOR_THE_REST: [&str; 6] = ["else", "other", "others", "otherwise", "default", "def"];
const LIST_SEPARATORS: [char; 6] = ['|', '+', ';', '/', '∪', ' '];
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
    /// Several symbols in a row, or an expression.
    Pattern,
    /// This name, without the white space or the dash beside it.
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
            (Origin::Typed, _) => judge.typed(symbol, name),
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
    let is_total = automaton.edge_count() == automaton.state_count() * automaton.symbol_count();
    let shows_digit =
        |(source, symbol, target)| symbol == SymbolId::EPSILON || (symbol == zero && source == target);
    let is_digit =
        ((is_binary || is_total) && automaton.is_deterministic()) || automaton.all_edges().any(shows_digit);
    (!is_digit).then_some(zero)
}

/// How the edges use the symbols. It takes a pass over them, so it is found only when a name is suspect.
struct Usage {
    /// Whether every state has one edge on each symbol. Each is then used just as a symbol is.
    is_total: bool,
    has_epsilon: bool,
    has_loop: Vec<bool>,
    /// For each symbol, the fewest others that stand on one arrow with it.
    fewest_beside: Vec<usize>,
    arrows_with: Vec<usize>,
    arrows: usize,
}

impl Usage {
    fn of(automaton: &Nfa, alphabet_size: usize) -> Self {
        let count = automaton.symbol_count();
        let mut usage = Self {
            is_total: automaton.is_deterministic() && automaton.state_count() > 1,
            has_epsilon: false,
            has_loop: vec![false; count],
            fewest_beside: vec![usize::MAX; count],
            arrows_with: vec![0; count],
            arrows: 0,
        };
        let mut edges = Vec::new();
        for state in automaton.states() {
            automaton.edges(state).clone_into(&mut edges);
            usage.is_total &= edges.len() == alphabet_size;
            edges.sort_unstable_by_key(|edge| edge.target);
            for arrow in edges.chunk_by(|edge, next| edge.target == next.target) {
                usage.arrows += 1;
                for edge in arrow {
                    if edge.symbol == SymbolId::EPSILON {
                        usage.has_epsilon = true;
                        continue;
                    }
                    let symbol = edge.symbol.index();
                    usage.has_loop[symbol] |= edge.target == state;
                    usage.fewest_beside[symbol] = usage.fewest_beside[symbol].min(arrow.len() - 1);
                    usage.arrows_with[symbol] += 1;
                }
            }
        }
        usage
    }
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
        } else if is_among(&WORDS_FOR_THE_REST) && !self.alphabet.has("if") {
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
            self.alphabet.is_from_textbook()
        };
        if !is_odd_one_out {
            return None;
        }
        // Nobody draws a loop that reads nothing, or spells ε in two ways.
        let usage = self.usage();
        (!usage.is_total && !usage.has_epsilon && !usage.has_loop[symbol.index()])
            .then_some(Suspicion::Epsilon)
    }

    fn punctuation(&self, symbol: SymbolId, name: &str) -> Option<Suspicion> {
        let is_separator = ["+", "/", "or", "U", "∪"].contains(&name) && self.alphabet.is_from_textbook();
        let is_part_of_arrow = name.chars().all(is_dash) || name == ":";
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

    /// A name of several characters that may be made of symbols.
    fn compound(&self, name: &str) -> Option<Suspicion> {
        if lone_character(name).is_some() {
            return None;
        }
        if self.is_condition(name) {
            return Some(Suspicion::Condition);
        }
        let is_probability = |output: &str| output.contains('.') && output.parse::<f64>().is_ok();
        if output_of(name)
            .is_some_and(|output| self.are_mostly_pairs || is_probability(output) || name.starts_with('<'))
        {
            return Some(Suspicion::InputAndOutput);
        }
        let bare = name.trim_start_matches(is_dash);
        let is_beside_its_twin =
            bare != name && !bare.starts_with(|it: char| it.is_ascii_digit()) && self.alphabet.has(bare);
        if (self.all_start_with_a_dash || is_beside_its_twin) && !bare.is_empty() {
            return Some(Suspicion::Trimmed(bare.into()));
        }
        match self.choices(name) {
            Some(choices) => Some(Suspicion::Choice(choices)),
            None => (self.is_pattern(name) && !self.usage().is_total).then_some(Suspicion::Pattern),
        }
    }

    fn is_condition(&self, name: &str) -> bool {
        let starts_negated = name.trim_start_matches('(').starts_with(['!', '~', '¬']);
        let is_negation = starts_negated && name.contains(char::is_alphanumeric) && !self.has_messages;
        let joins_names = |mark: &&str| {
            name.split_once(mark).is_some_and(|(left, right)| {
                left.contains(char::is_alphanumeric) && right.contains(char::is_alphanumeric)
            })
        };
        is_negation || ["&", "∧", "∨", "||"].iter().any(joins_names)
    }

    /// The members of what may be a list, a set or a range.
    fn choices(&self, name: &str) -> Option<Vec<String>> {
        let inside = [('[', ']'), ('{', '}')]
            .into_iter()
            .find_map(|(open, close)| name.strip_prefix(open)?.strip_suffix(close));
        let characters: Vec<char> = inside.unwrap_or(name).chars().collect();
        match characters[..] {
            [first, dash, last] | [first, dash @ '.', '.', last]
                if (dash == '.' || is_dash(dash)) && is_natural_range(first, last) =>
            {
                return Some((first..=last).map(String::from).collect());
            }
            [_, ..]
                if inside.is_some()
                    && characters.iter().all(|it| it.is_alphabetic())
                    && characters.len() <= 4 =>
            {
                return Some(characters.into_iter().map(String::from).collect());
            }
            _ => {}
        }
        let in_parentheses = name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        if let Some(tuple) = inside.or(in_parentheses).filter(|tuple| tuple.contains(',')) {
            let members: Vec<String> = tuple.split(',').map(|member| member.trim().into()).collect();
            return members.iter().all(|member| self.alphabet.has(member)).then_some(members);
        }
        let pieces: Vec<&str> =
            name.split(LIST_SEPARATORS).filter(|piece| !piece.is_empty() && *piece != "or").collect();
        let is_member = |piece: &&str| {
            let is_word = piece.chars().all(char::is_alphanumeric);
            lone_character(piece).is_some_and(char::is_alphanumeric)
                || (is_word && (self.alphabet.has(piece) || name.contains('|')))
        };
        let is_list = pieces.len() > 1 && pieces.iter().all(is_member);
        is_list.then(|| pieces.into_iter().map(String::from).collect())
    }

    fn is_pattern(&self, name: &str) -> bool {
        if name.starts_with("[^") || (name.starts_with(['Σ', '∑']) && name.contains(['-', '\\', '∖'])) {
            return true;
        }
        let is_operator = |character: char| "()|+*".contains(character);
        let is_symbol = |character: char| self.alphabet.has(character.encode_utf8(&mut [0; 4]));
        let is_repeat =
            matches!(name.chars().collect::<Vec<_>>()[..], [letter, '*'] if letter.is_alphanumeric());
        let is_made_of_symbols =
            name.contains(|it| !is_operator(it)) && name.chars().all(|it| is_operator(it) || is_symbol(it));
        // Numbered symbols go on from 9 to 10, and words beside all their letters are a language's tokens.
        let is_number = name.bytes().all(|byte| byte.is_ascii_digit())
            && (self.alphabet.has("2") || self.alphabet.has("5"));
        is_repeat || (is_made_of_symbols && self.alphabet.characters() <= 4 && !is_number)
    }
}

/// The `out` of `in/out` or `in:out`.
fn output_of(name: &str) -> Option<&str> {
    let (input, output) = name.split_once('/').or_else(|| name.split_once(':'))?;
    let is_filled = |side: &str| !side.trim().is_empty();
    (is_filled(input) && is_filled(output) && !output.starts_with(':')).then_some(output.trim())
}
