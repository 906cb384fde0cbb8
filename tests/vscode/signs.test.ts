/** The test that decides whether the server gets a file with a shared ending. It needs no editor. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'node:test';
import { fenceOf } from '../../vscode-extension/src/preview/fences.ts';
import { type SharedEnding, showsSignsOfAutomaton } from '../../vscode-extension/src/signs/index.ts';
import { OUTPUT, ROOT } from './harness/paths.ts';

type Sample = readonly [SharedEnding, string];

const AUTOMATA: readonly Sample[] = [
  ['md', '> 1. ~~~ {.NFA}\n'],
  ['md', '```mealy\n'],
  ['md', '- ```{.Moore}\n'],
  ['md', '| | a |\n|---|---|\n| **→ q<sub>0</sub>** | $q_1$ |\n| \\*q1 | q1 |\n'],
  ['md', 'State | Accepting? | 0\n--|--|--\neven | yes | odd\nodd | no | even\n'],
  ['md', '| From | Input | To |\n|-|-|-|\n| →p | a | p |\n| p | b | q |\n| p | c | q |\n| *q | a | p |\n| q | b | q |\n'],
  ['md', '| | →p | *q |\n|-|-|-|\n| a | q | p |\n| b | p | q |\n'],
  ['md', '# Parity\n\nstart: p\naccept: q\np a -> q\nq a -> p\n'],
  ['tex', '\\tikzset{s/.style={state, initial}}\n\\begin{tikzpicture}\\node[s] {};\\end{tikzpicture}'],
  ['tex', '\\begin{array}{cc|c} & & a \\\\ \\to & p & \\{p, q\\} \\\\ * & q & \\emptyset \\end{array}'],
  ['tex', '\\begin{tikzpicture}\\foreach \\i/\\o in {0/initial, 1/accepting} \\node[state,\\o] {};\\end{tikzpicture}'],
  ['json', '{"q0": {"a": "q0", "isTerminatingState": true}, "startingState": "q0"}'],
  ['json', '{"Q": [0], "s": 0, "F": [0], "delta": [[0, "a", 0]]}'],
  ['yml', 'estado_inicial: p\nestados_de_aceptación: [p]\ntransiciones:\n  p: {a: p}\n'],
  ['csv', ',0,1\n->p,p,q\n*q,,\n'],
  ['txt', '2\n0\n1\n0 a 1\n1 b 0\n'],
  ['fa', 'Q = {even, odd}\nstart = even\nF = {odd}\nδ(even, tick) = odd\n'],
  ['re', '(a|b)*abb\n'],
];

const OTHER_FILES: readonly Sample[] = [
  ['md', '```dfamily\n```\n\nWrite `dfa` after the fence.\n'],
  ['md', '| Plan | Fast | Safe |\n|---|---|---|\n| Free | ✓ | no |\n| Team* | ✓ | yes |\n| All | ✓ | yes |\n'],
  ['md', '| From | Event | To |\n|-|-|-|\n| new | pay | paid |\n| new | edit | new |\n| new | drop | gone |\n'],
  ['tex', '\\begin{tikzpicture}\\draw[->] (0,0) -- (1,0) node[right] {initial value};\\end{tikzpicture}'],
  ['tex', '\\begin{tabular}{lr} Model & Score \\\\ Ours$^*$ & 91.2 \\\\ Base & 88.0 \\end{tabular}'],
  ['json', '{"scripts": {"start": "node ."}, "dependencies": {"accepts": "~1.3.8", "finalhandler": "1.2.0"}}'],
  ['yaml', 'on:\n  push:\n    paths: [src]\njobs:\n  test:\n    steps:\n      - run: make\n      - run: make test\n'],
  ['csv', 'day,low,high\n1,3.5,9.1\n2,2.0,8.4\n3,4.2,7.7\n'],
  ['txt', '>sequence 1\nACGTTGCA\nTTGACCAA\n'],
  ['re', 'let twice = x => x * 2;\n'],
];

test('the preview takes the fences that show signs', () => {
  const kindOf = (info: string): unknown => fenceOf({ type: 'fence', info, content: '', map: null })?.kind;
  assert.deepEqual(['dfa', 'NFA title="x"', 'mealy', '{.moore}'].map(kindOf), ['dfa', 'nfa', 'mealy', 'moore']);
  assert.deepEqual(['', 'moores', 'dfa.x', 'rust'].filter(kindOf), []);
});

test('automata show signs, and other files do not', () => {
  for (const [ending, text] of AUTOMATA) assert.ok(showsSignsOfAutomaton(text, ending), text);
  for (const [ending, text] of OTHER_FILES) assert.ok(!showsSignsOfAutomaton(text, ending), text);
});

test('whatever the server writes shows signs', () => {
  const endings: Record<string, SharedEnding> = { json: 'json', yaml: 'yml', markdown: 'md', tikz: 'tex', tabular: 'tex' };
  const inText = 'table edges jff dot mata cs241 counted sets sections att lines grammar equations'.split(' ');
  const server = path.join(OUTPUT, 'extension/server/nerode');
  for (const format of [...inText, ...Object.keys(endings)]) {
    const command = ['convert', path.join(ROOT, 'examples/six-to-four.dfa'), '--to', format];
    const text = execFileSync(server, command, { encoding: 'utf8', stdio: 'pipe' });
    assert.ok(showsSignsOfAutomaton(text, endings[format] ?? 'txt'), format);
  }
});
