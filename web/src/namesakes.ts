/** Warns where an assertion names a file, and a newer one that came with that name has had to take another. */
import type { Desk } from './desk.ts';
import type { Kept } from './files/library.ts';
import { referencesIn } from './files/references.ts';
import { dismiss, type Notice, say } from './notices.ts';

interface Clash {
  readonly warning: string;
  /** The files that got another name, and those whose assertions may mean them. */
  readonly concerned: readonly Kept[];
}

/** By their text, since the file was shown. One that has been dismissed is not said again meanwhile. */
const said = new Map<string, Notice>();

export function watchNamesakes(desk: Desk): void {
  const check = (): void => {
    const file = desk.file.now;
    // This runs on each save, and most files need no look at the others.
    if (file && (said.size > 0 || file.takenName !== undefined || referencesIn(file.text).length > 0)) warnOfNamesakes(desk, [file]);
  };
  desk.editor.loaded.listen(() => {
    said.clear();
  });
  desk.file.listen(check);
  desk.library.changed.listen((id) => {
    if (id !== desk.file.now?.id) check();
  });
}

/** Also takes back the warnings that are no longer true. */
export function warnOfNamesakes(desk: Desk, about: readonly Kept[]): void {
  const clashes = clashesAmong(desk.library.list());
  for (const [text, notice] of said) {
    if (clashes.some(({ warning }) => warning === text)) continue;
    dismiss(notice);
    said.delete(text);
  }
  const ids = new Set(about.map(({ id }) => id));
  for (const { warning, concerned } of clashes) {
    if (!said.has(warning) && concerned.some(({ id }) => ids.has(id))) said.set(warning, say('warning', warning));
  }
}

function clashesAmong(files: readonly Kept[]): Clash[] {
  const takenNames = new Set(files.map(({ takenName }) => takenName));
  const references = new Map(files.map((file) => [file, referencesIn(file.text)]));
  return files.flatMap(({ name }) => {
    if (!takenNames.has(name)) return [];
    const naming = files.filter((file) => references.get(file)?.includes(name));
    if (naming.length === 0) return [];
    const newer = files.filter(({ takenName }) => takenName === name);
    const warning =
      `In ${namesOf(naming)}, \`assert equivalent\` checks against your earlier ${name}, not against ${namesOf(newer)}, ` +
      'which came later under that name. To change that, rename the files or edit the assertion.';
    return { warning, concerned: [...naming, ...newer] };
  });
}

/** In an order that saving does not change. */
function namesOf(files: readonly Kept[]): string {
  return new Intl.ListFormat('en').format(files.map(({ name }) => name).sort());
}
