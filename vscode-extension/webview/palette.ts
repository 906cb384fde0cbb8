/** A colour and a label for each class that has several members. The label alone is enough to tell them apart. */
import type { Diagram, NerodeClass } from '../src/protocol.ts';
import { shorten } from './text.tsx';

/** The style sheet mixes these with the theme's background. Each `paper` is that mix on white, for export. */
const COLOURS = [
  { hue: '#19c2c9', paper: '#c6f0f2' },
  { hue: '#9a6cf0', paper: '#e6dafb' },
  { hue: '#f5b014', paper: '#fdebc4' },
  { hue: '#e5569b', paper: '#f9d5e6' },
  { hue: '#2fbf71', paper: '#cbefdc' },
  { hue: '#f0673c', paper: '#fbd9ce' },
  { hue: '#3b9eff', paper: '#cee7ff' },
  { hue: '#9bc22b', paper: '#e6f0ca' },
] as const;
const LONGEST_LABEL = 8;

export interface Tint {
  readonly hue: string;
  readonly paper: string;
  readonly label: string;
}

/** By the name of the class's representative. */
export type Palette = ReadonlyMap<string, Tint>;

export function paletteOf(diagram: Diagram): Palette {
  const palette = new Map<string, Tint>();
  for (const { class: found } of diagram.states) {
    if (!found || found.size === 1 || palette.has(found.representative)) continue;
    palette.set(found.representative, {
      ...(COLOURS[palette.size % COLOURS.length] ?? COLOURS[0]),
      label: labelOf(found),
    });
  }
  return palette;
}

/** A long first word would not fit in a state, and cut short it might be another class's too. */
function labelOf({ label, representative }: NerodeClass): string {
  return label.length <= LONGEST_LABEL ? label : `≈ ${shorten(representative)}`;
}

export function tintOf(palette: Palette, found: NerodeClass | null): Tint | undefined {
  return found ? palette.get(found.representative) : undefined;
}
