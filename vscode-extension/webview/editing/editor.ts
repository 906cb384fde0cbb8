/** What is selected and under way in a canvas. The pointer, the keys and the buttons all work through this. */
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Point } from '../geometry.ts';
import { NO_PLACES, positionsIn, withPlace } from '../places.ts';
import { type Ends, findArrow, findState, type Item, placeOf, type Scene, withMoved } from '../scene.ts';
import type { Viewport } from '../use-camera.ts';
import { type Desk, type Pen, usePen } from './pen.ts';

/** A gesture that still needs the state where it ends. */
export type Aim =
  | { readonly type: 'connect'; readonly from: string }
  | ({ readonly type: 'redirect' } & Ends)
  | { readonly type: 'merge'; readonly from: string };

export interface Aiming {
  readonly type: 'aiming';
  readonly aim: Aim;
  readonly target: string | null;
  /** Where the pointer is. Keys go from state to state instead. */
  readonly point?: Point;
}

export interface Typing {
  readonly type: 'typing';
  readonly item: Item;
  /** Whether the symbols are added to an arrow, which need not be there yet. */
  readonly isNew: boolean;
  /** Whether it is a Moore state's output, and not its name. */
  readonly isOutput?: boolean;
  readonly text: string;
  /** Whether the text is still the old one, which typing replaces. */
  readonly isUntouched: boolean;
  /** The name or the symbols that the field opened with. */
  readonly old: string;
}

export interface Editor extends Pen {
  /** With the states that are being moved in their new places. */
  readonly scene: Scene | undefined;
  readonly selection: Item | null;
  /** Whether the selection is a state that was just added. Nothing leads to it yet, and that is no news. */
  readonly isNew: boolean;
  /** Whether a double-click has just made the selection. Letters then name it, and are no commands. */
  readonly awaitsName: boolean;
  readonly select: (item: Item | null) => void;
  readonly task: Aiming | Typing | null;
  readonly setTask: (task: Aiming | Typing | null) => void;
  readonly addState: (point: Point, by: 'pointer' | 'command') => void;
  /** Shows a state at a point, or without one back where it was. */
  readonly hold: (state: string, point?: Point) => void;
  readonly move: (state: string, point: Point) => void;
  readonly land: (aim: Aim, target: string | null) => void;
  /** What is `typed` already takes the place of the old text. */
  readonly startTyping: (item: Item, typed?: string) => void;
  readonly startTypingOutput: (state: string) => void;
  readonly commit: (typing: Typing) => void;
  readonly layOut: () => void;
}

