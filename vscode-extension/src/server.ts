/** The life of the language server: one at a time, started, restarted and stopped in order. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { commands, Disposable, EventEmitter, type LogOutputChannel, type TextDocument, type Uri, window } from 'vscode';
import type { Client } from './client.ts';
import { isAlwaysServed } from './documents.ts';
import { Guests } from './guests.ts';
import { inert, messageOf } from './notifications.ts';
import type { Answer, Choice, Method, Printed, PrintParams, Question } from './protocol.ts';
import { findServer, probe, SERVER_PATH_SETTING, type ServerProgram } from './server-program.ts';

export class Server {
  #client: Client | undefined;
  #lastStep: Promise<void> = Promise.resolve();
  #isWanted = false;
  readonly #started = new EventEmitter<void>();
  /** Also after a crash. */
  readonly onDidStart = this.#started.event;
  readonly guests = new Guests(() => this.#runningClient());

  constructor(
    private readonly extensionPath: string,
    private readonly log: LogOutputChannel,
  ) {}

  /** Starts the server that the settings now name, in place of any that runs. A failure is shown, not thrown. */
  restart(): Promise<void> {
    this.#isWanted = true;
    return this.#inTurn(async () => {
      await this.#stop();
      await this.#start();
    });
  }

  /** A window without an automaton runs no server. */
  startOnce(): Promise<void> {
    return this.#isWanted ? this.#lastStep : this.restart();
  }

  async restartIfWanted(): Promise<void> {
    if (this.#isWanted) await this.restart();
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
  async ask<M extends Method>(
    method: M,
    uri: Uri,
    question: Question<M> & Choice,
  ): Promise<Answer<M> | null | undefined> {
    const client = await this.#startedClient();
    // The event that prompted the question must reach the server first.
    await nextTurn();
    const textDocument = { uri: client.code2ProtocolConverter.asUri(uri) };
    return client.ask<Answer<M> | null>(`nerode/${method}`, { ...question, textDocument });
  }

  async print(params: PrintParams): Promise<Printed> {
    const client = await this.#startedClient();
    return client.sendRequest<Printed>('nerode/print', params);
  }

  stop(): Promise<void> {
    return this.#inTurn(() => this.#stop());
  }

  #runningClient(): Client | undefined {
    return this.#client?.isRunning() ? this.#client : undefined;
  }

  async #startedClient(): Promise<Client> {
    await this.startOnce();
    const client = this.#client;
    if (!client?.needsStop()) throw new Error('The server does not run. The command "Nerode: Show Log" says why.');
    await client.start();
    return client;
  }

  /** Overlapping restarts would leave a second server running. */
  #inTurn(step: () => Promise<void>): Promise<void> {
    this.#lastStep = this.#lastStep.then(step, step);
    return this.#lastStep;
  }

  async #start(): Promise<void> {
    const program = findServer(this.extensionPath, this.log);
    try {
      this.log.info(`Starting ${await probe(program)} from ${program.command}`);
      const { Client } = await import('./client.ts');
      const client = new Client(program, this.log);
      this.#client = client;
      client.onDidStart(() => {
        this.guests.sendAll(client);
        this.#started.fire();
      });
      await client.start();
    } catch (error) {
      void this.#reportFailure(program, error);
    }
  }

  async #stop(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    try {
      await client?.dispose();
    } catch (error) {
      // A server that hangs is the usual reason for a restart. The client kills it.
      this.log.warn('The server did not stop by itself.', error);
    }
  }

  async #reportFailure(program: ServerProgram, error: unknown): Promise<void> {
    const remedy = program.bundled
      ? `Install the extension built for ${process.platform}-${process.arch}, or set ${SERVER_PATH_SETTING}.`
      : `Correct ${SERVER_PATH_SETTING}, or clear it to use the server inside the extension.`;
    const message = `Nerode cannot start "${program.command}": ${messageOf(error)}. ${remedy}`;
    this.log.error(message);
    const choice = await window.showErrorMessage(inert(message), 'Open Setting', 'Try Again');
    if (choice === 'Open Setting') await commands.executeCommand('workbench.action.openSettings', SERVER_PATH_SETTING);
    if (choice === 'Try Again') await this.restart();
  }
}
