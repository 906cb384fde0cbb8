/** One side's diagram, with the step that is being walked. */
import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import type { SideIndex } from '../../src/diff/messages.ts';
import type { DiffSide, Run } from '../../src/protocol.ts';
import { Canvas } from '../canvas.tsx';
import { Chooser } from '../chooser.tsx';
import { type Emphasis, TONES } from '../emphasis.ts';
import type { Scene } from '../scene.ts';
import { count } from '../text.tsx';
import { reveal } from './lines.tsx';
import { both } from './use-diff.ts';

const READ_ONLY = 'A comparison edits nothing.';

interface Props {
  readonly index: SideIndex;
  readonly side: DiffSide;
  readonly revision: number;
  readonly layout: number;
  readonly run: Run | undefined;
  readonly at: number;
  readonly choose: (automaton: number) => void;
  /** Asks for the neighbourhood of a state. */
  readonly centre: (state: string) => void;
}

export function SideCanvas({ index, side, revision, layout, run, at, choose, centre }: Props): JSX.Element {
  const { picture } = side;
  // Classes are left uncoloured, since one colour on both sides would suggest that they match.
  const scene = useMemo(
    (): Scene | undefined =>
      picture ? { ...picture, read_only: READ_ONLY, version: revision, palette: new Map(), layout } : undefined,
    [picture],
  );
  const step = run && stepOf(run, at);
  const lead = step?.states[0];
  const diagram = picture?.diagram;
  const isLeadMissing = typeof diagram?.around === 'string' && !diagram.states.some(({ name }) => name === lead);
  useEffect(() => {
    if (lead !== undefined && isLeadMissing) centre(lead);
  }, [lead, isLeadMissing]);

  const onChoose = (state: string, isFirm: boolean): void => {
    const place = diagram?.states.findIndex(({ name }) => name === state) ?? -1;
    reveal(index, side.definitions[place], isFirm);
  };
  return (
    <Canvas
      id={TONES[index]}
      title={side.label}
      scene={scene}
      refusal={side.refusal ?? undefined}
      version={revision}
      emphasis={both((which) => (which === index ? step : undefined))}
      cursor={null}
      wayToOthers="step through a difference"
      closeUp={lead}
      onChoose={onChoose}
    >
      {diagram && <span class="size">{count(diagram.total, 'state')}</span>}
      <Chooser among={side} choose={choose} />
    </Canvas>
  );
}

/** The step that finds no transition shows the states that lack it. Later ones show nothing. */
function stepOf({ steps }: Run, at: number): Emphasis[number] {
  const before = steps[at - 1];
  return steps[at] ?? (before && { states: before.states, edges: [] });
}
