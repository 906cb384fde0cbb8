//! Where states, arrows and labels go.

use nerode_syntax::drawing::{
    Arrow, Figure, MOST_ARROWS, MOST_STATES, Node, Note, Picture, Point, Route, Sketch, draw,
};

use super::faults::{crossings, faults, overlapping_states};
use crate::support::{examples, read};

const NONE: [&str; 0] = [];

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    /// Like a DFA over two symbols, some of whose names and labels are long.
    fn figure(&mut self, states: usize) -> Figure {
        let mut pairs: Vec<_> = (0..2 * states).map(|index| (index / 2, self.below(states))).collect();
        pairs.dedup();
        let mut figure = figure(states, pairs);
        if self.below(3) == 0 {
            figure.nodes[self.below(states)].name = "waiting_for_a_coin".into();
            figure.arrows[self.below(states)].label = "cancel, push,\nreset".into();
        }
        figure
    }
}

fn figure(states: usize, arrows: impl IntoIterator<Item = (usize, usize)>) -> Figure {
    let node = |state| Node { name: format!("q{state}"), is_start: state == 0, ..Node::default() };
    let arrow = |(from, to)| Arrow { from, to, label: "a".into(), whole_label: None };
    Figure {
        nodes: (0..states).map(node).collect(),
        arrows: arrows.into_iter().map(arrow).collect(),
        ..Figure::default()
    }
}

fn placed(mut figure: Figure, positions: &[(f64, f64)]) -> Figure {
    for (node, &(x, y)) in figure.nodes.iter_mut().zip(positions) {
        node.position = Some(Point::new(x, y));
    }
    figure
}

fn centres(picture: &Picture) -> Vec<Point> {
    picture.states.iter().map(|state| state.shape.centre).collect()
}

#[track_caller]
fn faultless(figure: &Figure) -> Picture {
    let picture = draw(figure).unwrap();
    assert_eq!(faults(figure, &picture), NONE, "{figure:?}");
    picture
}

#[test]
fn the_checker_sees_each_kind_of_fault() {
    let figure = placed(figure(4, [(0, 1), (2, 3)]), &[(0.0, 0.0), (200.0, 0.0), (0.0, 90.0), (200.0, 90.0)]);
    let mut picture = faultless(&figure);
    picture.arrows[0].label = picture.arrows[1].label;
    picture.states[2].shape.centre = Point::new(30.0, 0.0);
    let expected = [
        "the states 0 and 2 overlap",
        "arrow 0 runs through a state",
        "label 0 is on another arrow, or as near to it",
        "arrow 1 misses its states",
        "label 1 lies on a label or a note",
    ];
    assert_eq!(faults(&figure, &picture), expected);
}

#[test]
fn the_examples_are_drawn_without_fault() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples")).unwrap();
    let paths = folder.map(|entry| entry.unwrap().path()).filter(|path| path.is_file());
    let own = paths.map(|path| (path.display().to_string(), std::fs::read_to_string(&path).unwrap()));
    for (file, text) in own.chain(examples()) {
        faultless(&Figure::of(&read(&file, &text).machine, &Sketch::default()).unwrap());
    }
}

#[test]
fn random_automata_are_drawn_without_fault_and_always_alike() {
    let mut random = Random(1);
    for states in (1..=25).chain(2..=12) {
        let figure = random.figure(states);
        let picture = faultless(&figure);
        assert_eq!(picture.clashes, 0, "{figure:?}");
        if states < 8 {
            assert_eq!(picture, draw(&figure).unwrap());
        }
    }
}

#[test]
fn the_geometry_follows_from_the_routes_and_the_spots() {
    let figure = Random(2).figure(12);
    let picture = draw(&figure).unwrap();
    for (arrow, drawn) in figure.arrows.iter().zip(&picture.arrows) {
        let curve = drawn.route.curve(picture.states[arrow.from].shape, picture.states[arrow.to].shape);
        assert_eq!(curve, drawn.curve);
        let label = drawn.label.unwrap();
        let again = curve.label_box(label.spot, label.bounds.size());
        assert!((again.min - label.bounds.min).length() < 1e-6);
    }
}

#[test]
fn a_short_chain_is_a_row_and_opposite_arrows_bend_apart() {
    let picture = faultless(&figure(4, [(0, 1), (1, 2), (2, 1), (2, 3), (3, 3)]));
    assert!(centres(&picture).windows(2).all(|pair| pair[0].x < pair[1].x && pair[0].y == pair[1].y));
    let routes: Vec<Route> = picture.arrows.iter().map(|arrow| arrow.route).collect();
    assert_eq!(
        routes,
        [Route::Straight, Route::Bent(20.0), Route::Bent(20.0), Route::Straight, Route::Loop(90.0)]
    );
    assert_eq!(picture.states[0].start.as_ref().unwrap().direction, 180.0);
}

