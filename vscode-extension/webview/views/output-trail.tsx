/** A trail for a machine with outputs: they stand under the arrows of a Mealy machine, and the states of a Moore one. */
import type { JSX } from 'preact';
import type { Run } from '../../src/protocol.ts';
import { outputName } from '../text.tsx';
import { Trail } from './trail.tsx';

interface Props {
  readonly runs: readonly Run[];
  readonly at: number;
  readonly go: (to: number) => void;
}

/** In order, with null last where a transition is missing. */
export function outputsOf({ steps, outcome }: Run): (string | null)[] {
  const outputs = steps.flatMap(({ output }) => output ?? []);
  return outcome === 'finished' ? outputs : [...outputs, null];
}

export function OutputTrail({ runs, at, go }: Props): JSX.Element {
  const below = (index: number): JSX.Element => {
    const run = runs[index];
    return run ? <Outputs run={run} at={at} /> : <tr />;
  };
  return <Trail runs={runs} at={at} isNfa={false} below={below} go={go} />;
}

function Outputs({ run, at }: { run: Run; at: number }): JSX.Element {
  const isOnArrows = run.steps[0]?.output === undefined;
  const cells = outputsOf(run).map((output, index) => {
    const position = isOnArrows ? index + 1 : index;
    const time = position === at ? 'now' : position < at ? 'past' : 'future';
    const cell = (
      <td class={`output ${time}`} title={output === null ? 'No transition' : outputName(output, 1000)}>
        <bdi>{outputName(output)}</bdi>
      </td>
    );
    return position === 0 ? cell : [<td />, cell];
  });
  return (
    <tr class={isOnArrows ? 'outputs of-arrows' : 'outputs'} aria-label="Outputs">
      {cells}
    </tr>
  );
}
