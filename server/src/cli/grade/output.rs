//! What `-o` may be written over.

use std::path::Path;

use super::assignment::Assignment;
use super::roster::Roster;
use crate::cli::Failure;
use crate::cli::destination::is_same_file;
use crate::cli::operand::label_of;
use crate::disk::options_for;

const REPORT_ENDINGS: [&str; 5] = ["csv", "html", "htm", "json", "txt"];

/// Refuses to write over what the teacher or a student wrote.
pub fn guard(output: &Path, assignment: &Assignment, roster: &Roster) -> Result<(), Failure> {
    let whose = if assignment.handed_out.includes(output) {
        "one of the assignment's own files"
    } else if is_handed_in(output, assignment, roster) {
        "among the files that were handed in"
    } else {
        return Ok(());
    };
    Err(Failure(format!("{} is left as it is: it is {whose}; name another file with `-o`", label_of(output))))
}

fn is_handed_in(output: &Path, assignment: &Assignment, roster: &Roster) -> bool {
    let Some(place) = output.canonicalize().ok().filter(|place| place.is_file()) else { return false };
    // A listing leaves out what is hidden, and what is past its limit.
    if roster.students.iter().any(|folder| place.starts_with(&folder.place)) {
        return true;
    }
    let mut listed = roster.students.iter().flat_map(|folder| &folder.listing.files);
    if listed.any(|file| file.place.as_ref().is_ok_and(|file| is_same_file(output, file))) {
        return true;
    }
    // Outside the students' folders, a report of an earlier run may be replaced.
    let name = place.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_report = REPORT_ENDINGS.contains(&options_for(&place).ending.as_str())
        && assignment.sought.iter().all(|sought| sought.pattern.before_the_name(&name).is_none());
    place.starts_with(&roster.root) && !is_report
}
