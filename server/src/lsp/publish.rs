//! Analyses one version of a document, and publishes its diagnostics unless a newer one has come.

use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use nerode_ide::Analysis;
use nerode_ide::features::diagnostics::{Diagnostic, Gathered};
use nerode_ide::limits::Limits;
use nerode_syntax::Severity;
use tower_lsp::lsp_types::{
    self as lsp, DiagnosticSeverity, DiagnosticTag, NumberOrString, WorkDoneProgress,
};

use super::document::Document;
use super::session::Session;
use super::workers::Unfinished;
use super::{capabilities, client_files, convert, uri};

/// After this long the editor is asked to show progress.
const PATIENCE: Duration = Duration::from_secs(1);

pub async fn analyse(session: Arc<Session>, document: Arc<Document>) {
    let outcome = with_progress(&session, &document, pin!(check(&session, &document))).await;
    let _ = document.analyses.set(None);
    let found = match outcome {
        Ok(found) => found,
        Err(Unfinished::Dropped) => return,
        Err(Unfinished::Panicked(panic)) => {
            tracing::error!("the analysis failed: {panic}");
            // The last version's claims may be false of this one.
            Vec::new()
        }
    };
    if document.is_current() {
        let version = session.capabilities().diagnostics.version.then_some(document.version);
        session.outbox.publish(document.uri.clone(), found, version);
    }
}

/// Each automaton is a job of its own: without threads, only the end of a job lets a newer edit in.
async fn check(session: &Arc<Session>, document: &Arc<Document>) -> Result<Vec<lsp::Diagnostic>, Unfinished> {
    let analyses = analyse_automata(session, document).await?;
    if session.asks_for_files(document) {
        client_files::fetch(session, document, &analyses).await?;
    }
    let _ = document.analyses.set(Some(analyses.clone()));
    let Some((last, earlier)) = analyses.split_last() else { return Ok(Vec::new()) };
    let mut gathered = Gathered::new(&analyses[0], &session.settings().severities());
    for analysis in earlier {
        let analysis = analysis.clone();
        let add =
            move |session: &Session, document: &Document| gather(session, document, gathered, &analysis);
        gathered = in_turn(session, document, add).await?;
    }
    let last = last.clone();
    in_turn(session, document, move |session, document| {
        let found = gather(session, document, gathered, &last).finish();
        let client = &session.capabilities().diagnostics;
        found.into_iter().map(|diagnostic| to_protocol(client, document, diagnostic)).collect()
    })
    .await
}

async fn analyse_automata(
    session: &Arc<Session>,
    document: &Arc<Document>,
) -> Result<Arc<[Analysis]>, Unfinished> {
    let automata = in_turn(session, document, |_, document| document.automata()).await?;
    let mut analyses = Vec::new();
    for source in automata.iter().filter(|source| source.is_automaton) {
        let source = source.clone();
        let limits = Limits::while_typing(session.settings().max_states, document.is_cancelled.clone());
        let analysis = in_turn(session, document, |_, _| Analysis::new(source, limits)).await?;
        analyses.push(analysis.map_err(|_| Unfinished::Dropped)?);
    }
    Ok(analyses.into())
}

fn gather(session: &Session, document: &Document, mut gathered: Gathered, analysis: &Analysis) -> Gathered {
    let severities = session.settings().severities();
    session.with_files(document, |files| gathered.add(analysis, &severities, files));
    gathered
}

/// Runs `work` once no other version of the document is being worked on, if this one is still current then.
async fn in_turn<T: Send + 'static>(
    session: &Arc<Session>,
    document: &Arc<Document>,
    work: impl FnOnce(&Session, &Document) -> T + Send + 'static,
) -> Result<T, Unfinished> {
    let _turn = document.turn.lock().await;
    if !document.is_current() {
        return Err(Unfinished::Dropped);
    }
    let worker_session = session.clone();
    let worker_document = document.clone();
    session.workers.run(&document.is_cancelled, move || work(&worker_session, &worker_document)).await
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
    if !session.workers.have_a_clock() {
        return work.await;
    }
    if let Ok(result) = tokio::time::timeout(PATIENCE, &mut work).await {
        return result;
    }
    // The client is awaited on a task of its own, so that a silent one holds nothing up.
    let (_is_working, has_finished) = tokio::sync::oneshot::channel::<()>();
    // A version that only waits for its turn to be dropped is no work to show.
    if session.capabilities().progress && document.is_current() {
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
