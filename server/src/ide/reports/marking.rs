//! The marking table, pass by pass.

use std::collections::HashMap;

use nerode_automata::StateId;
use nerode_automata::textbook::marking::{Mark, MarkingTable, Place};
use nerode_syntax::Refusal;
use nerode_syntax::display::{code, list, number, short};
use serde_json::{Value, json};

use super::explain::classes_of;
use super::{Report, names, set};
use crate::ide::Facts;
use crate::ide::hover::Style;

pub const MAX_STATES: usize = 60;

/// Over the reachable states. In the JSON, null is where a missing transition leads.
pub fn marking(facts: Facts, max_states: usize) -> Result<Report, Refusal> {
    let (machine, classes) = (facts.machine, classes_of(facts)?);
    let (states, unreachable): (Vec<StateId>, Vec<StateId>) =
        classes.dfa.states().partition(|&state| facts.is_reachable(state));
    if states.len() > max_states {
        let (found, most) = (number(states.len()), number(max_states));
        return Err(Refusal(format!("{found} reachable states pass the marking table's limit of {most}")));
    }
    let table = MarkingTable::new(classes.dfa, &states);
    let page = Page { facts, nowhere: machine.states.unused("∅") };
    let firsts = states.iter().filter(|&&state| classes.members(state)[0] == state);
    let blocks: Vec<Vec<&str>> = firsts.map(|&state| names(machine, classes.members(state))).collect();

    let mut paragraphs = Vec::new();
    if !unreachable.is_empty() {
        paragraphs.push(format!(
            "Left out as unreachable: {}.",
            list(unreachable.iter().map(|&state| code(machine.state(state))), 20)
        ));
    }
    if table.places.contains(&None) {
        paragraphs.push(format!(
            "{} stands for where a missing transition leads. It rejects everything.",
            page.nowhere
        ));
    }
    paragraphs.extend(table.passes.iter().enumerate().map(|(pass, marks)| page.pass(pass, marks)));
    let left = match table.unmarked.as_slice() {
        [] => "Every pair is marked.".into(),
        pairs => format!(
            "Never marked, so equivalent: {}.",
            list(pairs.iter().map(|&pair| page.pair(pair)), usize::MAX)
        ),
    };
    paragraphs.push(format!("Pass {} marks nothing. {left}", table.passes.len()));
    paragraphs.extend((table.places.len() > 1).then(|| page.triangle(&table)));
    paragraphs.push(format!(
        "Classes: {}",
        blocks.iter().map(|block| set(block, usize::MAX)).collect::<Vec<_>>().join(" ")
    ));

    let passes = table.passes.iter().enumerate().map(|(pass, marks)| {
        json!({"pass": pass, "marks": marks.iter().map(|mark| page.mark_json(mark)).collect::<Vec<_>>()})
    });
    let json = json!({
        "states": table.places.iter().map(|&place| page.place_json(place)).collect::<Vec<_>>(),
        "unreachable": names(machine, &unreachable),
        "passes": passes.collect::<Vec<_>>(),
        "unmarked": table.unmarked.iter().map(|&pair| page.pair_json(pair)).collect::<Vec<_>>(),
        "classes": blocks,
    });
    Ok(Report { text: paragraphs.join("\n\n"), json })
}

struct Page<'a> {
    facts: Facts<'a>,
    nowhere: String,
}

impl Page<'_> {
    fn place(&self, place: Place) -> String {
        place.map_or(self.nowhere.clone(), |state| short(self.facts.machine.state(state)).into())
    }

    fn pair(&self, (first, second): (Place, Place)) -> String {
        format!("{{{},{}}}", self.place(first), self.place(second))
    }

    fn pass(&self, pass: usize, marks: &[Mark]) -> String {
        let heading = match pass {
            0 if marks.is_empty() => {
                return "Pass 0 marks nothing: no state accepts where another rejects.".into();
            }
            0 => "Pass 0 marks the pairs in which just one state accepts.".into(),
            _ => format!(
                "Pass {pass} marks the pairs that a symbol leads to a pair marked in pass {}.",
                pass - 1
            ),
        };
        let row = |mark: &Mark| {
            let cause = mark.cause.map(|(symbol, pair)| {
                format!("on {} goes to {}", short(self.facts.machine.symbol(symbol)), self.pair(pair))
            });
            let word = format!(
                "{} is accepted from {}",
                self.facts.words.quoted(&mark.word),
                self.place(Some(mark.accepted_from))
            );
            [Some(format!("  {}", self.pair(mark.pair))), cause, Some(word)].into_iter().flatten().collect()
        };
        format!("{heading}\n{}", Style::Plain.table(&marks.iter().map(row).collect::<Vec<_>>()))
    }

    fn triangle(&self, table: &MarkingTable) -> String {
        let marks = table.passes.iter().flatten();
        let pass_of: HashMap<(Place, Place), usize> =
            marks.map(|mark| (mark.pair, mark.word.len())).collect();
        let (places, last) = (&table.places, table.places.len() - 1);
        let header = [String::new()].into_iter().chain(places[..last].iter().map(|&place| self.place(place)));
        let mut rows = vec![header.collect::<Vec<_>>()];
        for (index, &row) in places.iter().enumerate().skip(1) {
            let cells = places[..index]
                .iter()
                .map(|&column| pass_of.get(&(column, row)).map_or("≈".into(), usize::to_string));
            rows.push([format!("  {}", self.place(row))].into_iter().chain(cells).collect());
        }
        format!("The pass that marks each pair:\n{}", Style::Plain.table(&rows))
    }

    fn place_json(&self, place: Place) -> Value {
        place.map(|state| self.facts.machine.state(state)).into()
    }

    fn pair_json(&self, (first, second): (Place, Place)) -> Value {
        json!([self.place_json(first), self.place_json(second)])
    }

    fn mark_json(&self, mark: &Mark) -> Value {
        json!({
            "pair": self.pair_json(mark.pair),
            "symbol": mark.cause.map(|(symbol, _)| self.facts.machine.symbol(symbol)),
            "goes_to": mark.cause.map(|(_, pair)| self.pair_json(pair)),
            "word": self.facts.words.names(&mark.word),
            "accepted_from": self.facts.machine.state(mark.accepted_from),
        })
    }
}
