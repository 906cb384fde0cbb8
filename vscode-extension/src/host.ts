/** What differs between VS Code's two extension hosts. `node.ts` and `browser.ts` each supply one. */
import type { Uri } from 'vscode';
import type { NativeProgram, ServerProgram } from './servers/program.ts';

export interface Host {
  /** A browser has none. */
  readonly homeFolder: Uri | undefined;
  /** None in a package that was built without the module. */
  readonly wasm: ServerProgram | undefined;
  /** The one that the settings name now, or else the package's own, if it has one. */
  findNative(): NativeProgram | undefined;
  /** The language client's library needs its part for this host before anything else of it is used. */
  loadLibrary(): Promise<unknown>;
  /** Rejects with a `FileSystemError`. */
  isLink(uri: Uri): Promise<boolean>;
}
