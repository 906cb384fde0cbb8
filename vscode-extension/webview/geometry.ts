/** The little geometry that the page needs while something is dragged. The server lays out all else. */
import type { Bounds, Line, Shape } from '../src/protocol.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

type Spot = Line['curve'][0];

const HEAD = { length: 9, halfWidth: 3.4 };
const LOOP = { spread: 0.4, reach: 40 };

export function distance(from: Point, to: Point): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

export function middleOf({ x, y, width, height }: Bounds): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function grown({ x, y, width, height }: Bounds, margin: number): Bounds {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** How far a point lies outside the outline. It is negative inside. */
export function gapTo(shape: Shape, point: Point): number {
  const sideways = Math.max(Math.abs(point.x - shape.x) - shape.stretch, 0);
  return Math.hypot(sideways, point.y - shape.y) - shape.radius;
}

/** Where a label belongs, if the line has none. */
export function halfway({ curve: [first, second, third, last] }: Line): Point {
  const along = (axis: 0 | 1): number => (first[axis] + 3 * second[axis] + 3 * third[axis] + last[axis]) / 8;
  return { x: along(0), y: along(1) };
}

/** The line under the similarity that takes the centres of its two states to their new places. */
export function carried(line: Line, [from, to]: readonly [Shape, Shape], [newFrom, newTo]: readonly [Point, Point]): Line {
  const before = { x: to.x - from.x, y: to.y - from.y };
  const after = { x: newTo.x - newFrom.x, y: newTo.y - newFrom.y };
  const square = before.x ** 2 + before.y ** 2;
  const isShift = square === 0;
  const cosine = isShift ? 1 : (after.x * before.x + after.y * before.y) / square;
  const sine = isShift ? 0 : (after.y * before.x - after.x * before.y) / square;
  const map = ([x, y]: Spot): Spot => [
    newFrom.x + cosine * (x - from.x) - sine * (y - from.y),
    newFrom.y + sine * (x - from.x) + cosine * (y - from.y),
  ];
  const [first, second, third, last] = line.curve;
  const [tip, left, right] = line.head;
  const label = line.label && movedTo(line.label, map([middleOf(line.label).x, middleOf(line.label).y]));
  if (isShift) return { curve: [map(first), map(second), map(third), map(last)], head: [map(tip), map(left), map(right)], label };
  // States and heads keep their size, so the ends are put back on the rims.
  const start = rimTowards({ ...from, ...newFrom }, map(first));
  const end = rimTowards({ ...to, ...newTo }, map(tip));
  const beside = (moved: Spot, old: Spot, control: Spot): Spot => [
    moved[0] + map(control)[0] - map(old)[0],
    moved[1] + map(control)[1] - map(old)[1],
  ];
  return { ...arrow(start, beside(start, first, second), beside(end, tip, third), end), label };
}

function movedTo(bounds: Bounds, [x, y]: Spot): Bounds {
  return { ...bounds, x: x - bounds.width / 2, y: y - bounds.height / 2 };
}

function rimTowards({ x, y, radius, stretch }: Shape, [farX, farY]: Spot): Spot {
  const centreX = Math.min(Math.max(farX, x - stretch), x + stretch);
  const angle = Math.atan2(farY - y, farX - centreX);
  return [centreX + radius * Math.cos(angle), y + radius * Math.sin(angle)];
}

function arrow(start: Spot, second: Spot, third: Spot, tip: Spot): Line {
  const angle = Math.atan2(tip[1] - third[1], tip[0] - third[0]);
  const back = (aside: number): Spot => [
    tip[0] - HEAD.length * Math.cos(angle) - aside * Math.sin(angle),
    tip[1] - HEAD.length * Math.sin(angle) + aside * Math.cos(angle),
  ];
  return { curve: [start, second, third, back(0)], head: [tip, back(HEAD.halfWidth), back(-HEAD.halfWidth)], label: null };
}

/** An arrow that is being drawn: to a state, to the pointer, or a loop. */
export function sketched(from: Shape, to: Shape | Point): Line {
  if (from === to) {
    const above = (side: number, length: number): Spot => [
      from.x + length * Math.sin(side * LOOP.spread),
      from.y - length * Math.cos(LOOP.spread),
    ];
    const far = from.radius + LOOP.reach;
    return arrow(above(-1, from.radius), above(-1, far), above(1, far), above(1, from.radius));
  }
  const start = rimTowards(from, [to.x, to.y]);
  const tip: Spot = 'radius' in to ? rimTowards(to, start) : [to.x, to.y];
  const middle: Spot = [(start[0] + tip[0]) / 2, (start[1] + tip[1]) / 2];
  return arrow(start, middle, middle, tip);
}
