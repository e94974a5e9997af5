import type { Failure, Preview, Rewrite, Stage } from '../../shared/preview.js';
import { button, element, scrolling, section, type Child } from './element.js';
import { tell } from './host.js';
import { drawPicture } from './pictures.js';

const block = (className: string, text: string): HTMLElement => scrolling(element('pre', className, text));

/** A message of Unchain's own, which has code in backticks. */
const sentence = (text: string): Child[] =>
  text.split('`').map((part, index) => (index % 2 ? element('code', '', part) : part));

const FAILURES: Readonly<Record<Failure['kind'], string>> = {
  syntax: 'Nothing to evaluate',
  thrown: 'It throws',
  timeout: 'Out of time',
  memory: 'Out of memory',
  unavailable: 'Not available',
};

export function resultSection(preview: Preview): HTMLElement {
  if (!preview.ok) {
    const { kind, message, missing } = preview.error;
    const advice = missing !== undefined && element('p', 'note', `Give ${missing} a value under Inputs.`);
    return section(
      FAILURES[kind],
      false,
      element('p', 'error', ...(kind === 'unavailable' ? sentence(message) : [message])),
      advice,
    );
  }
  const copy = button('copy', 'link', 'Copy', () => {
    tell({ kind: 'copy' });
    copy.textContent = 'Copied';
    setTimeout(() => (copy.textContent = 'Copy'), 1500);
  });
  const { picture, text } = preview;
  // A table or a grid says all that a long text would.
  const isRepeat = picture && picture.kind !== 'indices' && text.includes('\n');
  const value = block('value', text);
  return section(
    'Result',
    copy,
    !isRepeat && value,
    picture && drawPicture(picture),
    isRepeat && element('details', '', element('summary', '', 'As text'), value),
  );
}

export function rewriteSection({ title, code, text, same, unsafe }: Rewrite): HTMLElement {
  const verdict =
    same === undefined
      ? element('p', 'verdict', `Not compared. ${text}`)
      : element(
          'p',
          `verdict ${same ? 'same' : 'different'}`,
          same ? '✓ Same value on these inputs' : '≠ A different value on these inputs:',
        );
  return section(
    title,
    button('apply', 'primary', 'Apply', () => tell({ kind: 'apply' })),
    block('code', code),
    verdict,
    same === false && block('value', text),
    unsafe !== undefined && element('p', 'note', ...sentence(`Unsafe: ${unsafe}.`)),
  );
}

export function stagesSection(stages: readonly Stage[]): HTMLElement {
  return section(
    'Stages',
    false,
    element('ol', 'stages', ...stages.map((stage, index) => drawStage(stage, stages[index - 1]))),
  );
}

/** Shut, it shows the start of the value on one line. */
function drawStage({ code, text, length }: Stage, before: Stage | undefined): HTMLElement {
  const change =
    length !== undefined && before?.length !== undefined && !/^['"]/.test(text) ? length - before.length : 0;
  const count: Child =
    length !== undefined &&
    element(
      'span',
      'count',
      change !== 0 && element('span', 'change', `${change > 0 ? '+' : '−'}${Math.abs(change)}`),
      element('span', 'badge', String(length)),
    );
  const summary = element('summary', '', element('code', '', code), count, element('samp', '', text));
  return element('li', '', element('details', '', summary, block('value', text)));
}

export const consoleSection = (logs: readonly string[]): HTMLElement =>
  section('Console', false, block('value', logs.join('\n')));