#[test]
fn long_chains_cycles_and_trees_have_no_crossing_and_fit_a_page() {
    let chain = |states| figure(states, (1..states).map(|state| (state - 1, state)));
    let cycle = |states| figure(states, (0..states).map(|state| (state, (state + 1) % states)));
    let tree = figure(15, (1..15).map(|state| ((state - 1) / 2, state)));
    for figure in [chain(13), chain(60), cycle(9), cycle(20), cycle(47), tree, figure(40, [])] {
        let picture = faultless(&figure);
        assert_eq!(crossings(&figure, &picture), 0, "{figure:?}");
        assert!(picture.bounds.size().x < 1300.0 && picture.bounds.size().y < 1000.0, "{figure:?}");
        assert!(centres(&picture).iter().all(|centre| centre.x >= centres(&picture)[0].x), "{figure:?}");
    }
}

#[test]
fn a_long_chain_winds_in_even_rows() {
    let centres = centres(&faultless(&figure(30, (1..30).map(|state| (state - 1, state)))));
    let rows: Vec<usize> = centres.chunk_by(|first, second| first.y == second.y).map(<[_]>::len).collect();
    assert_eq!(rows, [8, 8, 8, 6]);
}

#[test]
fn new_states_find_free_places_and_no_other_moves() {
    let mut random = Random(3);
    for states in 3..=14 {
        let mut figure = random.figure(states);
        let before = centres(&draw(&figure).unwrap());
        for (node, &centre) in figure.nodes.iter_mut().zip(&before).skip(1 + states / 4) {
            node.position = Some(centre + Point::new(0.25, 0.5));
        }
        let picture = draw(&figure).unwrap();
        assert_eq!(overlapping_states(&picture), NONE);
        for (node, centre) in figure.nodes.iter().zip(centres(&picture)) {
            assert_eq!(node.position.unwrap_or(centre), centre);
            assert!(centre.x > 0.0 && centre.y > 0.0);
        }
    }
    let figure = placed(figure(3, [(0, 1), (1, 2)]), &[(100.0, 100.0), (900.0, 500.0)]);
    assert_eq!(centres(&faultless(&figure))[2], Point::new(1010.0, 500.0));
}

#[test]
fn arrows_and_labels_keep_clear_of_given_states_and_notes() {
    let mut figure =
        placed(figure(3, [(0, 1), (0, 2), (1, 1)]), &[(50.0, 99.0), (150.0, 99.0), (250.0, 99.0)]);
    figure.notes.push(Note { text: "a remark\nof two lines".into(), position: Point::new(110.0, 30.0) });
    assert!(matches!(faultless(&figure).arrows[1].route, Route::Bent(..0.0)));
}

#[test]
fn one_scale_makes_room_for_long_names() {
    let mut figure = placed(figure(2, [(0, 1)]), &[(0.0, 0.0), (80.0, 0.0)]);
    assert_eq!(figure.fitting_scale(), 1.0);
    figure.nodes[1].name = "a rather long name".into();
    assert_eq!(overlapping_states(&draw(&figure).unwrap()).len(), 1);
    let scale = figure.fitting_scale();
    assert!(scale < 2.0);
    faultless(&figure.scaled(scale));
}

#[test]
fn odd_figures_are_drawn() {
    assert_eq!(draw(&Figure::default()).unwrap().states, []);
    let stacked = placed(Random(4).figure(30), &[(5.0, 5.0); 29]);
    assert_eq!(stacked.fitting_scale(), 1.0);
    let complete = figure(7, (0..49).map(|pair| (pair / 7, pair % 7)));
    let mut parts = figure(6, [(0, 1), (0, 1), (2, 1), (3, 4), (5, 5)]);
    parts.nodes[2].is_start = true;
    parts.arrows[3].label.clear();
    faultless(&parts);
    for figure in [stacked, complete] {
        let picture = draw(&figure).unwrap();
        assert!(picture.arrows.iter().flat_map(|it| it.curve.0).all(|point| point.length().is_finite()));
        assert!(picture.arrows.iter().all(|arrow| arrow.label.is_some()));
    }
}

#[test]
fn the_largest_figure_is_drawn_and_a_larger_one_refused() {
    assert_eq!(overlapping_states(&draw(&Random(5).figure(MOST_STATES)).unwrap()), NONE);
    let refusal = |figure: Figure| draw(&figure).unwrap_err().0;
    assert!(refusal(figure(MOST_STATES + 1, [])).contains("limit of 500 states"));
    assert!(refusal(figure(2, vec![(0, 1); MOST_ARROWS + 1])).contains("limit of 2,000 arrows"));
    assert!(refusal(figure(1, [(0, 1)])).contains("a state that is not drawn"));
    assert!(refusal(placed(figure(1, []), &[(f64::NAN, 0.0)])).contains("the position of `q0`"));
}
