/** Which part of a picture is seen. Its point `x`, `y` lies at the top left, which a change of size does not move. */
import type { Bounds } from '../src/protocol.ts';
import { middleOf, type Point } from './geometry.ts';

export interface Camera extends Point {
  readonly scale: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

const LARGEST_FIT = 1.5;
const SCALES = { least: 0.01, most: 6 };
/** In pixels, around a picture that is fitted, where there is room. */
const MARGIN = 28;

export function fitted(bounds: Bounds, canvas: Size): Camera {
  const margin = Math.min(MARGIN, canvas.width / 16, canvas.height / 16);
  const across = (canvas.width - 2 * margin) / bounds.width;
  const down = (canvas.height - 2 * margin) / bounds.height;
  const scale = Math.min(across, down, LARGEST_FIT);
  return centred(middleOf(bounds), Math.max(scale, SCALES.least), canvas);
}

export function centred({ x, y }: Point, scale: number, canvas: Size): Camera {
  return panned({ x, y, scale }, -canvas.width / 2, -canvas.height / 2);
}

/** Moves the view by so many pixels. */
export function panned({ x, y, scale }: Camera, right: number, down: number): Camera {
  return { x: x + right / scale, y: y + down / scale, scale };
}

/** `still` stays where it is. It is in pixels from the canvas's top left. */
export function zoomed(camera: Camera, factor: number, still: Point): Camera {
  const scale = Math.min(Math.max(camera.scale * factor, SCALES.least), SCALES.most);
  return panned({ ...panned(camera, still.x, still.y), scale }, -still.x, -still.y);
}

export function sees(camera: Camera, canvas: Size, node: Point): boolean {
  const isWithin = (distance: number, extent: number): boolean => distance >= 0 && distance * camera.scale <= extent;
  return isWithin(node.x - camera.x, canvas.width) && isWithin(node.y - camera.y, canvas.height);
}

export function seesAll(camera: Camera, canvas: Size, { x, y, width, height }: Bounds): boolean {
  return sees(camera, canvas, { x, y }) && sees(camera, canvas, { x: x + width, y: y + height });
}

/** Moved just far enough to show a state at that point. */
export function including(camera: Camera, canvas: Size, point: Point): Camera {
  const { x, y } = onCanvas(camera, point);
  const excess = (at: number, extent: number): number => {
    const margin = Math.min(2 * MARGIN * camera.scale, extent / 2);
    return at - Math.min(Math.max(at, margin), extent - margin);
  };
  return panned(camera, excess(x, canvas.width), excess(y, canvas.height));
}

/** In pixels from the canvas's top left. */
export function onCanvas(camera: Camera, { x, y }: Point): Point {
  return { x: (x - camera.x) * camera.scale, y: (y - camera.y) * camera.scale };
}

export function inPicture(camera: Camera, { x, y }: Point): Point {
  return { x: camera.x + x / camera.scale, y: camera.y + y / camera.scale };
}

/** The node that an arrow key leads to: the nearest one ahead, where straight ahead counts as nearer. */
export function nextInDirection(nodes: readonly (Point | undefined)[], from: number, direction: Point): number {
  const origin = nodes[from];
  const costs = nodes.map((node) => {
    if (!node || !origin) return Infinity;
    const [x, y] = [node.x - origin.x, node.y - origin.y];
    const ahead = x * direction.x + y * direction.y;
    return ahead > 1 ? ahead + 2 * Math.abs(x * direction.y - y * direction.x) : Infinity;
  });
  const least = Math.min(...costs);
  return least === Infinity ? from : costs.indexOf(least);
}
