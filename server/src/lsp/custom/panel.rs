//! The requests behind the diagram panel. docs/protocol.md describes them.

use nerode_ide::reports::marking::{self, Marking};
use nerode_ide::reports::panel;
use nerode_ide::reports::panel::picture::{Picture, PictureParams, picture};
use nerode_ide::reports::panel::replies::{Comparison, Diagram, Export, Run, WordComparison};
use nerode_ide::{Analysis, Facts};
use nerode_syntax::Refusal;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tower_lsp::lsp_types::TextDocumentIdentifier;
use tower_lsp::{LspServiceBuilder, jsonrpc};

use super::diff::{DiffJson, DiffParams, diff};
use super::drawing::{self, Drawn, Findings};
use super::params::{
    CompareParams, CompareWordsParams, DiagramParams, ExportParams, FindingsParams, GestureParams,
    MarkingParams, RunParams, StatusParams, SubsetsParams,
};
use super::status::{Status, status};
use crate::lsp::backend::Backend;
use crate::lsp::errors::{failed, refused};
use crate::lsp::snapshot::{Choice, Snapshot};

/// One list serves the server and the extension's types, so that neither can lack a request.
macro_rules! requests {
    ($($name:literal => $params:ty,)*) => {
        pub fn register(builder: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
            builder$(.custom_method(concat!("nerode/", $name), Backend::answer::<$params>))*
        }

        #[cfg(test)]
        pub fn declare(module: &mut super::typescript::Module) {
            $(module.request::<$params, <$params as Request>::Reply<'static>>($name);)*
        }
    };
}

requests! {
    "status" => StatusParams,
    "diagram" => DiagramParams,
    "picture" => PictureParams,
    "findings" => FindingsParams,
    "gesture" => GestureParams,
    "run" => RunParams,
    "compare" => CompareParams,
    "compareWords" => CompareWordsParams,
    "marking" => MarkingParams,
    "subsets" => SubsetsParams,
    "export" => ExportParams,
    "diff" => DiffParams,
}

/// A request, known by its parameters.
trait Request: DeserializeOwned + Send + 'static {
    type Reply<'a>: Serialize;

    fn answer(self, snapshot: &Snapshot) -> Result<Self::Reply<'_>, Refusal>;

    fn choice(&self, automaton: Option<usize>) -> Choice {
        Choice::Numbered(automaton)
    }
}

#[derive(Deserialize)]
struct About<T> {
    #[serde(rename = "textDocument")]
    document: TextDocumentIdentifier,
    /// Which of a document's automata, counted from 1.
    automaton: Option<usize>,
    #[serde(flatten)]
    question: T,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Versioned<T> {
    #[serde(flatten)]
    reply: T,
    /// Of the document that the reply is about.
    version: i32,
}

impl Backend {
    async fn answer<R: Request>(
        &self,
        About { document, automaton, question }: About<R>,
    ) -> jsonrpc::Result<Option<Value>> {
        let choice = question.choice(automaton);
        // A reply borrows its names from the snapshot, so it becomes JSON while that is held.
        let read = move |snapshot: &Snapshot| {
            let reply = question.answer(snapshot).map_err(refused)?;
            serde_json::to_value(reply).map(Some).map_err(|error| failed(error.to_string()))
        };
        self.0.read(&document.uri, choice, read).await
    }
}

/// Answers a question about the whole automaton, which errors may hide.
fn report<'a, T>(
    Snapshot { document, analysis, .. }: &'a Snapshot,
    answer: impl FnOnce(&'a Analysis, Facts<'a>) -> Result<T, Refusal>,
) -> Result<Versioned<T>, Refusal> {
    let facts = analysis.facts().ok_or_else(|| Refusal("the file has errors".into()))?;
    Ok(Versioned { reply: answer(analysis, facts)?, version: document.version })
}

impl Request for StatusParams {
    type Reply<'a> = Status<'a>;

    fn answer(self, snapshot: &Snapshot) -> Result<Self::Reply<'_>, Refusal> {
        Ok(status(snapshot, &self))
    }

    fn choice(&self, automaton: Option<usize>) -> Choice {
        Choice::Near(self.position, automaton)
    }
}

impl Request for DiagramParams {
    type Reply<'a> = Versioned<Diagram<'a>>;

    fn answer(self, snapshot: &Snapshot) -> Result<Self::Reply<'_>, Refusal> {
        report(snapshot, |analysis, facts| {
            panel::diagram(analysis, facts, self.around.as_deref(), self.quotient)
        })
    }
}

impl Request for PictureParams {
    type Reply<'a> = Versioned<Picture<'a>>;

    fn answer(self, snapshot: &Snapshot) -> Result<Self::Reply<'_>, Refusal> {
        Ok(Versioned { reply: picture(&snapshot.analysis, &self)?, version: snapshot.document.version })
    }
}

impl Request for FindingsParams {
    type Reply<'a> = Versioned<Findings>;

    fn answer(self, snapshot: &Snapshot) -> Result<Self::Reply<'_>, Refusal> {
        Ok(Versioned { reply: drawing::findings(snapshot), version: snapshot.document.version })
    }
}

impl Request for GestureParams {
    type Reply<'a> = Drawn;

    fn answer(self, snapshot: &Snapshot) -> Result<Self::Reply<'_>, Refusal> {
        drawing::gesture(snapshot, &self)
    }
}

impl Request for RunParams {
    type Reply<'a> = Versioned<Run<'a>>;

    fn answer(self, snapshot: &Snapshot) -> Result<Self::Reply<'_>, Refusal> {
        report(snapshot, |analysis, facts| panel::trace(analysis, facts, self.word, self.from.as_deref()))
    }
}

impl Request for CompareParams {
    type Reply<'a> = Versioned<Comparison<'a>>;

    fn answer(self, snapshot: &Snapshot) -> Result<Self::Reply<'_>, Refusal> {
        let [first, second] = &self.states;
        report(snapshot, |analysis, facts| panel::comparison(analysis, facts, [first, second]))
    }
}

impl Request for CompareWordsParams {
    type Reply<'a> = Versioned<WordComparison<'a>>;

    fn answer(self, snapshot: &Snapshot) -> Result<Self::Reply<'_>, Refusal> {
        report(snapshot, |analysis, facts| panel::word_comparison(analysis, facts, self.words))
    }
}

impl Request for MarkingParams {
    type Reply<'a> = Versioned<Marking<'a>>;

    fn answer(self, snapshot: &Snapshot) -> Result<Self::Reply<'_>, Refusal> {
        report(snapshot, |analysis, facts| {
            marking::marking(facts, marking::MAX_STATES, analysis.limits.clone())
        })
    }
}

impl Request for SubsetsParams {
    type Reply<'a> = Versioned<panel::SubsetTable<'a>>;

    fn answer(self, snapshot: &Snapshot) -> Result<Self::Reply<'_>, Refusal> {
        report(snapshot, |analysis, facts| panel::subset_table(facts.machine, &analysis.limits))
    }
}

impl Request for ExportParams {
    type Reply<'a> = Versioned<Export>;

    fn answer(self, snapshot: &Snapshot) -> Result<Self::Reply<'_>, Refusal> {
        report(snapshot, |analysis, facts| panel::export(analysis, facts, &self.format, self.quotient))
    }
}

impl Request for DiffParams {
    type Reply<'a> = DiffJson;

    fn answer(self, snapshot: &Snapshot) -> Result<Self::Reply<'_>, Refusal> {
        diff(snapshot, self)
    }

    fn choice(&self, automaton: Option<usize>) -> Choice {
        Choice::Near(None, automaton)
    }
}
