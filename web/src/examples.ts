export interface Example {
  readonly name: string;
  readonly text: string;
}

/** `scripts/site.ts` fills it in from `examples/`. */
declare const BUNDLED_EXAMPLES: readonly [Example, ...Example[]];

/** A first visit shows the first. */
export const EXAMPLES = BUNDLED_EXAMPLES;
