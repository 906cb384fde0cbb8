/** The server's own requests, as docs/protocol.md describes them. A state is known by its name. */
import type { CompareParams, Requests, RunParams } from './generated/requests.ts';

export type * from './generated/requests.ts';

export type Pair<T = string> = readonly [T, T];

/** A state, or null for where a missing transition leads. */
export type Place = string | null;

export type Method = keyof Requests;
export type Question<M extends Method> = Requests[M][0];
export type Answer<M extends Method> = Requests[M][1];

/** Which of a document's automata is meant, counted from 1. Without it, the first. */
export interface Choice {
  readonly automaton?: number;
}

/** What a link in a hover asks to be shown. */
export type Witness = (Omit<RunParams, 'word'> & { readonly word: readonly string[] }) | CompareParams;
