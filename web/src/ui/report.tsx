/** Under the text: how the file stands, and its problems. */
import type { JSX } from 'preact';
import { count, Message } from '../../../vscode-extension/webview/text.tsx';
import type { Score } from '../editor/annotations.ts';
import { isBlank, type Problem } from '../editor/problems.tsx';
import type { Tools } from '../editor/tools.ts';
import { useValue } from '../value.ts';
import { Icon } from './icon.tsx';

export function Report({ tools }: { tools: Tools }): JSX.Element {
  const { editor, problems } = tools;
  const all = useValue(problems.all);
  const state = useValue(editor.checker.state);
  const score = useValue(tools.annotations.score);
  const go = (problem: Problem, wantsFix: boolean): void => {
    const span = problems.spanOf(problem);
    if (!span) return;
    editor.reveal(span, !wantsFix);
    if (wantsFix) tools.fix(problem);
  };
  const running = all?.length === 0 && isBlank(editor.checker.served) ? 'Nothing to check yet' : summaryOf(all, score);
  const standing = { loading: 'Loading the checker…', stopped: 'The checker has stopped', running }[state];
  return (
    <section class="report" aria-label="Problems">
      <header>
        <p class="standing" role="status">
          {standing}
        </p>
        <ScoreBadge score={score} />
      </header>
      <ul>
        {all?.map((problem) => (
          <li class={problem.severity}>
            <button
              type="button"
              class="problem"
              onClick={() => {
                go(problem, false);
              }}
            >
              <span class="severity" role="img" aria-label={problem.severity}>
                <Icon name={problem.severity === 'hint' ? 'info' : problem.severity} />
              </span>
              <span>
                <Message text={problem.message} /> <span class="muted line">line {problem.line}</span>
              </span>
            </button>
            <button
              type="button"
              class="fix"
              aria-label={`Fix the problem on line ${problem.line}`}
              onClick={() => {
                go(problem, true);
              }}
            >
              Fix…
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

function summaryOf(problems: readonly Problem[] | undefined, score: Score | undefined): string {
  if (!problems) return 'Checking…';
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const warnings = problems.filter(({ severity }) => severity === 'warning').length;
  const numbers = { error: errors, warning: warnings, remark: problems.length - errors - warnings };
  const parts = Object.entries(numbers).flatMap(([noun, number]) => (number > 0 ? count(number, noun) : []));
  return parts.join(', ') || (score?.hasAutomaton === false ? 'No automaton was found in this file' : 'No problems');
}

function ScoreBadge({ score }: { score: Score | undefined }): JSX.Element {
  if (!score?.total) return <span class="score" role="status" />;
  const { holding, unchecked, total, isPartial } = score;
  const isOpen = isPartial || unchecked > 0;
  const verdict = holding + unchecked < total ? 'fails' : isOpen ? 'unchecked' : 'holds';
  return (
    <span class={`score ${verdict}`} role="status">
      {tallyOf(score)}
    </span>
  );
}

function tallyOf({ holding, unchecked, total, isPartial }: Score): string {
  const assertions = `${isPartial ? 'the first ' : ''}${count(total, 'assertion')}`;
  if (unchecked === total) return `${assertions} not checked`;
  const tally = `${holding} of ${assertions} ${holding === 1 || total === 1 ? 'holds' : 'hold'}`;
  return unchecked > 0 ? `${tally}, ${unchecked} not checked` : tally;
}
