/** What the page has to say. Good news goes by itself, and the rest stays until it is dismissed. */
import { messageOf } from '../../vscode-extension/src/notifications.ts';
import { Value } from './value.ts';

const MOST_NOTICES = 3;
const NEWS_MS = 8000;

export interface Notice {
  readonly kind: 'news' | 'warning' | 'error';
  readonly text: string;
  readonly action?: { readonly label: string; readonly run: () => void };
}

export const notices = new Value<readonly Notice[]>([]);

export function say(kind: Notice['kind'], text: string, action?: Notice['action']): Notice {
  const notice = { kind, text, action };
  const others = notices.now.filter((other) => other.text !== text);
  notices.set([...others, notice].slice(-MOST_NOTICES));
  if (kind === 'news' && !action) setTimeout(dismiss, NEWS_MS, notice);
  return notice;
}

export function dismiss(notice: Notice | undefined): void {
  notices.set(notices.now.filter((other) => other !== notice));
}

/** For work that someone has asked for, and whose failure they must hear of. */
export function attempt(work: Promise<unknown>): void {
  work.catch((error: unknown) => say('error', messageOf(error)));
}
