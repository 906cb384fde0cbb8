//! What the server can do, and which function answers each message.
//!
//! A handler changes the session, or takes its document, before its first `.await`. None awaits an answer
//! from the client: that is done on a task which cannot be cancelled.

use std::sync::Arc;

use nerode_syntax::Format;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;
use tower_lsp::{ClientSocket, LanguageServer, LspService};

use super::code_actions::{self, Ticket};
use super::outbox::Outbox;
use super::session::Session;
use super::settings::{self, Settings};
use super::{
    commands, completion, custom, formatting, hints, hover, navigation, rename, semantic_tokens, uri,
};

pub struct Backend(pub Arc<Session>);

pub fn service(outbox: Outbox) -> (LspService<Backend>, ClientSocket) {
    custom::register(LspService::build(|client| Backend(Arc::new(Session::new(client, outbox))))).finish()
}

fn capabilities(session: &Session) -> ServerCapabilities {
    ServerCapabilities {
        text_document_sync: Some(TextDocumentSyncCapability::Options(TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            ..Default::default()
        })),
        hover_provider: Some(true.into()),
        code_action_provider: Some(CodeActionProviderCapability::Options(CodeActionOptions {
            code_action_kinds: Some(vec![CodeActionKind::QUICKFIX, CodeActionKind::REFACTOR_REWRITE]),
            resolve_provider: Some(true),
            ..Default::default()
        })),
        completion_provider: Some(CompletionOptions::default()),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        // The protocol allows the options only towards a client that can prepare.
        rename_provider: Some(match session.supports("/textDocument/rename/prepareSupport") {
            true => OneOf::Right(RenameOptions {
                prepare_provider: Some(true),
                work_done_progress_options: Default::default(),
            }),
            false => OneOf::Left(true),
        }),
        semantic_tokens_provider: Some(semantic_tokens::options().into()),
        folding_range_provider: Some(true.into()),
        document_formatting_provider: Some(OneOf::Left(true)),
        document_range_formatting_provider: Some(OneOf::Left(true)),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: None }),
        inlay_hint_provider: Some(OneOf::Left(true)),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: vec![commands::APPLY_ACTION.into()],
            ..Default::default()
        }),
        ..Default::default()
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        self.0.set_capabilities(json!(params.capabilities));
        self.0.set_settings(Settings::read(&params.initialization_options.unwrap_or_default()));
        let server_info =
            Some(ServerInfo { name: "nerode".into(), version: Some(env!("CARGO_PKG_VERSION").into()) });
        Ok(InitializeResult { capabilities: capabilities(&self.0), server_info })
    }

    async fn initialized(&self, _: InitializedParams) {
        tokio::spawn(register(self.0.clone()));
        tokio::spawn(fetch_settings(self.0.clone()));
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.0.open(params.text_document);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.0.change(&params);
    }

    async fn did_save(&self, _: DidSaveTextDocumentParams) {}

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.0.close(&params.text_document.uri);
    }

    async fn did_change_watched_files(&self, params: DidChangeWatchedFilesParams) {
        for change in params.changes {
            self.0.file_changed(uri::file_path(&change.uri).as_deref(), None);
        }
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        if params.settings.as_object().is_some_and(|settings| !settings.is_empty()) {
            change_settings(&self.0, &params.settings);
        } else {
            tokio::spawn(fetch_settings(self.0.clone()));
        }
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position_params;
        self.0.read(&text_document.uri, move |snapshot| Ok(hover::hover(snapshot, position))).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position;
        self.0.read(&text_document.uri, move |snapshot| Ok(completion::list(snapshot, position))).await
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position_params;
        self.0.read(&text_document.uri, move |snapshot| Ok(navigation::definition(snapshot, position))).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position;
        self.0
            .read(&text_document.uri, move |snapshot| {
                Ok(Some(navigation::references(snapshot, position, params.context.include_declaration)))
            })
            .await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position_params;
        self.0
            .read(&text_document.uri, move |snapshot| Ok(Some(navigation::highlights(snapshot, position))))
            .await
    }

    async fn document_symbol(&self, params: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
        self.0.read(&params.text_document.uri, move |snapshot| Ok(Some(navigation::symbols(snapshot)))).await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.0
            .read(&params.text_document.uri, move |snapshot| rename::prepare(snapshot, params.position))
            .await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position;
        self.0
            .read(&text_document.uri, move |snapshot| {
                rename::rename(snapshot, position, &params.new_name).map(Some)
            })
            .await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        self.0
            .read(&params.text_document.uri, move |snapshot| {
                Ok(Some(semantic_tokens::tokens(snapshot, None).into()))
            })
            .await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        self.0
            .read(&params.text_document.uri, move |snapshot| {
                Ok(Some(semantic_tokens::tokens(snapshot, Some(params.range)).into()))
            })
            .await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.0.read(&params.text_document.uri, move |snapshot| Ok(Some(formatting::folds(snapshot)))).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.0
            .read(&params.text_document.uri, move |snapshot| formatting::edits(snapshot, None).map(Some))
            .await
    }

    async fn range_formatting(&self, params: DocumentRangeFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.0
            .read(&params.text_document.uri, move |snapshot| {
                formatting::edits(snapshot, Some(params.range)).map(Some)
            })
            .await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.0.read(&params.text_document.uri, move |snapshot| Ok(Some(hints::lenses(snapshot)))).await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.0
            .read(&params.text_document.uri, move |snapshot| {
                Ok(Some(hints::inlay_hints(snapshot, params.range)))
            })
            .await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        commands::execute(&self.0, params).await.map(|()| None)
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let CodeActionParams { text_document, range, context, .. } = params;
        self.0
            .read(&text_document.uri, move |snapshot| Ok(Some(code_actions::list(snapshot, range, &context))))
            .await
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        let ticket: Ticket = serde_json::from_value(action.data.clone().unwrap_or_default())
            .map_err(|_| Error::invalid_params("This code action is not one of Nerode's."))?;
        let edit =
            self.0.read(&ticket.uri.clone(), move |snapshot| ticket.redeem(snapshot).map(Some)).await?;
        Ok(CodeAction { edit: Some(edit.ok_or_else(code_actions::stale)?), ..action })
    }
}

