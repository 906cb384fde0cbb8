//! Analyses one version of a document, and publishes its diagnostics unless a newer one has come.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use nerode_ide::Analysis;
use nerode_ide::features::diagnostics::{Diagnostic, diagnostics_of_all};
use nerode_ide::limits::Limits;
use nerode_syntax::Severity;
use tower_lsp::lsp_types::{
    self as lsp, DiagnosticSeverity, DiagnosticTag, NumberOrString, WorkDoneProgress,
};

use super::document::Document;
use super::session::Session;
use super::{capabilities, convert, uri};

/// After this long the editor is asked to show progress.
const PATIENCE: Duration = Duration::from_secs(1);

pub async fn analyse(session: Arc<Session>, document: Arc<Document>) {
    let _turn = document.turn.lock().await;
    let mut found = None;
    if document.is_current() {
        let worker_session = session.clone();
        let worker_document = document.clone();
        let work = tokio::task::spawn_blocking(move || check(&worker_session, &worker_document));
        found = with_progress(&session, &document, work).await.unwrap_or_else(|panic| {
            tracing::error!("the analysis failed: {panic}");
            // The last version's claims may be false of this one.
            Some(Vec::new())
        });
    }
    let _ = document.analyses.set(None);
    if let Some(found) = found.filter(|_| document.is_current()) {
        let version = session.capabilities().diagnostics.version.then_some(document.version);
        session.outbox.publish(document.uri.clone(), found, version);
    }
}

fn check(session: &Session, document: &Document) -> Option<Vec<lsp::Diagnostic>> {
    let settings = session.settings();
    let limits = Limits::while_typing(settings.max_states, document.is_cancelled.clone());
    let automata = document.automata();
    let meant = automata.iter().filter(|source| source.is_automaton);
    let analyses: Arc<[Analysis]> =
        meant.map(|source| Analysis::new(source.clone(), limits.clone()).ok()).collect::<Option<_>>()?;
    let _ = document.analyses.set(Some(analyses.clone()));
    if analyses.is_empty() {
        return Some(Vec::new());
    }
    let found =
        session.with_files(document, |files| diagnostics_of_all(&analyses, &settings.severities(), files));
    let client = &session.capabilities().diagnostics;
    Some(found.into_iter().map(|diagnostic| to_protocol(client, document, diagnostic)).collect())
}

fn to_protocol(
    client: &capabilities::Diagnostics,
    document: &Document,
    diagnostic: Diagnostic,
) -> lsp::Diagnostic {
    let tags = (client.unnecessary_tag && diagnostic.is_faded()).then(|| vec![DiagnosticTag::UNNECESSARY]);
    let has_related = client.related_information && !diagnostic.related.is_empty();
    let related = diagnostic.related.into_iter().map(|(span, message)| lsp::DiagnosticRelatedInformation {
        location: lsp::Location::new(document.uri.clone(), convert::range(&document.rope, span)),
        message,
    });
    lsp::Diagnostic {
        range: convert::range(&document.rope, diagnostic.span),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Information => DiagnosticSeverity::INFORMATION,
            Severity::Hint => DiagnosticSeverity::HINT,
        }),
        code: Some(NumberOrString::String(diagnostic.code.name().into())),
        source: Some("nerode".into()),
        message: diagnostic.message,
        related_information: has_related.then(|| related.collect()),
        tags,
        data: Some(diagnostic.data).filter(|data| client.data && !data.is_null()),
        ..Default::default()
    }
}

async fn with_progress<T>(
    session: &Session,
    document: &Document,
    mut work: impl Future<Output = T> + Unpin,
) -> T {
    static TOKENS: AtomicU32 = AtomicU32::new(0);
    if let Ok(result) = tokio::time::timeout(PATIENCE, &mut work).await {
        return result;
    }
    // The client is awaited on a task of its own, so that a silent one holds nothing up.
    let (_is_working, has_finished) = tokio::sync::oneshot::channel::<()>();
    if session.capabilities().progress {
        let client = session.client.clone();
        let name = uri::file_name(&document.uri);
        let token =
            NumberOrString::String(format!("nerode/analysis/{}", TOKENS.fetch_add(1, Ordering::Relaxed)));
        tokio::spawn(async move {
            let create = lsp::WorkDoneProgressCreateParams { token: token.clone() };
            client.send_request::<lsp::request::WorkDoneProgressCreate>(create).await.ok()?;
            let report = |progress| {
                let params = lsp::ProgressParams {
                    token: token.clone(),
                    value: lsp::ProgressParamsValue::WorkDone(progress),
                };
                client.send_notification::<lsp::notification::Progress>(params)
            };
            report(WorkDoneProgress::Begin(lsp::WorkDoneProgressBegin {
                title: "Analysing".into(),
                message: Some(name),
                ..Default::default()
            }))
            .await;
            let _ = has_finished.await;
            report(WorkDoneProgress::End(Default::default())).await;
            Some(())
        });
    }
    work.await
}