export function useEditor(laidOut: Scene | undefined, desk: Desk | undefined, viewport: Viewport): Editor {
  const pen = usePen(laidOut, desk, viewport);
  const [wanted, select] = useState<Item | null>(null);
  const [added, setAdded] = useState<Item | null>(null);
  const [unnamed, setUnnamed] = useState<{ item: Item | null; version: number }>();
  const [task, setTask] = useState<Editor['task']>(null);
  const [held, setHeld] = useState<readonly [string, Point] | null>(null);
  // They stay where they were dropped until the picture has them there.
  const [dropped, setDropped] = useState<readonly (readonly [string, Point])[]>([]);
  useLayoutEffect(() => {
    if (pen.isSettled && dropped.length > 0) setDropped([]);
  });
  const scene = useMemo(
    () => laidOut && withMoved(laidOut, new Map(held ? [...dropped, held] : dropped)),
    [laidOut, dropped, held],
  );

  const follow = (state: string | null, point?: Point): Item | null => {
    if (state === null) return null;
    if (point) desk?.live.changePlaces((places) => withPlace(places, state, point));
    const item = { state };
    select(item);
    return item;
  };

  const addState: Editor['addState'] = ({ x, y }, by) => {
    if (!scene) return;
    const point = { x: Math.round(x), y: Math.round(y) };
    const onDone = (state: string | null, version: number): void => {
      const item = follow(state, point);
      setAdded(item);
      if (by === 'pointer') setUnnamed({ item, version });
    };
    pen.draw({ type: 'addState', ...inFile(scene, point) }, { onDone });
  };

  const move = (state: string, point: Point): void => {
    if (!scene || !pen.mayDraw()) return;
    setDropped([...dropped, [state, point]]);
    // A neighbourhood is no layout of the whole, so its places are not written.
    if (scene.diagram.around !== null) {
      follow(state, point);
      return;
    }
    const written = new Set(scene.diagram.states.flatMap(({ name, ghost, helper }) => (ghost || helper ? [] : [name])));
    const all = positionsIn(withMoved(scene, new Map([[state, point]])));
    const sent = all.filter((placed) => placed.state === state || (!scene.has_positions && written.has(placed.state)));
    const positions = [...sent, ...scene.hidden_positions].map((placed) => ({ ...placed, ...inFile(scene, placed) }));
    pen.draw({ type: 'move', positions });
  };

  const land = (aim: Aim, target: string | null): void => {
    setTask(null);
    if (target === null) return;
    const { from } = aim;
    if (aim.type === 'connect') {
      setTask({ type: 'typing', item: { from, to: target }, isNew: true, text: '', isUntouched: true, old: '' });
    } else if (aim.type === 'redirect' && target !== aim.to) {
      const onDone = (): void => {
        select({ from, to: target });
      };
      pen.draw({ type: 'redirect', from, to: aim.to, target }, { onDone });
    } else if (aim.type === 'merge' && target !== from) {
      pen.draw({ type: 'merge', state: from, into: target }, { onDone: (survivor) => follow(survivor) });
    }
  };

  const startTyping = (item: Item, typed?: string): void => {
    if (!scene || !pen.mayDraw()) return;
    const old = 'state' in item ? (findState(scene, item.state)?.shape.caption ?? item.state) : findArrow(scene, item)?.symbols;
    if (typeof old === 'string') {
      setTask({ type: 'typing', item, isNew: false, text: typed ?? old, isUntouched: typed === undefined, old });
    } else pen.notify({ message: 'This arrow has too many symbols to edit here. Change them in the text.', offers: [] });
  };

  const startTypingOutput = (state: string): void => {
    const output = scene && findState(scene, state)?.output;
    if (output === undefined || !pen.mayDraw()) return;
    const old = typedOutput(output);
    setTask({ type: 'typing', item: { state }, isNew: false, isOutput: true, text: old, isUntouched: true, old });
  };

  const commit = (typing: Typing): void => {
    const { item, isNew, text, isUntouched } = typing;
    setTask(null);
    if (!scene || isUntouched || (isNew && text.trim() === '')) return;
    const retry = {
      label: 'Edit',
      take(): void {
        setTask(typing);
      },
    };
    if ('state' in item && typing.isOutput) {
      pen.draw({ type: 'setOutput', state: item.state, output: text }, { retry });
    } else if ('state' in item) {
      const onDone = (state: string | null): void => {
        // A ghost that takes another state's name joins that one where it is.
        const heir = state === null ? undefined : findState(scene, state);
        const renamed = follow(state, heir && !heir.ghost ? undefined : findState(scene, item.state)?.shape);
        if (wanted === added) setAdded(renamed);
      };
      pen.draw({ type: 'rename', state: item.state, name: text }, { onDone, retry });
    } else if (!isNew && findArrow(scene, item)?.symbols !== typing.old) {
      // The typed list would take away what the arrow has gained meanwhile.
      pen.notify({ message: 'The arrow was changed in the text meanwhile, so its label is left as it is.', offers: [] });
    } else {
      const { from, to } = item;
      pen.draw({ type: isNew ? 'connect' : 'relabel', from, to, symbols: text, resolution: null }, { retry });
    }
  };

  return {
    ...pen,
    scene,
    selection: scene && wanted && placeOf(scene, wanted) ? wanted : null,
    isNew: wanted === added,
    awaitsName: wanted !== null && wanted === unnamed?.item && unnamed.version === desk?.changes.version,
    select,
    task,
    setTask,
    addState,
    hold(state, point) {
      setHeld(point ? [state, point] : null);
    },
    move,
    land,
    startTyping,
    startTypingOutput,
    commit,
    layOut() {
      const forget = (): void => desk?.live.changePlaces(() => NO_PLACES);
      if (scene?.has_positions) pen.draw({ type: 'layOut' }, { onDone: forget });
      else forget();
    },
  };
}

/** In quotes, if it would otherwise be read as another. */
function typedOutput(output: string): string {
  const isUnclear = output === 'ε' || output.trim() !== output || output.startsWith('"');
  return isUnclear ? `"${output.replaceAll(/["\\]/g, '\\$&')}"` : output;
}

function inFile({ scale }: Scene, { x, y }: Point): Point {
  return { x: x / scale, y: y / scale };
}
