/** Links that show a word in the panel. Theirs is the only command that a hover of ours may run. */
import { type Diagnostic, type Disposable, type DocumentSelector, Hover, languages, MarkdownString } from 'vscode';
import type { Code } from './generated/catalog.ts';
import { SHOW_WITNESS, toLink } from './panel/link.ts';
import type { Server } from './server.ts';

const ASSERTION_FAILED: Code = 'assertion-failed';

export function trustWitnessLinks(markdown: MarkdownString): MarkdownString {
  markdown.isTrusted = { enabledCommands: [SHOW_WITNESS] };
  return markdown;
}

/** A diagnostic's message cannot hold a link, so a failed assertion gets one in a hover. */
export function linkFailedAssertions(server: Server, selector: DocumentSelector): Disposable {
  return languages.registerHoverProvider(selector, {
    async provideHover({ uri }, position) {
      const failure: (Diagnostic & { data?: { word?: unknown } }) | undefined = languages
        .getDiagnostics(uri)
        .find(
          ({ source, code, range }) => source === 'nerode' && code === ASSERTION_FAILED && range.contains(position),
        );
      if (!failure) return undefined;
      const { line, character } = position;
      const status = await server.ask('status', uri, { position: { line, character } });
      if (!status) return undefined;
      const automaton = status.automata > 1 ? status.automaton : undefined;
      const link = toLink({ uri: uri.toString(), automaton, word: failure.data?.word });
      if (!link) return undefined;
      // VS Code decodes the argument twice, and a parenthesis would end the address.
      const json = JSON.stringify([link]).replace(/[%()]/g, (mark) => `\\u00${mark.charCodeAt(0).toString(16)}`);
      const markdown = new MarkdownString(
        `[Step through this word](command:${SHOW_WITNESS}?${encodeURIComponent(json)})`,
      );
      return new Hover(trustWitnessLinks(markdown), failure.range);
    },
  });
}
