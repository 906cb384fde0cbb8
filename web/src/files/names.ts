/** Names of files. The ending tells the server how to read one. */
import { ENDINGS, SHARED_ENDINGS } from '../../../vscode-extension/src/generated/catalog.ts';

export const KNOWN_ENDINGS: readonly string[] = [...ENDINGS, ...SHARED_ENDINGS];

const LONGEST_STEM = 100;
const ENDING = /\.[^.]{1,16}$/;
// What would make a path of it, or show it as another name.
const UNFIT = /[/\\:\p{Cc}\p{Cs}\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

export function endingOf(name: string): string {
  return name.slice(stemOf(name).length + 1).toLowerCase();
}

export function stemOf(name: string): string {
  return name.replace(ENDING, '');
}

export function fitName(wanted: string): string {
  const name = wanted.replace(UNFIT, '_').trim();
  const stem = Array.from(stemOf(name)).slice(0, LONGEST_STEM).join('');
  return `${/^\.*$/.test(stem) ? 'automaton' : stem}${name.slice(stemOf(name).length)}`;
}

/** `wanted`, with a number before its ending if it is taken. */
export function freeName(wanted: string, taken: readonly string[]): string {
  const others = new Set(taken);
  const stem = stemOf(wanted);
  let name = wanted;
  for (let number = 2; others.has(name); number++) name = `${stem}-${number}${wanted.slice(stem.length)}`;
  return name;
}
