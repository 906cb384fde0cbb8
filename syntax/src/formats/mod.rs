//! One module a format. Each declares a [`Dialect`](crate::reading::Dialect), and none knows the list of formats.

pub(crate) mod att;
pub(crate) mod counted;
pub(crate) mod cs241;
pub(crate) mod data;
pub(crate) mod dot;
pub(crate) mod grammar;
pub(crate) mod jff;
pub(crate) mod lines;
pub(crate) mod mata;
pub(crate) mod mermaid;
pub(crate) mod native;
pub(crate) mod regex;
pub(crate) mod sections;
pub(crate) mod sets;
pub(crate) mod svg;
pub(crate) mod tikz;
pub(crate) mod typeset;
