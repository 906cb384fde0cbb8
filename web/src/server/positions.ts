/** The protocol and CodeMirror both count UTF-16 units, and break lines in the same places. */
import type { Text } from '@codemirror/state';
import type { Position, Range } from 'vscode-languageserver-protocol';

export interface Span {
  readonly from: number;
  readonly to: number;
}

export function toPosition(doc: Text, offset: number): Position {
  const line = doc.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

export function toOffset(doc: Text, { line, character }: Position): number {
  if (line >= doc.lines) return doc.length;
  const { from, to } = doc.line(line + 1);
  return Math.min(from + character, to);
}

export function toRange(doc: Text, { from, to }: Span): Range {
  return { start: toPosition(doc, from), end: toPosition(doc, to) };
}

export function toSpan(doc: Text, { start, end }: Range): Span {
  return { from: toOffset(doc, start), to: toOffset(doc, end) };
}
