//! Renaming the state or symbol under a cursor.

#[cfg(test)]
mod tests;

use nerode_syntax::{Refusal, Span, TextEdit};

use crate::analysis::Analysis;

/// The place of the name, and the text to start editing from. `None` where no name stands.
pub fn prepare(analysis: &Analysis, cursor: u32) -> Result<Option<(Span, String)>, Refusal> {
    let Some(mention) = analysis.source.mention_at(cursor) else { return Ok(None) };
    Ok(Some((mention.span, analysis.source.rename_placeholder(mention)?)))
}

/// In order and apart.
pub fn rename(analysis: &Analysis, cursor: u32, name: &str) -> Result<Vec<TextEdit>, Refusal> {
    let mention = analysis.source.mention_at(cursor);
    let mention = mention.ok_or_else(|| Refusal("there is no state or symbol here to rename".into()))?;
    analysis.source.rename(mention, name)
}
