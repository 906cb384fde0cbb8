//! Other tools' formats, through the command line and the server.

mod att;
mod drawings;
mod editing;
