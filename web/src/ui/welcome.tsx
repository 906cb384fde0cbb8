/** One line for a newcomer, until it is dismissed. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { recall, remember } from '../memory.ts';
import { IconButton } from './icon.tsx';

export function Welcome(): JSX.Element | null {
  const [isDismissed, setIsDismissed] = useState(() => recall('browser', 'welcomed') !== undefined);
  if (isDismissed) return null;
  return (
    <aside class="welcome" aria-label="Introduction">
      <p>
        Nerode checks finite automata as you type or draw them. Try <b>Fix…</b> beside a warning, or the exercise
        under <b>Examples</b>.
      </p>
      <IconButton
        icon="close"
        label="Dismiss the introduction"
        onClick={() => {
          remember('browser', 'welcomed', 'yes');
          setIsDismissed(true);
        }}
      />
    </aside>
  );
}
