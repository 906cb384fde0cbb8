//! The command line.

mod check;
mod languages;
mod limits;
mod manual;
mod oracle;
mod textbook;
mod writing;
