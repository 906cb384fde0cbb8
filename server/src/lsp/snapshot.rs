//! What a request reads: one automaton in one version of a document, analysed.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use nerode_ide::Analysis;
use nerode_ide::limits::Limits;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{Position, Range, Url};

use super::convert;
use super::document::Document;
use super::session::Session;
use super::workers::Unfinished;

pub struct Snapshot {
    pub session: Arc<Session>,
    pub document: Arc<Document>,
    /// Its limits are the request's own, and end its constructions when it is cancelled.
    pub analysis: Analysis,
    /// How many automata the document holds.
    pub automata: usize,
}

impl Snapshot {
    /// Its number, if it is one of the automata in a document.
    pub fn number(&self) -> Option<usize> {
        self.analysis.source.place().map(|place| place.number)
    }
}

/// Which of a document's automata a request is about. Any other file is one automaton, wherever the cursor is.
#[derive(Clone, Copy)]
pub enum Choice {
    All,
    /// The first that the range touches.
    Within(Range),
    /// By its number. Without one, the first.
    Numbered(Option<usize>),
    /// The one at the cursor; else that with the number, or the last if there are fewer.
    Near(Option<Position>, Option<usize>),
}

impl Choice {
    pub fn at(position: Position) -> Self {
        Self::Within(Range::new(position, position))
    }

    fn among<'a>(self, analyses: &'a [Analysis], document: &Document) -> &'a [Analysis] {
        let touching = |range| {
            let span = convert::span(&document.rope, range);
            analyses.iter().position(|it| it.source.place().is_none_or(|place| place.extent.touches(span)))
        };
        let index = match self {
            Self::All => return analyses,
            Self::Within(range) => touching(range),
            Self::Numbered(number) => number.unwrap_or(1).checked_sub(1),
            Self::Near(position, number) => position
                .and_then(|position| touching(Range::new(position, position)))
                .or_else(|| number.unwrap_or(1).min(analyses.len()).checked_sub(1)),
        };
        index.and_then(|index| analyses.get(index..=index)).unwrap_or_default()
    }
}

impl Session {
    /// [`Session::read_each`], for a request about one automaton.
    pub async fn read<T: Send + 'static>(
        self: &Arc<Self>,
        uri: &Url,
        choice: Choice,
        feature: impl FnOnce(&Snapshot) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        self.read_each(uri, choice, |snapshots| feature(&snapshots[0])).await
    }

    /// The items that `feature` gives for each automaton, in one list.
    pub async fn collect<T: Send + 'static>(
        self: &Arc<Self>,
        uri: &Url,
        feature: impl Fn(&Snapshot) -> Result<Vec<T>> + Send + 'static,
    ) -> Result<Option<Vec<T>>> {
        let gather = move |snapshots: &[Snapshot]| {
            let mut items = Vec::new();
            for snapshot in snapshots {
                items.extend(feature(snapshot)?);
            }
            Ok(Some(items))
        };
        self.read_each(uri, Choice::All, gather).await
    }

    /// Runs `feature` off the main thread, on the version that is current when this is first polled. There is
    /// no answer for a document that is not open or has no such automaton.
    ///
    /// Its constructions stop when this future is dropped, or the text changes.
    pub async fn read_each<T: Send + 'static>(
        self: &Arc<Self>,
        uri: &Url,
        choice: Choice,
        feature: impl FnOnce(&[Snapshot]) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(mut document) = self.document(uri) else { return Ok(None) };
        let requests = document.requests.clone();
        let request = requests.start();
        let analyses = loop {
            if let Some(analyses) = document.analyses.wait().await.clone() {
                break analyses;
            }
            // A change of settings cancels an analysis too, but leaves the request as good as before.
            let is_same_text = |next: &Arc<Document>| next.has_text_of(&document) && !document.is_current();
            document = self.document(uri).filter(is_same_text).ok_or_else(Error::content_modified)?;
        };
        let limits = Limits::while_typing(self.settings().max_states, request.is_cancelled.clone());
        let snapshot = |analysis: &Analysis| Snapshot {
            session: self.clone(),
            document: document.clone(),
            analysis: analysis.with_limits(limits.clone()),
            automata: analyses.len(),
        };
        let snapshots: Vec<Snapshot> = choice.among(&analyses, &document).iter().map(snapshot).collect();
        if snapshots.is_empty() {
            return Ok(None);
        }
        match self.workers.run(&request.is_cancelled, move || feature(&snapshots)).await {
            // That the work was stopped is no reason to show anyone.
            Ok(Err(_)) if request.is_cancelled.load(Ordering::Relaxed) => Err(Error::content_modified()),
            Ok(answer) => answer,
            Err(Unfinished::Dropped) => Err(Error::content_modified()),
            Err(Unfinished::Panicked(panic)) => {
                tracing::error!("a request failed: {panic}");
                Err(Error {
                    message: "Nerode failed on this request; its log has the cause.".into(),
                    ..Error::internal_error()
                })
            }
        }
    }
}
