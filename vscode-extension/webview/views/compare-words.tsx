/** Type two words, and see the suffix that separates them, or that none does. */
import type { ComponentChildren, JSX } from 'preact';
import type { Pair, Run, WordComparison } from '../../src/protocol.ts';
import { Hint, Stepper } from '../controls.tsx';
import { TONES } from '../emphasis.ts';
import { useAnswer, useSaved } from '../host.ts';
import { Word } from '../text.tsx';
import { Trail } from './trail.tsx';
import type { Context, View } from './view.ts';

/** `choice` stands first among the controls. */
export function useCompareWords({ file, diagram, isShown }: Context, choice: ComponentChildren): View {
  const [words, setWords] = useSaved<Pair>('words', ['', '']);
  const [step, go] = useSaved('step of words', 0);
  const isAsked = isShown && words.some((word) => word !== '');
  const { result, refusal } = useAnswer(file, 'compareWords', isAsked ? { words } : null);
  // The words differ in length, so the steps are those of the suffix that they share.
  const last = result?.suffix?.length ?? 0;
  const at = Math.min(step, last);
  const startOfSuffix = (run: Run): number => run.word.length - last;

  const input = (index: 0 | 1): JSX.Element => (
    <input
      type="text"
      class={TONES[index]}
      aria-label={index === 0 ? 'First word' : 'Second word'}
      placeholder="ε"
      spellcheck={false}
      autocomplete="off"
      value={words[index]}
      onInput={({ currentTarget: { value } }) => {
        setWords(index === 0 ? [value, words[1]] : [words[0], value]);
        go(0);
      }}
    />
  );
  const trail = (run: Run, index: number): JSX.Element => (
    <Trail
      runs={[run]}
      firstTone={index}
      at={startOfSuffix(run) + at}
      isNfa={diagram?.kind === 'nfa'}
      go={(to) => {
        go(Math.max(to - startOfSuffix(run), 0));
      }}
    />
  );
  const content = (
    <>
      <div class="controls">
        {choice} {input(0)} and {input(1)}
        {last > 0 && <Stepper noun="step" at={at} last={last} go={go} />}
      </div>
      {!isAsked && <Hint>Type two words, to see whether a suffix tells them apart.</Hint>}
      {refusal && <Hint>{refusal}</Hint>}
      {result?.runs.map(trail)}
      {result && <Verdict comparison={result} />}
    </>
  );
  return { content, emphasis: result?.runs.map((run) => run.steps[startOfSuffix(run) + at]) ?? [] };
}

/** The words come from the answer, which for a moment may be about those typed before. */
function Verdict({ comparison: { suffix, runs } }: { comparison: WordComparison }): JSX.Element {
  const typed = ({ word }: Run): JSX.Element => <Word of={word.slice(0, word.length - (suffix?.length ?? 0))} />;
  const [first, second] = runs;
  if (suffix === null)
    return (
      <p class="verdict" role="status">
        <b>Equivalent</b>: no suffix tells {typed(first)} and {typed(second)} apart.
      </p>
    );
  const [yes, no] = first.outcome === 'accepted' ? runs : [second, first];
  return (
    <p class="verdict" role="status">
      <b>Not equivalent</b>: the suffix <Word of={suffix} /> is accepted after {typed(yes)}, but not after {typed(no)}.
      {suffix.length > 0 && ' No shorter suffix tells them apart.'}
    </p>
  );
}
