/** Rows, triples, edges and rules have one thing in common: each names a state that another line starts with. */

/** A text that is an automaton shows it within these, even behind a list of its states. */
const MOST_LINES = 2000;
const LONGEST_LINE = 2000;
/** Behind its source. */
const MOST_WORDS_OF_TRIPLE = 3;
const SYMBOL_OR_NUMBERED = /^.$|\d|^(?:eps|epsilon|lambda|yes|no|true|false|start|final|accept)$/u;
/** In a rule, and not a field of CSV. */
const QUOTED_SYMBOL = /(?<=[>=|+] )"[^"]*"/g;
const NOTATION = /->|[→ελδ∅]|\((?:start|initial)\)/;
const START_MARK = /^[ \t*"]{0,40}(?:->|→|(?:start|initial)(?: states?)? ?[:=])/im;
const NO_STATE = /^(?:δ|delta|d|trans|transition|start|initial|final|accept|accepting)$/i;

function wordsOf(line: string): string[] {
  const glued = /^(\d+)([a-z])(\d+)\s*$/.exec(line);
  if (glued) return glued.slice(1);
  const words = line.slice(0, LONGEST_LINE).replace(QUOTED_SYMBOL, ' 0 ').match(/[\p{L}\p{N}_]+(?:[.'/@-][\p{L}\p{N}_]+)*/gu) ?? [];
  // In a grammar's `S -> aA`, the variable is the capital.
  const parts = /->|[→=]/.test(line) ? words.flatMap((word) => word.replace(/^[a-z\d]+(?=[A-Z])/, '0 ').split(' ')) : words;
  return parts.filter((word, index) => index > 0 || !NO_STATE.test(word));
}

interface Census {
  readonly lines: number;
  /** Without those of one word, which are a header's counts and names, or words to test. */
  readonly longLines: number;
  readonly transitions: number;
}

function censusOf(text: string): Census {
  const lines = text.split(/[\r\n]+/, MOST_LINES).filter((line) => !/^\s*(?:#|\/\/|%)/.test(line));
  const rows = lines.map(wordsOf).filter((words) => words.length > 0);
  const sources = new Set(rows.map((words) => words[0]));
  const isTransition = ([, ...rest]: string[]): boolean => {
    const targets = rest.filter((word) => sources.has(word)).length;
    // In a long text, most words of a sentence start some line too.
    const longWords = rest.filter((word) => !SYMBOL_OR_NUMBERED.test(word));
    const isWideRow = rest.length > MOST_WORDS_OF_TRIPLE;
    return targets > 0 && (!isWideRow || longWords.every((word) => sources.has(word)));
  };
  const longLines = rows.filter((words) => words.length > 1).length;
  return { lines: rows.length, longLines, transitions: rows.filter(isTransition).length };
}

/** With the labels of an automaton's parts, fewer such lines are enough. */
export function hasTransitionLines(text: string, hasLabels: boolean): boolean {
  const { lines, longLines, transitions } = censusOf(text);
  if (hasLabels) return lines < 30 || transitions * 10 >= lines;
  const fewest = START_MARK.test(text) || NOTATION.test(text) ? 1 : 2;
  return transitions >= fewest && transitions * 3 >= longLines && transitions * 20 >= lines;
}

/** Whether a document has hardly more than headings and an automaton, with its marks, in our own language. */
export function isAllTransitions(text: string): boolean {
  if (!START_MARK.test(text)) return false;
  const { lines, transitions } = censusOf(text);
  return transitions >= 2 && transitions * 2 >= lines - 2;
}