/// Asks to hear of changed settings, and of changes to files that assertions may name.
async fn register(session: Arc<Session>) {
    let mut endings: Vec<&str> = Format::ALL
        .iter()
        .filter(|format| format.is_readable())
        .flat_map(|format| format.endings())
        .copied()
        .collect();
    endings.sort_unstable();
    endings.dedup();
    let watchers = json!({"watchers": [{"globPattern": format!("**/*.{{{}}}", endings.join(","))}]});
    let wanted = [("didChangeWatchedFiles", Some(watchers)), ("didChangeConfiguration", None)].into_iter();
    let registrations: Vec<Registration> = wanted
        .filter(|(name, _)| session.supports(&format!("/workspace/{name}/dynamicRegistration")))
        .map(|(name, register_options)| Registration {
            id: name.into(),
            method: format!("workspace/{name}"),
            register_options,
        })
        .collect();
    if !registrations.is_empty() {
        let _ = session.client.register_capability(registrations).await;
    }
}

async fn fetch_settings(session: Arc<Session>) {
    if session.supports("/workspace/configuration") {
        let item = ConfigurationItem { scope_uri: None, section: Some(settings::SECTION.into()) };
        let values = session.client.configuration(vec![item]).await.unwrap_or_default();
        if let Some(value) = values.first().filter(|value| value.is_object()) {
            change_settings(&session, value);
        }
    }
}

/// Diagnostics are published again anyway. For lenses and hints the client has to be told to ask again.
fn change_settings(session: &Arc<Session>, value: &Value) {
    if !session.set_settings(Settings::read(value)) {
        return;
    }
    if session.supports("/workspace/codeLens/refreshSupport") {
        let client = session.client.clone();
        tokio::spawn(async move { client.code_lens_refresh().await });
    }
    if session.supports("/workspace/inlayHint/refreshSupport") {
        let client = session.client.clone();
        tokio::spawn(async move { client.inlay_hint_refresh().await });
    }
}
