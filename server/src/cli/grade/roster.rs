//! Who the students are: the subfolders of a folder, or that folder itself.

use std::collections::BTreeSet;
use std::fs::DirEntry;
use std::path::{Path, PathBuf};

use nerode_syntax::display::{code, count, short};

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
    /// What stands beside their folders, and may be someone's work.
    pub strays: Vec<String>,
    /// The folder that was named, with its links resolved.
    pub root: PathBuf,
}

pub struct Folder {
    pub name: String,
    /// With its links resolved.
    pub place: PathBuf,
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
        let mut whole = Folder { name, place: root.clone(), listing: Listing::of(&root) };
        let listed = whole.listing.files.len();
        whole
            .listing
            .files
            .retain(|file| !file.place.as_ref().is_ok_and(|it| assignment.handed_out.lies_at(it)));
        let has_teachers_files = whole.listing.files.len() < listed;
        let alone = Self { students: vec![whole], strays: Vec::new(), root: root.clone() };
        let note_teachers_files = || {
            if has_teachers_files {
                terminal::note(&format!(
                    "{label} holds files of the assignment, which are taken for no answers"
                ));
            }
        };
        if whose == Some(Whose::Student) {
            note_teachers_files();
            return Ok(alone);
        }
        let entries = listing::entries(&root, usize::MAX, |name| !listing::is_left_by_a_system(name));
        let (class, remarks) = Self::of_class(root, entries.map_err(failure)?, assignment);
        if whose.is_none() && class.is_one_student(&alone.students[0].listing, assignment) {
            alone.students[0].refuse_a_flat_class(&label, assignment)?;
            let other =
                if class.students.is_empty() { "" } else { "; `--class` takes each subfolder for a student" };
            terminal::note(&format!("{label} is taken for one student's folder{other}"));
            note_teachers_files();
            return Ok(alone);
        }
        match &class.students[..] {
            [] => return Err(Failure(format!("{label} has no subfolder for a student, and each needs one"))),
            [only] if whose.is_none() => only.refuse_a_flat_class(&short(&only.name), assignment)?,
            _ => {}
        }
        if whose.is_none() {
            let students = count(class.students.len(), "student");
            terminal::note(&format!(
                "{label} is taken for a class of {students}; `--student` takes it for one's folder"
            ));
        }
        for remark in remarks {
            terminal::note(&remark);
        }
        Ok(class)
    }

    /// Also why each folder that is no student's is none.
    fn of_class(
        root: PathBuf,
        entries: Vec<(String, DirEntry)>,
        assignment: &Assignment,
    ) -> (Self, Vec<String>) {
        let mut class = Self { students: Vec::new(), strays: Vec::new(), root };
        let mut remarks = Vec::new();
        for (name, entry) in entries {
            let path = entry.path();
            let is_teachers = assignment.handed_out.lies_at(&path);
            if !path.is_dir() {
                if !is_teachers && !listing::is_litter(&name) {
                    class.strays.push(name);
                }
                continue;
            }
            let listing = if path.is_symlink() {
                Listing::unread("The student's folder is a link, and is not followed.")
            } else {
                Listing::of(&path)
            };
            let why = if is_teachers {
                "holds files of the assignment"
            } else if !name.starts_with('.') {
                class.students.push(Folder { name, place: path.canonicalize().unwrap_or(path), listing });
                continue;
            } else if listing.files.iter().any(|file| assignment.may_be_an_answer(file)) {
                "is hidden"
            } else {
                continue;
            };
            remarks.push(format!("{} {why}, and is taken for no student", short(&name)));
            class.strays.push(name);
        }
        (class, remarks)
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

impl Folder {
    /// Canvas exports a whole class as one folder, with each student's name before the file's.
    fn refuse_a_flat_class(&self, label: &str, assignment: &Assignment) -> Result<(), Failure> {
        let files = &self.listing.files;
        let mut prefixed = files.iter().filter_map(|file| {
            let mut prefixes =
                assignment.sought.iter().filter_map(|it| it.pattern.before_the_name(file.last_part()));
            Some((prefixes.find(|prefix| !prefix.is_empty())?, file))
        });
        let Some((prefix, first)) = prefixed.next() else { return Ok(()) };
        let Some((_, second)) = prefixed.find(|(other, _)| *other != prefix) else { return Ok(()) };
        let message = format!(
            "{label} seems to hold the files of several students, such as {} and {}; each student needs a folder, \
             with files that are named after the questions. `--student` says that they are all one's",
            code(&first.name),
            code(&second.name)
        );
        if files.iter().any(|file| assignment.is_any_answer(file)) {
            terminal::note(&message);
            return Ok(());
        }
        Err(Failure(message))
    }
}
