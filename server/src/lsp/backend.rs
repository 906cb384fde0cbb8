//! What the server can do, and which function answers each message.
//!
//! A handler changes the session, or takes its document, before its first `.await`. None awaits an answer
//! from the client: that is done on a task which cannot be cancelled.

use std::sync::Arc;

use serde_json::Value;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;
use tower_lsp::{ClientSocket, LanguageServer, LspService};

use super::capabilities::Capabilities;
use super::outbox::Outbox;
use super::session::Session;
use super::settings::{self, Settings};
use super::snapshot::Choice;
use super::workers::Workers;
use super::{
    code_actions, commands, completion, custom, formatting, hints, hover, navigation, rename, semantic_tokens,
};

pub struct Backend(pub Arc<Session>);

pub fn service(outbox: Outbox, workers: Workers) -> (LspService<Backend>, ClientSocket) {
    let backend = |client| Backend(Arc::new(Session::new(client, outbox, workers)));
    custom::register(LspService::build(backend)).finish()
}

fn capabilities(client: &Capabilities) -> ServerCapabilities {
    let folders = WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(OneOf::Left(true)),
    };
    ServerCapabilities {
        text_document_sync: Some(TextDocumentSyncCapability::Options(TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            ..Default::default()
        })),
        hover_provider: Some(true.into()),
        code_action_provider: Some(code_actions::provider(client)),
        completion_provider: Some(CompletionOptions::default()),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        // The protocol allows the options only towards a client that can prepare.
        rename_provider: Some(if client.prepare_rename {
            OneOf::Right(RenameOptions {
                prepare_provider: Some(true),
                work_done_progress_options: Default::default(),
            })
        } else {
            OneOf::Left(true)
        }),
        semantic_tokens_provider: Some(semantic_tokens::options(client).into()),
        folding_range_provider: Some(true.into()),
        document_formatting_provider: Some(OneOf::Left(true)),
        document_range_formatting_provider: Some(OneOf::Left(true)),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: None }),
        inlay_hint_provider: Some(OneOf::Left(true)),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: vec![commands::APPLY_ACTION.into()],
            ..Default::default()
        }),
        workspace: client.workspace.folders.then_some(WorkspaceServerCapabilities {
            workspace_folders: Some(folders),
            file_operations: None,
        }),
        ..Default::default()
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        self.0.initialize(&params);
        let server_info =
            Some(ServerInfo { name: "nerode".into(), version: Some(env!("CARGO_PKG_VERSION").into()) });
        Ok(InitializeResult { capabilities: capabilities(self.0.capabilities()), server_info })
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
        let changed: Vec<Url> = params.changes.into_iter().map(|change| change.uri).collect();
        self.0.files_changed(&changed);
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        self.0.change_folders(&params.event);
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        match self.0.settings_from(&params.settings) {
            Some(settings) => change_settings(&self.0, settings),
            None => {
                tokio::spawn(fetch_settings(self.0.clone()));
            }
        }
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position_params;
        self.0
            .read(&text_document.uri, Choice::at(position), move |snapshot| {
                Ok(hover::hover(snapshot, position))
            })
            .await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position;
        self.0
            .read(&text_document.uri, Choice::at(position), move |snapshot| {
                Ok(completion::list(snapshot, position))
            })
            .await
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position_params;
        self.0
            .read(&text_document.uri, Choice::at(position), move |snapshot| {
                Ok(navigation::definition(snapshot, position))
            })
            .await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position;
        self.0
            .read(&text_document.uri, Choice::at(position), move |snapshot| {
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
            .read(&text_document.uri, Choice::at(position), move |snapshot| {
                Ok(Some(navigation::highlights(snapshot, position)))
            })
            .await
    }

    async fn document_symbol(&self, params: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
        self.0
            .read_each(&params.text_document.uri, Choice::All, |all| Ok(Some(navigation::symbols(all))))
            .await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.0
            .read(&params.text_document.uri, Choice::at(params.position), move |snapshot| {
                rename::prepare(snapshot, params.position)
            })
            .await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position;
        self.0
            .read(&text_document.uri, Choice::at(position), move |snapshot| {
                rename::rename(snapshot, position, &params.new_name).map(Some)
            })
            .await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        self.0
            .read_each(&params.text_document.uri, Choice::All, move |all| {
                Ok(Some(semantic_tokens::full(all)?.into()))
            })
            .await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        self.0
            .read_each(&params.text_document.uri, Choice::All, move |all| {
                Ok(Some(semantic_tokens::within(all, params.range).into()))
            })
            .await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.0.collect(&params.text_document.uri, |snapshot| Ok(formatting::folds(snapshot))).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.0.collect(&params.text_document.uri, |snapshot| formatting::edits(snapshot, None)).await
    }

    async fn range_formatting(&self, params: DocumentRangeFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.0
            .collect(&params.text_document.uri, move |snapshot| {
                formatting::edits(snapshot, Some(params.range))
            })
            .await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.0.collect(&params.text_document.uri, |snapshot| Ok(hints::lenses(snapshot))).await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.0
            .collect(&params.text_document.uri, move |snapshot| {
                Ok(hints::inlay_hints(snapshot, params.range))
            })
            .await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        commands::execute(&self.0, params).await.map(|()| None)
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let CodeActionParams { text_document, range, context, .. } = params;
        self.0
            .read(&text_document.uri, Choice::Within(range), move |snapshot| {
                code_actions::list(snapshot, range, &context).map(Some)
            })
            .await
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        code_actions::resolve(&self.0, action).await
    }
}

/// Asks to hear of changed settings, and of changes to files that assertions may name.
async fn register(session: Arc<Session>) {
    let registration = |name: &str, register_options| Registration {
        id: name.into(),
        method: format!("workspace/{name}"),
        register_options,
    };
    let client = &session.capabilities().workspace;
    let mut registrations = Vec::new();
    if client.register_watchers {
        // Such a file may have any ending, and of a folder that goes or comes only the folder is reported.
        let everything = FileSystemWatcher { glob_pattern: GlobPattern::String("**/*".into()), kind: None };
        let options = DidChangeWatchedFilesRegistrationOptions { watchers: vec![everything] };
        registrations.push(registration("didChangeWatchedFiles", serde_json::to_value(options).ok()));
    }
    if client.register_configuration {
        registrations.push(registration("didChangeConfiguration", None));
    }
    if !registrations.is_empty() {
        let _ = session.client.register_capability(registrations).await;
    }
}

async fn fetch_settings(session: Arc<Session>) {
    if session.capabilities().workspace.configuration {
        let item = ConfigurationItem { scope_uri: None, section: Some(settings::SECTION.into()) };
        let values = session.client.configuration(vec![item]).await.unwrap_or_default();
        if let Some(settings) = values.first().and_then(|value| session.settings_from(value)) {
            change_settings(&session, settings);
        }
    }
}

/// Diagnostics are published again anyway. For lenses and hints the client has to be told to ask again.
fn change_settings(session: &Arc<Session>, settings: Settings) {
    if !session.set_settings(settings) {
        return;
    }
    if session.capabilities().workspace.refresh_lenses {
        let client = session.client.clone();
        tokio::spawn(async move { client.code_lens_refresh().await });
    }
    if session.capabilities().workspace.refresh_hints {
        let client = session.client.clone();
        tokio::spawn(async move { client.inlay_hint_refresh().await });
    }
}
