/** The script of the preview panel's page. */
import type { Preview } from '../../shared/preview.js';
import type { ToPage } from '../preview/messages.js';
import { button, element, present, section } from './element.js';
import { tell } from './host.js';
import { Inputs, type Field } from './inputs.js';
import { consoleSection, resultSection, rewriteSection, stagesSection } from './sections.js';

const source = button('reveal', 'link', '', () => tell({ kind: 'reveal' }));
const status = Object.assign(element('span', 'status'), { role: 'status' });
const stop = button('stop', 'link', 'Stop', () => tell({ kind: 'stop' }));
const run = button('run', 'link', 'Run', () => tell({ kind: 'run' }));
const trust = button('trust', 'link', 'Manage Trust', () => tell({ kind: 'trust' }));
const outcome = Object.assign(element('div', 'outcome'), { ariaLive: 'polite' });
const inputsSection = section('Inputs', false);
const workings = element('div', 'outcome');

let subject: number | undefined;
let inputs = new Inputs();

function fieldsOf(preview: Preview): Field[] {
  const missing = preview.ok ? undefined : preview.error.missing;
  const others = preview.inputs.filter(({ name }) => name !== missing);
  return missing === undefined ? others : [{ name: missing, origin: 'missing', text: '' }, ...others];
}

const provenanceOf = ({ ranBy }: Preview): string => (ranBy ? `Run by ${ranBy}, outside any sandbox` : '');

function draw({ subject: next, where, preview }: ToPage & { kind: 'preview' }): void {
  if (next !== subject) {
    inputs.root.remove();
    inputsSection.append((inputs = new Inputs()).root);
    subject = next;
  }
  const focused = document.activeElement?.id ?? '';
  const opened = Array.from(workings.querySelectorAll('details'), ({ open }) => open);
  const { stages, logs, rewrite } = preview;

  source.textContent = where;
  inputs.update(fieldsOf(preview), !preview.ok && preview.error.kind === 'syntax');
  inputsSection.hidden = inputs.root.childElementCount === 0;
  outcome.replaceChildren(...present([resultSection(preview), rewrite && rewriteSection(rewrite)]));
  workings.replaceChildren(
    ...present([
      stages.length > (preview.ok ? 1 : 0) && stagesSection(stages),
      logs.length > 0 && consoleSection(logs),
    ]),
  );
  workings.querySelectorAll('details').forEach((details, index) => (details.open = opened[index] ?? false));
  if (focused && document.hasFocus()) (document.getElementById(focused) ?? source).focus();
}

window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
  document.body.dataset.state = data.kind;
  status.textContent = data.kind === 'preview' ? provenanceOf(data.preview) : data.message;
  run.hidden = data.kind !== 'notice' || data.remedy !== 'run';
  trust.hidden = data.kind !== 'notice' || data.remedy !== 'trust';
  stop.hidden = data.kind !== 'busy';
  if (data.kind === 'preview') draw(data);
});

stop.hidden = run.hidden = trust.hidden = inputsSection.hidden = true;
document.body.append(element('nav', '', source, status, stop, run, trust), inputsSection, outcome, workings);
tell({ kind: 'ready' });
