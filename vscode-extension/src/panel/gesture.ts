/** Turns a gesture into an edit of the version that it was made in. It knows no editor. */
import type { Drawn, Range } from '../protocol.ts';
import type { Changed } from './messages.ts';

const STALE = 'The text has changed since this picture was drawn.';

export interface TextEdit {
  readonly range: Range;
  readonly newText: string;
}

export interface Drawable {
  version(): number;
  /** As one step to undo. Gives whether the editor took them. */
  apply(edits: readonly TextEdit[]): PromiseLike<boolean> | boolean;
}

/** `drawn` is the server's answer to a gesture in `version`. Throws the reason for a refusal. */
export async function applyDrawn(drawn: Drawn | null | undefined, version: number, text: Drawable): Promise<Changed> {
  if (!drawn || text.version() !== version) throw new Error(STALE);
  if (drawn.outcome !== 'edit') return drawn;
  const edits = textEditsOf(drawn.edit);
  if (edits.length > 0 && !(await text.apply(edits))) {
    throw new Error(text.version() === version ? 'The editor did not take the edit. Is the file read-only?' : STALE);
  }
  return { outcome: 'done', state: drawn.state, version: Math.min(text.version(), version + 1) };
}

export function textEditsOf({ changes = {}, documentChanges = [] }: (Drawn & { outcome: 'edit' })['edit']): TextEdit[] {
  const versioned = documentChanges.flatMap((change) => ('edits' in change ? change.edits : []));
  return [...Object.values(changes).flat(), ...versioned].flatMap((edit) => ('newText' in edit ? [edit] : []));
}
