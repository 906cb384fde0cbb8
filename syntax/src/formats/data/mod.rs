//! Automata as JSON or YAML data.

use crate::reading::{Dialect, Format};
use crate::text::Refusal;

pub(crate) const JSON: Format =
    Format::of(&Dialect::new("json", &["json"], |_| Err(Refusal("JSON is not written yet".into()))));

pub(crate) const YAML: Format =
    Format::of(&Dialect::new("yaml", &["yaml", "yml"], |_| Err(Refusal("YAML is not written yet".into()))));
