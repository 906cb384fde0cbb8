//! The names of states or symbols, by id, in one string.

use std::hash::BuildHasher;
use std::sync::OnceLock;

use hashbrown::HashTable;

/// Distinct names, numbered from zero. The table that finds a name is built when it is first needed, which
/// on the way from a keystroke to its diagnostics is never.
///
/// Offsets are `u32`. Names that are read fit because the text does, and those that are made of other names
/// because they come through [`Names::described`].
#[derive(Clone, Debug, Default)]
pub struct Names {
    text: String,
    ends: Vec<u32>,
    /// How many names, from the first on, have at most one character.
    single_characters: usize,
    index: OnceLock<HashTable<u32>>,
    hasher: foldhash::fast::RandomState,
}

fn slice<'a>(text: &'a str, ends: &[u32], id: u32) -> &'a str {
    let start = id.checked_sub(1).map_or(0, |before| ends[before as usize]);
    &text[start as usize..ends[id as usize] as usize]
}

fn is_single_character(name: &str) -> bool {
    name.chars().nth(1).is_none()
}

/// Leaves room within `u32` for the suffixes that make equal descriptions differ.
const MOST_DESCRIBED_BYTES: usize = 1 << 30;

impl Names {
    /// `prefix` followed by 0, 1, 2 and so on.
    pub fn numbered(prefix: &str, count: usize) -> Self {
        let mut names = Self::default();
        let mut digits = itoa::Buffer::new();
        names.text.reserve(count * (prefix.len() + digits.format(count).len()));
        names.ends.reserve(count);
        // Ten names share all but their last digit, so a number is formatted once for each ten.
        for tens in 0..count.div_ceil(10) {
            let stem = [prefix, if tens == 0 { "" } else { digits.format(tens) }].concat();
            for last in ('0'..='9').take(count - tens * 10) {
                names.text.push_str(&stem);
                names.text.push(last);
                names.ends.push(names.text.len() as u32);
            }
        }
        names.single_characters = names.iter().take_while(|name| is_single_character(name)).count();
        names
    }

    /// States that are called after what they stand for. If that takes more than `most_bytes` in all, they are
    /// numbered instead: nobody reads such names.
    pub fn described(descriptions: impl ExactSizeIterator<Item = String>, most_bytes: usize) -> Self {
        let count = descriptions.len();
        let mut names = Self::default();
        for description in descriptions {
            if names.bytes() + description.len() > most_bytes.min(MOST_DESCRIBED_BYTES) {
                return Self::numbered("q", count);
            }
            names.push_unused(&description);
        }
        names
    }

    /// The names whose ids pass the test, numbered afresh.
    pub(crate) fn filtered(&self, keeps: impl Fn(u32) -> bool) -> Self {
        let mut names = Self::default();
        for id in (0..self.len() as u32).filter(|&id| keeps(id)) {
            names.push(self.get(id));
        }
        names
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Of all the names together.
    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    #[inline]
    pub fn get(&self, id: u32) -> &str {
        slice(&self.text, &self.ends, id)
    }

    /// The length of the longest name, in bytes.
    pub(crate) fn longest(&self) -> usize {
        let later = self.ends.windows(2).map(|pair| pair[1] - pair[0]);
        later.chain(self.ends.first().copied()).max().unwrap_or(0) as usize
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len() as u32).map(|id| self.get(id))
    }

    pub(crate) fn are_all_numbers(&self) -> bool {
        self.text.bytes().all(|byte| byte.is_ascii_digit())
    }

    pub(crate) fn are_all_single_characters(&self) -> bool {
        self.single_characters == self.len()
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        let index = self.index.get_or_init(|| {
            let mut index = HashTable::with_capacity(self.len());
            let hash = |id: &u32| self.hasher.hash_one(self.get(*id));
            for id in 0..self.len() as u32 {
                index.insert_unique(hash(&id), id, hash);
            }
            index
        });
        index.find(self.hasher.hash_one(name), |&id| self.get(id) == name).copied()
    }

    /// The id of `name`, which is added if it is new.
    pub fn intern(&mut self, name: &str) -> u32 {
        self.find(name).unwrap_or_else(|| self.push(name))
    }

    /// `wanted`, or if that is taken, the first free one of `wanted_2`, `wanted_3` and so on.
    pub fn unused(&self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        for attempt in 2.. {
            if self.find(&name).is_none() {
                break;
            }
            name = format!("{wanted}_{attempt}");
        }
        name
    }

    /// Adds `wanted`, changed as little as it takes to be new.
    pub fn push_unused(&mut self, wanted: &str) -> u32 {
        // The id is tried as a suffix first, so that many equal names do not each count up from two.
        let name = if self.find(wanted).is_none() {
            wanted
        } else {
            &self.unused(&format!("{wanted}_{}", self.len()))
        };
        self.push(name)
    }

    /// Forgets all but the first `count` names, in a time that follows those forgotten.
    pub fn truncate(&mut self, count: usize) {
        for id in count as u32..self.len() as u32 {
            let hash = self.hasher.hash_one(self.get(id));
            if let Some(index) = self.index.get_mut()
                && let Ok(entry) = index.find_entry(hash, |&other| other == id)
            {
                entry.remove();
            }
        }
        self.ends.truncate(count);
        self.text.truncate(self.ends.last().map_or(0, |&end| end as usize));
        self.single_characters = self.single_characters.min(count);
    }

    /// Adds a name that the caller knows to be new.
    #[inline]
    pub(crate) fn push(&mut self, name: &str) -> u32 {
        self.text.push_str(name);
        self.ends.push(self.text.len() as u32);
        let id = self.len() as u32 - 1;
        if self.single_characters == id as usize && is_single_character(self.get(id)) {
            self.single_characters += 1;
        }
        if let Some(index) = self.index.get_mut() {
            let hash = |id: &u32| self.hasher.hash_one(slice(&self.text, &self.ends, *id));
            index.insert_unique(hash(&id), id, hash);
        }
        id
    }

    #[inline]
    pub(crate) fn push_numbered(&mut self, prefix: &str, number: u32) {
        self.text.push_str(prefix);
        self.push(itoa::Buffer::new().format(number));
    }
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text && self.ends == other.ends
    }
}

/// Repeats are dropped.
impl<S: AsRef<str>> FromIterator<S> for Names {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        let mut all = Self::default();
        for name in names {
            all.intern(name.as_ref());
        }
        all
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn truncating_takes_back_what_was_added() {
        let mut names = Names::from_iter(["a", "é", "long", "b"]);
        assert!(!names.are_all_single_characters());
        names.truncate(2);
        assert!(names == Names::from_iter(["a", "é"]) && names.are_all_single_characters());
        assert_eq!([names.find("é"), names.find("long"), names.find("b")], [Some(1), None, None]);
        assert_eq!(names.intern("b"), 2);
    }

    #[test]
    fn descriptions_that_are_too_long_give_way_to_numbers() {
        let descriptions = || ["left", "right"].map(String::from).into_iter();
        assert_eq!(Names::described(descriptions(), 9), Names::from_iter(["left", "right"]));
        assert_eq!(Names::described(descriptions(), 8), Names::from_iter(["q0", "q1"]));
    }
}
