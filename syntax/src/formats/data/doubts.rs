//! What a file says twice, leaves out, or says in keys that are not read.

use foldhash::{HashMap, HashSet};

use super::edit::added_part;
use super::keys::{self, Part};
use super::plan::{Plan, Slot, State, Via};
use super::tree::{Entry, Node, Tree};
use crate::model::{Code, Problem, Problems};
use crate::text::display::code;
use crate::text::{Nearest, Span, TextEdit};

pub(super) fn raise(tree: &Tree, plan: &mut Plan) {
    let mut problems = std::mem::take(&mut plan.problems);
    repeated_keys(plan.parts.map, &mut problems);
    if !problems.hide_the_automaton() {
        missing_parts(tree, plan, &mut problems);
        disagreements(plan, &mut problems);
        unread_keys(plan, &mut problems);
        odd_names(tree, plan, &mut problems);
    }
    plan.problems = problems;
}

pub(super) fn repeated_keys(node: &Node, problems: &mut Problems) {
    let mut seen: HashMap<&str, Span> = HashMap::default();
    for entry in node.entries() {
        let key = entry.key.as_deref().and_then(|key| Some((key.text()?, key.span)));
        if let Some((name, span)) = key
            && let Some(earlier) = seen.insert(name, span)
        {
            problems.report(Code::AmbiguousText, |kind| {
                let message = format!(
                    "{} is given twice. Both are read, but most programs keep only the last.",
                    code(name)
                );
                Problem::new(kind, span, message).with_related(earlier, "The first")
            });
        }
        if entry.value.text().is_none() && !(keys::is_decoration(entry.name()) && entry.name().len() > 2) {
            repeated_keys(&entry.value, problems);
        }
    }
}

fn missing_parts(tree: &Tree, plan: &Plan, problems: &mut Problems) {
    let first = plan.parts.map.entries().first().map_or(plan.parts.map.span, |entry| entry.head().span);
    let has_moves = plan.parts.has(Part::Transitions) || plan.rows().any(|row| row.moves.is_some());
    if !has_moves {
        let message = "There are no transitions. Give them under a key such as `transitions`.";
        let usual = ["transitions", "delta"];
        return problems.push(misspelled(tree, plan, &usual).unwrap_or(Problem::new(
            Code::Syntax,
            first,
            message,
        )));
    }
    if plan.marked(Part::Accepting).is_empty() {
        let usual =
            ["final_states", "accept_states", "accepting_states", "finalStates", "acceptStates", "accepting"];
        problems.push(misspelled(tree, plan, &usual).unwrap_or_else(|| {
            let message = "No key says which states accept, so none is read as accepting.";
            let edits = added_part(tree, plan, "final_states", "[]");
            Problem::new(Code::NoAcceptingMark, first, message).with_edits("Add `final_states`", edits)
        }));
    }
}

