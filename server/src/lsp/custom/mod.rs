//! The methods that are not the protocol's own.

mod diff;
mod drawing;
mod panel;
mod params;
mod print;
mod status;
#[cfg(test)]
mod typescript;

use serde_json::Value;
use tower_lsp::LspServiceBuilder;
use tower_lsp::lsp_types::{MessageType, Url};

use super::backend::Backend;
use super::{messages, uri};

pub fn register(builder: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    // So that a test can see the server survive a feature's panic.
    #[cfg(debug_assertions)]
    let builder = builder.custom_method("nerode/internal/panic", Backend::panic);
    let builder = builder.custom_method("nerode/print", Backend::print);
    panel::register(builder).custom_method(messages::LOST_TRACK, Backend::lost_track)
}

impl Backend {
    /// Saying nothing about a document is better than making claims about another text.
    async fn lost_track(&self, params: Value) {
        let Ok(uri) = serde_json::from_value::<Url>(params["uri"].clone()) else { return };
        self.0.close(&uri);
        let why = params["why"].as_str().unwrap_or_default();
        let message = format!(
            "Nerode has stopped following {}: {why}. Close it and open it again.",
            uri::file_name(&uri)
        );
        self.0.tell(MessageType::ERROR, &message).await;
    }

    #[cfg(debug_assertions)]
    async fn panic(
        &self,
        params: tower_lsp::lsp_types::TextDocumentIdentifier,
    ) -> tower_lsp::jsonrpc::Result<Option<()>> {
        self.0.read(&params.uri, super::snapshot::Choice::All, |_| panic!("asked to")).await
    }
}
