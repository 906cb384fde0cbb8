/** What Export offers, and what it calls the file. It knows no editor. */
import { FIRST_ENDING } from '../generated/catalog.ts';
import type { Followed, Pictures } from './messages.ts';

export const FORMATS = [
  { label: 'SVG', description: 'the picture as drawn here, on white', format: 'svg', ending: 'svg' },
  { label: 'TikZ', description: 'for LaTeX', format: 'tikz', ending: FIRST_ENDING.tikz },
  { label: 'DOT', description: 'for Graphviz', format: 'dot', ending: FIRST_ENDING.dot },
  { label: 'JFLAP', description: 'a .jff file', format: 'jff', ending: FIRST_ENDING.jff },
  { label: 'Markdown', description: 'a transition table', format: 'markdown', ending: FIRST_ENDING.markdown },
  { label: 'LaTeX table', description: 'a tabular', format: 'tabular', ending: FIRST_ENDING.tabular },
  { label: 'JSON', description: 'in the shape of automata-lib', format: 'json', ending: FIRST_ENDING.json },
  { label: 'YAML', description: 'in the same shape', format: 'yaml', ending: FIRST_ENDING.yaml },
  { label: 'Regular expression', description: 'for the language', format: 'regex', ending: FIRST_ENDING.regex },
];

export type ExportChoice = (typeof FORMATS)[number] & { readonly quotient: boolean; readonly svg: string };

export function exportChoices({ automaton, quotient }: Pictures): ExportChoice[] {
  const choices = FORMATS.map((format) => ({ ...format, quotient: false, svg: automaton }));
  if (!quotient) return choices;
  const ofQuotient = FORMATS.map((format) => ({ ...format, label: `Quotient as ${format.label}`, quotient: true, svg: quotient }));
  return [...choices, ...ofQuotient];
}

/** What follows the original's name in that of the export. */
export function exportDetail({ automaton, automata }: Pick<Followed, 'automaton' | 'automata'>, quotient: boolean): string {
  return `${automata > 1 ? `-${automaton}` : ''}${quotient ? '-quotient' : ''}`;
}
