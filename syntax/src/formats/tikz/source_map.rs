//! What each change to the automaton does to the picture, which is parsed again for that.

use nerode_automata::repair::Repair;
use nerode_automata::{StateId, SymbolId};

use super::edit::{Editor, label_of};
use super::meaning::{Meaning, is_accepting_key};
use super::parse::parse;
use super::placement::centre_of;
use super::styles::key_and_value;
use crate::drawing::Sketch;
use crate::model::{Machine, Rewrite};
use crate::reading::source_map::ListMap;
use crate::reading::symbol_doubts::Meant;
use crate::reading::typeset_label::tex_symbol;
use crate::reading::{Mention, ReadText, SourceMap, Written};
use crate::text::tex::{parts, without_comments};
use crate::text::{Refusal, Span, TextEdit};

pub(super) struct PictureMap {
    pub names: ListMap,
    /// For each node.
    pub states: Vec<Option<StateId>>,
    /// For each line.
    pub symbols: Vec<Vec<SymbolId>>,
    pub needs_the_library: bool,
}

fn without_an_id() -> Refusal {
    Refusal("a state of the picture has no id, so no arrow can be led to it".into())
}

impl PictureMap {
    fn with_editor<T>(&self, source: &ReadText, work: impl FnOnce(Editor) -> T) -> T {
        let definitions = source.options().definitions.as_deref().unwrap_or_default();
        let (code, comments) = without_comments(source.text());
        let picture = parse(&code, definitions);
        let meaning = Meaning::of(&picture);
        work(Editor::new(source.text(), &code, &comments, &picture, &meaning))
    }

    /// For each state, its node.
    fn nodes(&self) -> Vec<usize> {
        let mut nodes: Vec<usize> =
            (0..self.states.len()).filter(|&node| self.states[node].is_some()).collect();
        nodes.sort_by_key(|&node| self.states[node]);
        nodes
    }

    /// The line that draws this transition.
    fn line_of(&self, editor: &Editor, ends: (usize, usize), symbol: SymbolId) -> Option<usize> {
        let draws_it = |&index: &usize| {
            self.symbols[index].contains(&symbol)
                && editor.meaning.transitions(&editor.meaning.lines[index]) == [ends]
        };
        (0..self.symbols.len()).find(draws_it)
    }

    /// A label for `symbols`, each spelled as on an arrow that has it alone.
    fn label(&self, editor: &Editor, machine: &Machine, symbols: &[SymbolId]) -> String {
        let spelled = |&symbol: &SymbolId| match self.symbols.iter().position(|symbols| *symbols == [symbol])
        {
            Some(line) => label_of(&editor.meaning.lines[line]),
            None if symbol == SymbolId::EPSILON => "$\\varepsilon$".into(),
            None => tex_symbol(machine.symbol(symbol)),
        };
        symbols.iter().map(spelled).collect::<Vec<_>>().join(", ")
    }

    /// Takes `symbol` off a line. Returns the line if that then goes.
    fn take_off(
        &self,
        editor: &mut Editor,
        machine: &Machine,
        line: usize,
        symbol: SymbolId,
    ) -> Option<usize> {
        let others: Vec<SymbolId> =
            self.symbols[line].iter().copied().filter(|&other| other != symbol).collect();
        if others.is_empty() {
            editor.is_dropped[line] = true;
            return Some(line);
        }
        let labels = &editor.meaning.lines[line].labels;
        for (index, (raw, _)) in labels.iter().enumerate() {
            let label = if index == 0 { self.label(editor, machine, &others) } else { String::new() };
            editor.cuts.edit(TextEdit::replace(editor.span(raw), label));
        }
        None
    }
}

fn set_acceptance(editor: &mut Editor, node: usize, accepts: bool) -> Option<()> {
    let brackets = &editor.picture.nodes[node].brackets;
    if accepts {
        let end = editor.span(brackets.first()?.trim_end()).end;
        editor.cuts.edit(TextEdit::insert(end, ", accepting"));
        return Some(());
    }
    for list in brackets {
        let options: Vec<_> = parts(list, ',')
            .iter()
            .map(|it| (editor.span(it), !is_accepting_key(key_and_value(it).0)))
            .collect();
        editor.cuts.thin(options.into_iter());
    }
    Some(())
}

impl SourceMap for PictureMap {
    fn mentions(&self, source: &ReadText, within: Span, visit: &mut dyn FnMut(Mention)) {
        self.names.mentions(source, within, visit);
    }

    fn rewrite(&self, source: &ReadText, rewrite: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        let nodes = self.nodes();
        self.with_editor(source, |mut editor| {
            let meaning = editor.meaning;
            for (node, state) in self.states.iter().enumerate() {
                editor.is_gone[node] = state.is_some_and(|state| !rewrite.keeps(state));
            }
            for (index, line) in meaning.lines.iter().enumerate() {
                let old = meaning.transitions(line);
                let afterwards = |&(from, to): &(usize, usize)| {
                    Some((from, nodes[rewrite.target(self.states[from]?, self.states[to]?)?.index()]))
                };
                let new: Vec<_> = old.iter().filter_map(afterwards).collect();
                let loses_its_start =
                    meaning.start_of(line, editor.picture).is_some_and(|it| editor.is_gone[it]);
                editor.is_dropped[index] = new != old || loses_its_start;
                for &ends in new.iter().filter(|_| new != old) {
                    if editor.id(ends.0).is_empty() || editor.id(ends.1).is_empty() {
                        return Err(without_an_id());
                    }
                    editor.draw(ends, label_of(line), Some(index));
                }
            }
            editor.finish()
        })
    }

