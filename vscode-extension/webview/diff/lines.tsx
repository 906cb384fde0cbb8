/** The way from the page to a line of either side. */
import type { JSX } from 'preact';
import type { SideIndex } from '../../src/diff/messages.ts';
import type { Range } from '../../src/protocol.ts';
import { Button } from '../controls.tsx';
import { tell } from '../host.ts';

export function reveal(side: SideIndex, range: Range | null | undefined, takeFocus: boolean): void {
  if (range) tell({ type: 'revealSide', side, range, takeFocus });
}

export function LineLink({ side, range }: { side: SideIndex; range: Range }): JSX.Element {
  return (
    <Button
      look="link"
      onClick={() => {
        reveal(side, range, true);
      }}
    >
      line {range.start.line + 1}
    </Button>
  );
}
