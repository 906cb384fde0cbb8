//! Reading. A list's line may hold several names parted by `;`, and each part of a transition several parted
//! by `,`.

use nerode_automata::SymbolId;

use super::{EPSILON, FORMAT, HEADINGS, SPELLING, Section, heading, write_alike};
use crate::reading::machine_builder::Role;
use crate::reading::source_map::{Additions, Kind, Recorder};
use crate::reading::{ReadOptions, Reading};
use crate::text::scan::{filled_lines, pieces};

pub(super) fn read(text: &str, _: &ReadOptions) -> Reading {
    let mut recorder = Recorder::new(text);
    let mut section = None;
    let mut last_state = None;
    let mut last_edge = None;
    let present: Vec<Section> = filled_lines(text).filter_map(heading).collect();
    let is_lacking = |name: &&str| heading(name).is_some_and(|section| !present.contains(&section));
    let lacking: Vec<&str> = HEADINGS.into_iter().filter(is_lacking).collect();
    for line in filled_lines(text) {
        let span = recorder.span(line);
        let own =
            heading(line).or_else(|| misspelled_heading(&mut recorder, line, &lacking).and_then(heading));
        section = own.or(section);
        match section {
            _ if recorder.out.is_past_limit() => break,
            // `#!dfa` names the kind, which an edit may change.
            _ if own.is_some() || line.starts_with("#!") => {}
            _ if line.starts_with('#') => recorder.comment(line, line.trim_start_matches('#')),
            None => recorder.expected("a heading such as `#states`", line),
            Some(Section::Transitions) => transition(&mut recorder, line),
            Some(Section::Alphabet) => {
                for name in pieces(line, ';').filter(|&name| name != EPSILON) {
                    recorder.symbol(name, recorder.span(name), true);
                }
            }
            Some(section) => states(&mut recorder, line, section),
        }
        match section {
            Some(Section::States) => last_state = Some(span.end),
            Some(Section::Transitions) => last_edge = Some(span.end),
            _ => {}
        }
    }
    if let Some(last) = filled_lines(text).last().filter(|_| lacking.contains(&"#accepting")) {
        recorder.lacks_accepting_part("#accepting", "#accepting", recorder.span(last));
    }
    recorder.map.write_alike = Some(write_alike);
    recorder.state_list = Some("`#states`");
    recorder.alphabet = Some("`#alphabet`");
    recorder.map.additions = last_state.zip(last_edge).map(|(last_state, below)| Additions {
        spelling: &SPELLING,
        declaration: Some((last_state, "\n".into(), String::new())),
        id: None,
        below,
    });
    recorder.finish(FORMAT, "Name it under `#initial`.")
}

/// A line that would pass for a comment, but is nearly a heading that the text lacks, or another word for one.
fn misspelled_heading(recorder: &mut Recorder, line: &str, lacking: &[&'static str]) -> Option<&'static str> {
    let word = line.strip_prefix('#')?.trim().to_ascii_lowercase();
    let synonym =
        match word.trim_end_matches("states").trim_end_matches("state").trim_end_matches([' ', '_', '-']) {
            "accept" | "accepted" | "accepting" | "final" | "finals" => "#accepting",
            "start" | "initial" => "#initial",
            "symbols" | "sigma" => "#alphabet",
            "delta" | "edges" => "#transitions",
            _ => return recorder.misspelled_heading(line, lacking),
        };
    if !lacking.contains(&synonym) {
        return None;
    }
    recorder.wrong_heading(line, synonym);
    Some(synonym)
}

fn states(recorder: &mut Recorder, line: &str, section: Section) {
    for name in pieces(line, ';') {
        let state =
            recorder.state(name, if section == Section::States { Role::Listed } else { Role::Mention });
        match section {
            Section::Initial => recorder.out.start(state),
            Section::Accepting => recorder.out.accept(state),
            _ => {}
        }
    }
    recorder.close(Kind::Declaration, recorder.span(line));
}

fn transition(recorder: &mut Recorder, line: &str) {
    let parts = line.trim_end_matches(';').split_once(':').and_then(|(sources, rest)| {
        let (symbols, targets) = rest.rsplit_once('>').filter(|_| !rest.contains(';'))?;
        Some([sources, symbols, targets].map(|part| pieces(part, ',')))
    });
    let is_filled = |parts: &[_; 3]| parts.iter().all(|part| Iterator::count(Clone::clone(part)) > 0);
    let Some([sources, symbols, targets]) = parts.filter(is_filled) else {
        return recorder.expected("one transition such as `p:a>q`", line);
    };
    let symbol = |name| match name {
        EPSILON => Some(SymbolId::EPSILON),
        _ => recorder.symbol(name, recorder.span(name), false),
    };
    let symbols: Vec<SymbolId> = symbols.filter_map(symbol).collect();
    for name in sources {
        recorder.state(name, Role::Source);
    }
    recorder.arrow();
    for name in targets {
        recorder.state(name, Role::Mention);
    }
    recorder.close_edges(&symbols, recorder.span(line));
}