    fn add_trap(&self, source: &ReadText, trap: &str) -> Result<Vec<TextEdit>, Refusal> {
        let machine = &source.machine;
        let automaton = &machine.automaton;
        let nodes = self.nodes();
        self.with_editor(source, |mut editor| {
            let known = machine.find_state(trap).map(|state| editor.id(nodes[state.index()]).to_owned());
            let mut id = known.clone().unwrap_or_else(|| trap.into());
            if known.is_none() {
                while editor.picture.nodes.iter().any(|node| node.id == Some(&id)) {
                    id.push('x');
                }
                let below = "[yshift=-1.5cm]current bounding box.south";
                editor.additions.push(format!("\\node[state] ({id}) at ({below}) {{{}}};", tex_symbol(trap)));
            }
            let sources = automaton.states().map(|state| (Some(state), editor.id(nodes[state.index()])));
            for (state, from) in sources.chain(known.is_none().then_some((None, &*id))).collect::<Vec<_>>() {
                let is_missing =
                    |symbol: &SymbolId| state.is_none_or(|it| automaton.edges_on(it, *symbol).is_empty());
                let missing: Vec<SymbolId> = automaton.symbols().filter(is_missing).collect();
                if missing.is_empty() {
                    continue;
                }
                if from.is_empty() {
                    return Err(without_an_id());
                }
                let edge = if from == id { "edge[loop below] node" } else { "edge node[auto]" };
                let label = self.label(&editor, machine, &missing);
                editor.additions.push(format!("\\path[->] ({from}) {edge} {{{label}}} ({id});"));
            }
            editor.finish()
        })
    }

    fn can_add_trap(&self) -> bool {
        true
    }

    /// Only if every state stands at plain coordinates.
    fn sketch(&self, source: &ReadText) -> Sketch {
        let positions = self.with_editor(source, |editor| {
            let centre = |node: usize| centre_of(&editor.picture.nodes[node]).map(Some);
            self.nodes().into_iter().map(centre).collect::<Option<Vec<_>>>()
        });
        // Scopes that are shifted put different states at the same coordinates.
        let is_shifted = source.text().contains("{scope}") && source.text().contains("shift");
        Sketch { positions: positions.filter(|_| !is_shifted).unwrap_or_default(), notes: Vec::new() }
    }

    fn remarks(&self) -> &[String] {
        self.names.remarks()
    }

    /// The document has its preamble already, and goes on right behind the picture.
    fn write_alike(&self, source: &ReadText, machine: &Machine) -> Option<Result<Written, Refusal>> {
        if !self.needs_the_library {
            let why = "a new picture needs TikZ's `automata` library, which this one does without; write another file";
            return Some(Err(Refusal(why.into())));
        }
        let in_place = |written: Written| {
            let start = written.text.find("\\begin").unwrap_or(0);
            Written { text: written.text[start..].trim_end().into(), ..written }
        };
        Some(source.format.draft(machine, &source.sketch_for(machine)).map(in_place))
    }

    fn respell(&self, source: &ReadText, symbol: SymbolId, meant: Meant) -> Option<Vec<TextEdit>> {
        self.names.respell(source, symbol, meant)
    }

    fn repair(&self, source: &ReadText, repair: Repair, repaired: &Machine) -> Option<Vec<TextEdit>> {
        let nodes = self.nodes();
        self.with_editor(source, |mut editor| {
            let from = nodes[repair.state().index()];
            match repair {
                Repair::Acceptance { accepts, .. } => set_acceptance(&mut editor, from, accepts)?,
                Repair::Transition { symbol, old, new, .. } => {
                    let mut home = None;
                    if let Some(old) = old {
                        let line = self.line_of(&editor, (from, nodes[old.index()]), symbol)?;
                        home = self.take_off(&mut editor, repaired, line, symbol);
                    }
                    if let Some(new) = new {
                        let own_label = home.map(|line| label_of(&editor.meaning.lines[line]));
                        let label = own_label.unwrap_or_else(|| self.label(&editor, repaired, &[symbol]));
                        editor.draw((from, nodes[new.index()]), label, home);
                    }
                }
            }
            editor.finish().ok()
        })
    }

    fn place_of_transition(
        &self,
        source: &ReadText,
        state: StateId,
        symbol: SymbolId,
        target: Option<StateId>,
    ) -> Option<Span> {
        let nodes = self.nodes();
        let ends = (nodes[state.index()], nodes[target?.index()]);
        self.with_editor(source, |editor| {
            Some(editor.meaning.lines[self.line_of(&editor, ends, symbol)?].whole)
        })
    }
}
