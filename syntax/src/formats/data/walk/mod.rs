//! From the parts of a tree to a [`Plan`].

mod arrows;
mod flags;
mod labels;
mod names;
mod packed;
mod rows;
mod tuples;

use foldhash::{HashMap, HashSet};

use self::arrows::lone_row;
use super::keys::{self, Foreign, Kind, Part};
use super::parts::Parts;
use super::plan::{Plan, Slot};
use super::tree::{Entry, Node};
use crate::model::{Code, Problem, Problems};
use crate::text::Span;
use crate::text::display::code;

struct Walker<'t> {
    text: &'t str,
    plan: Plan<'t>,
    by_name: HashMap<String, usize>,
    by_id: HashMap<&'t str, usize>,
    /// A number that is no state's name or id is a place in the list of states.
    counts_places: bool,
    /// States are written as lists of other states.
    has_subsets: bool,
    /// Words such as `-` that have arrows of their own, and so are states.
    odd_sources: HashSet<&'t str>,
    /// `None` if the file has no alphabet.
    symbols: Option<HashSet<&'t str>>,
    epsilon: Option<&'t str>,
    says_dfa: bool,
    /// The rows of the table being read are like `{"q": "a"}`.
    is_keyed_by_target: bool,
    doubted_keys: HashSet<&'t str>,
}

pub fn plan<'t>(text: &'t str, parts: Parts<'t>) -> Plan<'t> {
    let mut walker = Walker {
        text,
        by_name: HashMap::default(),
        by_id: HashMap::default(),
        counts_places: false,
        has_subsets: false,
        is_keyed_by_target: false,
        odd_sources: HashSet::default(),
        symbols: None,
        epsilon: parts.first(Part::Epsilon).and_then(|entry| entry.value.text()),
        says_dfa: parts.kind().is_some_and(|(kind, _)| kind == Kind::Dfa),
        doubted_keys: HashSet::default(),
        plan: Plan {
            parts,
            states: Vec::new(),
            declared: None,
            alphabet: Vec::new(),
            lists: Vec::new(),
            tables: Vec::new(),
            invents_names: false,
            problems: Problems::default(),
        },
    };
    walker.refuse_other_machines();
    if !walker.plan.problems.hide_the_automaton() {
        walker.walk();
    }
    walker.plan
}

impl<'t> Walker<'t> {
    fn entries(&self, part: Part) -> Vec<&'t Entry<'t>> {
        self.plan.parts.all(part).collect()
    }

    fn walk(&mut self) {
        for entry in self.entries(Part::Alphabet) {
            self.alphabet(&entry.value);
        }
        let tables = self.entries(Part::Transitions);
        for entry in &tables {
            self.look_ahead(&entry.value);
        }
        if !self.plan.parts.rows.is_empty() {
            self.state_objects(self.plan.parts.map, &self.plan.parts.rows.clone());
        }
        for entry in self.entries(Part::States) {
            // Such a list leaves out the states that have no transitions.
            let lists_moves =
                !entry.value.is_blank() && entry.value.values().all(|it| lone_row(it).is_some());
            if tables.is_empty() && entry.value.is_list() && lists_moves {
                self.transitions(&entry.value);
            } else {
                self.states(&entry.value);
            }
        }
        for entry in &tables {
            self.transitions(&entry.value);
        }
        for entry in self.entries(Part::EpsilonMoves) {
            self.epsilon_moves(entry);
        }
        for part in [Part::Start, Part::Accepting, Part::Others] {
            let entries = self.entries(part);
            let has_rival = entries.len() > 1;
            for entry in entries {
                // Beside `final`, `accept` and `reject` may list words to try.
                let may_list_words = part == Part::Others
                    || (has_rival && keys::is_one_of("accept accepts accepted", entry.name()));
                if part != Part::Others && self.are_flags(entry) {
                    self.flags(part, &entry.value);
                } else if !(may_list_words && entry.value.has(&|node| self.is_word(node))) {
                    let group = self.group(Slot::of(&entry.value));
                    self.plan.lists.push((part, group));
                }
            }
        }
    }

    fn is_word(&self, node: &Node) -> bool {
        node.text().is_some_and(|text| !self.is_state(text))
    }

    fn refuse_other_machines(&mut self) {
        if let Some((Kind::Other(machines), node)) = self.plan.parts.kind() {
            return self.refuse(node.span, format!("{machines} are not supported."));
        }
        for foreign in [Foreign::Tape, Foreign::Stack, Foreign::Output, Foreign::Weight] {
            // These name a picture's layout and a program's result as often as a machine's part.
            let is_telling = |entry: &&Entry| !keys::is_one_of("direction out move", entry.name());
            let is_file_name = |entry: &Entry| foreign == Foreign::Output && entry.value.text().is_some();
            if let Some(entry) = self.entries(Part::Foreign(foreign)).into_iter().find(is_telling)
                && !is_file_name(entry)
            {
                return self.foreign(foreign, entry, "Mealy and Moore machines");
            }
        }
    }

    /// Refuses the machine that `entry` shows this to be. Outputs in this place make it `with_outputs`.
    fn foreign(&mut self, foreign: Foreign, entry: &Entry, with_outputs: &str) {
        let machines = match foreign {
            Foreign::Output => with_outputs,
            Foreign::Stack => keys::PUSHDOWN,
            Foreign::Tape => keys::TURING,
            Foreign::Weight => "Weighted automata",
        };
        self.refuse(
            entry.head().span,
            format!("{machines} are not supported: this one has {}.", code(entry.name())),
        );
    }

    fn refuse(&mut self, span: Span, message: String) {
        if self.plan.problems.count(Code::Unsupported) == 0 {
            self.plan.problems.add(Code::Unsupported, span, message);
        }
    }

    fn expected(&mut self, wanted: &str, found: &Node) {
        let text = self.text;
        self.plan.problems.report(Code::Syntax, |kind| {
            let name = match found.text() {
                Some(_) if found.span.range().is_empty() => "nothing".into(),
                Some(_) => code(&text[found.span]),
                None if found.is_map() => "a map".into(),
                None => format!("a list of {}", found.entries().len()),
            };
            Problem::new(kind, found.span, format!("Expected {wanted}, found {name}."))
        });
    }

    fn doubt(&mut self, span: Span, message: impl Into<String>) {
        self.plan.problems.add(Code::AmbiguousText, span, message);
    }

    /// Accounts for an entry of a state or a transition that is not read. Each key is doubted once.
    fn pass_over(&mut self, entry: &'t Entry<'t>, owner: &str) {
        let key = entry.name();
        if !entry.value.is_blank() && !keys::is_decoration(key) && self.doubted_keys.insert(key) {
            let message = format!(
                "{} is not read. If it bears on what the {owner} does, that is not modelled.",
                code(key)
            );
            self.doubt(entry.head().span, message);
        }
    }
}
