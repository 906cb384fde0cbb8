//! Where an automaton is written, and in which format.

use std::path::{Path, PathBuf};

use clap::Args;
use nerode_automata::behaviour::OutputKind;
use nerode_syntax::drawing::Sketch;
use nerode_syntax::{
    Change, EDGES, Format, Machine, ReadOptions, Source, TABLE, Written, formats_with_ending, print,
    with_kind_for,
};

use super::operand::{Operand, format_parser};
use super::{Failure, atomic, progress, terminal};
use crate::disk::options_for;

/// A wider table reads worse than edges.
const MOST_COLUMNS_BY_DEFAULT: usize = 12;

#[derive(Args)]
#[command(next_help_heading = "Writing")]
pub struct WriteArguments {
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The format to write [default: that of the output's ending, else the input's]
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(|_| true))]
    pub to: Option<Format>,
    /// Overwrite the input even if that is right only under one reading of it
    #[arg(long)]
    pub force: bool,
}

/// Refuses to overwrite `input` with `change` while a doubt makes that unsafe.
pub(super) fn guard(label: &str, source: &Source, change: Change) -> Result<(), Failure> {
    let Err(why) = source.guard(change) else { return Ok(()) };
    let is_settled_by_flag = source.with_token_kinds(false).is_some_and(|plain| plain.guard(change).is_ok());
    let ways = "; `--token-kinds yes` keeps the kinds of token, and `--token-kinds no` gives them up";
    Err(left_as_it_is(label, &[why.0.as_str(), if is_settled_by_flag { ways } else { "" }].concat()))
}

fn left_as_it_is(label: &str, why: &str) -> Failure {
    Failure(format!("{label} is left as it is: {why}; `-o` writes another file, and `--force` goes ahead"))
}

/// Whether a text in `format` would be read again if it stood in the file of `input`.
pub(super) fn is_read_in_place_of(input: &Operand, format: Format) -> bool {
    if format == input.source.format || !format.is_readable() {
        return format.is_readable();
    }
    let sample = Source::read("start: p\naccept: q\np a -> q\nq b -> p\n".into(), ReadOptions::default());
    let options = ReadOptions { format: None, ..input.source.options().clone() };
    let Ok(Written { text, .. }) = print(&sample.machine, format) else { return false };
    // The sample is a DFA, also under an ending that gives outputs.
    let text = if format.is_native() { with_kind_for(text, None, &options.ending) } else { text };
    Source::read(text, options).is_sound()
}

/// By whatever paths.
pub(super) fn is_same_file(first: &Path, second: &Path) -> bool {
    // Asking opens both, which a pipe would not survive.
    first.is_file() && second.is_file() && same_file::is_same_file(first, second).unwrap_or(false)
}

/// For an automaton that comes from no file.
fn natural_format(machine: &Machine) -> Format {
    let fits = machine.automaton.as_dfa().is_some()
        && (1..=MOST_COLUMNS_BY_DEFAULT).contains(&machine.symbols.len());
    if fits { TABLE } else { EDGES }
}

impl WriteArguments {
    /// The format that the user asked for, by `--to` or by an ending that does not suit `input`.
    pub fn chosen_format(&self, input: Option<&Operand>) -> Option<Format> {
        self.to.or_else(|| {
            let ending = options_for(self.output.as_ref()?).ending;
            let has_ending = |format: &Format| format.endings().contains(&ending.as_str());
            let suits_input = input.is_some_and(|input| {
                has_ending(&input.source.format) || input.source.options().ending == ending
            });
            let format = formats_with_ending(&ending).next().filter(|_| !suits_input)?;
            Some(if format.is_native() { EDGES } else { format })
        })
    }

    /// The chosen format, or else that of `input` if it can hold `machine`.
    pub fn format_for(&self, machine: &Machine, input: Option<&Operand>) -> Format {
        let inherited = input.filter(|input| !input.has_made_up_states()).map(|input| input.source.format);
        let inherited = inherited.filter(|&format| format.fits(machine));
        self.chosen_format(input).or(inherited).unwrap_or_else(|| natural_format(machine))
    }

    pub fn is_to_file(&self) -> bool {
        self.output.as_ref().is_some_and(|path| path != Path::new("-"))
    }

    /// Whether `-o` names the file of `input`, by whatever path.
    pub fn overwrites(&self, input: &Operand) -> bool {
        let paths = self.output.as_ref().zip(input.path.as_ref());
        paths.is_some_and(|(output, input)| is_same_file(output, input))
    }

