import type { JSX } from 'preact';

interface Props {
  /** Each key, and what it does. */
  readonly keys: readonly (readonly string[])[];
  readonly name?: string;
}

export function KeyList({ keys, name }: Props): JSX.Element {
  return (
    <dl class={name}>
      {keys.map(([key, effect]) => (
        <>
          <dt>
            <kbd>{key}</kbd>
          </dt>
          <dd>{effect}</dd>
        </>
      ))}
    </dl>
  );
}
