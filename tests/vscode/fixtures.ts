/** The automaton that most tests open, and what the server must make of it. */
import { example } from './harness/index.ts';

export const SIX_STATES = example('six-to-four.dfa');

export const TWO_WARNINGS = ['warning equivalent-states: 2', 'warning equivalent-states: 4'] as const;

export const FOUR_STATES = `${SIX_STATES.slice(0, SIX_STATES.indexOf('->'))}\
->  0   1  1
  * 1   3  3
    3   5  5
  * 5   5  5
`;
