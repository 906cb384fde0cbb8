/** Records the frames of the README's animation in the real editor. docs/development.md says how they are joined. */
import { after } from 'node:test';
import type { Point } from './harness/canvas.ts';
import { Canvas, editorTest, shutDown } from './harness/index.ts';

const POINTER = `url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='16' height='22'>\
<path d='M1 1v16l4-4 3 7 3-1.4-3-6.6h6z' fill='black' stroke='white'/></svg>")`;

after(shutDown);

editorTest('the frames of the animation', async (editor) => {
  const { page } = editor;
  await page.setViewportSize({ width: 1000, height: 560 });
  await editor.execute('workbench.action.closeSidebar');
  await editor.configure('nerode.inlayHints.enabled', false);
  await editor.configure('editor.wordWrap', 'on');
  await editor.open('ends-in-01.dfa', '');
  await editor.execute('nerode.showDiagram');
  const canvas = new Canvas(editor);
  await canvas.expectText('Double-click to add a state');

  let frames = 0;
  let at = await canvas.spot(0.4, 0.8);
  /** A frame's name ends in its milliseconds. A screenshot has no pointer, so one is drawn. */
  const record = async (milliseconds: number) => {
    await page.evaluate(
      ({ x, y, image }) => {
        const pointer = document.querySelector<HTMLElement>('#pointer') ?? document.createElement('div');
        pointer.id = 'pointer';
        pointer.style.cssText = `position: fixed; z-index: 9999; left: ${x}px; top: ${y}px; width: 16px; height: 22px;
          pointer-events: none; background: ${image}`;
        document.body.append(pointer);
      },
      { ...at, image: POINTER },
    );
    await editor.screenshot(`frames/${String(frames++).padStart(3, '0')}-${milliseconds}`);
  };
  const glide = async (to: Point, steps = 4) => {
    const from = at;
    for (let step = 1; step <= steps; step++) {
      at = { x: from.x + ((to.x - from.x) * step) / steps, y: from.y + ((to.y - from.y) * step) / steps };
      await page.mouse.move(at.x, at.y);
      await record(70);
    }
  };

  await record(1200);
  for (const [across, down] of [[0.2, 0.33], [0.5, 0.33], [0.8, 0.33]] as const) {
    await glide(await canvas.spot(across, down), 3);
    await canvas.doubleClick(at);
    await canvas.settle();
    await record(450);
  }
  await glide(await canvas.centre('q2'), 1);
  await canvas.press('Accepting');
  await canvas.keys('Escape');
  await canvas.settle();
  await record(600);
  for (const arrow of ['q0 0 q1', 'q1 1 q2', 'q0 1 q0', 'q1 0 q1', 'q2 0 q1', 'q2 1 q0']) {
    const [from = '', symbol = '', to = ''] = arrow.split(' ');
    await glide(await canvas.rim(from), 2);
    await page.mouse.down();
    await glide(await canvas.centre(to));
    await page.mouse.up();
    await canvas.keys(symbol);
    await record(400);
    await canvas.keys('Enter');
    await canvas.settle();
    await record(500);
  }
  await glide(await canvas.centre('q2'), 3);
  await page.mouse.down();
  await glide(await canvas.spot(0.62, 0.78), 7);
  await page.mouse.up();
  await canvas.settle();
  await glide(await canvas.spot(0.85, 0.85), 2);
  await record(3000);
});
