/** The panel for one automaton: the diagram, its quotient, and under them one of the views. */
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Followed } from '../src/panel/messages.ts';
import type { Answer, Diagram, Fix, Kind, Pair, Range, Witness } from '../src/protocol.ts';
import { Canvas } from './canvas.tsx';
import { Button, Hint, Switch } from './controls.tsx';
import { useChanges } from './editing/changes.ts';
import { quotientNames, renamed } from './emphasis.ts';
import { FindingList, sortOut } from './findings.tsx';
import { tell, useAnswer, useSaved } from './host.ts';
import { KIND_TITLES } from './kinds.ts';
import { type Palette, paletteOf } from './palette.ts';
import { toSvg } from './picture.tsx';
import { count, Message } from './text.tsx';
import { type Tab, Toolbar } from './toolbar.tsx';
import { usePicture } from './use-picture.ts';
import { Assertions } from './views/assertions.tsx';
import { useCompare } from './views/compare.tsx';
import { Legend } from './views/legend.tsx';
import { useMarking } from './views/marking.tsx';
import { useRun } from './views/run.tsx';
import { useSubsets } from './views/subsets.tsx';
import type { Context, View } from './views/view.ts';

interface Props {
  readonly file: Followed;
  /** One that a link asked for, until `onWitnessShown`. */
  readonly witness: Witness | undefined;
  readonly onWitnessShown: () => void;
}

