/** The server's own requests, as docs/protocol.md describes them. A state is known by its name. */

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Status {
  readonly error: { readonly message: string; readonly range: Range } | null;
  readonly state: { readonly name: string; readonly range: Range } | null;
}

export interface NerodeClass {
  readonly representative: string;
  readonly size: number;
  readonly label: string;
}

export interface State {
  readonly name: string;
  readonly start: boolean;
  readonly accepting: boolean;
  readonly reachable: boolean;
  readonly dead: boolean;
  readonly helper: boolean;
  readonly continues: boolean;
  readonly class: NerodeClass | null;
}

export interface Diagram {
  readonly kind: 'dfa' | 'nfa';
  readonly total: number;
  readonly needed: number | null;
  readonly around: string | null;
  readonly states: readonly State[];
  readonly edges: readonly { readonly from: string; readonly to: string; readonly label: string }[];
}

export type Pair<T = string> = readonly [T, T];

export interface Step {
  readonly states: readonly string[];
  readonly count: number;
  readonly edges: readonly Pair[];
}

export interface Run {
  readonly word: readonly string[];
  readonly text: string;
  readonly outcome: 'accepted' | 'rejected' | 'stuck' | 'unknown-symbol';
  readonly steps: readonly Step[];
}

/** A state, or null for where a missing transition leads. */
export type Place = string | null;

export interface Equivalence {
  readonly equivalent: true;
  readonly accepting: boolean;
  readonly moves: readonly { readonly symbol: string; readonly to: Pair<Place> }[];
  readonly more_moves: number;
}

export type Comparison = Equivalence | { readonly equivalent: false; readonly runs: Pair<Run> };

export interface Mark {
  readonly pair: Pair<Place>;
  readonly symbol: string | null;
  readonly goes_to: Pair<Place> | null;
  readonly word: readonly string[];
  readonly accepted_from: string;
}

export interface Marking {
  readonly states: readonly Place[];
  readonly unreachable: readonly string[];
  readonly passes: readonly { readonly pass: number; readonly marks: readonly Mark[] }[];
  readonly unmarked: readonly Pair<Place>[];
  readonly classes: readonly (readonly string[])[];
}

/** Each method after `nerode/`, with its parameters besides the document, and its result. */
interface Requests {
  status: [{ position?: Position; state?: string }, Status];
  diagram: [{ around?: string | null; quotient?: boolean }, Diagram];
  run: [{ word: string | readonly string[]; from?: string | null }, Run];
  compare: [{ states: Pair }, Comparison];
  marking: [object, Marking];
  export: [{ format: string; quotient?: boolean }, { readonly text: string; readonly notes: readonly string[] }];
}

export type Method = keyof Requests;
export type Question<M extends Method> = Requests[M][0];
export type Answer<M extends Method> = Requests[M][1] & { readonly version: number };

/** What a link in a hover asks to be shown. */
export type Witness = { readonly word: readonly string[]; readonly from?: string | null } | { readonly states: Pair };
