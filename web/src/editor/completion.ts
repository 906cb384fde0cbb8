import { acceptCompletion, autocompletion, type Completion, type CompletionSource } from '@codemirror/autocomplete';
import type { Extension, Text } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import type { CompletionItem, CompletionList, TextEdit } from 'vscode-languageserver-protocol';
import type { Checker } from '../server/checker.ts';
import { toPosition, toSpan } from '../server/positions.ts';

export function completion(checker: Checker): Extension {
  const source: CompletionSource = async (context) => {
    const { doc } = context.state;
    if (doc !== checker.served.doc || (!context.explicit && !context.matchBefore(/[\p{L}\p{N}_]/u))) return null;
    const question = { position: toPosition(doc, context.pos) };
    const list = await checker.aboutText<CompletionList>('completion', question).catch(() => undefined);
    const [first] = list?.items ?? [];
    if (!list || !first) return null;
    const { from } = toSpan(doc, (first.textEdit as TextEdit).range);
    return { from, options: list.items.map((item) => toOption(item, doc)) };
  };
  return [
    // Enter ends a row, so it takes only an entry that someone has chosen.
    autocompletion({ override: [source], selectOnOpen: false, icons: false }),
    keymap.of([{ key: 'Tab', run: acceptCompletion }]),
  ];
}

function toOption({ label, filterText, sortText, detail, textEdit }: CompletionItem, doc: Text): Completion {
  const { range, newText } = textEdit as TextEdit;
  return {
    label: filterText ?? label,
    displayLabel: label,
    sortText,
    detail,
    apply(view) {
      if (view.state.doc !== doc) return;
      const { from, to } = toSpan(doc, range);
      const selection = { anchor: from + newText.length };
      view.dispatch({ changes: { from, to, insert: newText }, selection, userEvent: 'input.complete' });
    },
  };
}
