//! Adding transitions to an arrow of a graph, and taking them off it.

use foldhash::HashSet;

use super::convention::Term;
use super::draft::Draft;
use super::graph::{Direction, Statement, Use};
use super::label::drawn;
use super::write::{declaration, is_plain_symbol};
use crate::reading::source_map::Cuts;
use crate::reading::stroke::Transitions;
use crate::text::display::code;
use crate::text::ranges::{self, Range};
use crate::text::{Refusal, Span, TextEdit};

/// The nodes that an arrow leaves and enters.
pub(super) type Ends = (usize, usize);
/// `None` is ε.
type Symbol = Option<String>;

/// A part of a label.
struct Piece {
    symbols: Vec<Symbol>,
    /// As it is written, if it can be copied.
    spelled: Option<String>,
}

impl Draft {
    fn ends(&self, transitions: &Transitions) -> Result<Ends, Refusal> {
        Ok((self.node(&transitions.from)?, self.node(&transitions.to)?))
    }

    fn draws(&self, statement: &Statement, (from, to): Ends) -> bool {
        let has = |side: &[Use], node: usize| side.iter().any(|place| place.node as usize == node);
        self.map.sides(statement).windows(2).any(|pair| {
            let forward = has(pair[0], from) && has(pair[1], to);
            let back = has(pair[0], to) && has(pair[1], from);
            match statement.direction {
                Direction::Forward | Direction::None => forward,
                Direction::Back => back,
                Direction::Both => forward || back,
            }
        })
    }

    /// The statements that draw an arrow between two nodes.
    pub fn arrows(&self, ends: Ends) -> Vec<&Statement> {
        self.map.graph.statements.iter().filter(|statement| self.draws(statement, ends)).collect()
    }

    fn is_one_arrow(&self, statement: &Statement) -> bool {
        let is_a_node = |side: &&[Use]| side.len() == 1;
        let sides = self.map.sides(statement);
        sides.len() == 2 && sides.iter().all(is_a_node) && statement.direction != Direction::Both
    }

    /// Splits the chains and lists that hold an arrow into a statement for each of theirs. Returns the same two
    /// nodes, whose numbers may have changed.
    pub fn isolate(&mut self, ends: Ends) -> Result<Ends, Refusal> {
        let graph = &self.map.graph;
        let ids = [ends.0, ends.1].map(|node| graph.ids.get(node as u32).to_owned());
        let mut cuts = Cuts::new(&self.text, &self.map.lists.comments);
        for statement in self.arrows(ends).into_iter().filter(|it| !self.is_one_arrow(it)) {
            self.map.check_plain(statement)?;
            cuts.replace(statement.whole, &self.split(statement)?);
        }
        self.apply(cuts.finish())?;
        let [from, to] = ids.map(|id| self.map.graph.ids.find(&id).unwrap_or_default() as usize);
        Ok((from, to))
    }

    fn split(&self, statement: &Statement) -> Result<String, Refusal> {
        let lists = &self.text[statement.attributes];
        let ways: &[&str] = match statement.direction {
            Direction::Both => &[" [dir=forward]", " [dir=back]"],
            _ => &[""],
        };
        let mut arrows = String::new();
        for pair in self.map.sides(statement).windows(2) {
            for (tail, head) in pair[0].iter().flat_map(|tail| pair[1].iter().map(move |head| (tail, head))) {
                let arrow = format!("{} -> {} {lists}", &self.text[tail.whole], &self.text[head.whole]);
                arrows.extend(ways.iter().flat_map(|way| [arrow.trim_end(), way, "; "]));
                if arrows.len() > self.text.len() + super::edit::MOST_COPIED_BYTES {
                    return Err(super::edit::too_much_copied());
                }
            }
        }
        Ok(arrows.trim_end().into())
    }

    /// Each statement that draws this arrow alone and with a label, and that label.
    pub fn labelled(&self, ends: Ends) -> Vec<(&Statement, Span)> {
        let graph = &self.map.graph;
        let edges = graph.edges.iter().filter(|edge| graph.ends_of(edge) == ends);
        let labels: foldhash::HashMap<Span, Option<Span>> =
            edges.map(|it| (graph.uses[it.source.min(it.target) as usize].id, it.look.label)).collect();
        // The statements of a strict graph all draw its one edge.
        let shared = graph.strict.and_then(|_| *labels.values().next()?);
        let with_label = |statement| {
            let own = labels.get(&self.map.sides(statement)[0][0].id).copied().flatten();
            Some((statement, own.or(shared).filter(|&label| !drawn(&self.text[label]).is_empty())?))
        };
        self.arrows(ends).into_iter().filter(|it| self.is_one_arrow(it)).filter_map(with_label).collect()
    }

