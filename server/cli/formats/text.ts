import type { Finding } from '../../engine/finding.js';
import { counted, describeSkipped } from '../summary.js';
import { codeFrame } from './code-frame.js';
import type { Format } from './format.js';

export function text(): Format {
  const findings: Finding[] = [];
  return {
    add(finding, file, lines) {
      findings.push(finding);
      console.log(codeFrame(finding, file, lines));
    },
    finish: (outcome) => console.log([...describeSkipped(outcome), summaryOf(findings, outcome.visited)].join('\n')),
  };
}

function summaryOf(findings: readonly Finding[], visited: number): string {
  const checked = `Checked ${counted(visited, 'file')}`;
  if (findings.length === 0) return `${checked}: no findings.`;
  const warnings = findings.filter(({ severity }) => severity === 'warning').length;
  const [safe, unsafe] = [true, false].map((kind) => findings.filter(({ fix }) => fix?.safety.safe === kind).length);
  return [
    `${checked}: ${counted(findings.length, 'finding')}${warnings > 0 ? `, ${counted(warnings, 'warning')} among them` : ''}.`,
    ...(safe ? [`\`unchain fix\` rewrites ${safe}.`] : []),
    ...(unsafe ? [`\`unchain fix --unsafe\` rewrites ${unsafe}${safe ? ' more' : ''}.`] : []),
  ].join(' ');
}
