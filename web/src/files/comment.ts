import { LANGUAGES } from '../../../vscode-extension/src/generated/catalog.ts';
import { endingOf } from './names.ts';

const MOST_LINES = 100;
/** A lone word right after the sign is a heading of a section, as in `#states`. */
const COMMENT = /^(?:#+|\/\/)(?![^\s#]+$)(.*)/;

/** The comment that a file begins with, without its signs. In an exercise it is the task. */
export function leadingComment({ name, text }: { readonly name: string; readonly text: string }): string {
  if (!LANGUAGES.includes(endingOf(name))) return '';
  const lines = [];
  for (const line of text.split('\n', MOST_LINES).map((whole) => whole.trim())) {
    const comment = line === '' ? '' : COMMENT.exec(line)?.[1];
    if (comment === undefined) break;
    lines.push(comment.trim());
  }
  return lines.join('\n').trim();
}
