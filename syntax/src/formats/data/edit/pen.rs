//! Writes names into a tree the way its own names are written.

use foldhash::HashSet;

use super::changes::Changes;
use crate::formats::data::plan::{Group, Plan, Reference, Slot, State, Via};
use crate::formats::data::scalars::{is_integer, is_word, quoted};
use crate::formats::data::tree::{Entry, Layout, Node, Quote, Syntax, Tree, Value};

/// What a state is called after an edit.
#[derive(Clone)]
pub struct Naming<'t> {
    pub name: String,
    pub id: String,
    pub place: usize,
    pub members: Option<Vec<&'t str>>,
}

pub struct Pen<'t> {
    pub tree: &'t Tree<'t>,
    pub plan: &'t Plan<'t>,
    pub names: Vec<Naming<'t>>,
    /// How the arrows refer to states, for a place that does not show it.
    via: Via,
    /// The names that the file writes without quotes, as it may `0` or `no`.
    bare: HashSet<&'t str>,
    /// A state as the file writes one.
    sample: Option<&'t Node<'t>>,
}

impl<'t> Pen<'t> {
    pub fn new(tree: &'t Tree<'t>, plan: &'t Plan<'t>) -> Self {
        let naming = |(place, state): (usize, &State<'t>)| Naming {
            name: state.name.clone(),
            id: state.id.unwrap_or(&state.name).into(),
            place,
            members: state.members.clone(),
        };
        let labels = plan.alphabet.iter().chain(plan.arrows().flat_map(|arrow| &arrow.labels));
        let slots = plan
            .references()
            .map(|it| &it.slot)
            .chain(labels.filter(|it| it.symbol.is_some()).map(|it| &it.slot));
        let bare = slots.filter(|slot| slot.range.is_none()).filter_map(|slot| slot.node.bare()).collect();
        let target = plan
            .arrows()
            .flat_map(|arrow| &arrow.targets.members)
            .next()
            .or_else(|| plan.references().next());
        let names = plan.states.iter().enumerate().map(naming).collect();
        let via = target.map_or(Via::Name, |target| target.via);
        Self { tree, plan, names, via, bare, sample: target.map(|target| target.slot.node) }
    }

    pub fn writes_numbers(&self) -> bool {
        self.sample.and_then(Node::bare).is_some_and(is_integer)
    }

    /// `name` as a scalar, quoted like the one it takes the place of.
    pub fn scalar(&self, name: &str, like: &Node) -> String {
        let like = if like.text().is_none() || like.is_null() { self.sample.unwrap_or(like) } else { like };
        let quote = if let Value::Scalar(_, quote) = like.value { quote } else { Quote::Double };
        let is_like_number = like.bare().is_some_and(is_integer);
        let is_bare = match self.tree.syntax {
            // A key is in quotes even where the values are numbers.
            Syntax::Json => is_integer(name) && is_like_number,
            Syntax::Yaml if is_word(name) => quote == Quote::Bare,
            Syntax::Yaml if self.bare.contains(name) => !name.contains([',', '[', ']', '{', '}']),
            Syntax::Yaml => is_integer(name) && is_like_number,
        };
        if is_bare { name.into() } else { quoted(name, quote, self.tree.syntax) }
    }

    pub fn put(&self, changes: &mut Changes, slot: &Slot, name: &str) {
        if slot.range.is_some() {
            changes.replace_piece(slot, name.into());
        } else if slot.text() != Some(name) || slot.node.is_copy {
            changes.replace(slot.node, self.scalar(name, slot.node));
        }
    }

    fn called(&self, state: usize, via: Via) -> String {
        let naming = &self.names[state];
        match via {
            Via::Name => naming.name.clone(),
            Via::Id => naming.id.clone(),
            Via::Place => naming.place.to_string(),
        }
    }

    fn state(&self, state: usize, via: Via, like: &Node) -> String {
        let name = self.called(state, via);
        let members = self.names[state].members.as_ref();
        let is_subset = like.is_list() && self.plan.states.iter().take(2).any(|it| it.members.is_some());
        if !is_subset && members.is_none_or(|members| members.len() == 1) {
            return self.scalar(&name, like);
        }
        let like = like.values().next().unwrap_or(like);
        let members = members.cloned().unwrap_or(vec![&name]);
        format!("[{}]", members.iter().map(|member| self.scalar(member, like)).collect::<Vec<_>>().join(", "))
    }

