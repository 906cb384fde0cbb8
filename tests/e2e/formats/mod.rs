//! Other tools' formats, through the command line and the server.

mod att;
mod documents;
mod doubts;
mod drawings;
mod editing;
mod owners;
