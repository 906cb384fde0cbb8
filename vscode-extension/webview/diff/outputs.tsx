/** What the two sides show on the last symbol of a difference. */
import type { JSX } from 'preact';
import type { SideIndex } from '../../src/diff/messages.ts';
import type { Observed, Pair } from '../../src/protocol.ts';
import { TONES } from '../emphasis.ts';
import { shorten } from '../text.tsx';
import { both } from './use-diff.ts';

const LONGEST_WHOLE = 1000;
const LONGEST_IN_LIST = 24;
/** Of the characters that two long outputs begin with, the last few stay. */
const LEAD_IN = 6;

interface Props {
  readonly side: SideIndex;
  readonly of: Observed;
  readonly longest?: number;
}

export function Output({ side, of, longest = LONGEST_WHOLE }: Props): JSX.Element {
  if (typeof of === 'string' && of !== '') {
    return <bdi class={`output literal ${TONES[side]}`}>{shorten(of, longest)}</bdi>;
  }
  return <bdi class={`output ${TONES[side]}`}>{describe(of)}</bdi>;
}

/** Both, in brief. */
export function Contrast({ outputs }: { outputs: Pair<Observed> }): JSX.Element {
  const [first, second] = fromWhereTheyPart(outputs);
  return (
    <span class="outputs">
      <Output side={0} of={first} longest={LONGEST_IN_LIST} /> ≠{' '}
      <Output side={1} of={second} longest={LONGEST_IN_LIST} />
    </span>
  );
}

function describe(output: Observed): string {
  if (output === null) return 'no transition';
  if (output === '') return 'the empty output';
  return output ? 'accepts' : 'rejects';
}

/** Cut short at their ends, two long outputs might look alike. */
function fromWhereTheyPart(outputs: Pair<Observed>): Pair<Observed> {
  const [first, second] = outputs;
  if (typeof first !== 'string' || typeof second !== 'string') return outputs;
  const characters = [Array.from(first), Array.from(second)] as const;
  if (characters.every(({ length }) => length <= LONGEST_IN_LIST)) return outputs;
  let shared = 0;
  while (shared < characters[0].length && characters[0][shared] === characters[1][shared]) shared++;
  if (shared <= 2 * LEAD_IN) return outputs;
  return both((side) => `…${characters[side].slice(shared - LEAD_IN).join('')}`);
}
