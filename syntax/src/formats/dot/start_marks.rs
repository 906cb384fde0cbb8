//! Changing which states start, in the way that the graph marks them.

use super::draft::Draft;
use super::graph::Statement;
use super::start::Start;
use super::tool::Tool;
use crate::text::Refusal;

const START_KEYS: [&str; 2] = ["initial", "is_start"];

impl Draft {
    pub fn starts(&self) -> Vec<String> {
        self.machine.automaton.starts().iter().map(|&start| self.machine.state(start).into()).collect()
    }

    pub fn has_starts(&self, wanted: &[String]) -> bool {
        let starts = self.starts();
        starts.len() == wanted.len() && wanted.iter().all(|start| starts.contains(start))
    }

    /// Makes exactly `wanted` start, and not by a guess.
    pub fn mark_starts(&mut self, wanted: &[String]) -> Result<(), Refusal> {
        if !wanted.is_empty() {
            self.apply(self.map.without_setting(&self.text, "initial"))?;
        }
        if self.map.start.is_none() {
            self.move_arrows(wanted)?;
        }
        match (self.map.start, wanted) {
            (Some(Start::Stated(_)), _) => self.set_flags(wanted)?,
            (Some(Start::Marked(old)), [new]) if self.map.convention.tool() == Tool::Fstdraw => {
                self.set_on_node(old, "style", "solid")?;
                self.set_on_node(self.node(new)?, "style", "bold")?;
            }
            _ => {}
        }
        let is_marked = matches!(self.map.start, None | Some(Start::Stated(_) | Start::Marked(_)));
        if wanted.is_empty() && !self.map.graph.says_none_starts {
            self.apply(vec![self.map.add_setting(&self.text, "initial=none")])
        } else if is_marked && self.has_starts(wanted) {
            Ok(())
        } else {
            let pointed_at = if self.map.start.is_none() { self.starts() } else { Vec::new() };
            let missing: Vec<String> = wanted.iter().filter(|it| !pointed_at.contains(it)).cloned().collect();
            self.point_at(&missing)
        }
    }

    fn set_flags(&mut self, wanted: &[String]) -> Result<(), Refusal> {
        let old = self.starts();
        let mut settings = Vec::new();
        for state in old.iter().chain(wanted).filter(|it| old.contains(it) != wanted.contains(it)) {
            settings.push((self.node(state)?, wanted.contains(state).to_string()));
        }
        self.apply(self.map.set_on_nodes(&self.text, self.usual_key(&START_KEYS), &settings))
    }

    /// Leads the arrows that point at other states to those of `wanted` that lack one. The rest go.
    fn move_arrows(&mut self, wanted: &[String]) -> Result<(), Refusal> {
        let old = self.starts();
        let mut heirs = wanted.iter().filter(|state| !old.contains(state));
        for state in old.iter().filter(|state| !wanted.contains(state)) {
            let heir = heirs.next();
            for tail in self.pointers_at(self.node(state)?) {
                let Some(pointer) = self.map.graph.ids.find(&tail).map(|it| it as usize) else { continue };
                let ends = self.isolate((pointer, self.node(state)?))?;
                let arrows = self.arrows(ends);
                if let Some(heir) = heir {
                    self.apply(self.map.redirected(&self.text, &arrows, self.node(heir)?)?)?;
                    continue;
                }
                let graph = &self.map.graph;
                let is_idle =
                    graph.edges.iter().map(|it| graph.ends_of(it)).all(|it| it.0 != ends.0 || it == ends);
                let mut gone = arrows;
                if is_idle {
                    let is_alone = |statement: &&Statement| self.map.sides(statement)[0].len() == 1;
                    gone.extend(self.map.declarations().swap_remove(ends.0).into_iter().filter(is_alone));
                }
                self.apply(self.map.without(&self.text, &gone)?)?;
            }
        }
        Ok(())
    }

    /// The ids of the tails of a node's start arrows.
    fn pointers_at(&self, node: usize) -> Vec<String> {
        let graph = &self.map.graph;
        let ends = graph.edges.iter().map(|edge| graph.ends_of(edge));
        let mut tails: Vec<usize> = ends
            .filter(|&(tail, head)| head == node && self.map.is_pointer[tail])
            .map(|(tail, _)| tail)
            .collect();
        tails.sort_unstable();
        tails.dedup();
        tails.into_iter().map(|tail| graph.ids.get(tail as u32).into()).collect()
    }

    /// Draws a start arrow to each of `states`.
    pub fn point_at(&mut self, states: &[String]) -> Result<(), Refusal> {
        for state in states {
            let tail = self.numbered_id("__start");
            let head = self.id(self.node(state)?);
            let attributes = match self.map.graph.last_edge_look.as_plain_arrow() {
                // As AALpy writes it.
                "" if self.labels_every_state() => " [label=\"\"]",
                attributes => attributes,
            };
            let end = self.map.semicolon(&self.text);
            let lines = format!("{tail} [label=\"\", shape=none]{end}\n{tail} -> {head}{attributes}{end}");
            self.apply(vec![self.map.append(&self.text, &lines)])?;
        }
        Ok(())
    }
}
