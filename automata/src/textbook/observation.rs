//! The Nerode classes of a language that can only be asked about, by an observation table (Angluin, 1987).
//!
//! Two prefixes are in different classes if some suffix gets different answers after them. That is certain,
//! so the count is a true lower bound. That the table closes is only evidence: the automaton is tried on
//! further words, and the suffixes of one that it gets wrong join the table (Maler and Pnueli, 1995).
//! Filling the table once asks about classes × symbols × suffixes words.

use crate::dfa::Dfa;
use crate::ids::{StateId, SymbolId, Word};
use crate::nfa::Nfa;

/// How many of the shortest words serve as suffixes, at most, and how many test a closed table.
const MOST_SUFFIXES: usize = 1023;
const TRIALS: usize = 4095;

#[derive(Clone, Debug)]
pub struct Observations {
    /// The first word of each class found, none longer than the depth.
    pub representatives: Vec<Word>,
    /// Suffixes that are enough to tell all of those apart.
    pub separators: Vec<Word>,
    /// For each representative, whether it is in the language with each separator behind it.
    pub answers: Vec<Vec<bool>>,
    /// If the table closed, the automaton whose state `i` is class `i`.
    pub automaton: Option<Dfa>,
}

/// `ask` answers for each word whether it is in the language, and must be consistent.
pub fn observe<E>(
    symbol_count: usize,
    depth: usize,
    mut ask: impl FnMut(&[Word]) -> Result<Vec<bool>, E>,
) -> Result<Observations, E> {
    // One more than the depth, so that a prefix just past it can still show that it is new.
    let mut suffixes = sample(symbol_count, depth + 1, MOST_SUFFIXES);
    let trials = sample(symbol_count, 4 * depth + 32, TRIALS);
    let mut truth = None;
    loop {
        let table = Table::fill(symbol_count, depth, &suffixes, &mut ask)?;
        let Some(dfa) = &table.automaton else { return Ok(table.summarize(&suffixes)) };
        let truth = match &truth {
            Some(answers) => answers,
            None => truth.insert(ask(&trials)?),
        };
        let accepts = |word: &Word| dfa.walk(dfa.start(), word).is_some_and(|end| dfa.is_accepting(end));
        let Some((wrong, _)) = trials.iter().zip(truth).find(|(word, answer)| accepts(word) != **answer)
        else {
            return Ok(table.summarize(&suffixes));
        };
        let known = suffixes.len();
        for from in (0..wrong.len()).rev() {
            if !suffixes.iter().any(|suffix| *suffix == wrong[from..]) {
                suffixes.push(wrong[from..].to_vec());
            }
        }
        if suffixes.len() == known {
            // A table that holds all suffixes of a word gets that word right, unless the answers changed.
            return Ok(Table { automaton: None, ..table }.summarize(&suffixes));
        }
    }
}

/// The first `most` words of up to `longest` symbols, and then the longer ones that repeat one symbol after
/// their first, since languages that count show themselves on those.
fn sample(symbol_count: usize, longest: usize, most: usize) -> Vec<Word> {
    let symbols = || (0..symbol_count as u32).map(SymbolId);
    let mut words: Vec<Word> = vec![Vec::new()];
    let mut head = 0;
    while let Some(prefix) =
        words.get(head).filter(|word| word.len() < longest && words.len() < most).cloned()
    {
        head += 1;
        words.extend(symbols().map(|symbol| [prefix.as_slice(), &[symbol]].concat()));
    }
    let last = words[words.len() - 1].clone();
    let runs = (last.len().max(2)..=longest).flat_map(|length| {
        let run = move |first, rest| [vec![first], vec![rest; length - 1]].concat();
        symbols().flat_map(move |first| symbols().map(move |rest| run(first, rest)))
    });
    words.extend(runs.filter(|run| (run.len(), run) > (last.len(), &last)).take(most));
    words
}

struct Table {
    representatives: Vec<Word>,
    rows: Vec<Vec<bool>>,
    automaton: Option<Dfa>,
}

impl Table {
    fn fill<E>(
        symbol_count: usize,
        depth: usize,
        suffixes: &[Word],
        ask: &mut impl FnMut(&[Word]) -> Result<Vec<bool>, E>,
    ) -> Result<Self, E> {
        let mut row_of = |prefix: &[SymbolId]| {
            ask(&suffixes.iter().map(|suffix| [prefix, suffix].concat()).collect::<Vec<_>>())
        };
        let mut table = Self { representatives: vec![Vec::new()], rows: vec![row_of(&[])?], automaton: None };
        let mut class_of_row = foldhash::HashMap::from_iter([(table.rows[0].clone(), StateId(0))]);
        let mut automaton = Nfa::by_rows(symbol_count);
        while let Some(prefix) = table.representatives.get(automaton.state_count()).cloned() {
            for symbol in automaton.symbols() {
                let word = [prefix.as_slice(), &[symbol]].concat();
                let row = row_of(&word)?;
                if !class_of_row.contains_key(&row) {
                    if word.len() > depth {
                        return Ok(table);
                    }
                    class_of_row.insert(row.clone(), StateId(table.rows.len() as u32));
                    table.representatives.push(word);
                    table.rows.push(row.clone());
                }
                automaton.push_edge(symbol, class_of_row[&row]);
            }
            automaton.finish_state(table.rows[automaton.state_count()][0]);
        }
        Ok(Self { automaton: Some(Dfa(automaton)), ..table })
    }

    /// Keeps ε, and each later suffix that tells more classes apart than those before it.
    fn summarize(self, suffixes: &[Word]) -> Observations {
        let mut groups = vec![0; self.rows.len()];
        let mut kept = Vec::new();
        let mut group_count = 0;
        for column in 0..suffixes.len() {
            let mut numbers = foldhash::HashMap::default();
            for (group, row) in groups.iter_mut().zip(&self.rows) {
                let next = numbers.len();
                *group = *numbers.entry((*group, row[column])).or_insert(next);
            }
            if numbers.len() > group_count {
                group_count = numbers.len();
                kept.push(column);
            }
        }
        Observations {
            separators: kept.iter().map(|&column| suffixes[column].clone()).collect(),
            answers: self.rows.iter().map(|row| kept.iter().map(|&column| row[column]).collect()).collect(),
            representatives: self.representatives,
            automaton: self.automaton,
        }
    }
}
