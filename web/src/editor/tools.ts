/** All that the server adds to the editor, with its keys. */
import { nextDiagnostic, previousDiagnostic } from '@codemirror/lint';
import { closeHoverTooltips, type KeyBinding, keymap, tooltips } from '@codemirror/view';
import type { Link } from '../../../vscode-extension/src/panel/link.ts';
import { attempt } from '../notices.ts';
import { Annotations } from './annotations.ts';
import { completion } from './completion.ts';
import type { Editor } from './editor.ts';
import { Hovers } from './hover.tsx';
import { type Problem, Problems } from './problems.tsx';
import { format, offerFixes, offerOwnFixes, rename } from './rewrites.ts';

export interface Tool {
  readonly label: string;
  /** As CodeMirror spells it. */
  readonly key: string;
  readonly run: () => void;
}

export class Tools {
  readonly problems: Problems;
  readonly annotations: Annotations;
  /** Each has a button too. */
  readonly all: readonly Tool[];

  constructor(
    readonly editor: Editor,
    showWitness: (link: Link) => void,
  ) {
    const problems = new Problems(editor, this.fix.bind(this));
    const hovers = new Hovers(editor, problems, showWitness);
    this.problems = problems;
    this.annotations = new Annotations(editor);
    const tool = (label: string, key: string, work: () => Promise<void>): Tool => ({
      label,
      key,
      run() {
        attempt(work());
      },
    });
    this.all = [
      tool('Fix', 'Mod-.', () => offerFixes(editor, problems, editor.view.state.selection.main)),
      tool('Explain', 'F1', () => hovers.explainCursor()),
      tool('Rename', 'F2', () => rename(editor)),
      tool('Format', 'Shift-Alt-f', () => format(editor)),
    ];
    editor.use(
      keymap.of([...this.all.map(toBinding), { key: 'F8', run: nextDiagnostic, shift: previousDiagnostic }]),
      // So that they can reach over the diagram.
      tooltips({ parent: document.body }),
      hovers.extension,
      completion(editor.checker),
      this.annotations.extension,
    );
  }

  fix(problem: Problem): void {
    const span = this.problems.spanOf(problem);
    if (!span) return;
    this.editor.view.dispatch({ effects: closeHoverTooltips });
    attempt(offerOwnFixes(this.editor, problem, span));
  }
}

function toBinding({ key, run }: Tool): KeyBinding {
  return {
    key,
    run() {
      run();
      return true;
    },
  };
}
