//! From a picture to an automaton.

use foldhash::HashMap;
use nerode_automata::{StateId, SymbolId};

use super::FORMAT;
use super::kind::{has_marks, other_kind};
use super::meaning::{Line, Meaning, is_accepting, is_initial};
use super::parse::parse;
use super::picture::{Picture, Place, Point, Step};
use super::source_map::PictureMap;
use crate::model::suspicion::Origin;
use crate::model::{Code, Names, Problem};
use crate::reading::machine_builder::Role;
use crate::reading::source_map::Recorder;
use crate::reading::typeset_label::{is_word_for_start, spell_in_tex};
use crate::reading::{Named, ReadOptions, Reading, refused};
use crate::text::display::code;
use crate::text::tex::{Plain, unboxed, without_comments};
use crate::text::{Span, TextEdit, lines};

pub(super) fn read(text: &str, options: &ReadOptions) -> Reading {
    let first_line = lines(text).next().unwrap_or_default();
    let no_automaton =
        |kind, message| Reading { is_automaton: false, ..refused(FORMAT, kind, first_line, message) };
    let definitions = options.definitions.as_deref().unwrap_or_default();
    let (code, comments) = without_comments(text);
    let picture = parse(&code, definitions);
    let meaning = Meaning::of(&picture);
    if !has_marks(&picture, &meaning) {
        return no_automaton(Code::NoStart, "This picture has no `initial` or `accepting` state.");
    }
    if let Some(message) = other_kind(&picture, &meaning) {
        return no_automaton(Code::Unsupported, message);
    }
    let mut recorder = Recorder::new(text);
    for problem in &picture.problems {
        recorder.out.problems.push(problem.clone());
    }
    // Whatever seems to be missing may be drawn by what was not read.
    if recorder.out.problems.count(Code::Unsupported) > 0 || meaning.states().next().is_none() {
        return Reading::unmapped(FORMAT, recorder.out.finish());
    }
    let mut reader = Reader { recorder, code: &code, picture: &picture, meaning: &meaning };
    let states = reader.states();
    let symbols = meaning.lines.iter().map(|line| reader.line(line, &states)).collect();
    reader.marks(&states);
    reader.drawn_shapes();
    reader.computed_options();
    let captions = reader.captions();
    let mut recorder = reader.recorder;
    recorder.map.remarks = captions;
    for comment in comments {
        recorder.comment(&text[comment], text[comment].trim_start_matches('%'));
    }
    recorder.map.spell = Some(spell_in_tex);
    let (built, names) = recorder.into_parts("Give a node the option `initial`.");
    let states = states.iter().map(|state| state.map(|state| built.renumbering.final_id(state))).collect();
    Reading::new(
        FORMAT,
        built,
        PictureMap { names, states, symbols, needs_the_library: picture.needs_the_library },
    )
    .with_origin(Origin::Typed)
}

struct Reader<'r, 'a> {
    recorder: Recorder<'r>,
    code: &'a str,
    picture: &'r Picture<'a>,
    meaning: &'r Meaning<'r, 'a>,
}

impl Reader<'_, '_> {
    /// For each node, its state. That is called by its label, or by its id if the label is blank or not its own.
    fn states(&mut self) -> Vec<Option<StateId>> {
        let nodes = &self.picture.nodes;
        let label =
            |printed: &Plain| if printed.unknown.is_none() { unboxed(&printed.text) } else { String::new() };
        let labels: Vec<(usize, String)> =
            self.meaning.states().map(|node| (node, label(&nodes[node].printed))).collect();
        let mut uses: HashMap<&str, usize> = HashMap::default();
        for (_, label) in &labels {
            *uses.entry(label).or_default() += 1;
        }
        let is_own = |label: &str| !label.is_empty() && uses[label] == 1;
        let mut names: Names =
            labels.iter().map(|(_, label)| label.as_str()).filter(|label| is_own(label)).collect();
        let mut states = vec![None; nodes.len()];
        let mut first_with_id = HashMap::default();
        for (index, label) in &labels {
            let node = &nodes[*index];
            let id = node.id.map(|id| self.span(id, node.whole));
            let text = Some(node.text.trim())
                .filter(|text| !text.is_empty())
                .map(|text| self.span(text, node.whole));
            let name = if is_own(label) {
                names.intern(label)
            } else {
                names.push_unused(node.id.unwrap_or("state"))
            };
            let definition = if is_own(label) { text } else { id.or(text) }.unwrap_or(node.whole);
            let state = self.recorder.out.state(names.get(name), definition, Role::Row);
            for span in [id, text].into_iter().flatten() {
                self.recorder.mention(Named::State(state), span);
            }
            if let Some((id, span)) = node.id.zip(id)
                && let Some(earlier) = first_with_id.insert(id, span)
            {
                let problem = Problem::new(
                    Code::DuplicateState,
                    span,
                    format!("Another state has the id {}.", code(id)),
                );
                self.recorder.out.problems.push(problem.with_related(earlier, "The other state"));
            }
            states[*index] = Some(state);
        }
        states
    }

    /// The place of `part`, or `otherwise` if a style from before the picture gives it.
    fn span(&self, part: &str, otherwise: Span) -> Span {
        let is_in_picture = self.code.as_bytes().as_ptr_range().contains(&part.as_ptr());
        if is_in_picture { Span::of(part, self.code) } else { otherwise }
    }

