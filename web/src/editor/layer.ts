import { RangeSet, type RangeValue, StateEffect, StateField, type TransactionSpec, type Range } from '@codemirror/state';

/** Marks from the server. Edits carry them along until the next ones come. */
export class Layer<T extends RangeValue> {
  readonly #replace = StateEffect.define<RangeSet<T>>();
  readonly field = StateField.define<RangeSet<T>>({
    create: () => RangeSet.of<T>([]),
    update: (marks, { changes, effects }) => {
      for (const effect of effects) if (effect.is(this.#replace)) return effect.value;
      return marks.map(changes);
    },
  });

  set(marks: readonly Range<T>[]): TransactionSpec {
    return { effects: this.#replace.of(RangeSet.of(marks, true)) };
  }
}