    fn pieces(&self, label: Span) -> Vec<Piece> {
        let spelled = &self.text[label];
        let words = drawn(spelled);
        let terms = self.map.convention.terms(&words);
        let written = ranges::pieces(words.trim());
        let can_copy = written.len() == terms.len()
            && !spelled.starts_with('<')
            && !spelled.contains('\\')
            && !written.iter().any(|piece| ["...", "…", ".."].contains(piece) || piece.starts_with('{'));
        let piece = |(index, term): (usize, &Term)| {
            let symbols = match *term {
                Term::Range(Range::Characters(first, last)) => {
                    (first..=last).map(|it| Some(it.into())).collect()
                }
                Term::Range(Range::Numbers(first, last)) => {
                    (first..=last).map(|it| Some(it.to_string())).collect()
                }
                _ => vec![term.name().map(String::from)],
            };
            Piece { symbols, spelled: can_copy.then(|| written[index].to_owned()) }
        };
        terms.iter().enumerate().map(piece).collect()
    }

    fn spell(&self, symbol: &Symbol) -> Result<String, Refusal> {
        let Some(name) = symbol else { return Ok(self.map.convention.epsilon().into()) };
        let spelled = self.map.convention.spell(name);
        spelled.ok_or_else(|| Refusal(format!("this graph's labels cannot hold the symbol {}", code(name))))
    }

    /// What is left of `pieces` without the symbols that are `taken`, spelled. A range stays one, or becomes two.
    fn left_of(&self, pieces: &[Piece], taken: &HashSet<&Symbol>) -> Result<Vec<String>, Refusal> {
        let mut left = Vec::new();
        for piece in pieces {
            if let Some(spelled) =
                piece.spelled.as_ref().filter(|_| !piece.symbols.iter().any(|it| taken.contains(it)))
            {
                left.push(spelled.clone());
                continue;
            }
            for run in piece.symbols.split(|symbol| taken.contains(symbol)) {
                match self.as_range(run) {
                    Some(range) => left.push(range),
                    None => left.extend(run.iter().map(|it| self.spell(it)).collect::<Result<Vec<_>, _>>()?),
                }
            }
        }
        Ok(left)
    }

    fn as_range(&self, run: &[Symbol]) -> Option<String> {
        let [first, _, .., last] = run else { return None };
        let [first, last] = [self.spell(first).ok()?, self.spell(last).ok()?];
        let is_run = |range: &String| match self.map.convention.terms(range)[..] {
            [Term::Range(Range::Characters(first, last))] => (first..=last).count() == run.len(),
            [Term::Range(Range::Numbers(first, last))] => (first..=last).count() == run.len(),
            _ => false,
        };
        [format!("{first}-{last}"), format!("{first}..{last}")].into_iter().find(is_run)
    }

    fn quoted_label(&self, pieces: &[String]) -> String {
        let pieces: Vec<&str> = pieces.iter().map(String::as_str).collect();
        format!("\"{}\"", self.map.convention.label(&pieces))
    }

    /// Declares the new symbols that could be taken for a list, a range or the like.
    pub fn declare(&mut self, symbols: &[Symbol]) -> Result<(), Refusal> {
        let needs_it = |name: &&str| {
            !is_plain_symbol(name)
                && self.machine.find_symbol(name).is_none()
                && !self.map.convention.is_declared(name)
        };
        let names: Vec<&str> = symbols.iter().flatten().map(String::as_str).filter(needs_it).collect();
        let Some(statement) = declaration(&names) else { return Ok(()) };
        let statement = statement.trim_end_matches(';');
        let old = self.map.graph.declared_symbols.last().filter(|&&list| self.text[list].starts_with('"'));
        let edit = match old.zip(statement.split_once('"')) {
            Some((list, (_, names))) => {
                TextEdit::replace(Span { start: list.end - 1, ..*list }, format!(", {names}"))
            }
            None => self.map.add_setting(&self.text, statement),
        };
        self.apply(vec![edit])
    }

    pub fn add(&mut self, transitions: &Transitions) -> Result<(), Refusal> {
        self.declare(&transitions.symbols)?;
        let mut ends = self.ends(transitions)?;
        if self.map.graph.strict.is_some() {
            ends = self.isolate(ends)?;
        }
        let new: Vec<String> =
            transitions.symbols.iter().map(|it| self.spell(it)).collect::<Result<_, _>>()?;
        let has_lists = self.map.convention.has_lists();
        let edit = match self.labelled(ends).last().filter(|_| has_lists) {
            Some(&(statement, label)) => {
                let pieces = [self.left_of(&self.pieces(label), &HashSet::default())?, new].concat();
                self.map.set(&self.text, statement, "label", &self.quoted_label(&pieces))
            }
            None => self.new_arrows(ends, new.chunks(if has_lists { new.len().max(1) } else { 1 })),
        };
        self.apply(vec![edit])
    }

