/** What the user is told when a server does not start, or stops by itself. */
import { commands, type LogOutputChannel, window } from 'vscode';
import { inert, messageOf } from '../notifications.ts';
import { MAX_MEMORY_SETTING, type NativeProgram, SERVER_PATH_SETTING } from './program.ts';

/** What a button asks of the server. */
export type Wish = 'Try Again' | 'Use WebAssembly' | undefined;

export class Reports {
  #hasToldOfFallback = false;

  constructor(private readonly log: LogOutputChannel) {}

  async nativeFailed(program: NativeProgram, error: unknown, hasWasm: boolean): Promise<Wish> {
    const message = `Nerode cannot start "${program.command}": ${messageOf(error)}. ${program.remedy}`;
    this.log.error(message);
    const wishes = hasWasm ? (['Try Again', 'Use WebAssembly'] as const) : (['Try Again'] as const);
    const choice = await window.showErrorMessage(inert(message), 'Open Setting', ...wishes);
    if (choice !== 'Open Setting') return choice;
    await openSetting(SERVER_PATH_SETTING);
    return undefined;
  }

  async wasmFailed(error: unknown): Promise<Wish> {
    const message = `Nerode cannot start its WebAssembly server: ${messageOf(error)}.`;
    this.log.error(message);
    return window.showErrorMessage(inert(message), 'Try Again');
  }

  async fellBack(program: NativeProgram, error: unknown): Promise<void> {
    this.log.warn(`Cannot start "${program.command}": ${messageOf(error)}. Going on with WebAssembly.`);
    if (this.#hasToldOfFallback) return;
    this.#hasToldOfFallback = true;
    const message = 'Nerode’s native server cannot start, so the slower WebAssembly one runs.';
    if (await window.showInformationMessage(message, 'Show Log')) this.log.show();
  }

  async stopped(message: string): Promise<void> {
    this.log.error(message);
    const remedies = message.includes('out of memory') ? ['Raise the Limit'] : [];
    const choice = await window.showWarningMessage(inert(message), ...remedies, 'Show Log');
    if (choice === 'Show Log') this.log.show();
    else if (choice) await openSetting(MAX_MEMORY_SETTING);
  }
}

function openSetting(name: string): Thenable<unknown> {
  return commands.executeCommand('workbench.action.openSettings', name);
}
