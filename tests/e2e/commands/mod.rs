//! The command line.

mod check;
mod languages;
mod limits;
mod manual;
mod oracle;
mod steps;
mod textbook;
mod writing;
