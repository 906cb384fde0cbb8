//! Whether the user trusts the workspace, and so which files its assertions may name.

use std::path::PathBuf;

use tower_lsp::lsp_types::{InitializeParams, WorkspaceFolder, WorkspaceFoldersChangeEvent};

use super::uri;
use crate::references::{Reach, real_path};

/// A key of `initializationOptions`. It is no setting, since a workspace can change those.
const IS_TRUSTED: &str = "workspaceTrusted";

/// A client that says nothing of trust has no such notion, and opens whatever its user does.
pub fn reach(params: &InitializeParams) -> Reach {
    if params.initialization_options.as_ref().is_none_or(|options| options[IS_TRUSTED] != false) {
        return Reach::Anywhere;
    }
    Reach::Within(match &params.workspace_folders {
        Some(folders) => real_paths(folders),
        None => params.root_uri.iter().filter_map(uri::file_path).map(|root| real_path(&root)).collect(),
    })
}

pub fn change_folders(reach: &mut Reach, change: &WorkspaceFoldersChangeEvent) {
    if let Reach::Within(folders) = reach {
        let removed = real_paths(&change.removed);
        folders.retain(|folder| !removed.contains(folder));
        folders.extend(real_paths(&change.added));
    }
}

fn real_paths(folders: &[WorkspaceFolder]) -> Vec<PathBuf> {
    folders.iter().filter_map(|folder| uri::file_path(&folder.uri)).map(|path| real_path(&path)).collect()
}
