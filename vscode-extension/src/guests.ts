/**
 * Documents that mostly hold other things, such as Markdown and JSON. The server gets one from the moment when it
 * shows signs of an automaton, until it is closed. The language client cannot do that, so they are sent from here.
 */
import { Disposable, EventEmitter, Position, Range, type TextDocument, workspace } from 'vscode';
import type { Client } from './client.ts';
import { sharedEndingOf } from './documents.ts';
import { MOST_CHARACTERS, showsSignsOfAutomaton } from './signs/index.ts';

/** While someone types, a document is looked at this often. */
const PAUSE_MS = 400;

export class Guests implements Disposable {
  readonly #admitted = new Set<TextDocument>();
  readonly #timers = new Map<TextDocument, ReturnType<typeof setTimeout>>();
  readonly #admission = new EventEmitter<TextDocument>();
  readonly onDidAdmit = this.#admission.event;
  readonly #listeners: Disposable;

  /** `runningClient` gives none while the server starts or is down. `sendAll` makes up for that. */
  constructor(private readonly runningClient: () => Client | undefined) {
    this.#listeners = Disposable.from(
      workspace.onDidOpenTextDocument((document) => {
        this.#examine(document);
      }),
      workspace.onDidChangeTextDocument((change) => {
        if (change.contentChanges.length === 0) return;
        if (this.has(change.document)) this.runningClient()?.sendChange(change);
        else this.#examineSoon(change.document);
      }),
      workspace.onDidCloseTextDocument((document) => {
        if (this.#admitted.delete(document)) this.runningClient()?.sendClose(document);
      }),
    );
    for (const document of workspace.textDocuments) this.#examineSoon(document);
  }

  has(document: TextDocument): boolean {
    return this.#admitted.has(document);
  }

  /** Whatever it holds. Never call this for a change that is being reported, which would then be sent twice. */
  admit(document: TextDocument): void {
    if (this.has(document) || document.isClosed || !sharedEndingOf(document)) return;
    this.#admitted.add(document);
    this.runningClient()?.openOrWithhold(document);
    this.#admission.fire(document);
  }

  /** To a server that has just started. */
  sendAll(client: Client): void {
    for (const document of this.#admitted) client.openOrWithhold(document);
  }

  dispose(): void {
    this.#listeners.dispose();
    for (const timer of this.#timers.values()) clearTimeout(timer);
  }

  #examine(document: TextDocument): void {
    const ending = sharedEndingOf(document);
    if (!ending || document.isClosed || this.has(document)) return;
    const head = new Range(new Position(0, 0), document.positionAt(MOST_CHARACTERS));
    if (showsSignsOfAutomaton(document.getText(head), ending)) this.admit(document);
  }

  #examineSoon(document: TextDocument): void {
    if (this.#timers.has(document) || !sharedEndingOf(document)) return;
    const examine = (): void => {
      this.#timers.delete(document);
      this.#examine(document);
    };
    this.#timers.set(document, setTimeout(examine, PAUSE_MS));
  }
}
