/** The little of markdown-it that the preview needs. VS Code supplies the library. */
import type { Uri } from 'vscode';
import type { PrintParams } from '../protocol.ts';

export interface Token {
  readonly type: string;
  readonly info: string;
  readonly content: string;
  /** Its first line, and the one behind its last. */
  readonly map: readonly [number, number] | null;
}

/** One for each rendering. */
interface Environment {
  readonly currentDocument?: Uri;
}

type Rule = (tokens: Token[], index: number, options: unknown, environment: Environment, self: unknown) => string;

export interface MarkdownIt {
  readonly renderer: { readonly rules: { fence: Rule } };
  readonly utils: { escapeHtml(text: string): string };
  parse(text: string, environment: object): Token[];
}

export interface Fence extends Omit<PrintParams, 'format'> {
  /** Of its opening marks. */
  readonly line: number;
}

const KINDS: readonly Fence['kind'][] = ['dfa', 'nfa', 'mealy', 'moore'];

/** It takes the marks that the server takes: `dfa`, `DFA title="x"` and Pandoc's `{.dfa}`. */
export function fenceOf(token: Token | undefined): Fence | undefined {
  if (token?.type !== 'fence') return undefined;
  const mark = /^[{. ]*([^\s},{]*)/.exec(token.info.toLowerCase())?.[1];
  const kind = KINDS.find((known) => known === mark);
  return kind && { kind, text: token.content, line: token.map?.[0] ?? 0 };
}

export function fencesOf(tokens: readonly Token[]): Fence[] {
  return tokens.flatMap((token) => fenceOf(token) ?? []);
}
