//! Both sides, drawn so that two versions of one automaton look alike.

use std::collections::HashSet;

use nerode_syntax::Refusal;

use crate::analysis::Analysis;
use crate::reports::panel::diagram;
use crate::reports::panel::picture::{Picture, PictureParams, Placed, picture};

/// Where no positions are given for the first, it takes those of the second if the two share most arrows.
pub fn pictures<'a>(
    analyses: [&'a Analysis; 2],
    [mut first_params, second_params]: [PictureParams; 2],
) -> [Result<Picture<'a>, Refusal>; 2] {
    let second = picture(analyses[1], &second_params);
    if let Ok(second) = &second
        && first_params.positions.as_ref().is_none_or(Vec::is_empty)
        && resembles(analyses[0], first_params.around.as_deref(), second)
    {
        let placed = second.diagram.states.iter().zip(&second.shapes);
        let placed = placed.map(|(state, shape)| Placed { state: state.name.into(), x: shape.x, y: shape.y });
        first_params.positions = Some(placed.collect());
    }
    [picture(analyses[0], &first_params), second]
}

/// Names alone do not tell: unrelated machines call their states `s0`, `s1` and so on.
fn resembles(analysis: &Analysis, around: Option<&str>, other: &Picture) -> bool {
    let Some(Ok(own)) = analysis.facts().map(|facts| diagram(analysis, facts, around, false)) else {
        return false;
    };
    let arrows: HashSet<_> = other.diagram.edges.iter().map(|edge| (edge.from, edge.to)).collect();
    let shared = own.edges.iter().filter(|edge| arrows.contains(&(edge.from, edge.to))).count();
    3 * shared >= 2 * own.edges.len()
}
