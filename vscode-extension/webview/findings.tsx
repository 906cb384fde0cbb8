/** The server's findings, sorted onto the states and arrows that they are about. */
import type { JSX } from 'preact';
import type { Code } from '../src/generated/catalog.ts';
import type { Diagram, Finding, Fix } from '../src/protocol.ts';
import { Button } from './controls.tsx';
import { type Item, keyOf } from './scene.ts';
import { Message } from './text.tsx';

/** By an item's key, the gravest first. */
export type Marks = ReadonlyMap<string, readonly Finding[]>;

export const NO_MARKS: Marks = new Map();

const SEVERITIES = ['error', 'warning', 'information', 'hint'];
/** Nobody has gone wrong yet on an empty canvas. */
const OF_AN_EMPTY_FILE: readonly string[] = ['no-start', 'empty-language', 'no-accepting-mark'] satisfies Code[];

export function sortOut(findings: readonly Finding[], diagram: Diagram | undefined): { marks: Marks; others: Finding[] } {
  const items: Item[] = diagram ? [...diagram.states.map(({ name }) => ({ state: name })), ...diagram.edges] : [];
  const drawn = new Set(items.map(keyOf));
  const marks = new Map<string, Finding[]>();
  const others: Finding[] = [];
  const gravity = ({ severity }: Finding): number => SEVERITIES.indexOf(severity);
  for (const finding of findings.toSorted((left, right) => gravity(left) - gravity(right))) {
    if (drawn.size === 0 && OF_AN_EMPTY_FILE.includes(finding.code)) continue;
    const { state, arrows } = finding;
    const subjects: Item[] = state === null ? arrows.map(([from, to]) => ({ from, to })) : [{ state }];
    const keys = subjects.map(keyOf).filter((key) => drawn.has(key));
    for (const key of keys) marks.set(key, [...(marks.get(key) ?? []), finding]);
    if (keys.length === 0) others.push(finding);
  }
  return { marks, others };
}

interface Props {
  readonly findings: readonly Finding[];
  readonly onFix: (fix: Fix) => void;
  /** With it, each has a link to its line. */
  readonly onReveal?: (finding: Finding) => void;
}

export function FindingList({ findings, onFix, onReveal }: Props): JSX.Element {
  return (
    <ul class="findings" aria-label="Findings">
      {findings.map((finding) => (
        <li class={finding.severity}>
          <span class="sign" role="img" aria-label={finding.severity} />
          <div>
            <Message text={finding.message} />
            {onReveal && (
              <Button
                look="link"
                onClick={() => {
                  onReveal(finding);
                }}
              >
                Line {finding.range.start.line + 1}
              </Button>
            )}
            {finding.fixes.map((fix) => (
              <Button
                look="link"
                onClick={() => {
                  onFix(fix);
                }}
              >
                {fix.title.replaceAll('`', '')}
              </Button>
            ))}
          </div>
        </li>
      ))}
    </ul>
  );
}
