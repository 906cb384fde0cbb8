/** A diagram as DOT. Graphviz gets only numbers and sizes: no name from the file is ever part of its input. */
import type { Diagram, State } from '../../src/protocol.ts';
import { type Palette, tintOf } from '../palette.ts';
import { shorten } from '../text.tsx';

export const FONT = { family: 'Helvetica, Arial, sans-serif', name: 14, label: 13, tag: 10 } as const;
/** Between the two outlines of an accepting state. */
export const RING = 4;

/** In layers from left to right or from top to bottom, or pulled into shape by springs. */
export const STYLES = ['across', 'down', 'springs'] as const;
export type Style = (typeof STYLES)[number];

const POINTS_PER_INCH = 72;
/** Layers read like a textbook's figure, but with more states they sprawl until no name is legible. */
const MOST_STATES_IN_LAYERS = 24;
/** Past this many edges, Graphviz spends less effort on crossings, and springs have straight arrows. */
const MOST_EDGES_AT_LEISURE = 130;

const ruler = document.createElement('canvas').getContext('2d');

function widthOf(text: string, size: number): number {
  if (!ruler) return text.length * size;
  ruler.font = `${size}px ${FONT.family}`;
  return ruler.measureText(text).width;
}

export function nameOf(state: State): string {
  return state.helper ? '' : shorten(state.name);
}

function sizeOf(state: State, palette: Palette): string {
  const tag = tintOf(palette, state.class)?.label;
  const text = Math.max(widthOf(nameOf(state), FONT.name), widthOf(tag ?? '', FONT.tag));
  const rings = state.accepting ? 2 * RING : 0;
  const needed = text * (tag ? 1.25 : 1.1) + 12;
  const least = state.helper ? 14 : tag ? 44 : 38;
  const height = (needed < least + 14 ? Math.max(needed, least) : least) + rings;
  const inches = (points: number): string => (Math.round(points) / POINTS_PER_INCH).toFixed(3);
  return `width=${inches(Math.max(needed + rings, height))} height=${inches(height)}`;
}

export function styleFor(diagram: Diagram | undefined): Style {
  return diagram && diagram.states.length > MOST_STATES_IN_LAYERS ? 'springs' : 'across';
}

function settingsOf(style: Style | 'rough', isLarge: boolean): string {
  if (style === 'rough') return 'layout=neato overlap=scale maxiter=100';
  if (style === 'springs') return `layout=neato overlap=vpsc sep="+18" esep="+5" splines=${String(!isLarge)}`;
  return `rankdir=${style === 'across' ? 'LR' : 'TB'} nodesep=0.3 ranksep=0.3 ${isLarge ? 'nslimit=4 mclimit=0.5' : ''}`;
}

/** The style `rough` is a last resort, which is quick on any graph. */
export function toDot(diagram: Diagram, palette: Palette, style: Style | 'rough'): string {
  const numbers = new Map(diagram.states.map(({ name }, number) => [name, number]));
  const links = diagram.edges.map(({ from, to }) => [numbers.get(from) ?? 0, numbers.get(to) ?? 0] as const);
  const order = readingOrder(diagram, links);
  const edges = links.map(([from, to], index) => {
    const width = Math.ceil(widthOf(diagram.edges[index]?.label ?? '', FONT.label)) + 8;
    const label = `<<table border="0" fixedsize="true" width="${width}" height="16"><tr><td></td></tr></table>>`;
    // Left to itself, dot breaks cycles depth first, which stretches an automaton into a long ribbon.
    const isBackward = (order.get(to) ?? 0) < (order.get(from) ?? 0);
    return `${isBackward ? `${to}->${from} [dir=back` : `${from}->${to} [`} id=e${index} len=${(1.6 + width / POINTS_PER_INCH).toFixed(2)} label=${label}]`;
  });
  const starts = diagram.states.flatMap(({ start }, number) =>
    start ? [`s${number} [shape=point width=0.01]`, `s${number}->${number} [id=s${number} weight=20 len=0.8]`] : [],
  );
  return [
    `digraph { graph [${settingsOf(style, links.length > MOST_EDGES_AT_LEISURE)}] node [shape=ellipse fixedsize=true label=""] edge [arrowsize=0.8]`,
    ...diagram.states.map((state, number) => `${number} [${sizeOf(state, palette)}]`),
    ...starts,
    ...edges,
    '}',
  ].join('\n');
}

/** The place of each node when the picture is read breadth first from its entries. */
function readingOrder({ states }: Diagram, links: readonly (readonly [number, number])[]): Map<number, number> {
  const numbers = states.map((_, number) => number);
  const entered = new Set(links.flatMap(([from, to]) => (from === to ? [] : [to])));
  const roots = [
    ...numbers.filter((number) => states[number]?.start),
    ...numbers.filter((number) => !entered.has(number)),
    ...numbers,
  ];
  const order = new Map<number, number>();
  for (const root of roots) {
    const queue = [root];
    for (const node of queue) {
      if (order.has(node)) continue;
      order.set(node, order.size);
      queue.push(...links.flatMap(([from, to]) => (from === node ? [to] : [])));
    }
  }
  return order;
}
