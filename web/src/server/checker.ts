/** The life of the language server, and the one document that it has open. */
import { type ChangeSet, Text } from '@codemirror/state';
import { type MessageConnection, ResponseError } from 'vscode-jsonrpc/browser';
import type * as lsp from 'vscode-languageserver-protocol';
import { LANGUAGES } from '../../../vscode-extension/src/generated/catalog.ts';
import type { FileContent, ReadFileParams } from '../../../vscode-extension/src/generated/requests.ts';
import { messageOf } from '../../../vscode-extension/src/notifications.ts';
import type { Answer, Choice, Method, Question } from '../../../vscode-extension/src/protocol.ts';
import { endingOf } from '../files/names.ts';
import { dismiss, type Notice, say, sayOfPage } from '../notices.ts';
import { Signal, Value } from '../value.ts';
import { CAPABILITIES, connect, loadProgram } from './connection.ts';
import { toRange } from './positions.ts';

const CONTENT_MODIFIED = -32801;
const REQUEST_FAILED = -32803;
const FILE_CHANGED = 2;
/** Past this, sending the whole text is cheaper for the server. */
const MOST_CHANGES = 100;

export interface Served {
  readonly uri: string;
  readonly name: string;
  /** No two texts have the same, even in different files. */
  readonly version: number;
  readonly doc: Text;
}

/** What the server may ask of the page. */
export interface Client {
  applyEdit(edit: lsp.WorkspaceEdit): boolean;
  readFile(params: ReadFileParams): FileContent;
}

export class Checker {
  readonly state = new Value<'loading' | 'running' | 'stopped'>('loading');
  /** Of the current version. */
  readonly diagnosed = new Signal<readonly lsp.Diagnostic[]>();
  served: Served = { uri: '', name: '', version: 0, doc: Text.empty };
  tokenTypes: readonly string[] = [];
  #program: WebAssembly.Module | undefined;
  /** Once it is initialized, and has the document. */
  #connection: MessageConnection | undefined;
  #starting: Promise<void> | undefined;
  #stopsSinceEdit = 0;
  #lastNotice: Notice | undefined;

  constructor(private readonly client: Client) {}

  open(uri: string, name: string, doc: Text): void {
    this.#notify('textDocument/didClose', { textDocument: { uri: this.served.uri } });
    this.served = { uri, name, doc, version: this.served.version + 1 };
    this.#sendOpen();
    this.revive();
  }

  change(changes: ChangeSet, doc: Text): void {
    const before = this.served;
    const { uri } = before;
    const version = before.version + 1;
    this.served = { ...before, doc, version };
    const parts: lsp.TextDocumentContentChangeEvent[] = [];
    changes.iterChanges((from, to, _from, _to, inserted) => {
      parts.push({ range: toRange(before.doc, { from, to }), text: inserted.toString() });
    });
    // From the end, so that each leaves the places of the rest as they were.
    const contentChanges = parts.length > MOST_CHANGES ? [{ text: doc.toString() }] : parts.reverse();
    this.#notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
    this.revive();
  }

  /** A file that an assertion may name has come, gone or changed. */
  filesChanged(): void {
    this.#notify('workspace/didChangeWatchedFiles', { changes: [{ uri: 'nerode:/', type: FILE_CHANGED }] });
  }

