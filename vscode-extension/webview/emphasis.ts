/** What a view asks the diagram to bring out. */
import type { Diagram, Pair, Step } from '../src/protocol.ts';

/** One step for each run that is shown, or for each state that is picked. There are at most two. */
export type Emphasis = readonly (Pick<Step, 'states' | 'edges'> | undefined)[];

export const TONES = ['first', 'second'] as const;

export function picked(places: readonly (string | null)[]): Emphasis {
  return places.map((place) => (place === null ? undefined : { states: [place], edges: [] }));
}

export function tonesOfState(emphasis: Emphasis, name: string): string[] {
  return TONES.filter((_, index) => emphasis[index]?.states.includes(name));
}

export function tonesOfEdge(emphasis: Emphasis, [from, to]: Pair): string[] {
  return TONES.filter((_, index) => emphasis[index]?.edges.some((edge) => edge[0] === from && edge[1] === to));
}

/** The name in the quotient of each of the diagram's states, as the server gave it. */
export function quotientNames(diagram: Diagram): (name: string) => string {
  const names = new Map(diagram.states.map((state) => [state.name, state.class?.representative]));
  return (name) => names.get(name) ?? name;
}

export function renamed(emphasis: Emphasis, rename: (name: string) => string): Emphasis {
  return emphasis.map(
    (step) =>
      step && { states: step.states.map(rename), edges: step.edges.map(([from, to]) => [rename(from), rename(to)]) },
  );
}
