/** Which program is the native server, and whether it runs. */
import { execFile, type ExecFileException } from 'node:child_process';
import { homedir } from 'node:os';
import path from 'node:path';
import { type LogOutputChannel, workspace } from 'vscode';
import { type NativeProgram, SERVER_PATH_SETTING } from './program.ts';

// Generous, because a virus scanner may hold a program's first run.
const PROBE_SECONDS = 30;

export function findNative(extensionPath: string, hasOwn: boolean, log: LogOutputChannel): NativeProgram | undefined {
  const configured = configuredCommand(log);
  const isBundled = configured === undefined;
  if (isBundled && !hasOwn) return undefined;
  const command = configured ?? path.join(extensionPath, 'server', process.platform === 'win32' ? 'nerode.exe' : 'nerode');
  // Never the workspace: Windows looks for a bare name here before it searches the PATH.
  const cwd = extensionPath;
  return {
    command,
    isBundled,
    remedy: isBundled
      ? `Install the extension built for ${process.platform}-${process.arch}, or set ${SERVER_PATH_SETTING}.`
      : `Correct ${SERVER_PATH_SETTING}, or clear it to use the server inside the extension.`,
    async launch() {
      log.info(`Starting ${await probe(command, cwd)} from ${command}`);
      const { runProcess } = await import('./native-run.ts');
      return runProcess(command, cwd, log);
    },
  };
}

function configuredCommand(log: LogOutputChannel): string | undefined {
  // The manifest restricts this setting, so VS Code leaves out an untrusted workspace's value.
  const setting = workspace.getConfiguration().get(SERVER_PATH_SETTING);
  const value = typeof setting === 'string' ? setting.trim() : '';
  if (value === '') return undefined;
  if (/^~[/\\]/.test(value)) return path.join(homedir(), value.slice(2));
  if (path.isAbsolute(value) || path.basename(value) === value) return value;

  // Even the user's own relative path would name a program that the workspace supplies.
  const folder = workspace.isTrusted ? workspace.workspaceFolders?.[0] : undefined;
  if (folder?.uri.scheme === 'file') return path.resolve(folder.uri.fsPath, value);
  log.warn(`Ignoring ${SERVER_PATH_SETTING}: the relative path "${value}" needs a trusted workspace folder on disk.`);
  return undefined;
}

/**
 * Resolves to the program's name and version, or rejects with the reason why it is no server.
 * The language client would only report a broken pipe, several times over.
 */
function probe(command: string, cwd: string): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(command, ['--version'], { cwd, timeout: PROBE_SECONDS * 1000 }, (error, stdout, stderr) => {
      if (error) reject(new Error(describeFailure(error, stderr)));
      else if (stdout.startsWith('nerode ')) resolve(stdout.trim());
      else reject(new Error('it is another program than nerode'));
    });
  });
}

function describeFailure(error: ExecFileException, stderr: string): string {
  if (error.code === 'ENOENT') return 'there is no such program';
  if (error.code === 'EACCES') return 'it is not an executable file';
  if (error.killed) return `it gave no answer in ${PROBE_SECONDS} seconds`;
  const complaint = stderr.trim().split('\n', 1)[0];
  return `it failed with ${error.signal ?? `code ${String(error.code)}`}${complaint ? ` (${complaint})` : ''}`;
}
