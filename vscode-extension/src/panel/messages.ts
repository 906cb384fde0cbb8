/** What the extension and the panel's page say to each other. */
import type { Drawn, GestureParams, Kind, Method, Range, Witness } from '../protocol.ts';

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
  /** Of the document. */
  readonly version: number;
  /** Changes whenever the server's answers may. */
  readonly revision: string;
  readonly error: { readonly line: number; readonly message: string } | null;
  /** The state at the cursor. */
  readonly state: string | null;
}

/** An untitled file has been saved under this name, or this is a new one with a name that may have been used before. */
export type Handover = 'renamed' | 'new';

export type ToPage =
  | { readonly type: 'file'; readonly file: Followed; readonly handover?: Handover }
  | { readonly type: 'nothing'; readonly why: string; readonly isEditor: boolean }
  | { readonly type: 'witness'; readonly subject: Subject; readonly witness: Witness }
  /** With neither a result nor a refusal, a newer revision is on its way. */
  | { readonly type: 'answer'; readonly id: number; readonly result?: unknown; readonly refusal?: string };

export interface Pictures {
  readonly automaton: string;
  readonly quotient?: string;
}

/** What the page can do to the document. A gesture or a fix is one step to undo. */
export type Change =
  | ({ readonly type: 'gesture' } & GestureParams)
  | { readonly type: 'fix'; readonly ticket: unknown }
  | { readonly type: 'undo' | 'redo' | 'save' };

/** `version` is the document's afterwards, and `state` a new, renamed or surviving one. */
export type Changed =
  | { readonly outcome: 'done'; readonly version: number; readonly state: string | null }
  | Exclude<Drawn, { outcome: 'edit' }>;

/** Each gets one answer. */
export type Request =
  | { readonly type: 'ask'; readonly subject: Subject; readonly method: Method; readonly question: object }
  | { readonly type: 'change'; readonly subject: Subject; readonly change: Change };

/** What needs the editor's own dialogs, files or commands. */
export type Errand =
  | { readonly type: 'convert'; readonly subject: Subject; readonly kind: Kind }
  | { readonly type: 'applyQuotient'; readonly subject: Subject; readonly version: number }
  | { readonly type: 'export'; readonly subject: Followed; readonly pictures: Pictures }
  | { readonly type: 'newAutomaton' | 'showText' };

export type FromPage =
  | { readonly type: 'ready' }
  | (Request & { readonly id: number })
  | { readonly type: 'choose'; readonly automaton: number }
  | { readonly type: 'reveal'; readonly subject: Subject; readonly state: string; readonly takeFocus: boolean }
  | { readonly type: 'revealError'; readonly subject: Subject }
  | { readonly type: 'revealRange'; readonly subject: Subject; readonly range: Range }
  | Errand;
