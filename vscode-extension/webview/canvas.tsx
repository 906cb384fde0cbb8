/** A picture that can be zoomed, dragged and walked by keyboard. It fits the canvas until the user moves it. */
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { type Camera, centred, fitted, nextInDirection, panned, sees, type Size, zoomed } from './camera.ts';
import { ARROW_KEYS, Hint, IconButton } from './controls.tsx';
import type { Emphasis } from './emphasis.ts';
import { useSaved } from './host.ts';
import type { Layout } from './layout/use-layout.ts';
import { Picture } from './picture.tsx';
import { count, Name } from './text.tsx';

const ZOOM_STEP = 1.3;
const PAN_STEP = 60;
/** A press that moves no further than this is a click. */
const STEADY_HAND = 4;

interface Props {
  readonly id: string;
  readonly title: string;
  readonly layout: Layout;
  readonly emphasis: Emphasis;
  readonly cursor: string | null;
  readonly onChoose: (state: string, isFirm: boolean) => void;
  readonly onTurn: () => void;
  /** They follow the title. */
  readonly children: ComponentChildren;
}

export function Canvas({ id, title, layout, emphasis, cursor, onChoose, onTurn, children }: Props): JSX.Element {
  const { scene, isBusy, hasFailed } = layout;
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const [chosen, setCamera] = useSaved<Camera | null>(`camera of ${id}`, null);
  const [focused, setFocused] = useState(0);
  const press = useRef<{ x: number; y: number; camera: Camera; hasMoved: boolean } | null>(null);

  const states = scene?.diagram.states ?? [];
  const nodes = states.map((_, index) => scene?.geometry.nodes.get(String(index)));
  const camera = chosen ?? (scene ? fitted(scene.geometry.bounds, size) : { x: 0, y: 0, scale: 1 });
  const tabStop = focused < states.length ? focused : 0;

  const bringIntoView = (index: number): void => {
    const node = nodes[index];
    if (node && chosen && size.width > 0 && !sees(chosen, size, node)) setCamera(centred(node, chosen.scale, size));
  };
  for (const wanted of [cursor, emphasis[0]?.states[0]]) {
    // Not on a new picture alone: typing must leave the view where it is.
    useEffect(() => {
      bringIntoView(states.findIndex(({ name }) => name === wanted));
    }, [wanted, scene?.diagram.around]);
  }

  const choose = (event: Event, isFirm: boolean): void => {
    const index = indexAt(event);
    const state = states[index];
    if (!state || state.helper) return;
    setFocused(index);
    onChoose(state.name, isFirm);
  };
  const zoom = (factor: number) => (): void => {
    setCamera(zoomed(camera, factor, { x: size.width / 2, y: size.height / 2 }));
  };
  const fit = (): void => {
    setCamera(null);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const direction = ARROW_KEYS[event.key];
    if (direction && event.shiftKey) setCamera(panned(camera, direction.x * PAN_STEP, direction.y * PAN_STEP));
    else if (direction) {
      const next = nextInDirection(nodes, indexAt(event), direction);
      setFocused(next);
      bringIntoView(next);
      frame.current?.querySelector<SVGElement>(`[data-index="${next}"]`)?.focus({ preventScroll: true });
    } else if (event.key === 'Enter' || event.key === ' ') choose(event, event.shiftKey);
    else if (event.key === '+' || event.key === '=') zoom(ZOOM_STEP)();
    else if (event.key === '-') zoom(1 / ZOOM_STEP)();
    else if (event.key === '0') fit();
    else return;
    event.preventDefault();
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const { left = 0, top = 0 } = frame.current?.getBoundingClientRect() ?? {};
    const pointer = { x: event.clientX - left, y: event.clientY - top };
    // A pinch arrives as small turns of the wheel with Ctrl held.
    setCamera(zoomed(camera, Math.exp(-event.deltaY / (event.ctrlKey ? 120 : 500)), pointer));
  };
  const onPointerMove = (event: PointerEvent): void => {
    const start = press.current;
    if (!start || event.buttons !== 1) return;
    const [right, down] = [start.x - event.clientX, start.y - event.clientY];
    start.hasMoved ||= Math.hypot(right, down) > STEADY_HAND;
    if (!start.hasMoved) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    setCamera(panned(start.camera, right, down));
  };

  // Dragging then changes one attribute.
  const picture = useMemo(
    () => scene && <Picture scene={scene} emphasis={emphasis} cursor={cursor} tabStop={tabStop} />,
    [scene, JSON.stringify(emphasis), cursor, tabStop],
  );
  const around = scene?.diagram.around ?? null;
  return (
    <section class="canvas" id={id} aria-label={title} aria-busy={isBusy}>
      <header>
        <h2>{title}</h2>
        {children}
        <div class="zoom">
          <IconButton icon="minus" label="Zoom out" onClick={zoom(1 / ZOOM_STEP)} />
          <IconButton icon="plus" label="Zoom in" onClick={zoom(ZOOM_STEP)} />
          <IconButton icon="fit" label="Fit" isIdle={!chosen} onClick={fit} />
          <IconButton
            icon="turn"
            label="Next layout: across, down or springs"
            onClick={() => {
              fit();
              onTurn();
            }}
          />
        </div>
      </header>
      {around !== null && (
        <p class="partial" role="status">
          Too large to draw whole. Showing {count(states.length, 'state')} around <Name of={around} />; move the cursor
          to see others.
        </p>
      )}
      <div class="frame" ref={frame}>
        {hasFailed && <Hint>Graphviz could not lay out this diagram.</Hint>}
        <svg
          role="application"
          aria-label={`${title}. Arrow keys move between states, and Enter chooses one.`}
          onKeyDown={onKeyDown}
          onWheel={onWheel}
          onPointerDown={({ clientX, clientY }) =>
            (press.current = { x: clientX, y: clientY, camera, hasMoved: false })
          }
          onPointerMove={onPointerMove}
          onPointerUp={() => (press.current = null)}
          onClick={(event) => {
            choose(event, event.detail > 1);
          }}
        >
          <g class="view" transform={`scale(${camera.scale}) translate(${-camera.x} ${-camera.y})`}>
            {picture}
          </g>
        </svg>
      </div>
    </section>
  );
}

/** The number of the state that an event is on, or -1. */
function indexAt({ target }: Event): number {
  return Number((target as Element).closest('.state')?.getAttribute('data-index') ?? -1);
}

function useSize(element: { current: Element | null }): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      if (entry) setSize({ width: entry.contentRect.width, height: entry.contentRect.height });
    });
    if (element.current) observer.observe(element.current);
    return () => {
      observer.disconnect();
    };
  }, []);
  return size;
}
