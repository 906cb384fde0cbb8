/**
 * Runs the test files of this folder in one process, so that they share one browser.
 * Arguments choose files by name: `npm run test:web -- links`.
 */
import fs from 'node:fs';
import { after, describe } from 'node:test';
import { shutDown } from './harness/index.ts';

const wanted = process.argv.slice(2);
const topics = fs.readdirSync(import.meta.dirname).flatMap((file) => /^.+(?=\.test\.ts$)/.exec(file) ?? []);
const unknown = wanted.find((topic) => !topics.includes(topic));
if (unknown !== undefined) throw new Error(`There is no ${unknown}.test.ts. The topics: ${topics.join(', ')}`);

describe('The web page', async () => {
  after(shutDown);
  for (const topic of wanted.length > 0 ? wanted : topics) await import(`./${topic}.test.ts`);
});
