//! `nerode minimize`.

use std::path::PathBuf;

use clap::Args;
use nerode_syntax::{Format, Machine, Names};

use super::destination::{WriteArguments, afresh, natural_format, note_what_is_left_behind};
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
    let chosen = arguments.write.chosen_format(Some(&operand));
    let Operand { label, path, source, encoding, is_expression, .. } = operand;
    let in_place = match path {
        _ if !arguments.in_place => None,
        Some(path) => Some(path),
        None => return Err(Failure(format!("`--in-place` needs a file, and {label} is none"))),
    };
    // Our own language is edited into either notation. Another format is edited unless `--to` asks for a print.
    let can_edit = match chosen {
        None => source.format.is_native() || source.machine.automaton.as_dfa().is_some(),
        Some(format) => format.is_native() && source.format.is_native(),
    };
    let is_edit = can_edit && !is_expression && !arguments.canonical;
    if !is_edit {
        if in_place.is_some() && (source.has_comments || !source.assertions.is_empty()) {
            return Err(Failure(format!(
                "printing {label} afresh in place would lose its comments or assertions; use `-o FILE`"
            )));
        }
        note_what_is_left_behind(&source);
    }
    let text = if arguments.canonical {
        let canonical = transform::canonical(&source.machine, arguments.complete, &arguments.read.limits())?;
        let own_format = Some(source.format).filter(|format| in_place.is_some() && !format.is_native());
        afresh(&canonical, chosen.or(own_format).unwrap_or(Format::Edges))?
    } else if is_edit {
        edited(&arguments.read.analysis_of(source)?, arguments.completeness(), chosen)?
    } else {
        let own_format = Some(source.format).filter(|_| !is_expression);
        let mut minimal =
            transform::minimal_machine(&arguments.read.analysis_of(source)?, arguments.completeness())?;
        if is_expression {
            minimal = Machine { states: Names::numbered("q", minimal.states.len()), ..minimal };
        }
        afresh(&minimal, chosen.or(own_format).unwrap_or_else(|| natural_format(&minimal)))?
    };
    match in_place {
        Some(path) => atomic::write(&path, &encoding.encode(text)?, true)?,
        None => arguments.write.write_text(text.as_bytes())?,
    }
    Ok(true)
}

fn edited(
    analysis: &Analysis,
    completeness: Completeness,
    notation: Option<Format>,
) -> Result<String, Failure> {
    let minimal = transform::minimal_source(analysis, completeness)?;
    Ok(match notation.filter(|&notation| notation != minimal.format) {
        Some(notation) => minimal.replace(&minimal.machine, notation)?.result.into_text(),
        None => minimal.into_text(),
    })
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
