//! The closure operations on automata with names.

use nerode_automata::{Budget, Dfa, Nfa, NfaBuilder, StateId, Stopped, SymbolId, Word};
use nerode_syntax::display::code;
use nerode_syntax::word::Words;
use nerode_syntax::{Automaton, Machine, Names, Refusal};

use crate::analysis::limits::Limits;

/// An operation on two DFAs whose result is their product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Product {
    Union,
    Intersection,
    Difference,
    SymmetricDifference,
}

impl Product {
    fn apply(self, left: &Dfa, right: &Dfa, budget: &Budget) -> Result<Dfa, Stopped> {
        match self {
            Self::Union => left.union(right, budget),
            Self::Intersection => left.intersection(right, budget),
            Self::Difference => left.difference(right, budget),
            Self::SymmetricDifference => left.symmetric_difference(right, budget),
        }
    }
}

/// The subsets of an operand that is an NFA are numbered behind this.
pub(crate) const SUBSET_PREFIX: &str = "q";

/// What the made-up names of so many states may take. Any few may be long, but not many.
pub(crate) fn bytes_for_names(states: usize) -> usize {
    (1 << 20) + 64 * states
}

/// Over the union of the alphabets. States are named `p×q`, with `∅` for a side that is out of transitions.
pub fn product(
    operation: Product,
    first: &Machine,
    second: &Machine,
    limits: &Limits,
) -> Result<Machine, Refusal> {
    let symbols = first.alphabet_with(second);
    let side = |machine: &Machine| deterministic(&machine.with_alphabet(&symbols), limits);
    let (left, left_names) = side(first)?;
    let (right, right_names) = side(second)?;
    let product = limits.run(|budget| operation.apply(&left, &right, budget))?;
    // The product is numbered breadth first, so walking it in order meets each state's pair in order.
    let mut pairs = vec![(Some(left.start()), Some(right.start()))];
    for (source, symbol, target) in product.all_edges() {
        if target.index() == pairs.len() {
            let (one, other) = pairs[source.index()];
            pairs.push((
                one.and_then(|state| left.next(state, symbol)),
                other.and_then(|state| right.next(state, symbol)),
            ));
        }
    }
    let describe = |&(one, other): &(Option<StateId>, Option<StateId>)| {
        let one = one.map_or("∅", |state| left_names.get(state.0));
        let other = other.map_or("∅", |state| right_names.get(state.0));
        format!("{one}×{other}")
    };
    let states = Names::described(pairs.iter().map(describe), bytes_for_names(pairs.len()));
    Ok(Machine::acceptor(Automaton::Dfa(product), states, symbols))
}

/// A DFA and the names of its states. Subsets are numbered, since their names would only be clutter here.
fn deterministic(machine: &Machine, limits: &Limits) -> Result<(Dfa, Names), Refusal> {
    let dfa = limits.run(|budget| machine.automaton.deterministic(budget))?.into_owned();
    let names = if machine.automaton.as_dfa().is_some() {
        machine.states.clone()
    } else {
        Names::numbered(SUBSET_PREFIX, dfa.state_count())
    };
    Ok((dfa, names))
}

/// `automaton` with `states` for its first states, and names made from `fresh` for the rest.
fn named(automaton: impl Into<Nfa>, mut states: Names, fresh: &str, symbols: Names) -> Machine {
    let automaton: Nfa = automaton.into();
    while states.len() < automaton.state_count() {
        states.push_unused(fresh);
    }
    Machine::acceptor(automaton.into(), states, symbols)
}

pub fn concatenation(first: &Machine, second: &Machine) -> Machine {
    let symbols = first.alphabet_with(second);
    let mut states = first.states.clone();
    for name in second.states.iter() {
        let is_taken = first.states.find(name).is_some();
        states.push_unused(&if is_taken { format!("{name}'") } else { name.into() });
    }
    named(first.over(&symbols).concatenation(&second.over(&symbols)), states, "then", symbols)
}

pub fn star(machine: &Machine) -> Machine {
    named(machine.automaton.star(), machine.states.clone(), "again", machine.symbols.clone())
}

pub fn reversal(machine: &Machine) -> Machine {
    let mut reversal = machine.automaton.reversal();
    if reversal.starts().is_empty() {
        // Nothing was accepting, but a file needs a start state.
        let mut builder = NfaBuilder::from(&reversal);
        builder.add_start(StateId(reversal.state_count() as u32));
        reversal = builder.build(reversal.state_count() + 1, reversal.symbol_count());
    }
    named(reversal, machine.states.clone(), "none", machine.symbols.clone())
}

pub fn complement(machine: &Machine, limits: &Limits) -> Result<Machine, Refusal> {
    let (dfa, states) = deterministic(machine, limits)?;
    Ok(named(limits.run(|budget| dfa.complement(budget))?, states, "rest", machine.symbols.clone()))
}

/// `a=01,b=10`, as each symbol and the text of its image.
fn homomorphism(spelled: &str) -> Result<(Names, Vec<&str>), Refusal> {
    let mut domain = Names::default();
    let mut images = Vec::new();
    for entry in spelled.split(',').map(str::trim).filter(|entry| !entry.is_empty()) {
        // From the second character on, so that `=` itself can be mapped.
        let equals = entry.char_indices().skip(1).find(|&(_, character)| character == '=');
        let (at, _) = equals.ok_or_else(|| {
            Refusal(format!("expected `SYMBOL=WORD` in the homomorphism, found {}", code(entry)))
        })?;
        if domain.intern(entry[..at].trim()) as usize != images.len() {
            return Err(Refusal(format!("the homomorphism maps {} twice", code(entry[..at].trim()))));
        }
        images.push(entry[at + 1..].trim());
    }
    Ok((domain, images))
}

/// The image. Its alphabet is what the images spell: characters, or words if any image has a space or a quote.
pub fn image(machine: &Machine, spelled: &str, limits: &Limits) -> Result<Machine, Refusal> {
    let (domain, texts) = homomorphism(spelled)?;
    let markup = Names::from_iter(
        texts.iter().any(|text| *text != "\"\"" && text.contains([' ', '"'])).then_some("word"),
    );
    let mut symbols = Names::default();
    let mut image_of = |symbol: &str| {
        let index = domain
            .find(symbol)
            .ok_or_else(|| Refusal(format!("the homomorphism gives no image for {}", code(symbol))))?;
        Ok(Words::new(&markup)
            .pieces(texts[index as usize])
            .iter()
            .map(|piece| SymbolId(symbols.intern(piece)))
            .collect())
    };
    let images = machine.symbols.iter().map(&mut image_of).collect::<Result<Vec<Word>, Refusal>>()?;
    let image = limits.run(|budget| machine.automaton.image(&images, symbols.len(), budget))?;
    Ok(named(image, machine.states.clone(), "via", symbols))
}

/// The inverse image. A symbol whose image leaves the automaton's alphabet has no transition.
pub fn inverse_image(machine: &Machine, spelled: &str, limits: &Limits) -> Result<Machine, Refusal> {
    let (domain, texts) = homomorphism(spelled)?;
    let words = Words::new(&machine.symbols);
    let foreign = SymbolId(machine.symbols.len() as u32);
    let images: Vec<Word> =
        texts.iter().map(|text| words.read(text).unwrap_or_else(|_| vec![foreign])).collect();
    let (dfa, states) = deterministic(machine, limits)?;
    Ok(named(limits.run(|budget| dfa.inverse_image(&images, budget))?, states, "", domain))
}
