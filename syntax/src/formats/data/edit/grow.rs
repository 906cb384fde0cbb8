//! The edits that write states anew: adding a trap, and putting another automaton in the place of this one.

use foldhash::{HashMap, HashSet};
use nerode_automata::{StateId, SymbolId};

use super::changes::Changes;
use super::pen::{Naming, Pen, as_member};
use super::spots::Spots;
use super::stamp::{Move, Stamper};
use crate::formats::data::keys::{self, Kind, Part};
use crate::formats::data::plan::{Plan, Row, Slot, Table};
use crate::formats::data::tree::Entry;
use crate::model::Machine;

/// `after` is `before` with the trap. `None` if the file has nothing to imitate.
pub fn trap(
    pen: &mut Pen,
    before: &Machine,
    after: &Machine,
    ids: &[StateId],
    name: &str,
) -> Option<Changes> {
    let plan = pen.plan;
    let mut ids = ids.to_vec();
    let known = plan.states.iter().position(|state| state.name == name);
    let trap = known.unwrap_or(plan.states.len());
    let mut changes = Changes::default();
    if known.is_none() {
        let numbers: Option<Vec<u32>> = pen.names.iter().map(|it| it.id.parse().ok()).collect();
        let next = numbers.and_then(|numbers| Some(u64::from(*numbers.iter().max()?) + 1));
        let id = next.map_or_else(|| name.into(), |next| next.to_string());
        pen.names.push(Naming { name: name.into(), id, place: trap, members: None });
        ids.push(after.find_state(name)?);
        for (_, group) in plan.lists.iter().filter(|(part, _)| *part == Part::States) {
            let stay: Vec<_> = group.members.iter().map(|member| Some(member.state)).collect();
            pen.regroup(&mut changes, group, &stay, &[trap]);
        }
    }
    let is_missing = |state: usize, symbol: SymbolId| {
        state == plan.states.len() || before.automaton.edges_on(ids[state], symbol).is_empty()
    };
    if plan.arrows().next().is_none() {
        first_arrows(&mut changes, pen, after, name)?;
        return Some(changes);
    }
    for table in plan.tables.iter().filter(|table| !table.is_for_epsilon) {
        let mut stamper = Stamper::new(pen, table, after, &ids);
        stamper.spots = Spots::new(table, plan.states.len(), ids.len());
        let mut filled = HashSet::default();
        for arrow in table.all_arrows().filter(|arrow| arrow.targets.members.is_empty()) {
            if let [label] = &arrow.labels[..]
                && let Some(symbol) = label.symbol.and_then(|name| before.find_symbol(name))
                && is_missing(arrow.source, symbol)
                && filled.insert((arrow.source, symbol))
            {
                pen.fill(&mut changes, &arrow.targets, &[trap]);
            }
        }
        let rows: HashMap<usize, _> = table.rows.iter().map(|row| (row.state, row)).collect();
        for state in 0..ids.len() {
            let is_wanted =
                |symbol: &SymbolId| is_missing(state, *symbol) && !filled.contains(&(state, *symbol));
            let symbols = before.automaton.symbols().filter(|_| stamper.arrow.is_some()).filter(is_wanted);
            let moves: Vec<Move> = symbols.map(|symbol| (symbol, vec![trap])).collect();
            match rows.get(&state) {
                _ if moves.is_empty() && state < plan.states.len() => {}
                Some(row) => stamper.extend_row(&mut changes, row, &moves)?,
                None => add_state(&mut changes, &stamper, table, plan, after, state, moves)?,
            }
        }
    }
    Some(changes)
}

/// Leads everything to the trap in a file that has no arrow to imitate, if its transitions are nested maps.
fn first_arrows(changes: &mut Changes, pen: &Pen, after: &Machine, trap: &str) -> Option<()> {
    let [table] = &pen.plan.tables[..] else { return None };
    let is_empty_row = |row: &Row| row.entry.key.is_some() && row.entry.value.is_blank();
    let like = table.rows.first().filter(|_| table.rows.iter().all(is_empty_row))?.entry.head();
    let target = pen.scalar(trap, like);
    let cells: Vec<String> =
        after.symbols.iter().map(|it| format!("{}: {target}", pen.scalar(it, like))).collect();
    let moves = format!("{{{}}}", cells.join(", "));
    for row in &table.rows {
        changes.replace(&row.entry.value, moves.clone());
    }
    let has_row: HashSet<&str> = table.rows.iter().map(|row| row.entry.name()).collect();
    let others = after.states.iter().filter(|name| !has_row.contains(name));
    changes.add(table.node, others.map(|name| format!("{}: {moves}", pen.scalar(name, like))));
    Some(())
}

fn add_state(
    changes: &mut Changes,
    stamper: &Stamper,
    table: &Table,
    plan: &Plan,
    machine: &Machine,
    state: usize,
    mut moves: Vec<Move>,
) -> Option<()> {
    if stamper.is_matrix() {
        let mut cells: HashMap<SymbolId, Vec<usize>> = moves.into_iter().collect();
        let symbols = plan
            .alphabet
            .iter()
            .map(|it| it.symbol.map_or(Some(SymbolId::EPSILON), |it| machine.find_symbol(it)));
        moves = symbols
            .map(|symbol| Some((symbol?, cells.remove(&symbol?).unwrap_or_default())))
            .collect::<Option<_>>()?;
    }
    if !table.rows.is_empty() {
        changes.add(table.node, [stamper.new_row(state, &moves)?]);
    } else if let Some(model) = stamper.arrow {
        changes.add(table.node, stamper.arrows(model, state, &moves));
    }
    Some(())
}

