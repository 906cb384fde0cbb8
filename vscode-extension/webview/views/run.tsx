/** Type a word, and step through its run. */
import type { JSX } from 'preact';
import type { Run } from '../../src/protocol.ts';
import { Hint, Stepper } from '../controls.tsx';
import { useAnswer, useSaved } from '../host.ts';
import { hasOutputs } from '../kinds.ts';
import { Name, outputName, Word } from '../text.tsx';
import { outputsOf, OutputTrail } from './output-trail.tsx';
import { placeOf, Trail } from './trail.tsx';
import type { Context, View } from './view.ts';

const MOST_OUTPUTS_LISTED = 12;

interface Input {
  /** As it was typed, or a witness's symbols, which the server spells. */
  readonly word: string | readonly string[];
  readonly from: string | null;
}

export interface RunView extends View {
  readonly open: (input: Input) => void;
}

export function useRun({ file, diagram, isShown }: Context): RunView {
  const [input, setInput] = useSaved<Input>('input', { word: '', from: null });
  // Without a step the run is at its end, and so follows the typing.
  const [step, go] = useSaved<number | null>('step of run', null);
  const { result: run, refusal } = useAnswer(file, 'run', isShown ? input : null);
  const last = (run?.steps.length ?? 1) - 1;
  const at = Math.min(step ?? last, last);
  const isNfa = diagram?.kind === 'nfa';
  const isOfOutputs = hasOutputs(diagram?.kind);

  const content = (
    <>
      <div class="controls">
        <input
          type="text"
          aria-label="Word"
          placeholder="Type a word; Enter steps through it"
          spellcheck={false}
          autocomplete="off"
          value={typeof input.word === 'string' ? input.word : (run?.text ?? '')}
          onInput={({ currentTarget }) => {
            setInput({ ...input, word: currentTarget.value });
            go(null);
          }}
          onKeyDown={({ key, shiftKey, isComposing }) => {
            if (key === 'Enter' && !isComposing) go((at + (shiftKey ? last : 1)) % (last + 1));
          }}
        />
        {input.from !== null && (
          <button
            type="button"
            class="chip"
            title="Run from the start instead"
            onClick={() => {
              setInput({ ...input, from: null });
            }}
          >
            from <Name of={input.from} /> ×
          </button>
        )}
        <Stepper noun="step" at={at} last={last} go={go} />
      </div>
      {refusal && <Hint>{refusal}</Hint>}
      {run && !isOfOutputs && <Trail runs={[run]} at={at} isNfa={isNfa} go={go} />}
      {run && isOfOutputs && <OutputTrail runs={[run]} at={at} go={go} />}
      {run && <Verdict run={run} isNfa={isNfa} isOfOutputs={isOfOutputs} />}
    </>
  );
  const open = (witness: Input): void => {
    setInput(witness);
    go(0);
  };
  return { content, emphasis: [run?.steps[at]], open };
}

function Verdict({ run, isNfa, isOfOutputs }: { run: Run; isNfa: boolean; isOfOutputs: boolean }): JSX.Element {
  const { word, steps, outcome } = run;
  const end = steps.at(-1);
  const place = end?.count ? <bdi class="name">{placeOf(end, isNfa)}</bdi> : 'the middle of a label';
  const next = <Word of={word.slice(steps.length - 1, steps.length)} />;
  const why = {
    accepted: (
      <>
        it ends in {place}, {isNfa ? 'where a state accepts' : 'which accepts'}
      </>
    ),
    rejected: (
      <>
        it ends in {place}, {isNfa ? 'where no state accepts' : 'which does not accept'}
      </>
    ),
    finished: <>it ends in {place}</>,
    stuck: (
      <>
        no transition leaves {place} on {next}
      </>
    ),
    'unknown-symbol': <>{next} is not in the alphabet</>,
  };
  if (isOfOutputs) {
    const outputs = outputsOf(run);
    const listed = outputs.slice(0, MOST_OUTPUTS_LISTED).map((output) => [' ', <code>{outputName(output)}</code>]);
    return (
      <p class="verdict" role="status">
        <Word of={word} /> gives{outputs.length === 0 ? ' no output' : listed}
        {outputs.length > listed.length && ' …'}: {why[outcome]}.
      </p>
    );
  }
  return (
    <p class="verdict" role="status">
      <Word of={word} /> is <b>{outcome === 'accepted' ? 'accepted' : 'rejected'}</b>: {why[outcome]}.
    </p>
  );
}
