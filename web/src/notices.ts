/** What the page has to say. Good news goes by itself, and the rest stays until it is dismissed or its file is left. */
import { messageOf } from '../../vscode-extension/src/notifications.ts';
import { Value } from './value.ts';

/** Past this, older news makes room. Warnings and errors never do. */
const MOST_NOTICES = 3;
const NEWS_MS = 8000;

export interface Notice {
  readonly kind: 'news' | 'warning' | 'error';
  readonly text: string;
  readonly about: 'file' | 'page';
  readonly action?: { readonly label: string; readonly run: () => void };
}

export const notices = new Value<readonly Notice[]>([]);

/** Of the file that is shown, or of an attempt to open one. */
export function say(kind: Notice['kind'], text: string, action?: Notice['action']): Notice {
  return post({ kind, text, action, about: 'file' });
}

/** It stays when another file is shown. */
export function sayOfPage(kind: Notice['kind'], text: string, action?: Notice['action']): Notice {
  return post({ kind, text, action, about: 'page' });
}

function post(notice: Notice): Notice {
  const others = notices.now.filter(({ text }) => text !== notice.text);
  const excess = Math.max(0, others.length + 1 - MOST_NOTICES);
  const evicted = others.filter(({ kind }) => kind === 'news').slice(0, excess);
  notices.set([...others.filter((other) => !evicted.includes(other)), notice]);
  if (notice.kind === 'news' && !notice.action) setTimeout(dismiss, NEWS_MS, notice);
  return notice;
}

export function dismissFileNotices(): void {
  notices.set(notices.now.filter(({ about }) => about !== 'file'));
}

export function dismiss(notice: Notice | undefined): void {
  notices.set(notices.now.filter((other) => other !== notice));
}

/** For work that someone has asked for, and whose failure they must hear of. */
export function attempt(work: Promise<unknown>): void {
  work.catch((error: unknown) => say('error', messageOf(error)));
}
