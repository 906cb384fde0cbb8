/** What the extension and the page of a comparison say to each other. */
import type { DiffParams, Pair, Range } from '../protocol.ts';

/** The other text is on the left, and the file that the command was given on the right. */
export type SideIndex = 0 | 1;

/** Enough to open a comparison again after a reload. */
export interface Compared {
  readonly uri: string;
  /** Null for the file's last commit. */
  readonly other: string | null;
  /** The one of the file's automata that it began with, counted from 1. */
  readonly automaton: number;
}

/** `revision` changes whenever the server's answer may. */
export interface ToDiffPage {
  readonly type: 'compared';
  readonly compared: Compared;
  readonly revision: number;
}

export interface DiffQuestion extends Pick<DiffParams, 'pictures' | 'walk'> {
  readonly automata: Pair<number>;
}

/** It gets one answer. */
export interface DiffRequest {
  readonly type: 'diff';
  readonly question: DiffQuestion;
}

export type FromDiffPage =
  | { readonly type: 'ready' }
  | (DiffRequest & { readonly id: number })
  | { readonly type: 'revealSide'; readonly side: SideIndex; readonly range: Range; readonly takeFocus: boolean };
