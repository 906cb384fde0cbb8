/** The whole page. The editor and the panel's frame are made elsewhere, and only placed here. */
import { redo, undo } from '@codemirror/commands';
import type { EditorView } from '@codemirror/view';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Message } from '../../../vscode-extension/webview/text.tsx';
import { downloadText } from '../actions/download.tsx';
import type { Desk } from '../desk.ts';
import type { Tools } from '../editor/tools.ts';
import { leadingComment } from '../files/comment.ts';
import { layout } from '../layout.ts';
import { dismiss, notices } from '../notices.ts';
import type { Panel } from '../panel.ts';
import { useValue } from '../value.ts';
import { Header } from './header.tsx';
import { Icon, IconButton } from './icon.tsx';
import { Report } from './report.tsx';
import { Welcome } from './welcome.tsx';

const TROUBLES = {
  full: 'The browser’s storage is full, so some of your work is only in this tab. Download it, or delete other files.',
  forbidden: 'The browser does not let this page keep anything, so your work is only in this tab. Download it before you leave.',
};

interface Props {
  readonly desk: Desk;
  readonly tools: Tools;
  readonly panel: Panel;
}

export function Page({ desk, tools, panel }: Props): JSX.Element {
  const trouble = useValue(desk.library.trouble);
  const state = useValue(desk.editor.checker.state);
  const shown = useValue(layout);
  const panes = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    // At once, since whoever brings a pane forward gives it the focus next.
    const showPanes = (): void => panes.current?.setAttribute('data-panes', layout.now);
    showPanes();
    return layout.listen(showPanes);
  }, []);
  return (
    <>
      <Header desk={desk} panel={panel} />
      <Welcome />
      {trouble && (
        <p class="trouble" role="alert">
          <Icon name="warning" />
          <span>{TROUBLES[trouble]}</span>
          <button
            type="button"
            class="link"
            onClick={() => {
              downloadText(desk);
            }}
          >
            Download this file
          </button>
        </p>
      )}
      <main ref={panes}>
        <section class="text" aria-label="Text">
          <Toolbar tools={tools} />
          <Place name="editor" element={desk.editor.view.dom} />
          <Report tools={tools} />
        </section>
        <section class="diagram" aria-label="Diagram">
          {shown === 'diagram' && <DiagramBar desk={desk} />}
          <Place key="panel" name="panel" element={panel.frame} />
          {state === 'loading' && <p class="waiting">The diagram appears once the checker has loaded.</p>}
        </section>
      </main>
      <Notices />
    </>
  );
}

function Place({ name, element }: { name: string; element: HTMLElement }): JSX.Element {
  const place = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => place.current?.append(element), [element]);
  return <div class={name} ref={place} />;
}

function Toolbar({ tools }: { tools: Tools }): JSX.Element {
  return (
    <div class="tools" role="group" aria-label="Editing">
      <History view={tools.editor.view} />
      {tools.all.map(({ label, key, run }) => (
        <button type="button" title={`${label} (${key.replace('Mod', 'Ctrl').replaceAll('-', '+').replace(/f$/, 'F')})`} onClick={run}>
          {label}
        </button>
      ))}
    </div>
  );
}

/** What the diagram needs of the text while that is hidden. */
function DiagramBar({ desk }: { desk: Desk }): JSX.Element {
  const file = useValue(desk.file);
  const task = file && leadingComment(file);
  return (
    <div class="tools" role="group" aria-label="Editing">
      <History view={desk.editor.view} />
      {task && (
        <p class="task" tabindex={0}>
          {task}
        </p>
      )}
    </div>
  );
}

function History({ view }: { view: EditorView }): JSX.Element {
  return (
    <>
      <IconButton icon="undo" label="Undo" onClick={() => undo(view)} />
      <IconButton icon="redo" label="Redo" onClick={() => redo(view)} />
    </>
  );
}

function Notices(): JSX.Element {
  return (
    <div class="notices" role="log" aria-label="Notices">
      {useValue(notices).map((notice) => (
        <div key={notice.text} class={`notice ${notice.kind}`}>
          <Icon name={notice.kind === 'news' ? 'info' : notice.kind} />
          <p>
            {notice.text.includes('`') ? <Message text={notice.text} /> : notice.text}{' '}
            {notice.action && (
              <button
                type="button"
                class="link"
                onClick={() => {
                  dismiss(notice);
                  notice.action?.run();
                }}
              >
                {notice.action.label}
              </button>
            )}
          </p>
          <IconButton
            icon="close"
            label="Dismiss"
            onClick={() => {
              dismiss(notice);
            }}
          />
        </div>
      ))}
    </div>
  );
}
