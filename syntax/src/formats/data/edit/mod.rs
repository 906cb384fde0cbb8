//! Edits in place. Each reads the tree again, says what changes in it, and leaves the rest of the text alone.

mod changes;
mod grow;
mod pen;
mod rewrite;
mod spots;
mod stamp;

use nerode_automata::{StateId, SymbolId};

use self::changes::Changes;
use self::pen::Pen;
use super::keys::Part;
use super::plan::{Plan, State};
use super::read::needs_more_than_declaring;
use super::scalars::is_integer;
use super::tree::{Syntax, Tree};
use super::{doubts, parts, read, walk, write};
use crate::model::{Code, Machine, Names, Problems, Rewrite};
use crate::reading::source_map::ListMap;
use crate::reading::symbol_doubts::Meant;
use crate::reading::{Comments, Holds, Mention, ReadText, SourceMap, Written};
use crate::text::display::code;
use crate::text::{Refusal, Span, TextEdit, apply_edits, line_break, tidy_edits};

pub struct DataMap {
    syntax: Syntax,
    /// The mentions and the remarks.
    names: ListMap,
    has_model: bool,
}

/// The edits that add a key to the automaton. `value` is written already.
pub fn added_part(tree: &Tree, plan: &Plan, key: &str, value: &str) -> Vec<TextEdit> {
    let mut changes = Changes::default();
    changes.add(plan.parts.map, [Pen::new(tree, plan).part(key, value)]);
    changes.edits(tree)
}

fn cannot(what: &str) -> Refusal {
    Refusal(format!("{what} cannot be written in the shape that this file has"))
}

impl DataMap {
    pub fn new(syntax: Syntax, plan: &Plan, names: ListMap) -> Self {
        Self { syntax, names, has_model: plan.arrows().any(stamp::can_imitate) }
    }

    /// `edit` is given a pen, and each of the plan's states in the machine.
    fn edited<T>(
        &self,
        source: &ReadText,
        edit: impl FnOnce(&mut Pen, &[StateId]) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        let nothing = || Refusal("there is no automaton to edit".into());
        let tree = Tree::parse(source.text(), self.syntax).map_err(|_| nothing())?;
        let plan = walk::plan(tree.text, parts::find(&tree.root).into_iter().next().ok_or_else(nothing)?);
        let ids: Option<Vec<StateId>> =
            plan.states.iter().map(|it| source.machine.find_state(&it.name)).collect();
        edit(&mut Pen::new(&tree, &plan), &ids.ok_or_else(nothing)?)
    }

    /// The text in its own shape with `machine` in it, if it reads back as that.
    fn refilled(&self, pen: &mut Pen, before: &Machine, machine: &Machine) -> Option<String> {
        // A program that numbers its states may not load a name.
        let is_number = |state: &State| is_integer(&state.name);
        let numbered = (pen.plan.states.iter().all(is_number) && pen.writes_numbers())
            .then(|| Machine { states: Names::numbered("", machine.states.len()), ..machine.clone() });
        let machine = numbered.as_ref().unwrap_or(machine);
        let changes = grow::refill(pen, before, machine)?;
        let edits = tidy_edits(finish(pen, changes, before, machine).ok()?)?;
        let text = apply_edits(pen.tree.text, &edits);
        let reading = read::read(&text, self.syntax);
        let result = &reading.built.machine;
        let renamed = (pen.plan.invents_names && result.states.len() == machine.states.len())
            .then(|| Machine { states: result.states.clone(), ..machine.clone() });
        let problems = &reading.built.problems;
        let is_sound = !problems.hide_the_automaton() && problems.count(Code::AmbiguousText) == 0;
        let is_kept =
            renamed.as_ref().unwrap_or(machine).is_kept_by(result, !reading.format.holds_unused_symbols());
        (is_sound && is_kept).then_some(text)
    }
}

/// Brings what the file says about its size up to date, and makes the edits.
fn finish(
    pen: &Pen,
    mut changes: Changes,
    before: &Machine,
    after: &Machine,
) -> Result<Vec<TextEdit>, Refusal> {
    let parts = &pen.plan.parts;
    let old_count = before.states.len().to_string();
    for entry in parts.all(Part::States).chain(parts.all(Part::Count)) {
        if entry.value.bare() == Some(&old_count) {
            changes.replace(&entry.value, after.states.len().to_string());
        }
    }
    let has_lists = pen.plan.arrows().any(|arrow| arrow.targets.is_list);
    let was_dfa = before.automaton.as_dfa().is_some();
    // automata-lib refuses a partial DFA unless it is told.
    let needs_leave = after.automaton.as_dfa().is_some()
        && write::is_partial(after)
        && !(was_dfa && (has_lists || write::is_partial(before)));
    match parts.first(Part::AllowsPartial) {
        Some(entry) if needs_leave => changes.replace(&entry.value, "true".into()),
        None if needs_leave && parts.are_arguments() && !parts.has(Part::Kind) => {
            changes.add(parts.map, [pen.part("allow_partial", "true")]);
        }
        _ => {}
    }
    let mut edits = changes.edits(pen.tree);
    edits.sort_by_key(|edit| edit.span);
    let is_cut = |span: Span| {
        let at = edits.partition_point(|edit| edit.span.end < span.end);
        edits.get(at).is_some_and(|edit| edit.span.start <= span.start)
    };
    if let Some((alias, _)) =
        pen.tree.aliases.iter().find(|(alias, anchor)| is_cut(*anchor) && !is_cut(*alias))
    {
        return Err(Refusal(format!(
            "the edit would remove what the alias {} stands for",
            code(&pen.tree.text[*alias])
        )));
    }
    Ok(edits)
}

