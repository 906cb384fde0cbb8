/** What sets the kinds of machine apart in the panel. */
import type { Kind } from '../src/protocol.ts';

export const KIND_TITLES: Record<Kind, string> = { dfa: 'DFA', nfa: 'NFA', mealy: 'Mealy', moore: 'Moore' };

/** Such a machine accepts nothing, and is always deterministic. */
export function hasOutputs(kind: Kind | undefined): boolean {
  return kind === 'mealy' || kind === 'moore';
}
