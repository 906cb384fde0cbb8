/** What can be done to the selection. Each action has a key, and most have a button. */
import { inPicture, sees } from '../camera.ts';
import type { Point } from '../geometry.ts';
import { hasOutputs } from '../kinds.ts';
import { type Ends, findState, placeOf, stateAt } from '../scene.ts';
import type { State } from '../../src/protocol.ts';
import type { Viewport } from '../use-camera.ts';
import type { Aim, Editor } from './editor.ts';

export interface Action {
  /** Without one it has no button. */
  readonly label?: string;
  /** The first is the one that is shown. A capital letter is with Shift. */
  readonly keys: readonly [string, ...string[]];
  readonly isOn?: boolean;
  readonly run: () => void;
}

const DELETE = ['Delete', 'Backspace'] as const;
const EDIT = ['F2', 'r'] as const;
/** Between the centres of states that are added by key. */
const SPACING = 125;
const ROOM = 55;

export function actionsOf(editor: Editor, viewport: Viewport): Action[] {
  const { scene, selection } = editor;
  const add: Action = {
    label: selection ? undefined : 'New state',
    keys: ['n'],
    run() {
      const point = freePlace(editor, viewport);
      editor.addState(point, 'command');
      viewport.bringIntoView(point);
    },
  };
  if (!scene || !selection) return [add];
  if (!('state' in selection)) return [add, ...arrowActions(editor, selection)];
  const state = findState(scene, selection.state);
  return state ? [add, ...stateActions(editor, state)] : [add];
}

function action(label: string | undefined, keys: Action['keys'], run: () => void, isOn?: boolean): Action {
  return { label, keys, run, isOn };
}

function drawing(editor: Editor, gesture: Parameters<Editor['draw']>[0]): () => void {
  return () => {
    editor.draw(gesture);
  };
}

function aiming(editor: Editor, aim: Aim, target: string): () => void {
  return () => {
    if (editor.mayDraw()) editor.setTask({ type: 'aiming', aim, target });
  };
}

function stateActions(editor: Editor, { name: state, accepting, start, ghost }: State): Action[] {
  const toggleStart = drawing(editor, { type: 'setStart', state, start: !start });
  const rename = (): void => {
    editor.startTyping({ state });
  };
  const kind = editor.scene?.diagram.kind;
  const editOutput = (): void => {
    editor.startTypingOutput(state);
  };
  const ofAcceptors = [
    action('Accepting', ['a'], drawing(editor, { type: 'setAccepting', state, accepting: !accepting }), accepting),
    action(undefined, ['S'], toggleStart),
  ];
  return [
    ...(ghost ? [action('Define', ['d'], drawing(editor, { type: 'define', state }))] : []),
    ...(hasOutputs(kind) ? [] : ofAcceptors),
    ...(kind === 'moore' ? [action('Output', ['o'], editOutput)] : []),
    action('Start', ['s'], drawing(editor, { type: 'moveStart', state }), start),
    action('Arrow', ['t'], aiming(editor, { type: 'connect', from: state }, state)),
    action('Rename', EDIT, rename),
    action(ghost ? undefined : 'Merge', ['m'], aiming(editor, { type: 'merge', from: state }, state)),
    action('Delete', DELETE, drawing(editor, { type: 'deleteState', state })),
  ];
}

function arrowActions(editor: Editor, { from, to }: Ends): Action[] {
  const relabel = (): void => {
    editor.startTyping({ from, to });
  };
  const remove = (): void => {
    editor.draw({ type: 'deleteArrow', from, to });
    editor.select({ state: from });
  };
  return [
    action(editor.scene?.diagram.kind === 'mealy' ? 'Edit label' : 'Edit symbols', EDIT, relabel),
    action('Redirect', ['t'], aiming(editor, { type: 'redirect', from, to }, to)),
    action('Delete', DELETE, remove),
  ];
}

/** To the right of the selection, or else in the rows below. It is in view if there is room. */
function freePlace({ scene, selection }: Editor, { camera, size }: Viewport): Point {
  const left = inPicture(camera, { x: 0, y: 0 }).x + ROOM + 20;
  const first = { x: left, y: inPicture(camera, { x: 0, y: size.height * 0.35 }).y };
  if (!scene) return first;
  const origin = (selection && placeOf(scene, selection)) ?? scene.shapes.at(-1) ?? first;
  const isFree = (point: Point): boolean => stateAt(scene, point, ROOM) === null;
  const isSeen = ({ x, y }: Point): boolean => sees(camera, size, { x: x + ROOM / 2, y: y + ROOM / 2 });
  for (let row = { x: origin.x, y: origin.y }; isSeen(row); row = { x: left, y: row.y + SPACING }) {
    for (let point = row; isSeen(point); point = { x: point.x + SPACING, y: point.y }) {
      if (isFree(point)) return point;
    }
  }
  let beyond = { x: origin.x, y: origin.y };
  while (!isFree(beyond)) beyond = { x: beyond.x + SPACING, y: beyond.y };
  return beyond;
}