    /// Makes `input` a text of its own if it stands in a document, and refuses to write over that.
    pub(super) fn cut_out(&self, input: &mut Operand) -> Result<(), Failure> {
        if input.cut_out().is_some() && self.overwrites(input) && !self.force {
            return Err(left_as_it_is(&input.label, "the rest of the document would be lost"));
        }
        Ok(())
    }

    /// Refuses to print afresh over an input that has doubts.
    pub(super) fn guard_reprint(&self, input: &Operand) -> Result<(), Failure> {
        if self.overwrites(input) && !self.force {
            guard(&input.label, &input.source, Change::Reprint)
        } else {
            Ok(())
        }
    }

    /// Refuses to leave, in the place of the input, a text that is not read or that lacks its comments.
    pub(super) fn guard_successor(
        &self,
        input: &Operand,
        format: Format,
        keeps_comments: bool,
    ) -> Result<(), Failure> {
        let why = if !is_read_in_place_of(input, format) {
            format!("the {} format is not read from a file of that name", format.name())
        } else if input.source.has_annotations() && !keeps_comments {
            "printing it afresh would lose its comments or assertions".into()
        } else {
            return Ok(());
        };
        if self.overwrites(input) && !self.force { Err(left_as_it_is(&input.label, &why)) } else { Ok(()) }
    }

    pub(super) fn write_machine(&self, machine: &Machine, input: Option<&Operand>) -> Result<(), Failure> {
        let format = self.format_for(machine, input);
        self.write_text(self.with_kind(afresh(machine, format)?, format, machine.output_kind()).as_bytes())
    }

    /// `text`, with a `kind:` line if it would otherwise be taken for another kind where it goes.
    pub(super) fn with_kind(&self, text: String, format: Format, kind: Option<OutputKind>) -> String {
        let ending = self.output.as_deref().map(options_for).unwrap_or_default().ending;
        if format.is_native() { with_kind_for(text, kind, &ending) } else { text }
    }

    pub(super) fn write_text(&self, bytes: &[u8]) -> Result<(), Failure> {
        match &self.output {
            Some(path) if path != Path::new("-") => atomic::write(path, bytes, false),
            _ => terminal::print_bytes(bytes),
        }
    }
}

/// The text, after telling what the format could not hold.
pub(super) fn afresh(machine: &Machine, format: Format) -> Result<String, Failure> {
    progress::step("Writing");
    Ok(told(print(machine, format)?))
}

fn told(written: Written) -> String {
    for note in &written.notes {
        terminal::note(note);
    }
    written.text
}

/// The text of `machine`, which has the language of `source` and so keeps its comments where `format` can.
pub(super) fn in_place_of(source: &Source, machine: &Machine, format: Format) -> Result<String, Failure> {
    // Our own language is for reading too, so it gets positions only by a conversion.
    successor(source, machine, format, !format.is_native())
}

/// The automaton of `source` in `format`, with its comments and positions where that can hold them.
pub(super) fn converted(source: &Source, format: Format) -> Result<String, Failure> {
    successor(source, &source.machine, format, true)
}

fn successor(
    source: &Source,
    machine: &Machine,
    format: Format,
    wants_positions: bool,
) -> Result<String, Failure> {
    if format.is_native() && source.format.is_native() {
        return Ok(source.replace(machine, format)?.result.into_text());
    }
    progress::step("Writing");
    let carries_positions = wants_positions && format.holds_positions();
    let sketch = if carries_positions { source.sketch_for(machine) } else { Sketch::default() };
    let keeps_positions = !sketch.positions.is_empty();
    let reprinted = source.reprint_sketched(machine, sketch, format)?;
    let text = told(reprinted.written);
    if format.is_readable() {
        note_what_is_left_behind(source, reprinted.keeps_annotations, keeps_positions);
    }
    Ok(text)
}

/// Tells what printing the automaton of `source` afresh leaves behind.
pub fn note_what_is_left_behind(source: &Source, keeps_comments: bool, keeps_positions: bool) {
    let lost = match (source.has_comments && !keeps_comments, !source.assertions.is_empty()) {
        (true, true) => Some("comments and assertions"),
        (true, false) => Some("comments"),
        (false, true) => Some("assertions"),
        (false, false) => None,
    };
    let looks = if keeps_positions { "styles" } else { "positions and styles" };
    for lost in lost.into_iter().chain(source.format.has_drawing().then_some(looks)) {
        terminal::note(&format!("the input's {lost} are not carried over"));
    }
}
