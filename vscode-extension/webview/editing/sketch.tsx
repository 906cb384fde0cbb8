/** What is not in the file yet: the arrow that is being drawn, and the field for a name or for symbols. */
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Line } from '../../src/protocol.ts';
import { onCanvas } from '../camera.ts';
import { halfway, sketched } from '../geometry.ts';
import { findArrow, findState, placeOf, type Scene } from '../scene.ts';
import { Shaft } from '../shapes.tsx';
import { shorten } from '../text.tsx';
import type { Viewport } from '../use-camera.ts';
import type { Aiming, Editor, Typing } from './editor.ts';

const FIELD = { leastLetters: 5, mostLetters: 28, widthOfLetter: 8, height: 26 };

function lineOf(scene: Scene, task: Aiming | Typing): Line | undefined {
  const shapeOf = (name: string | null) => (name === null ? undefined : findState(scene, name)?.shape);
  if (task.type === 'aiming') {
    const from = shapeOf(task.aim.from);
    const to = shapeOf(task.target) ?? task.point;
    return from && to && task.aim.type !== 'merge' ? sketched(from, to) : undefined;
  }
  if ('state' in task.item) return undefined;
  const from = shapeOf(task.item.from);
  const to = shapeOf(task.item.to);
  return findArrow(scene, task.item)?.line ?? (from && to && sketched(from, to));
}

export function Sketch({ editor: { scene, task } }: { editor: Editor }): JSX.Element | null {
  const line = scene && task && lineOf(scene, task);
  if (!line) return null;
  return (
    <g class="sketch">
      <Shaft line={line} />
    </g>
  );
}

interface FieldProps {
  readonly editor: Editor;
  readonly scene: Scene;
  readonly typing: Typing;
  readonly viewport: Viewport;
  readonly focusCanvas: () => void;
}

export function Field({ editor, scene, typing, viewport: { camera, size }, focusCanvas }: FieldProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const isOver = useRef(false);
  useLayoutEffect(() => {
    const element = input.current;
    element?.focus({ preventScroll: true });
    const end = typing.text.length;
    element?.setSelectionRange(typing.isUntouched ? 0 : end, end);
    return () => {
      isOver.current = true;
      if (document.activeElement === element) focusCanvas();
    };
  }, []);

  const { item, text } = typing;
  const line = lineOf(scene, typing);
  const { x, y } = onCanvas(camera, placeOf(scene, item) ?? (line ? halfway(line) : camera));
  const example = scene.diagram.kind === 'mealy' && !('state' in item) ? 'in / out' : undefined;
  const letters = Math.max(text.length, example?.length ?? 0) + 3;
  const width = Math.min(Math.max(letters, FIELD.leastLetters), FIELD.mostLetters) * FIELD.widthOfLetter;
  const within = (middle: number, extent: number, room: number): string =>
    `${Math.max(Math.min(middle - extent / 2, room - extent), 0)}px`;
  const end = (isKept: boolean): void => {
    if (isOver.current) return;
    isOver.current = true;
    if (isKept) editor.commit(typing);
    else editor.setTask(null);
  };
  return (
    <input
      ref={input}
      class="field"
      type="text"
      spellcheck={false}
      autocomplete="off"
      autocapitalize="off"
      aria-label={
        'state' in item
          ? `${typing.isOutput ? 'Output' : 'Name'} of ${shorten(item.state)}`
          : `Symbols from ${shorten(item.from)} to ${shorten(item.to)}`
      }
      placeholder={example}
      style={{ left: within(x, width, size.width), top: within(y, FIELD.height, size.height), width: `${width}px` }}
      value={text}
      onInput={({ currentTarget }) => {
        editor.setTask({ ...typing, text: currentTarget.value, isUntouched: false });
      }}
      onKeyDown={(event) => {
        if (event.isComposing) return;
        const isSave = (event.ctrlKey || event.metaKey) && event.key === 's';
        if (event.key === 'Enter' || isSave) end(true);
        else if (event.key === 'Escape') end(false);
      }}
      onBlur={() => {
        // A look at another window, say to copy a symbol, leaves it open.
        if (document.hasFocus()) end(true);
      }}
    />
  );
}
