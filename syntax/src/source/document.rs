//! A document holds any number of automata, each in a region. Any other text is one.

use std::sync::Arc;

use super::Source;
use super::region::Region;
use crate::formats::native::{EDGES, is_directive};
use crate::hosts::{Content, Host};
use crate::model::{Code, Machine};
use crate::reading::{ReadOptions, ReadText, Reading, refused};
use crate::registry;
use crate::text::display::number;
use crate::text::scan::filled_lines;
use crate::text::{MAX_TEXT_BYTES, Refusal, Span, TextEdit, apply_edits, line_break, lines};

/// Each is analysed on every keystroke.
const MOST_AUTOMATA: usize = 2_000;
/// A larger file of data, such as JSON or YAML, is not searched for fences and tables.
const LARGEST_MISNAMED_DOCUMENT: usize = 1 << 20;

/// Where an automaton stands in its document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// Counted from 1.
    pub number: usize,
    /// With the comments beside it that hold assertions.
    pub extent: Span,
    /// Where its fence, table or picture starts.
    pub start: u32,
}

/// What the parts of a document turn out to be.
#[derive(Default)]
struct Survey {
    regions: Vec<Source>,
    /// How many fences, tables and pictures it has, be they automata or not.
    parts: usize,
    /// Where and why the first machine that is no finite automaton is refused.
    of_other_kind: Option<(Span, String)>,
}

impl Source {
    /// Each automaton of a text, in order. A text without any gives one source, which has the error.
    pub fn read_all(text: String, options: ReadOptions) -> Vec<Self> {
        let text = Arc::new(text);
        let may_be_document = options.definitions.is_none() && text.len() <= MAX_TEXT_BYTES;
        let host = match options.format {
            Some(format) => Host::of_format(format),
            None => Host::of_ending(&options.ending),
        };
        if let Some(host) = host.filter(|_| may_be_document) {
            return Self::read_document(&text, &options, host);
        }
        let whole = Self::whole_text(&text, &options);
        let is_lost = may_be_document && options.format.is_none() && whole.problems.hide_the_automaton();
        let is_other_data = !whole.is_automaton && whole.format.endings().contains(&options.ending.as_str());
        let is_passed_over = is_other_data && text.len() > LARGEST_MISNAMED_DOCUMENT;
        if is_lost && !is_passed_over && whole.problems.count(Code::Limit) == 0 {
            // A fence that is pasted into a file of our own is that file's, and so are its errors.
            let host =
                if EDGES.endings().contains(&options.ending.as_str()) { Host::Latex } else { Host::Markdown };
            let regions = Self::survey(&text, &options, host).regions;
            if !regions.is_empty() {
                return regions;
            }
        }
        vec![whole]
    }

    pub(super) fn whole_text(text: &Arc<String>, options: &ReadOptions) -> Self {
        Self::of_reading(text, options, registry::read(text, options))
    }

    fn of_reading(text: &Arc<String>, options: &ReadOptions, reading: Reading) -> Self {
        Self { read: ReadText::new(text.clone(), options.clone(), reading), region: None }
    }

    fn read_document(text: &Arc<String>, options: &ReadOptions, host: Host) -> Vec<Self> {
        let Survey { regions, parts, of_other_kind } = Self::survey(text, options, host);
        let is_past_limit = regions.iter().any(|region| region.problems.count(Code::Limit) > 0);
        if regions.len() > 1 || is_past_limit || (options.format.is_some() && !regions.is_empty()) {
            return regions;
        }
        if regions.first().is_some_and(|region| !region.has_statements_around()) {
            return regions;
        }
        // The ending is only a hint, and headings and one fence or table are also a text of our own language.
        let as_a_whole = || Self::whole_text(text, &ReadOptions { format: None, ..options.clone() });
        if !regions.is_empty() {
            let whole = as_a_whole();
            return if whole.is_sound() { vec![whole] } else { regions };
        }
        let may_be_meant = parts == 0 || filled_lines(text).any(is_statement);
        // What a table's own reader passes over is no automaton either, but a command still reads a lone one.
        if options.format.is_none() && of_other_kind.is_none() && (may_be_meant || parts == 1) {
            let mut whole = as_a_whole();
            whole.read.is_automaton &= may_be_meant;
            if whole.is_sound() || whole.is_automaton {
                return vec![whole];
            }
        }
        let first_line = lines(text).next().unwrap_or_default();
        let (span, message) = of_other_kind.unwrap_or((first_line, host.what_is_read().into()));
        let reading = Reading { is_automaton: false, ..refused(EDGES, Code::Unsupported, span, &message) };
        vec![Self::of_reading(text, options, reading)]
    }

