/**
 * Whether a file that mostly holds other things shows signs of an automaton. The server has the last word, so a
 * needless yes only starts it, and a wrong no hides an automaton. Each test takes linear time.
 */
import type { SHARED_ENDINGS } from '../generated/catalog.ts';
import { hasAutomatonKeys, hasAutomatonLabels } from './keys.ts';
import { hasTransitionLines, isAllTransitions } from './lines.ts';
import { hasTransitionTable, markdownTables, texTables } from './tables.ts';

export type SharedEnding = (typeof SHARED_ENDINGS)[number];

type Test = (text: string) => boolean;

/** No more of a text is looked at. */
export const MOST_CHARACTERS = 1 << 20;

const FENCE = /^[ \t>*+\-\d.)\ufeff]{0,40}(?:`{3,20}|~{3,20})[ \t{.]{0,8}(?:[dn]fa|mealy|moore)(?![^\s},{])/im;
const TIKZ_MARK = /[[,{/]\s{0,40}(?:initial|accepting)(?: (?:above|below|left|right|text|where|distance|by [a-z ]{1,9}))?\s{0,40}[,\]}=/]/;
const TIKZ_DOUBLE_RING = /[[,{]\s{0,40}(?:double|double distance|final|accept)\s{0,40}[,\]}=]/;
/** Of JFLAP, DOT, Mata and the courses' formats, which are known by their content under any ending. */
const KEYWORD = /<structure\b|\bdoublecircle\b|\bperipheries\s?=|\b__start|@[DN]FA\b|\.TRANSITIONS\b|#transitions\b/;
const FIVE_TUPLE = /^[^\n(]{0,20}\( ?\{[^{}]{0,2000}\},\s{0,8}\{/m;
/** Of ReasonML and re2c, which share `.re` with regular expressions. */
const SOURCE_CODE = /^(?:(?:let|open|module|type|include|external|exception) |\[[@%]|\/\*|%\{)|^[^#\n].*[;{]\r?$/m;

function hasPicture(text: string): boolean {
  if (!text.includes('{tikzpicture}')) return false;
  return TIKZ_MARK.test(text) || (TIKZ_DOUBLE_RING.test(text) && /\bstate\b|\bcircle\b/.test(text));
}

const inLatex: Test = (text) => hasPicture(text) || texTables(text).some(hasTransitionTable);

const inMarkdown: Test = (text) => FENCE.test(text) || markdownTables(text).some(hasTransitionTable) || inLatex(text);

const inLines: Test = (text) => hasTransitionLines(text, hasAutomatonLabels(text));

const inData: Test = (text) => hasAutomatonKeys(text) || (!/^\s*[[{]/.test(text) && isAllTransitions(text));

const inText: Test = (text) =>
  KEYWORD.test(text) || FIVE_TUPLE.test(text) || inMarkdown(text) || inLines(text) || hasAutomatonKeys(text);

const inDocument: Test = (text) => inMarkdown(text) || isAllTransitions(text);

const TESTS: Record<SharedEnding, Test> = {
  json: inData,
  yaml: inData,
  yml: inData,
  md: inDocument,
  markdown: inDocument,
  tex: inLatex,
  tikz: inLatex,
  latex: inLatex,
  txt: inText,
  csv: inLines,
  tsv: inLines,
  fa: inText,
  re: (text) => text.trim() !== '' && !SOURCE_CODE.test(text),
  regex: () => true,
};

export function showsSignsOfAutomaton(text: string, ending: SharedEnding): boolean {
  return TESTS[ending](text.slice(0, MOST_CHARACTERS));
}
