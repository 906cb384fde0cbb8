/** The line to the page's host, and what that keeps for the page across a reload. */
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { DiffRequest, FromDiffPage, ToDiffPage } from '../src/diff/messages.ts';
import type { Followed, FromPage, Handover, Request, Subject, ToPage } from '../src/panel/messages.ts';
import type { Answer, Method, Question } from '../src/protocol.ts';
import { frameHost, type Saved, vscodeHost } from './hosts.ts';

const host = vscodeHost() ?? frameHost();
let saved = host.getState() ?? {};

export function tell(message: FromPage | FromDiffPage): void {
  host.postMessage(message);
}

export function listen(listener: (message: ToPage | ToDiffPage) => void): () => void {
  const receive = (event: MessageEvent<ToPage | ToDiffPage>): void => {
    if (host.hasSent(event)) listener(event.data);
  };
  window.addEventListener('message', receive);
  return () => {
    window.removeEventListener('message', receive);
  };
}

/** How the automata that were shown before were laid out, the latest last. */
const earlier = new Map<string, Saved>();
const MOST_EARLIER = 20;

/** Forgets what was about another automaton: all but the choice of views, and its layout for when it is back. */
export function saveFor({ uri, automaton }: Subject, handover: Handover | undefined): void {
  const key = JSON.stringify([uri, automaton]);
  const lastKey = JSON.stringify([saved.uri, saved.automaton ?? 1]);
  if (key === lastKey && !handover) return;
  const last = { places: saved.places, 'camera of automaton': saved['camera of automaton'] };
  earlier.delete(lastKey);
  earlier.set(lastKey, last);
  for (const old of [...earlier.keys()].slice(0, -MOST_EARLIER)) earlier.delete(old);
  const layout = handover === 'renamed' ? last : handover === 'new' ? {} : earlier.get(key);
  saved = { ...layout, uri, automaton, view: saved.view, quotient: saved.quotient, 'hides dead': saved['hides dead'] };
  host.setState(saved);
}

/** `useState`, which outlives a reload. */
export function useSaved<T>(key: string, initial: T): [T, (value: T) => void] {
  const [value, setValue] = useState((saved[key] ?? initial) as T);
  const save = (next: T): void => {
    saved = { ...saved, [key]: next };
    host.setState(saved);
    setValue(next);
  };
  return [value, save];
}

export interface Reply<T> {
  readonly result?: T;
  /** Why the server gives no result. */
  readonly refusal?: string;
}

let lastId = 0;

export function request<T>(message: Request | DiffRequest): Promise<Reply<T>> {
  const id = ++lastId;
  return new Promise((resolve) => {
    const stop = listen((answer) => {
      if (answer.type !== 'answer' || answer.id !== id) return;
      stop();
      resolve({ result: answer.result as T | undefined, refusal: answer.refusal });
    });
    tell({ ...message, id });
  });
}

/**
 * The server's answer, kept up to date with the file. The last one stands until the next arrives, and while
 * errors leave no answer. One request is under way at a time, so that typing builds no queue.
 */
export function useAnswer<M extends Method>(file: Followed, method: M, question: Question<M> | null): Reply<Answer<M>> {
  const asked = JSON.stringify(question);
  // A picture of another neighbourhood is better than none. The run of another word is not.
  const isAlwaysKept = method === 'picture' || method === 'findings';
  const isBarred = file.error !== null && method !== 'findings';
  const [last, setLast] = useState<Reply<Answer<M>> & { asked?: string; revision?: string }>({});
  const pending = useRef<{ id: number; asked: string; revision: string } | null>(null);

  useLayoutEffect(
    () =>
      listen((message) => {
        const sent = pending.current;
        if (message.type !== 'answer' || message.id !== sent?.id) return;
        pending.current = null;
        const reply = { result: message.result as Answer<M> | undefined, refusal: message.refusal };
        const isOvertaken = !reply.result && !reply.refusal;
        setLast((before) =>
          isOvertaken && (isAlwaysKept || before.asked === sent.asked)
            ? { ...before, ...sent }
            : { ...reply, ...sent },
        );
      }),
    [],
  );
  useEffect(() => {
    const isCurrent = last.asked === asked && last.revision === file.revision;
    if (!question || isBarred || pending.current || isCurrent) return;
    pending.current = { id: ++lastId, asked, revision: file.revision };
    tell({ type: 'ask', id: lastId, subject: file, method, question });
  });

  if (!question) {
    // An answer that was not kept up to date must not reappear.
    if (last.asked !== undefined) setLast({});
    return {};
  }
  const isStranded = isBarred && last.asked !== asked && !isAlwaysKept;
  return isStranded ? { refusal: 'This waits until the file’s errors are fixed.' } : last;
}