    /// Adds the transitions of `line`, and returns their symbols.
    fn line(&mut self, line: &Line, states: &[Option<StateId>]) -> Vec<SymbolId> {
        self.mention_ends(line, states);
        let ends = [line.from, line.last.to];
        let touches_a_state = ends.iter().any(|end| self.meaning.state_at(end.place).is_some());
        if let Some(end) = ends.iter().find(|end| end.place == Place::Undefined && !end.name.is_empty()) {
            if touches_a_state || !line.has_no_symbol() {
                let message = format!("No node before this has the id {}.", code(end.name));
                self.recorder.out.problems.add(Code::UndefinedState, self.span(end.name, end.whole), message);
            }
            return Vec::new();
        }
        let transitions = self.meaning.transitions(line);
        if transitions.is_empty() {
            if touches_a_state && !line.has_no_symbol() {
                let message = "This arrow has a label, but does not join two states, so it is read as a remark and not as a transition.";
                self.recorder.out.problems.add(Code::AmbiguousText, line.whole, message);
            }
            return Vec::new();
        }
        if line.labels.is_empty() {
            self.recorder.error(line.whole, || {
                "This arrow has no label. For the empty word, write `$\\varepsilon$`.".into()
            });
        }
        if !line.last.is_drawn {
            let message = "This line is not drawn, but its label is read as a transition. If it is one, draw it as an `edge`.";
            self.recorder.out.problems.add(Code::AmbiguousText, line.whole, message);
        }
        let mut symbols = Vec::new();
        for (raw, label) in &line.labels {
            symbols.extend(self.recorder.typeset_symbols(label, raw, Span::of(raw, self.code)));
        }
        for (from, to) in transitions {
            if let Some((from, to)) = states[from].zip(states[to])
                && self.recorder.out.spend(symbols.len(), line.whole)
            {
                for &symbol in &symbols {
                    self.recorder.out.edge(from, symbol, to);
                }
            }
        }
        symbols
    }

    fn mention_ends(&mut self, line: &Line, states: &[Option<StateId>]) {
        let steps = &self.picture.statements[line.statement].steps;
        let follows_a_move = line.steps.start > 0 && matches!(steps[line.steps.start - 1], Step::Move(_));
        // A loop returns to its source, whatever target it names.
        let is_named = |end: &Point| matches!(end.place, Place::Node(node) if self.picture.nodes[node].id == Some(end.name));
        for end in follows_a_move.then_some(line.from).into_iter().chain([line.last.to]).filter(is_named) {
            if let Some(state) = self.meaning.state_at(end.place).and_then(|node| states[node]) {
                self.recorder.mention(Named::State(state), Span::of(end.name, self.code));
            }
        }
    }

    /// A circle around a state may be the second ring of an accepting one.
    fn drawn_shapes(&mut self) {
        for pair in self.picture.statements.iter().flat_map(|statement| statement.steps.windows(2)) {
            if let [Step::Move(centre), Step::Other(shape)] = pair
                && self.code[*shape].starts_with("circle")
                && self
                    .meaning
                    .state_at(centre.place)
                    .is_some_and(|node| !is_accepting(&self.picture.nodes[node]))
            {
                let message = "This circle is read as a decoration. If it marks an accepting state, give that the option `accepting`.";
                self.recorder.out.problems.add(Code::AmbiguousText, centre.whole.to(*shape), message);
            }
        }
    }

    /// An option that a macro gives may be `accepting`.
    fn computed_options(&mut self) {
        for node in self.meaning.states().map(|node| &self.picture.nodes[node]) {
            for option in node.options.iter().filter(|it| it.starts_with(['\\', '#']) && !it.contains('=')) {
                let message = format!(
                    "{} is read as a decoration, but it may stand for `initial` or `accepting`. Write the option out.",
                    code(option)
                );
                self.recorder.out.problems.add(Code::AmbiguousText, self.span(option, node.whole), message);
            }
        }
    }

    /// The texts beside the nodes, and those of the nodes that are no states, as they are written.
    fn captions(&self) -> Vec<String> {
        let mut captions = Vec::new();
        for (node, &is_state) in self.picture.nodes.iter().zip(&self.meaning.is_state) {
            let text = node.text.trim();
            if !is_state && !text.is_empty() && !is_word_for_start(text) {
                captions.push(text.into());
            }
            captions.extend(node.notes().map(|note| format!("{}: {note}", node.name())));
        }
        captions
    }

    fn marks(&mut self, states: &[Option<StateId>]) {
        let nodes = &self.picture.nodes;
        let all: Vec<usize> = self.meaning.states().collect();
        let mut starts: Vec<usize> = all.iter().copied().filter(|&node| is_initial(&nodes[node])).collect();
        let drawn = self.meaning.drawn_starts(self.picture);
        let first = &nodes[all[0]];
        let has_others = !starts.is_empty() && drawn.iter().any(|node| !starts.contains(node));
        if starts.is_empty() {
            starts = drawn;
        }
        let out = &mut self.recorder.out;
        if has_others {
            let message =
                "Only the `initial` states are read as starts, but an arrow from nowhere enters another.";
            out.problems.add(Code::AssumedStart, nodes[starts[0]].whole, message);
        }
        if starts.is_empty() {
            starts.push(all[0]);
            let mut doubt = Problem::new(
                Code::AssumedStart,
                first.whole,
                "No state is `initial`, so the first is taken as the start.",
            );
            if let Some(list) = first.brackets.first() {
                doubt = doubt.with_fix(
                    "Mark it as `initial`",
                    TextEdit::insert(Span::of(list, self.code).end, ", initial"),
                );
            }
            out.problems.push(doubt);
        }
        for state in starts.iter().filter_map(|&node| states[node]) {
            out.start(state);
        }
        let accepting: Vec<StateId> =
            all.iter().filter(|&&node| is_accepting(&nodes[node])).filter_map(|&node| states[node]).collect();
        if accepting.is_empty() {
            out.problems.add(
                Code::NoAcceptingMark,
                first.whole,
                "No state has the option `accepting`, so none is read as accepting.",
            );
        }
        for state in accepting {
            out.accept(state);
        }
    }
}