/// Reading back takes both values of a key that is given twice, so it would not notice one.
fn repeats_a_key(tree: &Tree, edits: &[TextEdit]) -> bool {
    let count = |tree: &Tree| {
        let mut problems = Problems::default();
        doubts::repeated_keys(&tree.root, &mut problems);
        problems.count(Code::AmbiguousText)
    };
    let text = apply_edits(tree.text, &tidy_edits(edits.to_vec()).unwrap_or_default());
    Tree::parse(&text, tree.syntax).is_ok_and(|edited| count(&edited) > count(tree))
}

fn respelled(pen: &Pen, machine: &Machine, name: &str, meant: Meant) -> Option<Changes> {
    let plan = pen.plan;
    let mut changes = Changes::default();
    let new = match meant {
        Meant::Epsilon => "",
        Meant::Symbols([only]) => only,
        Meant::Symbols(_) => return None,
        Meant::Itself => {
            let like = plan.arrows().flat_map(|arrow| &arrow.labels).next()?.slot.node;
            let symbols: Vec<String> =
                machine.symbols.iter().map(|symbol| pen.scalar(symbol, like)).collect();
            if plan.alphabet.is_empty() {
                changes.add(plan.parts.map, [pen.part("alphabet", &format!("[{}]", symbols.join(", ")))]);
            }
            if needs_more_than_declaring(plan, name) {
                changes.add(plan.parts.map, [pen.part("epsilon", "\"\"")]);
            }
            return Some(changes);
        }
    };
    let labels = plan
        .alphabet
        .iter()
        .chain(plan.arrows().filter(|it| it.label_slot.is_some()).flat_map(|it| &it.labels));
    for slot in labels.filter(|label| label.symbol == Some(name)).map(|label| &label.slot) {
        pen.put(&mut changes, slot, if new.is_empty() && slot.range.is_some() { "ε" } else { new });
    }
    Some(changes)
}

impl SourceMap for DataMap {
    fn mentions(&self, source: &ReadText, within: Span, visit: &mut dyn FnMut(Mention)) {
        self.names.mentions(source, within, visit);
    }

    fn rewrite(&self, source: &ReadText, rewrite: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        let machine = &source.machine;
        self.edited(source, |pen, ids| {
            let changes = rewrite::changes(pen, machine, ids, rewrite);
            let edits = finish(pen, changes, machine, &rewrite.apply(machine))?;
            let has_targets_as_keys = pen.plan.arrows().any(stamp::is_keyed_by_target);
            if has_targets_as_keys && repeats_a_key(pen.tree, &edits) {
                return Err(cannot("two arrows to one state"));
            }
            Ok(edits)
        })
    }

    fn add_trap(&self, source: &ReadText, trap: &str) -> Result<Vec<TextEdit>, Refusal> {
        let before = &source.machine;
        let after = before.with_trap(trap);
        after.check_room_for_transitions()?;
        self.edited(source, |pen, ids| {
            let changes = grow::trap(pen, before, &after, ids, trap).ok_or_else(|| cannot("a trap state"))?;
            let edits = finish(pen, changes, before, &after)?;
            if repeats_a_key(pen.tree, &edits) { Err(cannot("a trap state")) } else { Ok(edits) }
        })
    }

    fn can_add_trap(&self) -> bool {
        self.has_model
    }

    fn remarks(&self) -> &[String] {
        &self.names.remarks
    }

    fn respell(&self, source: &ReadText, symbol: SymbolId, meant: Meant) -> Option<Vec<TextEdit>> {
        let edits = self.edited(source, |pen, _| {
            let changes = respelled(pen, &source.machine, source.machine.symbol(symbol), meant);
            Ok(changes.map(|changes| changes.edits(pen.tree)).filter(|edits| !repeats_a_key(pen.tree, edits)))
        });
        tidy_edits(edits.ok()??).filter(|edits| !edits.is_empty())
    }

    fn write_alike(&self, source: &ReadText, machine: &Machine) -> Option<Result<Written, Refusal>> {
        let checked = |text: &str| {
            let text = text.replace(line_break(source.text()), "\n");
            Written { text, notes: Vec::new(), holds: Holds::Checked }
        };
        if *machine == source.machine {
            return Some(Ok(checked(source.text())));
        }
        Some(self.edited(source, |pen, _| {
            if grow::has_prose(pen.plan) {
                return Err(Refusal(
                    "printing the automaton afresh would lose the descriptions in it".into(),
                ));
            }
            if let Some(text) = self.refilled(pen, &source.machine, machine) {
                return Ok(checked(&text));
            }
            let parts = &pen.plan.parts;
            if parts.wrapper.is_some() || !parts.unknown.is_empty() {
                return Err(cannot("the new automaton"));
            }
            let mut written = write::write(machine, self.syntax)?;
            let marker = if self.syntax == Syntax::Json { "// " } else { "# " };
            let lines: Vec<String> =
                self.remarks().iter().flat_map(|it| it.lines()).map(|it| it.trim().into()).collect();
            written.text = Comments::above(&written.text, marker, &lines);
            written
                .notes
                .push("the file's own shape cannot hold this automaton, so it has automata-lib's".into());
            Ok(written)
        }))
    }
}
