/** A picture that can be zoomed, walked by keyboard and, where the file allows it, drawn on. */
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Hint, IconButton } from './controls.tsx';
import { adviceOn, Bar } from './editing/bar.tsx';
import { Cards, HowToBegin, Keys } from './editing/cards.tsx';
import { useEditor } from './editing/editor.ts';
import { useKeyboard } from './editing/keyboard.ts';
import type { Desk } from './editing/pen.ts';
import { usePointer } from './editing/pointer.ts';
import { Field, Sketch } from './editing/sketch.tsx';
import type { Emphasis } from './emphasis.ts';
import { type Marks, NO_MARKS } from './findings.tsx';
import { elementId, Picture } from './picture.tsx';
import { placeOf, type Scene } from './scene.ts';
import { count, Message, Name } from './text.tsx';
import { useViewport, ZOOM_STEP } from './use-camera.ts';
import { useCloseUp } from './use-close-up.ts';

interface Props {
  readonly id: string;
  readonly title: string;
  readonly scene: Scene | undefined;
  /** Why there is none. */
  readonly refusal: string | undefined;
  /** Of the document. */
  readonly version: number;
  readonly emphasis: Emphasis;
  readonly cursor: string | null;
  readonly marks?: Marks;
  readonly desk?: Desk;
  readonly onChoose: (state: string, isFirm: boolean) => void;
  /** What shows another part of an automaton that is too large to draw whole. */
  readonly wayToOthers?: string;
  /** The state to begin near, if the whole is too small to read. */
  readonly closeUp?: string;
  /** They follow the title. */
  readonly children: ComponentChildren;
}

export function Canvas(props: Props): JSX.Element {
  const { id, title, refusal, emphasis, cursor, marks = NO_MARKS, desk, onChoose: choose, children } = props;
  const frame = useRef<HTMLDivElement>(null);
  const svg = useRef<SVGSVGElement>(null);
  const viewport = useViewport(id, frame, props.scene, props.version);
  const editor = useEditor(props.scene, desk, viewport);
  const { scene, selection, task } = editor;
  const { camera } = viewport;
  const [showsKeys, setShowsKeys] = useState(false);
  const toggleHelp = (): void => {
    setShowsKeys(!showsKeys);
  };
  const focusCanvas = (): void => svg.current?.focus({ preventScroll: true });
  const pointer = usePointer(editor, viewport, choose);
  const onKeyDown = useKeyboard({ editor, viewport, takesCommands: desk !== undefined, choose, toggleHelp });
  useFocusOfPage(desk && focusCanvas);
  useCloseUp(viewport, scene, props.closeUp);

  for (const state of [cursor, emphasis.find(Boolean)?.states[0]]) {
    // Not on a new picture alone: typing must leave the view where it is.
    useEffect(() => {
      if (scene && typeof state === 'string') viewport.bringIntoView(placeOf(scene, { state }));
    }, [state, scene?.diagram.around]);
  }

  const target = task?.type === 'aiming' ? task.target : null;
  // Moving the camera then changes one attribute.
  const picture = useMemo(
    () => scene && <Picture scene={scene} live={{ id, emphasis, cursor, selection, target, marks }} />,
    [scene, JSON.stringify(emphasis), cursor, selection, target, marks],
  );
  const active = target === null ? selection : { state: target };
  const around = scene?.diagram.around ?? null;
  return (
    <section class="canvas" id={id} aria-label={title} aria-busy={!editor.isSettled}>
      <header>
        <h2>{title}</h2>
        {children}
        <div class="zoom">
          <IconButton
            icon="minus"
            label="Zoom out"
            onClick={() => {
              viewport.zoom(1 / ZOOM_STEP);
            }}
          />
          <IconButton
            icon="plus"
            label="Zoom in"
            onClick={() => {
              viewport.zoom(ZOOM_STEP);
            }}
          />
          <IconButton icon="fit" label="Fit" isIdle={viewport.isFitted} onClick={viewport.fit} />
          {desk && <IconButton icon="afresh" label="Lay out afresh" onClick={editor.layOut} />}
          {desk && <IconButton icon="keys" label="Keys" onClick={toggleHelp} />}
        </div>
      </header>
      {desk && <Bar editor={editor} viewport={viewport} convert={desk.convert} focusCanvas={focusCanvas} />}
      {scene && around !== null && (
        <p class="partial" role="status">
          Too large to draw whole. Showing {count(scene.shapes.length, 'state')} around <Name of={around} />;{' '}
          {props.wayToOthers ?? 'move the cursor'} to see others.
        </p>
      )}
      <div class="frame" ref={frame}>
        {refusal !== undefined && (
          <Hint>
            <Message text={refusal} />
          </Hint>
        )}
        {scene?.shapes.length === 0 && scene.read_only === null && <HowToBegin />}
        <svg
          ref={svg}
          class={task?.type}
          role="application"
          tabindex={0}
          aria-label={`${title}. Arrow keys move between states, and the question mark lists all keys.`}
          aria-activedescendant={scene && active ? elementId(id, scene, active) : undefined}
          onKeyDown={onKeyDown}
          // After a tap the browser would take the focus from a field that has just opened.
          onMouseDown={preventDefault}
          onContextMenu={preventDefault}
          {...pointer.handlers}
        >
          <g class="view" transform={`scale(${camera.scale}) translate(${-camera.x} ${-camera.y})`}>
            {picture}
            <Sketch editor={editor} />
          </g>
        </svg>
        {scene && task?.type === 'typing' && (
          <Field editor={editor} scene={scene} typing={task} viewport={viewport} focusCanvas={focusCanvas} />
        )}
        <Cards editor={editor} viewport={viewport} marks={marks} hovered={pointer.hovered} focusCanvas={focusCanvas} />
        {showsKeys && (
          <Keys
            kind={scene?.diagram.kind}
            onClose={() => {
              toggleHelp();
              focusCanvas();
            }}
          />
        )}
      </div>
      <p class="announcement" role="status">
        {task ? adviceOn(task, scene?.diagram.kind) : editor.announcement}
      </p>
    </section>
  );
}

function preventDefault(event: Event): void {
  event.preventDefault();
}

/** A page that has the focus, but in none of its parts, hands it on. */
function useFocusOfPage(focus: (() => void) | undefined): void {
  useEffect(() => {
    const handOn = (): void => {
      if (document.hasFocus() && document.activeElement === document.body) focus?.();
    };
    handOn();
    window.addEventListener('focus', handOn);
    return () => {
      window.removeEventListener('focus', handOn);
    };
  }, []);
}
