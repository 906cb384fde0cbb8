//! What an editor asks: one module a request, and within those one file a diagnostic or an action.

pub mod actions;
pub mod completion;
pub mod diagnostics;
pub mod formatting;
pub mod highlighting;
pub mod hints;
pub mod hover;
pub mod navigation;
pub mod rename;
#[cfg(test)]
pub(crate) mod testing;