  /** Starts the server, unless it runs. */
  revive(): void {
    this.#stopsSinceEdit = 0;
    if (this.state.now === 'stopped') dismiss(this.#lastNotice);
    this.#starting ??= this.#start();
  }

  /** Undefined if the text changed, or the server stopped, before it had an answer. Throws a refusal. */
  async request<T>(method: string, params: object): Promise<T | undefined> {
    const { version } = this.served;
    if (!this.#connection) await this.#starting;
    if (this.state.now === 'stopped') throw new Error('The checker has stopped.');
    const connection = this.#connection;
    if (!connection || version !== this.served.version) return undefined;
    try {
      return await connection.sendRequest<T>(method, params);
    } catch (error) {
      if (connection !== this.#connection) return undefined;
      if (error instanceof ResponseError && error.code === CONTENT_MODIFIED) return undefined;
      throw error;
    }
  }

  /** A standard request. Its answer is dropped too unless the text is still the one that was asked about. */
  async aboutText<T>(method: string, params: object): Promise<T | undefined> {
    const { uri, version } = this.served;
    const answer = await this.request<T | null>(`textDocument/${method}`, { ...params, textDocument: { uri } });
    return version === this.served.version ? (answer ?? undefined) : undefined;
  }

  /** One of Nerode's own requests. Null if the document holds no such automaton. */
  ask<M extends Method>(method: M, uri: string, question: Question<M> & Choice): Promise<Answer<M> | null | undefined> {
    return this.request(`nerode/${method}`, { ...question, textDocument: { uri } });
  }

  async execute({ command, arguments: given }: Omit<lsp.Command, 'title'>): Promise<void> {
    await this.request('workspace/executeCommand', { command, arguments: given });
  }

  async #start(): Promise<void> {
    this.state.set('loading');
    try {
      this.#program ??= await loadProgram();
    } catch (error) {
      this.#giveUp(`The checker cannot be loaded: ${messageOf(error)}. You can still write, and download the file.`);
      return;
    }
    const connection = connect(this.#program, (cause) => {
      this.#stopped(cause);
    });
    this.#serve(connection);
    const hello = { processId: null, rootUri: null, capabilities: CAPABILITIES };
    // If it fails, the server has stopped, and that is dealt with.
    const result = await connection.sendRequest<lsp.InitializeResult>('initialize', hello).catch(() => undefined);
    if (!result) return;
    this.tokenTypes = result.capabilities.semanticTokensProvider?.legend.tokenTypes ?? [];
    this.#connection = connection;
    this.#notify('initialized', {});
    this.#sendOpen();
    this.state.set('running');
  }

  #serve(connection: MessageConnection): void {
    connection.onNotification('textDocument/publishDiagnostics', (params: lsp.PublishDiagnosticsParams) => {
      if (params.uri === this.served.uri && params.version === this.served.version) this.diagnosed.fire(params.diagnostics);
    });
    connection.onNotification('window/showMessage', ({ type, message }: lsp.ShowMessageParams) => {
      say(type === 1 ? 'error' : 'warning', message);
    });
    connection.onRequest('workspace/applyEdit', ({ edit }: lsp.ApplyWorkspaceEditParams): lsp.ApplyWorkspaceEditResult =>
      this.client.applyEdit(edit) ? { applied: true } : { applied: false, failureReason: 'the text has changed.' },
    );
    connection.onRequest('nerode/readFile', (params: ReadFileParams) => {
      try {
        return this.client.readFile(params);
      } catch (error) {
        return new ResponseError(REQUEST_FAILED, messageOf(error));
      }
    });
    connection.listen();
  }

  /** A text that has stopped two servers would stop a third. */
  #stopped(cause: string): void {
    this.#connection = undefined;
    this.#stopsSinceEdit++;
    if (this.#stopsSinceEdit > 1) {
      this.#giveUp(`The checker stopped again: ${cause}. Your text is unchanged, and the next edit starts it afresh.`);
      return;
    }
    dismiss(this.#lastNotice);
    this.#lastNotice = sayOfPage('warning', `The checker stopped: ${cause}. It has been started again.`);
    this.#starting = this.#start();
  }

  #giveUp(why: string): void {
    this.#starting = undefined;
    dismiss(this.#lastNotice);
    this.#lastNotice = sayOfPage('error', why, { label: 'Try again', run: this.revive.bind(this) });
    this.state.set('stopped');
  }

  #sendOpen(): void {
    const { uri, name, version, doc } = this.served;
    const languageId = LANGUAGES.find((language) => language === endingOf(name)) ?? '';
    this.#notify('textDocument/didOpen', { textDocument: { uri, languageId, version, text: doc.toString() } });
  }

  /** A server that starts later is sent the whole text. */
  #notify(method: string, params: object): void {
    void this.#connection?.sendNotification(method, params);
  }
}
