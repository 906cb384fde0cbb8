//! How an answer is drawn, and which files have their states at the very same places.

use std::collections::{BTreeSet, HashMap};

use nerode_syntax::drawing::{Figure, Point, Sketch};
use nerode_syntax::{Format, Machine, ReadOptions, Source, print};

use super::answer::Likeness;
use super::{Seat, Student};

/// A larger picture is illegible beside its feedback, and slow to lay out.
const MOST_STATES_DRAWN: usize = 40;
const MOST_ARROWS_DRAWN: usize = 100;
const MOST_CHARACTERS_SHOWN: usize = 2_000;
/// One place can be the same by chance.
const FEWEST_PLACES: usize = 2;
/// In pixels. TikZ's coordinates are typed, and everyone types the same round ones.
const HALF_A_CENTIMETRE: f64 = 20.0;
/// Of a group of files, so many are laid out afresh to see whether Nerode placed them.
const MOST_LAYOUTS_TRIED: usize = 3;

/// The places of a drawing's states, whatever those are called. They are in hundredths of a pixel.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Coordinates(BTreeSet<[i64; 2]>);

#[derive(PartialEq)]
pub(super) struct Drawing {
    coordinates: Coordinates,
    format: Format,
    /// `None` if it is too large to be laid out again.
    machine: Option<Machine>,
}

impl Coordinates {
    pub fn of(sketch: &Sketch) -> Self {
        let place = |point: &Point| [point.x, point.y].map(|pixels| (pixels * 100.0).round() as i64);
        Self(sketch.positions.iter().flatten().map(place).collect())
    }

    pub fn add(&mut self, other: Self) {
        self.0.extend(other.0);
    }
}

impl Drawing {
    pub fn of(source: &Source, sketch: &Sketch) -> Option<Self> {
        let coordinates = Coordinates::of(sketch);
        let is_round =
            |point: &Point| [point.x, point.y].iter().all(|it| it.round() % HALF_A_CENTIMETRE == 0.0);
        let is_typed =
            source.format.endings().contains(&"tikz") && sketch.positions.iter().flatten().all(is_round);
        if coordinates.0.len() < FEWEST_PLACES || is_typed {
            return None;
        }
        let machine = is_small(&source.machine).then(|| source.machine.clone());
        Some(Self { coordinates, format: source.format, machine })
    }

    /// Whether `nerode convert` puts the states just there.
    fn is_our_own_layout(&self) -> bool {
        let Some(Ok(written)) = self.machine.as_ref().map(|machine| print(machine, self.format)) else {
            return false;
        };
        let fresh =
            Source::read(written.text, ReadOptions { format: Some(self.format), ..ReadOptions::default() });
        Coordinates::of(&fresh.sketch()) == self.coordinates
    }
}

/// The groups of files, of at least two students each, that have the same coordinates. The places in the teacher's
/// own files, `handed_out`, are no evidence.
pub fn identical_drawings(students: &[Student], handed_out: &Coordinates) -> Vec<Vec<Seat>> {
    let mut alike: HashMap<&Coordinates, Vec<(Seat, &Drawing)>> = HashMap::new();
    for (student, Student { answers, .. }) in students.iter().enumerate() {
        for (question, answer) in answers.iter().enumerate() {
            if let Some(drawing) = &answer.drawing {
                alike.entry(&drawing.coordinates).or_default().push((Seat { student, question }, drawing));
            }
        }
    }
    let mut groups: Vec<Vec<Seat>> = Vec::new();
    for (coordinates, files) in alike {
        let is_shared = files.iter().any(|(seat, _)| seat.student != files[0].0.student);
        let is_their_own = coordinates.0.difference(&handed_out.0).count() >= FEWEST_PLACES;
        let mut tried: Vec<&Drawing> =
            files.iter().take(MOST_LAYOUTS_TRIED).map(|&(_, drawing)| drawing).collect();
        tried.dedup();
        let is_laid_out = || tried.iter().any(|drawing| drawing.is_our_own_layout());
        if is_shared && is_their_own && !is_laid_out() {
            groups.push(files.iter().map(|&(seat, _)| seat).collect());
        }
    }
    groups.sort_unstable();
    groups
}

fn is_small(machine: &Machine) -> bool {
    let automaton = &machine.automaton;
    automaton.state_count() <= MOST_STATES_DRAWN
        && automaton.edge_count() <= MOST_STATES_DRAWN * MOST_ARROWS_DRAWN
}

pub(super) fn likeness(source: &Source, sketch: Sketch) -> Likeness {
    if source.format.keeps_only_the_language() || source.format.is_grammar() {
        return Likeness::Text(as_written(source));
    }
    let too_large = Likeness::TooLarge { states: source.definitions.len() };
    if source.definitions.len() > MOST_STATES_DRAWN {
        return too_large;
    }
    let folded = source.machine.outputs.is_none().then(|| source.with_words_as_symbols());
    let machine = folded.as_ref().unwrap_or(&source.machine);
    // States that lie on top of each other, or out of reach, get a fresh layout.
    let are_apart = Coordinates::of(&sketch).0.len() == sketch.positions.iter().flatten().count();
    let as_drawn = Figure::of(machine, &Sketch { notes: Vec::new(), ..sketch }).ok().filter(|_| are_apart);
    let figure = as_drawn.or_else(|| Figure::of(machine, &Sketch::default()).ok());
    figure.filter(|figure| figure.arrows.len() <= MOST_ARROWS_DRAWN).map_or(too_large, Likeness::Figure)
}

fn as_written(source: &Source) -> String {
    let expression = source.definitions.first().copied().filter(|_| source.format.keeps_only_the_language());
    let span = expression.or(source.place().map(|place| place.extent)).unwrap_or(source.whole());
    let text = source.text()[span.range()].trim();
    match text.char_indices().nth(MOST_CHARACTERS_SHOWN) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.into(),
    }
}
