//! Seeded automata of six shapes, written in three forms, and in two as Mealy machines.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use crate::shell::{Result, target_dir};

pub const NAMES: [&str; 6] = ["random", "wide", "redundant", "chain", "fibonacci", "trie"];

const LETTERS: usize = 26;
const COPIES: usize = 10;

/// SplitMix64, so that every machine measures the same files.
pub struct Dice(pub u64);

impl Dice {
    pub fn roll(&mut self, sides: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % sides as u64) as usize
    }
}

/// State 0 starts. `targets` has `width` cells for each state.
struct Table {
    width: usize,
    targets: Vec<Option<u32>>,
    accepting: Vec<bool>,
}

/// Complete, and reachable: each new state takes a free cell of an earlier one.
fn random(size: usize, width: usize, dice: &mut Dice) -> Table {
    let mut targets: Vec<_> = (0..size * width).map(|_| Some(dice.roll(size) as u32)).collect();
    let mut free: Vec<usize> = (0..width).collect();
    for state in 1..size {
        targets[free.swap_remove(dice.roll(free.len()))] = Some(state as u32);
        free.extend(state * width..(state + 1) * width);
    }
    Table { width, targets, accepting: (0..size).map(|_| dice.roll(2) == 0).collect() }
}

/// Ten copies of a random automaton, each transition shuffling the copies.
fn redundant(size: usize, dice: &mut Dice) -> Table {
    let base = random(size / COPIES, 2, dice);
    let states = base.accepting.len();
    let cells = base.targets.len();
    let mut targets = vec![None; cells * COPIES];
    for (cell, target) in base.targets.iter().enumerate() {
        let mut copies: Vec<usize> = (0..COPIES).collect();
        for copy in 0..COPIES {
            let other = copies.swap_remove(dice.roll(copies.len()));
            targets[copy * cells + cell] = target.map(|target| target + (other * states) as u32);
        }
    }
    Table { width: 2, targets, accepting: base.accepting.repeat(COPIES) }
}

/// Moore's worst case: a path whose last state accepts and loops.
fn chain(size: usize) -> Table {
    let targets = (1..=size).map(|next| Some(next.min(size - 1) as u32)).collect();
    Table { width: 1, targets, accepting: (1..=size).map(|next| next == size).collect() }
}

/// Hopcroft's worst case: a cycle that accepts along the Fibonacci word nearest to `size` in length.
fn fibonacci(size: usize) -> Table {
    let mut short = vec![false];
    let mut long = vec![false, true];
    while long.len() < size {
        (long, short) = ([&long[..], &short].concat(), long);
    }
    let accepting = if size - short.len() < long.len() - size { short } else { long };
    Table {
        width: 1,
        targets: (1..=accepting.len()).map(|next| Some((next % accepting.len()) as u32)).collect(),
        accepting,
    }
}

/// A dictionary of made-up words that share their endings.
fn trie(size: usize, dice: &mut Dice) -> Table {
    let pick = |dice: &mut Dice, letters: &[u8]| letters[dice.roll(letters.len())];
    let mut table = Table { width: LETTERS, targets: vec![None; LETTERS], accepting: vec![false] };
    while table.accepting.len() < size {
        let syllables = 1 + dice.roll(4);
        let mut word: Vec<u8> = (0..syllables)
            .flat_map(|_| [pick(dice, b"bcdfghjklmnpqrstvwxyz"), pick(dice, b"aeiou")])
            .collect();
        word.extend(["", "s", "ed", "er", "ing", "ly", "ness", "tion"][dice.roll(8)].bytes());
        let mut state = 0;
        for letter in word {
            let new = table.accepting.len();
            state = *table.targets[state * LETTERS + usize::from(letter - b'a')].get_or_insert(new as u32)
                as usize;
            if state == new {
                table.targets.extend([None; LETTERS]);
                table.accepting.push(false);
            }
        }
        table.accepting[state] = true;
    }
    table
}

impl Table {
    fn write(&self, form: &str, out: &mut impl Write) -> io::Result<()> {
        let rows = || self.targets.chunks(self.width).enumerate();
        let mut edges = rows().flat_map(|(state, row)| {
            row.iter().zip('a'..).filter_map(move |(target, symbol)| Some((state, symbol, (*target)?)))
        });
        let mut accepting = (0..self.accepting.len()).filter(|&state| self.accepting[state]);
        let output = |target: u32| u8::from(self.accepting[target as usize]);
        match form {
            "mealy-edges" => {
                write!(out, "kind: mealy\nstart: q0")?;
                edges.try_for_each(|(state, symbol, target)| {
                    write!(out, "\nq{state} {symbol} / {} -> q{target}", output(target))
                })
            }
            "att" => {
                edges.try_for_each(|(state, symbol, target)| {
                    writeln!(out, "{state}\t{target}\t{symbol}\t{symbol}")
                })?;
                accepting.try_for_each(|state| writeln!(out, "{state}"))
            }
            "edges" => {
                write!(out, "start: q0\naccept:")?;
                accepting.try_for_each(|state| write!(out, " q{state}"))?;
                edges.try_for_each(|(state, symbol, target)| write!(out, "\nq{state} {symbol} -> q{target}"))
            }
            _ => {
                let is_mealy = form == "mealy-table";
                if is_mealy {
                    writeln!(out, "kind: mealy")?;
                }
                ('a'..).take(self.width).try_for_each(|symbol| write!(out, " {symbol}"))?;
                rows().try_for_each(|(state, row)| {
                    let start = if state == 0 { "-> " } else { "" };
                    let accept = if self.accepting[state] && !is_mealy { "* " } else { "" };
                    write!(out, "\n{start}{accept}q{state}")?;
                    row.iter().try_for_each(|target| match target {
                        Some(target) if is_mealy => write!(out, " q{target}/{}", output(*target)),
                        Some(target) => write!(out, " q{target}"),
                        None => write!(out, " -"),
                    })
                })
            }
        }
    }
}

pub fn folder() -> Result<PathBuf> {
    let folder = target_dir()?.join("bench");
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// The file of a family, written once. `wide` has a tenth of the states, over 26 symbols.
pub fn file(family: &str, size: usize, form: &str) -> Result<PathBuf> {
    let path =
        folder()?.join(format!("{family}-{size}-{form}.{}", if form == "att" { "att" } else { "dfa" }));
    if !path.exists() {
        let dice = &mut Dice(1);
        let table = match family {
            "random" => random(size, 2, dice),
            "wide" => random(size / 10, LETTERS, dice),
            "redundant" => redundant(size, dice),
            "chain" => chain(size),
            "fibonacci" => fibonacci(size),
            _ => trie(size, dice),
        };
        let partial = path.with_extension("part");
        let mut out = BufWriter::new(File::create(&partial)?);
        table.write(form, &mut out)?;
        out.flush()?;
        fs::rename(partial, &path)?;
    }
    Ok(path)
}
