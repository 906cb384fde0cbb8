//! Merging and removing states.

use foldhash::HashSet;
use nerode_automata::StateId;

use super::changes::Changes;
use super::pen::Pen;
use crate::formats::data::plan::Arrow;
use crate::model::{Fate, Machine, Rewrite};

pub fn changes(pen: &mut Pen, machine: &Machine, ids: &[StateId], rewrite: &Rewrite) -> Changes {
    let plan = pen.plan;
    let mut indices = vec![0; machine.states.len()];
    let mut place = 0;
    for (index, &id) in ids.iter().enumerate() {
        indices[id.index()] = index;
        pen.names[index].place = place;
        place += usize::from(rewrite.keeps(id));
    }
    let kept = |state: usize| Some(state).filter(|&state| rewrite.keeps(ids[state]));
    let mut changes = Changes::default();
    for (_, group) in &plan.lists {
        let becomes: Vec<_> = group.members.iter().map(|member| kept(member.state)).collect();
        pen.regroup(&mut changes, group, &becomes, &[]);
    }
    for row in plan.rows().filter(|row| kept(row.state).is_none()) {
        changes.cut(row.entry);
    }
    for table in &plan.tables {
        for (entry, start) in &table.pointers {
            match kept(start.state) {
                Some(state) => pen.refer(&mut changes, start, state),
                None => changes.cut(entry),
            }
        }
        // An edge that a merge would repeat is written once. Those that the file has already come first.
        let mut written = HashSet::default();
        for arrow in table.all_arrows() {
            written.extend(arrow.targets.members.iter().filter_map(|target| edge(arrow, target.state)));
        }
        for arrow in table.all_arrows() {
            let source = ids[arrow.source];
            let mut becomes = Vec::new();
            for target in &arrow.targets.members {
                let heir = rewrite.target(source, ids[target.state]).map(|heir| indices[heir.index()]);
                let mut is_new = |heir| edge(arrow, heir).is_none_or(|edge| written.insert(edge));
                becomes.push(heir.filter(|&heir| heir == target.state || is_new(heir)));
            }
            let is_emptied = !becomes.is_empty() && becomes.iter().all(Option::is_none);
            let goes = is_emptied || matches!(rewrite.fate(source), Fate::Removed | Fate::MergedInto(_));
            if goes && arrow.label_slot.is_some() {
                changes.cut(arrow.entry);
            } else if is_emptied && !arrow.targets.is_list {
                changes.replace(arrow.targets.slot.node, "null".into());
            } else {
                pen.regroup(&mut changes, &arrow.targets, &becomes, &[]);
                if let Some(named) = &arrow.named_source {
                    pen.refer(&mut changes, named, named.state);
                }
            }
        }
    }
    changes
}

/// The edge from the source of `arrow` to `target`, if the arrow has one label.
fn edge<'t>(arrow: &Arrow<'t>, target: usize) -> Option<(usize, Option<&'t str>, usize)> {
    if let [label] = &arrow.labels[..] { Some((arrow.source, label.symbol, target)) } else { None }
}
