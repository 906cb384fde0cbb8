/** The mouse, a pen or a finger on the canvas. */
import { useRef, useState } from 'preact/hooks';
import { type Camera, inPicture, panned, zoomed } from '../camera.ts';
import { distance, type Point } from '../geometry.ts';
import { findState, isSame, type Item, type Scene, stateAt } from '../scene.ts';
import type { Viewport } from '../use-camera.ts';
import type { Aim, Editor } from './editor.ts';

/** In pixels. A press that moves no further is a click. */
const STEADY_HAND = { mouse: 4, finger: 10 };
const DOUBLE_CLICK_MS = 500;
/** An arrow that is let go this near to a state ends there. */
const MAGNET = 12;

interface Press {
  readonly pointer: number;
  /** On the canvas. */
  readonly at: Point;
  readonly camera: Camera;
  readonly item: Item | null;
  /** Whether it is on a Moore state's output. */
  readonly isOnOutput: boolean;
  /** Without one, a drag moves the picture. */
  readonly aim: Aim | null;
  /** From the pointer to the centre of the state that it holds. */
  readonly offset: Point;
  hasMoved: boolean;
}

export interface Pointer {
  readonly hovered: Item | null;
  readonly handlers: Record<`onPointer${'Down' | 'Move' | 'Up' | 'Cancel' | 'Leave'}`, (event: PointerEvent) => void> & {
    readonly onWheel: (event: WheelEvent) => void;
  };
}

export function usePointer(editor: Editor, viewport: Viewport, choose: (state: string, isFirm: boolean) => void): Pointer {
  const { scene, task } = editor;
  const { camera } = viewport;
  const press = useRef<Press | null>(null);
  const lastClick = useRef<{ at: Point; time: number } | null>(null);
  const [hovered, setHovered] = useState<Item | null>(null);

  const onPointerDown = (event: PointerEvent): void => {
    if (!scene || !event.isPrimary) return;
    // This also ends the typing in a field.
    (event.currentTarget as SVGElement).focus({ preventScroll: true });
    setHovered(null);
    const item = itemAt(scene, event);
    if (event.button === 2) {
      editor.select(item);
      return;
    }
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    const at = placeOf(event);
    const point = inPicture(camera, at);
    const centre = (item && 'state' in item ? findState(scene, item.state)?.shape : undefined) ?? point;
    const aim = item && event.button === 0 && scene.read_only === null ? aimOf(item, event) : null;
    const offset = aim?.type === 'merge' ? { x: centre.x - point.x, y: centre.y - point.y } : { x: 0, y: 0 };
    const isOnOutput = (event.target as Element).closest('.state-output') !== null;
    press.current = { pointer: event.pointerId, at, camera, item, isOnOutput, aim, offset, hasMoved: false };
  };

  const dragged = ({ offset }: Press, event: PointerEvent): Point => {
    const { x, y } = inPicture(camera, placeOf(event));
    return { x: Math.round(x + offset.x), y: Math.round(y + offset.y) };
  };
  const targetOf = (aim: Aim, point: Point): string | null => {
    if (!scene) return null;
    return aim.type === 'merge' ? stateAt(scene, point, 0, aim.from) : stateAt(scene, point, MAGNET);
  };

  const onPointerMove = (event: PointerEvent): void => {
    const start = press.current;
    const at = placeOf(event);
    if (!start) {
      const point = inPicture(camera, at);
      const item = scene && event.pointerType !== 'touch' ? itemAt(scene, event) : null;
      if (task?.type === 'aiming') editor.setTask({ ...task, point, target: targetOf(task.aim, point) });
      else if (item !== hovered && !isSame(item, hovered)) setHovered(item);
      return;
    }
    if (start.pointer !== event.pointerId) return;
    // Escape has ended the task.
    if (start.hasMoved && start.aim && task?.type !== 'aiming') {
      cancel();
      return;
    }
    start.hasMoved ||= distance(start.at, at) > steadyHand(event);
    if (!start.hasMoved) return;
    if (!start.aim) {
      viewport.set(panned(start.camera, start.at.x - at.x, start.at.y - at.y));
      return;
    }
    const point = dragged(start, event);
    if (start.aim.type === 'merge') editor.hold(start.aim.from, point);
    editor.setTask({ type: 'aiming', aim: start.aim, point, target: targetOf(start.aim, point) });
  };

  const cancel = (): void => {
    const aim = press.current?.aim;
    press.current = null;
    if (!aim) return;
    editor.hold(aim.from);
    editor.setTask(null);
  };

  const click = ({ item, at, isOnOutput }: Press, event: PointerEvent): void => {
    const last = lastClick.current;
    const isDouble =
      last !== null && event.timeStamp - last.time < DOUBLE_CLICK_MS && distance(last.at, at) <= 2 * steadyHand(event);
    lastClick.current = isDouble ? null : { at, time: event.timeStamp };
    const state = item && 'state' in item ? item.state : null;
    if (task?.type === 'aiming') {
      lastClick.current = null;
      editor.land(task.aim, state);
    } else if (!isDouble) {
      editor.select(item);
      if (state !== null) choose(state, false);
    } else if (state !== null && scene?.read_only !== null) choose(state, true);
    else if (state !== null && isOnOutput) editor.startTypingOutput(state);
    else if (item) editor.startTyping(item);
    else editor.addState(inPicture(camera, at), 'pointer');
  };

  const onPointerUp = (event: PointerEvent): void => {
    const start = press.current;
    if (start?.pointer !== event.pointerId) return;
    const { aim, hasMoved } = start;
    if (!hasMoved) {
      press.current = null;
      if (event.button === 0) click(start, event);
      return;
    }
    cancel();
    lastClick.current = null;
    if (!aim || task?.type !== 'aiming') return;
    const point = dragged(start, event);
    const target = targetOf(aim, point);
    if (aim.type === 'merge' && target === null) editor.move(aim.from, point);
    else editor.land(aim, target);
  };

  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    // A pinch arrives as small turns of the wheel with Ctrl held.
    viewport.set(zoomed(camera, Math.exp(-event.deltaY / (event.ctrlKey ? 120 : 500)), placeOf(event)));
  };
  const onPointerLeave = (): void => {
    setHovered(null);
  };
  return {
    hovered,
    handlers: { onPointerDown, onPointerMove, onPointerUp, onPointerCancel: cancel, onPointerLeave, onWheel },
  };
}

function steadyHand({ pointerType }: PointerEvent): number {
  return pointerType === 'touch' ? STEADY_HAND.finger : STEADY_HAND.mouse;
}

function placeOf({ currentTarget, clientX, clientY }: MouseEvent): Point {
  const { left, top } = (currentTarget as Element).getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

function itemAt({ diagram }: Scene, { target }: Event): Item | null {
  const numbers = (target as Element).closest<SVGElement>('[data-state], [data-edge]')?.dataset;
  const state = diagram.states[Number(numbers?.state)];
  const edge = diagram.edges[Number(numbers?.edge)];
  if (state && !state.helper) return { state: state.name };
  return edge ? { from: edge.from, to: edge.to } : null;
}

/** What a drag from here does. */
function aimOf(item: Item, { target }: Event): Aim | null {
  const part = target as Element;
  if ('state' in item) return { type: part.closest('.rim, .finding-mark') ? 'connect' : 'merge', from: item.state };
  return part.closest('.grip') ? { type: 'redirect', ...item } : null;
}
