//! A picture that needs no other file, font or script.
//!
//! Its colours are attributes, which any rule of a page that holds it overrides. It brings its own paper, so it is
//! readable on any background.

use quick_xml::escape::escape;

use crate::drawing::{
    Curve, FONT_SIZE, Figure, LINE_HEIGHT, Picture, Point, RING, Rect, Shape, Sketch, draw,
};
use crate::model::{Machine, kind_noun};
use crate::reading::{Dialect, Format, Sketched, Written};
use crate::text::Refusal;
use crate::text::display::{count, list, printable};

pub(crate) const FORMAT: Format = Format::of(&Dialect {
    sketched: Sketched::PositionsAndNotes,
    holds_outputs: true,
    ..Dialect::new("svg", &["svg"], write)
});

const MARGIN: f64 = 12.0;
/// From the middle of a line of text to its baseline.
const BASELINE: f64 = 0.34 * FONT_SIZE;
/// `:root` leaves the colours to the page when the picture stands inline in one.
const DARK: &str = "@media (prefers-color-scheme: dark) { .nerode:root { color: #e6edf3 } \
                    .nerode:root .paper { fill: #1f1f1f } .nerode:root .disc { fill: #2b3138 } }";

fn write(machine: &Machine, sketch: &Sketch) -> Result<Written, Refusal> {
    let figure = Figure::of(machine, sketch)?;
    let scale = figure.fitting_scale();
    let figure = figure.scaled(scale);
    let mut written = Written::from(svg(&figure, &draw(&figure)?));
    if figure.arrows.iter().any(|arrow| arrow.whole_label.is_some()) {
        written.notes.push("long labels are cut short, and show whole under the pointer".into());
    }
    Ok(written)
}

/// `picture` is what [`draw`] made of `figure`.
pub fn svg(figure: &Figure, picture: &Picture) -> String {
    let frame = picture.bounds.grown(MARGIN);
    let x = frame.min.x.floor();
    let y = frame.min.y.floor();
    let width = frame.max.x.ceil() - x;
    let height = frame.max.y.ceil() - y;
    let mut text = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"nerode\" role=\"img\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"{x} {y} {width} {height}\" color=\"#1f2328\" fill=\"currentColor\" stroke-width=\"1.3\" \
         font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" font-size=\"{FONT_SIZE}\" \
         text-anchor=\"middle\">\n"
    );
    text += &format!("<title>{}</title>\n<style>{DARK}</style>\n", escaped(&title(figure)));
    text += &format!(
        "<rect class=\"paper\" x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"6\" fill=\"#fff\"/>\n"
    );
    for (note, &bounds) in figure.notes.iter().zip(&picture.notes) {
        let lines = lines(&note.text, "text", bounds.min.x, bounds);
        text += &format!("<g class=\"note\" text-anchor=\"start\" opacity=\"0.75\">{lines}</g>\n");
    }
    for (arrow, drawn) in figure.arrows.iter().zip(&picture.arrows) {
        let label = drawn.label.map(|it| lines(&arrow.label, "label", it.bounds.centre().x, it.bounds));
        let tooltip = arrow.whole_label.as_ref().map_or(String::new(), |whole| {
            format!("<title>{}</title>", whole.lines().map(escaped).collect::<Vec<_>>().join("&#10;"))
        });
        text += &format!(
            "<g class=\"edge\" data-from=\"{}\" data-to=\"{}\">{tooltip}{}{}</g>\n",
            escaped(&figure.nodes[arrow.from].name),
            escaped(&figure.nodes[arrow.to].name),
            line(&drawn.curve, drawn.head),
            label.unwrap_or_default()
        );
    }
    for (node, state) in figure.nodes.iter().zip(&picture.states) {
        let shape = state.shape;
        let mut classes = String::from("state");
        let mut parts = outline(shape, "disc", "#f3f6fa");
        if node.is_accepting {
            classes += " accepting";
            parts += &outline(Shape { radius: shape.radius - RING, ..shape }, "ring", "none");
        }
        if let Some(start) = &state.start {
            classes += " start";
            parts += &line(&start.curve, start.head);
        }
        parts += &lines(&node.text(), "name", shape.centre.x, shape.bounds());
        text += &format!("<g class=\"{classes}\" data-name=\"{}\">{parts}</g>\n", escaped(&node.name));
    }
    text + "</svg>\n"
}

fn title(figure: &Figure) -> String {
    let starts = figure.nodes.iter().filter(|node| node.is_start).collect::<Vec<_>>();
    let accepting = figure.nodes.iter().filter(|node| node.is_accepting).collect::<Vec<_>>();
    let what = figure.kind.map_or("An automaton".into(), |kind| format!("A {}", kind_noun(kind)));
    let mut title = format!("{what} with {}.", count(figure.nodes.len(), "state"));
    let accepting = figure.kind.is_none().then_some(("Accepting", accepting));
    for (heading, nodes) in [("Start", starts)].into_iter().chain(accepting) {
        let names = list(nodes.iter().map(|node| node.name.clone()), 8);
        title += &format!(" {heading}: {}.", if nodes.is_empty() { "none" } else { &names });
    }
    title
}

/// As the text of an element or an attribute, in XML or HTML.
pub fn escaped(text: &str) -> String {
    // XML has no way to write these two.
    escape(printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")).into()
}

fn rounded(pixels: f64) -> f64 {
    // Adding zero turns -0 into 0.
    (pixels * 10.0).round() / 10.0 + 0.0
}

fn pair(point: Point) -> String {
    format!("{},{}", rounded(point.x), rounded(point.y))
}

fn line(curve: &Curve, head: [Point; 3]) -> String {
    let [first, second, third, last] = curve.shaft().0.map(pair);
    let [tip, left, right] = head.map(pair);
    format!(
        "<path class=\"line\" d=\"M{first} C{second} {third} {last}\" fill=\"none\" stroke=\"currentColor\"/>\
         <path class=\"head\" d=\"M{tip} L{left} {right}Z\"/>"
    )
}

fn outline(shape: Shape, class: &str, fill: &str) -> String {
    let radius = shape.radius;
    let corner = shape.bounds().min;
    let element = if shape.stretch == 0.0 {
        format!("circle cx=\"{}\" cy=\"{}\" r=\"{radius}\"", rounded(shape.centre.x), rounded(shape.centre.y))
    } else {
        let size = format!("width=\"{}\" height=\"{}\"", 2.0 * shape.half_width(), 2.0 * radius);
        format!("rect x=\"{}\" y=\"{}\" {size} rx=\"{radius}\"", rounded(corner.x), rounded(corner.y))
    };
    format!("<{element} class=\"{class}\" fill=\"{fill}\" stroke=\"currentColor\"/>")
}

/// The lines of `text`, at `x`, and halfway up `bounds`.
fn lines(text: &str, class: &str, x: f64, bounds: Rect) -> String {
    let first = bounds.centre().y - (text.lines().count() as f64 - 1.0) * LINE_HEIGHT / 2.0 + BASELINE;
    let line = |(index, line): (usize, &str)| {
        let y = rounded(first + index as f64 * LINE_HEIGHT);
        let line = escaped(&line.replace('\t', " "));
        format!("<text class=\"{class}\" x=\"{}\" y=\"{y}\">{line}</text>", rounded(x))
    };
    text.lines().enumerate().map(line).collect()
}
