//! Pieces of the language that are given on the command line.

use super::EDGES;
use super::read::read;
use super::spelling::name;
use super::token::{Kind, Token, lex, members};
use crate::model::Names;
use crate::reading::ReadOptions;
use crate::text::Refusal;

/// The symbols of `list`, which is written as behind `alphabet:`.
pub fn alphabet(list: &str) -> Result<Names, Refusal> {
    let text = format!("start: q\nalphabet: {}", list.replace(['\n', '\r'], " "));
    let reading = read(&text, &ReadOptions { format: Some(EDGES), ..ReadOptions::default() });
    match reading.built.problems.listed().iter().find(|problem| !problem.code.is_doubt()) {
        Some(problem) => Err(Refusal(format!("in the alphabet: {}", problem.message.trim_end_matches('.')))),
        None if reading.has_comments => Err(Refusal("in the alphabet: as a symbol, `#` needs quotes".into())),
        None => Ok(reading.built.machine.symbols),
    }
}

/// The names in each block of `0 | 1 2 | 3` or `{0} {1,2} {3}`. As everywhere, `{s,t}` is one name if a state is called that.
pub fn partition_blocks(text: &str, states: &Names) -> Result<Vec<Vec<String>>, Refusal> {
    let mut tokens = Vec::new();
    if lex(text, 0, &mut tokens).fault.is_some() {
        return Err(Refusal("a quote or a brace in the partition is never closed".into()));
    }
    let spelled = |token: Token| name(text, token).into_owned();
    let mut blocks = vec![Vec::new()];
    for token in tokens {
        let is_set = token.kind == Kind::Braced && states.find(&spelled(token)).is_none();
        match is_set.then(|| members(text, token.span)).flatten() {
            Some(members) => blocks.extend([members.into_iter().map(spelled).collect(), Vec::new()]),
            None if token.kind != Kind::Separator => {
                if let Some(block) = blocks.last_mut() {
                    block.push(spelled(token));
                }
            }
            None if &text[token.span] != "," => blocks.push(Vec::new()),
            None => {}
        }
    }
    Ok(blocks)
}
