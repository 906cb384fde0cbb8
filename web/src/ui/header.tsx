import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { chooseDownload } from '../actions/download.tsx';
import { chooseExample, openFiles, startNew } from '../actions/open.ts';
import { share } from '../actions/share.tsx';
import type { Desk } from '../desk.ts';
import { type Layout, layout } from '../layout.ts';
import { attempt } from '../notices.ts';
import type { Panel } from '../panel.ts';
import { useValue } from '../value.ts';
import { chooseFile } from './files.tsx';
import { showHelp } from './help.tsx';
import { Icon, type IconName } from './icon.tsx';

const LAYOUTS: readonly (readonly [Layout, string])[] = [
  ['text', 'Text'],
  ['both', 'Both'],
  ['diagram', 'Diagram'],
];

export function Header({ desk, panel }: { desk: Desk; panel: Panel }): JSX.Element {
  const name = useValue(desk.file)?.name ?? '';
  const shown = useValue(layout);
  const chooser = useRef<HTMLInputElement>(null);
  const action = (icon: IconName, label: string, run: (desk: Desk) => Promise<void> | void): JSX.Element => (
    <button
      type="button"
      class={icon === 'share' ? 'primary' : undefined}
      title={label}
      onClick={() => {
        attempt(Promise.resolve(run(desk)));
      }}
    >
      <Icon name={icon} />
      <span class="word">{label}</span>
    </button>
  );
  return (
    <header class="top">
      <h1>
        <img src="icon.svg" alt="" />
        <span>Nerode</span>
      </h1>
      <button
        type="button"
        class="current"
        title="Your files"
        aria-label={`Your files: ${name}`}
        onClick={() => {
          attempt(chooseFile(desk));
        }}
      >
        <bdi>{name}</bdi>
        <Icon name="more" />
      </button>
      <div class="layouts" role="group" aria-label="Panes">
        {LAYOUTS.map(([panes, label]) => (
          <button
            type="button"
            aria-pressed={panes === shown}
            onClick={() => {
              layout.set(panes);
            }}
          >
            {label}
          </button>
        ))}
      </div>
      <nav aria-label="File">
        {action('new', 'New', startNew)}
        {action('examples', 'Examples', chooseExample)}
        {action('open', 'Open', () => {
          chooser.current?.click();
        })}
        {action('download', 'Download', () => chooseDownload(desk, panel.drawn))}
        {action('share', 'Share', share)}
        {action('help', 'Help', showHelp)}
      </nav>
      <input
        ref={chooser}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          attempt(openFiles(desk, Array.from(currentTarget.files ?? [])));
          // Or choosing the same file again would be no change.
          currentTarget.value = '';
        }}
      />
    </header>
  );
}
