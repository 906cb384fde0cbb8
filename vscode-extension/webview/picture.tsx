/** The states and arrows. Their attributes are for paper; in the panel the style sheet overrides the colours. */
import { type JSX, render } from 'preact';
import type { State } from '../src/protocol.ts';
import { type Emphasis, tonesOfEdge, tonesOfState } from './emphasis.ts';
import type { Arrow, Box } from './layout/geometry.ts';
import { FONT, nameOf, RING } from './layout/graph.ts';
import type { Scene } from './layout/use-layout.ts';
import { type Tint, tintOf } from './palette.ts';
import { shorten } from './text.tsx';

const INK = '#1f2328';
const FADED = 0.45;

interface Props {
  readonly scene: Scene;
  readonly emphasis?: Emphasis;
  readonly cursor?: string | null;
  /** The one state that Tab stops at. On paper there is none. */
  readonly tabStop?: number;
}

export function Picture({ scene: { diagram, palette, geometry }, emphasis = [], cursor, tabStop }: Props): JSX.Element {
  const lost = new Set(diagram.states.flatMap(({ name, reachable }) => (reachable ? [] : [name])));
  return (
    <g font-family={FONT.family} text-anchor="middle" stroke-width="1.3">
      {diagram.edges.map(({ from, to, label }, index) => (
        <Edge
          arrow={geometry.arrows.get(`e${index}`)}
          label={label}
          tones={tonesOfEdge(emphasis, [from, to])}
          isLost={lost.has(from)}
        />
      ))}
      {diagram.states.map(
        (state, index) => state.start && <Edge arrow={geometry.arrows.get(`s${index}`)} tones={[]} />,
      )}
      {diagram.states.map((state, index) => {
        const box = geometry.nodes.get(String(index));
        const tones = tonesOfState(emphasis, state.name);
        const control = { role: 'button', tabindex: index === tabStop ? 0 : -1, 'data-index': index } as const;
        return (
          box && (
            <g
              key={state.name}
              class={['state', ...tones, ...(state.name === cursor ? ['cursor'] : [])].join(' ')}
              transform={`translate(${box.x} ${box.y})`}
              {...(tabStop === undefined ? {} : control)}
            >
              <title>{describe(state)}</title>
              {tabStop !== undefined && <Outline name="focus" box={box} grow={10} />}
              {state.name === cursor && <Outline name="glow" box={box} grow={8} />}
              {tones.map((tone, place) => (
                <Outline name={`halo ${tone}`} box={box} grow={1.5 + 4 * place} />
              ))}
              <Body state={state} box={box} tint={tintOf(palette, state.class)} isOnPaper={tabStop === undefined} />
            </g>
          )
        );
      })}
    </g>
  );
}

function describe(state: State): string {
  const { start, accepting, reachable, dead, continues, class: found } = state;
  const traits = [
    state.helper ? 'the end of a rule' : shorten(state.name, 200),
    start && 'start',
    accepting && 'accepting',
    !reachable && 'unreachable',
    dead && 'dead',
    found && `class ${found.label}`,
    continues && 'leads to states that are not shown',
  ];
  return traits.filter(Boolean).join(', ');
}

function Outline({ name, box, grow, ...paint }: { name: string; box: Box; grow: number; fill?: string }): JSX.Element {
  return <ellipse class={name} rx={box.width / 2 + grow} ry={box.height / 2 + grow} fill="none" {...paint} />;
}

function Body({
  state,
  box,
  tint,
  isOnPaper,
}: {
  state: State;
  box: Box;
  tint?: Tint;
  isOnPaper: boolean;
}): JSX.Element {
  return (
    <g
      class={tint ? 'body tinted' : 'body'}
      style={tint && !isOnPaper ? { '--hue': tint.hue } : undefined}
      opacity={state.reachable ? undefined : FADED}
    >
      <g class="outlines" stroke={INK} stroke-dasharray={state.reachable ? undefined : '4 3'}>
        <Outline name="disc" box={box} grow={0} fill={tint?.paper ?? '#fff'} />
        {state.accepting && <Outline name="ring" box={box} grow={-RING} />}
      </g>
      <text class="state-name" y={tint ? 0 : 5} font-size={FONT.name} fill={INK}>
        {nameOf(state)}
      </text>
      {tint && (
        <text class="tag" y="12" font-size={FONT.tag} fill={INK}>
          {tint.label}
        </text>
      )}
      {state.continues && (
        <text x={box.width / 2 + 7} y={box.height / 2} font-size={FONT.name} fill={INK}>
          …
        </text>
      )}
    </g>
  );
}

function Edge({
  arrow,
  label,
  tones,
  isLost,
}: {
  arrow?: Arrow;
  label?: string;
  tones: string[];
  isLost?: boolean;
}): JSX.Element | null {
  if (!arrow) return null;
  return (
    <g class={['edge', ...tones].join(' ')} opacity={isLost ? FADED : undefined}>
      <path class="line" d={arrow.line} fill="none" stroke={INK} />
      <path class="head" d={arrow.head} fill={INK} stroke={INK} stroke-linejoin="round" />
      {arrow.label && (
        <text x={arrow.label.x} y={arrow.label.y + 4} font-size={FONT.label} fill={INK}>
          {label}
        </text>
      )}
    </g>
  );
}

/** A file of its own, in ink on white whatever the theme. */
export function toSvg(scene: Scene): string {
  const { x, y, width, height } = scene.geometry.bounds;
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
