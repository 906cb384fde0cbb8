//! The command line.

mod check;
mod languages;
mod limits;
mod manual;
mod oracle;
mod pumping;
mod steps;
mod textbook;
mod words;
mod writing;
