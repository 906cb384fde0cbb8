/** The panel for one automaton: the diagram, its quotient, and under them one of the views. */
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo } from 'preact/hooks';
import type { Followed } from '../src/panel/messages.ts';
import type { Pair, Witness } from '../src/protocol.ts';
import { Canvas } from './canvas.tsx';
import { Hint } from './controls.tsx';
import { quotientNames, renamed } from './emphasis.ts';
import { tell, useAnswer, useSaved } from './host.ts';
import { type Style, styleFor, STYLES } from './layout/graph.ts';
import { useLayout } from './layout/use-layout.ts';
import { type Palette, paletteOf } from './palette.ts';
import { toSvg } from './picture.tsx';
import { count } from './text.tsx';
import { type Tab, Toolbar } from './toolbar.tsx';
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
  const [chosenStyle, setStyle] = useSaved<Style | null>('style', null);
  const [around, setAround] = useSaved<string | null>('around', file.state);

  const { result: diagram, refusal } = useAnswer(file, 'diagram', { around });
  const tableTab = diagram?.kind === 'nfa' ? 'Subsets' : 'Marking';
  const tab = wantedTab === 'Marking' || wantedTab === 'Subsets' ? tableTab : wantedTab;
  const showsQuotient = diagram?.kind === 'nfa' ? undefined : wantsQuotient;
  const quotient = useAnswer(file, 'diagram', diagram && showsQuotient ? { around, quotient: true } : null).result;
  const palette = useMemo<Palette>(() => (diagram ? paletteOf(diagram) : new Map()), [diagram]);
  const style = chosenStyle ?? styleFor(diagram);
  const layout = useLayout(diagram, palette, style);
  const quotientLayout = useLayout(quotient, palette, chosenStyle ?? styleFor(quotient));

  const context = (name: Tab): Context => ({ file, diagram, isShown: tab === name });
  const run = useRun(context('Run'));
  const comparison = useCompare(context('Compare'));
  const compare = (pair: Pair): void => {
    comparison.open(pair);
    setTab('Compare');
    document.getElementById('Compare')?.focus();
  };
  const views: Record<Tab, View> = {
    Classes: { content: diagram && <Legend diagram={diagram} palette={palette} compare={compare} />, emphasis: [] },
    Compare: comparison,
    Marking: useMarking(context('Marking'), compare),
    Run: run,
    Subsets: useSubsets(context('Subsets')),
  };
  const { content, emphasis, isLarge } = views[tab];

  useLayoutEffect(() => {
    if (!witness) return;
    if ('states' in witness) compare(witness.states);
    else {
      run.open({ word: witness.word, from: witness.from ?? null });
      setTab('Run');
    }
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

  const shared = {
    onChoose(state: string, takeFocus: boolean): void {
      if (tab === 'Compare') comparison.pick(state);
      tell({ type: 'reveal', subject: file, state, takeFocus });
    },
    onTurn(): void {
      setStyle(STYLES[STYLES.indexOf(style) + 1] ?? STYLES[0]);
    },
  };
  const { scene } = layout;
  const exportPictures = (): void => {
    if (!scene) return;
    tell({
      type: 'export',
      subject: file,
      pictures: { automaton: toSvg(scene), quotient: quotientLayout.scene && toSvg(quotientLayout.scene) },
    });
  };
  const inQuotient = diagram && quotientNames(diagram);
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
      <main class={[file.error && 'stale', isLarge && 'crowded', style].filter(Boolean).join(' ')}>
        {file.error && <Obstacle subject={file} error={file.error} hasPicture={scene !== undefined} />}
        <div class="pictures">
          <Canvas
            title={diagram?.kind.toUpperCase() ?? 'Automaton'}
            id="automaton"
            layout={layout}
            emphasis={emphasis}
            cursor={file.state}
            {...shared}
          >
            {diagram && (
              <span class="size">
                {count(diagram.total, 'state')}
                {diagram.needed !== null &&
                  (diagram.needed === diagram.total ? ', minimal' : `, ${diagram.needed.toLocaleString('en')} needed`)}
              </span>
            )}
          </Canvas>
          {showsQuotient && inQuotient && (
            <Canvas
              title="Quotient"
              id="quotient"
              layout={quotientLayout}
              emphasis={renamed(emphasis, inQuotient)}
              cursor={file.state === null ? null : inQuotient(file.state)}
              {...shared}
            >
              {quotient && <span class="size">{count(quotient.total, 'state')}</span>}
              {quotient && quotient.total < diagram.total && (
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
          {refusal ? <Hint>{refusal}</Hint> : content}
        </div>
      </main>
    </>
  );
}

interface ObstacleProps {
  readonly subject: Followed;
  readonly error: NonNullable<Followed['error']>;
  readonly hasPicture: boolean;
}

function Obstacle({ subject, error, hasPicture }: ObstacleProps): JSX.Element {
  return (
    <p class="obstacle" role="status">
      {hasPicture ? 'This is the last picture without errors. ' : 'There is no picture while the file has errors. '}
      <button
        type="button"
        class="link"
        onClick={() => {
          tell({ type: 'revealError', subject });
        }}
      >
        Line {error.line + 1}
      </button>
      : {error.message}
    </p>
  );
}
