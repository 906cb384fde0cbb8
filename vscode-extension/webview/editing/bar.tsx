/** The line above the canvas: the selection's buttons, or what to do next. Its height is fixed, so nothing shifts. */
import type { ComponentChildren, JSX } from 'preact';
import type { Kind } from '../../src/protocol.ts';
import { Button, isTouch } from '../controls.tsx';
import { Name } from '../text.tsx';
import type { Viewport } from '../use-camera.ts';
import { actionsOf } from './actions.ts';
import type { Aiming, Editor, Typing } from './editor.ts';

interface Props {
  readonly editor: Editor;
  readonly viewport: Viewport;
  readonly convert: (() => void) | undefined;
  readonly focusCanvas: () => void;
}

export function adviceOn(task: Aiming | Typing, kind: Kind | undefined): string {
  if (task.type === 'typing') {
    if (task.isOutput) return 'Type the output, then Enter. Nothing is the empty output.';
    if ('state' in task.item) return 'Type a name, then Enter.';
    if (kind === 'mealy') return 'Type input / output, then Enter. Part several with ;';
    return `Type symbols such as a, b or 0-9, then Enter.${kind === 'moore' ? '' : ' eps is ε.'}`;
  }
  if (task.aim.type === 'merge' && task.point) return 'Drop it on an equivalent state to merge the two.';
  const goal = task.aim.type === 'merge' ? 'the state to merge with' : 'where the arrow ends';
  return task.point || isTouch() ? `Choose ${goal}.` : `Choose ${goal}: click, or arrows and Enter.`;
}

export function Bar({ editor, viewport, convert, focusCanvas }: Props): JSX.Element {
  const { scene, selection, task } = editor;
  const bar = (content: ComponentChildren): JSX.Element => (
    <div class={scene && scene.read_only !== null ? 'bar read-only' : 'bar'} role="group" aria-label="Drawing">
      {content}
    </div>
  );
  const advice = (text: string): JSX.Element => (
    <span class="advice" title={text}>
      {text}
    </span>
  );
  if (!scene) return bar(null);
  if (scene.read_only !== null) {
    return bar(
      <>
        {advice(scene.read_only)}
        {convert && (
          <Button look="plain" onClick={convert}>
            Convert a copy
          </Button>
        )}
      </>,
    );
  }
  if (task) return bar(advice(adviceOn(task, scene.diagram.kind)));

  const buttons = actionsOf(editor, viewport).map(
    ({ label, keys: [key], isOn, run }) =>
      label && (
        <button
          key={label}
          type="button"
          class="plain"
          title={`${label} (${key.length === 1 ? key.toUpperCase() : key})`}
          aria-keyshortcuts={key}
          aria-pressed={isOn}
          onClick={() => {
            focusCanvas();
            run();
          }}
        >
          {label}
        </button>
      ),
  );
  if (!selection) {
    return bar(
      <>
        {buttons}
        {scene.shapes.length > 0 && advice('Drag from a state’s rim for an arrow.')}
      </>,
    );
  }
  return bar(
    <>
      <span class="subject">
        {'state' in selection ? (
          <Name of={selection.state} />
        ) : (
          <>
            <Name of={selection.from} /> → <Name of={selection.to} />
          </>
        )}
      </span>
      {buttons}
      {editor.awaitsName && advice('Type to name it.')}
    </>,
  );
}
