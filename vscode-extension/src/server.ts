/** The life of the language server: one at a time, started, restarted and stopped in order. */
import { Disposable, EventEmitter, type LogOutputChannel, type TextDocument, type Uri, window, workspace } from 'vscode';
import type { Client } from './client.ts';
import { findDocument, isAlwaysServed, schemesInUse } from './documents.ts';
import { Guests } from './guests.ts';
import type { Host } from './host.ts';
import type { Answer, Choice, Method, Printed, PrintParams, Question } from './protocol.ts';
import type { ServerProgram } from './servers/program.ts';
import { Reports, type Wish } from './servers/reports.ts';
import { Withheld } from './servers/withheld.ts';

/** Changes count as one until there has been none for this long. */
const QUIET_MS = 1000;

export class Server implements Disposable {
  #client: Client | undefined;
  /** Also if it has failed to start. */
  #isOnWasm = false;
  #lastStep: Promise<void> = Promise.resolve();
  #isWanted = false;
  /** Then the texts are probably the cause, and would stop the next server too. */
  #hasStoppedOnTheseTexts = false;
  /** Why it waits for a change, if it does. */
  #pause: string | undefined;
  #quietTimer: ReturnType<typeof setTimeout> | undefined;
  readonly #reports: Reports;
  readonly #listeners: Disposable;
  readonly #started = new EventEmitter<void>();
  /** Also after a crash. */
  readonly onDidStart = this.#started.event;
  readonly guests: Guests;
  readonly withheld = new Withheld();

