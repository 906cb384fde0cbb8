//! How outputs stand in a picture: behind a state's name, or on an arrow with a line for each.

use nerode_automata::{StateId, SymbolId};

use super::labels::{self, Part, place_in_label};
use crate::model::Machine;
use crate::text::display::{number, printable, short};
use crate::text::notation::is_natural_range;
use crate::text::quoting::quoted;

/// Learned models have dozens of long names on one loop. These keep its label to about the size of three states.
const MOST_LINES: usize = 4;
/// In characters, for a line's output. The whole line has about twice as many.
const LONGEST_SIDE: usize = 22;
/// For a label that is said to be whole, since a tooltip is no place for a megabyte.
const MOST_WHOLE_LINES: usize = 100;
const LONGEST_WHOLE_SIDE: usize = 600;

/// The symbols of an arrow that have one output, or all of them where transitions have none.
pub struct Group<'a> {
    pub symbols: Vec<SymbolId>,
    pub output: Option<&'a str>,
}

impl Group<'_> {
    pub fn parts(&self, machine: &Machine) -> Vec<Part> {
        labels::parts(machine, self.symbols.clone(), is_natural_range)
    }
}

/// `symbols` leave `state`. The groups are in the order of their first symbols.
pub fn groups(machine: &Machine, state: StateId, mut symbols: Vec<SymbolId>) -> Vec<Group<'_>> {
    symbols.sort_by_cached_key(|&symbol| place_in_label(machine, symbol));
    let mut indices = foldhash::HashMap::default();
    let mut groups = Vec::new();
    for symbol in symbols {
        let output = machine.output(state, Some(symbol));
        let index = *indices.entry(output).or_insert(groups.len());
        if index == groups.len() {
            groups.push(Group { symbols: Vec::new(), output });
        }
        groups[index].symbols.push(symbol);
    }
    groups
}

/// The empty output is `ε`.
fn unmistakable(output: &str) -> String {
    match output {
        "" => "ε".into(),
        _ if output == "ε" || output.trim() != output => quoted(output),
        _ => output.into(),
    }
}

/// As it follows a state's name and a slash.
pub fn of_state(output: &str) -> String {
    unmistakable(&short(output))
}

/// The label of a Mealy machine's arrow.
pub struct Label {
    pub shown: String,
    /// `None` if nothing was left out.
    pub whole: Option<String>,
}

pub fn label(machine: &Machine, groups: &[Group]) -> Label {
    let shown = lines(machine, groups, MOST_LINES, LONGEST_SIDE);
    let whole = lines(machine, groups, MOST_WHOLE_LINES, LONGEST_WHOLE_SIDE);
    Label { whole: Some(whole).filter(|whole| *whole != shown), shown }
}

fn lines(machine: &Machine, groups: &[Group], most: usize, longest: usize) -> String {
    let (first, rest) = groups.split_at(if groups.len() > most { most - 1 } else { groups.len() });
    let outputs: Vec<&str> = first.iter().map(|group| group.output.unwrap_or_default()).collect();
    let line = |(group, output): (&Group, &&str)| {
        // The inputs may take the room that a short output leaves.
        let output = unmistakable(&cut_among(output, &outputs, longest));
        let room = (2 * longest).saturating_sub(output.chars().count()).max(longest);
        format!("{} / {output}", inputs(machine, group, room))
    };
    let mut lines: Vec<String> = first.iter().zip(&outputs).map(line).collect();
    if !rest.is_empty() {
        lines.push(format!("… {} more", number(rest.iter().map(|group| group.symbols.len()).sum::<usize>())));
    }
    lines.join("\n")
}

/// As many as fit, and the number of the others.
fn inputs(machine: &Machine, group: &Group, longest: usize) -> String {
    let mut shown = Vec::new();
    let mut length = 0;
    let mut left = group.symbols.len();
    for part in group.parts(machine) {
        let spelled = match part {
            Part::Symbol(SymbolId::EPSILON) | Part::Range(..) => labels::shown(machine, part),
            Part::Symbol(symbol) => {
                let name = cut(machine.symbol(symbol), longest);
                let whole = machine.symbol(symbol);
                let is_unclear = name == "ε" || name.trim().is_empty() || name.contains(['/', ',']);
                if is_unclear || (name == whole && labels::looks_like_several(whole)) {
                    quoted(&name)
                } else {
                    name
                }
            }
        };
        length += spelled.chars().count();
        if !shown.is_empty() && length > longest {
            return format!("{} +{}", shown.join(", "), number(left));
        }
        length += ", ".len();
        left -= part.symbol_count();
        shown.push(spelled);
    }
    shown.join(", ")
}

/// It loses its middle, since the names of a protocol's messages often start alike.
fn cut(name: &str, longest: usize) -> String {
    if name.chars().nth(longest).is_none() {
        return printable(name).into();
    }
    let head: String = name.chars().take(longest / 2).collect();
    let tail = name.char_indices().rev().take((longest - 1) / 2).last().map_or("", |(at, _)| &name[at..]);
    printable(&format!("{head}…{tail}")).into()
}

/// [`cut`], unless another of `names` would then look the same. It then shows the place where the two part.
fn cut_among(name: &str, names: &[&str], longest: usize) -> String {
    let usual = cut(name, longest);
    let twins =
        names.iter().filter(|&&other| other != name && usual.contains('…') && cut(other, longest) == usual);
    let shared =
        twins.map(|twin| name.chars().zip(twin.chars()).take_while(|(ours, its)| ours == its).count());
    let Some(shared) = shared.max() else { return usual };
    let mut rest = name.chars().skip(shared.saturating_sub(1));
    let head: String = name.chars().take(longest / 4).collect();
    let middle: String = rest.by_ref().take(longest - longest / 4 - 2).collect();
    let end = if rest.next().is_some() { "…" } else { "" };
    printable(&format!("{head}…{middle}{end}")).into()
}
