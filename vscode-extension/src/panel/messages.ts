/** What the extension and the panel's page say to each other. */
import type { Method, Witness } from '../protocol.ts';

/** The file that the panel follows. */
export interface Followed {
  readonly uri: string;
  /** Changes whenever the server's answers may. */
  readonly revision: string;
  readonly error: { readonly line: number; readonly message: string } | null;
  /** The state at the cursor. */
  readonly state: string | null;
}

export type ToPage =
  | { readonly type: 'file'; readonly file: Followed }
  | { readonly type: 'nothing'; readonly why: string }
  | { readonly type: 'witness'; readonly uri: string; readonly witness: Witness }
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
      readonly uri: string;
      readonly method: Method;
      readonly question: object;
    }
  | { readonly type: 'reveal'; readonly state: string; readonly takeFocus: boolean }
  | { readonly type: 'revealError' }
  | { readonly type: 'applyQuotient'; readonly uri: string; readonly version: number }
  | { readonly type: 'export'; readonly pictures: Pictures }
  | { readonly type: 'newAutomaton' };
