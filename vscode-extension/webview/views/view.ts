import type { ComponentChildren } from 'preact';
import type { Followed } from '../../src/panel/messages.ts';
import type { Diagram } from '../../src/protocol.ts';
import type { Emphasis } from '../emphasis.ts';

/** Each view is a hook, so that it keeps its state while another is shown. Only the shown one asks the server. */
export interface Context {
  readonly file: Followed;
  readonly diagram: Diagram | undefined;
  readonly isShown: boolean;
}

export interface View {
  /** What stands under the diagram. */
  readonly content: ComponentChildren;
  readonly emphasis: Emphasis;
  /** Whether it needs the diagram's room too. */
  readonly isLarge?: boolean;
}

export const ONLY_FOR_DFAS = 'The states of an NFA have no Nerode classes. The action “Determinize” gives its DFA.';
