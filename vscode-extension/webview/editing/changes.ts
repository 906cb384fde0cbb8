/** Changes go to the file one at a time, each against the version that the one before has left. */
import { useRef, useState } from 'preact/hooks';
import type { Change, Changed, Subject } from '../../src/panel/messages.ts';
import type { Gesture } from '../../src/protocol.ts';
import { type Reply, request } from '../host.ts';

export interface Changes {
  readonly isBusy: boolean;
  /** The document's version after the last change. */
  readonly version: number;
  /** `onReply` runs while it is still busy. */
  readonly send: (change: Change, onReply: (reply: Reply<Changed>) => void) => void;
}

/** What one of our own gestures has made of a version. */
interface Step {
  readonly version: number;
  readonly rename: (name: string) => string;
}

const MOST_STEPS_KEPT = 100;

export function useChanges(subject: Subject): Changes {
  const queue = useRef({ last: Promise.resolve(), length: 0, version: 0, steps: new Map<number, Step>() }).current;
  const [, rerender] = useState({});

  const send: Changes['send'] = (made, onReply) => {
    queue.length++;
    rerender({});
    queue.last = queue.last.then(async () => {
      const change = made.type === 'gesture' ? rebased(made, queue.steps) : made;
      const reply = await request<Changed>({ type: 'change', subject, change });
      const { result } = reply;
      if (result?.outcome === 'done') {
        queue.version = result.version;
        if (change.type === 'gesture' && result.version > change.version) {
          queue.steps.set(change.version, { version: result.version, rename: renaming(change.gesture, result.state) });
          queue.steps.delete(change.version - MOST_STEPS_KEPT);
        }
      }
      onReply(reply);
      queue.length--;
      rerender({});
    });
  };
  return { isBusy: queue.length > 0, version: queue.version, send };
}

/** Only our own gestures are followed. After any other edit the version stays stale, and is refused. */
function rebased(change: Change & { type: 'gesture' }, steps: ReadonlyMap<number, Step>): Change {
  let { version, gesture } = change;
  for (let step = steps.get(version); step; step = steps.get(version)) {
    version = step.version;
    gesture = withNames(gesture, step.rename);
  }
  return { type: 'gesture', version, gesture };
}

function renaming(gesture: Gesture, survivor: string | null): Step['rename'] {
  const old = gesture.type === 'rename' ? [gesture.state] : gesture.type === 'merge' ? [gesture.state, gesture.into] : [];
  return (name) => (old.includes(name) ? (survivor ?? name) : name);
}

function withNames(gesture: Gesture, rename: Step['rename']): Gesture {
  if (gesture.type === 'move') {
    return { ...gesture, positions: gesture.positions.map((placed) => ({ ...placed, state: rename(placed.state) })) };
  }
  if (gesture.type === 'merge') return { ...gesture, state: rename(gesture.state), into: rename(gesture.into) };
  if (gesture.type === 'redirect') {
    return { ...gesture, from: rename(gesture.from), to: rename(gesture.to), target: rename(gesture.target) };
  }
  if ('from' in gesture) return { ...gesture, from: rename(gesture.from), to: rename(gesture.to) };
  return 'state' in gesture ? { ...gesture, state: rename(gesture.state) } : gesture;
}