/// Whether a state or a transition has words that would go with it.
pub fn has_prose(plan: &Plan) -> bool {
    let is_prose = |entry: &Entry| keys::is_prose(entry.name()) && !entry.value.is_blank();
    let objects = plan.rows().map(|row| row.entry).chain(plan.arrows().map(|arrow| arrow.entry));
    objects.flat_map(|entry| entry.value.entries()).any(is_prose)
}

/// Puts `after` into the parts that hold `before`. `None` if the file's shape cannot hold it.
pub fn refill(pen: &mut Pen, before: &Machine, after: &Machine) -> Option<Changes> {
    let plan = pen.plan;
    let automaton = &after.automaton;
    let ids: Vec<StateId> = automaton.states().collect();
    let has_numbers = pen.names.iter().all(|it| it.id.parse::<u32>().is_ok());
    let naming = |(place, name): (usize, &str)| {
        let id = if has_numbers { place.to_string() } else { name.into() };
        Naming { name: name.into(), id, place, members: None }
    };
    pen.names = after.states.iter().enumerate().map(naming).collect();
    let starts: Vec<usize> = automaton.starts().iter().map(|start| start.index()).collect();
    let mut changes = Changes::default();
    for (part, group) in &plan.lists {
        let states: Vec<usize> = match part {
            Part::States => (0..ids.len()).collect(),
            Part::Start if starts.len() > 1 && !group.is_list => return None,
            Part::Start => starts.clone(),
            Part::Accepting => automaton.accepting_states().map(StateId::index).collect(),
            _ => Vec::new(),
        };
        pen.fill(&mut changes, group, &states);
    }
    put_alphabet(&mut changes, pen, before, after)?;
    let became_dfa = automaton.as_dfa().is_some() && before.automaton.as_dfa().is_none();
    let says_kind = put_kind(&mut changes, pen, automaton.as_dfa().is_some());
    for table in &plan.tables {
        let mut stamper = Stamper::new(pen, table, after, &ids);
        stamper.spots = Spots::new(table, 0, ids.len());
        stamper.unwraps_targets = became_dfa && (says_kind || plan.parts.are_arguments());
        for entry in
            table.rows.iter().map(|row| row.entry).chain(table.arrows.iter().map(|arrow| arrow.entry))
        {
            changes.cut(entry);
        }
        for (at, (entry, pointer)) in table.pointers.iter().enumerate() {
            match starts.get(at) {
                Some(&start) => pen.refer(&mut changes, pointer, start),
                None => changes.cut(entry),
            }
        }
        for &state in ids.iter().filter(|_| !table.is_for_epsilon) {
            let by_symbol = automaton.edges(state).chunk_by(|edge, next| edge.symbol == next.symbol);
            let moves =
                by_symbol.map(|edges| (edges[0].symbol, edges.iter().map(|it| it.target.index()).collect()));
            add_state(&mut changes, &stamper, table, plan, after, state.index(), moves.collect())?;
        }
    }
    Some(changes)
}

fn put_alphabet(changes: &mut Changes, pen: &Pen, before: &Machine, after: &Machine) -> Option<()> {
    let plan = pen.plan;
    let added: Vec<&str> = after.symbols.iter().filter(|name| before.find_symbol(name).is_none()).collect();
    for entry in plan.parts.all(Part::Alphabet).filter(|_| !added.is_empty()) {
        let like = entry.value.entries().first()?.head();
        changes.add(&entry.value, added.iter().map(|name| as_member(&entry.value, pen.scalar(name, like))));
    }
    Some(())
}

/// Corrects the kind that the file says it is. Returns whether it says any.
fn put_kind(changes: &mut Changes, pen: &Pen, is_dfa: bool) -> bool {
    const NAMES: [[&str; 2]; 5] = [
        ["afn", "afd"],
        ["nea", "dea"],
        ["нка", "дка"],
        ["nondeterministic", "deterministic"],
        ["nfa", "dfa"],
    ];
    let parts = &pen.plan.parts;
    let Some((kind, node)) = parts.kind() else { return false };
    let old = node.text().unwrap_or_default();
    if (kind == Kind::Dfa) != is_dfa {
        let folded = keys::folded(old);
        let names =
            NAMES.iter().find(|names| names.iter().any(|name| folded.starts_with(name))).unwrap_or(&NAMES[4]);
        let new = names[usize::from(is_dfa)];
        let is_upper = old.contains(char::is_uppercase);
        pen.put(changes, &Slot::of(node), &if is_upper { new.to_uppercase() } else { new.into() });
        if let Some(wrapper) = parts.wrapper.filter(|wrapper| wrapper.name() == folded) {
            pen.put(changes, &Slot::of(wrapper.head()), new);
        }
    }
    true
}