    /// They go below the last transition if nothing that they depend on comes later.
    pub fn new_arrows<'a>(&self, (from, to): Ends, labels: impl Iterator<Item = &'a [String]>) -> TextEdit {
        let graph = &self.map.graph;
        let defaults = graph.last_edge_look;
        let direction = if defaults.direction.is_some() { ", dir=forward" } else { "" };
        let style = if defaults.is_invisible == Some(true) { ", style=solid" } else { "" };
        let [tail, head] = [self.id(from), self.id(to)];
        let end = self.map.semicolon(&self.text);
        let line = |pieces| {
            format!("{tail} -> {head} [label={}{direction}{style}]{end}\n", self.quoted_label(pieces))
        };
        let lines: String = labels.map(line).collect();
        let starts_at_state = |statement: &&Statement| {
            self.map.sides(statement)[0].iter().any(|place| self.map.states[place.node as usize].is_some())
        };
        let last = graph.statements.iter().rfind(starts_at_state).filter(|last| {
            let are_known = [from, to].iter().all(|&node| graph.first_use(node).id.end <= last.whole.end);
            last.ends.len() > 1
                && !last.is_nested
                && are_known
                && graph.last_edge_defaults_end <= last.whole.end
        });
        match last {
            Some(last) => self.map.lists.insert_below(&self.text, last.whole.end, &lines),
            None => self.map.append(&self.text, &lines),
        }
    }

    pub fn remove(&mut self, transitions: &Transitions) -> Result<(), Refusal> {
        let ends = self.isolate(self.ends(transitions)?)?;
        let taken: HashSet<&Symbol> = transitions.symbols.iter().collect();
        let mut edits = Vec::new();
        let mut gone = Vec::new();
        for (statement, label) in self.labelled(ends) {
            let pieces = self.pieces(label);
            if !pieces.iter().flat_map(|piece| &piece.symbols).any(|symbol| taken.contains(symbol)) {
                continue;
            }
            match &self.left_of(&pieces, &taken)?[..] {
                [] => gone.push(statement),
                left => edits.push(self.map.set(&self.text, statement, "label", &self.quoted_label(left))),
            }
        }
        edits.extend(self.map.without(&self.text, &gone)?);
        self.apply(edits)
    }

    /// A statement that loses all its symbols takes new ones in their place, and so keeps its attributes.
    pub fn relabel(&mut self, old: &Transitions, symbols: &[Symbol]) -> Result<(), Refusal> {
        self.declare(symbols)?;
        let ends = self.isolate(self.ends(old)?)?;
        let taken: HashSet<&Symbol> = old.symbols.iter().collect();
        let mut emptied = self.labelled(ends);
        // The statements of a strict graph share a label, which `add` changes in place.
        emptied.retain(|&(_, label)| {
            let pieces = self.pieces(label);
            self.map.graph.strict.is_none()
                && pieces.iter().flat_map(|it| &it.symbols).all(|it| taken.contains(it))
        });
        let mut waiting = symbols;
        let mut edits = Vec::new();
        for (index, &(statement, _)) in emptied.iter().enumerate().take(symbols.len()) {
            let takes_the_rest = self.map.convention.has_lists() && index + 1 == emptied.len();
            let (own, rest) = waiting.split_at(if takes_the_rest { waiting.len() } else { 1 });
            let pieces: Vec<String> = own.iter().map(|it| self.spell(it)).collect::<Result<_, _>>()?;
            edits.push(self.map.set(&self.text, statement, "label", &self.quoted_label(&pieces)));
            waiting = rest;
        }
        self.apply(edits)?;
        if !waiting.is_empty() {
            self.add(&old.on(waiting))?;
        }
        self.remove(old)
    }

    /// A statement that moves whole keeps its attributes, and only gets another head.
    pub fn redirect(&mut self, transitions: &Transitions, target: &str) -> Result<(), Refusal> {
        let ends = self.isolate(self.ends(transitions)?)?;
        let head = self.node(target)?;
        let taken: HashSet<&Symbol> = transitions.symbols.iter().collect();
        let can_be_parallel = self.map.graph.strict.is_none() || self.arrows((ends.0, head)).is_empty();
        let mut whole = Vec::new();
        let mut moved = HashSet::default();
        for (statement, label) in self.labelled(ends).into_iter().filter(|_| can_be_parallel) {
            let symbols: Vec<Symbol> =
                self.pieces(label).into_iter().flat_map(|piece| piece.symbols).collect();
            if symbols.iter().all(|symbol| taken.contains(symbol)) {
                whole.push(statement);
                moved.extend(symbols);
            }
        }
        self.apply(self.map.redirected(&self.text, &whole, head)?)?;
        let symbols: Vec<Symbol> =
            transitions.symbols.iter().filter(|it| !moved.contains(*it)).cloned().collect();
        if !symbols.is_empty() {
            self.add(&Transitions { from: transitions.from.clone(), to: target.into(), symbols })?;
        }
        self.remove(transitions)
    }
}
