//! From a picture to an automaton. A picture is one only if it marks a start or an accepting state. Pushdown
//! machines and sketches are passed over, since a document may hold those beside its finite automata.

use foldhash::HashMap;
use nerode_automata::{StateId, SymbolId};

use super::FORMAT;
use super::meaning::{Line, Meaning, has_state_style, is_accepting, is_initial, is_marked};
use super::parse::parse;
use super::picture::{Picture, Place, Point, Step};
use super::source_map::PictureMap;
use super::styles::has_key;
use crate::model::suspicion::Origin;
use crate::model::{Code, Names, Problem};
use crate::reading::machine_builder::Role;
use crate::reading::source_map::Recorder;
use crate::reading::typeset_label::{is_word_for_start, spell_in_tex};
use crate::reading::{Named, ReadOptions, Reading, refused};
use crate::text::display::code;
use crate::text::tex::{Macros, plain, unboxed, without_comments};
use crate::text::{Span, TextEdit, lines};

pub(super) fn read(text: &str, options: &ReadOptions) -> Reading {
    let first_line = lines(text).next().unwrap_or_default();
    let no_automaton =
        |kind, message| Reading { is_automaton: false, ..refused(FORMAT, kind, first_line, message) };
    let definitions = options.definitions.as_deref().unwrap_or_default();
    let (code, comments) = without_comments(text);
    let picture = parse(&code, definitions);
    let macros = macros_of(definitions, &code);
    let meaning = Meaning::of(&picture, &macros);
    let mut reader = Reader {
        recorder: Recorder::new(text),
        code: &code,
        picture: &picture,
        meaning: &meaning,
        macros: &macros,
    };
    if !reader.has_marks() {
        return no_automaton(Code::NoStart, "This picture has no `initial` or `accepting` state.");
    }
    if let Some(message) = reader.other_kind() {
        return no_automaton(Code::Unsupported, message);
    }
    for problem in &picture.problems {
        reader.recorder.out.problems.push(problem.clone());
    }
    let states = reader.states();
    let symbols = meaning.lines.iter().map(|line| reader.line(line, &states)).collect();
    reader.marks(&states);
    reader.drawn_shapes();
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

pub(super) fn macros_of<'a>(definitions: &'a str, code: &'a str) -> Macros<'a> {
    let mut macros = Macros::default();
    macros.learn(definitions);
    macros.learn(code);
    macros
}

struct Reader<'r, 'a> {
    recorder: Recorder<'r>,
    code: &'a str,
    picture: &'r Picture<'a>,
    meaning: &'r Meaning<'r, 'a>,
    macros: &'r Macros<'a>,
}

impl Reader<'_, '_> {
    fn state_nodes(&self) -> impl Iterator<Item = usize> + use<'_> {
        (0..self.picture.nodes.len()).filter(|&node| self.meaning.is_state[node])
    }

    fn drawn_starts(&self) -> Vec<usize> {
        self.meaning
            .lines
            .iter()
            .filter_map(|line| self.meaning.start_of(line, self.picture, self.macros))
            .collect()
    }

    fn has_marks(&self) -> bool {
        let mut states = self.state_nodes().map(|node| &self.picture.nodes[node]);
        let has_start_arrow = !self.drawn_starts().is_empty();
        states
            .any(|node| is_marked(node) || (is_accepting(node) && (has_start_arrow || has_state_style(node))))
    }

    /// What the picture shows, if that is no finite automaton.
    fn other_kind(&self) -> Option<&'static str> {
        let nodes = &self.picture.nodes;
        let arrows: Vec<&Line> =
            self.meaning.lines.iter().filter(|line| !self.meaning.transitions(line).is_empty()).collect();
        let share = |is_such: &dyn Fn(&str) -> bool| {
            arrows.iter().filter(|line| line.labels.iter().any(|(_, label)| is_such(&label.text))).count()
        };
        let has_two_sides = |label: &str, marks: &[&str]| {
            marks
                .iter()
                .filter_map(|mark| label.split_once(mark))
                .any(|(left, right)| !left.is_empty() && !right.is_empty())
        };
        let moves_a_head = |label: &str| {
            label.matches(',').count() >= 2 && label.trim_end_matches(')').ends_with(['L', 'R'])
        };
        let is_dots = |node: usize| matches!(&*plain(nodes[node].text, self.macros).text, "…" | "...");
        let ends = self.meaning.lines.iter().flat_map(|line| [line.from.place, line.last.to.place]);
        let unlabelled = arrows.iter().filter(|line| line.labels.is_empty()).count();
        if nodes.iter().any(|node| has_key(&node.options, |key| key == "state with output")) {
            Some("Moore machines are not supported: this picture has states with outputs.")
        } else if share(&|label| has_two_sides(label, &["→", "->", ";"]) || moves_a_head(label)) * 2
            > arrows.len()
        {
            Some("Pushdown automata and Turing machines are not supported: only finite automata are.")
        } else if share(&|label| has_two_sides(label, &["/"])) * 2 > arrows.len() {
            Some("Mealy and pushdown machines are not supported: most labels of this picture have an output.")
        } else if ends.clone().any(|end| matches!(end, Place::Node(node) if is_dots(node))) {
            Some("This picture is a sketch: dots stand for some of its states.")
        } else if unlabelled > 1 && unlabelled * 2 > arrows.len() {
            Some("This picture is a sketch: most of its arrows have no label.")
        } else {
            None
        }
    }

    /// For each node, its state. That is called by its label, or by its id if the label is blank or not its own.
    fn states(&mut self) -> Vec<Option<StateId>> {
        let nodes = &self.picture.nodes;
        let label =
            |node: usize| Some(plain(nodes[node].text, self.macros)).filter(|label| label.unknown.is_none());
        let labels: Vec<(usize, String)> = self
            .state_nodes()
            .map(|node| (node, label(node).map(|it| unboxed(&it.text)).unwrap_or_default()))
            .collect();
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

    /// The texts of the nodes that are no states, as they are written.
    fn captions(&self) -> Vec<String> {
        let others =
            self.picture.nodes.iter().zip(&self.meaning.is_state).filter(|(_, is_state)| !**is_state);
        let texts = others.map(|(node, _)| node.text.trim());
        texts.filter(|text| !text.is_empty() && !is_word_for_start(text)).map(String::from).collect()
    }

    fn marks(&mut self, states: &[Option<StateId>]) {
        let nodes = &self.picture.nodes;
        let all: Vec<usize> = self.state_nodes().collect();
        let mut starts: Vec<usize> = all.iter().copied().filter(|&node| is_initial(&nodes[node])).collect();
        let drawn = self.drawn_starts();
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
