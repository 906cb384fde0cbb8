import { useLayoutEffect, useState } from 'preact/hooks';

/** Tells its listeners of each event. */
export class Signal<T = void> {
  readonly #listeners = new Set<(event: T) => void>();

  listen(listener: (event: T) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  fire(event: T): void {
    for (const listener of this.#listeners) listener(event);
  }
}

/** Tells its listeners of each change. */
export class Value<T> extends Signal<T> {
  #now: T;

  constructor(initial: T) {
    super();
    this.#now = initial;
  }

  get now(): T {
    return this.#now;
  }

  set(next: T): void {
    if (next === this.#now) return;
    this.#now = next;
    this.fire(next);
  }
}

export function useValue<T>(value: Value<T>): T {
  const [, rerender] = useState({});
  useLayoutEffect(
    () =>
      value.listen(() => {
        rerender({});
      }),
    [value],
  );
  return value.now;
}
