/** What a run found, as plain data that adds up, and as text. */
import { OBLIGATIONS } from './draft.js';

type Counts = Record<string, number>;

/** The differences of one kind, with the shortest example of them. */
export interface Fault {
  /** The obligation that was broken, or what else went wrong. */
  readonly heading: string;
  readonly kind: string;
  readonly count: number;
  readonly seed: number;
  readonly example: string;
}

export interface Report {
  /** By trial. */
  readonly programs: Counts;
  /** The programs that got a safe fix, by rule. */
  readonly safe: Counts;
  /** The programs that were changed in a trial of unsafe fixes, by rule. */
  readonly unsafe: Counts;
  /** The fixed TypeScript programs, by whether they compiled before. */
  readonly compiled: Counts;
  readonly faults: Record<string, Fault>;
}

export const emptyReport = (): Report => ({ programs: {}, safe: {}, unsafe: {}, compiled: {}, faults: {} });

export function tally(counts: Counts, key: string, count = 1): void {
  counts[key] = (counts[key] ?? 0) + count;
}

export function addFault({ faults }: Report, fault: Fault): void {
  const key = `${fault.heading} ${fault.kind}`;
  const known = faults[key];
  const isBetter = !known || (fault.example.length - known.example.length || fault.seed - known.seed) < 0;
  faults[key] = { ...(isBetter ? fault : known), count: fault.count + (known?.count ?? 0) };
}

export function addReport(report: Report, more: Report): void {
  for (const part of ['programs', 'safe', 'unsafe', 'compiled'] as const)
    for (const [key, count] of Object.entries(more[part])) tally(report[part], key, count);
  for (const fault of Object.values(more.faults)) addFault(report, fault);
}

export const totalOf = (counts: Counts): number => Object.values(counts).reduce((sum, count) => sum + count, 0);

const figure = (count: number) => count.toLocaleString('en');
const sumOf = (faults: readonly Fault[]) => faults.reduce((sum, { count }) => sum + count, 0);

export const progressOf = ({ programs, safe, faults }: Report): string =>
  `${figure(totalOf(programs))} programs, ${figure(totalOf(safe))} safe fixes, ${figure(sumOf(Object.values(faults)))} differences`;

function faultsByHeading({ faults }: Report): [string, Fault[]][] {
  const all = Object.values(faults).sort((a, b) => b.count - a.count || a.kind.localeCompare(b.kind));
  const headings = new Set([...OBLIGATIONS, ...all.map(({ heading }) => heading).sort()]);
  return [...headings].map((heading) => [heading, all.filter((each) => each.heading === heading)]);
}

/** Every kind in a line, and the commonest few under each heading with their program. */
export function faultsOf(report: Report, examples: number): string {
  const described = ({ kind, count, seed, example }: Fault, rank: number) =>
    `## ${figure(count)} × ${kind} (seed ${seed})\n${rank < examples ? `${example}\n\n` : ''}`;
  return faultsByHeading(report)
    .filter(([, faults]) => faults.length > 0)
    .map(([heading, faults]) => `# ${heading}\n\n${faults.map(described).join('')}\n`)
    .join('');
}

export function summaryOf(report: Report): string {
  const listed = (counts: Counts) =>
    `${figure(totalOf(counts))} (${Object.keys(counts)
      .sort()
      .map((key) => `${key} ${figure(counts[key]!)}`)
      .join('; ')})`;
  return [
    `Programs: ${listed(report.programs)}`,
    `Got a safe fix: ${listed(report.safe)}`,
    `Changed in a trial of unsafe fixes: ${listed(report.unsafe)}`,
    `Discarded, as they did not compile before: ${figure(report.compiled.discarded ?? 0)} of ${figure(totalOf(report.compiled))} in TypeScript`,
    'Differences:',
    ...faultsByHeading(report).map(
      ([heading, faults]) => `  ${heading}: ${figure(sumOf(faults))}, of ${faults.length} kinds`,
    ),
  ].join('\n');
}
