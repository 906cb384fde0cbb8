//! `nerode minimize`.

use std::path::PathBuf;

use clap::Args;
use nerode_ide::constructions::minimization::{self, Completeness};
use nerode_ide::reports::steps::{self as worked, Working};
use nerode_ide::{Analysis, Markup};
use nerode_syntax::encoding::Encoding;
use nerode_syntax::{Change, EDGES, Format, Machine};

use super::destination::{
    WriteArguments, afresh, guard, in_place_of, is_read_in_place_of, note_what_is_left_behind,
};
use super::operand::{Operand, ReadArguments, file_and_number};
use super::steps::{self, StepsArguments};
use super::{Failure, Outcome, atomic, terminal};
use crate::disk::options_for;

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE")]
    automaton: PathBuf,
    /// Drop the dead state, even from a complete automaton
    #[arg(long, conflicts_with = "complete")]
    trim: bool,
    /// Add a trap state if transitions are missing
    #[arg(long)]
    complete: bool,
    /// Sort the symbols and number the states breadth first: equal languages give equal bytes
    #[arg(long)]
    canonical: bool,
    /// Replace the file, keeping its encoding
    #[arg(long, conflicts_with = "output")]
    in_place: bool,
    #[command(flatten)]
    steps: StepsArguments,
    #[command(flatten)]
    write: WriteArguments,
    #[command(flatten)]
    read: ReadArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let operand = arguments.read.read_sound(&arguments.automaton)?;
    let chosen = arguments.write.chosen_format(Some(&operand));
    let mut operand = operand.with_language_if(chosen.is_some_and(|format| !format.holds_outputs()));
    if arguments.complete && operand.source.with_language().is_some() {
        return Err(Failure(
            "a trap state needs a language; `--token-kinds no` gives up a scanner's tokens for one".into(),
        ));
    }
    let writes_document = arguments.writes_document(&operand, chosen);
    let document = operand.cut_out().filter(|_| writes_document);
    let source = &operand.source;
    let path = operand.path.clone().filter(|_| arguments.in_place);
    if arguments.in_place && path.is_none() {
        return Err(Failure(format!("`--in-place` needs a file, and {} is none", operand.label)));
    }
    // Our own language is edited into either notation. A DFA in another format is edited unless `--to` asks for
    // a fresh print.
    let is_edit = !operand.has_made_up_states()
        && !arguments.canonical
        && match chosen {
            None => source.format.is_native() || source.machine.automaton.as_dfa().is_some(),
            Some(format) => format.is_native() && source.format.is_native(),
        };
    let format = match chosen {
        None if arguments.canonical && (source.format.is_native() || !arguments.in_place) => EDGES,
        _ => chosen.unwrap_or(source.format),
    };
    if arguments.in_place && !is_read_in_place_of(&operand, format) {
        let name = format.name();
        return Err(Failure(format!(
            "`--in-place` would leave a file in the {name} format, which is not read from a file of that name; use `-o FILE`"
        )));
    }
    let is_guarded = (arguments.in_place || arguments.write.overwrites(&operand)) && !arguments.write.force;
    let keeps_notation = format == source.format && source.machine.automaton.as_dfa().is_some();
    if is_guarded && !(is_edit && keeps_notation) {
        guard(&operand.label, source, Change::Reprint)?;
    }
    let keeps_comments = is_edit || (!arguments.canonical && source.keeps_annotations_in(format));
    if arguments.in_place && source.has_annotations() && !keeps_comments {
        let label = &operand.label;
        return Err(Failure(format!(
            "printing {label} afresh in place would lose its comments or assertions; use `-o FILE`"
        )));
    }
    arguments.write.guard_successor(&operand, format, keeps_comments)?;
    if is_guarded && arguments.complete {
        guard(&operand.label, source, Change::Completion)?;
    }
    // XML declares its encoding: an edited file must keep it, and one that we print says UTF-8.
    let keeps_encoding = if format.declares_encoding() { is_edit } else { arguments.in_place };
    let encoding = if keeps_encoding { operand.encoding } else { Encoding::default() };
    let trap_format = if is_edit { source.format } else { format };
    let working = arguments
        .steps
        .markup()
        .map(|markup| working(arguments, &operand, trap_format, markup))
        .transpose()?;
    let kind = source.machine.output_kind();
    let text = if is_edit {
        let analysis = arguments.read.analysis_of(operand.source)?;
        if let Some(rewrite) =
            minimization::minimal_rewrite(&analysis, arguments.completeness()).filter(|_| is_guarded)
        {
            guard(&operand.label, &analysis.source, Change::Rewrite(&rewrite))?;
        }
        edited(&analysis, arguments.completeness(), format)?
    } else {
        printed(arguments, operand, format)?
    };
    // Where it stood, the file's ending or the fence's mark still gives the kind.
    let stays = arguments.in_place || document.is_some();
    let text = if stays { text } else { arguments.write.with_kind(text, format, kind) };
    if working.is_some() && path.is_none() && !arguments.write.is_to_file() {
        return steps::write(working, &text, &arguments.write).map(|()| true);
    }
    let text = match document {
        Some(document) => document.paste(text)?,
        None => text,
    };
    let bytes = encoding.encode(text)?;
    let save =
        || path.map_or_else(|| arguments.write.write_text(&bytes), |path| atomic::write(&path, &bytes, true));
    match working {
        Some(working) => steps::beside(working, save)?,
        None => save()?,
    }
    Ok(true)
}

