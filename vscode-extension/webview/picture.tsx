/** The notes, arrows and states of a scene. */
import { type JSX, render } from 'preact';
import type { Finding } from '../src/protocol.ts';
import { type Emphasis, tonesOfEdge, tonesOfState } from './emphasis.ts';
import type { Marks } from './findings.tsx';
import { grown, middleOf, type Point } from './geometry.ts';
import { tintOf } from './palette.ts';
import { describeArrow, describeState, isSame, type Item, keyOf, type Scene } from './scene.ts';
import { Body, Corners, FADED, FONT, Lines, Note, Outline, pathOf, Shaft } from './shapes.tsx';

const MARGIN_ON_PAPER = 14;

/** What is shown on a screen, and not on paper. */
export interface Live {
  /** The canvas's. */
  readonly id: string;
  readonly emphasis: Emphasis;
  readonly cursor: string | null;
  readonly selection: Item | null;
  /** The state that an arrow or another state is about to be dropped on. */
  readonly target: string | null;
  readonly marks: Marks;
}

export function elementId(canvas: string, { diagram }: Scene, item: Item): string {
  return 'state' in item
    ? `${canvas}-state-${diagram.states.findIndex(({ name }) => name === item.state)}`
    : `${canvas}-edge-${diagram.edges.findIndex(({ from, to }) => from === item.from && to === item.to)}`;
}

function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}

export function Picture({ scene, live }: { scene: Scene; live?: Live }): JSX.Element {
  const { diagram, shapes, lines, notes, palette } = scene;
  const lost = new Set(diagram.states.flatMap(({ name, reachable }) => (reachable ? [] : [name])));
  const hasHandles = live !== undefined && scene.read_only === null;

  const edges = diagram.edges.map((edge, index) => {
    const line = lines[index];
    if (!line) return null;
    const tones = tonesOfEdge(live?.emphasis ?? [], [edge.from, edge.to]);
    const findings = live?.marks.get(keyOf(edge));
    const control = live && { id: `${live.id}-edge-${index}`, role: 'button', 'data-edge': index } as const;
    return (
      <g
        key={keyOf(edge)}
        class={classes('edge', ...tones, isSame(live?.selection ?? null, edge) && 'selected')}
        opacity={lost.has(edge.from) ? FADED : undefined}
        aria-label={`Arrow ${describeArrow(edge)}`}
        {...control}
      >
        {edge.whole_label !== undefined && !findings && <title>{edge.whole_label}</title>}
        {live && <path class="reach" d={pathOf(line)} />}
        {live && line.label && <rect class="label-reach" {...grown(line.label, 3)} rx="4" />}
        <Shaft line={line} />
        {line.label && <Lines text={edge.label} x={middleOf(line.label).x} bounds={line.label} />}
        {findings && line.label && (
          <Mark findings={findings} at={{ x: line.label.x + line.label.width + 8, y: line.label.y + 3 }} />
        )}
      </g>
    );
  });

  const states = diagram.states.map((state, index) => {
    const shape = shapes[index];
    if (!shape) return null;
    const { name } = state;
    const tones = tonesOfState(live?.emphasis ?? [], name);
    const isSelected = isSame(live?.selection ?? null, { state: name });
    const findings = live?.marks.get(keyOf({ state: name }));
    const control = live && { id: `${live.id}-state-${index}`, role: 'button', 'data-state': index } as const;
    const corner = shape.radius * Math.SQRT1_2 + 1;
    return (
      <g
        key={name}
        class={classes(
          'state',
          ...tones,
          state.ghost && 'ghost',
          name === live?.cursor && 'cursor',
          name === live?.target && 'target',
          isSelected && 'selected',
        )}
        transform={`translate(${shape.x} ${shape.y})`}
        aria-label={describeState(state, shape)}
        {...control}
      >
        {!findings && <title>{describeState(state, shape)}</title>}
        {name === live?.cursor && <Outline name="glow" shape={shape} grow={6} />}
        {(isSelected || name === live?.target) && <Corners shape={shape} />}
        {tones.map((tone, place) => (
          <Outline name={`halo ${tone}`} shape={shape} grow={1.5 + 4 * place} />
        ))}
        <Body state={state} shape={shape} tint={tintOf(palette, state.class)} isOnPaper={!live} />
        {hasHandles && <Outline name="rim" shape={shape} grow={2} />}
        {findings && <Mark findings={findings} at={{ x: shape.stretch + corner, y: -corner }} />}
      </g>
    );
  });

  return (
    <g font-family={FONT.family} font-size={FONT.size} text-anchor="middle" stroke-width="1.3">
      {notes.map(({ text, bounds }) => (
        <Note text={text} bounds={bounds} />
      ))}
      {edges}
      {shapes.map(
        ({ start }) =>
          start && (
            <g class="edge entry">
              <Shaft line={start} />
            </g>
          ),
      )}
      {states}
      {hasHandles &&
        lines.map(({ curve: [, , , [x, y]] }, index) => <circle class="grip" data-edge={index} cx={x} cy={y} r="7" />)}
    </g>
  );
}

/** It shows the gravest, which comes first. */
function Mark({ findings: [gravest], at }: { findings: readonly Finding[]; at: Point }): JSX.Element | null {
  if (!gravest) return null;
  const { severity } = gravest;
  return (
    <g class={`finding-mark ${severity}`} transform={`translate(${at.x} ${at.y})`}>
      <circle r={severity === 'hint' ? 3.5 : 6} />
      {severity === 'error' && <path d="M-2-2 2 2M2-2-2 2" />}
      {severity === 'warning' && <path d="M0-3V.5M0 3v.01" />}
      {severity === 'information' && <path d="M0 3V-.5M0-3v.01" />}
    </g>
  );
}

/** A file of its own, in ink on white whatever the theme. */
export function toSvg(scene: Scene): string {
  const { x, y, width, height } = grown(scene.bounds, MARGIN_ON_PAPER);
  const sheet = document.createElement('div');
  render(
    <svg viewBox={`${x} ${y} ${width} ${height}`} width={Math.ceil(width)} height={Math.ceil(height)}>
      <rect x={x} y={y} width={width} height={height} fill="#fff" />
      <Picture scene={scene} />
    </svg>,
    sheet,
  );
  return `${new XMLSerializer().serializeToString(sheet.firstElementChild ?? sheet)}\n`;
}
