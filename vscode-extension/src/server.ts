/** The life of the language server: one at a time, started, restarted and stopped in order. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { commands, EventEmitter, type LogOutputChannel, type Uri, window } from 'vscode';
import { LSPErrorCodes, ResponseError, State } from 'vscode-languageclient/node';
import { Client } from './client.ts';
import { inert, messageOf } from './notifications.ts';
import type { Answer, Method, Question } from './protocol.ts';
import { findServer, probe, SERVER_PATH_SETTING, type ServerProgram } from './server-program.ts';

export class Server {
  #client: Client | undefined;
  #lastStep: Promise<void> = Promise.resolve();
  #isWanted = false;
  readonly #started = new EventEmitter<void>();
  /** Also after a crash. */
  readonly onDidStart = this.#started.event;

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

  /** Null if the document holds no automaton, and undefined if it changed before there was an answer. */
  async ask<M extends Method>(method: M, uri: Uri, question: Question<M>): Promise<Answer<M> | null | undefined> {
    await this.startOnce();
    const client = this.#client;
    if (!client?.needsStop()) throw new Error('The server does not run. The command "Nerode: Show Log" says why.');
    await client.start();
    // The event that prompted the question must reach the server first.
    await nextTurn();
    const textDocument = { uri: client.code2ProtocolConverter.asUri(uri) };
    try {
      return await client.sendRequest<Answer<M> | null>(`nerode/${method}`, { ...question, textDocument });
    } catch (error) {
      if (error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified) return undefined;
      throw error;
    }
  }

  stop(): Promise<void> {
    return this.#inTurn(() => this.#stop());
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
      this.#client = new Client(program, this.log);
      this.#client.onDidChangeState(({ newState }) => {
        if (newState === State.Running) this.#started.fire();
      });
      await this.#client.start();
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
