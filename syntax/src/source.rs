//! A text, the automaton in it, and the ways to change both together.

use nerode_automata::{Budget, StateId, Stopped, SymbolId};

use crate::collector::Collected;
use crate::doubt::suspicion::Origin;
use crate::doubt::symbols::{self, Meant};
use crate::regex::Plus;
use crate::span::tidy_edits;
use crate::{
    Assertion, Code, Fate, Format, Machine, Problems, Refusal, Rewrite, Span, TextEdit, Written, apply_edits,
    native,
};

/// What is known about a text besides its content.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// Skips detection.
    pub format: Option<Format>,
    /// The file's ending in lower case, without the dot. It is a hint, and `nfa` also sets the default kind.
    pub ending: String,
    /// What `+` means in the expressions of its assertions, if that is not to be guessed.
    pub plus: Option<Plus>,
}

impl ReadOptions {
    pub fn for_file(name: &str) -> Self {
        let ending = name.rsplit_once('.').map_or("", |(_, ending)| ending);
        Self { ending: ending.to_ascii_lowercase(), ..Self::default() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Named {
    State(StateId),
    Symbol(SymbolId),
}

/// A place where a name stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mention {
    pub named: Named,
    pub span: Span,
}

/// What a format remembers of a text, so as to find names in it and to edit it.
///
/// Edits may come in any order. They are asked for only if no error hides the automaton.
pub(crate) trait SourceMap: Send + Sync {
    /// Visits, in order, at least the mentions that touch `within`.
    fn mentions(&self, source: &Source, within: Span, visit: &mut dyn FnMut(Mention));

    fn rewrite(&self, source: &Source, rewrite: &Rewrite) -> Result<Vec<TextEdit>, Refusal>;

    /// Leads every missing transition to `trap`, as [`Machine::with_trap`] does.
    fn add_trap(&self, source: &Source, _trap: &str) -> Result<Vec<TextEdit>, Refusal> {
        Err(source.no_trap_in_place())
    }

    fn can_add_trap(&self) -> bool {
        false
    }

    /// What a person wrote for people to read, without its markers: comments, notes and captions.
    fn remarks(&self) -> &[String] {
        &[]
    }

    /// The edits, in order and apart, that spell out one reading of a doubtful symbol, if the format can.
    fn respell(&self, _source: &Source, _symbol: SymbolId, _meant: Meant) -> Option<Vec<TextEdit>> {
        None
    }

    /// For each state, a number that is the same for two states if the text says the same of them besides the
    /// automaton: weights, or a token's kind. `None` if it says nothing besides.
    fn ignored_traits(&self, _source: &Source) -> Option<Vec<u64>> {
        None
    }

    /// Prints `machine` as the tool that wrote this text would, where that differs from the format's own way.
    fn write_alike(&self, _source: &Source, _machine: &Machine) -> Option<Result<Written, Refusal>> {
        None
    }

    fn as_native(&self) -> Option<&native::Layout> {
        None
    }
}

/// What a reader makes of a text.
pub(crate) struct Reading {
    pub format: Format,
    pub collected: Collected,
    pub map: Box<dyn SourceMap>,
    pub assertions: Vec<Assertion>,
    pub allowed: Vec<Code>,
    pub has_comments: bool,
    pub is_automaton: bool,
    /// Who chose the symbols. `None` where the format leaves no doubt about them.
    pub origin: Option<Origin>,
}

impl Reading {
    pub fn new(format: Format, collected: Collected, map: impl SourceMap + 'static) -> Self {
        Self {
            format,
            collected,
            has_comments: !map.remarks().is_empty(),
            map: Box::new(map),
            assertions: Vec::new(),
            allowed: Vec::new(),
            is_automaton: true,
            origin: None,
        }
    }

    #[must_use]
    pub fn with_origin(self, origin: Origin) -> Self {
        Self { origin: Some(origin), ..self }
    }
}

pub struct Source {
    text: String,
    options: ReadOptions,
    map: Box<dyn SourceMap>,
    pub format: Format,
    /// States are numbered in the order of their definitions.
    pub machine: Machine,
    /// Where each state is defined. States past the end of this list are a format's helpers, and never shown.
    pub definitions: Vec<Span>,
    pub problems: Problems,
    pub assertions: Vec<Assertion>,
    /// The codes that the file silences.
    pub allowed: Vec<Code>,
    pub has_comments: bool,
    /// False for a file that was never meant as one, such as any other DOT graph. Its one error is shown only
    /// to someone who names the file in a command.
    pub is_automaton: bool,
}

/// Edits, and what they make of the text.
pub struct Edited {
    /// In order and apart.
    pub edits: Vec<TextEdit>,
    pub result: Source,
}

/// An automaton that is printed afresh in the place of a text.
pub struct Reprinted {
    pub written: Written,
    /// Whether all of the old text's comments and assertions are in the new one.
    pub keeps_annotations: bool,
}

impl Source {
    pub fn read(text: String, options: ReadOptions) -> Self {
        let Reading { format, collected, map, assertions, allowed, has_comments, is_automaton, origin } =
            crate::format::read(&text, &options);
        let Collected { machine, definitions, symbol_uses, problems, .. } = collected;
        let mut source = Self {
            text,
            options,
            map,
            format,
            machine,
            definitions,
            problems,
            assertions,
            allowed,
            has_comments,
            is_automaton,
        };
        // Half an automaton is poor evidence, and its errors come first.
        if let Some(origin) = origin.filter(|_| !source.problems.hide_the_automaton()) {
            let mut problems = std::mem::take(&mut source.problems);
            symbols::raise(&source, origin, &symbol_uses, &mut problems);
            source.problems = problems;
        }
        source
    }

    /// `machine` as an edge list.
    pub fn of(machine: &Machine) -> Result<Self, Refusal> {
        let options = ReadOptions { format: Some(Format::Edges), ..ReadOptions::default() };
        let source = Self::read(Format::Edges.draft(machine)?.text, options);
        let is_kept = source.is_sound() && machine.is_kept_by(&source.machine, false);
        if is_kept { Ok(source) } else { Err(crate::format::unreadable(Format::Edges)) }
    }

    pub(crate) fn respell(&self, symbol: SymbolId, meant: Meant) -> Option<Vec<TextEdit>> {
        self.map.respell(self, symbol, meant)
    }

    pub(crate) fn ignored_traits(&self) -> Option<Vec<u64>> {
        self.map.ignored_traits(self)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn into_text(self) -> String {
        self.text
    }

    /// Frees the text, which is most of the memory.
    pub fn into_machine(self) -> Machine {
        self.machine
    }

    /// Whether printing the automaton afresh, without [`Source::reprint`], would lose what someone wrote.
    pub fn has_annotations(&self) -> bool {
        self.has_comments || !self.assertions.is_empty()
    }

    pub fn options(&self) -> &ReadOptions {
        &self.options
    }

    /// Whether the automaton is all that the file means, and of the kind that it says.
    pub fn is_sound(&self) -> bool {
        !self.problems.hide_the_automaton() && self.problems.count(Code::Nondeterministic) == 0
    }

    /// The states that the user wrote.
    pub fn shown_states(
        &self,
    ) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
        (0..self.definitions.len() as u32).map(StateId)
    }

    pub fn is_shown(&self, state: StateId) -> bool {
        state.index() < self.definitions.len()
    }

    /// The subset automaton, whose names leave out the format's helpers.
    pub fn determinized(&self, budget: &Budget) -> Result<Machine, Stopped> {
        self.machine.determinized(self.definitions.len(), budget)
    }

    /// The layout of a text in our own language.
    pub fn native(&self) -> Option<&native::Layout> {
        self.map.as_native()
    }

    /// The line on which `span` starts, counted from 1.
    pub fn line_number(&self, span: Span) -> usize {
        crate::lines(&self.text).take_while(|line| line.start <= span.start).count().max(1)
    }

    pub fn whole(&self) -> Span {
        Span::new(0, self.text.len())
    }

    /// Visits the mentions that touch `within`, in order.
    pub fn mentions(&self, within: Span, mut visit: impl FnMut(Mention)) {
        self.map.mentions(self, within, &mut |mention| {
            if mention.span.touches(within) {
                visit(mention);
            }
        });
    }

    /// The mention under a cursor. Of two that meet there, the later.
    pub fn mention_at(&self, offset: u32) -> Option<Mention> {
        let mut found = None;
        self.mentions(Span::empty_at(offset), |mention| found = Some(mention));
        found
    }

    pub fn rewrite(&self, rewrite: &Rewrite) -> Result<Edited, Refusal> {
        rewrite.check_room(&self.machine)?;
        let with_helpers = self.has_helpers().then(|| self.with_helpers_following(rewrite));
        let rewrite = with_helpers.as_ref().unwrap_or(rewrite);
        self.checked(self.map.rewrite(self, rewrite)?, &rewrite.apply(&self.machine))
    }

    fn has_helpers(&self) -> bool {
        self.definitions.len() < self.machine.states.len()
    }

    /// Helper states spell out one label, in the order of their ids. They stay exactly if both its ends do.
    fn with_helpers_following(&self, rewrite: &Rewrite) -> Rewrite {
        let automaton = &self.machine.automaton;
        let fate = |state| if self.is_shown(state) { rewrite.fate(state) } else { Fate::Kept };
        let mut fates: Vec<Fate> = automaton.states().map(fate).collect();
        for (source, _, target) in automaton.all_edges() {
            if !self.is_shown(target) && fates[source.index()] != Fate::Kept {
                fates[target.index()] = Fate::Removed;
            }
        }
        for helper in automaton.states().skip(self.definitions.len()).rev() {
            if automaton.edges(helper).iter().any(|edge| fates[edge.target.index()] != Fate::Kept) {
                fates[helper.index()] = Fate::Removed;
            }
        }
        fates.into_iter().collect()
    }

    pub(crate) fn no_trap_in_place(&self) -> Refusal {
        Refusal(format!("a trap state cannot be added in place in the {} format", self.format.name()))
    }

    /// Leads every missing transition to `trap`, which is added if there is no such state.
    pub fn add_trap(&self, trap: &str) -> Result<Edited, Refusal> {
        self.checked(self.map.add_trap(self, trap)?, &self.machine.with_trap(trap))
    }

    pub fn can_add_trap(&self) -> bool {
        self.map.can_add_trap()
    }

    /// Puts `machine` in the place of this automaton, written in `format`. Within our own language, comments
    /// and assertions stay. Otherwise the text is printed afresh below its comments, unless that would lose any.
    pub fn replace(&self, machine: &Machine, format: Format) -> Result<Edited, Refusal> {
        let options = ReadOptions { format: self.options.format.map(|_| format), ..self.options.clone() };
        if let Some(layout) = self.native().filter(|_| format.is_native()) {
            return self.checked_as(layout.replace(self, machine, format)?, machine, options);
        }
        let printed = self.reprint(machine, format)?;
        if !printed.keeps_annotations {
            return Err(Refusal("printing the automaton afresh would lose the file's comments".into()));
        }
        let text = printed.written.text.replace('\n', crate::span::line_break(&self.text));
        let edits = vec![TextEdit::replace(self.whole(), &text)];
        let result = Source::read(text, options);
        if printed.written.is_held_by(machine, &result) {
            Ok(Edited { edits, result })
        } else {
            Err(misread())
        }
    }

    /// Prints `machine` afresh as the successor of this text: with its comments where `format` has a place for
    /// them, and in its own format as the tool that wrote it would.
    pub fn reprint(&self, machine: &Machine, format: Format) -> Result<Reprinted, Refusal> {
        format.check_room(machine)?;
        let alike = if format == self.format { self.map.write_alike(self, machine) } else { None };
        let mut written = alike.unwrap_or_else(|| format.draft(machine))?;
        let commented = self.with_own_comments(&written.text, format);
        let keeps_annotations = commented.is_some();
        written.text = commented.unwrap_or(written.text);
        Ok(Reprinted { written: format.read_back(written, machine)?, keeps_annotations })
    }

    /// Whether [`Source::reprint`] in `format` keeps all the comments and assertions.
    pub fn keeps_annotations_in(&self, format: Format) -> bool {
        self.with_own_comments("", format).is_some()
    }

    /// A text that was printed afresh in `format`, with the comments of this one. `None` if any would be lost.
    fn with_own_comments(&self, text: &str, format: Format) -> Option<String> {
        let remarks = self.map.remarks();
        let has_others = !self.assertions.is_empty() || self.has_comments == remarks.is_empty();
        if has_others { None } else { format.with_remarks(text, remarks, format == self.format) }
    }

    pub(crate) fn checked(&self, edits: Vec<TextEdit>, expected: &Machine) -> Result<Edited, Refusal> {
        self.checked_as(edits, expected, self.options.clone())
    }

    /// Reads the edited text back. An edit that changes the language is the worst fault we can have, so each
    /// is checked before anyone sees it.
    fn checked_as(
        &self,
        edits: Vec<TextEdit>,
        expected: &Machine,
        options: ReadOptions,
    ) -> Result<Edited, Refusal> {
        let edits = tidy_edits(edits).ok_or_else(misread)?;
        let result = Source::read(apply_edits(&self.text, &edits), options);
        // The names that we make up, for helpers and for JFLAP's repeated ones, shift when other states go.
        let has_made_up_names = self.has_helpers() || self.format == Format::Jff;
        let renamed = (has_made_up_names && expected.states.len() == result.machine.states.len())
            .then(|| Machine { states: result.machine.states.clone(), ..expected.clone() });
        let is_kept = !result.problems.hide_the_automaton()
            && result.assertions.len() == self.assertions.len()
            && renamed
                .as_ref()
                .unwrap_or(expected)
                .is_kept_by(&result.machine, !result.format.holds_unused_symbols());
        if is_kept { Ok(Edited { edits, result }) } else { Err(misread()) }
    }
}

fn misread() -> Refusal {
    Refusal("the edited text would not read back as the intended automaton, so nothing was changed".into())
}
