/** The subset construction, row by row. Step 0 finds the start, and step k fills the k-th row. */
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { SubsetCell, SubsetRow, SubsetTable } from '../../src/protocol.ts';
import { Hint, Stepper } from '../controls.tsx';
import { useAnswer, useSaved } from '../host.ts';
import { count, setOf, shorten, Word } from '../text.tsx';
import type { Context, View } from './view.ts';

/** Of a set in a sentence. A cell has room for fewer. */
const MOST_NAMES = 40;

export function useSubsets({ file, diagram, isShown }: Context): View {
  const { result: table, refusal } = useAnswer(file, 'subsets', isShown && diagram?.kind === 'nfa' ? {} : null);
  const [wantedStep, setStep] = useSaved('subsetRow', 0);
  const [wantedColumn, setColumn] = useSaved('subsetColumn', 0);

  const start = table?.rows[0];
  if (!table || !start) return { content: refusal && <Hint>{refusal}</Hint>, emphasis: [] };

  const last = table.rows.length;
  const step = Math.min(wantedStep, last);
  const column = Math.min(wantedColumn, table.symbols.length - 1);
  const row = table.rows[step - 1];
  const cell = row?.cells[column];
  const select = (toStep: number, toColumn: number): void => {
    setStep(toStep);
    setColumn(toColumn);
  };
  const content = (
    <div class="marking">
      <Table table={table} step={step} column={column} select={select} />
      <div class="commentary">
        <Stepper noun="row" at={step} last={last} go={setStep} />
        <p class="summary" role="status">
          {row ? progress(table, row, step) : beginning(table, start)}
        </p>
        {row && cell && <Reason table={table} row={row} cell={cell} symbol={table.symbols[column] ?? ''} />}
      </div>
    </div>
  );
  const from = { states: (row ?? start).states, edges: [] };
  return { content, emphasis: [from, cell && { states: targetOf(table, cell), edges: cell.edges }] };
}

function targetOf(table: SubsetTable, cell: SubsetCell): readonly string[] {
  return cell.target === null ? [] : (table.rows[cell.target]?.states ?? []);
}

function spellSet(states: readonly string[], most = MOST_NAMES): string {
  return states.length === 0 ? '∅' : setOf(states, states.length, most);
}

function beginning(table: SubsetTable, start: SubsetRow): string {
  const closed = spellSet(start.states);
  return start.states.length === table.starts.length
    ? `The start is ${closed}.`
    : `The start is the ε-closure of ${spellSet(table.starts)}, which is ${closed}.`;
}

function progress(table: SubsetTable, row: SubsetRow, step: number): string {
  const added = row.cells.filter((cell) => cell.is_new).length;
  const finds = `Row ${step} finds ${added === 0 ? 'no new subset' : count(added, 'new subset')}.`;
  return step === table.rows.length ? `${finds} Every row is filled: the DFA has ${count(step, 'state')}.` : finds;
}

interface ReasonProps {
  readonly table: SubsetTable;
  readonly row: SubsetRow;
  readonly cell: SubsetCell;
  readonly symbol: string;
}

function Reason({ table, row, cell, symbol }: ReasonProps): JSX.Element {
  const target = targetOf(table, cell);
  const verdict = cell.target === null ? 'The DFA has no transition.' : cell.is_new && 'That subset is new.';
  return (
    <p class="reason" role="status">
      On <Word of={[symbol]} />, <bdi>{spellSet(row.states)}</bdi> goes to <bdi>{spellSet(cell.moved)}</bdi>
      {target.length > cell.moved.length && (
        <>
          , whose ε-closure is <bdi>{spellSet(target)}</bdi>
        </>
      )}
      . {verdict}
    </p>
  );
}

interface TableProps {
  readonly table: SubsetTable;
  readonly step: number;
  readonly column: number;
  readonly select: (step: number, column: number) => void;
}

function Table({ table, step, column, select }: TableProps): JSX.Element {
  const current = useRef<HTMLTableRowElement>(null);
  useEffect(() => {
    current.current?.scrollIntoView({ block: 'nearest' });
  }, [step]);
  const known = table.rows.slice(0, table.rows[step - 1]?.found ?? 1);
  const filled = (cell: SubsetCell, index: number, at: number): JSX.Element => (
    <td class={index + 1 === step && cell.is_new ? 'new' : 'marked'}>
      <button
        type="button"
        aria-pressed={index + 1 === step && at === column}
        tabindex={index + 1 === step ? 0 : -1}
        onClick={() => {
          select(index + 1, at);
        }}
      >
        <bdi>{spellSet(targetOf(table, cell), 6)}</bdi>
      </button>
    </td>
  );
  return (
    <div class="triangle subsets">
      <table aria-label="Subset table">
        <thead>
          <tr>
            <th scope="col">Subset</th>
            {table.symbols.map((symbol) => (
              <th scope="col">
                <bdi>{shorten(symbol)}</bdi>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {known.map((row, index) => (
            <tr ref={index + 1 === step ? current : null}>
              <th scope="row" class={index + 1 === step ? 'chosen' : undefined}>
                {index === 0 && <span title="start">→ </span>}
                {row.accepting && <span title="accepting">* </span>}
                <bdi>{spellSet(row.states, 6)}</bdi>
              </th>
              {row.cells.map((cell, at) => (index < step ? filled(cell, index, at) : <td class="open" />))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