fn misspelled(tree: &Tree, plan: &Plan, usual: &[&'static str]) -> Option<Problem> {
    let mut nearest = Nearest::default();
    plan.parts.unknown.iter().find_map(|entry| {
        let meant = nearest.find(entry.name(), usual.iter().copied())?;
        let span = Slot::of(entry.head()).span(tree.text);
        let message = format!("{} is not known. Did you mean {}?", code(entry.name()), code(meant));
        let title = format!("Change to {}", code(meant));
        Some(Problem::new(Code::Syntax, span, message).with_fix(title, TextEdit::replace(span, meant)))
    })
}

fn disagreements(plan: &Plan, problems: &mut Problems) {
    fn compare<T: Ord>(ways: Vec<(Span, Vec<T>)>, what: &str, problems: &mut Problems) {
        let mut sets = ways.into_iter().map(|(span, all)| (span, std::collections::BTreeSet::from_iter(all)));
        let Some((first, expected)) = sets.next() else { return };
        if let Some((span, _)) = sets.find(|(_, set)| *set != expected) {
            let message = format!("The file gives {what} twice, and not alike. All of both are read.");
            problems.push(Problem::new(Code::AmbiguousText, span, message).with_related(first, "The other"));
        }
    }
    compare(plan.marked(Part::Start), "the start", problems);
    compare(plan.marked(Part::Accepting), "the accepting states", problems);
    let tables: Vec<_> = plan
        .tables
        .iter()
        .filter(|table| !table.is_for_epsilon && table.all_arrows().next().is_some())
        .collect();
    if tables.len() > 1 {
        let mut ways = Vec::new();
        for table in tables {
            let mut edges = Vec::new();
            for arrow in table.all_arrows() {
                let targets = || arrow.targets.members.iter().take(256).map(|target| target.state);
                edges.extend(
                    arrow
                        .labels
                        .iter()
                        .flat_map(|it| targets().map(|target| (arrow.source, it.symbol, target))),
                );
            }
            ways.push((table.node.span, edges));
        }
        compare(ways, "the transitions", problems);
    }
}

/// An unknown key is somebody's own, unless it speaks of transitions or names a state.
fn unread_keys(plan: &Plan, problems: &mut Problems) {
    let names = plan.states.iter().map(|state| state.name.as_str());
    let names: HashSet<&str> = names.filter(|name| name.len() > 1 && name.parse::<u64>().is_err()).collect();
    let may_matter = |entry: &&&Entry| {
        let key = keys::folded(entry.name());
        let is_about_moves =
            ["transi", "epsilon", "lambda", "default", "otherwise"].iter().any(|it| key.contains(it));
        let is_setting =
            super::parts::truth(&entry.value).is_some() || entry.value.is_blank() || key.starts_with('n');
        let names_a_state = entry.value.has(&|node| node.text().is_some_and(|text| names.contains(text)));
        !keys::is_decoration(entry.name()) && ((is_about_moves && !is_setting) || names_a_state)
    };
    for entry in plan.parts.unknown.iter().filter(may_matter) {
        let message = format!(
            "{} is not read. If it bears on the automaton, that is not modelled.",
            code(entry.name())
        );
        problems.add(Code::AmbiguousText, entry.head().span, message);
    }
}

fn odd_names(tree: &Tree, plan: &Plan, problems: &mut Problems) {
    let mut doubt = |span: Span, message: String| problems.add(Code::AmbiguousText, span, message);
    let by_place = || plan.references().filter(|it| it.via == Via::Place);
    if let Some(first) =
        by_place().next().filter(|_| !plan.invents_names && by_place().all(|it| it.state > 0))
    {
        doubt(
            first.slot.node.span,
            "This number is read as a place in the list of states, counted from 0.".into(),
        );
    }
    let ids: HashSet<&str> = plan.states.iter().filter_map(|state| state.id).collect();
    let is_other_id = |state: &State| state.id != Some(&state.name) && ids.contains(state.name.as_str());
    let by_name = plan.arrows().flat_map(|it| &it.targets.members).find(|it| it.via == Via::Name);
    if let Some(target) = by_name.filter(|_| plan.states.iter().any(is_other_id)) {
        doubt(
            target.slot.node.span,
            "This is a state's name, but the names that are ids too are read as ids.".into(),
        );
    }
    if plan.declared.is_none() {
        let sources: HashSet<&str> = plan.arrows().map(|it| plan.states[it.source].name.as_str()).collect();
        let names: HashSet<&str> = plan.states.iter().map(|state| state.name.as_str()).collect();
        let is_list = |name: &str| {
            name.contains([',', ' ', '/']) && name.split([',', ' ', '/']).any(|it| names.contains(it))
        };
        if let Some(state) =
            plan.states.iter().find(|it| !sources.contains(it.name.as_str()) && is_list(&it.name))
        {
            doubt(
                state.definition,
                format!("{} is read as one state, but it may be several.", code(&state.name)),
            );
        }
        let mut labels = plan.arrows().flat_map(|arrow| &arrow.labels);
        let mut targets = plan.arrows().flat_map(|arrow| &arrow.targets.members);
        if let Some(label) = labels.find(|it| it.symbol.is_some_and(|it| sources.contains(it)))
            && plan.alphabet.is_empty()
            && !targets.any(|it| sources.contains(plan.states[it.state].name.as_str()))
        {
            doubt(
                label.slot.span(tree.text),
                "This is read as a symbol, but it is the name of a state.".into(),
            );
        }
    }
    let mut labels = plan.arrows().flat_map(|arrow| &arrow.labels);
    if let Some(label) = labels.find(|it| it.symbol == Some("#")).filter(|_| plan.alphabet.is_empty())
        && !plan.parts.has(Part::Epsilon)
    {
        let message = "`#` is read as one symbol, but it may mean ε, the empty word.";
        let declare = |spelling: &str| added_part(tree, plan, "epsilon", spelling);
        let doubt = Problem::new(Code::AmbiguousSymbol, label.slot.span(tree.text), message)
            .with_edits("Declare `#` as ε", declare("\"#\""))
            .with_edits("Keep `#` as a symbol", declare("\"\""));
        problems.push(doubt);
    }
}
