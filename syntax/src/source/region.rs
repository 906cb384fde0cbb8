//! One automaton of a document. It is read as a text of its own, and shown to all else at the document's offsets.

use std::borrow::Cow;
use std::sync::Arc;

use nerode_automata::repair::Repair;
use nerode_automata::{StateId, SymbolId};

use super::excerpt::Excerpt;
use super::{Place, Source, remarks};
use crate::drawing::Sketch;
use crate::hosts::{Content, Part};
use crate::model::{Code, Machine, Rewrite};
use crate::reading::editing::{Editing, Fold, Reread, Role, Slot};
use crate::reading::machine_builder::{Built, MachineBuilder};
use crate::reading::stroke::Stroke;
use crate::reading::{Format, Mention, Named, ReadOptions, ReadText, Reading, SourceMap, Written};
use crate::text::{Refusal, Span, TextEdit, tidy_edits};

pub(super) struct Region {
    pub inner: Source,
    pub excerpt: Excerpt,
    pub place: Place,
}

impl Region {
    pub fn cut(document: &str, options: &ReadOptions, part: &Part) -> Self {
        let (excerpt, text) = Excerpt::cut(document, part.body, &part.margin);
        let mut options = ReadOptions { definitions: Some(part.definitions.clone()), ..options.clone() };
        match part.content {
            Content::Fence(ending) => {
                options.format = None;
                options.ending = ending.into();
            }
            Content::Written(format) => options.format = Some(format),
        }
        let place = Place { number: 0, extent: part.extent, start: part.extent.start };
        Self { inner: Source::read(text, options), excerpt, place }
    }

    /// The source that shows this region as the automaton with that `number` in `document`.
    pub fn into_source(
        mut self,
        document: &Arc<String>,
        options: &ReadOptions,
        part: &Part,
        number: usize,
    ) -> Source {
        let inner = &self.inner;
        let outer = |span| self.excerpt.outer(span);
        let built = Built {
            machine: inner.machine.clone(),
            definitions: inner.definitions.iter().copied().map(outer).collect(),
            problems: inner.problems.moved(&outer, &|edits| self.excerpt.outer_edits(inner.text(), edits)),
            ..MachineBuilder::new("").finish()
        };
        let mut reading = Reading {
            assertions: inner.assertions.iter().map(|assertion| assertion.moved(&outer)).collect(),
            allowed: inner.allowed.clone(),
            has_comments: inner.has_comments,
            ..Reading::unmapped(inner.format, built)
        };
        self.place.number = number;
        for &remark in &part.remarks {
            if remarks::take(document, remark, &mut reading) {
                let Span { start, end } = self.place.extent;
                self.place.extent = Span { start: start.min(remark.start), end: end.max(remark.end) };
            }
        }
        reading.assertions.sort_by_key(|assertion| assertion.span);
        let region = Arc::new(self);
        reading.map = Box::new(region.clone());
        Source { read: ReadText::new(document.clone(), options.clone(), reading), region: Some(region) }
    }

    /// Where and why it is refused, if it is a machine of another kind.
    pub fn refusal(&self) -> Option<(Span, String)> {
        let problem =
            self.inner.problems.listed().iter().find(|problem| problem.code == Code::Unsupported)?;
        Some((self.excerpt.outer(problem.span), problem.message.clone()))
    }

    /// `edits` may come in any order. If they overlap there are none, and so nothing reads back as intended.
    pub fn outer_edits(&self, edits: Vec<TextEdit>) -> Vec<TextEdit> {
        self.excerpt.outer_edits(self.inner.text(), &tidy_edits(edits).unwrap_or_default())
    }

    fn inner_mention(&self, mention: Mention) -> Mention {
        Mention { span: self.excerpt.inner(mention.span).unwrap_or_default(), ..mention }
    }
}

impl SourceMap for Arc<Region> {
    fn mentions(&self, _: &ReadText, within: Span, visit: &mut dyn FnMut(Mention)) {
        if let Some(within) = self.excerpt.inner(within) {
            self.inner.mentions(within, |it| visit(Mention { span: self.excerpt.outer(it.span), ..it }));
        }
    }

    fn rewrite(&self, _: &ReadText, rewrite: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        Ok(self.outer_edits(self.inner.map.rewrite(&self.inner, rewrite)?))
    }

    fn add_trap(&self, _: &ReadText, trap: &str) -> Result<Vec<TextEdit>, Refusal> {
        Ok(self.outer_edits(self.inner.map.add_trap(&self.inner, trap)?))
    }

    fn can_add_trap(&self) -> bool {
        self.inner.can_add_trap()
    }

    fn remarks(&self) -> &[String] {
        self.inner.map.remarks()
    }

    fn ignored_traits(&self, _: &ReadText) -> Option<Vec<u64>> {
        self.inner.ignored_traits()
    }

