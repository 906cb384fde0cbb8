/** The parts of a picture. Their attributes are for paper; in the panel the style sheet overrides the colours. */
import type { JSX } from 'preact';
import type { Bounds, Line, Shape, State } from '../src/protocol.ts';
import { grown, middleOf } from './geometry.ts';
import type { Tint } from './palette.ts';
import { shorten } from './text.tsx';

export const INK = '#1f2328';
export const FADED = 0.55;
/** These three are the server's, which makes room by them. */
export const FONT = { family: 'Helvetica, Arial, "Liberation Sans", sans-serif', size: 14, lineHeight: 16 };
const BASELINE = 0.34 * FONT.size;
/** Between the two outlines of an accepting state. */
const RING = 3.5;
const CORNER = { gap: 6, arm: 9 };
const TAG = { size: 9, height: 12, widthOfLetter: 4.8, padding: 7 };

interface OutlineProps {
  readonly name: string;
  readonly shape: Shape;
  readonly grow: number;
  readonly fill?: string;
}

/** Around the origin. */
export function Outline({ name, shape, grow, fill = 'none' }: OutlineProps): JSX.Element {
  const radius = shape.radius + grow;
  const half = radius + shape.stretch;
  return <rect class={name} x={-half} y={-radius} width={2 * half} height={2 * radius} rx={radius} fill={fill} />;
}

/** Marks a selection by the corners of a box around the origin, since any ring would look like acceptance. */
export function Corners({ shape }: { shape: Shape }): JSX.Element {
  const down = shape.radius + CORNER.gap;
  const across = down + shape.stretch;
  const corner = (x: number, y: number): string =>
    `M${x * (across - CORNER.arm)} ${y * down}H${x * across}V${y * (down - CORNER.arm)}`;
  return (
    <g class="focus">
      <rect x={-across} y={-down} width={2 * across} height={2 * down} />
      <path d={corner(-1, -1) + corner(1, -1) + corner(1, 1) + corner(-1, 1)} />
    </g>
  );
}

interface BodyProps {
  readonly state: State;
  readonly shape: Shape;
  readonly tint: Tint | undefined;
  readonly isOnPaper: boolean;
}

export function Body({ state, shape, tint, isOnPaper }: BodyProps): JSX.Element {
  const tagWidth = Array.from(tint?.label ?? '').length * TAG.widthOfLetter + TAG.padding;
  return (
    <g
      class={tint ? 'body tinted' : 'body'}
      style={tint && !isOnPaper ? { '--hue': tint.hue } : undefined}
      opacity={state.reachable ? undefined : FADED}
    >
      <g class="outlines" stroke={INK} stroke-dasharray={state.ghost ? '4 3' : undefined}>
        <Outline name="disc" shape={shape} grow={0} fill={tint?.paper ?? '#fff'} />
        {state.accepting && <Outline name="ring" shape={shape} grow={-RING} />}
      </g>
      <text y={tint ? BASELINE - 3 : BASELINE} fill={INK}>
        <tspan class="state-name">{state.helper ? '' : shorten(shape.caption ?? state.name)}</tspan>
        {shape.output !== undefined && <tspan class="state-output">/{shape.output}</tspan>}
      </text>
      {tint && (
        <g transform={`translate(0 ${shape.radius - TAG.height / 2 - 1})`}>
          <rect
            class="plate"
            x={-tagWidth / 2}
            y={-TAG.height / 2}
            width={tagWidth}
            height={TAG.height}
            rx={TAG.height / 2}
            fill={tint.paper}
            stroke={tint.hue}
            stroke-width="0.8"
          />
          <text class="tag" y="2.8" font-size={TAG.size} fill={INK}>
            {tint.label}
          </text>
        </g>
      )}
      {state.continues && (
        <text x={shape.radius + shape.stretch + 7} y={shape.radius} fill={INK}>
          …
        </text>
      )}
    </g>
  );
}

export function pathOf({ curve: [first, ...rest] }: Line): string {
  return `M${spell(first)}C${rest.map(spell).join(' ')}`;
}

function spell([x, y]: readonly [number, number]): string {
  return `${x.toFixed(1)},${y.toFixed(1)}`;
}

export function Shaft({ line }: { line: Line }): JSX.Element {
  return (
    <>
      <path class="line" d={pathOf(line)} fill="none" stroke={INK} />
      <path class="head" d={`M${line.head.map(spell).join('L')}Z`} fill={INK} />
    </>
  );
}

/** The server's widths are generous, so a single line is centred. */
export function Note({ text, bounds }: { text: string; bounds: Bounds }): JSX.Element {
  const isCentred = !text.trimEnd().includes('\n');
  return (
    <g class="note" text-anchor={isCentred ? 'middle' : 'start'} font-size={FONT.size - 1}>
      <rect {...grown(bounds, 2)} rx="3" fill="#fff8d6" />
      <Lines text={text} x={isCentred ? middleOf(bounds).x : bounds.x} bounds={bounds} />
    </g>
  );
}

/** The lines of a text, at `x` and halfway up `bounds`. */
export function Lines({ text, x, bounds }: { text: string; x: number; bounds: Bounds }): JSX.Element {
  const lines = text.trimEnd().split(/\r?\n/);
  const first = middleOf(bounds).y - ((lines.length - 1) * FONT.lineHeight) / 2 + BASELINE;
  return (
    <>
      {lines.map((line, index) => (
        <text x={x} y={first + index * FONT.lineHeight} fill={INK}>
          {shorten(line.replaceAll(/[\t\r]/g, ' '), 1000)}
        </text>
      ))}
    </>
  );
}
