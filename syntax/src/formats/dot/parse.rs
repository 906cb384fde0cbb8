//! DOT's grammar, and its rules for defaults, subgraphs and strict graphs.

use std::ops::Range;

use foldhash::HashMap;
use nerode_automata::behaviour::OutputKind;

use super::attributes::{direction, shape, truth};
use super::graph::{Cluster, Defaults, Direction, Edge, End, Graph, Look, Node, Shape, Statement, Use};
use super::lex::{Fault, Kind, Lexer, Token, value};
use crate::model::{Code, Problem};
use crate::text::display::{code, number};
use crate::text::{MAX_NESTING, Span};

/// An arrow between subgraphs makes many edges of few bytes. They may outnumber the bytes by this much.
const MOST_EXPANDED_EDGES: usize = 4_000_000;

#[derive(Clone, Copy, Default)]
struct Scope {
    node: Look,
    edge: Look,
    defaults: Defaults,
    depth: usize,
    /// Of the graph or subgraph itself.
    label: Option<Span>,
}

/// What a subgraph with a name holds when it is opened again.
#[derive(Default)]
struct Named {
    node: Look,
    edge: Look,
    uses: Vec<Range<u32>>,
}

struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    token: Token,
    last_end: u32,
    graph: Graph,
    subgraphs: HashMap<String, usize>,
    named: Vec<Named>,
    /// In a strict graph, the one edge between two nodes.
    strict_edges: HashMap<(usize, usize), usize>,
    allowance: usize,
}

/// The graph, and the comments.
pub(super) fn parse(text: &str) -> Result<(Graph, Vec<Span>), Fault> {
    let mut lexer = Lexer::new(text);
    let mut parser = Parser {
        text,
        token: lexer.next()?,
        lexer,
        last_end: 0,
        graph: Graph::default(),
        subgraphs: HashMap::default(),
        named: Vec::new(),
        strict_edges: HashMap::default(),
        allowance: text.len() + MOST_EXPANDED_EDGES,
    };
    parser.file()?;
    follow_arrowheads(&mut parser.graph.edges);
    Ok((parser.graph, parser.lexer.comments))
}