    fn says_none_accepts(&self) -> bool {
        self.inner.map.says_none_accepts()
    }

    fn write_alike(&self, _: &ReadText, machine: &Machine) -> Option<Result<Written, Refusal>> {
        self.inner.map.write_alike(&self.inner, machine)
    }

    fn repair(&self, _: &ReadText, repair: Repair, repaired: &Machine) -> Option<Vec<TextEdit>> {
        Some(self.outer_edits(self.inner.map.repair(&self.inner, repair, repaired)?))
    }

    fn place_of_transition(
        &self,
        _: &ReadText,
        state: StateId,
        symbol: SymbolId,
        target: Option<StateId>,
    ) -> Option<Span> {
        Some(self.excerpt.outer(self.inner.place_of_transition(state, symbol, target)?))
    }

    fn sketch(&self, _: &ReadText) -> Sketch {
        self.inner.sketch()
    }

    fn captions(&self, _: &ReadText, states: &[StateId]) -> Vec<Option<String>> {
        self.inner.captions(states)
    }

    fn can_draw(&self) -> bool {
        self.inner.can_draw()
    }

    fn stroke(&self, _: &ReadText, stroke: &Stroke) -> Result<Vec<TextEdit>, Refusal> {
        Ok(self.outer_edits(self.inner.map.stroke(&self.inner, stroke)?))
    }

    fn stroke_afresh(&self, _: &ReadText, stroke: &Stroke) -> Option<Vec<TextEdit>> {
        Some(self.outer_edits(self.inner.map.stroke_afresh(&self.inner, stroke)?))
    }

    fn editing(&self) -> Option<&dyn Editing> {
        self.inner.map.editing()?;
        Some(&**self)
    }
}

impl Editing for Region {
    fn lexemes(&self, _: &str, within: Span) -> Vec<(Span, Role)> {
        let found = self.excerpt.inner(within).and_then(|within| self.inner.lexemes(within));
        found.into_iter().flatten().map(|(span, role)| (self.excerpt.outer(span), role)).collect()
    }

    fn folds(&self, _: &str, most: usize) -> Vec<Fold> {
        self.inner
            .folds(most)
            .into_iter()
            .map(|fold| Fold { span: self.excerpt.outer(fold.span), ..fold })
            .collect()
    }

    fn slot(&self, _: &ReadText, cursor: u32) -> Option<Slot> {
        let inner = self.excerpt.inner(Span::empty_at(cursor))?.start;
        let is_on_closing_fence =
            inner == self.inner.whole().end && self.inner.text().ends_with(['\n', '\r']);
        let slot = self.inner.slot(inner).filter(|_| !is_on_closing_fence)?;
        Some(Slot { span: self.excerpt.outer(slot.span), ..slot })
    }

    fn spell_state<'n>(&self, name: &'n str) -> Cow<'n, str> {
        self.inner.spell_state(name)
    }

    fn spell_symbol<'n>(&self, name: &'n str) -> Cow<'n, str> {
        self.inner.spell_symbol(name)
    }

    fn spell_output<'n>(&self, name: &'n str) -> Cow<'n, str> {
        self.inner.spell_output(name)
    }

    fn defines(&self, state: StateId) -> bool {
        self.inner.defines(state)
    }

    fn has_closed_alphabet(&self) -> bool {
        self.inner.has_closed_alphabet()
    }

    fn align(&self, _: &ReadText, within: Span, _: Reread) -> Result<Vec<TextEdit>, Refusal> {
        let Some(within) = self.excerpt.inner(within) else { return Ok(Vec::new()) };
        Ok(self.outer_edits(self.inner.align(within)?))
    }

    fn rename_placeholder(&self, _: &ReadText, mention: Mention) -> Result<String, Refusal> {
        self.inner.rename_placeholder(self.inner_mention(mention))
    }

    fn rename(
        &self,
        source: &ReadText,
        mention: Mention,
        typed: &str,
        _: Reread,
    ) -> Result<Vec<TextEdit>, Refusal> {
        let has_assertions_outside = source.assertions.len() > self.inner.assertions.len();
        if has_assertions_outside && matches!(mention.named, Named::Symbol(_)) {
            return Err(Refusal(
                "the assertions in the comment beside the fence would keep the old symbol".into(),
            ));
        }
        Ok(self.outer_edits(self.inner.rename(self.inner_mention(mention), typed)?))
    }

    fn replace(
        &self,
        _: &ReadText,
        machine: &Machine,
        format: Format,
    ) -> Option<Result<Vec<TextEdit>, Refusal>> {
        let edits = self.inner.map.editing()?.replace(&self.inner, machine, format)?;
        Some(edits.map(|edits| self.outer_edits(edits)))
    }
}
