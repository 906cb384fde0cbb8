/** Keeps the panel's page in step with the editor, and passes its questions on to the server. */
import { commands, Disposable, type TextDocument, Uri, type WebviewPanel, window, workspace } from 'vscode';
import { findDocument, isInOwnLanguage } from '../documents.ts';
import { nameOf } from '../file-names.ts';
import { inert, messageOf } from '../notifications.ts';
import type * as protocol from '../protocol.ts';
import type { Server } from '../server.ts';
import { carryOut, type Target } from './changes.ts';
import { convert } from './convert.ts';
import { exportFrom } from './export.ts';
import type { FromPage, Handover, Subject, ToPage } from './messages.ts';
import { iconOf, loadPage } from './page.ts';
import { editorOf, TextBeside } from './text-beside.ts';

const NO_FILE = 'Open a file that holds an automaton, and its diagram appears here.';

export class Panel implements Disposable {
  #document: TextDocument | undefined;
  /** Its number. It stays while the cursor is between automata. */
  #automaton = 1;
  /** Whether a link or the list chose it. Then it stays until the cursor moves. */
  #isChosen = false;
  /** Counts what changes the server's answers but not the document's version. */
  #epoch = 0;
  /** Until the page has heard of it. */
  #handover: Handover | undefined;
  readonly #followed = new WeakSet<TextDocument>();
  /** Of the followed file, if it is untitled. Saving it empties it. */
  #unsavedText: string | undefined;
  #isReady = false;
  #witness: (ToPage & { type: 'witness' }) | undefined;
  #isUpdating = false;
  #isOutdated = false;
  #isDisposed = false;
  readonly #listeners: Disposable;
  readonly #text: TextBeside;

