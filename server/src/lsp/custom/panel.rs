//! The requests behind the diagram panel. docs/protocol.md describes them.

use nerode_ide::reports::marking;
use nerode_ide::reports::panel::{self, Input};
use nerode_ide::{Analysis, Facts};
use nerode_syntax::Refusal;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Position, TextDocumentIdentifier};

use crate::lsp::backend::Backend;
use crate::lsp::convert;
use crate::lsp::errors::refused;
use crate::lsp::session::Snapshot;

type Answer = Result<Option<Value>>;

pub fn register(builder: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    builder
        .custom_method("nerode/status", Backend::status)
        .custom_method("nerode/diagram", Backend::diagram)
        .custom_method("nerode/run", Backend::run)
        .custom_method("nerode/compare", Backend::compare)
        .custom_method("nerode/marking", Backend::marking)
        .custom_method("nerode/export", Backend::export)
}

#[derive(Deserialize)]
struct About<T> {
    #[serde(rename = "textDocument")]
    document: TextDocumentIdentifier,
    #[serde(flatten)]
    question: T,
}

#[derive(Deserialize)]
struct Status {
    position: Option<Position>,
    state: Option<String>,
}

#[derive(Deserialize)]
struct Diagram {
    around: Option<String>,
    #[serde(default)]
    quotient: bool,
}

#[derive(Deserialize)]
struct Run {
    word: Input,
    from: Option<String>,
}

#[derive(Deserialize)]
struct Compare {
    states: [String; 2],
}

#[derive(Deserialize)]
struct Marking {}

#[derive(Deserialize)]
struct Export {
    format: String,
    #[serde(default)]
    quotient: bool,
}

impl Backend {
    async fn status(&self, About { document, question }: About<Status>) -> Answer {
        self.0.read(&document.uri, move |snapshot| Ok(Some(status(snapshot, &question)))).await
    }

    async fn diagram(&self, params: About<Diagram>) -> Answer {
        self.report(params, |analysis, facts, Diagram { around, quotient }| {
            panel::diagram(analysis, facts, around.as_deref(), quotient)
        })
        .await
    }

    async fn run(&self, params: About<Run>) -> Answer {
        self.report(params, |analysis, facts, Run { word, from }| {
            panel::trace(analysis, facts, word, from.as_deref())
        })
        .await
    }

    async fn compare(&self, params: About<Compare>) -> Answer {
        self.report(params, |analysis, facts, Compare { states: [first, second] }| {
            panel::comparison(analysis, facts, [&first, &second])
        })
        .await
    }

    async fn marking(&self, params: About<Marking>) -> Answer {
        self.report(params, |analysis, facts, _| {
            Ok(marking::marking(facts, marking::MAX_STATES, analysis.limits.clone())?.json)
        })
        .await
    }

    async fn export(&self, params: About<Export>) -> Answer {
        self.report(params, |analysis, facts, Export { format, quotient }| {
            let written = panel::export(analysis, facts, &format, quotient)?;
            Ok(json!({"text": written.text, "notes": written.notes}))
        })
        .await
    }

    /// Answers a question about the whole automaton with an object, to which the version is added.
    async fn report<T: Send + 'static>(
        &self,
        About { document, question }: About<T>,
        answer: fn(&Analysis, Facts, T) -> std::result::Result<Value, Refusal>,
    ) -> Answer {
        let read = move |Snapshot { document, analysis, .. }: &Snapshot| {
            let facts = analysis.facts().ok_or_else(|| Refusal("the file has errors".into()));
            let mut report = facts.and_then(|facts| answer(analysis, facts, question)).map_err(refused)?;
            report["version"] = document.version.into();
            Ok(Some(report))
        };
        self.0.read(&document.uri, read).await
    }
}

fn status(Snapshot { document, analysis, .. }: &Snapshot, question: &Status) -> Value {
    let rope = &document.rope;
    let machine = analysis.machine();
    let state = match &question.state {
        Some(name) => machine.find_state(name),
        None => question.position.and_then(|at| panel::state_near(analysis, convert::offset(rope, at))),
    };
    let state = state.filter(|&state| analysis.source.is_shown(state)).map(
        |state| json!({"name": machine.state(state), "range": convert::range(rope, analysis.definition(state))}),
    );
    let error = panel::obstacle(analysis)
        .map(|problem| json!({"message": problem.message, "range": convert::range(rope, problem.span)}));
    json!({"version": document.version, "error": error, "state": state})
}
