/** What the extension and the panel's page say to each other. */
import type { Method, Witness } from '../protocol.ts';

/** One of the automata in a file. */
export interface Subject {
  readonly uri: string;
  /** Counted from 1. */
  readonly automaton: number;
}

/** The automaton that the panel follows. */
export interface Followed extends Subject {
  /** How many its file holds. */
  readonly automata: number;
  /** Changes whenever the server's answers may. */
  readonly revision: string;
  readonly error: { readonly line: number; readonly message: string } | null;
  /** The state at the cursor. */
  readonly state: string | null;
}

export type ToPage =
  | { readonly type: 'file'; readonly file: Followed }
  | { readonly type: 'nothing'; readonly why: string }
  | { readonly type: 'witness'; readonly subject: Subject; readonly witness: Witness }
  /** With neither a result nor a refusal, a newer revision is on its way. */
  | { readonly type: 'answer'; readonly id: number; readonly result?: unknown; readonly refusal?: string };

export interface Pictures {
  readonly automaton: string;
  readonly quotient?: string;
}

export type FromPage =
  | { readonly type: 'ready' }
  | {
      readonly type: 'ask';
      readonly id: number;
      readonly subject: Subject;
      readonly method: Method;
      readonly question: object;
    }
  | { readonly type: 'choose'; readonly automaton: number }
  | { readonly type: 'reveal'; readonly subject: Subject; readonly state: string; readonly takeFocus: boolean }
  | { readonly type: 'revealError'; readonly subject: Subject }
  | { readonly type: 'applyQuotient'; readonly subject: Subject; readonly version: number }
  | { readonly type: 'export'; readonly subject: Followed; readonly pictures: Pictures }
  | { readonly type: 'newAutomaton' };
