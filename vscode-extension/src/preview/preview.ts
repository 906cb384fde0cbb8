/** Draws the `dfa`, `nfa`, `mealy` and `moore` fences in VS Code's Markdown preview. */
import { commands, Disposable, type TextDocument, type Uri, workspace } from 'vscode';
import type { Printed } from '../protocol.ts';
import type { Server } from '../server.ts';
import { Drawings } from './drawings.ts';
import { type Fence, fenceOf, fencesOf, type MarkdownIt } from './fences.ts';

/** Longer than the preview waits after a key. While someone types, it shows new pictures by itself. */
const REFRESH_PAUSE_MS = 500;
const RETRY_PAUSE_MS = 1500;
const MOST_REFRESHES = 5;
/** Edits that no rendering follows within this time show that the preview was closed. */
const CLOSED_AFTER_MS = 5000;

export class Preview implements Disposable {
  #markdown: MarkdownIt | undefined;
  /** By the document's URI. */
  readonly #drawings = new Map<string, Drawings>();
  readonly #firstUnrenderedEdit = new WeakMap<Drawings, number>();
  #refresh: ReturnType<typeof setTimeout> | undefined;
  readonly #listeners: Disposable;

  constructor(private readonly server: Server) {
    this.#listeners = Disposable.from(
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) this.#drawAhead(document);
      }),
      workspace.onDidCloseTextDocument(({ uri }) => {
        // A preview outlives its document, and still needs the pictures that it waits for.
        if (!this.#drawings.get(uri.toString())?.isBehind) this.#drawings.delete(uri.toString());
      }),
      server.onDidStart(() => {
        for (const drawings of this.#drawings.values()) drawings.retryFailures();
      }),
    );
  }

  extend(markdown: MarkdownIt): MarkdownIt {
    this.#markdown = markdown;
    const asCode = markdown.renderer.rules.fence;
    const begun = new WeakSet();
    markdown.renderer.rules.fence = (tokens, index, options, environment, self) => {
      const code = asCode(tokens, index, options, environment, self);
      const fence = fenceOf(tokens[index]);
      // Without a document, nothing could be rendered again once the picture is there.
      if (!fence || !environment.currentDocument) return code;
      const drawings = this.#drawingsOf(environment.currentDocument);
      if (!begun.has(environment)) {
        begun.add(environment);
        this.#firstUnrenderedEdit.delete(drawings);
        drawings.isBehind = false;
        drawings.want(fencesOf(tokens));
      }
      return html(markdown, fence, drawings.show(fence), code);
    };
    return markdown;
  }

  dispose(): void {
    this.#listeners.dispose();
    clearTimeout(this.#refresh);
  }

  #drawingsOf(uri: Uri): Drawings {
    const refreshSoon = (): void => {
      this.#refreshSoon();
    };
    const drawings = this.#drawings.get(uri.toString()) ?? new Drawings(this.server, refreshSoon);
    this.#drawings.set(uri.toString(), drawings);
    return drawings;
  }

  /** A picture that is ready before the preview asks for it needs no refresh, which loads the whole page again. */
  #drawAhead(document: TextDocument): void {
    const drawings = this.#drawings.get(document.uri.toString());
    if (!drawings || !this.#markdown) return;
    const since = this.#firstUnrenderedEdit.get(drawings) ?? Date.now();
    this.#firstUnrenderedEdit.set(drawings, since);
    if (Date.now() - since < CLOSED_AFTER_MS) drawings.want(fencesOf(this.#markdown.parse(document.getText(), {})));
  }

  /** VS Code drops a refresh while another update is pending, so it is asked for until a rendering has followed. */
  #refreshSoon(triesLeft = MOST_REFRESHES): void {
    clearTimeout(this.#refresh);
    const pause = triesLeft === MOST_REFRESHES ? REFRESH_PAUSE_MS : RETRY_PAUSE_MS;
    this.#refresh = setTimeout(() => {
      const behind = [...this.#drawings.values()].filter((it) => it.isBehind || it.owedRefreshes > 0);
      if (behind.length === 0) return;
      for (const drawings of behind) drawings.owedRefreshes = Math.max(drawings.owedRefreshes - 1, 0);
      void commands.executeCommand('markdown.preview.refresh');
      if (triesLeft > 1) this.#refreshSoon(triesLeft - 1);
      // No rendering will follow for a preview that was closed.
      else for (const drawings of behind) drawings.isBehind = false;
    }, pause);
  }
}

/** The server has escaped the names in a picture. `data-line` lets the preview scroll with the editor. */
function html(markdown: MarkdownIt, fence: Fence, drawing: Printed | undefined, code: string): string {
  if (drawing?.printed) {
    return `<div class="nerode-diagram code-line" data-line="${fence.line}">${drawing.printed.text}</div>\n`;
  }
  if (!drawing?.error) return code;
  const { line, message } = drawing.error;
  const place = line === null ? '' : `Line ${fence.line + line + 2}: `;
  const words = markdown.utils.escapeHtml(message).replace(/`([^`]+)`/g, '<code>$1</code>');
  return `${code}<p class="nerode-error">${place}${words}</p>\n`;
}
