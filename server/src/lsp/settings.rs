//! The user's settings, under `nerode`. A value that is missing or makes no sense leaves the one beneath it.

use nerode_ide::features::diagnostics::Severities;
use nerode_ide::limits::MAX_STATES_WHILE_TYPING;
use nerode_syntax::{Code, Severity};
use serde_json::Value;

pub const SECTION: &str = "nerode";

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    severities: Severities,
    pub max_states: usize,
    pub shows_code_lens: bool,
    pub shows_inlay_hints: bool,
    shows_mistake_hints: bool,
}

impl Settings {
    /// These settings under those in `value`, which is the section or an object that holds it. `None` if it
    /// has none of ours: editors send every tool's settings to every server, and `{}` where they have none.
    pub fn overridden_by(&self, value: &Value) -> Option<Self> {
        let section = value.get(SECTION).unwrap_or(value);
        let severities = &section["diagnostics"]["severity"];
        let max_states = &section["limits"]["maxStates"];
        let code_lens = &section["codeLens"]["enabled"];
        let inlay_hints = &section["inlayHints"]["enabled"];
        let mistake_hints = &section["mistakeHints"]["enabled"];
        if [severities, max_states, code_lens, inlay_hints, mistake_hints]
            .iter()
            .all(|stated| stated.is_null())
        {
            return None;
        }
        let mut settings = Self {
            severities: self.severities.clone(),
            max_states: max_states
                .as_u64()
                .map_or(self.max_states, |most| most.try_into().unwrap_or(usize::MAX)),
            shows_code_lens: code_lens.as_bool().unwrap_or(self.shows_code_lens),
            shows_inlay_hints: inlay_hints.as_bool().unwrap_or(self.shows_inlay_hints),
            shows_mistake_hints: mistake_hints.as_bool().unwrap_or(self.shows_mistake_hints),
        };
        settings.severities.extend(severities.as_object().into_iter().flatten().filter_map(severity));
        Some(settings)
    }

    pub fn severities(&self) -> Severities {
        let mut severities = self.severities.clone();
        if !self.shows_mistake_hints {
            severities.insert(Code::ProbableMistake, None);
        }
        severities
    }
}

fn severity((code, name): (&String, &Value)) -> Option<(Code, Option<Severity>)> {
    let code = Code::named(code)?;
    if name == "off" {
        return Some((code, None));
    }
    let severity = Severity::ALL.into_iter().find(|severity| name == severity.name())?;
    Some((code, Some(severity)))
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            severities: Severities::new(),
            max_states: MAX_STATES_WHILE_TYPING,
            shows_code_lens: true,
            shows_inlay_hints: true,
            shows_mistake_hints: true,
        }
    }
}
