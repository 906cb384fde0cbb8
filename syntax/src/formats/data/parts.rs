//! Finds the map that is the automaton, which may be wrapped in others, and sorts its keys.

use super::detect::Evidence;
use super::keys::{self, Kind, Part};
use super::tree::{Entry, Node};

const DEEPEST_WRAPPING: usize = 3;

pub struct Parts<'t> {
    pub map: &'t Node<'t>,
    /// The entry that `map` is the value of.
    pub wrapper: Option<&'t Entry<'t>>,
    pub known: Vec<(Part, &'t Entry<'t>)>,
    pub unknown: Vec<&'t Entry<'t>>,
    /// The states, if they stand in `map` itself.
    pub rows: Vec<&'t Entry<'t>>,
    pub evidence: Evidence,
}

/// The automata in a tree, up to the second.
pub fn find<'t>(root: &'t Node<'t>) -> Vec<Parts<'t>> {
    let mut found = Vec::new();
    search(root, None, 0, &mut found);
    found
}

fn search<'t>(node: &'t Node<'t>, wrapper: Option<&'t Entry<'t>>, depth: usize, found: &mut Vec<Parts<'t>>) {
    let own = Parts::of(node, wrapper);
    let is_candidate = own.is_candidate();
    let before = found.len();
    if depth < DEEPEST_WRAPPING && !(is_candidate && own.has(Part::Start)) {
        let is_part =
            |entry: &Entry| matches!(keys::part(entry.name()), Some(Part::States | Part::Transitions));
        for entry in node.entries().iter().filter(|it| it.value.text().is_none() && !is_part(it)) {
            if found.len() < 2 {
                search(&entry.value, Some(entry), depth + 1, found);
            }
        }
    }
    match &mut found[before..] {
        [] if is_candidate => found.push(own),
        // A simulator may keep the kind, and the automaton once more as it is drawn, beside the automaton.
        [inner] => {
            let is_shared = |(part, entry): &(Part, &Entry)| match part {
                Part::States | Part::Transitions => entry.value.text().is_none(),
                _ => *part == Part::Kind,
            };
            for (part, entry) in own.known.into_iter().filter(is_shared) {
                inner.evidence.add(entry.name(), entry.value.text().unwrap_or_default());
                inner.known.push((part, entry));
            }
        }
        _ => {}
    }
}

/// `true` or `false`, in any case.
pub fn truth(node: &Node) -> Option<bool> {
    let text = node.text()?;
    [false, true].into_iter().find(|truth| text.eq_ignore_ascii_case(if *truth { "true" } else { "false" }))
}

/// Whether an entry of a state says if it starts or accepts.
pub fn is_flag(entry: &Entry) -> bool {
    truth(&entry.value).is_some() && matches!(keys::part(entry.name()), Some(Part::Start | Part::Accepting))
}

impl<'t> Parts<'t> {
    fn of(map: &'t Node<'t>, wrapper: Option<&'t Entry<'t>>) -> Self {
        let evidence = Evidence::default();
        let mut parts =
            Self { map, wrapper, known: Vec::new(), unknown: Vec::new(), rows: Vec::new(), evidence };
        if !map.is_map() {
            return parts;
        }
        let is_row = |entry: &Entry| entry.value.is_map() && entry.value.entries().iter().any(is_flag);
        let has_table = map.entries().iter().any(|entry| {
            matches!(keys::part(entry.name()), Some(Part::States | Part::Transitions)) && !is_row(entry)
        });
        let has_rows = !has_table && map.entries().iter().any(is_row);
        let mut telling = Vec::new();
        let mut vague = Vec::new();
        for entry in map.entries().iter().flat_map(|entry| own_or_inner(entry, has_table)) {
            match keys::part_and_weight(entry.name()) {
                _ if has_rows && entry.value.is_map() && !keys::is_decoration(entry.name()) => {
                    parts.rows.push(entry)
                }
                Some((part, _)) if !fits(part, &entry.value) => parts.unknown.push(entry),
                Some((part, true)) => telling.push((part, entry)),
                Some((part, false)) => vague.push((part, entry)),
                None => parts.unknown.push(entry),
            }
        }
        let told: Vec<Part> = telling.iter().map(|(part, _)| *part).take(32).collect();
        parts.known = telling;
        for (part, entry) in vague {
            // Beside `alphabet`, `inputs` are words to try.
            if told.contains(&part) { parts.unknown.push(entry) } else { parts.known.push((part, entry)) }
        }
        for (_, entry) in &parts.known {
            parts.evidence.add(entry.name(), entry.value.text().unwrap_or_default());
        }
        parts
    }

    fn is_candidate(&self) -> bool {
        let has_objects = self.all(Part::States).any(|entry| entry.value.values().any(Node::is_map));
        let has_marks = self.has(Part::Start) || self.has(Part::Accepting) || self.has(Part::States);
        let has_list = self.known.iter().any(|(_, entry)| entry.value.is_list());
        (self.has(Part::Transitions) && has_marks)
            || has_objects
            || (!self.rows.is_empty()
                && (self.has(Part::Start) || self.rows.iter().any(|it| has_start_flag(it))))
            || (self.evidence.is_plain() && has_list)
    }

    pub fn all(&self, part: Part) -> impl Iterator<Item = &'t Entry<'t>> + Clone {
        self.known.iter().filter(move |(known, _)| *known == part).map(|(_, entry)| *entry)
    }

    pub fn first(&self, part: Part) -> Option<&'t Entry<'t>> {
        self.all(part).next()
    }

    pub fn has(&self, part: Part) -> bool {
        self.first(part).is_some()
    }

    pub fn kind(&self) -> Option<(Kind, &'t Node<'t>)> {
        self.all(Part::Kind).find_map(|entry| Some((keys::kind(entry.value.text()?)?, &entry.value)))
    }

    /// Whether the keys are the arguments of automata-lib's `DFA` and `NFA`.
    pub fn are_arguments(&self) -> bool {
        let has = |name: &&str| self.known.iter().any(|(_, entry)| entry.name() == *name);
        ["states", "input_symbols", "transitions", "initial_state", "final_states"].iter().all(has)
    }
}

/// Beside a table, the start and the accepting states may stand in a map of their own, such as `details`.
fn own_or_inner<'t>(entry: &'t Entry<'t>, has_table: bool) -> &'t [Entry<'t>] {
    let inner = entry.value.entries();
    let has = |part| inner.iter().any(|it| keys::part(it.name()) == Some(part) && fits(part, &it.value));
    let holds_marks = has_table
        && keys::is_one_of("details config settings properties info header meta metadata", entry.name())
        && has(Part::Start)
        && has(Part::Accepting)
        && !has(Part::Transitions);
    if holds_marks { inner } else { std::slice::from_ref(entry) }
}

fn has_start_flag(row: &Entry) -> bool {
    row.value.entries().iter().any(|it| is_flag(it) && keys::part(it.name()) == Some(Part::Start))
}

/// Whether a value is of a sort that the part can have.
fn fits(part: Part, value: &Node) -> bool {
    match part {
        Part::Transitions => value.text().is_none() || value.is_null(),
        Part::EpsilonMoves => value.is_map() && !value.values().any(Node::is_map),
        Part::Start | Part::Accepting | Part::Others => truth(value).is_none(),
        Part::Epsilon | Part::Kind | Part::Count => value.text().is_some() && truth(value).is_none(),
        Part::Foreign(_) => !value.is_blank(),
        _ => true,
    }
}
