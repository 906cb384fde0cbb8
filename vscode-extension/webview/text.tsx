/** Names and words from the user's file. They reach the page only as text nodes. */
import type { JSX } from 'preact';
import type { Pair, Place } from '../src/protocol.ts';

const LONGEST_NAME = 32;
// Characters that XML cannot hold, or that reorder the text around them.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;

export function shorten(name: string, longest = LONGEST_NAME): string {
  const characters = Array.from(name.slice(0, 2 * longest + 2));
  const cut = characters.length > longest ? `${characters.slice(0, longest - 1).join('')}…` : name;
  return cut.replace(UNPRINTABLE, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`);
}

export function placeName(place: Place, longest?: number): string {
  return place === null ? '∅' : shorten(place, longest);
}

/** Null is a missing transition. */
export function outputName(output: string | null, longest?: number): string {
  if (output === null) return '∅';
  if (output === '') return 'ε';
  const isUnclear = output === 'ε' || output === '∅' || output.trim() !== output;
  return isUnclear ? `"${shorten(output, longest)}"` : shorten(output, longest);
}

/** With a word as its subject. Null is a missing transition. */
export function Gives({ output }: { output: string | null }): JSX.Element {
  if (output === null) return <>finds no transition</>;
  return output === '' ? (
    <>gives the empty output</>
  ) : (
    <>
      gives <code>{outputName(output, 200)}</code>
    </>
  );
}

/** What one word gives last from each of two places. */
export function Contrast({ outputs, places }: { outputs: Pair<string | null>; places: Pair<Place> }): JSX.Element {
  return (
    <>
      <Gives output={outputs[0]} /> from <Name of={places[0]} />, but <Gives output={outputs[1]} /> from{' '}
      <Name of={places[1]} />
    </>
  );
}

export function spell(word: readonly string[]): string {
  const gap = word.every((symbol) => Array.from(symbol).length === 1) ? '' : ' ';
  return word.length === 0 ? 'ε' : shorten(word.join(gap), 80);
}

export function count(value: number, noun: string): string {
  return `${value.toLocaleString('en')} ${noun}${value === 1 ? '' : noun.endsWith('s') ? 'es' : 's'}`;
}

/** `total` counts the names that are not at hand, too. */
export function setOf(names: readonly string[], total = names.length, most = 6): string {
  const shown = names.slice(0, most).map((name) => shorten(name));
  const more = total > shown.length ? [`… ${(total - shown.length).toLocaleString('en')} more`] : [];
  return `{${[...shown, ...more].join(', ')}}`;
}

export function Name({ of }: { of: Place }): JSX.Element {
  return <bdi class="name">{placeName(of)}</bdi>;
}

/** One of the server's messages, which have names between backticks. */
export function Message({ text }: { text: string }): JSX.Element {
  const sentence = text.replace(/^[a-z]/, (letter) => letter.toUpperCase());
  return <span>{sentence.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? <code>{part}</code> : part))}</span>;
}

export function Word({ of }: { of: readonly string[] }): JSX.Element {
  return <code>{spell(of)}</code>;
}