    /// Makes `reference` name `state`, if it does not.
    pub fn refer(&self, changes: &mut Changes, reference: &Reference, state: usize) {
        let slot = &reference.slot;
        let name = self.called(state, reference.via);
        let old = slot.text().unwrap_or(&self.plan.states[reference.state].name);
        match slot.range {
            _ if old == name => {}
            Some(_) => changes.replace_piece(slot, name),
            None => changes.replace(slot.node, self.state(state, reference.via, slot.node)),
        }
    }

    /// One state in the place of a whole group.
    pub fn put_alone(&self, changes: &mut Changes, group: &Group, state: usize) {
        let first = group.members.first();
        let like = first.map_or(group.slot.node, |it| it.slot.node);
        changes.replace(group.slot.node, self.state(state, first.map_or(self.via, |it| it.via), like));
    }

    /// Gives each member of a group the state that it `becomes`, or takes it out, and adds `more`.
    pub fn regroup(&self, changes: &mut Changes, group: &Group, becomes: &[Option<usize>], more: &[usize]) {
        let node = group.slot.node;
        let first = group.members.first();
        let via = first.map_or(self.via, |it| it.via);
        let like = first.map(|it| it.slot.node).or(self.sample).unwrap_or(node);
        let all: Vec<usize> = becomes.iter().flatten().chain(more).copied().collect();
        let written =
            |states: &[usize]| states.iter().map(|&it| self.state(it, via, like)).collect::<Vec<_>>();
        if group.is_list || (more.is_empty() && becomes.iter().all(Option::is_some)) {
            for (member, state) in group.members.iter().zip(becomes) {
                match (state, member.entry) {
                    (Some(state), _) => self.refer(changes, member, *state),
                    (None, Some(entry)) => changes.cut(entry),
                    (None, None) => {}
                }
            }
            if !more.is_empty() {
                // A `-` that stood for no state makes way.
                for entry in node.entries().iter().filter(|_| group.members.is_empty()) {
                    changes.cut(entry);
                }
                changes.add(node, written(more).into_iter().map(|it| as_member(node, it)));
            }
        } else if group.slot.range.is_some() || first.is_some_and(|it| it.slot.range.is_some()) {
            let range = |member: Option<&Reference>| member.and_then(|it| it.slot.range.clone());
            let packed =
                range(first).zip(range(group.members.last())).map(|(first, last)| first.start..last.end);
            let text = node.text().unwrap_or_default();
            let separator = [", ", ",", " "].into_iter().find(|it| text.contains(it)).unwrap_or(", ");
            let names: Vec<String> = all.iter().map(|&state| self.called(state, via)).collect();
            let slot = Slot { node, range: packed.or(group.slot.range.clone()) };
            changes.replace_piece(&slot, names.join(separator));
        } else if let [only] = all[..] {
            self.put_alone(changes, group, only);
        } else {
            changes.replace(node, format!("[{}]", written(&all).join(", ")));
        }
    }

    /// Makes a group hold just `states`.
    pub fn fill(&self, changes: &mut Changes, group: &Group, states: &[usize]) {
        let (first, more) = states.split_at(states.len().min(group.members.len()));
        let becomes: Vec<_> = (0..group.members.len()).map(|at| first.get(at).copied()).collect();
        self.regroup(changes, group, &becomes, more);
    }

    /// An entry for the automaton's own map.
    pub fn part(&self, key: &str, value: &str) -> String {
        let like = self.plan.parts.map.entries().first().map(Entry::head);
        let key = match like.map(|it| &it.value) {
            Some(Value::Scalar(_, quote @ (Quote::Single | Quote::Double))) => {
                quoted(key, *quote, self.tree.syntax)
            }
            _ => key.into(),
        };
        format!("{key}: {value}")
    }
}

/// A value as an entry of a list or a set.
pub fn as_member(collection: &Node, written: String) -> String {
    match collection.layout() {
        Some(Layout::Block { .. }) if collection.is_map() => format!("{written}:"),
        Some(Layout::Block { .. }) => format!("- {written}"),
        _ => written,
    }
}
