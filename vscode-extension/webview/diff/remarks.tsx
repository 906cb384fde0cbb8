/** Each side's first error, and its doubts. A commit has no squiggles, so nothing else would tell of them. */
import type { JSX } from 'preact';
import type { SideIndex } from '../../src/diff/messages.ts';
import type { DiffSide, Pair, Remark } from '../../src/protocol.ts';
import { Message } from '../text.tsx';
import { LineLink } from './lines.tsx';
import { both } from './use-diff.ts';

export function Remarks({ sides }: { sides: Pair<DiffSide> }): JSX.Element {
  const item = (side: SideIndex, kind: 'Error' | 'Doubt', { message, range }: Remark): JSX.Element => (
    <li class={kind.toLowerCase()}>
      <b>{kind}</b> in <bdi>{sides[side].label}</bdi>, <LineLink side={side} range={range} />:{' '}
      <Message text={message} />
    </li>
  );
  return (
    <ul class="remarks">
      {both((side) => sides[side].error && item(side, 'Error', sides[side].error))}
      {both((side) => sides[side].doubts.map((doubt) => item(side, 'Doubt', doubt)))}
    </ul>
  );
}
