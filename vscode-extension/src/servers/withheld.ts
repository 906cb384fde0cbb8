/**
 * VS Code keeps a document open for minutes after a comparison or a conversion has used it. If that one stops the
 * server, the user has nothing to close. So after a stop a document is sent only when it is shown or asked about.
 */
import {
  Disposable,
  EventEmitter,
  TabInputCustom,
  TabInputText,
  TabInputTextDiff,
  type TextDocument,
  type Uri,
  window,
} from 'vscode';

export class Withheld implements Disposable {
  #hasBegun = false;
  /** Those that the present server has not been sent. */
  readonly #documents = new Set<TextDocument>();
  readonly #released = new EventEmitter<TextDocument>();
  readonly onDidRelease = this.#released.event;
  readonly #listeners: Disposable;

  constructor() {
    const releaseShown = (): void => {
      for (const document of this.#documents) if (isShown(document)) this.release(document);
    };
    this.#listeners = Disposable.from(
      window.tabGroups.onDidChangeTabs(releaseShown),
      window.onDidChangeVisibleTextEditors(releaseShown),
    );
  }

  begin(): void {
    this.#hasBegun = true;
  }

  /** For a new server, which is offered every document again. */
  clear(): void {
    this.#documents.clear();
  }

  /** Whether a document is kept back instead of being opened in the server. */
  take(document: TextDocument): boolean {
    if (this.#hasBegun && !isShown(document)) this.#documents.add(document);
    return this.has(document);
  }

  has(document: TextDocument): boolean {
    return this.#documents.has(document);
  }

  /** Whether a document that is now closed was kept back. */
  drop(document: TextDocument): boolean {
    return this.#documents.delete(document);
  }

  release(document: TextDocument): void {
    if (this.#documents.delete(document) && !document.isClosed) this.#released.fire(document);
  }

  dispose(): void {
    this.#listeners.dispose();
  }
}

function isShown(document: TextDocument): boolean {
  if (window.visibleTextEditors.some((editor) => editor.document === document)) return true;
  const shown = window.tabGroups.all.flatMap(({ tabs }) => tabs.flatMap(({ input }) => filesIn(input)));
  return shown.some((uri) => uri.toString() === document.uri.toString());
}

function filesIn(input: unknown): Uri[] {
  if (input instanceof TabInputTextDiff) return [input.original, input.modified];
  return input instanceof TabInputText || input instanceof TabInputCustom ? [input.uri] : [];
}
