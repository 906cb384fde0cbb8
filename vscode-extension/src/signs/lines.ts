/** Rows, triples, edges and rules have one thing in common: each names a state that another line starts with. */

/** A text that is an automaton shows it within these, even behind a list of its states. */
const MOST_LINES = 2000;
const LONGEST_LINE = 2000;
/** Of a transition that is written out, as in `δ(q0, a) = {q1, q2}`. */
const MOST_OTHER_WORDS = 3;
const NO_STATE = /^(?:δ|delta|d|trans|transition|start|initial|final|accept|accepting)$/i;

function wordsOf(line: string): string[] {
  const words = line.slice(0, LONGEST_LINE).match(/[\p{L}\p{N}_]+(?:[.'/@-][\p{L}\p{N}_]+)*/gu) ?? [];
  // In a grammar's `S -> aA`, the variable is the capital.
  const parts = /->|→|::=/.test(line) ? words.flatMap((word) => word.split(/(?<=^[a-z\d]+)(?=[A-Z])/)) : words;
  return parts.filter((word, index) => index > 0 || !NO_STATE.test(word));
}

/** With the labels of an automaton's parts, fewer such lines are enough. */
export function hasTransitionLines(text: string, hasLabels: boolean): boolean {
  const lines = text.split(/[\r\n]+/, MOST_LINES).filter((line) => !/^\s*(?:#|\/\/|%)/.test(line));
  const rows = lines.map(wordsOf);
  const sources = new Set(rows.map((words) => words[0]));
  const isTransition = ([, ...rest]: string[]): boolean => {
    const targets = rest.filter((word) => sources.has(word)).length;
    return targets > 0 && rest.length - targets <= Math.max(targets, MOST_OTHER_WORDS);
  };
  const transitions = rows.filter(isTransition).length;
  if (hasLabels) return rows.length < 30 || transitions * 10 >= rows.length;
  // Lines of one word are a header's counts and names, or words to test.
  const longRows = rows.filter((words) => words.length > 1).length;
  return transitions >= 2 && transitions * 3 >= longRows && transitions * 20 >= rows.length;
}
