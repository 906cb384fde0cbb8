/** Links that show a word in the panel. Theirs is the only command that a hover of ours may run. */
import { type Diagnostic, type Disposable, type DocumentSelector, Hover, languages, MarkdownString } from 'vscode';
import type { Code } from './generated/catalog.ts';
import type { Choice, Witness } from './protocol.ts';
import type { Server } from './server.ts';

export const SHOW_WITNESS = 'nerode.showWitness';
const ASSERTION_FAILED: Code = 'assertion-failed';

export type Link = Witness & Choice & { readonly uri: string };

export function trustWitnessLinks(markdown: MarkdownString): MarkdownString {
  markdown.isTrusted = { enabledCommands: [SHOW_WITNESS] };
  return markdown;
}

function isNames(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((name) => typeof name === 'string');
}

function isOrdinal(value: unknown): value is number {
  return Number.isSafeInteger(value) && Number(value) > 0;
}

/** Any extension or key binding can call the command, with anything. */
export function toLink(argument: unknown): Link | undefined {
  const { uri, word, from, states, automaton } = (argument ?? {}) as Record<string, unknown>;
  if (typeof uri !== 'string') return undefined;
  const target = { uri, automaton: isOrdinal(automaton) ? automaton : undefined };
  if (isNames(word)) return { ...target, word, from: typeof from === 'string' ? from : null };
  const [first, second] = isNames(states) ? states : [];
  return first !== undefined && second !== undefined ? { ...target, states: [first, second] } : undefined;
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
