import type { JSX } from 'preact';
import { ARROW_KEYS, Switch } from './controls.tsx';

export type Tab = 'Classes' | 'Compare' | 'Marking' | 'Subsets' | 'Run';

/** A DFA has the marking table and an NFA the subset table. They share a place, so that the bar stays one line. */
export type TableTab = 'Marking' | 'Subsets';

interface Props {
  readonly tab: Tab;
  readonly tableTab: TableTab;
  readonly setTab: (tab: Tab) => void;
  /** Undefined where there is no quotient. */
  readonly showsQuotient: boolean | undefined;
  readonly setShowsQuotient: (isOn: boolean) => void;
  readonly onExport: (() => void) | undefined;
}

export function Toolbar({ tab, tableTab, setTab, showsQuotient, setShowsQuotient, onExport }: Props): JSX.Element {
  const tabs: Tab[] = ['Classes', 'Compare', tableTab, 'Run'];
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = ARROW_KEYS[event.key]?.x;
    const next = step ? tabs.at((tabs.indexOf(tab) + step) % tabs.length) : undefined;
    if (!next) return;
    setTab(next);
    document.getElementById(next)?.focus();
  };
  return (
    <div class="toolbar">
      <div role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
        {tabs.map((name) => (
          <button
            type="button"
            role="tab"
            id={name}
            aria-selected={name === tab}
            aria-controls="view"
            tabindex={name === tab ? 0 : -1}
            onClick={() => {
              setTab(name);
            }}
          >
            {name}
          </button>
        ))}
      </div>
      <Switch
        isOn={showsQuotient}
        title={showsQuotient === undefined ? 'Only a deterministic machine has a quotient' : 'Show the quotient beside the automaton'}
        set={setShowsQuotient}
      >
        Quotient
      </Switch>
      <button type="button" class="plain" disabled={!onExport} onClick={onExport}>
        Export…
      </button>
    </div>
  );
}
