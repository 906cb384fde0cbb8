/** The keys of a canvas. Those that come before the picture has caught up wait for it, so that none is lost. */
import { useLayoutEffect, useState } from 'preact/hooks';
import { nextInDirection, panned } from '../camera.ts';
import { ARROW_KEYS } from '../controls.tsx';
import type { Point } from '../geometry.ts';
import { findState, isSame, type Item, placeOf, type Scene } from '../scene.ts';
import { type Viewport, ZOOM_STEP } from '../use-camera.ts';
import { actionsOf } from './actions.ts';
import type { Aiming, Editor, Typing } from './editor.ts';

const PAN_STEP = 60;
const MOVE_STEP = 20;
const START_OF_NAME = /^[\p{L}\p{N}]$/u;
const NAMED_KEYS = ['Enter', 'Escape', 'Delete', 'Backspace', 'F2', ...Object.keys(ARROW_KEYS)];

type Command = 'undo' | 'redo' | 'save';
type Key = Pick<KeyboardEvent, 'key' | 'shiftKey' | 'altKey'>;

interface Surroundings {
  readonly editor: Editor;
  readonly viewport: Viewport;
  /** Whether undo, redo and save are this canvas's, wherever in the page they are pressed. */
  readonly takesCommands: boolean;
  readonly choose: (state: string, isFirm: boolean) => void;
  readonly toggleHelp: () => void;
}

/** Gives the canvas's handler. */
export function useKeyboard(surroundings: Surroundings): (event: KeyboardEvent) => void {
  const { editor, takesCommands } = surroundings;
  const [waiting, setWaiting] = useState<readonly (Key | Command)[]>([]);
  const take = (event: KeyboardEvent, key: Key | Command): void => {
    event.preventDefault();
    // The page's host would act on it too.
    event.stopPropagation();
    setWaiting((others) => [...others, key]);
  };

  // What was typed ahead counted on another outcome.
  useLayoutEffect(() => {
    if (editor.notices.length > 0) setWaiting([]);
  }, [editor.notices]);
  useLayoutEffect(() => {
    const [next] = waiting;
    if (!next || !editor.isSettled) return;
    setWaiting((all) => all.slice(1));
    if (typeof next === 'string') editor.send({ type: next });
    else press(next, surroundings);
  });

  useLayoutEffect(() => {
    if (!takesCommands) return undefined;
    const onKeyDown = (event: KeyboardEvent): void => {
      const command = commandOf(event);
      if (!command) return;
      // A field has its own history.
      if (event.target instanceof HTMLInputElement && command !== 'save') event.stopPropagation();
      else take(event, command);
    };
    document.addEventListener('keydown', onKeyDown);
    return () => {
      document.removeEventListener('keydown', onKeyDown);
    };
  }, [takesCommands]);

  return (event) => {
    const { key, shiftKey, altKey, ctrlKey, metaKey } = event;
    if (ctrlKey || metaKey || (altKey && !ARROW_KEYS[key])) return;
    if (isCharacter(key) || NAMED_KEYS.includes(key)) take(event, { key, shiftKey, altKey });
  };
}

function isCharacter(key: string): boolean {
  return Array.from(key).length === 1;
}

function commandOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): Command | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  // A keyboard for another script has these where an English one does.
  const letter = (/^[ -~]$/.test(key) ? key : code.replace('Key', '')).toLowerCase();
  if (letter === 'z') return shiftKey ? 'redo' : 'undo';
  if (shiftKey) return undefined;
  return letter === 'y' ? 'redo' : letter === 's' ? 'save' : undefined;
}

