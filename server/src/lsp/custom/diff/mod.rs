//! `nerode/diff`: an open document against a text that comes with the request, such as its last commit.

mod reply;

use nerode_ide::Analysis;
use nerode_ide::reports::diff::listing::listing;
use nerode_ide::reports::diff::pictures::pictures;
use nerode_ide::reports::panel::picture::PictureParams;
use nerode_syntax::display::printable;
use nerode_syntax::{Refusal, Source};
use ropey::Rope;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use self::reply::{Compared, Diff};
use crate::lsp::document::read_options;
use crate::lsp::snapshot::Snapshot;
use crate::lsp::uri;

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct DiffParams {
    /// The first side. The document is the second.
    other: OtherText,
    /// What sentences call the two, if not by their files' names.
    #[cfg_attr(test, ts(optional))]
    labels: Option<[String; 2]>,
    /// What is to be drawn of each.
    #[cfg_attr(test, ts(optional))]
    pictures: Option<[PictureParams; 2]>,
    /// The place, from 0, of a listed difference that is to be walked even if the others leave no room.
    #[cfg_attr(test, ts(optional))]
    walk: Option<usize>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct OtherText {
    text: String,
    /// Its file's name, whose ending tells how it is read. The file itself is not read.
    name: String,
    /// As in `textDocument/didOpen`.
    #[cfg_attr(test, ts(optional))]
    language: Option<String>,
    /// Which of its automata, counted from 1. If it has fewer, the last.
    #[cfg_attr(test, ts(optional))]
    automaton: Option<usize>,
}

/// A reply that is JSON already, since the text that it borrows from ends with the request.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct DiffJson(#[cfg_attr(test, ts(as = "Diff<'static>"))] Value);

pub fn diff(snapshot: &Snapshot, params: DiffParams) -> Result<DiffJson, Refusal> {
    let Snapshot { document, analysis: own, .. } = snapshot;
    let OtherText { text, name, language, automaton } = params.other;
    let rope = Rope::from_str(&text);
    let mut sources = Source::read_all(text, read_options(&name, language.unwrap_or_default()));
    sources.retain(|source| source.is_automaton);
    let automata = [sources.len(), snapshot.automata];
    let names = params.labels.unwrap_or_else(|| [name, uri::file_name(&document.uri)]);
    if sources.is_empty() {
        return Err(Refusal(format!("there is no automaton in {}", printable(&names[0]))));
    }
    let other = sources.swap_remove(automaton.unwrap_or(1).clamp(1, automata[0]) - 1);

    let analyse = |source| Analysis::new(source, own.limits.clone()).map_err(|why| Refusal(why.to_string()));
    let own_again = beside(&own.source, &other).map(analyse).transpose()?;
    let own = own_again.as_ref().unwrap_or(own);
    let other = analyse(beside(&other, &own.source).unwrap_or(other))?;
    let analyses = [&other, own];
    let ropes = [&rope, &document.rope];
    let sides = [0, 1].map(|side| Compared::new(analyses[side], ropes[side], &names[side], automata[side]));

    let labels = sides.each_ref().map(|side| side.label.as_str());
    let listing = match analyses.iter().position(|analysis| analysis.facts().is_none()) {
        Some(side) => Err(Refusal(format!("{} has errors", labels[side]))),
        None => listing(analyses, labels, params.walk),
    };
    let pictures = pictures(analyses, params.pictures.unwrap_or_default());
    // A refusal goes into the reply, but one that says only that the work was stopped must not.
    own.limits.run(|budget| budget.check_cancelled())?;
    let reply = Diff::new(document.version, sides, pictures, listing);
    serde_json::to_value(reply).map(DiffJson).map_err(|error| Refusal(error.to_string()))
}

/// A scanner or an expression, as it reads beside `other`.
fn beside(source: &Source, other: &Source) -> Option<Source> {
    if source.machine.outputs.is_some() && other.machine.outputs.is_none() {
        return source.with_language();
    }
    source.read_beside(&other.machine.symbols, !other.format.keeps_only_the_language())
}
