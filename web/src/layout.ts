/** Which of the two panes are shown. */
import { Value } from './value.ts';

export type Layout = 'text' | 'both' | 'diagram';

const isPhone = (): boolean => matchMedia('(max-width: 599px), (max-height: 479px)').matches;

export const layout = new Value<Layout>(isPhone() ? 'text' : 'both');

export function bringForward(pane: 'text' | 'diagram'): void {
  if (layout.now !== pane && layout.now !== 'both') layout.set(isPhone() ? pane : 'both');
}
