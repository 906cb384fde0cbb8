/** Tests in a real VS Code with the packaged extension installed. */
import { test } from 'node:test';
import { Editor } from './editor.ts';
import { Installation } from './installation.ts';
import { PATIENCE_MS } from './wait.ts';
import type { WindowOptions } from './window.ts';

export { Canvas } from './canvas.ts';
export type { Editor } from './editor.ts';
export { Panel } from './panel.ts';
export { example } from './paths.ts';
export { COPY_SCHEME, VIRTUAL_SCHEME } from './schemes.ts';
export { eventually } from './wait.ts';

type Body = (editor: Editor) => Promise<void>;

/** Set it to 2 for screenshots that are sharp enough for the manual. */
const SCALE = Number(process.env.NERODE_TEST_SCALE ?? 1);

let installation: Promise<Installation> | undefined;
let shared: Editor | undefined;
const running = new Set<Editor>();

/** A test in the window that the tests share. */
export function editorTest(name: string, body: Body): void {
  define(name, async () => {
    // Only a window that was reset goes on to the next test.
    const editor = shared ?? (await launch({}));
    shared = undefined;
    await attempt(name, editor, body);
    await editor.reset();
    shared = editor;
  });
}

/** A test in a window of its own, which costs a start-up. */
export function ownWindowTest(name: string, options: WindowOptions, body: Body): void {
  define(name, async () => {
    const editor = await launch(options);
    await attempt(name, editor, body);
    await close(editor);
  });
}

export async function shutDown(): Promise<void> {
  await Promise.all([...running].map(close));
  await (await installation)?.remove();
}

// The editors are in process groups of their own, which Ctrl+C does not reach.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void shutDown().finally(() => process.exit(1)));

function define(name: string, run: () => Promise<void>): void {
  // The first test may also have to install the editor.
  test(name, { timeout: 10 * PATIENCE_MS }, run);
}

async function launch(options: WindowOptions): Promise<Editor> {
  const installed = await (installation ??= Installation.create());
  const page = await installed.browser.newPage({ viewport: { width: 1280, height: 720 }, deviceScaleFactor: SCALE });
  const editor = new Editor(installed, page);
  running.add(editor);
  await attempt('start-up', editor, () => editor.start(options));
  return editor;
}

async function attempt(name: string, editor: Editor, body: Body): Promise<void> {
  try {
    await body(editor);
  } catch (error) {
    await editor.recordFailure(name).catch(console.error);
    await close(editor);
    throw error;
  }
}

async function close(editor: Editor): Promise<void> {
  if (running.delete(editor)) await editor.close();
}
