//! The user's settings, under `nerode`. A value that makes no sense leaves its default.

use nerode_syntax::{Code, Severity};
use serde_json::Value;

use crate::ide::diagnostics::Severities;
use crate::ide::limits::MAX_STATES_WHILE_TYPING;

pub const SECTION: &str = "nerode";

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub severities: Severities,
    pub max_states: usize,
    pub shows_code_lens: bool,
    pub shows_inlay_hints: bool,
}

impl Settings {
    /// `value` is the section, or an object that holds it.
    pub fn read(value: &Value) -> Self {
        let section = value.get(SECTION).unwrap_or(value);
        let severity = |(code, name): (&String, &Value)| {
            let severity = Severity::ALL.into_iter().find(|severity| name == severity.name());
            (severity.is_some() || name == "off").then_some((Code::named(code)?, severity))
        };
        Self {
            severities: section["diagnostics"]["severity"]
                .as_object()
                .into_iter()
                .flatten()
                .filter_map(severity)
                .collect(),
            max_states: section["limits"]["maxStates"]
                .as_u64()
                .map_or(MAX_STATES_WHILE_TYPING, |most| most as usize),
            shows_code_lens: section["codeLens"]["enabled"] != false,
            shows_inlay_hints: section["inlayHints"]["enabled"] != false,
        }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self::read(&Value::Null)
    }
}
