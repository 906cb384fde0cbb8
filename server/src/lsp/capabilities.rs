//! What the client has declared that it can take, resolved once. Nothing else is sent to it.
//!
//! They are read from the JSON, so that a value which we do not know costs one capability and not the session.

use nerode_ide::Markup;
use serde_json::Value;
use tower_lsp::lsp_types::{CompletionItemKind, DiagnosticTag};

pub struct Capabilities {
    pub diagnostics: Diagnostics,
    pub code_actions: CodeActions,
    pub semantic_tokens: SemanticTokens,
    pub folds: Folds,
    pub workspace: Workspace,
    /// The first that it lists, which is the one that it prefers.
    pub hover_markup: Markup,
    pub witness_links: bool,
    /// Whether it answers `nerode/readFile`.
    pub reads_files: bool,
    /// Whether it knows this kind of completion, which came later than the others that we use.
    pub constant_completions: bool,
    pub hierarchical_symbols: bool,
    pub prepare_rename: bool,
    pub progress: bool,
}

pub struct Diagnostics {
    pub related_information: bool,
    pub unnecessary_tag: bool,
    pub data: bool,
    pub version: bool,
}

pub struct CodeActions {
    /// Without them an action is a bare command.
    pub literals: bool,
    /// Whether it asks for an edit when the action is chosen, and hands back the action's `data`.
    pub resolve_edit: bool,
    pub disabled: bool,
}

/// A client that says nothing of tokens may have them all, should it ask.
pub struct SemanticTokens {
    types: Option<Vec<String>>,
    pub declaration_modifier: bool,
    pub full: bool,
    /// Whether it has said that it asks for ranges.
    pub range: bool,
}

pub struct Folds {
    pub comment_kind: bool,
    pub limit: usize,
}

pub struct Workspace {
    pub apply_edit: bool,
    pub versioned_edits: bool,
    pub configuration: bool,
    pub folders: bool,
    pub register_configuration: bool,
    pub register_watchers: bool,
    pub refresh_lenses: bool,
    pub refresh_hints: bool,
}

fn lists(list: &Value, wanted: impl serde::Serialize) -> bool {
    list.as_array().is_some_and(|items| items.contains(&serde_json::json!(wanted)))
}

/// For a capability that is `true` or an object of options.
fn is_declared(capability: &Value) -> bool {
    !matches!(capability, Value::Null | Value::Bool(false))
}

impl Capabilities {
    pub fn read(declared: &Value) -> Self {
        let document = &declared["textDocument"];
        let completion_kinds = &document["completion"]["completionItemKind"]["valueSet"];
        Self {
            diagnostics: Diagnostics::read(&document["publishDiagnostics"]),
            code_actions: CodeActions::read(&document["codeAction"]),
            semantic_tokens: SemanticTokens::read(&document["semanticTokens"]),
            folds: Folds::read(&document["foldingRange"]),
            workspace: Workspace::read(&declared["workspace"]),
            hover_markup: preferred_style(&document["hover"]["contentFormat"]),
            witness_links: declared["experimental"]["witnessLinks"] == true,
            reads_files: declared["experimental"]["readFile"] == true,
            constant_completions: lists(completion_kinds, CompletionItemKind::CONSTANT),
            hierarchical_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            prepare_rename: document["rename"]["prepareSupport"] == true,
            progress: declared["window"]["workDoneProgress"] == true,
        }
    }
}

fn preferred_style(formats: &Value) -> Markup {
    let markup = |format: &Value| match format.as_str() {
        Some("markdown") => Some(Markup::Markdown),
        Some("plaintext") => Some(Markup::Plain),
        _ => None,
    };
    formats.as_array().into_iter().flatten().find_map(markup).unwrap_or(Markup::Plain)
}

impl Diagnostics {
    fn read(declared: &Value) -> Self {
        let tags = &declared["tagSupport"];
        Self {
            related_information: declared["relatedInformation"] == true,
            // Clients from before version 3.15 of the protocol say `true`.
            unnecessary_tag: *tags == true || lists(&tags["valueSet"], DiagnosticTag::UNNECESSARY),
            data: declared["dataSupport"] == true,
            version: declared["versionSupport"] == true,
        }
    }
}

impl CodeActions {
    fn read(declared: &Value) -> Self {
        let lists_edit = lists(&declared["resolveSupport"]["properties"], "edit");
        Self {
            // Only a literal has an edit to resolve.
            literals: is_declared(&declared["codeActionLiteralSupport"]) || lists_edit,
            resolve_edit: lists_edit && declared["dataSupport"] == true,
            disabled: declared["disabledSupport"] == true,
        }
    }
}

impl SemanticTokens {
    fn read(declared: &Value) -> Self {
        let modifiers = &declared["tokenModifiers"];
        let range = is_declared(&declared["requests"]["range"]);
        Self {
            types: serde_json::from_value(declared["tokenTypes"].clone()).ok(),
            declaration_modifier: modifiers.is_null() || lists(modifiers, "declaration"),
            full: is_declared(&declared["requests"]["full"]) || !range,
            range,
        }
    }

    pub fn has_type(&self, name: &str) -> bool {
        self.types.as_ref().is_none_or(|types| types.iter().any(|known| known == name))
    }
}

impl Folds {
    fn read(declared: &Value) -> Self {
        let kinds = &declared["foldingRangeKind"]["valueSet"];
        let limit = declared["rangeLimit"].as_u64().and_then(|limit| usize::try_from(limit).ok());
        Self {
            // The kind is as old as folding itself, and the list came later.
            comment_kind: kinds.is_null() || lists(kinds, "comment"),
            limit: limit.unwrap_or(usize::MAX),
        }
    }
}

impl Workspace {
    fn read(declared: &Value) -> Self {
        Self {
            apply_edit: declared["applyEdit"] == true,
            versioned_edits: declared["workspaceEdit"]["documentChanges"] == true,
            configuration: declared["configuration"] == true,
            folders: declared["workspaceFolders"] == true,
            register_configuration: declared["didChangeConfiguration"]["dynamicRegistration"] == true,
            register_watchers: declared["didChangeWatchedFiles"]["dynamicRegistration"] == true,
            refresh_lenses: declared["codeLens"]["refreshSupport"] == true,
            refresh_hints: declared["inlayHint"]["refreshSupport"] == true,
        }
    }
}
