/** One comparison's tab. It tells its page when a side has changed, and passes its questions on to the server. */
import { Disposable, type Uri, type WebviewPanel, window, workspace } from 'vscode';
import { nameOf } from '../file-names.ts';
import { inert, messageOf } from '../notifications.ts';
import type { ToPage } from '../panel/messages.ts';
import { iconOf, loadPage } from '../panel/page.ts';
import { TextBeside } from '../panel/text-beside.ts';
import type { Answer } from '../protocol.ts';
import type { Server } from '../server.ts';
import type { DiffQuestion, FromDiffPage, ToDiffPage } from './messages.ts';
import type { Sides } from './sides.ts';

export class DiffView implements Disposable {
  #revision = 0;
  #isDisposed = false;
  readonly #listeners: Disposable;
  readonly #text: TextBeside;

  constructor(
    readonly view: WebviewPanel,
    readonly sides: Sides,
    extension: Uri,
    private readonly server: Server,
  ) {
    // As in an editor, a click on a state opens no text. It moves the cursor of one that is shown.
    this.#text = new TextBeside(view, true);
    const renew = (): void => {
      this.#revision++;
      this.#announce();
    };
    this.#listeners = Disposable.from(
      sides,
      sides.onDidChange(renew),
      server.onDidStart(renew),
      workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration('nerode.limits')) renew();
      }),
      view.onDidChangeViewState(() => {
        this.#announce();
      }),
      view.webview.onDidReceiveMessage((message: FromDiffPage) =>
        this.#receive(message).catch((error: unknown) => window.showErrorMessage(inert(messageOf(error)))),
      ),
    );
    view.title = `Compare: ${sides.labels.join(' ↔ ')}`;
    view.iconPath = iconOf(extension);
    loadPage(view.webview, extension, 'diff.js');
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#listeners.dispose();
  }

  #send(message: ToDiffPage | ToPage): void {
    if (!this.#isDisposed) void this.view.webview.postMessage(message);
  }

  /** A hidden page hears of a change when it is shown again. */
  #announce(): void {
    if (this.view.visible) this.#send({ type: 'compared', compared: this.sides.compared, revision: this.#revision });
  }

  async #receive(message: FromDiffPage): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.#announce();
        return;
      case 'diff': {
        const answer = await this.#ask(message.question).then(
          (result) => ({ result }),
          (error: unknown) => ({ refusal: messageOf(error) }),
        );
        this.#send({ type: 'answer', id: message.id, ...answer });
        return;
      }
      case 'revealSide': {
        const documents = await this.sides.open();
        await this.#text.reveal(documents[message.side], message.range, message.takeFocus);
      }
    }
  }

  /** Undefined if the document changed before there was an answer. */
  async #ask({ automata, pictures, walk }: DiffQuestion): Promise<Answer<'diff'> | undefined> {
    const [first, second] = await this.sides.open();
    const { labels } = this.sides;
    this.server.guests.admit(second);
    // A commit is read in the language that was chosen for its file.
    const { languageId: language } = this.sides.compared.other === null ? second : first;
    const other = { text: first.getText(), name: nameOf(first.uri), language, automaton: automata[0] };
    const answer = await this.server.ask('diff', second.uri, { other, labels, pictures, walk, automaton: automata[1] });
    if (answer === null) throw new Error(`There is no automaton in ${labels[1]}.`);
    return answer;
  }
}
