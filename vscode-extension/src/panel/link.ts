/** What a link in a hover asks the panel to show. It knows no editor. */
import type { Choice, Witness } from '../protocol.ts';

export const SHOW_WITNESS = 'nerode.showWitness';

export type Link = Witness & Choice & { readonly uri: string };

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