function press(pressed: Key, surroundings: Surroundings): void {
  const { editor, viewport, choose, toggleHelp } = surroundings;
  const { scene, task, selection } = editor;
  const { key, shiftKey } = pressed;
  const direction = ARROW_KEYS[key];
  if (!scene) return;
  if (key === 'Escape') {
    if (task) editor.setTask(null);
    else if (editor.notices.length > 0) editor.dismiss();
    else editor.select(null);
  } else if (task?.type === 'typing') typeAhead(key, task, editor);
  else if (!task && selection && editor.awaitsName && START_OF_NAME.test(key)) editor.startTyping(selection, key);
  else if (direction && shiftKey) viewport.set(panned(viewport.camera, direction.x * PAN_STEP, direction.y * PAN_STEP));
  else if (key === '+' || key === '=') viewport.zoom(ZOOM_STEP);
  else if (key === '-') viewport.zoom(1 / ZOOM_STEP);
  else if (key === '0') viewport.fit();
  else if (key === '?') toggleHelp();
  else if (task) aim(key, task, scene, surroundings);
  else if (direction && pressed.altKey) nudge(direction, scene, surroundings);
  else if (direction) walk(neighbour(scene, stateOf(selection), direction), scene, surroundings);
  else if (key.toLowerCase() === 'e') walk(nextArrow(scene, selection), scene, surroundings);
  else if (key === 'Enter' || key === ' ') {
    if (selection && 'state' in selection) choose(selection.state, shiftKey);
    else if (selection) editor.startTyping(selection);
  } else {
    // Caps Lock is not Shift.
    const letter = shiftKey ? key.toUpperCase() : key.toLowerCase();
    const action = actionsOf(editor, viewport).find(({ keys }) => keys.includes(isCharacter(key) ? letter : key));
    action?.run();
  }
}

/** For keys that were pressed before the field was there. */
function typeAhead(key: string, typing: Typing, editor: Editor): void {
  const kept = typing.isUntouched ? [] : Array.from(typing.text);
  if (key === 'Enter') editor.commit(typing);
  else if (key === 'Backspace') editor.setTask({ ...typing, text: kept.slice(0, -1).join(''), isUntouched: false });
  else if (isCharacter(key)) editor.setTask({ ...typing, text: [...kept, key].join(''), isUntouched: false });
}

function aim(key: string, task: Aiming, scene: Scene, { editor, viewport }: Surroundings): void {
  const direction = ARROW_KEYS[key];
  if (key === 'Enter' || key === ' ') editor.land(task.aim, task.target);
  const next = direction && neighbour(scene, task.target ?? task.aim.from, direction);
  if (!next) return;
  editor.setTask({ type: 'aiming', aim: task.aim, target: next.state });
  viewport.bringIntoView(placeOf(scene, next));
}

function nudge(direction: Point, scene: Scene, { editor, viewport }: Surroundings): void {
  const { selection } = editor;
  const state = selection && 'state' in selection ? findState(scene, selection.state) : undefined;
  if (!state) return;
  const point = { x: state.shape.x + direction.x * MOVE_STEP, y: state.shape.y + direction.y * MOVE_STEP };
  editor.move(state.name, point);
  viewport.bringIntoView(point);
}

function walk(item: Item | undefined, scene: Scene, { editor, viewport }: Surroundings): void {
  if (!item) return;
  editor.select(item);
  viewport.bringIntoView(placeOf(scene, item));
}

function stateOf(item: Item | null): string | undefined {
  if (!item) return undefined;
  return 'state' in item ? item.state : item.from;
}

/** From nowhere, any direction leads to the start. */
function neighbour({ diagram, shapes }: Scene, from: string | undefined, direction: Point): { state: string } | undefined {
  const { states } = diagram;
  const index = states.findIndex(({ name }) => name === from);
  const places = states.map(({ helper }, other) => (helper ? undefined : shapes[other]));
  const next = index < 0 ? (states.find(({ start }) => start) ?? states[0]) : states[nextInDirection(places, index, direction)];
  return next && { state: next.name };
}

/** Goes round a state's arrows, and back to the state. */
function nextArrow({ diagram }: Scene, selection: Item | null): Item | undefined {
  const state = stateOf(selection);
  if (state === undefined) return undefined;
  const arrows = diagram.edges.filter(({ from }) => from === state).map(({ from, to }) => ({ from, to }));
  return arrows[arrows.findIndex((arrow) => isSame(arrow, selection)) + 1] ?? { state };
}
