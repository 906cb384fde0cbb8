/** A transition table marks a state, and its cells name its rows. */

type Table = readonly (readonly string[])[];

const MOST_ROWS = 2000;
const MOST_COLUMNS = 64;
const MARK_WORDS = /\b(?:start|starting|initial|init|accept|accepts|accepting|accepted|final)\b/gi;
const MARK_SIGN = /[>→⇒⟶➔➡*∗★⋆←+†✓✔↔±]|<-|\(F\)|&\w*(?:arr|gt|ast);|\\(?:to|ast|star|dagger|checkmark|gets|\w{0,20}arrow)\b/i;
const INPUT_HEADING =
  /\b(?:inputs?|s[iíy]mbol[eos]?|reads?|on|event|letter|char|character|label|entrada|entrée|eingabe|zeichen)\b|вход|символ|输入/i;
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
  const marksColumns = (table[0] ?? []).some(hasMark);
  return isMatrix(table) || isList(table) || (marksColumns && isMatrix(transposed(table)));
}

/** Without the empty columns that a Markdown table's outer bars leave. */
function transposed(table: Table): Table {
  const columns = (table[0] ?? []).map((_, column) => table.map((row) => row[column] ?? ''));
  return columns.filter((cells) => cells.some((cell) => cell.trim() !== ''));
}

/** A row for each transition: sources repeat, and the targets are among them unless they are marked. */
function isList([header = [], ...body]: Table): boolean {
  const input = header.findIndex((heading) => INPUT_HEADING.test(heading));
  if (input < 0 || !body.some((row) => row.some(hasMark))) return false;
  const sources = new Set(body.flatMap((row) => row.slice(0, input).flatMap(namesIn)));
  const isTarget = (cell: string): boolean => hasMark(cell) || namesIn(cell).some((name) => sources.has(name));
  return body.filter((row) => row.slice(input + 1).some(isTarget)).length * 3 >= body.length;
}

/** A row for each state. */
function isMatrix(table: Table): boolean {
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
