//! The command line.

mod check;
mod languages;
mod manual;
mod oracle;
mod textbook;
mod writing;
