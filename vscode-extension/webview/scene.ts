/** A picture with its colours, and the things in it that can be selected. */
import type { Arrow, Line, Picture, Shape, State } from '../src/protocol.ts';
import { carried, gapTo, halfway, middleOf, type Point } from './geometry.ts';
import type { Palette } from './palette.ts';
import { outputName, shorten } from './text.tsx';

export interface Scene extends Picture {
  /** Of the document. */
  readonly version: number;
  readonly palette: Palette;
  /** Counts how often it was laid out afresh. */
  readonly layout: number;
}

export interface Ends {
  readonly from: string;
  readonly to: string;
}

/** A state or an arrow. It goes by names, so it outlasts the picture. */
export type Item = { readonly state: string } | Ends;

export function keyOf(item: Item): string {
  return JSON.stringify('state' in item ? [item.state] : [item.from, item.to]);
}

export function isSame(one: Item | null, other: Item | null): boolean {
  return one !== null && other !== null && keyOf(one) === keyOf(other);
}

export function findState({ diagram, shapes }: Picture, name: string): (State & { shape: Shape }) | undefined {
  const index = diagram.states.findIndex((state) => state.name === name);
  const state = diagram.states[index];
  const shape = shapes[index];
  return state && shape && { ...state, shape };
}

export function findArrow({ diagram, lines }: Picture, { from, to }: Ends): (Arrow & { line: Line }) | undefined {
  const index = diagram.edges.findIndex((edge) => edge.from === from && edge.to === to);
  const edge = diagram.edges[index];
  const line = lines[index];
  return edge && line && { ...edge, line };
}

/** Where its name or label stands. Undefined if it is not drawn. */
export function placeOf(picture: Picture, item: Item): Point | undefined {
  if ('state' in item) return findState(picture, item.state)?.shape;
  const line = findArrow(picture, item)?.line;
  return line && (line.label ? middleOf(line.label) : halfway(line));
}

/** The nearest state whose outline is within `reach` of the point, or around it. */
export function stateAt({ diagram, shapes }: Picture, point: Point, reach: number, except?: string): string | null {
  let nearest: string | null = null;
  let least = reach;
  for (const [index, { name, helper }] of diagram.states.entries()) {
    const shape = shapes[index];
    if (!shape || helper || name === except || gapTo(shape, point) > least) continue;
    nearest = name;
    least = gapTo(shape, point);
  }
  return nearest;
}

/** With some states in other places, and their arrows behind them. */
export function withMoved(scene: Scene, moved: ReadonlyMap<string, Point>): Scene {
  if (moved.size === 0) return scene;
  const { states, edges } = scene.diagram;
  const old = new Map(states.map(({ name }, index) => [name, scene.shapes[index]]));
  const shapes = scene.shapes.map((shape, index) => {
    const place = moved.get(states[index]?.name ?? '');
    if (!place) return shape;
    return { ...shape, ...place, start: shape.start && carried(shape.start, [shape, shape], [place, place]) };
  });
  const lines = scene.lines.map((line, index) => {
    const edge = edges[index];
    if (!edge || !(moved.has(edge.from) || moved.has(edge.to))) return line;
    const from = old.get(edge.from);
    const to = old.get(edge.to);
    return from && to ? carried(line, [from, to], [moved.get(edge.from) ?? from, moved.get(edge.to) ?? to]) : line;
  });
  return { ...scene, shapes, lines };
}

export function describeState(state: State, { caption }: Shape): string {
  const { start, accepting, output, reachable, dead, ghost, continues, class: found } = state;
  const traits = [
    state.helper ? 'the end of a rule' : shorten(state.name, 200),
    caption !== null && `labelled ${shorten(caption, 200)}`,
    output !== undefined && `output ${outputName(output, 200)}`,
    start && 'start',
    accepting && 'accepting',
    ghost && 'not defined yet',
    !reachable && 'unreachable',
    dead && 'dead',
    found && `class ${found.label}`,
    continues && 'leads to states that are not shown',
  ];
  return traits.filter(Boolean).join(', ');
}

export function describeArrow({ from, to, label, whole_label: whole }: Arrow): string {
  return `from ${shorten(from)} to ${shorten(to)} on ${(whole ?? label).replaceAll('\n', '; ')}`;
}
