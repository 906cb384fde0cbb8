/** The panel in VS Code: which document it follows, and what it asks of the editor. */
import { commands, Disposable, type TextDocument, Uri, type WebviewPanel, window, workspace } from 'vscode';
import { findDocument, isInOwnLanguage } from '../documents.ts';
import { inert, messageOf } from '../notifications.ts';
import type * as protocol from '../protocol.ts';
import type { Server } from '../server.ts';
import { carryOut, type Target } from './changes.ts';
import { convert } from './convert.ts';
import { exportFrom } from './export.ts';
import { Follower, type Shown } from './follower.ts';
import type { Errand, FromPage, Handover } from './messages.ts';
import { iconOf, loadPage } from './page.ts';
import { editorOf, TextBeside } from './text-beside.ts';

export class Panel implements Disposable {
  #document: TextDocument | undefined;
  readonly #followed = new WeakSet<TextDocument>();
  /** Of the followed file, if it is untitled. Saving it empties it. */
  #unsavedText: string | undefined;
  #isDisposed = false;
  readonly #listeners: Disposable;
  readonly #text: TextBeside;
  readonly #follower: Follower;

  /** `isEditor` if it is the editor of one document, and so follows no other. */
  constructor(
    readonly view: WebviewPanel,
    extension: Uri,
    private readonly server: Server,
    private readonly isEditor: boolean,
  ) {
    this.#text = new TextBeside(view, isEditor);
    const follower = new Follower({
      isEditor,
      isVisible: () => !this.#isDisposed && view.visible,
      shown: () => this.#shown(),
      send: (message) => {
        if (!this.#isDisposed) void view.webview.postMessage(message);
      },
      ask: (method, uri, question) => server.ask(method, Uri.parse(uri), question),
      carryOut: (change, { uri, automaton }) => carryOut(change, this.#target(uri, automaton)),
      reveal: (uri, range, takeFocus) => this.#text.reveal(openDocument(uri), range, takeFocus),
      run: (errand) => this.#run(errand),
    });
    this.#follower = follower;
    const updateFor = (document: TextDocument): void => {
      if (document === this.#document) follower.update();
    };
    const renew = (): void => {
      follower.renew();
    };
    this.#listeners = Disposable.from(
      view.webview.onDidReceiveMessage((message: FromPage) =>
        follower.receive(message).catch((error: unknown) => window.showErrorMessage(inert(messageOf(error)))),
      ),
      view.onDidChangeViewState(() => {
        follower.update();
      }),
      server.onDidStart(renew),
      server.guests.onDidAdmit((document) => this.#followIfAutomaton(document)),
      window.onDidChangeActiveTextEditor((editor) => editor && this.#followIfAutomaton(editor.document)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor.document === this.#document) follower.cursorMoved();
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
    const isAnother = document !== this.#document;
    const handover = this.#handoverTo(document);
    this.#followed.add(document);
    this.#unsavedText = document.isUntitled ? document.getText().trimEnd() : undefined;
    this.#document = document;
    if (!this.isEditor) this.view.title = `Diagram: ${nameOf(document)}`;
    if (isAnother) this.#follower.startAfresh(handover);
    else this.#follower.update();
  }

  choose(automaton: number): void {
    this.#follower.choose(automaton);
  }

  showWitness(witness: protocol.Witness & protocol.Choice): void {
    this.#follower.showWitness(witness);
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

  #shown(): Shown | undefined {
    const document = this.#document;
    if (!document || document.isClosed) return undefined;
    const active = editorOf(document)?.selection.active;
    const cursor = active && { line: active.line, character: active.character };
    return { uri: document.uri.toString(), name: nameOf(document), cursor };
  }

  async #run(message: Errand): Promise<void> {
    const document = this.#document;
    switch (message.type) {
      case 'convert':
        return convert(this.#target(message.subject.uri, message.subject.automaton), message.kind);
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

  #target(uri: string, automaton: number): Target {
    return { server: this.server, document: openDocument(uri), automaton, text: this.#text };
  }
}

/** The page names it, since the panel may have gone on to another file meanwhile. */
function openDocument(uri: string): TextDocument {
  const document = findDocument(Uri.parse(uri));
  if (!document) throw new Error('The file is no longer open.');
  return document;
}

function nameOf({ uri }: TextDocument): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}
