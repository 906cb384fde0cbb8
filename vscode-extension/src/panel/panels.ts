/** The one diagram panel of a window: opened, found again, or restored after a reload. */
import { type Disposable, type TextDocument, Uri, ViewColumn, type WebviewPanel, window, workspace } from 'vscode';
import type { Server } from '../server.ts';
import type { Link } from './link.ts';
import { findDocument } from '../documents.ts';
import { Panel } from './panel.ts';
import { columnBeside } from './text-beside.ts';

const VIEW_TYPE = 'nerode.diagram';

/** What the page keeps across a reload, as far as it matters here. */
interface Saved {
  readonly uri?: unknown;
  readonly automaton?: unknown;
}

export class Panels implements Disposable {
  #panel: Panel | undefined;
  readonly #serializer = window.registerWebviewPanelSerializer(VIEW_TYPE, {
    deserializeWebviewPanel: (view, state: Saved | undefined) => this.#restore(view, state ?? {}),
  });

  constructor(
    private readonly extension: Uri,
    private readonly server: Server,
  ) {}

  get columnForText(): ViewColumn {
    return columnBeside(this.#panel?.view);
  }

  open(document: TextDocument | undefined, { takeFocus }: { takeFocus: boolean }): Panel {
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: !takeFocus };
    this.#panel?.view.reveal(undefined, !takeFocus);
    // A hidden page is kept, since it holds the selection and what is being typed.
    const panel =
      this.#panel ??
      this.#adopt(window.createWebviewPanel(VIEW_TYPE, 'Diagram', place, { retainContextWhenHidden: true }));
    // Whoever asks for the diagram gets the server's own word on the file.
    if (document) this.server.guests.admit(document);
    if (document && this.server.serves(document)) panel.follow(document);
    return panel;
  }

  showWitness(link: Link): void {
    const document = findDocument(Uri.parse(link.uri));
    if (document) this.open(document, { takeFocus: true }).showWitness(link);
  }

  dispose(): void {
    this.#serializer.dispose();
  }

  #adopt(view: WebviewPanel): Panel {
    const panel = new Panel(view, this.extension, this.server, false);
    this.#panel = panel;
    view.onDidDispose(() => {
      this.#panel = undefined;
      panel.dispose();
    });
    return panel;
  }

  async #restore(view: WebviewPanel, { uri, automaton }: Saved): Promise<void> {
    // A restored tab wakes only when it is shown, and another panel may have been opened by then.
    this.#panel?.view.dispose();
    const panel = this.#adopt(view);
    const reopen = async (): Promise<TextDocument | undefined> =>
      typeof uri === 'string' ? workspace.openTextDocument(Uri.parse(uri)) : undefined;
    const reopened = await reopen().catch(() => undefined);
    if (reopened) this.server.guests.admit(reopened);
    const document = reopened ?? window.activeTextEditor?.document;
    if (document && this.server.serves(document)) panel.follow(document);
    if (reopened && typeof automaton === 'number') panel.choose(automaton);
  }
}