  constructor(
    readonly host: Host,
    private readonly log: LogOutputChannel,
  ) {
    this.#reports = new Reports(log);
    this.#listeners = Disposable.from(
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && this.serves(document)) this.#noticeChange();
      }),
      window.tabGroups.onDidChangeTabs(({ closed }) => {
        if (closed.length > 0) this.#noticeChange();
      }),
      workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration('nerode')) this.#noticeChange();
      }),
      this.withheld,
      this.withheld.onDidRelease((document) => this.#runningClient()?.sendOpen(document)),
      workspace.onDidOpenTextDocument((document) => this.#takeInSchemeOf(document)),
    );
    this.guests = new Guests(() => this.#runningClient());
  }

  /** Starts the server that the settings now name, in place of any that runs. A failure is shown, not thrown. */
  restart(): Promise<void> {
    this.#isWanted = true;
    return this.#replace(() => this.#startBest());
  }

  /** A window without an automaton runs no server. */
  startOnce(): Promise<void> {
    return this.#isWanted ? this.#lastStep : this.restart();
  }

  async restartIfWanted(): Promise<void> {
    if (this.#isWanted) await this.restart();
  }

  async restartIfWasm(): Promise<void> {
    await this.#lastStep;
    if (this.#isOnWasm) await this.#replace(() => this.#startWasm());
  }

  serves(document: TextDocument): boolean {
    return isAlwaysServed(document) || this.guests.has(document);
  }

  /** Hover, completion and the like, in a guest. Other documents have them anyway. */
  offerFeatures(document: TextDocument): Disposable {
    const client = this.guests.has(document) ? this.#runningClient() : undefined;
    return client?.offerFeatures(document) ?? Disposable.from();
  }

  /** Null if the document holds no such automaton, and undefined if it changed before there was an answer. */
  ask<M extends Method>(method: M, uri: Uri, question: Question<M> & Choice): Promise<Answer<M> | null | undefined> {
    return this.#ask(method, uri, question, { releases: true });
  }

  /** For a question that nobody sees the answer to, and that is no reason to send a withheld document. */
  askIfSent<M extends Method>(method: M, uri: Uri, question: Question<M> & Choice): Promise<Answer<M> | null | undefined> {
    return this.#ask(method, uri, question, { releases: false });
  }

  async print(params: PrintParams): Promise<Printed> {
    const client = await this.#startedClient();
    return client.request<Printed>('nerode/print', params);
  }

  stop(): Promise<void> {
    return this.#inTurn(() => this.#stop());
  }

  dispose(): void {
    clearTimeout(this.#quietTimer);
    this.#listeners.dispose();
    this.guests.dispose();
  }

  #runningClient(): Client | undefined {
    return this.#client?.isRunning() ? this.#client : undefined;
  }

  async #ask<T>(method: Method, uri: Uri, question: object, { releases }: { releases: boolean }): Promise<T | undefined> {
    // The event that prompted the question must reach the server first.
    await new Promise((resolve) => setTimeout(resolve));
    const client = await this.#startedClient();
    const document = releases ? findDocument(uri) : undefined;
    if (document) this.withheld.release(document);
    const textDocument = { uri: client.code2ProtocolConverter.asUri(uri) };
    return client.ask<T>(`nerode/${method}`, { ...question, textDocument });
  }

  async #startedClient(): Promise<Client> {
    let step;
    // Another step may have been queued while this one was awaited.
    while (step !== this.#lastStep || !this.#isWanted) {
      step = this.startOnce();
      await step;
    }
    const client = this.#runningClient();
    if (!client) throw new Error(this.#pause ?? 'The server does not run. The command "Nerode: Show Log" says why.');
    return client;
  }

  /** Overlapping restarts would leave a second server running. */
  #inTurn(step: () => Promise<void>): Promise<void> {
    this.#lastStep = this.#lastStep.then(step, step);
    return this.#lastStep;
  }

  #replace(start: () => Promise<void>): Promise<void> {
    return this.#inTurn(async () => {
      await this.#stop();
      this.#hasStoppedOnTheseTexts = false;
      await start();
    });
  }

  async #startBest(): Promise<void> {
    const native = this.host.findNative();
    if (!native) return this.#startWasm();
    this.#isOnWasm = false;
    try {
      await this.#start(native);
    } catch (error) {
      const hasWasm = this.host.wasm !== undefined;
      // Whoever names a server wants that one, and decides.
      if (!native.isBundled || !hasWasm) {
        void this.#grant(this.#reports.nativeFailed(native, error, hasWasm));
        return;
      }
      void this.#reports.fellBack(native, error);
      await this.#startWasm();
    }
  }

  async #startWasm(): Promise<void> {
    this.#isOnWasm = true;
    try {
      if (!this.host.wasm) throw new Error('this package was built without it');
      await this.#start(this.host.wasm);
    } catch (error) {
      void this.#grant(this.#reports.wasmFailed(error));
    }
  }

  /** Whoever has chosen WebAssembly, or was given it, keeps it. */
  #startSame(): Promise<void> {
    return this.#isOnWasm ? this.#startWasm() : this.#startBest();
  }

  async #grant(wish: Promise<Wish>): Promise<void> {
    const choice = await wish;
    if (choice === 'Try Again') await this.restart();
    if (choice === 'Use WebAssembly') await this.#replace(() => this.#startWasm());
  }

  async #start(program: ServerProgram): Promise<void> {
    // This server gets the changes so far, which therefore earn no other.
    clearTimeout(this.#quietTimer);
    this.withheld.clear();
    await this.host.loadLibrary();
    const { Client } = await import('./client.ts');
    const client = new Client(await program.launch(), schemesInUse(), this.withheld, this.host, this.log);
    this.#client = client;
    client.onDidStart(() => {
      this.guests.sendAll(client);
      this.#started.fire();
    });
    client.onDidStop(() => {
      if (this.#client === client) void this.#inTurn(() => this.#recover(client));
    });
    try {
      await client.start();
    } catch (error) {
      this.#client = undefined;
      throw new Error(await client.end(), { cause: error });
    }
  }

  async #stop(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    this.#pause = undefined;
    try {
      await client?.dispose();
    } catch (error) {
      // A server that hangs is the usual reason for a restart.
      this.log.warn('The server did not stop by itself.', error);
    }
    await client?.end();
  }

  /** The client has already taken its diagnostics away. */
  async #recover(client: Client): Promise<void> {
    if (this.#client !== client) return;
    this.#client = undefined;
    this.withheld.begin();
    const cause = await client.end();
    if (this.#hasStoppedOnTheseTexts) {
      this.#pause = `Nerode’s server stopped again: ${cause}. It starts when you edit a file, close a tab or change its settings.`;
      void this.#reports.stopped(this.#pause);
      return;
    }
    this.#hasStoppedOnTheseTexts = true;
    void this.#reports.stopped(`Nerode’s server stopped: ${cause}. It restarts with the open files.`);
    await this.#startSame();
  }

  #noticeChange(): void {
    clearTimeout(this.#quietTimer);
    this.#quietTimer = setTimeout(() => {
      this.#actOnChanges();
    }, QUIET_MS);
  }

  #actOnChanges(): void {
    const isPaused = this.#pause !== undefined;
    this.#pause = undefined;
    // The changes that end a pause earn one attempt.
    this.#hasStoppedOnTheseTexts = isPaused;
    if (!isPaused) return;
    void this.#inTurn(async () => {
      if (!this.#client) await this.#startSame();
    });
  }

  /** A client takes its schemes when it starts, and a file system may come later. */
  async #takeInSchemeOf(document: TextDocument): Promise<void> {
    if (!this.#isWanted || !isAlwaysServed(document)) return;
    await this.#inTurn(async () => {
      if (!this.#client || this.#client.schemes.includes(document.uri.scheme)) return;
      await this.#stop();
      await this.#startSame();
    });
  }
}