export function Workbench({ file, witness, onWitnessShown }: Props): JSX.Element {
  const [wantedTab, setTab] = useSaved<Tab>('view', 'Classes');
  const [wantsQuotient, setWantsQuotient] = useSaved('quotient', false);
  const [hidesDead, setHidesDead] = useSaved('hides dead', false);
  const [around, setAround] = useSaved('around', file.state ?? undefined);

  const changes = useChanges(file);
  const question = { around, hide_dead: hidesDead };
  const [kept, setKept] = useState<readonly string[]>([]);
  const live = usePicture(file, { ...question, keep: kept }, changes.isBusy);
  const { picture, layout } = live;
  const diagram = picture?.diagram;
  const kind = useKind(file, picture);
  const tableTab = kind === 'nfa' ? 'Subsets' : 'Marking';
  const tab = wantedTab === 'Marking' || wantedTab === 'Subsets' ? tableTab : wantedTab;
  const showsQuotient = kind === 'nfa' ? undefined : wantsQuotient;
  const ofQuotient = useAnswer(file, 'picture', diagram && showsQuotient ? { ...question, quotient: true } : null);
  const palette = useMemo<Palette>(() => (diagram ? paletteOf(diagram) : new Map()), [diagram]);
  const scene = useMemo(() => picture && { ...picture, palette, layout }, [picture]);
  const quotient = useMemo(
    () => ofQuotient.result && { ...ofQuotient.result, palette, layout },
    [ofQuotient.result, palette],
  );
  const checked = useAnswer(file, 'findings', {}).result;
  const { marks, others } = useMemo(() => sortOut(checked?.findings ?? [], diagram), [checked, diagram]);
  const [refusalOfFix, setRefusalOfFix] = useState<string>();

  const context = (name: Tab): Context => ({ file, diagram, isShown: tab === name });
  const run = useRun(context('Run'));
  const comparison = useCompare(context('Compare'));
  const compare = (pair: Pair): void => {
    comparison.open(pair);
    setTab('Compare');
    document.getElementById('Compare')?.focus();
  };
  const stepThrough = (word: readonly string[], from: string | null = null): void => {
    run.open({ word, from });
    setTab('Run');
  };
  const revealRange = (range: Range): void => {
    tell({ type: 'revealRange', subject: file, range });
  };
  const fix = ({ ticket }: Fix): void => {
    changes.send({ type: 'fix', ticket }, ({ refusal }) => {
      setRefusalOfFix(refusal);
    });
  };
  const overview = diagram && (
    <>
      {others.length > 0 && (
        <FindingList
          findings={others}
          onFix={fix}
          onReveal={({ range }) => {
            revealRange(range);
          }}
        />
      )}
      {others.length > 0 && refusalOfFix !== undefined && <Hint>{refusalOfFix}</Hint>}
      {checked?.assertions[0] && <Assertions assertions={checked.assertions} onRun={stepThrough} onReveal={revealRange} />}
      <Legend diagram={diagram} palette={palette} compare={compare} />
    </>
  );
  const views: Record<Tab, View> = {
    Classes: { content: overview, emphasis: [] },
    Compare: comparison,
    Marking: useMarking(context('Marking'), compare),
    Run: run,
    Subsets: useSubsets(context('Subsets')),
  };
  const { content, isLarge } = views[tab];
  // A view's answer is about the last text without errors, and the picture is not.
  const emphasis = file.error ? [] : views[tab].emphasis;

  useLayoutEffect(() => {
    if (!witness) return;
    if ('states' in witness) compare(witness.states);
    else stepThrough(witness.word, witness.from);
    onWitnessShown();
  }, [witness]);

  // A neighbourhood follows the cursor, and a run that walks out of it.
  const isPartial = typeof diagram?.around === 'string';
  const lead = emphasis[0]?.states[0];
  useEffect(() => {
    if (isPartial && file.state !== null) setAround(file.state);
  }, [file.state, isPartial]);
  useEffect(() => {
    if (isPartial && lead !== undefined && !diagram.states.some(({ name }) => name === lead)) setAround(lead);
  }, [lead, isPartial]);

  const onChoose = (state: string, takeFocus: boolean): void => {
    if (tab === 'Compare') comparison.pick(state);
    tell({ type: 'reveal', subject: file, state, takeFocus });
  };
  const exportPictures = (): void => {
    if (!scene) return;
    tell({ type: 'export', subject: file, pictures: { automaton: toSvg(scene), quotient: quotient && toSvg(quotient) } });
  };
  const convert = (): void => {
    if (diagram) tell({ type: 'convert', subject: file, kind: diagram.kind });
  };
  const inQuotient = diagram && quotientNames(diagram);
  const keepShown = (states: readonly string[]): void => {
    if (hidesDead) setKept((others) => [...new Set([...others, ...states])]);
  };
  const hideDead = (isOn: boolean): void => {
    setKept([]);
    setHidesDead(isOn);
  };
  const hasDead = !!picture?.hidden || diagram?.states.some(({ dead, reachable, start }) => dead && reachable && !start);
  const isStale = file.error !== null && diagram?.total !== 0;
  return (
    <>
      <Toolbar
        tab={tab}
        tableTab={tableTab}
        setTab={setTab}
        showsQuotient={showsQuotient}
        setShowsQuotient={setWantsQuotient}
        onExport={scene && !file.error ? exportPictures : undefined}
      />
      <main class={[isStale && 'stale', isLarge && 'crowded', tab === 'Classes' && 'overview'].filter(Boolean).join(' ')}>
        {file.error && isStale && tab !== 'Classes' && <Obstacle subject={file} error={file.error} />}
        <div class="pictures">
          <Canvas
            title={kind ? KIND_TITLES[kind] : 'Automaton'}
            id="automaton"
            scene={scene}
            refusal={live.refusal}
            version={file.version}
            emphasis={emphasis}
            cursor={file.state}
            marks={marks}
            desk={{ changes, live, compare, keepShown, convert: file.error ? undefined : convert }}
            onChoose={onChoose}
          >
            {diagram && <span class="size">{sizeOf(diagram)}</span>}
            {hasDead && (
              <Switch isOn={hidesDead} title="Leave out the states from which nothing is accepted" set={hideDead}>
                Hide dead
              </Switch>
            )}
          </Canvas>
          {showsQuotient && inQuotient && (
            <Canvas
              title="Quotient"
              id="quotient"
              scene={quotient}
              refusal={ofQuotient.refusal}
              version={quotient?.version ?? file.version}
              emphasis={renamed(emphasis, inQuotient)}
              cursor={file.state === null ? null : inQuotient(file.state)}
              onChoose={onChoose}
            >
              {quotient && <span class="size">{count(quotient.diagram.total, 'state')}</span>}
              {quotient && quotient.diagram.total < diagram.total && (
                <button
                  type="button"
                  class="primary"
                  disabled={file.error !== null}
                  onClick={() => {
                    tell({ type: 'applyQuotient', subject: file, version: quotient.version });
                  }}
                >
                  Apply to the file
                </button>
              )}
            </Canvas>
          )}
        </div>
        <div class="dock" id="view" role="tabpanel" aria-labelledby={tab}>
          {content}
        </div>
      </main>
    </>
  );
}

/** A DFA that has no start yet is no NFA, so only a text without errors can say that it is one. */
function useKind(file: Followed, picture: Answer<'picture'> | undefined): Kind | undefined {
  const known = useRef<Kind | undefined>(undefined);
  const kind = picture?.diagram.kind;
  if ((kind !== undefined && kind !== 'nfa') || (picture?.version === file.version && !file.error)) known.current = kind;
  return known.current;
}

function sizeOf({ total, needed }: Diagram): string {
  if (needed === null) return count(total, 'state');
  return `${count(total, 'state')}, ${needed === total ? 'minimal' : `${needed.toLocaleString('en')} needed`}`;
}

function Obstacle({ subject, error }: { subject: Followed; error: NonNullable<Followed['error']> }): JSX.Element {
  return (
    <p class="obstacle" role="status">
      This view waits until the file has no errors.{' '}
      <Button
        look="link"
        onClick={() => {
          tell({ type: 'revealError', subject });
        }}
      >
        Line {error.line + 1}
      </Button>
      : <Message text={error.message} />
    </p>
  );
}
