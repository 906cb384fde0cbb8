//! What the other symbols of an alphabet say about a doubtful one. Among `0` and `1`, an `e` is probably ε and
//! an `O` a slip; among twenty-five letters they are letters.

use foldhash::{HashMap, HashSet};

use crate::text::notation::{is_invisible, lone_character};

/// Exercises seldom have more symbols than this.
const MOST_TEXTBOOK_SYMBOLS: usize = 4;
/// This many letters besides `a b c x y z` show that the automaton spells words.
const FEWEST_SPELLING_LETTERS: usize = 3;

#[derive(Default)]
pub(crate) struct Alphabet<'a> {
    /// In the order given.
    names: Vec<&'a str>,
    set: HashSet<&'a str>,
    digits: usize,
    ascii_letters: usize,
    other_letters: usize,
    spelling_letters: usize,
    punctuation: usize,
    words: usize,
}

impl<'a> FromIterator<&'a str> for Alphabet<'a> {
    fn from_iter<I: IntoIterator<Item = &'a str>>(names: I) -> Self {
        let mut alphabet = Self::default();
        for name in names {
            if !alphabet.set.insert(name) {
                continue;
            }
            alphabet.names.push(name);
            match lone_character(name) {
                None => alphabet.words += 1,
                Some('0'..='9') => alphabet.digits += 1,
                Some(letter) if letter.is_ascii_alphabetic() => {
                    alphabet.ascii_letters += 1;
                    alphabet.spelling_letters += usize::from(!"abcexyzABCEXYZ".contains(letter));
                }
                Some(letter) if letter.is_alphanumeric() => alphabet.other_letters += 1,
                Some(_) => alphabet.punctuation += 1,
            }
        }
        alphabet
    }
}

impl<'a> Alphabet<'a> {
    pub fn has(&self, name: &str) -> bool {
        self.set.contains(name)
    }

    pub fn names(&self) -> &[&'a str] {
        &self.names
    }

    /// The number of symbols that are one character.
    pub fn characters(&self) -> usize {
        self.names.len() - self.words
    }

    /// Whether it is a few letters or digits, with at most one odd symbol among them.
    pub fn is_from_textbook(&self) -> bool {
        let plain = self.digits + self.ascii_letters + self.other_letters;
        (1..=MOST_TEXTBOOK_SYMBOLS).contains(&plain) && self.punctuation + self.words <= 1
    }

    /// Whether the ASCII letter `letter` has company that makes it a letter like any other.
    pub fn explains_letter(&self, letter: char) -> bool {
        let before = char::from(letter as u8 - 1).to_string();
        let is_exponent = letter.eq_ignore_ascii_case(&'e') && (self.has(".") || self.digits == 10);
        self.spelling_letters >= FEWEST_SPELLING_LETTERS || self.has(&before) || is_exponent
    }

    /// Whether it has several letters beyond ASCII, so that one more is no surprise.
    pub fn is_in_another_script(&self) -> bool {
        self.other_letters > 2
    }

    /// Each symbol that looks like another, with that other. Of each pair, the odd one out comes first.
    pub fn lookalikes(&self) -> Vec<(&'a str, &'a str)> {
        let mut pairs = self.letters_for_digits();
        if self.names.iter().all(|name| name.is_ascii()) {
            return pairs;
        }
        let mut by_look: HashMap<String, &str> = HashMap::default();
        let ascii = self.names.iter().filter(|name| name.is_ascii());
        let others = self.names.iter().filter(|name| !name.is_ascii());
        let mut mixed = Vec::new();
        for &name in ascii.chain(others) {
            let first = *by_look.entry(look_of(name)).or_insert(name);
            if first != name && !name.is_ascii() {
                mixed.push((name, first));
            }
        }
        let is_letter = |name: &str| lone_character(name).is_some_and(char::is_alphabetic);
        let twins = mixed.iter().filter(|(odd, usual)| is_letter(odd) && usual.is_ascii()).count();
        for (odd, usual) in mixed {
            if !is_letter(odd) || !usual.is_ascii() || self.other_letters <= twins {
                pairs.push((odd, usual));
            } else if is_letter(usual) && self.ascii_letters <= twins {
                pairs.push((usual, odd));
            }
        }
        pairs
    }

    fn letters_for_digits(&self) -> Vec<(&'a str, &'a str)> {
        let twins = [("O", "0"), ("o", "0"), ("l", "1"), ("I", "1")];
        let pairs: Vec<_> =
            twins.into_iter().filter(|(letter, digit)| self.has(letter) && self.has(digit)).collect();
        if self.ascii_letters <= pairs.len() + 1 { pairs } else { Vec::new() }
    }
}

/// The same for two names that are drawn alike, by Unicode's table of confusable characters.
fn look_of(name: &str) -> String {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    let narrow = |character: char| match character {
        '！'..='～' => char::from_u32(character as u32 - FULL_WIDTH_OFFSET).unwrap_or(character),
        _ => character,
    };
    let visible: String = name.chars().filter(|&character| !is_invisible(character)).map(narrow).collect();
    unicode_security::skeleton(&visible).collect()
}

/// Says which character `odd` has that `usual` lacks, since the eye cannot.
pub(crate) fn difference(odd: &str, usual: &str) -> String {
    match odd.chars().find(|&character| !usual.contains(character)) {
        Some(letter) if letter.is_ascii_alphabetic() && usual.is_ascii() => "a letter".into(),
        Some(character) if lone_character(odd).is_some() => format!("U+{:04X}", u32::from(character)),
        Some(character) => format!("with U+{:04X}", u32::from(character)),
        None => "spelled otherwise".into(),
    }
}
