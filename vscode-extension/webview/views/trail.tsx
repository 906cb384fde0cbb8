/** A word with the states between its symbols: one row for each run. */
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Run, Step } from '../../src/protocol.ts';
import { TONES } from '../emphasis.ts';
import { setOf, shorten } from '../text.tsx';

interface Props {
  /** All on one word. */
  readonly runs: readonly Run[];
  /** That of the first run, as a place in `TONES`. */
  readonly firstTone?: number;
  readonly at: number;
  /** For all runs, or for each. */
  readonly isNfa: boolean | readonly boolean[];
  /** A row to go under each run, in place of its outcome. */
  readonly below?: (index: number) => JSX.Element;
  readonly go: (to: number) => void;
}

export function placeOf({ states, count }: Step, isNfa: boolean): string {
  // Every path is then in the middle of a label of several symbols.
  if (count === 0) return '…';
  return isNfa ? setOf(states, count) : shorten(states[0] ?? '');
}

export function Trail({ runs, firstTone = 0, at, isNfa, below, go }: Props): JSX.Element {
  const table = useRef<HTMLTableElement>(null);
  useEffect(() => {
    table.current?.querySelector('.now')?.scrollIntoView({ block: 'nearest', inline: 'center' });
  }, [at, runs[0]?.text]);

  const row = ({ word, steps, outcome }: Run, index: number): JSX.Element => {
    const cells = [null, ...word].map((symbol, position) => {
      const step = steps[position];
      const time = position === at ? 'now' : position < at ? 'past' : 'future';
      return (
        <>
          {symbol !== null && (
            <td class={`move ${step ? time : 'future'}`}>
              <span>{shorten(symbol)}</span>
            </td>
          )}
          <td class={`stop ${time}`}>
            {step ? (
              <button
                type="button"
                tabindex={-1}
                onClick={() => {
                  go(position);
                }}
              >
                {placeOf(step, typeof isNfa === 'boolean' ? isNfa : isNfa[index] === true)}
              </button>
            ) : (
              <span class="nowhere">∅</span>
            )}
          </td>
        </>
      );
    });
    return (
      <>
        <tr class={TONES[firstTone + index]}>
          {cells}
          {!below && (
            <td class={`outcome ${outcome === 'accepted' ? 'yes' : 'no'}`}>
              {outcome === 'accepted' ? '✓ accepts' : '✗ rejects'}
            </td>
          )}
        </tr>
        {below?.(index)}
      </>
    );
  };
  return (
    <div class="trail">
      <table ref={table} aria-label="The states after each symbol">
        <tbody>{runs.map(row)}</tbody>
      </table>
    </div>
  );
}