  /** `isEditor` if it is the editor of one document, and so follows no other. */
  constructor(
    readonly view: WebviewPanel,
    extension: Uri,
    private readonly server: Server,
    private readonly isEditor: boolean,
  ) {
    this.#text = new TextBeside(view, isEditor);
    const updateFor = (document: TextDocument): void => {
      if (document === this.#document) void this.#update();
    };
    const renew = (): void => {
      this.#epoch++;
      void this.#update();
    };
    this.#listeners = Disposable.from(
      view.webview.onDidReceiveMessage((message: FromPage) =>
        this.#receive(message).catch((error: unknown) => window.showErrorMessage(inert(messageOf(error)))),
      ),
      view.onDidChangeViewState(() => this.#update()),
      server.onDidStart(renew),
      server.guests.onDidAdmit((document) => this.#followIfAutomaton(document)),
      window.onDidChangeActiveTextEditor((editor) => editor && this.#followIfAutomaton(editor.document)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor.document === this.#document) this.#isChosen = false;
        updateFor(textEditor.document);
      }),
      workspace.onDidChangeTextDocument(({ document }) => {
        const text = document === this.#document && document.isUntitled ? document.getText().trimEnd() : '';
        if (text !== '') this.#unsavedText = text;
        updateFor(document);
      }),
      // A change of language closes a document and opens it again.
      workspace.onDidCloseTextDocument(updateFor),
      workspace.onDidOpenTextDocument((document) => {
        if (document === this.#document) renew();
      }),
      workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration('nerode.limits')) renew();
      }),
    );
    if (!isEditor) view.iconPath = iconOf(extension);
    loadPage(view.webview, extension);
  }

  follow(document: TextDocument): void {
    if (document !== this.#document) {
      this.#epoch++;
      this.#automaton = 1;
      this.#isChosen = false;
      this.#handover = this.#handoverTo(document);
    }
    this.#followed.add(document);
    this.#unsavedText = document.isUntitled ? document.getText().trimEnd() : undefined;
    this.#document = document;
    if (!this.isEditor) this.view.title = `Diagram: ${nameOf(document.uri)}`;
    void this.#update();
  }

  /** One of the followed file's automata, wherever the cursor is. */
  choose(automaton: number): void {
    if (automaton !== this.#automaton) this.#epoch++;
    this.#automaton = automaton;
    this.#isChosen = true;
    void this.#update();
  }

  /** Of the followed file. It waits for the page, which may still be loading. */
  showWitness(witness: protocol.Witness & protocol.Choice): void {
    if (!this.#document) return;
    if (witness.automaton !== undefined) this.choose(witness.automaton);
    const subject = { uri: this.#document.uri.toString(), automaton: this.#automaton };
    this.#witness = { type: 'witness', subject, witness };
    void this.#update();
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#listeners.dispose();
  }

  #handoverTo(document: TextDocument): Handover | undefined {
    if (!this.#document || this.#followed.has(document)) return undefined;
    if (document.isUntitled) return 'new';
    return this.#unsavedText === document.getText().trimEnd() ? 'renamed' : undefined;
  }

  /** A look at some other graph leaves the picture as it is. */
  async #followIfAutomaton(document: TextDocument): Promise<void> {
    if (this.isEditor || !this.server.serves(document)) return;
    const isAutomaton =
      isInOwnLanguage(document) || (await this.server.ask('status', document.uri, {}).catch(() => null));
    if (isAutomaton && !this.#isDisposed && window.activeTextEditor?.document === document) this.follow(document);
  }

  #send(message: ToPage): void {
    if (!this.#isDisposed) void this.view.webview.postMessage(message);
  }

  /** One at a time, so that typing builds no queue. */
  async #update(): Promise<void> {
    this.#isOutdated = true;
    if (this.#isUpdating) return;
    this.#isUpdating = true;
    while (this.#isOutdated && !this.#isDisposed && this.#isReady && this.view.visible) {
      this.#isOutdated = false;
      const news = await this.#news().catch((error: unknown) => this.#nothing(messageOf(error)));
      if (news) this.#send(news);
      if (this.#witness) this.#send(this.#witness);
      this.#witness = undefined;
    }
    this.#isUpdating = false;
  }

  #nothing(why: string): ToPage {
    return { type: 'nothing', why, isEditor: this.isEditor };
  }

  async #news(): Promise<ToPage | undefined> {
    const [document, epoch] = [this.#document, this.#epoch];
    if (!document || document.isClosed) return this.#nothing(NO_FILE);
    const cursor = editorOf(document)?.selection.active;
    const position = cursor && { line: cursor.line, character: cursor.character };
    const isChosen = this.#isChosen;
    const question = { automaton: this.#automaton, position };
    let status = await this.server.ask('status', document.uri, question);
    if (isChosen && status && status.automaton !== question.automaton) {
      status = await this.server.ask('status', document.uri, { automaton: question.automaton });
    }
    // Whatever changed meanwhile has asked for another update.
    if (status === undefined || epoch !== this.#epoch || isChosen !== this.#isChosen) return undefined;
    if (status === null) return this.#nothing(`${nameOf(document.uri)} holds no automaton.`);
    const error = status.error && { line: status.error.range.start.line, message: status.error.message };
    const { automaton, automata, version } = status;
    const revision = `${epoch}.${version}`;
    this.#automaton = automaton;
    const state = status.state?.name ?? null;
    const uri = document.uri.toString();
    const handover = this.#handover;
    this.#handover = undefined;
    return { type: 'file', file: { uri, automaton, automata, version, revision, error, state }, handover };
  }

  async #receive(message: FromPage): Promise<void> {
    const document = this.#document;
    switch (message.type) {
      case 'ready':
        this.#isReady = true;
        return this.#update();
      case 'ask':
        this.#send({ type: 'answer', id: message.id, ...(await this.#answer(message)) });
        return;
      case 'change':
        this.#send({ type: 'answer', id: message.id, ...(await this.#change(message)) });
        return;
      case 'choose':
        this.choose(message.automaton);
        return;
      case 'reveal':
      case 'revealError': {
        const { automaton } = message.subject;
        const question = message.type === 'reveal' ? { automaton, state: message.state } : { automaton };
        const status = document && (await this.server.ask('status', document.uri, question));
        const range = (message.type === 'reveal' ? status?.state : status?.error)?.range;
        const takeFocus = message.type === 'revealError' || message.takeFocus;
        if (document && range) await this.#text.reveal(document, range, takeFocus);
        return;
      }
      case 'revealRange':
        return this.#text.reveal(this.#target(message.subject).document, message.range, true);
      case 'convert':
        return convert(this.#target(message.subject), message.kind);
      case 'applyQuotient':
        await commands.executeCommand('nerode.applyAction', {
          uri: message.subject.uri,
          automaton: message.subject.automaton,
          version: message.version,
          action: 'quotient',
        });
        // So that the next key can be Undo.
        if (document && !this.isEditor) await this.#text.show(document, true);
        return;
      case 'export':
        if (document) await exportFrom(this.server, document, message.subject, message.pictures);
        return;
      case 'showText':
        await commands.executeCommand('nerode.openAsText');
        return;
      case 'newAutomaton':
        await commands.executeCommand('nerode.newAutomaton');
    }
  }

  async #answer({
    method,
    subject: { uri, automaton },
    question,
  }: FromPage & { type: 'ask' }): Promise<{ result?: unknown; refusal?: string }> {
    try {
      return { result: (await this.server.ask(method, Uri.parse(uri), { ...question, automaton })) ?? undefined };
    } catch (error) {
      // The automaton's own picture is drawn in spite of errors.
      if (method === 'picture' && !('quotient' in question)) return { refusal: messageOf(error) };
      // If the text has gained an error meanwhile, the page hears of that instead and keeps what it has.
      const status = await this.server.ask('status', Uri.parse(uri), { automaton }).catch(() => undefined);
      return status?.error === null ? { refusal: messageOf(error) } : {};
    }
  }

  async #change({ subject, change }: FromPage & { type: 'change' }): Promise<{ result?: unknown; refusal?: string }> {
    try {
      return { result: await carryOut(change, this.#target(subject)) };
    } catch (error) {
      return { refusal: messageOf(error) };
    }
  }

  /** The page names it, since the panel may have gone on to another file meanwhile. */
  #target({ uri, automaton }: Subject): Target {
    const document = findDocument(Uri.parse(uri));
    if (!document) throw new Error('The file is no longer open.');
    return { server: this.server, document, automaton, text: this.#text };
  }
}
