import { leadingComment } from './files/comment.ts';

export interface Example {
  readonly name: string;
  readonly text: string;
}

/** `scripts/build.ts` fills it in from `examples/`. */
declare const BUNDLED_EXAMPLES: readonly [Example, ...Example[]];

const EXERCISE: Example = {
  name: 'exercise.dfa',
  text: `\
# An exercise: finish this automaton so that it accepts the words that end in ab.
# Type or draw the missing arrows, until every assertion has a ✓.
alphabet: a b
start: q0
accept: q2

q0 a -> q1
q1 b -> q2

assert accepts ab aab bab
assert rejects ε a abb
assert language (a|b)*ab
assert complete
`,
};

/** Of those that are there for their format. */
const DESCRIPTIONS: Partial<Record<string, string>> = {
  'homework.tex': 'A LaTeX document with several automata, each checked where it stands.',
  'redundant-counted.dfa': 'Symbols, states and transitions, each list after its length.',
  'redundant-cs241.dfa': 'The format of the course CS 241, with .STATES and .TRANSITIONS.',
  'redundant-lines.txt': 'Bare lines: states, symbols, start, accepting states, then transitions.',
  'redundant-sections.dfa': 'Sections under headings such as #states and #initial.',
  'redundant-sets.dfa': 'Named sets, as in states = {q0, q1, q2}.',
  'redundant.dot': 'A Graphviz drawing, read as an automaton.',
  'redundant.jff': 'A file from JFLAP 7.',
  'redundant.jflap': 'A file from JFLAP 8.',
  'redundant.json': 'The five parts of an automaton as JSON.',
  'redundant.mata': 'An NFA in the format of the Mata library.',
  'redundant.regex': 'A regular expression with more stars than it needs.',
  'redundant.rg': 'A regular grammar for the words of odd length.',
  'redundant.yaml': 'The five parts of an automaton as YAML.',
};

const [first, ...others] = BUNDLED_EXAMPLES;

/** A first visit shows the first. */
export const EXAMPLES = [first, EXERCISE, ...others] as const;

export function describe(example: Example): string | undefined {
  return DESCRIPTIONS[example.name] ?? leadingComment(example).split('\n')[0];
}
