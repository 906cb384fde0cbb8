/**
 * The language client, fitted to files that belong to other extensions and to links in hovers. It is most of the
 * extension's code, so it is loaded only when the server starts.
 */
import {
  Disposable,
  type LogOutputChannel,
  MarkdownString,
  type TextDocument,
  type TextDocumentChangeEvent,
  workspace,
} from 'vscode';
import {
  CloseAction,
  type DynamicFeature,
  ErrorAction,
  ErrorCodes,
  type InitializeParams,
  LanguageClient,
  LSPErrorCodes,
  ResponseError,
  RevealOutputChannelOn,
  State,
  type StaticFeature,
} from 'vscode-languageclient';
import { allDocuments, ownDocuments, selectorOf } from './documents.ts';
import type { ReadFileParams } from './generated/requests.ts';
import type { Host } from './host.ts';
import { messageOf } from './notifications.ts';
import { readReference } from './references/read.ts';
import type { Run } from './servers/program.ts';
import type { Withheld } from './servers/withheld.ts';
import { trustWitnessLinks } from './witness-links.ts';

/** VS Code takes each of these from one provider only, so ours would displace an XML or DOT extension's. */
const EXCLUSIVE_FEATURES = ['formatting', 'rangeFormatting', 'foldingRange', 'rename'].map(
  (name) => `textDocument/${name}`,
);

/** VS Code adds each of these to what other extensions provide, so only they are offered in a guest. */
const ADDITIVE_FEATURES = ['hover', 'completion', 'codeAction', 'codeLens', 'inlayHint', 'definition', 'references'] as const;

/** It serves one run of a server. `Server` makes another for the next. */
export class Client extends LanguageClient {
  #offers = 0;

  constructor(
    private readonly run: Run,
    readonly schemes: readonly string[],
    private readonly withheld: Withheld,
    host: Host,
    log: LogOutputChannel,
  ) {
    super('nerode', 'Nerode', () => Promise.resolve(run), {
      documentSelector: allDocuments(schemes),
      // Granting trust restarts the server, which then hears of it here.
      initializationOptions: () => ({ workspaceTrusted: workspace.isTrusted }),
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue }),
        closed: () => ({ action: CloseAction.DoNotRestart, message: 'The connection to the server has closed.' }),
      },
      outputChannel: log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      middleware: {
        didOpen: (document, next) => (withheld.take(document) ? Promise.resolve() : next(document)),
        didChange: (change, next) => (withheld.has(change.document) ? Promise.resolve() : next(change)),
        didClose: (document, next) => (withheld.drop(document) ? Promise.resolve() : next(document)),
        async provideHover(document, position, token, next) {
          const hover = await next(document, position, token);
          hover?.contents.filter((part) => part instanceof MarkdownString).forEach(trustWitnessLinks);
          return hover;
        },
        // VS Code's own padding is so thin that a hint's first digit would join the last cell of its row.
        async provideInlayHints(document, range, token, next) {
          const hints = await next(document, range, token);
          for (const hint of hints ?? []) if (typeof hint.label === 'string') hint.label = ` ${hint.label}`;
          return hints;
        },
      },
    });
    this.onRequest('nerode/readFile', (params: ReadFileParams) =>
      readReference(params, host).catch((error: unknown) => {
        throw new ResponseError(LSPErrorCodes.RequestFailed, messageOf(error));
      }),
    );
  }

  onDidStart(listener: () => void): void {
    this.onDidChangeState(({ newState }) => {
      if (newState === State.Running) listener();
    });
  }

  onDidStop(listener: () => void): void {
    this.onDidChangeState(({ oldState }) => {
      if (oldState === State.Running) listener();
    });
  }

  /** Ends the server if it still runs, and gives the cause of its end. */
  async end(): Promise<string> {
    return (await this.run.end()) ?? 'it gave no cause';
  }

  /** Undefined if the document changed before there was an answer. */
  async ask<T>(method: string, params: object): Promise<T | undefined> {
    try {
      return await this.request<T>(method, params);
    } catch (error) {
      if (error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified) return undefined;
      throw error;
    }
  }

  async request<T>(method: string, params: object): Promise<T> {
    try {
      return await this.sendRequest<T>(method, params);
    } catch (error) {
      const isCutOff = error instanceof ResponseError && error.code === ErrorCodes.PendingResponseRejected;
      throw isCutOff ? new Error('The server stopped before it could answer.') : error;
    }
  }

  openOrWithhold(document: TextDocument): void {
    if (!this.withheld.take(document)) this.sendOpen(document);
  }

  sendOpen(document: TextDocument): void {
    this.#notify('didOpen', this.code2ProtocolConverter.asOpenTextDocumentParams(document));
  }

  sendChange(change: TextDocumentChangeEvent): void {
    if (this.withheld.has(change.document)) return;
    const { uri, version } = change.document;
    this.#notify('didChange', this.code2ProtocolConverter.asChangeTextDocumentParams(change, uri, version));
  }

  sendClose(document: TextDocument): void {
    if (this.withheld.drop(document)) return;
    this.#notify('didClose', this.code2ProtocolConverter.asCloseTextDocumentParams(document));
  }

  /** In one document. For a whole ending, they would put entries into the context menu of every such file. */
  offerFeatures(document: TextDocument): Disposable {
    const offers = ADDITIVE_FEATURES.map((name) => {
      const feature = this.getFeature(`textDocument/${name}` as 'textDocument/hover');
      const options = this.initializeResult?.capabilities[`${name}Provider`];
      const id = `guest-${this.#offers++}`;
      const registerOptions = { ...(typeof options === 'object' ? options : {}), documentSelector: selectorOf(document) };
      feature.register({ id, registerOptions });
      return new Disposable(() => {
        feature.unregister(id);
      });
    });
    return Disposable.from(...offers);
  }

  #notify(name: string, params: object): void {
    // The client logs a failure, and a server that starts again is sent the whole text.
    this.sendNotification(`textDocument/${name}`, params).catch(() => undefined);
  }

  /** The library also stops a client that has failed to start, and would log a stack trace for that. */
  override async stop(timeout?: number): Promise<void> {
    if (this.isRunning()) await super.stop(timeout);
  }

  /** Only into the log. `Server` tells the user, with the cause. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }

  override registerFeature(feature: StaticFeature | DynamicFeature<unknown>): void {
    if ('registrationType' in feature && EXCLUSIVE_FEATURES.includes(feature.registrationType.method)) {
      const initialize = feature.initialize.bind(feature);
      feature.initialize = (capabilities) => {
        initialize(capabilities, ownDocuments(this.schemes));
      };
    }
    super.registerFeature(feature);
  }

  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.processId = this.run.editorProcessId;
    params.capabilities.experimental = { witnessLinks: true, readFile: true };
    // With tokens for the whole file VS Code asks for no range, and for all of them again after each key.
    const tokens = params.capabilities.textDocument?.semanticTokens;
    if (tokens) tokens.requests = { range: true };
  }
}
