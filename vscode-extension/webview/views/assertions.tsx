/** The file's assertions, as a list that passes or fails. */
import type { JSX } from 'preact';
import type { Checked, Range } from '../../src/protocol.ts';
import { Button } from '../controls.tsx';
import { Message } from '../text.tsx';

const SIGNS = { holds: '✓', fails: '✗', unchecked: '?' };

interface Props {
  readonly assertions: readonly Checked[];
  readonly onRun: (word: readonly string[]) => void;
  readonly onReveal: (range: Range) => void;
}

export function Assertions({ assertions, onRun, onReveal }: Props): JSX.Element {
  return (
    <ul class="assertions" aria-label="Assertions">
      {assertions.map(({ text, range, verdict, message, word }) => (
        <li class={verdict}>
          <span class="sign" role="img" aria-label={verdict}>
            {SIGNS[verdict]}
          </span>
          <div>
            <button
              type="button"
              title="Go to its line"
              onClick={() => {
                onReveal(range);
              }}
            >
              <code>{text}</code>
            </button>
            {message !== null && <Message text={message} />}
            {word && (
              <Button
                look="link"
                onClick={() => {
                  onRun(word);
                }}
              >
                Step through this word
              </Button>
            )}
          </div>
        </li>
      ))}
    </ul>
  );
}
