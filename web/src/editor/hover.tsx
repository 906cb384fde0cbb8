/** What the server says of a place: under the mouse, or in a dialog for a keyboard or a finger. */
import type { Extension } from '@codemirror/state';
import { closeHoverTooltips, hoverTooltip } from '@codemirror/view';
import { type JSX, render } from 'preact';
import type { Hover, MarkupContent } from 'vscode-languageserver-protocol';
import type { Code } from '../../../vscode-extension/src/generated/catalog.ts';
import { type Link, toLink } from '../../../vscode-extension/src/panel/link.ts';
import { Message } from '../../../vscode-extension/webview/text.tsx';
import { type Span, toPosition, toSpan } from '../server/positions.ts';
import { openDialog } from '../ui/dialog.tsx';
import type { Editor } from './editor.ts';
import { Markdown, WitnessLink } from './markdown.tsx';
import type { Problems } from './problems.tsx';

const ASSERTION_FAILED: Code = 'assertion-failed';

interface Said {
  readonly span: Span;
  readonly markdown: string | undefined;
  /** The word that fails the assertion there. */
  readonly failure: Link | undefined;
}

export class Hovers {
  constructor(
    private readonly editor: Editor,
    private readonly problems: Problems,
    private readonly showWitness: (link: Link) => void,
  ) {}

  get extension(): Extension {
    return hoverTooltip(
      async (view, offset) => {
        const said = await this.#at(offset).catch(() => undefined);
        if (!said) return null;
        const follow = (link: Link): void => {
          view.dispatch({ effects: closeHoverTooltips });
          this.showWitness(link);
        };
        const create = (): { dom: HTMLElement } => {
          const dom = document.createElement('div');
          render(<Explanation said={said} follow={follow} />, dom);
          return { dom };
        };
        return { pos: said.span.from, end: said.span.to, create };
      },
      { hideOnChange: true },
    );
  }

  async explainCursor(): Promise<void> {
    const { view } = this.editor;
    const { head } = view.state.selection.main;
    const said = await this.#at(head);
    const problems = this.problems.touching({ from: head, to: head });
    const link = await openDialog<Link>({ title: 'At the cursor', near: view.coordsAtPos(head) }, (close) => (
      <>
        {problems.map(({ message }) => (
          <p>
            <Message text={message} />
          </p>
        ))}
        {said && <Explanation said={said} follow={close} />}
        {!said && problems.length === 0 && <p>Put the cursor on a state, or on a word in an assertion.</p>}
      </>
    ));
    if (link) this.showWitness(link);
  }

  async #at(offset: number): Promise<Said | undefined> {
    const { checker } = this.editor;
    const { doc, uri, version } = checker.served;
    const position = toPosition(doc, offset);
    const hover = await checker.aboutText<Hover>('hover', { position });
    const here = { from: offset, to: offset };
    const failed = this.problems.touching(here).find(({ original }) => original.code === ASSERTION_FAILED);
    const status = failed && (await checker.ask('status', uri, { position }));
    const word = (failed?.original.data as { word?: unknown } | undefined)?.word;
    const failure = status ? toLink({ uri, word, automaton: status.automata > 1 ? status.automaton : undefined }) : undefined;
    if (version !== checker.served.version || (!hover && !failure)) return undefined;
    const span = hover?.range ? toSpan(doc, hover.range) : ((failed && this.problems.spanOf(failed)) ?? here);
    return { span, markdown: (hover?.contents as MarkupContent | undefined)?.value, failure };
  }
}

function Explanation({ said: { markdown, failure }, follow }: { said: Said; follow: (link: Link) => void }): JSX.Element {
  return (
    <div class="explanation">
      {markdown !== undefined && <Markdown text={markdown} follow={follow} />}
      {failure && (
        <p>
          <WitnessLink link={failure} follow={follow}>
            Step through this word
          </WitnessLink>
        </p>
      )}
    </div>
  );
}
