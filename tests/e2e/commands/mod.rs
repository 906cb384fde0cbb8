//! The command line.

mod check;
mod languages;
mod oracle;
mod textbook;
mod writing;
