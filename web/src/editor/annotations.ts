/** Colours, hints, the lens and the assertions' verdicts, asked for again whenever the text or the view changes. */
import type { Extension, Range, RangeValue, Text } from '@codemirror/state';
import { Decoration, EditorView, gutter, type GutterMarker } from '@codemirror/view';
import type { CodeLens, Command, InlayHint, SemanticTokens } from 'vscode-languageserver-protocol';
import type { Checked } from '../../../vscode-extension/src/protocol.ts';
import { attempt } from '../notices.ts';
import { toOffset, toRange } from '../server/positions.ts';
import { Value } from '../value.ts';
import type { Editor } from './editor.ts';
import { Layer } from './layer.ts';
import { isBlank } from './problems.tsx';
import { HintWidget, LensWidget, VerdictMarker } from './widgets.ts';

/** So that the diagnostics of an edit go first. */
const PAUSE_MS = 80;
/** `nerode/findings` lists no more of one automaton. */
const MOST_ASSERTIONS = 200;
const MOST_AUTOMATA = 50;

export interface Score {
  readonly hasAutomaton: boolean;
  readonly holding: number;
  readonly unchecked: number;
  readonly total: number;
  /** Whether the file may have more. */
  readonly isPartial: boolean;
}

export class Annotations {
  readonly score = new Value<Score | undefined>(undefined);
  readonly #colours = new Layer<Decoration>();
  readonly #hints = new Layer<Decoration>();
  readonly #lenses = new Layer<Decoration>();
  readonly #verdicts = new Layer<GutterMarker>();
  #isOutdated = false;
  #isBusy = false;

  constructor(private readonly editor: Editor) {
    const refresh = (): void => void this.#refresh();
    editor.updated.listen(({ docChanged, viewportChanged }) => {
      if (docChanged || viewportChanged) refresh();
    });
    editor.checker.diagnosed.listen(refresh);
    editor.checker.state.listen((state) => {
      if (state === 'stopped') this.#forgetClaims();
    });
    editor.loaded.listen(() => {
      this.#forgetClaims();
    });
  }

  get extension(): Extension {
    const verdicts = this.#verdicts.field;
    return [
      [this.#colours, this.#hints, this.#lenses].map(({ field }) => [field, EditorView.decorations.from(field)]),
      verdicts,
      gutter({ class: 'verdicts', markers: (view) => view.state.field(verdicts) }),
    ];
  }

  #forgetClaims(): void {
    this.editor.view.dispatch(this.#hints.set([]), this.#lenses.set([]), this.#verdicts.set([]));
    this.score.set(undefined);
  }

  /** One round at a time, so that typing builds no queue. */
  async #refresh(): Promise<void> {
    this.#isOutdated = true;
    if (this.#isBusy) return;
    this.#isBusy = true;
    while (this.#isOutdated) {
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      this.#isOutdated = false;
      await Promise.all([
        this.#fill(this.#colours, (doc) => this.#askColours(doc)),
        this.#fill(this.#lenses, (doc) => this.#askLenses(doc)),
        this.#fill(this.#hints, (doc) => this.#askHints(doc)),
        this.#fill(this.#verdicts, (doc) => this.#askVerdicts(doc)),
      ]);
    }
    this.#isBusy = false;
  }

  /** A refusal leaves the layer empty. The diagnostics say what is wrong. */
  async #fill<T extends RangeValue>(layer: Layer<T>, ask: (doc: Text) => Promise<Range<T>[]>): Promise<void> {
    const { checker, view } = this.editor;
    const { doc, version } = checker.served;
    const marks = await ask(doc).catch(() => []);
    if (version === checker.served.version) view.dispatch(layer.set(marks));
  }

  async #askColours(doc: Text): Promise<Range<Decoration>[]> {
    const { checker, view } = this.editor;
    const tokens = await checker.aboutText<SemanticTokens>('semanticTokens/range', { range: toRange(doc, view.viewport) });
    const data = tokens?.data ?? [];
    const marks = [];
    let line = 0;
    let character = 0;
    for (let at = 0; at < data.length; at += 5) {
      const [down = 0, across = 0, length = 0, type = 0] = data.slice(at, at + 4);
      line += down;
      character = down === 0 ? character + across : across;
      const from = toOffset(doc, { line, character });
      const to = Math.min(from + length, doc.length);
      if (from < to) marks.push(Decoration.mark({ class: `token-${checker.tokenTypes[type] ?? 'other'}` }).range(from, to));
    }
    return marks;
  }

  async #askHints(doc: Text): Promise<Range<Decoration>[]> {
    const { checker, view } = this.editor;
    const hints = await checker.aboutText<InlayHint[]>('inlayHint', { range: toRange(doc, view.viewport) });
    return (hints ?? []).map(({ label, position }) =>
      Decoration.widget({ widget: new HintWidget(label as string), side: 1 }).range(toOffset(doc, position)),
    );
  }

  async #askLenses(doc: Text): Promise<Range<Decoration>[]> {
    const { checker, view } = this.editor;
    const run = (command: Command): void => {
      // The button is about to go, and the next key may be Undo.
      if (matchMedia('(pointer: fine)').matches) view.focus();
      attempt(checker.execute(command));
    };
    const lenses = isBlank(checker.served) ? [] : await checker.aboutText<CodeLens[]>('codeLens', {});
    return (lenses ?? []).flatMap(({ command, range }) => {
      if (!command) return [];
      const { from } = doc.lineAt(toOffset(doc, range.start));
      return Decoration.widget({ widget: new LensWidget(command, run), block: true, side: -1 }).range(from);
    });
  }

  async #askVerdicts(doc: Text): Promise<Range<GutterMarker>[]> {
    const { checker } = this.editor;
    const { uri, version } = checker.served;
    const all: Checked[] = [];
    let score: Score | undefined;
    try {
      const status = await checker.ask('status', uri, {});
      if (status === undefined) return [];
      const automata = status?.automata ?? 0;
      let isPartial = automata > MOST_AUTOMATA;
      for (let automaton = 1; automaton <= Math.min(automata, MOST_AUTOMATA); automaton++) {
        const findings = await checker.ask('findings', uri, { automaton });
        if (findings?.version !== version) return [];
        all.push(...findings.assertions);
        isPartial ||= findings.assertions.length >= MOST_ASSERTIONS;
      }
      const holding = all.filter(({ verdict }) => verdict === 'holds').length;
      const unchecked = all.filter(({ verdict }) => verdict === 'unchecked').length;
      score = { hasAutomaton: automata > 0, holding, unchecked, total: all.length, isPartial };
    } finally {
      if (version === checker.served.version) this.score.set(score);
    }
    return all.map(({ verdict, range }) => new VerdictMarker(verdict).range(doc.lineAt(toOffset(doc, range.start)).from));
  }
}
