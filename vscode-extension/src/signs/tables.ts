/** A transition table marks a state, and its cells name its rows. */

type Table = readonly (readonly string[])[];

const MOST_ROWS = 2000;
const MOST_COLUMNS = 64;
const MARK_WORDS = /\b(?:start|starting|initial|init|accept|accepts|accepting|accepted|final)\b/gi;
const MARK_SIGN = /[>→⇒⟶➔➡*∗★⋆←+†✓✔↔±]|<-|&\w*(?:arr|gt|ast);|\\(?:to|ast|star|dagger|checkmark|gets|\w{0,20}arrow)\b/i;
/** `\start` or `\acc` may be the document's own name for a sign. */
const MARK_MACRO = /\\(?:start|init|acc|fin)/;

export function markdownTables(text: string): Table[] {
  const tables: string[][][] = [];
  let rows: string[][] = [];
  for (const line of text.split('\n')) {
    if (line.includes('|')) {
      if (rows.length === 0) tables.push(rows);
      const unquoted = line.replace(/^[\s>]+/, '').replace(/\*\*(?=[^*\s|])([^*|]{1,80})\*\*/g, '$1');
      if (/[^\s|:-]/.test(unquoted)) rows.push(unquoted.split('|'));
    } else if (rows.length > 0) rows = [];
  }
  return tables;
}

export function texTables(text: string): Table[] {
  const bodies = text.split(/\\begin ?\{(?:tabular[*x]?|array|longtable|tblr|NiceTabular)\}/).slice(1);
  return bodies.map((body) => {
    const code = (body.split('\\end', 1)[0] ?? '').replace(/(?<!\\)%.*/g, '');
    const rows = code.split(/\\\\|\\tabularnewline/);
    return rows.filter((row) => row.includes('&')).map((row) => row.split('&'));
  });
}

/** The letters and digits of each name in a cell, without its markup and marks. */
function namesIn(cell: string): string[] {
  const bare = cell.replace(/\\[a-zA-Z]+|<\/?\w+>|&\w+;/g, '').normalize('NFKD');
  const split = (text: string): string[] => text.replace(/[^\p{L}\p{N},]/gu, '').split(',').filter(Boolean);
  const unmarked = split(bare.replace(MARK_WORDS, ''));
  // A state may itself be called `start`.
  return unmarked.length > 0 ? unmarked : split(bare);
}

function hasMark(cell: string): boolean {
  return MARK_SIGN.test(cell.replace(/<\/?\w+>/g, '')) || MARK_MACRO.test(cell) || cell.search(MARK_WORDS) >= 0;
}

export function hasTransitionTable(whole: Table): boolean {
  const table = whole.slice(0, MOST_ROWS).map((row) => row.slice(0, MOST_COLUMNS));
  if (!table.some((row) => row.some(hasMark))) return false;
  const rows = table.slice(1).map((row) => row.map(namesIn));
  const isOnlyMark = (cell: string): boolean =>
    hasMark(cell) && namesIn(cell.replace(MARK_WORDS, '').replace(/\b(?:is|state)\b/gi, '')).length === 0;
  const hasMarkColumn = table.some((row) => row.some(isOnlyMark));
  const isMarked = (column: number): boolean => hasMarkColumn || table.some((row) => hasMark(row[column] ?? ''));
  // Columns of marks may stand before that of the names.
  return [0, 1, 2, 3].some((column) => isMarked(column) && namesItsRows(rows, column));
}

function namesItsRows(rows: readonly string[][][], column: number): boolean {
  const names = new Set(rows.flatMap((row) => row[column] ?? []));
  const labels = new Set(rows.map((row) => row[column]?.join()).filter(Boolean));
  // A column of yes and no repeats itself, and one of states does not.
  if (labels.size * 3 < rows.length * 2) return false;
  const leadsToRow = (row: string[][]): boolean =>
    row.slice(column + 1).some((cell) => cell.length > 0 && cell.every((name) => names.has(name)));
  const linked = rows.filter(leadsToRow).length;
  return linked > 0 && linked * 3 >= rows.length;
}
