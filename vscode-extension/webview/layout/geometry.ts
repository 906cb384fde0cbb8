/** Graphviz's JSON as shapes for SVG, whose y axis points down. */

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export interface Arrow {
  readonly line: string;
  readonly head: string;
  readonly label: Point | undefined;
}

export interface Geometry {
  readonly bounds: Box;
  /** By the node's name in the DOT text. `x` and `y` are its middle. */
  readonly nodes: ReadonlyMap<string, Box>;
  /** By the edge's id. */
  readonly arrows: ReadonlyMap<string, Arrow>;
}

interface Output {
  readonly bb: string;
  readonly objects?: readonly { name: string; pos: string; width: string; height: string }[];
  readonly edges?: readonly { id: string; pos?: string; lp?: string }[];
}

/** Room for the halos of emphasised states. */
const MARGIN = 14;

function point(text: string): Point {
  const [x = 0, y = 0] = text.split(',').slice(-2).map(Number);
  return { x, y: -y };
}

function spell({ x, y }: Point): string {
  return `${x.toFixed(1)},${y.toFixed(1)}`;
}

/** A spline is its arrow's tip, after `s,` at the start or `e,` at the end, and then its control points. */
function arrow(spline: string, label: string | undefined): Arrow {
  const [tip, ...controls] = spline.split(' ').map(point);
  if (spline.startsWith('s')) controls.reverse();
  const [first, ...rest] = controls;
  const base = controls.at(-1);
  if (!tip || !first || !base) return { line: '', head: '', label: undefined };
  const wing = (side: number): Point => ({
    x: base.x + side * 0.38 * (tip.y - base.y),
    y: base.y - side * 0.38 * (tip.x - base.x),
  });
  return {
    line: `M${spell(first)}C${rest.map(spell).join(' ')}`,
    head: `M${[tip, wing(1), wing(-1)].map(spell).join('L')}Z`,
    label: label === undefined ? undefined : point(label),
  };
}

export function geometryOf(json: string): Geometry {
  const { bb, objects = [], edges = [] } = JSON.parse(json) as Output;
  const [left = 0, bottom = 0, right = 0, top = 0] = bb.split(',').map(Number);
  return {
    bounds: { x: left - MARGIN, y: -top - MARGIN, width: right - left + 2 * MARGIN, height: top - bottom + 2 * MARGIN },
    nodes: new Map(
      objects.map(({ name, pos, width, height }) => [
        name,
        { ...point(pos), width: 72 * Number(width), height: 72 * Number(height) },
      ]),
    ),
    arrows: new Map(edges.map(({ id, pos, lp }) => [id, arrow(pos ?? '', lp)])),
  };
}
