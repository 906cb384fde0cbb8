/** The server's diagnostics: underlined in the text, and as a list. */
import { type Diagnostic, forEachDiagnostic, setDiagnostics } from '@codemirror/lint';
import { render } from 'preact';
import type * as lsp from 'vscode-languageserver-protocol';
import { type Code, LANGUAGES } from '../../../vscode-extension/src/generated/catalog.ts';
import { Message } from '../../../vscode-extension/webview/text.tsx';
import { endingOf } from '../files/names.ts';
import type { Served } from '../server/checker.ts';
import { type Span, toSpan } from '../server/positions.ts';
import { Value } from '../value.ts';
import type { Editor } from './editor.ts';

const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;
const UNNECESSARY = 1;
const NO_START: Code = 'no-start';
const BLANK_LINE = /^\s*(kind:\s*(dfa|nfa|mealy|moore)\s*)?(#.*)?$/;

export interface Problem extends Diagnostic {
  /** Counted from 1, when it was reported. */
  readonly line: number;
  readonly original: lsp.Diagnostic;
}

export class Problems {
  /** The gravest first. Undefined while nothing is known of this file. */
  readonly all = new Value<readonly Problem[] | undefined>(undefined);

  constructor(
    private readonly editor: Editor,
    private readonly offerFixes: (problem: Problem) => void,
  ) {
    const { checker } = editor;
    checker.diagnosed.listen((diagnostics) => {
      // A blank text is no mistake, but a beginning.
      const wanted = isBlank(checker.served) ? diagnostics.filter(({ code }) => code !== NO_START) : diagnostics;
      this.#show(wanted.map((diagnostic) => this.#toProblem(diagnostic)).sort(byGravity));
    });
    checker.state.listen((state) => {
      if (state === 'stopped') this.#show(undefined);
    });
    editor.loaded.listen(() => {
      this.#show(undefined);
    });
  }

  /** Edits may have moved it since it was reported. */
  spanOf(problem: Problem): Span | undefined {
    let span: Span | undefined;
    forEachDiagnostic(this.editor.view.state, (diagnostic, from, to) => {
      if (diagnostic === problem) span = { from, to };
    });
    return span;
  }

  touching(span: Span): Problem[] {
    const found: Problem[] = [];
    forEachDiagnostic(this.editor.view.state, (diagnostic, from, to) => {
      if (from <= span.to && span.from <= to) found.push(diagnostic as Problem);
    });
    return found;
  }

  #show(problems: readonly Problem[] | undefined): void {
    const { view } = this.editor;
    view.dispatch(setDiagnostics(view.state, problems ?? []));
    this.all.set(problems);
  }

  #toProblem(original: lsp.Diagnostic): Problem {
    const message = typeof original.message === 'string' ? original.message : original.message.value;
    const apply = (): void => {
      this.offerFixes(problem);
    };
    const problem: Problem = {
      ...toSpan(this.editor.view.state.doc, original.range),
      original,
      message,
      line: original.range.start.line + 1,
      severity: SEVERITIES[(original.severity ?? 1) - 1] ?? 'error',
      markClass: original.tags?.includes(UNNECESSARY) ? 'unnecessary' : undefined,
      actions: [{ name: 'Quick fix…', apply }],
      renderMessage() {
        const element = document.createElement('span');
        render(<Message text={message} />, element);
        return element;
      },
    };
    return problem;
  }
}

/** Whether it says no more than what kind of automaton is to come. */
export function isBlank({ name, doc }: Served): boolean {
  if (!LANGUAGES.includes(endingOf(name))) return doc.length === 0;
  for (const line of doc.iterLines()) if (!BLANK_LINE.test(line)) return false;
  return true;
}

function byGravity(one: Problem, other: Problem): number {
  return SEVERITIES.indexOf(one.severity) - SEVERITIES.indexOf(other.severity) || one.from - other.from;
}
