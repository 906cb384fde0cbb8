//! Who the students are: the subfolders of a folder, or that folder itself.

use std::collections::BTreeSet;
use std::fs::DirEntry;
use std::path::Path;

use nerode_syntax::display::{count, short};

use super::assignment::Assignment;
use super::listing::{self, File, Listing, text_of};
use crate::cli::operand::label_of;
use crate::cli::{Failure, progress, terminal};
use crate::disk::explain;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Whose {
    Class,
    Student,
}

pub struct Roster {
    /// Never empty.
    pub students: Vec<Folder>,
    /// The files beside their folders.
    pub strays: Vec<String>,
}

pub struct Folder {
    pub name: String,
    pub listing: Listing,
}

impl Roster {
    /// Without `whose`, it guesses, and says what it took.
    pub fn of(path: &Path, whose: Option<Whose>, assignment: &Assignment) -> Result<Self, Failure> {
        let label = label_of(path);
        let failure = |error| Failure(format!("cannot read {label}: {}", explain(&error)));
        let root = path.canonicalize().map_err(failure)?;
        if !root.is_dir() {
            return Err(Failure(format!("{label} is no folder; name a class's folder, or one student's")));
        }
        progress::step(format!("Searching {label}"));
        let name = text_of(root.file_name().unwrap_or(root.as_os_str()));
        let alone = Self { students: vec![Folder { name, listing: Listing::of(&root) }], strays: Vec::new() };
        if whose == Some(Whose::Student) {
            return Ok(alone);
        }
        let (class, teachers) =
            Self::of_class(listing::entries(&root, usize::MAX).map_err(failure)?, assignment);
        if whose.is_none() && class.is_one_student(&alone.students[0].listing, assignment) {
            let other =
                if class.students.is_empty() { "" } else { "; `--class` takes each subfolder for a student" };
            terminal::note(&format!("{label} is taken for one student's folder{other}"));
            return Ok(alone);
        }
        if class.students.is_empty() {
            return Err(Failure(format!("{label} has no subfolder for a student")));
        }
        if whose.is_none() {
            let students = count(class.students.len(), "student");
            terminal::note(&format!(
                "{label} is taken for a class of {students}; `--student` takes it for one's folder"
            ));
        }
        for name in teachers {
            terminal::note(&format!(
                "{} holds files of the assignment, and is taken for no student",
                short(&name)
            ));
        }
        Ok(class)
    }

    /// Also the names of the folders that are the teacher's.
    fn of_class(entries: Vec<(String, DirEntry)>, assignment: &Assignment) -> (Self, Vec<String>) {
        let mut class = Self { students: Vec::new(), strays: Vec::new() };
        let mut teachers = Vec::new();
        for (name, entry) in entries {
            let path = entry.path();
            match (path.is_dir(), assignment.handed_out.lies_at(&path)) {
                (false, true) => {}
                (false, false) => class.strays.push(name),
                (true, true) => teachers.push(name),
                (true, false) if path.is_symlink() => {
                    let listing = Listing::unread("The student's folder is a link, and is not followed.");
                    class.students.push(Folder { name, listing });
                }
                (true, false) => class.students.push(Folder { name, listing: Listing::of(&path) }),
            }
        }
        (class, teachers)
    }

    /// Whether what would be this class is rather one student's folder, which `whole` lists.
    fn is_one_student(&self, whole: &Listing, assignment: &Assignment) -> bool {
        let is_a_question = |folder: &Folder| {
            assignment
                .questions
                .iter()
                .any(|question| question.name.to_lowercase() == folder.name.to_lowercase())
        };
        if self.students.iter().all(is_a_question) {
            return true;
        }
        let is_stray = |file: &&File| !file.is_nested() && self.strays.contains(&file.name);
        if !whole.files.iter().filter(is_stray).any(|file| assignment.is_any_answer(file)) {
            return false;
        }
        // There are answers beside the subfolders. They are strays only if two subfolders answer the same question.
        let mut answered = BTreeSet::new();
        for folder in &self.students {
            for question in 0..assignment.questions.len() {
                let has_answer = folder.listing.files.iter().any(|file| assignment.is_answer(question, file));
                if has_answer && !answered.insert(question) {
                    return false;
                }
            }
        }
        true
    }
}
