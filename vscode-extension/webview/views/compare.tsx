/** Pick two states, and see the word that separates them, or why none does. Two words have a view within it. */
import type { JSX } from 'preact';
import type { Equivalence, Pair, Place, Run } from '../../src/protocol.ts';
import { Hint, Stepper } from '../controls.tsx';
import { picked, TONES } from '../emphasis.ts';
import { useAnswer, useSaved } from '../host.ts';
import { hasOutputs } from '../kinds.ts';
import { Contrast, count, Name, outputName, shorten, Word } from '../text.tsx';
import { useCompareWords } from './compare-words.tsx';
import { outputsOf, OutputTrail } from './output-trail.tsx';
import { Trail } from './trail.tsx';
import type { Context, View } from './view.ts';

export interface CompareView extends View {
  readonly open: (pair: Pair<string | null>) => void;
  /** Takes a state that was chosen in the diagram. A third one starts a new pair. */
  readonly pick: (state: string) => void;
}

export function useCompare({ file, diagram, isShown }: Context): CompareView {
  const [wantsWords, setIsOfWords] = useSaved('compares words', false);
  const isOfOutputs = hasOutputs(diagram?.kind);
  const isOfWords = wantsWords && !isOfOutputs;
  const [pair, setPair] = useSaved<Pair<string | null>>('pair', [null, null]);
  const [step, go] = useSaved('step of pair', 0);
  const [first, second] = pair;
  const isAsked = isShown && !isOfWords && diagram !== undefined && first !== null && second !== null;
  const { result, refusal } = useAnswer(file, 'compare', isAsked ? { states: [first, second] } : null);
  const isNfa = diagram?.kind === 'nfa';
  const separation = result?.equivalent === false ? result : undefined;
  const runs = separation?.runs;
  const last = runs?.[0].word.length ?? 0;
  const at = Math.min(step, last);

  const open = (next: Pair<string | null>): void => {
    setIsOfWords(false);
    setPair(next);
    go(0);
  };
  const pick = (state: string): void => {
    open(first !== null && first !== state && second === null ? [first, state] : [state, null]);
  };
  const choice = (
    <select
      aria-label="What to compare"
      onChange={({ currentTarget }) => {
        setIsOfWords(currentTarget.selectedIndex === 1);
      }}
    >
      <option selected={!isOfWords}>States</option>
      <option selected={isOfWords}>Words</option>
    </select>
  );
  const ofWords = useCompareWords({ file, diagram, isShown: isShown && isOfWords }, choice);
  if (isOfWords) return { ...ofWords, open, pick };

  const written = diagram?.states.filter(({ helper }) => !helper).map(({ name }) => name) ?? [];
  const names = [...new Set([...written, ...pair])].filter((name) => name !== null);
  const select = (index: 0 | 1): JSX.Element => (
    <select
      class={TONES[index]}
      aria-label={index === 0 ? 'First state' : 'Second state'}
      onChange={({ currentTarget }) => {
        const name = names[currentTarget.selectedIndex - 1] ?? null;
        open(index === 0 ? [name, second] : [first, name]);
      }}
    >
      {[null, ...names].map((name) => (
        <option selected={name === pair[index]}>{name === null ? 'state…' : shorten(name)}</option>
      ))}
    </select>
  );
  // The names come from the answer, which for a moment may be about the pair before.
  const [one, other] = separation?.states ?? [null, null];
  const [yes, no] = runs?.[0].outcome === 'accepted' ? [one, other] : [other, one];
  const content = (
    <>
      <div class="controls">
        {!isOfOutputs && choice} {select(0)} and {select(1)}
        {runs && <Stepper noun="step" at={at} last={last} go={go} />}
      </div>
      {!isAsked && (
        <Hint>
          Click {first === null ? 'two states' : 'a second state'} in the diagram, to see whether a word tells them
          apart.
        </Hint>
      )}
      {refusal && <Hint>{refusal}</Hint>}
      {runs && isOfOutputs && (
        <>
          <OutputTrail runs={runs} at={at} go={go} />
          <p class="verdict" role="status">
            <b>Not equivalent</b>: <Word of={runs[0].word} />{' '}
            <Contrast outputs={[lastOutput(runs[0]), lastOutput(runs[1])]} places={[one, other]} />.
            {last > 1 && ' No shorter word tells them apart.'}
          </p>
        </>
      )}
      {runs && !isOfOutputs && (
        <>
          <Trail runs={runs} at={at} isNfa={isNfa} go={go} />
          <p class="verdict" role="status">
            <b>Not equivalent</b>: <Word of={runs[0].word} /> is accepted from <Name of={yes} />, but not from{' '}
            <Name of={no} />.{last > 0 && ' No shorter word tells them apart.'}
          </p>
        </>
      )}
      {result?.equivalent && isNfa && (
        <p class="verdict" role="status">
          <b>Equivalent</b>: they accept the same words.
        </p>
      )}
      {result?.equivalent && !isNfa && <Reason equivalence={result} isOfOutputs={isOfOutputs} open={open} />}
    </>
  );
  return { content, emphasis: runs?.map(({ steps }) => steps[at]) ?? picked(pair), open, pick };
}

function lastOutput(run: Run): string | null {
  return outputsOf(run).at(-1) ?? null;
}

interface ReasonProps {
  readonly equivalence: Equivalence;
  readonly isOfOutputs: boolean;
  readonly open: (pair: Pair) => void;
}

function Reason({ equivalence, isOfOutputs, open }: ReasonProps): JSX.Element {
  const { accepting, output, moves, more_moves: more } = equivalence;
  const give = (shared: string): JSX.Element => (
    <>
      give <code>{outputName(shared, 200)}</code>
    </>
  );
  const verb = output === undefined ? (accepting ? 'accept' : 'reject') : give(output);
  const move = ([left, right]: Pair<Place>): JSX.Element => {
    if (left === right)
      return (
        <>
          both go to <Name of={left} />.
        </>
      );
    if (left === null || right === null)
      return (
        <>
          one has no transition, and the other goes to <Name of={left ?? right} />, which is dead.
        </>
      );
    return (
      <>
        they go to <Name of={left} /> and <Name of={right} />, which are{' '}
        <button
          type="button"
          class="link"
          onClick={() => {
            open([left, right]);
          }}
        >
          equivalent
        </button>
        .
      </>
    );
  };
  return (
    <div class="verdict" role="status">
      <p>
        <b>Equivalent</b>: no word tells them apart.{' '}
        {isOfOutputs && output === undefined ? (
          moves.length === 0 && 'Neither has a transition.'
        ) : (
          <>
            Both {verb}
            {moves.length === 0 ? ', and neither has a transition.' : ', and:'}
          </>
        )}
      </p>
      <ul>
        {moves.map(({ symbol, to, output: shared }) => (
          <li>
            On <Word of={[symbol]} /> {shared !== undefined && <>both {give(shared)}, and </>}
            {move(to)}
          </li>
        ))}
        {more > 0 && <li>Likewise on {count(more, 'more symbol')}.</li>}
      </ul>
    </div>
  );
}
