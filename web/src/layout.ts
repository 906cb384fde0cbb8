/** Which of the two panes are shown. */
import { recall, remember } from './memory.ts';
import { Value } from './value.ts';

const LAYOUTS = ['text', 'both', 'diagram'] as const;
export type Layout = (typeof LAYOUTS)[number];

const isPhone = (): boolean => matchMedia('(max-width: 599px), (max-height: 479px)').matches;

const beforeReload = LAYOUTS.find((panes) => panes === recall('tab', 'layout'));

export const layout = new Value<Layout>(beforeReload ?? (isPhone() ? 'text' : 'both'));
layout.listen((panes) => {
  remember('tab', 'layout', panes);
});

export function bringForward(pane: 'text' | 'diagram'): void {
  if (layout.now !== pane && layout.now !== 'both') layout.set(isPhone() ? pane : 'both');
}
