/** Sends a canvas's gestures, and keeps what there is to say about them. */
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Change } from '../../src/panel/messages.ts';
import type { Gesture, Pair, Resolution } from '../../src/protocol.ts';
import { hasOutputs } from '../kinds.ts';
import type { Scene } from '../scene.ts';
import type { Viewport } from '../use-camera.ts';
import type { LivePicture } from '../use-picture.ts';
import type { Changes } from './changes.ts';
import { reportOf } from './report.ts';

/** What a canvas needs to change the file. The quotient's has none. */
export interface Desk {
  readonly changes: Changes;
  readonly live: LivePicture;
  readonly compare: (pair: Pair) => void;
  /** "Hide dead" then leaves these states in, until it is switched again. */
  readonly keepShown: (states: readonly string[]) => void;
  /** Undefined while the file has errors. */
  readonly convert: (() => void) | undefined;
}

export interface Offer {
  readonly label: string;
  readonly take: () => void;
}

export interface Notice {
  readonly message: string;
  readonly offers: readonly Offer[];
}

interface Sequel {
  /** It gets the new, renamed or surviving state, and the document's version. */
  readonly onDone?: (state: string | null, version: number) => void;
  /** For after a refusal. */
  readonly retry?: Offer;
}

export interface Pen {
  /** Whether the picture shows all that was sent. */
  readonly isSettled: boolean;
  readonly notices: readonly Notice[];
  readonly announcement: string;
  readonly announce: (text: string) => void;
  readonly notify: (notice: Notice) => void;
  /** Without one, all of them. */
  readonly dismiss: (notice?: Notice) => void;
  /** If not, it says why. */
  readonly mayDraw: () => boolean;
  readonly draw: (gesture: Gesture, sequel?: Sequel) => void;
  readonly send: (change: Exclude<Change, { type: 'gesture' }>) => void;
}

const REPORTS = { undo: 'Undo.', redo: 'Redo.', save: 'Saved.', fix: 'Quick fix.' };

export function usePen(scene: Scene | undefined, desk: Desk | undefined, viewport: Viewport): Pen {
  const [notices, setNotices] = useState<readonly Notice[]>([]);
  const [announcement, announce] = useState('');
  const notify = (notice: Notice): void => {
    setNotices((others) => [...others.filter(({ message }) => message !== notice.message), notice]);
  };
  const dismiss = (notice?: Notice): void => {
    setNotices((all) => (notice ? all.filter((other) => other !== notice) : []));
  };

  // A version is waited for once, since a document that is opened again counts from the start.
  const reached = useRef(0);
  const awaited = desk?.changes.version ?? 0;
  if (!scene || scene.version >= awaited) reached.current = awaited;
  const isSettled = !desk || (!desk.changes.isBusy && !desk.live.isBusy && reached.current === awaited);

  const readOnly = scene?.read_only ?? null;
  useLayoutEffect(dismiss, [readOnly]);
  const mayDraw = (): boolean => {
    if (readOnly !== null) {
      notify({ message: readOnly, offers: desk?.convert ? [{ label: 'Convert a copy', take: desk.convert }] : [] });
    }
    return scene !== undefined && readOnly === null;
  };

  const submit = (version: number, gesture: Gesture, sequel: Sequel): void => {
    desk?.changes.send({ type: 'gesture', version, gesture }, ({ result, refusal }) => {
      if (!result) notify({ message: refusal ?? 'nothing was changed', offers: sequel.retry ? [sequel.retry] : [] });
      else if (result.outcome === 'done') {
        announce(reportOf(gesture, result.state));
        // A gesture may leave states dead, and none is to vanish under the pointer.
        const shown = scene?.diagram.states.map(({ name }) => name) ?? [];
        desk.keepShown(result.state === null ? shown : [...shown, result.state]);
        sequel.onDone?.(result.state, result.version);
      } else if (result.outcome === 'distinct' && gesture.type === 'merge') {
        const take = (): void => {
          desk.compare([gesture.state, gesture.into]);
        };
        notify({ message: result.message, offers: [{ label: 'Step through the word', take }] });
      } else if (result.outcome === 'conflict' && 'resolution' in gesture) {
        const offer = (label: string, resolution: Resolution): Offer => ({
          label,
          take() {
            submit(version, { ...gesture, resolution }, sequel);
          },
        });
        const redirect = result.can_redirect ? [offer('Redirect', 'redirect')] : [];
        const branch = hasOutputs(scene?.diagram.kind) ? [] : [offer('Make an NFA', 'nfa')];
        notify({ message: result.message, offers: [...redirect, ...branch] });
      }
    });
  };

  return {
    isSettled,
    notices,
    announcement,
    announce,
    notify,
    dismiss,
    mayDraw,
    draw(gesture, sequel = {}) {
      if (!scene || !mayDraw()) return;
      dismiss();
      // From here on the camera stays, so that nothing slides away under the pointer.
      viewport.set(viewport.camera);
      submit(scene.version, gesture, sequel);
    },
    send(change) {
      dismiss();
      desk?.changes.send(change, ({ refusal }) => {
        if (refusal === undefined) announce(REPORTS[change.type]);
        else notify({ message: refusal, offers: [] });
      });
    },
  };
}
