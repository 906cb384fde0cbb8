//! What the panel's requests take besides the document. The extension's types are generated from these.

use nerode_ide::reports::panel::Input;
use nerode_ide::reports::panel::gesture::Gesture;
use serde::Deserialize;
use tower_lsp::lsp_types::Position;

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct StatusParams {
    /// It means the state there, else the first on its line.
    #[cfg_attr(test, ts(type = "Position", optional))]
    pub position: Option<Position>,
    /// A state's name. It goes before `position`.
    #[cfg_attr(test, ts(optional = nullable))]
    pub state: Option<String>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct DiagramParams {
    /// The state whose neighbourhood is drawn, if not all can be.
    #[cfg_attr(test, ts(optional = nullable))]
    pub around: Option<String>,
    /// True for a DFA's quotient in place of the automaton.
    #[serde(default)]
    #[cfg_attr(test, ts(as = "Option<bool>", optional))]
    pub quotient: bool,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RunParams {
    /// Spelled as in an assertion, or as symbols.
    pub word: Input,
    /// The state to begin in, if not the start.
    #[cfg_attr(test, ts(optional = nullable))]
    pub from: Option<String>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CompareParams {
    /// Two of the file's states.
    pub states: [String; 2],
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CompareWordsParams {
    /// Each spelled as in an assertion, or as symbols.
    pub words: [Input; 2],
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MarkingParams {}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SubsetsParams {}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ExportParams {
    /// A format's name.
    pub format: String,
    /// True for a DFA's quotient in place of the automaton.
    #[serde(default)]
    #[cfg_attr(test, ts(as = "Option<bool>", optional))]
    pub quotient: bool,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FindingsParams {}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct GestureParams {
    /// Of the document whose picture it was made in.
    pub version: i32,
    pub gesture: Gesture,
}
