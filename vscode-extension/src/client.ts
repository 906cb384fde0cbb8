/** The language client, fitted to files that belong to other extensions and to links in hovers. */
import { type LogOutputChannel, MarkdownString, workspace } from 'vscode';
import {
  type DynamicFeature,
  type InitializeParams,
  LanguageClient,
  RevealOutputChannelOn,
  type StaticFeature,
} from 'vscode-languageclient/node';
import { ALL_DOCUMENTS, OWN_DOCUMENTS } from './documents.ts';
import type { ServerProgram } from './server-program.ts';
import { trustWitnessLinks } from './witness-links.ts';

/** VS Code takes each of these from one provider only, so ours would displace an XML or DOT extension's. */
const EXCLUSIVE_FEATURES = ['formatting', 'rangeFormatting', 'foldingRange', 'rename'].map(
  (name) => `textDocument/${name}`,
);

export class Client extends LanguageClient {
  constructor({ command, cwd }: ServerProgram, log: LogOutputChannel) {
    super(
      'nerode',
      'Nerode',
      { command, args: ['lsp'], options: { cwd } },
      {
        documentSelector: ALL_DOCUMENTS,
        // Granting trust restarts the server, which then hears of it here.
        initializationOptions: () => ({ workspaceTrusted: workspace.isTrusted }),
        outputChannel: log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        middleware: {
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
      },
    );
  }

  override registerFeature(feature: StaticFeature | DynamicFeature<unknown>): void {
    if ('registrationType' in feature && EXCLUSIVE_FEATURES.includes(feature.registrationType.method)) {
      const initialize = feature.initialize.bind(feature);
      feature.initialize = (capabilities) => {
        initialize(capabilities, OWN_DOCUMENTS);
      };
    }
    super.registerFeature(feature);
  }

  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { witnessLinks: true };
    // With tokens for the whole file VS Code asks for no range, and for all of them again after each key.
    const tokens = params.capabilities.textDocument?.semanticTokens;
    if (tokens) tokens.requests = { range: true };
  }
}
