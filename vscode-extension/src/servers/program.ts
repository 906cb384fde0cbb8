/** What a server is to the extension, whether it is a process or WebAssembly in a worker. */
import type { MessageTransports } from 'vscode-languageclient';

export const SERVER_PATH_SETTING = 'nerode.server.path';
export const MAX_MEMORY_SETTING = 'nerode.server.maxMemory';

export interface ServerProgram {
  /** Rejects with the reason why it cannot start. */
  launch(): Promise<Run>;
}

export interface NativeProgram extends ServerProgram {
  readonly command: string;
  /** As opposed to named by the setting. */
  readonly isBundled: boolean;
  /** What to do if it cannot start, as a sentence. */
  readonly remedy: string;
}

/** One life of a server. Its reader closes when that is over. */
export interface Run extends MessageTransports {
  /** Of the editor's process, for a server that can watch it. */
  readonly editorProcessId: number | null;
  /** Ends it, if it still runs. Gives the cause if it had stopped by itself, in words such as "it has a fault". */
  end(): Promise<string | undefined>;
}