    /// Whether a directive or an assertion of our own language stands in the document's prose.
    fn has_statements_around(&self) -> bool {
        let Some(Place { extent, .. }) = self.place() else { return false };
        let around = [&self.text()[..extent.start as usize], &self.text()[extent.end as usize..]];
        around.into_iter().flat_map(filled_lines).any(is_statement)
    }

    fn survey(text: &Arc<String>, options: &ReadOptions, host: Host) -> Survey {
        let mut survey = Survey::default();
        for part in host.parts(text) {
            if options.most_automata == Some(survey.regions.len()) {
                break;
            }
            survey.parts += 1;
            let is_wanted = options.format.is_none_or(|format| {
                part.content == Content::Written(format) || matches!(part.content, Content::Fence(_))
            });
            if !is_wanted {
                continue;
            }
            let region = Region::cut(text, options, &part);
            if !region.inner.is_automaton && !matches!(part.content, Content::Fence(_)) {
                survey.of_other_kind = survey.of_other_kind.or_else(|| region.refusal());
                continue;
            }
            if survey.regions.len() == MOST_AUTOMATA {
                let message = format!("The document passes the limit of {} automata.", number(MOST_AUTOMATA));
                let reading = refused(EDGES, Code::Limit, Span::empty_at(part.extent.start), &message);
                return Survey { regions: vec![Self::of_reading(text, options, reading)], ..survey };
            }
            survey.regions.push(region.into_source(text, options, &part, survey.regions.len() + 1));
        }
        survey
    }

    /// `None` unless this is one of the automata in a document.
    pub fn place(&self) -> Option<Place> {
        self.region.as_ref().map(|region| region.place)
    }

    /// Whether a text in any format may take this one's place, as in a file or a fence.
    pub fn takes_other_formats(&self) -> bool {
        self.region.as_ref().is_none_or(|region| region.inner.options().format.is_none())
    }

    /// The automaton that stands in the place of this one in `text`, which is an edited copy of its own.
    pub(super) fn successor(&self, text: String, options: ReadOptions) -> Self {
        let mut all = Self::read_all(text, options);
        let index = self.place().map_or(0, |place| place.number - 1);
        all.swap_remove(index.min(all.len() - 1))
    }

    /// This automaton as a text of its own, if it stands in a document.
    pub fn cut_out(&self) -> Option<Self> {
        let region = self.region.as_ref()?;
        let mut alone = Self::read(region.inner.text().into(), region.inner.options().clone());
        alone.read.allowed.clone_from(&self.allowed);
        alone.read.lines_above = self.line_number(region.excerpt.outer(Span::default())) - 1;
        Some(alone)
    }

    /// The document, with `text` in the place of what [`Source::cut_out`] gives.
    pub fn paste(&self, text: String) -> Result<String, Refusal> {
        let Some(region) = &self.region else { return Ok(text) };
        let old = region.inner.text();
        let options = ReadOptions { format: None, definitions: None, ..region.inner.options().clone() };
        let expected = Self::read(
            text,
            if self.takes_other_formats() { options } else { region.inner.options().clone() },
        );
        let text = if old.ends_with(['\n', '\r']) { expected.text() } else { expected.text().trim_end() };
        let text = text.replace("\r\n", "\n").replace('\n', line_break(self.text()));
        let edits = region.outer_edits(vec![TextEdit::replace(region.inner.whole(), text)]);
        let result = self.successor(apply_edits(self.text(), &edits), self.options().clone());
        let is_kept = |machine: &Machine| expected.is_sound() && expected.machine.is_kept_by(machine, false);
        if result.is_sound() && is_kept(&result.machine) && result.place().is_some() {
            Ok(result.into_text())
        } else {
            Err(Refusal(format!(
                "only a text in the {} format can stand in its place in the document",
                self.format.name()
            )))
        }
    }
}

fn is_statement(line: &str) -> bool {
    is_directive(line) || line.starts_with("assert ")
}
