//! The nodes that only explain a drawing: titles and legends.

use super::graph::{Cluster, Graph, Shape};
use super::label::drawn;
use super::lex::value;
use super::write::LABELLED_STATE;

const LEGEND_WORDS: [&str; 6] = ["legend", "legende", "légende", "legenda", "leyenda", "notation"];

/// For each node: whether it is a title or part of a legend. `edges` are the visible ones.
pub(super) fn find(
    text: &str,
    graph: &Graph,
    edges: impl Iterator<Item = (usize, usize)> + Clone,
) -> Vec<bool> {
    let count = graph.nodes.len();
    let mut has_edge = vec![false; count];
    for (source, target) in edges.clone() {
        has_edge[source] = true;
        has_edge[target] = true;
    }
    let is_loose_text = |node: usize| {
        let id = graph.ids.get(node as u32);
        let is_own_name = |caption| id.starts_with(LABELLED_STATE) || drawn(&text[caption]).trim() == id;
        let is_start = graph.nodes[node].look.is_marked_start == Some(true);
        !has_edge[node] && !is_start && graph.nodes[node].caption.is_some_and(|caption| !is_own_name(caption))
    };
    let is_loose: Vec<bool> = (0..count).map(is_loose_text).collect();
    let is_legend = |cluster: &&Cluster| {
        let only_shows = is_loose[cluster.nodes.clone()].iter().all(|&is_loose| is_loose);
        cluster.nodes.len() < count && (only_shows || is_called_a_legend(text, cluster, &has_edge))
    };
    let legends: Vec<&Cluster> = graph.clusters.iter().filter(is_legend).collect();
    let mut is_decoration = apart(count, &legends, edges);
    for shape in [Shape::Box, Shape::Record] {
        let shaped = (0..count).filter(|&node| graph.nodes[node].look.shape == Some(shape));
        // Where states have the shape too, one without edges is a state like them.
        if shaped.clone().any(|node| has_edge[node] && !is_decoration[node])
            || shaped.clone().count() == count
        {
            continue;
        }
        for node in shaped {
            let is_text = is_loose[node] || (!has_edge[node] && graph.ids.get(node as u32).contains(' '));
            is_decoration[node] |= is_text && !graph.nodes[node].look.is_accepting();
        }
    }
    is_decoration
}

fn is_called_a_legend(text: &str, cluster: &Cluster, has_edge: &[bool]) -> bool {
    let is_legend = |words: &str| {
        let words = words.to_lowercase();
        let word = words.trim_start_matches("cluster").trim_matches(|it: char| !it.is_alphabetic());
        // A scanner may well have a part for keys.
        LEGEND_WORDS.contains(&word) || (word == "key" && !has_edge[cluster.nodes.clone()].contains(&true))
    };
    cluster.name.is_some_and(|name| is_legend(&value(&text[name])))
        || cluster.label.is_some_and(|label| is_legend(&drawn(&text[label])))
}

/// For each node: whether it is in one of `clusters` that no edge enters or leaves.
fn apart(count: usize, clusters: &[&Cluster], edges: impl Iterator<Item = (usize, usize)>) -> Vec<bool> {
    if clusters.is_empty() {
        return vec![false; count];
    }
    // An outer cluster comes after those inside it, and so takes their nodes.
    let mut homes = vec![None; count];
    for (index, cluster) in clusters.iter().enumerate() {
        homes[cluster.nodes.clone()].fill(Some(index));
    }
    let mut is_joined = vec![false; clusters.len()];
    for (source, target) in edges.filter(|&(source, target)| homes[source] != homes[target]) {
        for home in [homes[source], homes[target]].into_iter().flatten() {
            is_joined[home] = true;
        }
    }
    homes.into_iter().map(|home| home.is_some_and(|home| !is_joined[home])).collect()
}
