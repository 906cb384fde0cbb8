/** The two documents of a comparison, and when they may have changed. */
import { Disposable, EventEmitter, type TextDocument, Uri, workspace } from 'vscode';
import { findDocument } from '../documents.ts';
import { nameOf } from '../file-names.ts';
import type { Pair } from '../protocol.ts';
import { openLastCommit, type Repository, repositoryOf } from './git.ts';
import type { Compared } from './messages.ts';

export class Sides implements Disposable {
  readonly #file: Uri;
  readonly #other: Uri | undefined;
  readonly #changed = new EventEmitter<void>();
  readonly onDidChange = this.#changed.event;
  readonly #listeners: Disposable;
  #commitListener: Disposable | undefined;
  #isDisposed = false;

  constructor(readonly compared: Compared) {
    this.#file = Uri.parse(compared.uri);
    this.#other = compared.other === null ? undefined : Uri.parse(compared.other);
    const notice = ({ uri }: TextDocument): void => {
      if ([compared.uri, compared.other].includes(uri.toString())) this.#changed.fire();
    };
    this.#listeners = Disposable.from(
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) notice(document);
      }),
      // Closing drops what was not saved, and a change of language closes a document and opens it again.
      workspace.onDidCloseTextDocument(notice),
    );
  }

  /** What the sentences call the two. */
  get labels(): Pair {
    const file = this.#file;
    const other = this.#other;
    if (!other) return ['the last commit', nameOf(file)];
    const spell = nameOf(other) === nameOf(file) ? (uri: Uri) => workspace.asRelativePath(uri) : nameOf;
    return [spell(other), spell(file)];
  }

  /** Afresh each time, since VS Code closes a document that no editor shows. */
  async open(): Promise<Pair<TextDocument>> {
    const document = await openFile(this.#file);
    if (this.#other) return [await openFile(this.#other), document];
    const repository = await repositoryOf(this.#file);
    this.#watch(repository);
    return [await openLastCommit(document, repository), document];
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#listeners.dispose();
    this.#commitListener?.dispose();
  }

  #watch(repository: Repository): void {
    // The view may have been closed while the repository was looked for.
    if (this.#isDisposed) return;
    this.#commitListener?.dispose();
    let commit = repository.state.HEAD?.commit;
    this.#commitListener = repository.state.onDidChange(() => {
      if (commit === repository.state.HEAD?.commit) return;
      commit = repository.state.HEAD?.commit;
      this.#changed.fire();
    });
  }
}

export async function openFile(uri: Uri): Promise<TextDocument> {
  // Opening an unsaved file that has been closed would make a new, empty one.
  if (uri.scheme === 'untitled' && !findDocument(uri)) throw new Error(`${nameOf(uri)} is no longer open.`);
  return workspace.openTextDocument(uri);
}
