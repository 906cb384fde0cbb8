/** The life of the language server: one at a time, started, restarted and stopped in order. */
import { commands, type LogOutputChannel, window } from 'vscode';
import { LanguageClient, RevealOutputChannelOn } from 'vscode-languageclient/node';
import { findServer, probe, SERVER_PATH_SETTING, type ServerProgram } from './server-program.ts';

// Other schemes hold copies, such as the old side of a diff, which would double every finding.
const DOCUMENTS = ['dfa', 'nfa'].flatMap((language) => ['file', 'untitled'].map((scheme) => ({ language, scheme })));

export class Server {
  #client: LanguageClient | undefined;
  #lastStep: Promise<void> = Promise.resolve();

  constructor(
    private readonly extensionPath: string,
    private readonly log: LogOutputChannel,
  ) {}

  /** Starts the server that the settings now name, in place of any that runs. A failure is shown, not thrown. */
  restart(): Promise<void> {
    return this.#inTurn(async () => {
      await this.#stop();
      await this.#start();
    });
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
      this.#client = new LanguageClient(
        'nerode',
        'Nerode',
        { command: program.command, args: ['lsp'], options: { cwd: program.cwd } },
        { documentSelector: DOCUMENTS, outputChannel: this.log, revealOutputChannelOn: RevealOutputChannelOn.Never },
      );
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
    const reason = error instanceof Error ? error.message : String(error);
    const remedy = program.bundled
      ? `Install the extension built for ${process.platform}-${process.arch}, or set ${SERVER_PATH_SETTING}.`
      : `Correct ${SERVER_PATH_SETTING}, or clear it to use the server inside the extension.`;
    const message = `Nerode cannot start "${program.command}": ${reason}. ${remedy}`;
    this.log.error(message);
    // A notification turns "[text](target)" into a link, and a path may hold anything.
    const choice = await window.showErrorMessage(message.replaceAll('](', '] ('), 'Open Setting', 'Try Again');
    if (choice === 'Open Setting') await commands.executeCommand('workbench.action.openSettings', SERVER_PATH_SETTING);
    if (choice === 'Try Again') await this.restart();
  }
}
