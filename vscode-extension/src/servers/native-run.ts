/** Joins the language client to the server's process. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { LogOutputChannel } from 'vscode';
import { StreamMessageReader, StreamMessageWriter } from 'vscode-languageclient/node';
import type { Run } from './program.ts';

/** A process that is told to exit, or has closed its output, gets this long to do so. */
const GRACE_MS = 1000;

export async function runProcess(command: string, cwd: string, log: LogOutputChannel): Promise<Run> {
  const child = spawn(command, ['lsp'], { cwd, windowsHide: true });
  await once(child, 'spawn');
  child.on('error', (error) => {
    log.error(error);
  });
  createInterface({ input: child.stderr }).on('line', (line) => {
    log.error(line);
  });
  const exit = new Promise<string>((resolve) => {
    child.once('exit', (code, signal) => {
      resolve(`it ended with ${signal ?? `code ${String(code)}`}`);
    });
  });
  return {
    editorProcessId: process.pid,
    reader: new StreamMessageReader(child.stdout),
    writer: new StreamMessageWriter(child.stdin),
    async end() {
      child.stdin.destroy();
      const deadline = setTimeout(() => child.kill('SIGKILL'), GRACE_MS);
      const cause = await exit;
      clearTimeout(deadline);
      return child.killed ? undefined : cause;
    },
  };
}
