//! The answers' pictures. One that several answers share is laid out once, and stands in the page once.

use std::collections::{BTreeMap, HashMap};

use nerode_syntax::drawing::{Figure, draw};
use nerode_syntax::svg;

use crate::reports::grade::answer::Likeness;
use crate::reports::grade::{Gradebook, Seat};

pub struct Figures<'a> {
    pub distinct: Vec<&'a Figure>,
    /// For each of those, how many answers have it.
    uses: Vec<usize>,
    index_of: BTreeMap<Seat, usize>,
}

pub struct Svg {
    element: String,
    width: String,
    height: String,
}

pub(super) struct Gallery<'a> {
    figures: &'a Figures<'a>,
    pictures: &'a [Option<Svg>],
}

impl<'a> Figures<'a> {
    pub fn of(book: &'a Gradebook) -> Self {
        let mut figures = Self { distinct: Vec::new(), uses: Vec::new(), index_of: BTreeMap::new() };
        let mut known = HashMap::new();
        for seat in book.seats() {
            let Some(Likeness::Figure(figure)) = &book.answer(seat).likeness else { continue };
            let index = *known.entry(key(figure)).or_insert(figures.distinct.len());
            if index == figures.distinct.len() {
                figures.distinct.push(figure);
                figures.uses.push(0);
            }
            figures.uses[index] += 1;
            figures.index_of.insert(seat, index);
        }
        figures
    }

    pub(super) fn gallery(&'a self, pictures: &'a [Option<Svg>]) -> Gallery<'a> {
        Gallery { figures: self, pictures }
    }
}

/// The same for equal drawings, in whatever order their files list the states. A figure has floats, and so no hash.
fn key(figure: &Figure) -> String {
    let mut order: Vec<usize> = (0..figure.nodes.len()).collect();
    order.sort_by_key(|&node| &figure.nodes[node].name);
    let mut sorted = figure.restricted(&order);
    sorted.arrows.sort_by_key(|arrow| (arrow.from, arrow.to));
    format!("{sorted:?}")
}

impl Svg {
    pub fn of(figure: &Figure) -> Option<Self> {
        let figure = figure.clone().scaled(figure.fitting_scale());
        let text = svg(&figure, &draw(&figure).ok()?);
        let attribute = |start: &str| Some(text.split_once(start)?.1.split_once('"')?.0.to_owned());
        // The page has the colours, and thousands of style sheets would slow a browser down.
        let (before, rest) = text.split_once("<style>")?;
        let (_, behind) = rest.split_once("</style>\n")?;
        Some(Self {
            element: [before, behind].concat(),
            width: attribute(" width=\"")?,
            height: attribute(" height=\"")?,
        })
    }
}

impl Gallery<'_> {
    /// The pictures that are used more than once.
    pub fn definitions(&self) -> String {
        let mut text = String::from("<svg class=\"shared\" aria-hidden=\"true\"><defs>\n");
        for (index, picture) in self.pictures.iter().enumerate() {
            if let Some(picture) = picture.as_ref().filter(|_| self.figures.uses[index] > 1) {
                text += &format!("<g id=\"d{index}\">{}</g>\n", picture.element);
            }
        }
        text + "</defs></svg>\n"
    }

    pub fn picture(&self, seat: Seat) -> Option<String> {
        let index = *self.figures.index_of.get(&seat)?;
        let Svg { element, width, height } = self.pictures[index].as_ref()?;
        if self.figures.uses[index] == 1 {
            return Some(element.clone());
        }
        Some(format!(
            "<svg role=\"img\" aria-label=\"The automaton\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\"><use href=\"#d{index}\"/></svg>"
        ))
    }
}
