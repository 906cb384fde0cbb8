//! `nerode minimize`.

use std::path::PathBuf;

use clap::Args;
use nerode_syntax::encoding::Encoding;
use nerode_syntax::{Format, Machine};

use super::destination::{WriteArguments, afresh, in_place_of, note_what_is_left_behind};
use super::operand::{Operand, ReadArguments};
use super::{Failure, Outcome, atomic};
use crate::ide::Analysis;
use crate::ide::transform::{self, Completeness};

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
    write: WriteArguments,
    #[command(flatten)]
    read: ReadArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let operand = arguments.read.read_sound(&arguments.automaton)?;
    let (source, path) = (&operand.source, operand.path.clone().filter(|_| arguments.in_place));
    if arguments.in_place && path.is_none() {
        return Err(Failure(format!("`--in-place` needs a file, and {} is none", operand.label)));
    }
    let chosen = arguments.write.chosen_format(Some(&operand));
    // Our own language is edited into either notation. A DFA in another format is edited unless `--to` asks for
    // a fresh print.
    let is_edit = !operand.is_expression
        && !arguments.canonical
        && match chosen {
            None => source.format.is_native() || source.machine.automaton.as_dfa().is_some(),
            Some(format) => format.is_native() && source.format.is_native(),
        };
    let format = match chosen {
        None if arguments.canonical && (source.format.is_native() || !arguments.in_place) => Format::Edges,
        _ => chosen.unwrap_or(source.format),
    };
    let keeps_comments = is_edit || (!arguments.canonical && source.with_own_comments("", format).is_some());
    if arguments.in_place && source.has_annotations() && !keeps_comments {
        let label = &operand.label;
        return Err(Failure(format!(
            "printing {label} afresh in place would lose its comments or assertions; use `-o FILE`"
        )));
    }
    // XML declares its encoding: an edited file must keep it, and one that we print says UTF-8.
    let keeps_encoding = if format == Format::Jff { is_edit } else { arguments.in_place };
    let encoding = if keeps_encoding { operand.encoding } else { Encoding::default() };
    let text = match is_edit {
        true => edited(&arguments.read.analysis_of(operand.source)?, arguments.completeness(), format)?,
        false => printed(arguments, operand, format)?,
    };
    let bytes = encoding.encode(text)?;
    path.map_or_else(|| arguments.write.write_text(&bytes), |path| atomic::write(&path, &bytes, true))?;
    Ok(true)
}

fn edited(analysis: &Analysis, completeness: Completeness, format: Format) -> Result<String, Failure> {
    let minimal = transform::minimal_source(analysis, completeness)?;
    if format == analysis.source.format {
        Ok(minimal.into_text())
    } else {
        in_place_of(&minimal, &minimal.machine, format)
    }
}

fn printed(arguments: &Arguments, operand: Operand, format: Format) -> Result<String, Failure> {
    let (source, limits) = (operand.source, arguments.read.limits());
    let minimal = |machine| transform::minimal_machine(machine, arguments.completeness(), format, &limits);
    if source.has_comments && !arguments.canonical {
        return in_place_of(&source, &minimal(source.machine.clone())?, format);
    }
    note_what_is_left_behind(&source, false);
    let machine = source.into_machine();
    if arguments.canonical {
        return afresh(&transform::canonical(&machine, arguments.complete, &limits)?, format);
    }
    let minimal = minimal(machine)?;
    if !operand.is_expression {
        return afresh(&minimal, format);
    }
    let numbered = Machine::numbered(minimal.automaton, minimal.symbols);
    afresh(&numbered, arguments.write.format_for(&numbered, None))
}

impl Arguments {
    fn completeness(&self) -> Completeness {
        match (self.trim, self.complete) {
            (true, _) => Completeness::Trim,
            (_, true) => Completeness::Complete,
            _ => Completeness::AsGiven,
        }
    }
}