/// Turns an edge with `dir=back` round, and adds the way back of one with `dir=both`.
fn follow_arrowheads(edges: &mut Vec<Edge>) {
    for index in 0..edges.len() {
        let edge = edges[index];
        let reversed = Edge { source: edge.target, target: edge.source, ..edge };
        match edge.look.direction() {
            Direction::Back => edges[index] = reversed,
            Direction::Both => edges.push(reversed),
            Direction::Forward | Direction::None => {}
        }
    }
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<Span, Fault> {
        let span = std::mem::replace(&mut self.token, self.lexer.next()?).span;
        self.last_end = span.end;
        Ok(span)
    }

    fn take(&mut self, kind: Kind) -> Result<Option<Span>, Fault> {
        (self.token.kind == kind).then(|| self.advance()).transpose()
    }

    fn skip(&mut self, mark: u8) -> Result<bool, Fault> {
        Ok(self.take(Kind::Mark(mark))?.is_some())
    }

    fn expect(&mut self, kind: Kind, wanted: &str) -> Result<Span, Fault> {
        self.take(kind)?.ok_or_else(|| {
            let (span, found) = match self.token.kind {
                Kind::End => (Span::empty_at(self.last_end), "the end of the file".into()),
                _ => (self.token.span, code(&self.text[self.token.span])),
            };
            Problem::new(Code::Syntax, span, format!("Expected {wanted}, found {found}.")).into()
        })
    }

    fn file(&mut self) -> Result<(), Fault> {
        self.graph.strict = self.take(Kind::Strict)?;
        self.graph.is_directed = self.take(Kind::Graph)?.is_none();
        if self.graph.is_directed {
            self.expect(Kind::Digraph, "`digraph`")?;
        }
        self.graph.name = self.take(Kind::Id)?;
        let start = self.token.span.end;
        let mut scope = Scope::default();
        self.block(&mut scope, None)?;
        self.graph.body = Span { start, end: self.last_end - 1 };
        self.graph.title = scope.label;
        self.graph.last_look = scope.node;
        self.graph.last_edge_look = scope.edge;
        self.graph.last_defaults = scope.defaults;
        self.skip(b';')?;
        if matches!(self.token.kind, Kind::Strict | Kind::Graph | Kind::Digraph) {
            let message = "Several graphs in one file are not supported.";
            return Err(Problem::new(Code::Unsupported, self.token.span, message).into());
        }
        self.expect(Kind::End, "the end of the file").map(drop)
    }

    /// Statements in braces. Returns whether they are all names without attributes.
    fn block(&mut self, scope: &mut Scope, named: Option<usize>) -> Result<bool, Fault> {
        let open = self.expect(Kind::Mark(b'{'), "`{`")?;
        if scope.depth == MAX_NESTING {
            let message = format!("Subgraphs nest past the limit of {MAX_NESTING}.");
            return Err(Problem::new(Code::Limit, open, message).into());
        }
        scope.depth += 1;
        let mut is_plain = true;
        while !self.skip(b'}')? {
            is_plain &= self.statement(scope, named)?;
            self.skip(b';')?;
            if scope.depth == 1 {
                self.graph.last_statement_end = Some(self.last_end);
            }
        }
        Ok(is_plain)
    }

    /// Returns whether it is only names.
    fn statement(&mut self, scope: &mut Scope, named: Option<usize>) -> Result<bool, Fault> {
        let Token { kind, span: first } = self.token;
        if matches!(kind, Kind::Graph | Kind::Node | Kind::Edge) {
            self.advance()?;
            self.set_defaults(kind, scope, named)?;
            return Ok(false);
        }
        if self.skip(b';')? {
            return Ok(true);
        }
        let id = self.take(Kind::Id)?;
        if id.is_some() && self.skip(b'=')? {
            let setting = self.expect(Kind::Id, "a value")?;
            if value(&self.text[first]) == "label" {
                scope.label = Some(setting);
            }
            self.own_attribute(first, setting);
            self.skip(b';')?;
            if scope.depth == 1 {
                self.graph.settings.push((first, Span { end: self.last_end, ..first }));
                self.graph.says_none_starts |=
                    value(&self.text[first]) == "initial" && value(&self.text[setting]) == "none";
            }
            return Ok(false);
        }
        let first_inner = self.graph.statements.len();
        let mut ends = vec![self.end(id, scope)?];
        while let Some(arrow) = self.take(Kind::Arrow)? {
            if self.graph.is_directed && &self.text[arrow] == "--" {
                return Err(
                    Problem::new(Code::Syntax, arrow, "Expected `->`: a `digraph` has no `--`.").into()
                );
            }
            let id = self.take(Kind::Id)?;
            ends.push(self.end(id, scope)?);
        }
        let (look, attributes) = self.attributes()?;
        self.skip(b';')?;
        let whole = Span { start: first.start, end: self.last_end };
        match &ends[..] {
            [_] if id.is_none() => return Ok(false),
            [(end, _)] => self.declare(end.uses.clone(), look),
            _ => {
                for pair in ends.windows(2) {
                    self.connect(&pair[0], &pair[1], scope.edge, look, whole)?;
                }
                // The names in `a -> {b c}` are edited as part of this statement, not as ones of their own.
                if ends.iter().all(|(end, _)| end.is_plain) {
                    self.graph.statements.truncate(first_inner);
                    let uses = ends[0].0.uses.start as usize;
                    for place in &mut self.graph.uses[uses..] {
                        place.is_declaration = false;
                    }
                }
            }
        }
        let is_plain = ends.len() == 1 && attributes.range().is_empty();
        let first_end = self.graph.ends.len() as u32;
        self.graph.ends.extend(ends.into_iter().map(|(end, _)| end));
        self.graph.statements.push(Statement {
            whole,
            ends: first_end..self.graph.ends.len() as u32,
            attributes,
            direction: scope.edge.with(look).direction(),
            is_nested: scope.depth > 1,
        });
        Ok(is_plain)
    }

    /// Takes note of the graph's attributes that are ours and not Graphviz's, and of those that give `pos` its unit.
    fn own_attribute(&mut self, key: Span, setting: Span) {
        match &*value(&self.text[key]) {
            "bb" => self.graph.is_laid_out = true,
            "inputscale" => self.graph.input_scale = Some(setting),
            "timers" => self.graph.timers = Some(setting),
            "kind" => match &*value(&self.text[setting]).to_ascii_lowercase() {
                "mealy" => self.graph.declared_kind = Some(OutputKind::Mealy),
                "moore" => self.graph.declared_kind = Some(OutputKind::Moore),
                _ => {}
            },
            "symbols" => self.graph.declared_symbols.push(setting),
            "accepting" if value(&self.text[setting]) == "none" => self.graph.says_none_accepts = true,
            _ => {}
        }
    }

    fn set_defaults(&mut self, kind: Kind, scope: &mut Scope, named: Option<usize>) -> Result<(), Fault> {
        if self.token.kind != Kind::Mark(b'[') {
            self.expect(Kind::Mark(b'['), "`[`")?;
        }
        let (look, attributes) = self.attributes()?;
        let mut unnamed = Named::default();
        let own = named.map_or(&mut unnamed, |index| &mut self.named[index]);
        match kind {
            Kind::Node => {
                scope.node = scope.node.with(look);
                own.node = own.node.with(look);
                self.graph.node_defaults.push((attributes, scope.defaults));
                scope.defaults = Some(self.graph.node_defaults.len() as u32 - 1);
            }
            Kind::Edge => {
                scope.edge = scope.edge.with(look);
                own.edge = own.edge.with(look);
                self.graph.last_edge_defaults_end = attributes.end;
            }
            _ => scope.label = look.label.or(scope.label),
        }
        Ok(())
    }

    fn declare(&mut self, uses: Range<u32>, look: Look) {
        for place in &mut self.graph.uses[uses.start as usize..uses.end as usize] {
            let node = &mut self.graph.nodes[place.node as usize];
            node.look = node.look.with(look);
            node.caption = look.label.or(node.caption);
            node.is_highlighted |= look.is_highlighted;
            place.is_declaration = true;
        }
    }

    /// A list of nodes that starts with `id`, or else a subgraph. If that has a name, also its index.
    fn end(&mut self, id: Option<Span>, scope: &Scope) -> Result<(End, Option<usize>), Fault> {
        let first = self.graph.uses.len() as u32;
        let mut named = None;
        let mut is_plain = true;
        if let Some(id) = id {
            self.node(id, scope)?;
            while self.skip(b',')? {
                let id = self.expect(Kind::Id, "a node")?;
                self.node(id, scope)?;
            }
        } else {
            let mut inner = Scope { label: None, ..*scope };
            let mut name = None;
            if self.take(Kind::Subgraph)?.is_some() {
                name = self.take(Kind::Id)?;
                named = name.map(|name| self.open_named(name, &mut inner));
            } else if self.token.kind != Kind::Mark(b'{') {
                self.expect(Kind::Id, if self.token.kind == Kind::End { "`}`" } else { "a node" })?;
            }
            let first_node = self.graph.nodes.len();
            is_plain = self.block(&mut inner, named)? && named.is_none();
            if inner.label.is_some()
                || name.is_some_and(|name| value(&self.text[name]).starts_with("cluster"))
            {
                let nodes = first_node..self.graph.nodes.len();
                self.graph.clusters.push(Cluster { name, label: inner.label, nodes });
            }
        }
        let uses = first..self.graph.uses.len() as u32;
        if let Some(index) = named
            && !uses.is_empty()
        {
            self.named[index].uses.push(uses.clone());
        }
        Ok((End { uses, is_plain }, named))
    }

    fn open_named(&mut self, name: Span, scope: &mut Scope) -> usize {
        let index = *self.subgraphs.entry(value(&self.text[name]).into()).or_insert(self.named.len());
        self.named.resize_with(self.subgraphs.len(), Named::default);
        scope.node = scope.node.with(self.named[index].node);
        scope.edge = scope.edge.with(self.named[index].edge);
        index
    }

    fn node(&mut self, id: Span, scope: &Scope) -> Result<(), Fault> {
        while self.skip(b':')? {
            self.expect(Kind::Id, "a port")?;
        }
        let graph = &mut self.graph;
        let node = graph.ids.intern(&value(&self.text[id]));
        if node as usize == graph.nodes.len() {
            let first_use = graph.uses.len() as u32;
            graph.nodes.push(Node { look: scope.node, caption: None, is_highlighted: false, first_use });
        }
        let whole = Span { end: self.last_end, ..id };
        graph.uses.push(Use { node, id, whole, defaults: scope.defaults, is_declaration: false });
        Ok(())
    }

    fn connect(
        &mut self,
        sources: &(End, Option<usize>),
        targets: &(End, Option<usize>),
        defaults: Look,
        look: Look,
        whole: Span,
    ) -> Result<(), Fault> {
        let [sources, targets] = [sources, targets].map(|(end, named)| {
            named
                .map_or(std::slice::from_ref(&end.uses), |index| &self.named[index].uses)
                .iter()
                .cloned()
                .flatten()
        });
        let source_count = sources.clone().count();
        let target_count = targets.clone().count();
        let cost = source_count.max(1).saturating_mul(target_count.max(1));
        self.allowance = self.allowance.checked_sub(cost).ok_or_else(|| {
            let message =
                format!("Arrows between subgraphs pass the limit of {} edges.", number(MOST_EXPANDED_EDGES));
            Problem::new(Code::Limit, whole, message)
        })?;
        let graph = &mut self.graph;
        for (source, target) in sources.flat_map(|source| targets.clone().map(move |target| (source, target)))
        {
            let nodes = (graph.node_at(source), graph.node_at(target));
            let new = graph.edges.len();
            let index = graph.strict.map_or(new, |_| *self.strict_edges.entry(nodes).or_insert(new));
            graph.edges.extend((index == new).then_some(Edge { source, target, look: defaults }));
            graph.edges[index].look = graph.edges[index].look.with(look);
        }
        Ok(())
    }

    /// Any number of lists in brackets, and their place.
    fn attributes(&mut self) -> Result<(Look, Span), Fault> {
        let start = self.token.span.start;
        let mut look = Look::default();
        while self.skip(b'[')? {
            while !self.skip(b']')? {
                let key = self.expect(Kind::Id, "an attribute or `]`")?;
                self.expect(Kind::Mark(b'='), "`=`")?;
                let setting = self.expect(Kind::Id, "a value")?;
                self.set(&mut look, key, setting);
                let _ = self.skip(b',')? || self.skip(b';')?;
            }
        }
        Ok((look, Span { start, end: self.last_end.max(start) }))
    }

    fn set(&mut self, look: &mut Look, key: Span, setting: Span) {
        let text = value(&self.text[setting]);
        match &*value(&self.text[key]) {
            "shape" => {
                look.shape = Some(shape(&text));
                if look.shape == Some(Shape::Unknown) {
                    self.graph.unknown_shapes.push(setting);
                }
            }
            "peripheries" => look.has_two_outlines = Some(text.trim().parse().is_ok_and(|it: u32| it >= 2)),
            "style" => {
                look.is_invisible = Some(text.contains("invis"));
                look.is_bold = Some(text.contains("bold"));
                look.is_dashed = Some(text.contains("dashed") || text.contains("dotted"));
                look.is_highlighted |= text.contains("bold") || text.contains("filled");
            }
            "color" | "fillcolor" | "penwidth" => look.is_highlighted = true,
            "label" => look.label = Some(setting),
            "xlabel" => look.side_label = Some(setting),
            "dir" => look.direction = Some((direction(&text), setting)),
            "arrowhead" => look.has_no_head = Some(text == "none"),
            "root" => look.is_root = truth(&text),
            "is_start" | "initial" => look.is_marked_start = self.flag(setting),
            "is_final" | "final" | "accepting" if text != "none" => {
                look.is_marked_accepting = self.flag(setting)
            }
            // `graph […]` holds them after Graphviz has laid the file out.
            _ => self.own_attribute(key, setting),
        }
    }

    fn flag(&mut self, setting: Span) -> Option<bool> {
        let flag = truth(&value(&self.text[setting]));
        if flag.is_none() {
            self.graph.unknown_truths.push(setting);
        }
        flag.or(Some(false))
    }
}