/// `format` is the one that a new trap state is named for.
fn working(
    arguments: &Arguments,
    operand: &Operand,
    format: Format,
    markup: Markup,
) -> Result<Working, Failure> {
    let machine = &operand.source.machine;
    let limits = &arguments.read.limits();
    let minimal = || {
        if arguments.canonical {
            return minimization::canonical(machine, arguments.complete, limits);
        }
        let shown_states = operand.source.definitions.len();
        let minimal = minimization::minimal_machine(
            machine.clone(),
            shown_states,
            arguments.completeness(),
            format,
            limits,
        )?;
        Ok(if operand.has_made_up_states() {
            Machine::numbered(minimal.automaton, minimal.symbols)
        } else {
            minimal
        })
    };
    Ok(worked::minimization(machine, minimal, markup, limits)?)
}

fn edited(analysis: &Analysis, completeness: Completeness, format: Format) -> Result<String, Failure> {
    let minimal = minimization::minimal_source(analysis, completeness)?;
    if format == analysis.source.format {
        let automaton = &minimal.machine.automaton;
        let is_partial = automaton.edge_count() < automaton.cell_count();
        if format.needs_complete_dfa() && is_partial {
            terminal::note(&format!(
                "the result lacks transitions, which the tools of the {} format refuse",
                format.name()
            ));
        }
        Ok(minimal.into_text())
    } else {
        in_place_of(&minimal, &minimal.machine, format)
    }
}

fn printed(arguments: &Arguments, operand: Operand, format: Format) -> Result<String, Failure> {
    // A file with an expression gets a shorter one. Anywhere else its minimal automaton is wanted.
    let is_asked_for = format == operand.source.format
        && arguments.write.chosen_format(None).is_some_and(|it| it.endings() == format.endings());
    let stays_an_expression = arguments.in_place || arguments.write.overwrites(&operand) || is_asked_for;
    let is_expression = operand.is_expression() || (operand.has_made_up_states() && !stays_an_expression);
    let source = operand.source;
    let limits = arguments.read.limits();
    // Without `--to`, the text is for the tool that wrote the old one.
    let is_successor =
        !is_expression && format == source.format && (arguments.write.to.is_none() || arguments.in_place);
    let shown_states = source.definitions.len();
    let minimal = |machine| {
        minimization::minimal_machine(machine, shown_states, arguments.completeness(), format, &limits)
    };
    if ((source.has_comments && !is_expression) || is_successor) && !arguments.canonical {
        return in_place_of(&source, &minimal(source.machine.clone())?, format);
    }
    if is_successor && arguments.in_place && !format.is_native() {
        return in_place_of(
            &source,
            &minimization::canonical(&source.machine, arguments.complete, &limits)?,
            format,
        );
    }
    note_what_is_left_behind(&source, false, false);
    let machine = source.into_machine();
    if arguments.canonical {
        return afresh(&minimization::canonical(&machine, arguments.complete, &limits)?, format);
    }
    let minimal = minimal(machine)?;
    if !is_expression {
        return afresh(&minimal, format);
    }
    let numbered = Machine::numbered(minimal.automaton, minimal.symbols);
    afresh(&numbered, arguments.write.format_for(&numbered, None))
}

impl Arguments {
    /// Whether the result goes back into the document that the operand stands in, if it stands in one.
    fn writes_document(&self, operand: &Operand, chosen: Option<Format>) -> bool {
        let is_like_the_input = match self.write.output.as_deref().filter(|_| self.write.is_to_file()) {
            Some(output) => options_for(output).ending == operand.source.options().ending,
            None => file_and_number(&self.automaton).1.is_none(),
        };
        self.in_place
            || self.write.overwrites(operand)
            || (is_like_the_input && chosen.is_none() && !self.canonical)
    }

    fn completeness(&self) -> Completeness {
        match (self.trim, self.complete) {
            (true, _) => Completeness::Trim,
            (_, true) => Completeness::Complete,
            _ => Completeness::AsGiven,
        }
    }
}
