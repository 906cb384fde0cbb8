/** What lies over the canvas: notices, findings, the list of keys, and how to begin. */
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Fix, Kind } from '../../src/protocol.ts';
import { onCanvas } from '../camera.ts';
import { Button, IconButton, isTouch } from '../controls.tsx';
import { FindingList, type Marks } from '../findings.tsx';
import { KeyList } from '../key-list.tsx';
import { hasOutputs } from '../kinds.ts';
import { isSame, type Item, keyOf, placeOf } from '../scene.ts';
import { Message } from '../text.tsx';
import type { Viewport } from '../use-camera.ts';
import type { Editor } from './editor.ts';
import type { Notice } from './pen.ts';

const HOVER_MS = { open: 600, close: 300 };
/** From the middle of a state or label to its card, in the picture's units. */
const CLEARANCE = 32;
const CARD_WIDTH = 320;

const MOVING_KEYS = [
  ['Arrows', 'Go to a state'],
  ['E', 'Go through its arrows'],
  ['N', 'New state'],
  ['T', 'Draw an arrow, or redirect this one'],
] as const;
const OTHER_KEYS = [
  ['F2', 'Edit the name or the label'],
  ['M', 'Merge with another state'],
  ['Delete', 'Delete'],
  ['Alt+Arrows', 'Move the state'],
  ['Enter', 'Show its line'],
  ['Tab', 'Go to its quick fixes'],
  ['Ctrl+Z', 'Undo'],
  ['+ - 0', 'Zoom in, zoom out, fit'],
] as const;

function keysOf(kind: Kind | undefined): (readonly [string, string])[] {
  const marks: [string, string][] = hasOutputs(kind)
    ? [['S', 'Make it the start']]
    : [
        ['A', 'Accepting or not'],
        ['S', 'Make it the start; with Shift, one more start'],
      ];
  if (kind === 'moore') marks.unshift(['O', 'Edit its output']);
  return [...MOVING_KEYS, ...marks, ...OTHER_KEYS];
}

interface Props {
  readonly editor: Editor;
  readonly viewport: Viewport;
  readonly marks: Marks;
  readonly hovered: Item | null;
  readonly focusCanvas: () => void;
}

export function Cards({ editor, viewport: { camera, size }, marks, hovered, focusCanvas }: Props): JSX.Element {
  const { scene, selection, task, notices } = editor;
  const [lingering, setLingering] = useState<Item | null>(null);
  const [isEntered, setIsEntered] = useState(false);
  useEffect(() => {
    if (isEntered) return undefined;
    const timer = setTimeout(setLingering, hovered ? HOVER_MS.open : HOVER_MS.close, hovered);
    return () => {
      clearTimeout(timer);
    };
  }, [hovered, isEntered]);

  const onFix = ({ ticket }: Fix): void => {
    setIsEntered(false);
    setLingering(null);
    focusCanvas();
    editor.send({ type: 'fix', ticket });
  };
  const ofSelection = selection && !editor.isNew && !task && notices.length === 0 && marks.get(keyOf(selection));
  const ofHovered = lingering && !task && !isSame(lingering, selection) && marks.get(keyOf(lingering));
  const place = scene && lingering && placeOf(scene, lingering);
  const selected = scene && selection && placeOf(scene, selection);
  const isLow = selected && onCanvas(camera, selected).y > size.height / 2;
  const beside = ({ x, y }: { x: number; y: number }): Record<string, string> => {
    const left = `${Math.max(Math.min(x - 40, size.width - CARD_WIDTH - 8), 8)}px`;
    const gap = CLEARANCE * camera.scale;
    return y < size.height / 2 ? { left, top: `${y + gap}px` } : { left, bottom: `${size.height - y + gap}px` };
  };
  return (
    <>
      <div class={isLow && notices.length === 0 ? 'cards above' : 'cards'}>
        {notices.map((notice) => (
          <NoticeCard key={notice.message} notice={notice} editor={editor} focusCanvas={focusCanvas} />
        ))}
        <div aria-live="polite">
          {ofSelection && (
            <div class="card">
              <FindingList findings={ofSelection} onFix={onFix} />
            </div>
          )}
        </div>
      </div>
      {ofHovered && place && (
        <div
          class="card hover"
          style={beside(onCanvas(camera, place))}
          onPointerEnter={() => {
            setIsEntered(true);
          }}
          onPointerLeave={() => {
            setIsEntered(false);
          }}
        >
          <FindingList findings={ofHovered} onFix={onFix} />
        </div>
      )}
    </>
  );
}

function NoticeCard({ notice, editor, focusCanvas }: Pick<Props, 'editor' | 'focusCanvas'> & { notice: Notice }): JSX.Element {
  const card = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!editor.task && document.hasFocus()) card.current?.querySelector<HTMLElement>('.primary')?.focus();
  }, []);
  const close = (): void => {
    focusCanvas();
    editor.dismiss(notice);
  };
  return (
    <div
      ref={card}
      class="card notice"
      role="alert"
      onKeyDown={({ key }) => {
        if (key === 'Escape') close();
      }}
    >
      <p>
        <Message text={/[.?!]$/.test(notice.message) ? notice.message : `${notice.message}.`} />
      </p>
      {notice.offers.map(({ label, take }) => (
        <Button
          look="primary"
          onClick={() => {
            close();
            take();
          }}
        >
          {label}
        </Button>
      ))}
      <IconButton icon="close" label="Dismiss" onClick={close} />
    </div>
  );
}

export function Keys({ kind, onClose }: { kind: Kind | undefined; onClose: () => void }): JSX.Element {
  return (
    <div class="card keys" role="note" aria-label="Keys">
      <KeyList keys={keysOf(kind)} />
      <IconButton icon="close" label="Close the list of keys" onClick={onClose} />
    </div>
  );
}

export function HowToBegin(): JSX.Element {
  return (
    <div class="begin">
      {isTouch() ? (
        <p>
          Tap <b>New state</b> to add a state.
        </p>
      ) : (
        <p>
          <b>Double-click to add a state</b>
          <span class="by-key">
            , or press <kbd>N</kbd>
          </span>
          .
        </p>
      )}
      <p>Then drag from its rim to draw an arrow. The text is written as you draw.</p>
    </div>
  );
}
