/** Where states were shown. The server keeps them there, so that an edit makes nothing jump. */
import type { Picture, Placed } from '../src/protocol.ts';
import { distance, type Point } from './geometry.ts';

export interface Places {
  /** The states of the last picture come first. Others follow, since an undo or a switch may bring them back. */
  readonly positions: readonly Placed[];
  /** Those of the last picture for which the file gave none, while it does give some. */
  readonly beforeWritten?: readonly Placed[];
  readonly scale?: number;
}

export const NO_PLACES: Places = { positions: [] };

const MOST_ABSENT = 100;
/** A state that is gone loses its place to one that comes this near. */
const ELBOW_ROOM = 45;

export function positionsIn({ diagram, shapes }: Picture): Placed[] {
  return diagram.states.flatMap(({ name }, index) => {
    const shape = shapes[index];
    return shape ? [{ state: name, x: shape.x, y: shape.y }] : [];
  });
}

export function withPlace(places: Places, state: string, { x, y }: Point): Places {
  return { ...places, positions: [{ state, x, y }, ...places.positions.filter((other) => other.state !== state)] };
}

/** After `picture` has taken over from `last`. */
export function remembered(places: Places, picture: Picture, last: Picture | undefined): Places {
  const shown = positionsIn(picture);
  const names = new Set(shown.map(({ state }) => state));
  const keepsPlace = (old: Placed): boolean =>
    !names.has(old.state) && shown.every((other) => distance(old, other) > ELBOW_ROOM);
  const absent = places.positions.filter(keepsPlace).slice(0, MOST_ABSENT);
  const beforeWritten = last && !last.has_positions ? positionsIn(last) : places.beforeWritten;
  return {
    positions: [...shown, ...absent],
    beforeWritten: picture.has_positions ? beforeWritten : undefined,
    scale: picture.has_positions ? picture.scale : 1,
  };
}

/** Better places to ask with, where `picture` shows a change of the text that the page was not told of. */
export function corrected(places: Places, picture: Picture, last: Picture | undefined): Places | undefined {
  if (!last) return undefined;
  // The first drag was undone.
  if (places.beforeWritten && !picture.has_positions) {
    const restored = new Set(places.beforeWritten.map(({ state }) => state));
    const others = places.positions.filter(({ state }) => !restored.has(state));
    return { positions: [...places.beforeWritten, ...others], scale: 1 };
  }
  // One state for another is a rename.
  const known = new Set(places.positions.map(({ state }) => state));
  const names = new Set(picture.diagram.states.map(({ name }) => name));
  const [come, ...moreCome] = [...names].filter((name) => !known.has(name));
  const [gone, ...moreGone] = positionsIn(last).filter(({ state }) => !names.has(state));
  if (come === undefined || !gone || moreCome.length + moreGone.length > 0) return undefined;
  return withPlace(places, come, gone);
}
